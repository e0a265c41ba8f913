"""The gallery: every template, as the 3-D view of its report shows it in headless Chromium."""

import io
import tempfile
from pathlib import Path

import pictures
from browsing import chromium, running_designer
from PIL import Image, ImageChops
from playwright.sync_api import Browser

from geomgen.check.meshes import part_meshes
from geomgen.families.registry import read_design
from geomgen.report.content import bill_of_materials, make_report
from geomgen.report.page.document import view_page, write_page
from geomgen.spec.templates import templates

INTRODUCTION = """# Gallery

<!-- Made by `python docs/generate gallery` from templates/. -->

Each picture is a template as its `report.html` shows it, with the parts around the rollers cut
away. `geomgen build NAME` builds one, and `geomgen new NAME` writes its spec for you to edit.
"""


def page() -> str:
    sections = [INTRODUCTION]
    for name, description in templates().items():
        sections.append(
            f"## {name}\n\n{description.rstrip('.')} ([spec](../templates/{name}.toml)). "
            f"{_figures(name)}\n\n![The {name} template](images/{name}.png)\n"
        )
    return "\n".join(sections)


def _figures(name: str) -> str:
    design = read_design(name)
    made = [row for row in bill_of_materials(design) if row["role"] == "made"]
    parts = ", ".join(f"{row['quantity']} × {row['part']}" for row in made)
    return f"{design.brief[0].upper()}{design.brief[1:]}. Parts to make: {parts}."


def draw(folder: Path) -> None:
    with chromium() as browser:
        views = {name: _view(browser, name) for name in templates()}
        apart = _view(browser, "planetary-printed", exploded=True)
        report = _report(browser, "planetary")
        designer = _designer(browser)
    pictures.save(report, folder / "report.png")
    pictures.save(designer, folder / "designer.png")
    for name, view in views.items():
        pictures.save(_fitted(view, 720, 360), folder / f"{name}.png")
    pictures.save(_fitted(apart, 900, 420), folder / "exploded.png")
    pair = [_fitted(views["planetary"], 780, 420), _fitted(views["globoid"], 400, 420)]
    overview = Image.new("RGB", (pair[0].width + pair[1].width + 30, 420), "white")
    for picture, left in zip(pair, (0, pair[0].width + 30), strict=True):
        overview.paste(picture, (left, (overview.height - picture.height) // 2))
    pictures.save(overview, folder / "overview.png")


def _view(browser: Browser, name: str, exploded: bool = False) -> Image.Image:
    design = read_design(name)
    tab = browser.new_page(viewport={"width": 1500, "height": 1000})
    tab.set_default_timeout(300_000)
    tab.set_content(view_page(design, part_meshes(design, design.instances.values())))
    tab.wait_for_selector("[data-state=ready]")
    if exploded:
        tab.uncheck("[name=cut]")
        tab.check("[name=explode]")
    picture = Image.open(io.BytesIO(tab.locator(".stage").screenshot())).convert("RGB")
    tab.close()
    picture = picture.crop((12, 12, picture.width - 12, picture.height - 12))  # the frame
    blank = Image.new("RGB", picture.size, "white")
    return picture.crop(ImageChops.difference(picture, blank).getbbox())


def _report(browser: Browser, name: str) -> Image.Image:
    """The first screen of a template's report.html."""
    design = read_design(name)
    tab = browser.new_page(viewport={"width": 940, "height": 900})
    tab.set_default_timeout(300_000)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "report.html"
        write_page(design, make_report(design), part_meshes(design, design.parts), path)
        tab.goto(path.as_uri())
    tab.wait_for_selector("[data-state=ready]")
    return Image.open(io.BytesIO(tab.screenshot()))


def _designer(browser: Browser) -> Image.Image:
    with running_designer("planetary") as address:
        tab = browser.new_page(viewport={"width": 1280, "height": 860})
        tab.set_default_timeout(300_000)
        tab.goto(address)
        tab.wait_for_selector('[data-model="ready"]')
        tab.wait_for_timeout(1000)
        return Image.open(io.BytesIO(tab.screenshot()))


def _fitted(picture: Image.Image, width: int, height: int) -> Image.Image:
    smaller = picture.copy()
    smaller.thumbnail((width, height), Image.Resampling.LANCZOS)
    return smaller

"""report.html in Chromium."""

import html
import re

import numpy as np
import pytest
from browsing import assert_same_poses, chromium, drawn_poses, open_page, time_of

import geomgen
from geomgen.check.measure import STEPS
from geomgen.check.meshes import part_meshes
from geomgen.check.motion import checked_turns
from geomgen.families.registry import read_design
from geomgen.model.key_frames import sample_motion
from geomgen.report.content import make_report
from geomgen.report.page import scene, write_page

NAME = "<script>window.ran = 1</script> & $x^{$ {{ 7*7 }}"
VIEWER = 'document.getElementById("scene").viewer'
SPECS = {
    "planetary-printed": {"name": NAME, "load.force": 90_000, "output.mesh_tolerance": 0.06},
    "globoid-printed": {"name": NAME, "output.mesh_tolerance": 0.05},
}


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module", params=SPECS)
def opened(request, browser, tmp_path_factory):
    design = read_design(request.param, SPECS[request.param])
    path, meshes = tmp_path_factory.mktemp("page") / "é 1.html", part_meshes(design, design.parts)
    write_page(design, make_report(design), meshes, path)
    page, errors, requests = open_page(browser, path.as_uri(), 360, 640)
    page.wait_for_selector("[data-state=ready]")
    yield design, meshes, page
    assert errors == []
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [path.as_uri()]
    page.close()


def drawn_pixels(page):
    """How many pixels of the 3-D view show a part, read from the picture made for printing."""
    return page.evaluate(
        """() => {
            window.dispatchEvent(new Event("beforeprint"));
            const still = document.querySelector(".still");
            const { data } = still.getContext("2d").getImageData(0, 0, still.width, still.height);
            return data.filter((value, i) => i % 4 === 3 && value > 0 && data[i - 1] < 250).length;
        }"""
    )


def test_the_name_stays_text(opened):
    page = opened[2]
    assert page.title() == page.inner_text("h1") == NAME
    assert page.evaluate("window.ran") is None


def test_it_holds_the_report_and_fits_a_phone(opened):
    design, _, page = opened
    report, text = make_report(design), page.inner_text("main")
    for sentence in report["warnings"] + report["assembly_steps"]:
        assert sentence in text
    for item in report["bill_of_materials"]:
        assert f"{item['part']}\t{item['quantity']}\t{item['description']}" in text
    member = "worm" if report["kind"] == "globoid" else "screw"
    shown = re.search(r"Root diameter\t([\d.]+)\t", text)[1]
    assert float(shown) == pytest.approx(report["geometry"][member]["root_diameter"], rel=1e-4)
    widths = page.eval_on_selector_all("#plots img", "all => all.map(each => each.naturalWidth)")
    assert len(widths) >= 3 and min(widths) > 300
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_the_view_holds_the_meshes(opened):
    design, meshes, page = opened
    for name, part in design.instances.items():
        volume = page.evaluate(
            f"""() => {{
                const {{ front }} = {VIEWER}.rendered.nestedGroup.groups["/model/{name}"];
                const {{ index, attributes: {{ position }} }} = front.geometry;
                const at = (i) => new THREE.Vector3().fromBufferAttribute(position, index.getX(i));
                let sum = 0;
                for (let i = 0; i < index.count; i += 3)
                    sum += at(i).cross(at(i + 1)).dot(at(i + 2));
                return sum / 6;
            }}"""
        )
        assert volume == pytest.approx(meshes[part].volume, rel=1e-4)
    assert drawn_pixels(page) > 5000


def test_the_view_moves_through_the_checked_poses(opened):
    design, _, page = opened
    frames = sample_motion(design)
    for turns in checked_turns(design, STEPS)[::-2] + [0.0]:
        page.eval_on_selector(
            "[name=time]",
            "(slider, time) => { slider.value = time; slider.dispatchEvent(new Event('input')); }",
            time_of(frames, turns),
        )
        assert_same_poses(drawn_poses(page, VIEWER), design.pose(turns))


def test_it_plays_turns_explodes_and_hides(opened):
    design, _, page = opened
    page.click("[name=play]")
    page.wait_for_function("() => document.querySelector('[name=time]').value > 0.1")
    page.click("[name=play]")

    eye = page.evaluate(f"{VIEWER}.getCameraPosition()")
    box = page.locator(".stage").bounding_box()
    page.mouse.move(box["x"] + 100, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 160, box["y"] + 100)
    page.mouse.up()
    assert not np.allclose(page.evaluate(f"{VIEWER}.getCameraPosition()"), eye, rtol=0.01)

    outer = "wheel" if "wheel" in design.instances else "roller_1"
    together = drawn_poses(page, VIEWER)[outer][:2, 3]
    page.check("[name=explode]")
    apart = drawn_poses(page, VIEWER)[outer][:2, 3]
    np.testing.assert_allclose(apart / np.hypot(*apart), together / np.hypot(*together), atol=1e-3)
    assert np.hypot(*apart) > 1.3 * np.hypot(*together)

    page.eval_on_selector_all("[data-part]", "all => all.forEach(each => each.click())")
    assert drawn_pixels(page) == 0


def test_a_notebook_cell_shows_the_view(browser, tmp_path):
    cell = geomgen.load("globoid", SPECS["globoid-printed"])._repr_html_()
    assert html.escape(html.escape("<script>window")) in cell
    (tmp_path / "cell.html").write_text(f"<meta charset=utf-8>{cell}", "utf-8")
    page, errors, _ = open_page(browser, (tmp_path / "cell.html").as_uri())
    frame = page.frames[1]
    frame.wait_for_selector("[data-state=ready]")
    assert drawn_poses(frame, VIEWER).keys() == {"worm", "wheel"}
    assert errors == []
    page.close()


def test_a_fine_mesh_is_thinned_for_the_page(monkeypatch):
    design = read_design("globoid-printed", {"output.mesh_tolerance": 0.002})
    fine = part_meshes(design, ["worm"])["worm"]
    monkeypatch.setattr(scene, "MOST_TRIANGLES", len(fine.triangles) // 4)
    thin = scene.lightened(design, "worm", fine)
    assert len(thin.triangles) < len(fine.triangles) / 3
    assert thin.volume == pytest.approx(fine.volume, rel=0.01)

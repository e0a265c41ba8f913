"""The picture of a drawing. It needs pdftoppm, from Poppler."""

import subprocess
import tempfile
from pathlib import Path

from pictures import save
from PIL import Image

from geomgen.check.meshes import part_meshes
from geomgen.export.drawing.pdf import write_pdf
from geomgen.export.drawing.sheets import pages
from geomgen.families.registry import read_design


def draw(images: Path) -> None:
    design = read_design("globoid")
    page = dict(pages(design, part_meshes(design, design.instances.values())))["worm"]
    with tempfile.TemporaryDirectory() as folder:
        write_pdf(page, Path(folder, "sheet.pdf"))
        options = ["-png", "-gray", "-singlefile", "-scale-to", "1500"]
        subprocess.run(["pdftoppm", *options, "sheet.pdf", "sheet"], cwd=folder, check=True)
        with Image.open(Path(folder, "sheet.png")) as picture:
            save(picture.point(lambda grey: round(grey / 51) * 51), images / "sheet.png")


if __name__ == "__main__":
    draw(Path(__file__).resolve().parents[1] / "images")

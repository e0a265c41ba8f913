"""A page as PDF."""

import math
import warnings
from functools import cache
from pathlib import Path

import numpy as np
from matplotlib import font_manager, style
from matplotlib.backends.backend_pdf import PdfFile, RendererPdf
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path as Outline
from matplotlib.transforms import Affine2D, TransformedPath

from geomgen.export.drawing.lettering import CAPITAL, FONT, has_glyph, one_line
from geomgen.export.drawing.marks import PENS, Arc, Box, Hatch, Line, Text, as_pairs, flattened
from geomgen.export.drawing.page import Page

POINTS = 72 / 25.4
"""In a millimetre."""
_TO_POINTS = Affine2D().scale(POINTS)
_SETTINGS = {"pdf.fonttype": 42, "path.simplify": False}
"""An embedded TrueType font lets a reader search and copy the text."""


def write_pdf(page: Page, path: Path) -> None:
    title = one_line(f"{page.title.design}: {page.title.part}")
    metadata = {"Title": title, "Creator": "geomgen", "CreationDate": None}
    inches = page.size.real / 25.4, page.size.imag / 25.4
    with (
        style.context(["default", _SETTINGS]),
        warnings.catch_warnings(),
        path.open("wb") as stream,
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        file = PdfFile(stream, metadata)
        file.newPage(*inches)
        renderer = RendererPdf(file, 72, inches[1], inches[0])
        for mark in flattened(page.marks):
            if isinstance(mark, Text):
                _write(renderer, mark)
            elif isinstance(mark, Hatch):
                _hatch(renderer, mark)
            else:
                _stroke(renderer, mark)
        renderer.finalize()
        file.finalize()
        file.close()


def _stroke(renderer: RendererPdf, mark: Line | Arc) -> None:
    pen, context = PENS[mark.pen], renderer.new_gc()
    filled = isinstance(mark, Line) and mark.filled
    context.set_linewidth(0.0 if filled else pen.width * POINTS)
    context.set_capstyle("butt" if pen.dashes else "round")
    context.set_dashes(0, [each * POINTS for each in pen.dashes] or None)
    if isinstance(mark, Arc):
        outline = Outline.arc(math.degrees(mark.start), math.degrees(mark.start + mark.sweep))
        placed = Affine2D().scale(mark.radius).translate(mark.centre.real, mark.centre.imag)
        outline = outline.transformed(placed)
    else:
        outline = Outline(as_pairs(mark.points))
    renderer.draw_path(context, outline, _TO_POINTS, (0.0, 0.0, 0.0) if filled else None)


def _hatch(renderer: RendererPdf, hatch: Hatch) -> None:
    loops = [Outline(as_pairs(np.r_[loop, loop[0]]), closed=True) for loop in hatch.loops]
    context, heading = renderer.new_gc(), np.exp(1j * math.radians(hatch.angle))
    context.set_linewidth(0.13 * POINTS)
    context.set_clip_path(TransformedPath(Outline.make_compound_path(*loops), _TO_POINTS))
    box = Box.around(hatch.points / heading)
    levels = hatch.spacing * np.arange(box.bottom // hatch.spacing, box.top / hatch.spacing + 1)
    ends = heading * (np.array([box.left, box.right]) + 1j * levels[:, None])
    codes = np.tile([Outline.MOVETO, Outline.LINETO], len(levels))
    renderer.draw_path(context, Outline(as_pairs(ends.ravel()), codes), _TO_POINTS)


def _write(renderer: RendererPdf, text: Text) -> None:
    size = text.height / CAPITAL * POINTS
    others = sorted({_family_with(each) for each in text.text if not has_glyph(each)} - {""})
    font = font_manager.FontProperties(
        family=["DejaVu Sans", *others], size=size, fname=None if others else FONT
    )
    start, angle = text.start * POINTS, 0 if text.direction == 1 else 90
    renderer.draw_text(renderer.new_gc(), start.real, start.imag, text.text, font, angle, False)


@cache
def _family_with(character: str) -> str:
    """An installed font that has it, if there is one."""
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda each: (each.name, each.fname)):
        plain = entry.style == "normal" and entry.weight == 400 and "Last Resort" not in entry.name
        if plain and ord(character) in _characters(entry.fname):
            return entry.name
    return ""


@cache
def _characters(file: str) -> frozenset[int]:
    try:
        return frozenset(FT2Font(file).get_charmap())
    except (OSError, RuntimeError):  # matplotlib's list of fonts may be out of date.
        return frozenset()

"""A page as DXF. The main view is full size, and the frame and the text are scaled around it."""

import math
import re
from pathlib import Path
from typing import Any

from geomgen.export.drawing.annotation import LIFT
from geomgen.export.drawing.lettering import NORMAL
from geomgen.export.drawing.marks import ARROW, PENS, Arc, Hatch, Line, Measure, Text, as_pairs
from geomgen.export.drawing.page import Page
from geomgen.export.dxf import add_polyline, new_document

STYLE = "ISO"
"""Of both the text and the dimensions."""
_CODES = re.compile(r"%[%<]|[\\^]")
"""What a reader would take for a command in a TEXT entity."""


def write_dxf_page(page: Page, path: Path) -> None:
    factor = 1 / page.scale
    with new_document(path) as document:
        _set_up(document, factor)
        space = document.modelspace()
        for each in page.marks:
            mark = each.placed(-page.origin * factor, factor)
            if isinstance(mark, Measure):
                _dimension(document, mark)
            elif isinstance(mark, Hatch):
                _hatch(space, mark, factor)
            else:
                _draw(space, mark)
        low, high = -page.origin * factor, (page.size - page.origin) * factor
        space.reset_limits(_xy(low), _xy(high))
        space.reset_extents((*_xy(low), 0), (*_xy(high), 0))
        document.set_modelspace_vport(1.05 * (high - low).imag, _xy((low + high) / 2))


def _xy(point: complex) -> tuple[float, float]:
    return round(float(point.real), 9) + 0.0, round(float(point.imag), 9) + 0.0


def _set_up(document: Any, factor: float) -> None:
    document.header["$LTSCALE"], document.header["$LWDISPLAY"] = factor, 1
    for name, pen in PENS.items():
        layer = document.layers.add(name, lineweight=round(100 * pen.width))
        if pen.dashes:
            steps = [each * (-1) ** number for number, each in enumerate(pen.dashes)]
            layer.dxf.linetype = document.linetypes.add(name, [sum(pen.dashes), *steps]).dxf.name
    document.layers.add("hatch", lineweight=13)
    document.layers.add("text", lineweight=25)
    document.styles.add(STYLE, font="arial.ttf")
    # So that a program which draws the dimensions afresh gets the same numbers and looks.
    settings = {"dimscale": factor, "dimtxt": NORMAL, "dimasz": ARROW, "dimgap": LIFT, "dimlfac": 1}
    settings |= {"dimexo": 0, "dimexe": 1.5, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimtofl": 1}
    settings |= {"dimdec": 3, "dimzin": 8, "dimdsep": ord("."), "dimtmove": 0}
    document.dimstyles.add(STYLE, dxfattribs={**settings, "dimtxsty": STYLE})


def _draw(space: Any, mark: Line | Arc | Text, layer: str = "") -> None:
    if isinstance(mark, Text):
        _write(space, mark, layer or "text")
        return
    attributes = {"layer": layer or mark.pen}
    if isinstance(mark, Arc) and mark.sweep == math.tau:
        space.add_circle(_xy(mark.centre), mark.radius, attributes)
    elif isinstance(mark, Arc):
        angles = math.degrees(mark.start), math.degrees(mark.start + mark.sweep)
        space.add_arc(_xy(mark.centre), mark.radius, *angles, dxfattribs=attributes)
    elif mark.filled and len(mark.points) == 4:
        space.add_solid([_xy(point) for point in mark.points[:3]], attributes)
    elif mark.filled:
        space.add_hatch(256, attributes).paths.add_polyline_path(as_pairs(mark.points).round(6))
    elif len(mark.points) == 2:
        space.add_line(*map(_xy, mark.points), attributes)
    else:
        add_polyline(space, as_pairs(mark.points).round(6), attributes)


def _write(space: Any, text: Text, layer: str) -> None:
    attributes: dict[str, Any] = {
        "layer": layer,
        "style": STYLE,
        "rotation": 0 if text.direction == 1 else 90,
    }
    if not _CODES.search(text.text):
        attributes |= {"insert": _xy(text.start), "height": text.height}
        space.add_text(text.text, dxfattribs=attributes)
        return
    # Only MTEXT can spell these out. Braces part a sign from what follows it.
    escapes = {"\\": "{\\\\}", "{": "\\{", "}": "\\}", "%": "{%}", "^": "^ "}
    top = _xy(text.start + 1j * text.direction * text.height)
    attributes |= {"insert": top, "char_height": text.height}
    space.add_mtext("".join(escapes.get(each, each) for each in text.text), attributes)


def _hatch(space: Any, hatch: Hatch, factor: float) -> None:
    entity = space.add_hatch(256, {"layer": "hatch"})
    # The pattern's own lines run at 45°, an eighth of an inch apart.
    entity.set_pattern_fill(
        "ANSI31", 256, hatch.angle - 45, hatch.spacing * factor / 3.175, style=0
    )
    for loop in hatch.loops:
        entity.paths.add_polyline_path(as_pairs(loop).round(6).tolist(), flags=0)


def _dimension(document: Any, measure: Measure) -> None:
    block = document.blocks.new_anonymous_block("D")
    for stroke in measure.strokes:
        _draw(block, stroke, "dimension")
    _write(block, measure.label, "dimension")
    chord = measure.second - measure.first
    attributes = {
        "layer": "dimension",
        "dimstyle": STYLE,
        "geometry": block.name,
        "text": measure.pattern,
        "text_midpoint": _xy(complex(measure.label.points[:4].mean())),
    }
    own_block, own_text_place = 32, 128
    if measure.line is None:
        kind, length = 3, abs(chord)
        attributes |= {"defpoint": _xy(measure.second), "defpoint4": _xy(measure.first)}
        # A program puts the sign before a diameter by itself.
        attributes["text"] = measure.pattern.replace("Ø<>", "<>")
    else:
        kind, length = 0, abs((chord / measure.label.direction).real)
        attributes |= {"defpoint": _xy(measure.line), "defpoint2": _xy(measure.first)}
        attributes |= {"defpoint3": _xy(measure.second)}
        attributes["angle"] = 0 if measure.label.direction == 1 else 90
    attributes["dimtype"] = kind + own_block + own_text_place
    attributes["actual_measurement"] = round(length / measure.scale, 9)
    entity = document.modelspace().new_entity("DIMENSION", attributes)
    if not math.isclose(measure.scale, 1):
        override = entity.override()
        override["dimlfac"] = 1 / measure.scale
        override.commit()

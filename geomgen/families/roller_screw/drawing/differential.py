"""The sheets of a differential screw's stepped rollers, and of its nut."""

from dataclasses import replace

import numpy as np

from geomgen.families.roller_screw.drawing.members import threaded, with_table
from geomgen.families.roller_screw.drawing.threads import thread_detail, thread_table
from geomgen.families.roller_screw.layouts.differential import DifferentialDesign
from geomgen.families.roller_screw.parts.rings import Rings
from geomgen.families.roller_screw.preload.design import HALVES
from geomgen.geometry.gauging import thread_gauge
from geomgen.geometry.transforms import Array
from geomgen.model.sheet import Band, Diameter, Sheet, Size

FIRST_RINGS = "A length that ends on a ring runs to the middle of the first ring of its row."


def stepped(sheet: Sheet, design: DifferentialDesign, name: str) -> Sheet:
    """The rings are drawn as they are, since their places matter."""
    if name.startswith("nut"):
        return _nut(sheet, design, HALVES.get(name, 0))
    rings = design.rings
    (lower, upper), middle = rings.thin_rows, rings.thick_row(design.shifts[name])
    for mate, row in (("screw", middle), ("nut", upper)):
        gauge, thread = thread_gauge(row.thread), design.roller_thread(mate)
        table = thread_table(design, "roller", thread, mate)
        detail = replace(thread_detail(thread, gauge, row.heights[-1]), title=f"for the {mate}")
        how = f"{mate.capitalize()} side, over wires"
        sheet = replace(
            sheet, tables=with_table(sheet, table, how, gauge), details=[*sheet.details, detail]
        )
    return replace(
        sheet,
        band=Band(rings.thick.tip_radius, rings.thin.root_radius, "true", (lower.low, upper.high)),
        diameters=[*_diameters(middle), *_diameters(lower)],
        lengths=[_first_ring(row, lower.low) for row in (lower, middle, upper)],
        pitch_lines=[_pitch_line(row) for row in (lower, middle, upper)],
        notes=[FIRST_RINGS],
    )


def _nut(sheet: Sheet, design: DifferentialDesign, side: int) -> Sheet:
    """`side` tells the half of a split nut."""
    split = design.spec.preload and design.spec.preload.method == "split-nut"
    rows = [row for row in design.rings.nut_rows if not split or side * row.low >= 0]
    thread, span = design.rings.nut, (rows[0].low, rows[-1].high)
    return replace(
        threaded(sheet, design, "nut", thread),
        band=Band(thread.tip_radius, thread.root_radius, "true", span),
        diameters=_diameters(rows[0]),
        lengths=[_first_ring(row, span[0]) for row in rows],
        pitch_lines=[_pitch_line(row) for row in rows],
        details=[thread_detail(thread, thread_gauge(thread), rows[-1].heights[0])],
        notes=[FIRST_RINGS],
    )


def _diameters(row: Rings) -> list[Diameter]:
    radii = row.thread.tip_radius, row.thread.root_radius
    return [Diameter(2 * radius, span=(row.low, row.high)) for radius in radii]


def _first_ring(row: Rings, start: float) -> Size:
    tip = row.thread.tip_radius
    return Size(complex(start, row.thread.root_radius), complex(row.heights[0], tip), side="above")


def _pitch_line(row: Rings) -> Array:
    return np.array([(z, row.thread.pitch_radius) for z in (row.low, row.high)])

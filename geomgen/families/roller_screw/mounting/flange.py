"""The nut's flange and its bolt holes."""

import math
from typing import NamedTuple

from geomgen.elements.bolts import bolt_hole
from geomgen.families.roller_screw.spec import NutTable
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy


class Flange(NamedTuple):
    diameter: float
    thickness: float
    bolt_count: int
    bolt_circle: float
    bolt_diameter: float


def design_flange(table: NutTable, outer: float, length: float) -> Flange | None:
    if table.style != "flanged":
        for name in (
            "flange_diameter",
            "flange_thickness",
            "bolt_count",
            "bolt_circle",
            "bolt_diameter",
        ):
            if getattr(table, name) is not None:
                cause = f"a {table.style} nut has no flange"
                raise Refusal(f"nut.{name}", cause, [("nut.style", "flanged")])
        return None
    usual = bolt_hole(outer / 8)
    if table.flange_diameter:
        usual = min(usual, bolt_hole(max(table.flange_diameter - outer, outer / 50) / 3.5))
    hole = bounded(
        "nut.bolt_diameter", table.bolt_diameter, usual, "for this nut", outer / 200, outer
    )
    usual = (
        (outer + table.flange_diameter) / 2
        if table.flange_diameter
        else tidy(outer + 2 * hole, math.ceil, 2)
    )
    cause = "to keep the holes off the nut's body"
    circle = bounded("nut.bolt_circle", table.bolt_circle, usual, cause, outer + 1.1 * hole)
    usual, cause = tidy(circle + 2 * hole, math.ceil, 2), "to hold the bolt holes"
    diameter = bounded(
        "nut.flange_diameter", table.flange_diameter, usual, cause, circle + 1.1 * hole
    )
    usual, cause = tidy(min(outer / 5, length / 3), digits=2), "for the nut's length"
    thickness = bounded(
        "nut.flange_thickness", table.flange_thickness, usual, cause, length / 1000, 0.95 * length
    )
    most = math.floor(math.pi / math.asin(min(1.1 * hole / circle, 1)))
    count = table.bolt_count or min(6, most)
    if count > most:
        raise Refusal(
            "nut.bolt_count", f"{count} holes would run into each other", [("nut.bolt_count", most)]
        )
    return Flange(diameter, thickness, count, circle, hole)

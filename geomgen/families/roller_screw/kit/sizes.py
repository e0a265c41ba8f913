"""The keys that a kit gives other defaults: a rod through the screw, and pins in the rollers."""

import math
from typing import Any

from geomgen.elements.bearings import BEARINGS, usual_bearing
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.rounding import tidy

PINS = (2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0)
COLLAR = 10.0
"""Millimetres of plain screw that hold a set screw."""
LEAST_WALL = 1.0
"""Around a pin."""
LOOSEST_BORE = 0.7
"""The most that a screw's bore may be wider than its rod."""


def grip(design: RollerScrew) -> float:
    """Added to a hole that holds a bought part: 0.2 mm where a pin turns with 0.35."""
    return round(design.core.clearances.journal * 4 / 7, 2)


def face_radius(design: RollerScrew, member: str) -> float:
    """Of the whole material in the end face of a roller or a screw."""
    return design.core.solid_radius(member) - design.core.run_out(member)


def kit_keys(spec: RollerScrewSpec, design: RollerScrew) -> dict[str, Any]:
    """`design` is the spec's without them. What the spec gives is kept."""
    keys = _screw_keys(spec, design) if design.screw else {}
    if spec.print and spec.roller.journal_diameter is None:
        most = min(0.3 * design.members.roller.diameter, 2 * design.cage.journal_radius)
        keys["roller.journal_diameter"] = max((pin for pin in PINS if pin <= most), default=PINS[0])
    if spec.print:
        pin = keys.get("roller.journal_diameter") or 2 * design.cage.journal_radius
        if face_radius(design, "roller") - (pin + grip(design)) / 2 < LEAST_WALL:
            cause = f"a pin of {pin:g} mm leaves a roller no wall"
            changes = [("roller.journal_diameter", None), *thicker_rollers(design)]
            raise Refusal("roller.journal_diameter", cause, changes)
    return keys


def thicker_rollers(design: RollerScrew) -> list[Any]:
    members = design.members
    first = members.mates[members.first].diameter
    changes = scaled(f"{members.first}.diameter", first, 1.25, 1.6, 2.5)
    if design.spec.layout not in ("standard", "inverted"):
        changes = scaled("roller.diameter", members.roller.diameter, 1.25, 1.6) + changes
    return changes


def _screw_keys(spec: RollerScrewSpec, design: RollerScrew) -> dict[str, Any]:
    table, screw, geared = spec.screw, design.screw, design.members.geared == "screw"
    assert screw
    collar = table.end_diameter or tidy(2 * face_radius(design, "screw"), math.floor)
    collar = 2 * screw.end_radius if geared else collar
    bearing = usual_bearing(max(min(0.42 * collar, 8), 0.3 * collar))
    if table.end == "none" or not (table.bore or bearing):
        return {}
    keys: dict[str, Any] = {}
    if bearing and not table.bore:
        keys["screw.bore"] = round(bearing.bore + grip(design), 2)
    if not geared:
        keys |= {"screw.end": table.end or "plain", "screw.end_diameter": collar}
        if table.end != "keyway":
            keys["screw.end_length"] = table.end_length or COLLAR
    elif spec.stand and table.length is None:
        # The steel rod does what the screw's own long rod would.
        end = table.end_length or (screw.end_length if screw.key else COLLAR)
        keys["screw.length"] = math.ceil(2 * design.cage.least_half_length + end)
    return keys


def screw_rod(design: RollerScrew) -> float:
    """The diameter of the steel rod that the screw's bore takes; 0 if it takes none."""
    screw = design.screw
    if not screw or screw.end == "none" or screw.hexagonal:
        return 0.0
    fitting = (rod for rod in BEARINGS if 0 <= 2 * screw.bore_radius - rod <= LOOSEST_BORE)
    return float(max(fitting, default=0))

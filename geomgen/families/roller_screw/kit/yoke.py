"""The yoke: a ring on the member that travels, with two ears that slide on the guide rods."""

import cmath
import math
from typing import NamedTuple

from geomgen.elements.bolts import BOLTS
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.prisms import Prism, disc, loop
from geomgen.geometry.transforms import translation
from geomgen.kit import hardware
from geomgen.kit.carving import Carving
from geomgen.kit.design import Additions
from geomgen.kit.hardware import SetScrew
from geomgen.kit.steps import Leg, Move, Step, along
from geomgen.spec.refusal import Refusal

WALL, EAR = 6.0, 4.0
GUIDE_ANGLE = math.pi / 4


class Yoke(NamedTuple):
    grips: str
    """The instance that it sits on."""
    radius: float
    """Of that instance."""
    bottom: float
    thickness: float
    screw_height: float

    @property
    def outer(self) -> float:
        return self.radius + WALL


def design_yoke(design: RollerScrew) -> Yoke:
    cage, nut = design.cage, design.nut
    if nut is None:
        thickness, height = max(8.0, cage.plate_thickness), max(cage.plate_thickness / 2, 2.4)
        return Yoke("carrier_2", cage.plate_radii[1], cage.plate_start, thickness, height)
    if nut.seats:
        keys = [f"nut.{seat.use}_{size}" for seat in nut.seats for size in ("diameter", "length")]
        keys = ["nut.seats", *keys]
        given = [key for key in keys if getattr(design.given.nut, key.partition(".")[2])]
        cause = "the stand turns the screw and holds the nut by its outside, where the seats are"
        raise Refusal(given[0], cause, [dict.fromkeys(given), ("stand", None)])
    flange = nut.flange.thickness if nut.flange else 0.0
    thickness = max(min(12.0, nut.length - flange), 7.0)
    bottom = max((flange - thickness) / 2, flange - nut.length / 2)
    bottom += design.core.placement.mate_heights["nut"]
    return Yoke("nut", nut.outer_radius, bottom, thickness, thickness / 2)


def add_yoke(kit: Additions, design: RollerScrew, guide: float, reach: float) -> Step:
    """For rods of diameter `guide`, at the distance `reach` from the axis."""
    yoke, clearances = design_yoke(design), design.core.clearances
    outer, ear = yoke.outer, guide / 2 + EAR
    tangent = math.acos((outer - ear) / reach)
    side, half = cmath.rect(1, tangent), math.pi - 2 * tangent
    corners = [(reach + ear / side, 2 * tangent), (reach + ear * side, 0.0)]
    corners += [(outer * side, half), (-outer / side, 0.0)]
    diagonal = cmath.rect(1, GUIDE_ANGLE)
    outline = loop(*((way * diagonal * at, sweep) for way in (1, -1) for at, sweep in corners))
    # The guides only keep it from turning, so they are loose enough not to fight the thread.
    holes = [disc(guide / 2 + clearances.journal + 0.1, way * reach * diagonal) for way in (1, -1)]
    holes.append(disc(yoke.radius + clearances.seat / 2))
    angle = math.pi / 2  # upwards, unless the nut's keyway is there
    if design.nut and design.nut.key and math.cos(design.core.placement.mate_turns["nut"]) < -0.7:
        angle = 0.0
    wall = outer / math.cos(max(tangent - math.pi / 4, 0.0))
    screw = SetScrew(BOLTS[3], yoke.screw_height, yoke.radius, wall + 1, angle)
    shape = Carving(Prism(outline, 0.0, yoke.thickness, holes), cuts=screw.cuts())
    place = translation(z=yoke.bottom)
    member = "nut" if design.nut else "upper carrier"
    text = f"ring with two ears that keeps the {member} from turning"
    names = kit.add(
        hardware.carved("yoke", text, hardware.FITTING, shape), place, follows=yoke.grips
    )
    held = kit.add(screw.part("yoke_set_screw"), place @ screw.placement, follows=yoke.grips)
    far = design.nut.length if design.nut else yoke.thickness
    moves = [Move(names, [Leg((0, 0, far + 20))]), Move(held, along(place @ screw.placement, 15))]
    where = "to the middle of" if design.nut else "onto"
    return Step(f"Slide the yoke {where} the {member}, and tighten its set screw.", moves)

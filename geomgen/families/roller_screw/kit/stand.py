"""A roller screw's stand: two end plates with bearings, two tie rods and two guide rods.

The tie rods take the thrust, and their nuts set the end play. The stand lies on the plates' edges
towards -Y.
"""

import cmath
import math
from functools import cached_property

import numpy as np

from geomgen.elements.bearings import BEARINGS, Bearing, usual_bearing
from geomgen.elements.bolts import BOLTS, bolt_hole
from geomgen.families.roller_screw.kit.order import Hubs
from geomgen.families.roller_screw.kit.pieces import smaller
from geomgen.families.roller_screw.kit.sizes import grip, screw_rod
from geomgen.families.roller_screw.kit.travel import inner_member, stand_motion, swept_heights
from geomgen.families.roller_screw.kit.yoke import GUIDE_ANGLE, add_yoke, design_yoke
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.prisms import Prism, disc, rectangle
from geomgen.geometry.transforms import Array, translation
from geomgen.kit import hardware
from geomgen.kit.carving import Carving, Round
from geomgen.kit.design import Additions
from geomgen.kit.drives import choose_drive
from geomgen.kit.hardware import AIR, SetScrew
from geomgen.kit.pieces import require_room
from geomgen.kit.shafts import SHORTEST_SLEEVE, Rod, Shaft
from geomgen.kit.steps import Leg, Move, Step, along, one_by_one
from geomgen.model.figure import length
from geomgen.spec.kit import StandTable
from geomgen.spec.refusal import Change, Refusal, scaled

ROOM = 2.0
"""Millimetres of air around what moves."""
HUB = 8.0
"""The thickness of a hub on a carrier."""
TIE, TIE_END = BOLTS[5], 7.0
"""The tie rods, and how far they stand out of the plates."""
BOLT_ENDS = 14.0
"""The most that a cage's bolt stands out, since lengths come in steps."""
ABOUT_Y = np.diag([-1.0, 1.0, -1.0, 1.0])


class Stand:
    def __init__(self, design: RollerScrew, table: StandTable) -> None:
        self.design, self.table = design, table
        self.bearing = _screw_bearing(design) if design.screw else _cage_bearing(design)
        self.drive = choose_drive(table.drive, self.bearing.bore, TIE_END)
        flange, roller = design.nut and design.nut.flange, design.threads["roller"]
        self.swept = max(
            design_yoke(design).outer,
            flange.diameter / 2 if flange else 0.0,
            design.members.orbit + roller.tip_radius,
        )
        self.guide = 6.0 if self.swept < 40 else 8.0 if self.swept < 75 else 10.0
        beside = self.swept + ROOM + max(self.guide / 2, 0.6 * TIE.nut_width)
        self.reach = max(beside, math.sqrt(2) * (self.drive.half_height + 6))
        """From the axis to the four rods."""
        self.half = math.ceil(self.reach / math.sqrt(2) + 9)
        self.height = math.ceil(max(self.half, self.swept + ROOM, self.drive.least_height))

    @cached_property
    def shaft(self) -> Shaft:
        design, cage = self.design, self.design.cage
        hubs = 0.0 if design.screw else HUB
        low, high = swept_heights(design, hubs + (BOLT_ENDS if cage.posts else 0.0))
        half = cage.plate_start + cage.plate_thickness + hubs
        carries = design.screw.ends if design.screw else (-half, half)
        lift, stack = design.core.placement.mate_heights.get("screw", 0.0), SHORTEST_SLEEVE + AIR
        walls = (
            math.floor(min(low - lift - ROOM, carries[0] - stack)),
            math.ceil(max(high - lift + max(ROOM, self.drive.inside), carries[1] + stack)),
        )
        name, follows = "screw" if design.screw else "cage", inner_member(design)
        return Shaft(name, translation(z=lift), follows, self.bearing, grip(design), carries, walls)

    def add_rod(self, kit: Additions) -> Rod:
        return self.shaft.add_rod(kit, (0.0, self.drive.rod_end))

    def add_hubs(self, kit: Additions) -> Hubs:
        """Without a screw, the rod turns the cage by a plate on each carrier."""
        cage, rod, outer = self.design.cage, self.bearing.bore / 2, self.design.cage.plate_radii[1]
        holes = [disc(bolt_hole(1.2 * radius) / 2, complex(*at)) for at, radius in cage.posts]
        holes.append(disc(rod + self.shaft.grip / 2))
        angle = self.design.core.placement.angles[0] + 0.1  # between posts, and off the seams
        screw = SetScrew(BOLTS[3 if rod > 1.5 else 2], HUB / 2, rod, outer, angle)
        shape = Carving(Prism(disc(outer), 0.0, HUB, holes), cuts=screw.cuts())
        part = hardware.carved("hub", "plate that turns a carrier", hardware.FITTING, shape)
        places = [translation(z=z) for z in (self.shaft.carries[0], self.shaft.carries[1] - HUB)]
        hubs = kit.add(part, *places, follows="carrier_1")
        places = [place @ screw.placement for place in places]
        screws = kit.add(screw.part("hub_set_screw"), *places, follows="carrier_1")
        moves = []
        for hub, held, place, wall in zip(hubs, screws, places, self.shaft.walls, strict=True):
            moves += [
                Move([held], along(place, outer), [hub]),
                Move([hub, held], [Leg((0, 0, wall))]),
            ]
        return Hubs(moves, HUB)

    def add_frame(self, kit: Additions, rod: Rod) -> None:
        design, shaft = self.design, self.shaft
        kit.motion = stand_motion(design)
        if not design.screw:
            proud = rod.top - shaft.carries[1]
            text = (
                f"Push the rod through the hubs until it stands out {proud:.0f} mm "
                "at the upper one. Run the nut off each hub in turn, to tighten its set screw "
                "on a filed flat."
            )
            kit.steps.append(Step(text, [Move([rod.name], along(shaft.frame, rod.length))]))
        cures: list[Change] = [*smaller(design), ("stand.drive", "crank")]
        if design.nut and design.nut.flange:
            cures.insert(0, ("nut.style", "plain"))
        wide = max(self.half, self.drive.half_width)
        size = (2 * wide, self.half + self.height, shaft.wall)
        require_room(design.spec.print, "end plate", size, cures)
        kit.steps.append(add_yoke(kit, design, self.guide, self.reach))

        fitted, ends = shaft.add_fittings(kit), [shaft.outwards(end) for end in (0, 1)]
        plates = [self._add_plate(kit, end, wide) for end in (0, 1)]
        guides, ties, inner, outer = self._add_rods(kit)
        away = [along(end, rod.length / 2) for end in ends]
        presses = [
            Move([bearing], along(end, -shaft.wall), [plate])
            for bearing, end, plate in zip(fitted.bearings, ends, plates, strict=True)
        ]
        longer = shaft.sleeve_length(1) - shaft.sleeve_length(0)
        which = f", the long one at the {'upper' if longer > 0 else 'lower'} end" * bool(
            abs(longer) > 1e-9
        )
        kit.steps += [
            Step("Press a bearing into each end plate.", presses),
            Step(
                f"Put the sleeves on the rod{which}, and the "
                "guide rods through the yoke. Run two nuts well onto each tie rod.",
                [
                    *(Move([name], legs) for name, legs in zip(fitted.sleeves, away, strict=True)),
                    *one_by_one(guides, along(ends[1], rod.length)),
                    Move([*ties, *inner], away[1]),
                ],
            ),
            Step(
                "Push the far plate onto the lower end of all five rods, and the drive plate onto "
                "the upper. Stand the plates on the table. Close the outer nuts evenly until the "
                "rod has no end play but still turns freely, and lock them with the inner nuts.",
                [
                    *map(Move, zip(plates, fitted.bearings, strict=True), away),
                    *(Move(outer[2 * end : 2 * end + 2], away[end]) for end in (0, 1)),
                ],
            ),
            *self.drive.add(kit, shaft, self.height),
        ]
        kit.figures["stand"] = {
            "drive": self.table.drive,
            "turns": shaft.name,
            "travels": "nut" if design.nut else "cage",
            "bearing": self.bearing.name,
            "between_plates": length(shaft.walls[1] - shaft.walls[0], "Between the plates"),
            "axis_height": length(self.height, "Axis above the table"),
        }

    def _corners(self, angle: float) -> list[complex]:
        return [cmath.rect(way * self.reach, angle) for way in (1, -1)]

    def _add_plate(self, kit: Additions, end: int, wide: float) -> str:
        """With its inner face on z = 0, and upwards when it is printed."""
        shaft, depth = self.shaft, self.bearing.width + AIR
        guides, ties = (self._corners(way * GUIDE_ANGLE) for way in ((-1, 1) if end else (1, -1)))
        holes = [disc(TIE.hole / 2, centre) for centre in ties]
        holes += [disc(radius, centre) for centre, radius in self.drive.bolt_holes] if end else []
        pockets = [Round(0j, shaft.seat, 0.0, -depth)]
        pockets.append(Round(0j, self.bearing.outer_shoulder / 2, -depth, -shaft.wall))
        pockets += [
            Round(at, (self.guide + shaft.grip) / 2, 0.0, 1.6 - shaft.wall) for at in guides
        ]
        outline = rectangle(wide, (self.half + self.height) / 2, 0.5j * (self.half - self.height))
        shape = Carving(Prism(outline, -shaft.wall, 0.0, holes), pockets=pockets)
        name, text = "drive_plate" if end else "far_plate", f"end plate for a {self.bearing.name}"
        place = shaft.frame @ translation(z=shaft.walls[end]) @ (ABOUT_Y if end else np.eye(4))
        return kit.add(hardware.carved(name, text, hardware.STAND, shape), place)[0]

    def _add_rods(self, kit: Additions) -> tuple[list[str], list[str], list[str], list[str]]:
        """The guides, the ties, and their inner and outer nuts, the lower end's first."""
        shaft, nut = self.shaft, TIE.nut_height
        (low, high), wall = shaft.walls, shaft.wall

        def at(angle: float, *heights: float) -> list[Array]:
            corners = self._corners(angle)
            return [shaft.frame @ translation(c.real, c.imag, z) for z in heights for c in corners]

        sunk, out = wall - 2.5, wall + TIE_END
        guide = hardware.rod("guide_rod", self.guide, high - low + 2 * sunk)
        tie = hardware.rod("tie_rod", TIE.size, high - low + 2 * out, kind="threaded rod M")
        places = at(-GUIDE_ANGLE, low, high - nut, low - wall - nut, high + wall)
        guides = kit.add(guide, *at(GUIDE_ANGLE, low - sunk))
        ties = kit.add(tie, *at(-GUIDE_ANGLE, low - out))
        nuts = kit.add(hardware.hex_nut("tie_nut", TIE), *places)
        return guides, ties, nuts[:4], nuts[4:]


def _screw_bearing(design: RollerScrew) -> Bearing:
    if rod := screw_rod(design):
        return BEARINGS[rod]
    table = design.spec.screw
    given = ("screw.bore", "screw.bore_shape") if table.bore else ("screw.end",)
    changes: list[Change] = [dict.fromkeys(given), ("screw.end_diameter", None)]
    changes += scaled("screw.diameter", design.members.mates["screw"].diameter, 1.3, 1.7, 2.5)
    cause = "the stand needs a screw with plain ends and a round bore for a rod of 3 to 25 mm"
    raise Refusal("", cause, [*changes, ("stand", None)])


def _cage_bearing(design: RollerScrew) -> Bearing:
    cage, nut = design.cage, design.members.mates["nut"].diameter
    bearing = usual_bearing(min(2 * cage.plate_radii[0] - 1, max(8, nut / 7)))
    if bearing and cage.posts:
        return bearing
    fewer = range(design.roller_count - 1, 2, -1)[:3]
    changes: list[Change] = [("roller.count", count) for count in fewer]
    changes += scaled("roller.diameter", design.members.roller.diameter, 0.8, 0.6)
    cause = "the stand turns the cage by its posts and a rod through its middle, which have no room"
    raise Refusal("", cause, [*changes, *scaled("nut.diameter", nut, 1.3, 1.7), ("stand", None)])

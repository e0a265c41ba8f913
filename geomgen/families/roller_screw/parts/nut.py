"""The body of the nut."""

import cmath
import math
from dataclasses import replace

from geomgen.elements import keys
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.parts.thread_ends import turn_member
from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.primitives import box, drill, mirrored
from geomgen.geometry.transforms import rotation_z


def nut_body(core: Core, cage: Cage, nut: NutBody) -> Body:
    half, outer, flange = nut.length / 2, nut.outer_radius, nut.flange
    bore, cuts = [], []
    if nut.lug and cage.clip:
        seat, slack = cage.clip.seat_radius, core.clearances.seat
        groove = seat + cage.clip.groove_depth
        bore = [(seat, cage.gear_start), (seat, cage.groove[0]), (groove, cage.groove[0])]
        bore += [(groove, cage.groove[1]), (seat, cage.groove[1]), (seat, half)]
        # The slot sinks a little into the floor, since a boolean is unsure of faces that coincide.
        rim = seat - core.solid_radius("nut")
        floor, side = (
            cage.gear_start - min(rim, core.members.pitch) / 10,
            (nut.lug.width + slack) / 2,
        )
        for way in (1, -1):
            near, far = (
                (seat - rim / 2, -side, way * floor),
                (seat + nut.lug.height + slack, side, way * (half + rim)),
            )
            cuts.append(Cut(box(near, far), rotation_z(keys.SIDE)))
    edge = min(nut.wall / 4, outer / 30, nut.length / 25)
    outside = mirrored([(outer - edge, half), (outer, half - edge)])
    if flange:
        face = flange.thickness - half
        outside[2:] = [(outer, face), (flange.diameter / 2, face), (flange.diameter / 2, -half)]
    rest = [*bore, *outside, *mirrored(bore)[len(bore) :]]
    body = turn_member(core, "nut", nut.thread_length, rest)
    if flange:
        for number in range(flange.bolt_count):
            centre = cmath.rect(flange.bolt_circle / 2, math.tau * number / flange.bolt_count)
            body = drill(body, (centre.real, centre.imag), flange.bolt_diameter / 2, -half, face)
    if nut.key:
        reach = min(0.7 * half, 3 * nut.key.width)
        cuts.append(keys.shaft_keyway(2 * outer, nut.key, -reach, reach, -keys.SIDE))
    return replace(body, cuts=cuts)

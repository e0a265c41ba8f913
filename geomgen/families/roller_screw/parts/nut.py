"""The body of the nut."""

import cmath
import math
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from geomgen.elements import keys
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.parts.thread_ends import threaded_member
from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.primitives import Point, box, drill, mirrored
from geomgen.geometry.transforms import rotation_z


def nut_outline(cage: Cage, nut: NutBody) -> list[Point]:
    """What is turned, from the face at the thread's upper end round to that at its lower end."""
    bore = []
    if (clip := cage.clip) and clip.holder == "nut":
        seat, groove = clip.seat_radius, clip.seat_radius + clip.groove_depth
        bore = [(seat, cage.gear_start), (seat, cage.groove[0]), (groove, cage.groove[0])]
        bore += [(groove, cage.groove[1]), (seat, cage.groove[1]), (seat, nut.length / 2)]
    return [*bore, *_outside(nut), *mirrored(bore)[len(bore) :]]


def _outside(nut: NutBody) -> list[Point]:
    """From the upper end downwards."""
    half, outer, flange = nut.length / 2, nut.outer_radius, nut.flange
    corners = [(outer, half)]
    for seat in reversed(nut.seats):
        low, high = seat.start, seat.start + seat.length
        if math.isclose(high, corners[-1][1], abs_tol=1e-9):
            high = corners.pop()[1]
        else:
            corners.append((outer, high))
        corners += [(seat.diameter / 2, high), (seat.diameter / 2, low), (outer, low)]
    if flange:
        face = flange.thickness - half
        corners += [(outer, face), (flange.diameter / 2, face), (flange.diameter / 2, -half)]
    elif corners[-1][1] == -half:
        corners.pop()
    else:
        corners.append((outer, -half))
    # Neighbours of one diameter are one face.
    runs = [list(run) for _, run in groupby(corners, key=lambda corner: corner[0])]
    corners = [corner for run in runs for corner in (run[0], run[-1])]
    shortest = min((seat.length for seat in nut.seats), default=math.inf)
    edge = min(max(nut.wall / 4, 0.03), nut.wall / 2, outer / 30, nut.length / 25, shortest / 4)
    top, bottom = corners[0][0], corners[-1][0]
    corners[:1] = [(top - edge, half), (top, half - edge)]
    if not flange:
        corners[-1:] = [(bottom, edge - half), (bottom - edge, -half)]
    return corners


def nut_body(
    core: Core, cage: Cage, nut: NutBody, turn: Callable[[list[Point]], Body] | None = None
) -> Body:
    """`turn` makes the body from its outline, where that is not closed by one plain thread."""
    rest, half, flange = nut_outline(cage, nut), nut.length / 2, nut.flange
    body = turn(rest) if turn else threaded_member(core, "nut", nut.thread_length, rest)
    if flange:
        for number in range(flange.bolt_count):
            centre = cmath.rect(flange.bolt_circle / 2, math.tau * number / flange.bolt_count)
            radius, face = flange.bolt_diameter / 2, flange.thickness - half
            body = drill(body, (centre.real, centre.imag), radius, -half, face)
    cuts = _lug_slots(core, cage, nut)
    if keyway := nut.keyway:
        start, end = (keyway.middle + way * keyway.length / 2 for way in (-1, 1))
        cuts.append(keys.shaft_keyway(2 * nut.outer_radius, keyway.key, start, end, -keys.SIDE))
    return replace(body, cuts=[*body.cuts, *cuts])


def _lug_slots(core: Core, cage: Cage, nut: NutBody) -> list[Cut]:
    if not (nut.lug and cage.clip):
        return []
    seat, slack = cage.clip.seat_radius, core.clearances.seat
    rim, side = seat - core.solid_radius("nut"), (nut.lug.width + slack) / 2
    # The slot sinks a little into the floor, since a boolean is unsure of faces that coincide.
    floor = cage.gear_start - min(max(min(rim, core.members.pitch) / 10, 0.025), rim / 4)
    near, far = seat - rim / 2, seat + nut.lug.height + slack
    return [
        Cut(
            box((near, -side, way * floor), (far, side, way * (nut.length / 2 + rim))),
            rotation_z(keys.SIDE),
        )
        for way in (1, -1)
    ]

"""The body of the screw."""

import math
from dataclasses import replace

import numpy as np

from geomgen.elements import keys
from geomgen.elements.bores import Bore
from geomgen.elements.shaft_ends import FLAT_DEPTH, chamfered_end
from geomgen.families.roller_screw.cage import Cage, Core, relief_width
from geomgen.families.roller_screw.member_sizes import ScrewBody
from geomgen.families.roller_screw.mounting.supports import Supports
from geomgen.families.roller_screw.parts.teeth import mark_timing, toothed
from geomgen.families.roller_screw.parts.thread_ends import threaded_member
from geomgen.geometry.boundary import Body, Face
from geomgen.geometry.primitives import Point, mirrored
from geomgen.geometry.surfaces import Plane


def screw_outline(core: Core, cage: Cage, screw: ScrewBody) -> list[Point]:
    """What is turned, from the face at the thread's upper end round to that at its lower end.

    Gear teeth stand as a blank, and a hexagonal bore is left out.
    """
    (bottom, top), radius = screw.ends, screw.end_radius
    bore = 0.0 if screw.hexagonal else screw.bore_radius
    rest = [(bore, top), (bore, bottom)]
    if screw.supports:
        upper, lower = _supported_ends(screw, screw.supports)
        return [*upper, *rest, *reversed(lower)]
    if screw.end == "none":
        return rest
    upper, edge = _shoulder(core, cage, screw), _chamfer(core, cage, screw)
    rest = [*upper, *chamfered_end(radius, top, edge), *rest]
    return rest + [*chamfered_end(radius, bottom, -edge)[::-1], *mirrored(upper)[len(upper) :]]


def _shoulder(core: Core, cage: Cage, screw: ScrewBody) -> list[Point]:
    """From the thread's upper end to the plain journal or rod."""
    half, radius = screw.thread_length / 2, screw.end_radius
    if not (core.gears and cage.clip and core.members.geared == "screw"):
        return [(radius, half)]
    shoulder = cage.roller_length / 2
    neck = core.solid_radius("screw") - 1.1 * core.run_out("screw")
    blank = core.gears.mate.tip_radius + core.gears.module / 7
    groove = radius - cage.clip.groove_depth
    upper = [(neck, half), (neck, cage.gear_start), (blank, cage.gear_start), (blank, shoulder)]
    upper += [(radius, shoulder), (radius, cage.groove[0]), (groove, cage.groove[0])]
    return [*upper, (groove, cage.groove[1]), (radius, cage.groove[1])]


def _chamfer(core: Core, cage: Cage, screw: ScrewBody) -> float:
    """Of the end that is driven."""
    free = -screw.ends[0] - _shoulder(core, cage, screw)[-1][1]
    return _edge(screw, screw.end_radius, screw.end_length if screw.supports else free)


def _edge(screw: ScrewBody, radius: float, free_length: float) -> float:
    return min(radius / 12, free_length / 3, (radius - screw.bore_reach) / 3)


def _supported_ends(screw: ScrewBody, supports: Supports) -> tuple[list[Point], list[Point]]:
    """The upper and the lower, each from its shoulder outwards. The lock nut's thread is not cut:
    it stands on its major diameter, which is the journal's."""
    (fixed, floating), (bottom, top), half = supports, screw.ends, screw.thread_length / 2
    journal, pin, step = fixed.diameter / 2, screw.end_radius, half + fixed.length
    inside = screw.bore_reach if screw.end == "none" else pin
    lead_in = min(0.6 * fixed.thread_pitch, 0.6 * (journal - inside))
    upper = [(journal, half), *chamfered_end(journal, step, lead_in)]
    if screw.end != "none":
        upper += [(pin, step), *chamfered_end(pin, top, _edge(screw, pin, screw.end_length))]
    if floating is None:
        return upper, []
    radius, groove = floating.diameter / 2, floating.ring.groove_diameter / 2
    far = -half - floating.groove_place
    near = far + floating.groove_width
    lower = [(radius, -half), (radius, near), (groove, near), (groove, far), (radius, far)]
    return upper, lower + chamfered_end(radius, bottom, -_edge(screw, radius, far - bottom))


def drive_span(core: Core, cage: Cage, screw: ScrewBody) -> tuple[float, float]:
    """The heights between which the flat or the keyway lies."""
    top, length = screw.ends[1], screw.end_length
    margin = max(0.15 * length, 1.5 * _chamfer(core, cage, screw)) if screw.key else 0.0
    return top - 0.85 * length, top - margin


def screw_body(core: Core, cage: Cage, screw: ScrewBody) -> Body:
    gears, teeth = core.gears if core.members.geared == "screw" else None, None
    radius, space = screw.end_radius, -core.placement.mate_turns["screw"]
    if gears:
        between = (screw.thread_length + relief_width(core)) / 2
        teeth = toothed(gears.mate, space, [(-math.inf, -between), (between, math.inf)])
        teeth = replace(teeth, thread_span=(-between, between))
    rest = screw_outline(core, cage, screw)
    body = threaded_member(core, "screw", screw.thread_length, rest, teeth)
    if gears:
        faces = -cage.roller_length / 2, cage.roller_length / 2
        body = mark_timing(body, gears, space, (radius, gears.mate.root_radius), faces)
    if screw.hexagonal:
        body = _pierced(body, Bore(screw.bore_radius, hexagon=True), screw.ends)
    side, cuts = (teeth.seams[0] if teeth else 0.0) + keys.SIDE, list(body.cuts)
    start, end = drive_span(core, cage, screw)
    if screw.key:
        cuts.append(keys.shaft_keyway(2 * radius, screw.key, start, end, side))
    elif screw.end == "flat":
        cuts.append(keys.flat(2 * radius, 2 * radius * FLAT_DEPTH, start, end + radius, side))
    return replace(body, cuts=cuts)


def _pierced(body: Body, bore: Bore, ends: tuple[float, float]) -> Body:
    """Through the two end faces. A boolean would have to look at every face of the thread."""

    def opened(face: Face) -> Face:
        plane = face.surface
        if isinstance(plane, Plane) and abs(plane.axes[2, 2]) > 1 - 1e-12:
            for height in ends:
                if abs(np.asarray(plane.origin)[2] + face.motion.shift - height) < 1e-7:
                    return face._replace(curves=[*face.curves, *bore.outline(height)])
        return face

    faces = [*map(opened, body.faces), *bore.walls(*ends)]
    return replace(body, faces=faces, volume=body.volume - bore.area * (ends[1] - ends[0]))

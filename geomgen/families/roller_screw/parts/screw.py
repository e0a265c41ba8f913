"""The body of the screw."""

import math
from dataclasses import replace

from geomgen.elements import keys
from geomgen.elements.shaft_ends import FLAT_DEPTH, chamfered_end
from geomgen.families.roller_screw.cage import Cage, Core, relief_width
from geomgen.families.roller_screw.member_sizes import ScrewBody
from geomgen.families.roller_screw.parts.teeth import mark_timing, toothed
from geomgen.families.roller_screw.parts.thread_ends import turn_member
from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import mirrored


def screw_body(core: Core, cage: Cage, screw: ScrewBody) -> Body:
    (bottom, top), half, radius = screw.ends, screw.thread_length / 2, screw.end_radius
    gears = core.gears if core.members.geared == "screw" else None
    upper, teeth = [(radius, half)], None
    if gears and cage.clip:
        shoulder, neck = (
            cage.roller_length / 2,
            core.solid_radius("screw") - 1.1 * core.run_out("screw"),
        )
        blank, groove = gears.mate.tip_radius + gears.module / 7, radius - cage.clip.groove_depth
        upper = [(neck, half), (neck, cage.gear_start), (blank, cage.gear_start), (blank, shoulder)]
        upper += [(radius, shoulder), (radius, cage.groove[0]), (groove, cage.groove[0])]
        upper += [(groove, cage.groove[1]), (radius, cage.groove[1])]
        between, space = half + relief_width(core) / 2, -core.placement.mate_turns["screw"]
        teeth = toothed(gears.mate, space, [(-math.inf, -between), (between, math.inf)])
        teeth = replace(teeth, thread_span=(-between, between))
    edge = min(radius / 12, (-bottom - upper[-1][1]) / 3, (radius - screw.bore_radius) / 3)
    rest = [(screw.bore_radius, top), (screw.bore_radius, bottom)]
    if screw.end != "none":
        rest = [*upper, *chamfered_end(radius, top, edge), *rest]
        rest += [*chamfered_end(radius, bottom, -edge)[::-1], *mirrored(upper)[len(upper) :]]
    body = turn_member(core, "screw", screw.thread_length, rest, teeth)
    if gears:
        body = mark_timing(
            body, gears, space, (radius, gears.mate.root_radius), (-shoulder, shoulder)
        )
    side, start = (teeth.seams[0] if teeth else 0.0) + keys.SIDE, top - 0.85 * screw.end_length
    cuts = []
    if screw.key:
        end = top - max(0.15 * screw.end_length, 1.5 * edge)
        cuts.append(keys.shaft_keyway(2 * radius, screw.key, start, end, side))
    elif screw.end == "flat":
        cuts.append(keys.flat(2 * radius, 2 * radius * FLAT_DEPTH, start, top + radius, side))
    return replace(body, cuts=cuts)

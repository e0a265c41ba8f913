"""The bodies of the ring gear, the carrier and the retaining ring."""

import math
from dataclasses import replace

from geomgen.elements.bolts import bolt_hole
from geomgen.elements.keys import SIDE
from geomgen.families.roller_screw.cage import Cage, Clip, Core
from geomgen.families.roller_screw.gears import Gears
from geomgen.families.roller_screw.member_sizes import Lug
from geomgen.families.roller_screw.parts.teeth import mark_timing, toothed
from geomgen.geometry.boundary import Body
from geomgen.geometry.involute import key_flank
from geomgen.geometry.primitives import (
    Point,
    body_of_revolution,
    drill,
    mirrored,
    raise_boss,
)
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.threaded.faces import threaded_body
from geomgen.geometry.threaded.shape import EVERYWHERE, Shape, Teeth


def _ring(inner: float, outer: float, width: float) -> list[Point]:
    return mirrored([(inner, width / 2), (outer, width / 2)])


def ring_gear_body(core: Core, cage: Cage, gears: Gears, clip: Clip, lug: Lug) -> Body:
    """Centred on z = 0, with a marked space on +X; the lug lies where the nut has its slot."""
    outer = clip.seat_radius - core.clearances.seat / 2
    width = cage.roller_length / 2 - cage.gear_start
    shape = toothed(gears.mate, 0.0, [EVERYWHERE], internal=True)
    flank = key_flank(lug.width, (outer, clip.seat_radius + lug.height))
    key = Teeth(1, flank, phase=SIDE + core.placement.mate_turns["nut"])
    blank = _ring(gears.mate.tip_radius - gears.module, flank.high + lug.height, width)
    body = threaded_body(replace(shape, outline=blank, teeth=[*shape.teeth, key]))
    return mark_timing(body, gears, 0.0, (gears.mate.root_radius, outer), (-width / 2, width / 2))


def retaining_ring_body(core: Core, clip: Clip) -> Body:
    """An open ring. One for a bore has a gap wide enough to be squeezed through that bore."""
    way = 1 if clip.seat_radius > core.members.orbit else -1
    seated = clip.seat_radius + way * (clip.groove_depth - core.clearances.seat / 2)
    free = clip.seat_radius - way * (1.2 * clip.groove_depth + core.clearances.journal / 2)
    inner, outer = sorted((seated, free))
    gap = math.tau * clip.groove_depth / clip.seat_radius + 0.15 if way > 0 else 0.4
    half = math.pi - gap / 2
    flank = Flank((Segment.line((0.9 * inner, half), (1.1 * outer, half)),))
    return threaded_body(Shape(_ring(inner, outer, clip.thickness), teeth=[Teeth(1, flank)]))


def carrier_body(core: Core, cage: Cage, mirror: int) -> Body:
    """The lower carrier, with its inner face on z = 0; or, for -1, the upper one upside down."""
    placement, end_play = core.placement, core.clearances.journal / 2
    (inner, outer), back = cage.plate_radii, -cage.plate_thickness
    outline = [(inner, back), (outer, back), (outer, 0.0), (inner, 0.0)]
    body = body_of_revolution(outline)
    for angle, height in zip(placement.angles, placement.heights, strict=True):
        centre = core.members.orbit * math.cos(angle), mirror * core.members.orbit * math.sin(angle)
        face = 0.0
        if cage.boss_radius:
            face = cage.plate_start - cage.roller_length / 2 - end_play + mirror * height
            body = raise_boss(body, centre, cage.boss_radius, 0.0, face)
        body = drill(body, centre, cage.journal_radius + end_play, face, back)
    for (x, y), radius in cage.posts:
        body = raise_boss(body, (x, mirror * y), radius, 0.0, cage.plate_start)
        body = drill(body, (x, mirror * y), bolt_hole(1.2 * radius) / 2, cage.plate_start, back)
    return body

"""The volume and the polar moment of each part, without its boundary.

Threads and teeth are summed over thin cylinders, of which each is solid by a known share.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from geomgen.elements.bolts import bolt_hole
from geomgen.elements.keys import Key
from geomgen.elements.retaining_rings import Ring
from geomgen.elements.shaft_ends import FLAT_DEPTH
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.clips import Clip, Lug
from geomgen.families.roller_screw.gears import Gear, Gears
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.families.roller_screw.parts.nut import nut_outline
from geomgen.families.roller_screw.parts.roller import geared_ends
from geomgen.families.roller_screw.parts.screw import drive_span, screw_outline
from geomgen.families.roller_screw.parts.thread_ends import run_out_length
from geomgen.geometry.primitives import Point, mirrored
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.transforms import Array
from geomgen.model.bulk import Bulk, block_bulk, revolved_bulk, tube_bulk

_SHARES = (np.arange(96) + 0.5) / 96


def band_bulk(first: float, second: float, length_at: Callable[[Array], Array]) -> Bulk:
    """Between two radii, from the mean length of material on each cylinder."""
    radii = first + (second - first) * _SHARES
    volumes = math.tau * radii * length_at(radii) * abs(second - first) / len(radii)
    return Bulk(float(volumes.sum()), float(volumes @ radii**2))


def _tooth_share(wheel: Gear, radii: Array) -> Array:
    within = (radii - wheel.root_radius) / (wheel.tip_radius - wheel.root_radius)
    share = wheel.outline.half_thickness(radii) * wheel.teeth / math.pi
    return np.where(within < 0, 1.0, np.where(within > 1, 0.0, share))


def member_bulk(core: Core, name: str, length: float, rest: Sequence[Point]) -> Bulk:
    """Of what `threaded_member` makes from the same arguments, without teeth."""
    thread = core.threads[name].filleted
    root, pitch = thread.root_radius, thread.pitch
    if thread.starts:
        ridges = (length - 2 * run_out_length(thread)) / pitch
    else:
        foot = max(
            float(flank.half_thickness(root)) for flank in core.threads[name].flanks.values()
        )
        land = max(pitch / 50, least_feature(pitch))
        ridges = 2 * math.floor((length / 2 - foot - land) / pitch) + 1
    plain = revolved_bulk([(root, -length / 2), (root, length / 2), *rest])
    return plain + band_bulk(root, thread.tip_radius, lambda r: ridges * thread.thickness(r))


def _keyway(radius: float, key: Key, length: float) -> Bulk:
    depth = key.shaft_depth - key.width**2 / (24 * radius)
    area = key.width * (length - key.width * (1 - math.pi / 4))
    return block_bulk(key.width, depth, area / key.width).off_axis(radius - depth / 2)


def screw_bulk(core: Core, cage: Cage, screw: ScrewBody) -> Bulk:
    bulk = member_bulk(core, "screw", screw.thread_length, screw_outline(core, cage, screw))
    if core.gears and core.members.geared == "screw":
        wheel, width = core.gears.mate, cage.roller_length - 2 * cage.gear_start
        blank = wheel.tip_radius + core.gears.module / 7
        bulk -= tube_bulk(wheel.root_radius, blank, width)
        bulk += _teeth(wheel, width)
    if screw.hexagonal:
        volume = 2 * math.sqrt(3) * screw.bore_radius**2 * (screw.ends[1] - screw.ends[0])
        bulk -= Bulk(volume, volume * 5 / 9 * screw.bore_radius**2)
    radius, (start, end) = screw.end_radius, drive_span(core, cage, screw)
    if screw.key:
        bulk -= _keyway(radius, screw.key, end - start)
    elif screw.end == "flat":
        floor = radius * (1 - 2 * FLAT_DEPTH)
        bulk -= band_bulk(floor, radius, lambda r: np.arccos(floor / r) / math.pi * (end - start))
    return bulk


def _teeth(wheel: Gear, width: float) -> Bulk:
    return band_bulk(wheel.root_radius, wheel.tip_radius, lambda r: width * _tooth_share(wheel, r))


def roller_bulk(core: Core, cage: Cage, bore: float = 0.0) -> Bulk:
    """With the radius of a `bore`, it has no journals."""
    shoulder, journal, thread = cage.roller_length / 2, cage.journal_radius, core.threads["roller"]
    end = shoulder + cage.plate_thickness
    pin = [(bore, shoulder)] if bore else [(journal, shoulder), (journal, end), (0.0, end)]
    if core.gears is None:
        return member_bulk(core, "roller", cage.roller_length, mirrored(pin))
    wheel, root = core.gears.roller, thread.root_radius
    # Ridges and tooth spaces each end where they clear the thread's corners.
    shape = geared_ends(thread, wheel, cage)
    (_, low), (high, _) = shape.teeth[0].spans
    plain = float(np.mean(high) - np.mean(low))
    ridges, crests = (
        float(np.mean(each.highest - each.lowest))
        for each in (shape.millings[0], shape.millings[-1])
    )

    def ridge(radii: Array) -> Array:
        toothed = plain + (ridges - plain) * _tooth_share(wheel, radii)
        length = np.where(radii > wheel.flank.high, crests, toothed)
        return length * thread.thickness(radii) / thread.pitch

    bulk = revolved_bulk([(root, -shoulder), (root, shoulder), *mirrored(pin)])
    bulk += band_bulk(root, thread.tip_radius, ridge)
    if wheel.root_radius < root:
        width = cage.roller_length - plain
        bulk -= band_bulk(wheel.root_radius, root, lambda r: width * (1 - _tooth_share(wheel, r)))
    return bulk


def nut_bulk(
    core: Core, cage: Cage, nut: NutBody, turned: Callable[[list[Point]], Bulk] | None = None
) -> Bulk:
    """`turned` gives the bulk within its outline, where that is not closed by one plain thread."""
    rest = nut_outline(cage, nut)
    bulk = turned(rest) if turned else member_bulk(core, "nut", nut.thread_length, rest)
    if flange := nut.flange:
        hole = tube_bulk(0, flange.bolt_diameter / 2, flange.thickness)
        bulk -= hole.off_axis(flange.bolt_circle / 2) * flange.bolt_count
    if nut.keyway:
        bulk -= _keyway(nut.outer_radius, nut.keyway.key, nut.keyway.length)
    if nut.lug and cage.clip:
        slots = block_bulk(*nut.lug, nut.length - nut.thread_length)
        bulk -= slots.off_axis(cage.clip.seat_radius + nut.lug.height / 2)
    return bulk


def ring_gear_bulk(core: Core, cage: Cage, gears: Gears, clip: Clip, lug: Lug) -> Bulk:
    outer = clip.seat_radius - core.clearances.seat / 2
    width, height = cage.roller_length / 2 - cage.gear_start, lug.height + core.clearances.seat / 2
    rim = tube_bulk(gears.mate.root_radius, outer, width) + _teeth(gears.mate, width)
    return rim + block_bulk(lug.width, height, width).off_axis(outer + height / 2)


def carrier_bulk(core: Core, cage: Cage, mirror: int) -> Bulk:
    end_play, thickness = core.clearances.journal / 2, cage.plate_thickness
    bulk, hole = tube_bulk(*cage.plate_radii, thickness), cage.journal_radius + end_play
    for height in core.placement.heights:
        own = tube_bulk(0, hole, -thickness)
        if cage.boss_radius:
            boss = cage.plate_start - cage.roller_length / 2 - end_play + mirror * height
            own += tube_bulk(hole, cage.boss_radius, boss)
        bulk += own.off_axis(core.members.orbit)
    for centre, radius in cage.posts:
        hole = bolt_hole(1.2 * radius) / 2
        post = tube_bulk(hole, radius, cage.plate_start) - tube_bulk(0, hole, thickness)
        bulk += post.off_axis(math.hypot(*centre))
    return bulk


def made_ring_bulk(core: Core, clip: Clip) -> Bulk:
    way = 1 if clip.holder == "nut" else -1
    seated = clip.seat_radius + way * (clip.groove_depth - core.clearances.seat / 2)
    free = clip.seat_radius - way * (1.2 * clip.groove_depth + core.clearances.journal / 2)
    gap = math.tau * clip.groove_depth / clip.seat_radius + 0.15 if way > 0 else 0.4
    return tube_bulk(min(seated, free), max(seated, free), clip.thickness) * (1 - gap / math.tau)


def bought_ring_bulk(ring: Ring, play: float) -> Bulk:
    return tube_bulk(*ring.radii(play), ring.thickness) * (1 - ring.gap / math.tau)

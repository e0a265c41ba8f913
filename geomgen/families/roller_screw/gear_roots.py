"""The parts of timing teeth that do no work: fillets, and roots kept clear of the thread's edges.

A fillet ends below the circle that the other wheel's tips reach, so it cannot touch them.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.families.roller_screw.threads.root_fillets import CLEARANCE_SHARE
from geomgen.geometry.fillets import tooth_fillet, tooth_fillet_to
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.roots import find_root
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Refusal
from geomgen.spec.rounding import rounded_down

KEPT_CLEARANCE = 0.5
"""The share of its clearance that a root keeps when it is raised."""


@dataclass(frozen=True, eq=False)
class Gear:
    teeth: int
    flank: Flank
    """Without the fillet."""
    tip_radius: float
    root_radius: float
    fillet_end: float | None = None
    """The radius at which the root fillet meets the flank."""

    @property
    def internal(self) -> bool:
        return self.tip_radius < self.root_radius

    @property
    def tip_thickness(self) -> float:
        return 2 * self.tip_radius * float(self.flank.half_thickness(self.tip_radius))

    @property
    def fillet(self) -> float:
        """Its radius."""
        return 0.0 if self.fillet_end is None else float(self.fillet_to(self.fillet_end)[0])

    @cached_property
    def outline(self) -> Flank:
        """The flank as it is made, with the fillet."""
        if self.fillet_end is None:
            return self.flank
        radius, centre = map(float, self.fillet_to(self.fillet_end))
        return tooth_fillet(self.flank, self.fillet_end, radius, centre, self.internal)

    def fillet_to(self, end: Array | float) -> tuple[Array, Array]:
        return tooth_fillet_to(self.flank, np.asarray(end), self.internal)

    def floor_with(self, end: Array | float) -> Array:
        """The width of a space's floor between fillets that end at this radius."""
        return 2 * self.root_radius * (math.pi / self.teeth - self.fillet_to(end)[1])


def finished_wheels(
    roller: Gear, mate: Gear, orbit: float, outward: int, thread: Thread, given: float | None
) -> tuple[Gear, Gear, float]:
    """Both wheels without slivers and with fillets, and the radius that those start from."""
    gap = least_feature(thread.pitch)
    edges = [end for f in thread.flanks.values() for p in f.pieces for end in (p.low, p.high)]
    # How far the other wheel's tips reach into each.
    into_roller = outward * (orbit - mate.tip_radius)
    roller = _clear_of(roller, edges, gap, into_roller)
    into_mate = orbit - outward * roller.tip_radius
    mate = mate if mate.internal else _clear_of(mate, [], gap, into_mate)

    wheels = (roller, into_roller, edges), (mate, into_mate, list[float]())
    deepest = [_longest_fillet(wheel, reach) for wheel, reach, _ in wheels]
    largest = min(float(w[0].fillet_to(end)[0]) for w, end in zip(wheels, deepest, strict=True))
    if given is not None and given > largest * (1 + 1e-9):
        cause = f"a fillet of {given:g} mm has no room in the teeth's roots, under the mate's tips"
        changes = [("gear.root_radius", rounded_down(largest)), ("gear.root_radius", None)]
        raise Refusal("gear.root_radius", cause, changes)
    radius = rounded_down(largest) if given is None else given
    roller, mate = (
        replace(wheel, fillet_end=_fillet_end(wheel, radius, end, marks, gap))
        for (wheel, _, marks), end in zip(wheels, deepest, strict=True)
    )
    return roller, mate, radius


def _moved(radius: float, marks: Sequence[float], gap: float, way: int) -> float:
    """The first radius from here, outwards (1) or inwards (-1), that is a gap from all marks."""
    for mark in sorted(marks, reverse=way < 0):
        if abs(radius - mark) < gap * (1 - 1e-9):
            radius = mark + way * gap
    return radius


def _clear_of(wheel: Gear, edges: Sequence[float], gap: float, reach: float) -> Gear:
    """An outer wheel whose root, tip and start of the involute are a gap from a thread's edges."""
    involute, root, tip = wheel.flank.pieces[-1], wheel.root_radius, wheel.tip_radius
    raised = _moved(root, edges, gap, 1)
    allowed = raised - root <= (1 - KEPT_CLEARANCE) * (reach - root)
    root = raised if allowed else _moved(root, edges, gap, -1)
    start = _moved(involute.low, [root, *edges], gap, 1) if involute.low > root else root
    end = wheel.flank.high
    if end == tip:  # Otherwise the thread forms the tips.
        end = tip = _moved(tip, edges, gap, -1)
    if end - start < gap or (root, start, tip) == (
        wheel.root_radius,
        involute.low,
        wheel.tip_radius,
    ):
        return wheel
    pieces = [involute.between(start, end)]
    if start > root:
        level = float(involute.value(np.asarray(start)))
        pieces.insert(0, Segment.line((root, level), (start, level)))
    return Gear(wheel.teeth, Flank(tuple(pieces)), tip, root)


def _longest_fillet(wheel: Gear, reach: float) -> float:
    """Where the largest fillet ends: under the mate's tips, or where it meets its neighbour."""
    root = wheel.root_radius
    end = root + CLEARANCE_SHARE * (reach - root)
    return end if wheel.floor_with(end) >= 0 else float(find_root(wheel.floor_with, root, end))


def _fillet_end(
    wheel: Gear, radius: float, furthest: float, edges: Sequence[float], gap: float
) -> float | None:
    """For the fillet nearest this radius that leaves no sliver; None if it would be one."""
    if radius == 0:
        return None
    root, way = wheel.root_radius, -1 if wheel.internal else 1
    end = furthest
    if wheel.fillet_to(furthest)[0] > radius:
        end = float(find_root(lambda at: wheel.fillet_to(at)[0] - radius, root, furthest))
    joints = [piece.low for piece in wheel.flank.pieces[1:]]
    marks = [*edges, *joints]
    # The floor is none at all, or so wide that a seam through its middle leaves no sliver.
    if wheel.floor_with(end) < 2 * gap:
        if abs(wheel.floor_with(furthest)) < 1e-9 and _moved(furthest, marks, gap, way) == furthest:
            return furthest
        if wheel.floor_with(root) <= 2 * gap:
            return None
        end = float(find_root(lambda at: wheel.floor_with(at) - 2 * gap, root, end))
    # It ends a gap from every edge, or right where the involute starts.
    ends = [_moved(end, marks, gap, -way), *(joint for joint in joints if joint <= end)]
    end = way * max(way * each for each in ends)
    length = math.sqrt(2 * abs(float(wheel.fillet_to(end)[0]) * (end - root)))
    return end if way * (end - root) > 0 and length >= gap else None

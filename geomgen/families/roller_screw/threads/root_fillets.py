"""The radius of the fillets in the roots of a screw's and a nut's thread.

A fillet ends below the circle that the rollers' tips sweep, so it cannot touch them.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from geomgen.geometry.fillets import fillet_spread, root_angle, root_piece
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.slivers import least_feature
from geomgen.spec.refusal import Refusal
from geomgen.spec.rounding import rounded_down

CLEARANCE_SHARE = 0.9
"""Of the clearance under a mate's tip: as high as a fillet may reach."""


@dataclass(frozen=True)
class _Radii:
    """The fillet radii that matter in one root."""

    smallest: float
    """Below this the fillet would be a sliver."""
    with_flat: float
    """The largest that leaves a flat which is no sliver."""
    round: float
    """Both fillets meet, and no flat is left."""
    clear: float
    """The largest that stays below the rollers' tips, and within the flank's first piece."""

    @property
    def largest(self) -> float:
        return min(self.round, self.clear)

    def without_sliver(self, radius: float) -> float:
        if radius <= self.with_flat:
            return radius
        return self.round if self.round <= self.clear else max(self.with_flat, 0.0)


def _radii(thread: Thread, clearance: float) -> _Radii | None:
    """None for a root that is round or sharp already, or too tight for a fillet."""
    thread = thread.filleted
    pieces = [root_piece(flank, thread.internal) for flank in thread.flanks.values()]
    if not all(piece.straight for piece in pieces):
        return None
    least = least_feature(thread.pitch)
    angles = [root_angle(flank, thread.internal) for flank in thread.flanks.values()]
    flat = thread.pitch - float(thread.thickness(thread.root_radius))
    spread = sum(map(fillet_spread, angles))
    clear = min(
        min(CLEARANCE_SHARE * clearance, piece.high - piece.low - least * math.cos(angle))
        / (1 - math.sin(angle))
        for piece, angle in zip(pieces, angles, strict=True)
    )
    radii = _Radii(
        least / (math.pi / 2 - max(angles)), (flat - least) / spread, flat / spread, clear
    )
    return radii if radii.without_sliver(radii.largest) >= 1.01 * radii.smallest else None


def with_root_fillets(
    threads: dict[str, Thread], reaches: dict[str, float], given: float | None, most: float
) -> dict[str, Thread]:
    """Fillets of one radius in the threads that `reaches` names, with the radius that the rollers'
    tips reach in each. By default it is as large as fits, up to `most`."""
    rooms = {
        name: radii
        for name, reach in reaches.items()
        if (radii := _radii(threads[name], abs(reach - threads[name].root_radius)))
    }
    largest = min((radii.largest for radii in rooms.values()), default=0.0)
    if given is not None and given > largest * (1 + 1e-9):
        cause = (
            f"a fillet of {given:g} mm has no room in the thread's root, under the rollers' tips"
        )
        changes = [("thread.root_radius", rounded_down(largest)), ("thread.root_radius", None)]
        raise Refusal("thread.root_radius", cause, changes)
    radius = rounded_down(min(largest, most) if given is None else given)
    for radii in sorted(rooms.values(), key=lambda radii: -radii.with_flat):
        if radii.without_sliver(radius) < radius:
            radius = rounded_down(radii.without_sliver(radius))
    # A radius that is asked for is made, however small.
    least = 0.0 if given else max((radii.smallest for radii in rooms.values()), default=0.0)
    if radius <= least:
        return threads
    return threads | {
        name: replace(threads[name], fillet=radii.without_sliver(radius))
        for name, radii in rooms.items()
    }


def fillet_radius(threads: Iterable[Thread]) -> float:
    """The `thread.root_radius` that gives these threads again."""
    return rounded_down(min((thread.fillet for thread in threads if thread.fillet), default=0.0))

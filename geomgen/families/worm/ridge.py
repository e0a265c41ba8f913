"""A thread as it is built: flanks with their root fillets, and the places where they end.

The ends of the worm cut each thread at a slant, so it would run out to a knife edge. A blunt one
is milled off, in an axial plane, from where half of its tip is left.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.root_fillet import RootFillet
from geomgen.geometry.transforms import Array
from geomgen.model.bulk import Bulk


class Slope(Protocol):
    """A smooth stretch of the thread's side; `across` runs from 0 to 1 towards the root."""

    def place(self, side: int, angle: ArrayLike, across: ArrayLike) -> tuple[Array, Array]:
        """Distance, and swing from the middle of the worm, at φ1."""

    def end_angle(self, side: int, end: int, across: ArrayLike) -> Array:
        """The φ1 at which its point reaches the lower (-1) or upper (+1) end."""


@dataclass(frozen=True)
class Flank:
    thread: WormThread
    foot: float
    """The distance down to which it reaches."""

    @cached_property
    def _shortened(self) -> WormThread:
        return (
            self.thread if self.foot == self.thread.root else replace(self.thread, root=self.foot)
        )

    def place(self, side: int, angle: ArrayLike, across: ArrayLike) -> tuple[Array, Array]:
        thread, distance = self.thread, self._shortened.flank_distance(across)
        swing = thread.ratio * np.asarray(angle) + thread.flank(side, angle, distance)
        return np.broadcast_to(distance, swing.shape), swing

    def end_angle(self, side: int, end: int, across: ArrayLike) -> Array:
        thread, distance = self.thread, self._shortened.flank_distance(across)
        return thread.angle_at(side, distance, end * thread.end_swing(distance))


@dataclass(frozen=True)
class Ridge:
    thread: WormThread
    fillet_radius: float = 0.0
    blunt: bool = False

    @cached_property
    def slopes(self) -> tuple[Slope, ...]:
        """From the tip to the root."""
        if not self.fillet_radius:
            return (Flank(self.thread, self.thread.root),)
        fillet = RootFillet(self.thread, self.fillet_radius)
        return Flank(self.thread, fillet.top), fillet

    @cached_property
    def last_angle(self) -> float:
        """The φ1 at which the middle of the tip reaches the upper end."""
        return float(np.mean([self.thread.end_angle(side, 1, 0.0) for side in (-1, 1)]))

    @property
    def conical(self) -> bool:
        """Whether the thread ends on two cones, and not in the planes of its shoulders."""
        return isinstance(self.thread, GloboidThread) and not self.thread.plain_ends

    def milled(self, side: int, end: int) -> bool:
        """Whether this side stops short of this end: the one that faces away from it does."""
        return self.blunt and side != end

    def limit(self, slope: Slope, side: int, end: int, across: ArrayLike) -> Array:
        """The φ1 at which a point of the thread's side stops."""
        if self.milled(side, end):
            return np.full(np.shape(across), end * self.last_angle)
        return slope.end_angle(side, end, across)

    def point(self, angle: ArrayLike, distance: ArrayLike, swing: ArrayLike) -> Array:
        """Points (..., 3) in the axial section at φ1; `swing` counts from the worm's middle."""
        return self.thread.point(angle, distance, swing - self.thread.ratio * np.asarray(angle))

    def bulk(self, count: int = 5) -> Bulk:
        """Of core and thread between the ends, by Gauss's rule on about `count` points each way.

        The divergence theorem leaves only the thread's sides and ends to integrate over, and the
        lower side adds as much as the upper one.
        """
        thread, powers = self.thread, np.array([1, 3])
        across, across_weights = _gauss(count)
        along, along_weights = _gauss(2 * count)
        shares, share_weights = _gauss(min(count, 8))

        def up_to(distance: Array, swing: Array) -> Array:
            """The integrals of the radius's powers along a level, from the middle of the worm."""
            radius, _ = thread.section(distance[..., None], swing[..., None] * shares)
            means = share_weights @ radius[..., None] ** powers
            return (thread.swing_radius(distance) * swing)[..., None] * means

        radius, _ = thread.section(thread.root, thread.half_wrap * along)
        ahead = thread.section(thread.root, thread.half_wrap * (along + _STEP))[1]
        behind = thread.section(thread.root, thread.half_wrap * (along - _STEP))[1]
        climb = along_weights * (ahead - behind) / (2 * _STEP)
        total = 2 * math.tau * climb @ (radius[:, None] ** (powers + 1) / (powers + 1))
        near = across + np.array([[0.0], [_STEP], [-_STEP]])
        for slope in self.slopes:
            low, high = (self.limit(slope, 1, end, near) for end in (-1, 1))
            angles = low[0] + along[:, None, None] * (high[0] - low[0])
            distance, swing = slope.place(1, angles, near)
            area = (distance[:, 1] - distance[:, 2]) / (2 * _STEP) * (high[0] - low[0])
            area = area * along_weights[:, None] * across_weights
            added = np.tensordot(area, up_to(distance[:, 0], swing[:, 0]), 2)
            for end, angle in ((-1, low), (1, high)):
                distance, swing = slope.place(1, angle, near)
                area = (distance[1] - distance[2]) / (2 * _STEP) * across_weights
                added += area * (self.last_angle - end * angle[0]) @ up_to(distance[0], swing[0])
            total += 2 * thread.starts * added
        return Bulk(*total.tolist())


_STEP = 1e-4
"""For central differences, in parameters that run from 0 to 1."""


def _gauss(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2

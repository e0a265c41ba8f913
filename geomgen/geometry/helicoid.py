"""A thread: two helicoids z = ±f(r) + rise·θ, with a ridge centred on +X at z = 0."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geomgen.geometry.fillets import thread_fillet
from geomgen.geometry.profiles import Flank
from geomgen.geometry.short_pieces import without_short_pieces
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.transforms import Array, cylindrical, stack


@dataclass(frozen=True, eq=False)
class Thread:
    pitch: float
    starts: int
    """Positive for a right hand, negative for a left hand, 0 for rings."""
    pitch_radius: float
    upper: Flank
    """How far the ridge reaches towards +Z."""
    lower: Flank
    """How far it reaches towards -Z; the same object when the profile is symmetric."""
    internal: bool = False
    fillet: float = 0.0
    """The radius of the root fillets. They do no work, so the flanks leave them out."""

    @cached_property
    def filleted(self) -> "Thread":
        """The thread as it is made: with its fillets, and no piece too short to be a face."""
        sides, least = (1,) if self.symmetric else (1, -1), least_feature(self.pitch)
        flanks = {side: without_short_pieces(self.flanks[side], least) for side in sides}
        if self.fillet:
            flanks = {s: thread_fillet(flanks[s], self.fillet, self.internal) for s in sides}
        return replace(self.with_flanks(flanks), fillet=0.0)

    @property
    def flanks(self) -> dict[int, Flank]:
        """By the direction along Z that each faces."""
        return {1: self.upper, -1: self.lower}

    @property
    def symmetric(self) -> bool:
        return self.upper is self.lower

    @property
    def rise(self) -> float:
        """Millimetres per radian."""
        return self.starts * self.pitch / math.tau

    @property
    def lead_angle(self) -> float:
        """At the pitch radius, in radians, with the sign of the hand."""
        return math.atan(self.rise / self.pitch_radius)

    @property
    def tip_radius(self) -> float:
        return self.upper.low if self.internal else self.upper.high

    @property
    def root_radius(self) -> float:
        return self.upper.high if self.internal else self.upper.low

    @property
    def depth(self) -> float:
        return self.upper.high - self.upper.low

    def thickness(self, radius: ArrayLike) -> Array:
        """Of the ridge, along the axis."""
        return self.upper.half_thickness(radius) + self.lower.half_thickness(radius)

    def with_flanks(self, flanks: dict[int, Flank]) -> "Thread":
        """Without a lower flank, the profile is symmetric."""
        return replace(self, upper=flanks[1], lower=flanks.get(-1, flanks[1]))

    def ridge_at(
        self, radius: Array, angle: Array, height: Array
    ) -> tuple[NDArray[np.int_], NDArray[np.bool_]]:
        """The number of the ridge at or below each point, and whether the point lies in it.

        For radii between root and tip. The middle of ridge j is at z = rise·θ + j·pitch.
        """
        below = self.lower.half_thickness(radius)
        above = below if self.symmetric else self.upper.half_thickness(radius)
        number, within = np.divmod(height - self.rise * angle + below, self.pitch)
        return number.astype(int), within < below + above

    def flank_points(self, side: int, radius: ArrayLike, angle: ArrayLike) -> Array:
        """Points (..., 3) on one flank of the ridge through +X."""
        height = side * self.flanks[side].half_thickness(radius) + np.multiply(self.rise, angle)
        return cylindrical(radius, angle, height)

    def section(self, ridges: ArrayLike = (0,)) -> Array:
        """The axial profile (n, 2) as (z, radius), over ridges counted from the one at z = 0."""
        way = -1 if self.internal else 1
        rising, falling = self.lower.radii()[::way], self.upper.radii()[::-way]
        heights = np.r_[-self.lower.half_thickness(rising), self.upper.half_thickness(falling)]
        offsets = np.asarray(ridges)[:, None] * self.pitch
        return stack(heights + offsets, np.r_[rising, falling]).reshape(-1, 2)

"""What any hob leaves of a wheel's blank.

A circle of the wheel is placed by its `radius` and its `offset` from the mid-plane. As one of its
points passes the hob at the `height` z along the worm's axis, the hob's upper flank stands at one
angle of the wheel; the largest such angle, over all heights at which the circle is within the hob,
is the flank of the tooth space. Where that largest angle is stationary, the flank is a true
envelope. Elsewhere an edge of the hob has cut it: that of its tip leaves the fillet.

Everything here is for the upper flank and a right-hand hob. The other flank follows by a half turn
about the line of centres, and a left-hand wheel by a mirror in the mid-plane.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import WormThread
from geomgen.geometry.roots import find_root
from geomgen.geometry.transforms import Array

_STATIONS = (1 - np.cos(np.linspace(0, np.pi, 13))) / 2
"""Densest at the ends, where an envelope is about to give way to an edge."""


@dataclass(frozen=True)
class Envelope(ABC):
    hob: WormThread
    center_distance: float
    """Of worm and wheel; an oversize hob stands further out."""
    clearance: float

    creased: ClassVar[bool] = False
    """Whether the flank has a crease in the mid-plane, which the worm touches at every angle."""

    @abstractmethod
    def passing_angle(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        """The angle, from the middle of the tooth space, that the hob cuts to at this height."""

    @abstractmethod
    def slope(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        """Has the sign of the derivative of `passing_angle` along the hob."""

    @abstractmethod
    def flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """The flank's angle, whichever part of the hob cuts it."""

    @abstractmethod
    def flank_start(self, offset: Array) -> Array:
        """The radius at which the fillet gives way to the flank; infinite if it never does."""

    @abstractmethod
    def middle(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """About the middle of the tooth space; unlike the flanks, it is smooth throughout."""

    @abstractmethod
    def root(self, offset: ArrayLike) -> Array:
        """Radius of the root."""

    @abstractmethod
    def throat(self, offset: ArrayLike) -> Array:
        """Largest radius that clears the worm's root."""

    @abstractmethod
    def reach(self, radius: float) -> float:
        """How far from the worm's axis a circle of the mid-plane passes the cutting part."""

    @abstractmethod
    def usual_width(self, widest: float) -> float:
        """Of the wheel, if its teeth are sound up to the offset `widest`."""

    @abstractmethod
    def touching(self, position: Array, half_width: float, top: float) -> list[Array]:
        """Where the hob may touch the tooth spaces at these angles (n, 1) from the line of centres.

        Each line is (radius, offset, height), as (3, n, points), with NaN where it has no point.
        """

    def stepped_flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """`flank` with the ledges that a hob may leave at its foot."""
        return self.flank(radius, offset)

    def undercut(self, offset: Array) -> Array:
        """How far, in millimetres, the hob's tip reaches past the end of the envelope."""
        return np.zeros(offset.shape)

    def throat_offset(self, radius: float) -> float:
        """The inverse of `throat`, for a radius that it reaches."""
        return math.sqrt(self.reach(self.hob.root - self.clearance) ** 2 - self.reach(radius) ** 2)

    def thickness(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """Of a tooth, along the wheel's circle."""
        radius, offset = np.broadcast_arrays(radius, offset)
        space = self.flank(radius, np.array([offset, -offset])).sum(0)
        return radius * (self.hob.angular_pitch - space)

    def deepest_cut(self, radius: Array, offset: Array, low: Array, high: Array) -> Array:
        """The largest passing angle between two heights; all arguments are (n,)."""
        circle = radius[:, None], offset[:, None]
        heights = low[:, None] + (high - low)[:, None] * _STATIONS
        deepest = self.passing_angle(*circle, heights[:, [0, -1]]).max(axis=1)
        slopes = self.slope(*circle, heights)
        rows, before = np.nonzero((slopes[:, :-1] > 0) & (slopes[:, 1:] <= 0))
        if len(rows):
            radius, offset, around = radius[rows], offset[rows], (rows, [before, before + 1])
            peaks = find_root(
                lambda height: self.slope(radius, offset, height),
                heights[rows, before],
                heights[rows, before + 1],
                values=slopes[around],
                precision=1e-5,  # the angle is stationary, so its error is the square of this
            )
            np.maximum.at(deepest, rows, self.passing_angle(radius, offset, peaks))
        return deepest

"""What a hob leaves of a wheel's blank.

A circle of the wheel is placed by its `radius` and its `offset` from the mid-plane. As one of its
points passes the hob at the `height` z along the hob's axis, the hob's upper flank stands at one
angle of the wheel; the largest such angle over the hob's length is the flank of the tooth space.
Everything here is for that flank and a right-hand hob. The other flank follows by a half turn
about the line of centres, and a left-hand wheel by a mirror in the mid-plane.

At a negative offset the largest angle is always that at the hob's lower end. At a positive one it
lies inside the hob, on a true envelope, until it too reaches the end, at the zone border. Next to
the root, which the hob's ends cut, its middle does not reach deep enough for the true envelope:
there the edge of its tip leaves a fillet.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.straight import StraightThread
from geomgen.geometry.transforms import Array


def find_root(
    function: Callable[[Array], Array], positive: ArrayLike, negative: ArrayLike
) -> Array:
    """Element-wise zero between where a function is positive and where it is not.

    scipy has this too, but a report must not wait for its import.
    """
    first, last = np.broadcast_arrays(np.asarray(positive, float), np.asarray(negative, float))
    at_first, at_last = function(first), function(last)
    for step in range(14):
        if step < 5:
            guess = (first + last) / 2
        else:
            rise = np.where(at_first == at_last, 1.0, at_first - at_last)
            guess = last + (first - last) * np.clip(-at_last / rise, 0.0, 1.0)
        value = function(guess)
        crossed = (value > 0) != (at_last > 0)
        # Anderson and Björck's scaling keeps an end that stays put from slowing the secant.
        scale: Array | float = 1.0
        if step >= 5:
            shrink = 1 - value / np.where(at_last == 0, 1.0, at_last)
            scale = np.where(shrink > 0, shrink, 0.5)
        first = np.where(crossed, last, first)
        at_first = np.where(crossed, at_last, at_first * scale)
        last, at_last = guess, value
    return last


@dataclass(frozen=True)
class Envelope:
    hob: StraightThread
    clearance: float

    def passing_angle(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        """The angle, from the middle of the tooth space, that the hob cuts to at this height."""
        hob = self.hob
        from_axis = hob.center_distance - np.sqrt(np.square(radius) - np.square(height))
        from_centre = hob.center_distance - np.hypot(from_axis, offset)
        return (
            np.arcsin(np.divide(height, radius))
            - np.arctan2(height, from_centre)
            + hob.ratio * np.arctan2(offset, from_axis)
            + hob.half_width(np.hypot(from_centre, height))
        )

    def slope(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        """The derivative of `passing_angle` along the hob, over the offset, which divides it."""
        hob, height = self.hob, np.asarray(height)
        from_axis = hob.center_distance - np.sqrt(np.square(radius) - height**2)
        hob_radius = np.hypot(from_axis, offset)
        from_centre = hob.center_distance - hob_radius
        squared = from_centre**2 + height**2
        lean = hob.base_radius / np.sqrt(squared - hob.base_radius**2)
        bend = height * (height + hob.center_distance * lean) - from_centre * hob_radius
        spread = offset / (hob_radius + from_axis) / squared
        return spread * bend - hob.ratio * height / hob_radius

    def cutting_height(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """Where an endless hob touches the flank, for an offset that is not negative."""
        radius, offset = np.broadcast_arrays(radius, offset)
        return find_root(
            lambda height: self.slope(radius, offset, height), -0.9 * radius, 0.0 * radius
        )

    def enveloped(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """The flank's angle in the zone of the true envelope."""
        return self.passing_angle(radius, offset, self.cutting_height(radius, offset))

    def end_cut(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """The flank's angle in the zones that the hob's end edge cuts."""
        return self.passing_angle(radius, offset, -self.hob.half_length)

    def inside(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """At a positive offset: above zero in the true envelope, and zero on its border."""
        return self.slope(radius, offset, -self.hob.half_length)

    def flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """The flank's angle in whichever zone holds the point."""
        radius, offset = np.broadcast_arrays(radius, offset)
        angle = np.array(self.end_cut(radius, offset))
        enveloped = (offset > 0) & (self.inside(radius, offset) > 0)
        radius, offset = radius[enveloped], offset[enveloped]
        height = np.minimum(self.cutting_height(radius, offset), self._tip_height(radius, offset))
        angle[enveloped] = self.passing_angle(radius, offset, height)
        return angle

    def _tip_height(self, radius: Array, offset: Array) -> Array:
        """Above this height, up to the middle of the hob, a circle passes over the hob's tip."""
        distance = self.hob.center_distance
        beyond = np.maximum(radius**2 + offset**2 - self.hob.tip**2, 1e-30) / (2 * distance)
        from_axis = np.minimum((offset**2 - beyond**2) / (2 * beyond), distance)
        height = np.sqrt(np.maximum(radius**2 - (distance - from_axis) ** 2, 0.0))
        return -np.minimum(height, self.hob.half_length)

    def tip_radius(self, offset: ArrayLike, height: ArrayLike) -> Array:
        """The circle that the hob's tip touches at this height."""
        return self._trace(self.hob.tip, offset, height)

    def fillet_height(self, offset: ArrayLike) -> Array:
        """Where on the hob the true envelope reaches its tip, at a positive offset."""
        offset = np.asarray(offset, float)
        return find_root(
            lambda height: self.slope(self.tip_radius(offset, height), offset, height),
            np.full(offset.shape, -0.9 * self.hob.tip),
            0.0,
        )

    def thickness(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """Of a tooth, along the wheel's circle."""
        radius, offset = np.broadcast_arrays(radius, offset)
        space = self.flank(radius, np.array([offset, -offset])).sum(0)
        return radius * (self.hob.angular_pitch - space)

    def middle(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """About the middle of the tooth space; unlike the flanks, it is smooth throughout."""
        offset = np.asarray(offset)
        return (self.end_cut(radius, offset) - self.end_cut(radius, -offset)) / 2

    def root(self, offset: ArrayLike) -> Array:
        """Radius of the root: off the mid-plane, the hob's tip reaches deepest at its ends."""
        return self.tip_radius(offset, self.hob.half_length)

    def ridge_offset(self, widest: float) -> float:
        """Where the tracks of the hob's two ends part, so that its tip leaves a ridge between."""
        width = 2 * self.hob.half_width(self.hob.tip)

        def overlap(offset: Array) -> Array:
            root = self.root(offset)
            return width - self.end_cut(root, offset) + self.middle(root, offset)

        return widest if overlap(np.array(widest)) > 0 else float(find_root(overlap, 0.0, widest))

    def throat(self, offset: ArrayLike) -> Array:
        """Largest radius that clears the worm's root, which comes closest at its ends too."""
        return self._trace(self.hob.root - self.clearance, offset, self.hob.half_length)

    def throat_offset(self, radius: float) -> float:
        """The inverse of `throat`, for a radius that it reaches."""
        from_axis = self.hob.end_radius(radius)
        return math.sqrt(self.hob.end_radius(self.hob.root - self.clearance) ** 2 - from_axis**2)

    def _trace(self, distance: float, offset: ArrayLike, height: ArrayLike) -> Array:
        """The wheel's circle through the hob's circle at this distance and height."""
        centre = self.hob.center_distance
        hob_radius = centre - np.sqrt(distance**2 - np.square(height))
        from_axis = np.sqrt(np.maximum(hob_radius**2 - np.square(offset), 0.0))
        return np.hypot(centre - from_axis, height)

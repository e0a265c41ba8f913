"""The envelope of a straight globoid hob.

In the mid-plane the whole hob cuts the same line, its own profile, and the flank has a crease. At a
negative offset the largest angle is always that at the hob's lower end. At a positive one it lies
inside the hob, on a true envelope, until it too reaches the end, at the zone border. Next to the
root the hob's middle does not reach deep enough for that envelope, and its tip leaves a fillet.
"""

from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.wheel.envelopes.globoid import GloboidEnvelope
from geomgen.geometry.roots import find_root
from geomgen.geometry.transforms import Array


@dataclass(frozen=True)
class StraightEnvelope(GloboidEnvelope):
    hob: StraightThread

    creased: ClassVar[bool] = True

    def passing_angle(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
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

    def inside(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """At a positive offset: above zero in the true envelope, and zero on its border."""
        return self.slope(radius, offset, -self.hob.half_length)

    def flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        radius, offset = np.broadcast_arrays(radius, offset)
        angle = np.array(self.end_cut(radius, offset))
        enveloped = (offset > 0) & (self.inside(radius, offset) > 0)
        radius, offset = radius[enveloped], offset[enveloped]
        height = np.minimum(self.cutting_height(radius, offset), -self.tip_height(radius, offset))
        angle[enveloped] = self.passing_angle(radius, offset, height)
        return angle

    def fillet_height(self, offset: ArrayLike) -> Array:
        """Where on the hob the true envelope reaches its tip, at a positive offset."""
        offset = np.asarray(offset, float)
        return find_root(
            lambda height: self.slope(self.tip_radius(offset, height), offset, height),
            np.full(offset.shape, -0.9 * self.hob.tip),
            0.0,
        )

    def flank_start(self, offset: Array) -> Array:
        heights = np.maximum(self.fillet_height(offset), -self.hob.half_length)
        return self.tip_radius(offset, heights)

    def touching(self, position: Array, half_width: float, top: float) -> list[Array]:
        """A straight line in the mid-plane, and on one half of the hob a second, curved one."""
        radius = np.linspace(self.hob.tip + self.clearance, top, 97) + 0 * position

        position = position + 0 * radius

        def height_at(offset: Array, which: Any = ...) -> Array:
            circle, space = radius[which], position[which]
            height = circle * np.sin(space)
            for _ in range(4):  # on a contact line the passing angle is stationary, so few steps do
                height = circle * np.sin(space + self.passing_angle(circle, offset, height))
            return height

        def slope(offset: Array, which: Any = ...) -> Array:
            return self.slope(radius[which], offset, height_at(offset, which))

        middle, edge = 0 * radius, half_width + 0 * radius
        crossing = (slope(middle) > 0) & (slope(edge) < 0)
        curved = np.full(radius.shape, np.nan)
        curved[crossing] = find_root(
            lambda offset: slope(offset, crossing), middle[crossing], edge[crossing]
        )
        return [np.array([radius, offset, height_at(offset)]) for offset in (middle, curved)]

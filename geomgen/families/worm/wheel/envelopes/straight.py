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
from geomgen.families.worm.wheel.envelopes.globoid import Field, GloboidEnvelope, Zone
from geomgen.geometry.roots import find_root, rising_root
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
        return rising_root(
            lambda height: -self.slope(radius, offset, height), -0.9 * radius, 0.0 * radius, 1e-4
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
        return rising_root(
            lambda height: -self.slope(self.tip_radius(offset, height), offset, height),
            np.full(offset.shape, -0.9 * self.hob.tip),
            np.zeros(offset.shape),
        )

    def zone_at(self, radius: Array, offset: Array) -> Array:
        beyond = np.where(self.inside(radius, offset) > 0, Zone.CURVED, Zone.CORNER)
        return np.where(offset > 0, beyond, Zone.LOWER_END)

    def zone_angle(self, zone: Zone, radius: Array, offset: Array) -> Array:
        if zone == Zone.CURVED:
            return self.enveloped(radius, np.maximum(offset, 0.0))
        return self.end_cut(radius, offset)

    def border(self, first: Zone, second: Zone) -> Field:
        return (lambda _, offset: offset) if Zone.LOWER_END in (first, second) else self.inside

    def usual_width(self, widest: float) -> float:
        """The worm's root diameter, or less where the root would get a ridge."""
        return min(self.root_diameter, 2 * self.ridge_offset(0.95 * widest))

    def ridge_offset(self, widest: float) -> float:
        """Where the tracks of the hob's two ends part, so that its tip leaves a ridge between."""
        width = 2 * self.hob.half_width(self.hob.tip)

        def overlap(offset: Array) -> Array:
            root = self.root(offset)
            return width - self.end_cut(root, offset) + self.middle(root, offset)

        return widest if overlap(np.array(widest)) > 0 else float(find_root(overlap, 0.0, widest))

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
        crossing = slope(middle) > 0
        crossing[crossing] = slope(edge[crossing], crossing.copy()) < 0
        curved = np.full(radius.shape, np.nan)
        curved[crossing] = find_root(
            lambda offset: slope(offset, crossing), middle[crossing], edge[crossing], precision=1e-6
        )
        return [np.array([radius, offset, height_at(offset)]) for offset in (middle, curved)]

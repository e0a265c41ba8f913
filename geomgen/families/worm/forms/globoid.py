"""What the globoid forms share: tip and root are arcs about the wheel's centre."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import WormThread
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class GloboidThread(WormThread):
    wrap_angle: float
    pressure_angle: float
    """Of the straight line that makes the upper flank, against the line of centres, at φ1 = 0."""
    base_radius: float
    """Of the circle about the wheel's centre that this line is tangent to."""

    @property
    def half_length(self) -> float:
        return self.root * math.sin(self.wrap_angle / 2)

    @property
    def half_wrap(self) -> float:
        return self.wrap_angle / 2

    def section(self, distance: ArrayLike, swing: ArrayLike) -> tuple[Array, Array]:
        distance, swing = np.asarray(distance, float), np.asarray(swing, float)
        return self.center_distance - distance * np.cos(swing), distance * np.sin(swing)

    def place(self, radius: ArrayLike, z: ArrayLike) -> tuple[Array, Array]:
        from_centre = self.center_distance - np.asarray(radius)
        return np.hypot(from_centre, z), np.arctan2(z, from_centre)

    def swing_radius(self, distance: ArrayLike) -> Array:
        return np.asarray(distance, float)

    def end_swing(self, distance: ArrayLike) -> Array:
        if self.plain_ends:
            return np.arcsin(self.half_length / np.asarray(distance))
        return np.full(np.shape(distance), self.wrap_angle / 2)

    def end_radius(self, distance: float) -> float:
        """Radius about the worm's axis at which an end plane has this distance."""
        return self.center_distance - math.sqrt(distance**2 - self.half_length**2)

    def _sag(self, z: Array) -> Array:
        return z

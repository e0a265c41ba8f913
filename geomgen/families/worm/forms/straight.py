"""Hindley's globoid thread: a straight axial profile, swept by M1·M12·M2·M21."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.forms.interface import FLANKS, STRIPS, Strip
from geomgen.geometry.transforms import Array, rotation_x, rotation_z, stack, translation

__all__ = ["FLANKS", "STRIPS", "StraightThread", "Strip"]


@dataclass(frozen=True, kw_only=True)
class StraightThread(GloboidThread):
    def half_width(self, distance: ArrayLike) -> Array:
        lean = np.arcsin(self.base_radius / np.asarray(distance))
        return self.pressure_angle - lean - self.thinning

    def flank_distance(self, across: ArrayLike) -> Array:
        """Evenly along the straight line."""
        near, far = (math.sqrt(end**2 - self.base_radius**2) for end in (self.tip, self.root))
        return np.hypot(self.base_radius, near + np.asarray(across, float) * (far - near))

    def chain(self, angle: ArrayLike) -> Array:
        """M1·M12·M2·M21 for the thread angles φ1: matrices (..., 4, 4)."""
        angle = np.asarray(angle, float)
        to_wheel = translation(y=self.center_distance)
        to_worm = translation(y=-self.center_distance)
        return rotation_z(self.hand * angle) @ to_worm @ rotation_x(self.ratio * angle) @ to_wheel

    def point(self, angle: ArrayLike, distance: ArrayLike, swing: ArrayLike) -> Array:
        distance, swing = np.asarray(distance, float), np.asarray(swing, float)
        y, z = distance * np.cos(swing) - self.center_distance, distance * np.sin(swing)
        return (self.chain(angle) @ stack(0.0, y, z, 1.0)[..., None])[..., :3, 0]

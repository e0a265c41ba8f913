"""Hindley's globoid thread: a straight axial profile, swept by M1·M12·M2·M21.

`WormThread.point` is that chain of matrices multiplied out.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.forms.interface import FLANKS, STRIPS, Strip
from geomgen.geometry.transforms import Array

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

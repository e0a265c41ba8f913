"""ZA: straight in the axial section, as a lathe tool set on the axis cuts it."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class ZAThread(CylindricalThread):
    def taper(self, radius: Array) -> Array:
        return (self.pitch_radius - radius) * math.tan(self.pressure_angle)

    def slope(self, radius: Array) -> Array:
        return np.full(np.shape(radius), -math.tan(self.pressure_angle))

    def _pressure_angle_for(self, lead_angle: float) -> float:
        return math.atan(math.tan(self.normal_pressure_angle) / math.cos(lead_angle))

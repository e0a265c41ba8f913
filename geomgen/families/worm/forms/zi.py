"""ZI: the involute helicoid, which is a helical gear with very few teeth."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class ZIThread(CylindricalThread):
    @cached_property
    def base_radius(self) -> float:
        base_lead_angle = math.acos(math.cos(self.lead_angle) * math.cos(self.pressure_angle))
        return self.rise / math.tan(base_lead_angle)

    @property
    def lowest_radius(self) -> float:
        return self.base_radius

    def _roll(self, radius: Array) -> Array:
        """The angle through which the involute's string has unwound."""
        return np.sqrt(np.maximum((radius / self.base_radius) ** 2 - 1, 0.0))

    def taper(self, radius: Array) -> Array:
        here, at_pitch = self._roll(radius), self._roll(np.asarray(self.pitch_radius))
        return self.rise * (at_pitch - np.arctan(at_pitch) - here + np.arctan(here))

    def slope(self, radius: Array) -> Array:
        return -self.rise * self._roll(radius) / radius

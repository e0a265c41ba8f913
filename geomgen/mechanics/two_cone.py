"""Line contact as two cones: an even load along the line, and Hertz's cylinders at each place."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.geometry.transforms import Array

FLATTENING = 1e-4
"""The deformation that defines a static rating, as a part of the curvature diameter."""
APPROACH_EXPONENT = 0.9


@dataclass(frozen=True, eq=False)
class TwoCones:
    """Loads are normal to the flank and act on one thread."""

    first: Array
    second: Array
    """Each body's curvature across the line, at places along it; concave is negative."""
    length: float
    modulus: float
    """The contact modulus E*."""

    @property
    def radii(self) -> Array:
        """The relative radius R at each place."""
        return 1 / (self.first + self.second)

    def stresses(self, load: float) -> Array:
        return np.sqrt(load * self.modulus / (math.pi * self.length * self.radii))

    def half_widths(self, load: float) -> Array:
        return np.sqrt(4 * load * self.radii / (math.pi * self.length * self.modulus))

    def load_at_stress(self, stress: float) -> float:
        return math.pi * stress**2 / self.modulus * self.length * float(self.radii.min())

    def elastic_limit(self) -> float:
        """The load that flattens the smaller curvature diameter elastically by 1/10000."""
        smaller = 1 / np.maximum(self.first, self.second)
        least = float((smaller**2 / self.radii).min())
        return math.pi * self.modulus * FLATTENING * self.length * least

    def approach(self, load: float) -> float:
        """Palmgren's empirical law; Hertz's theory gives no approach for a line."""
        return 1.36 * (load / self.modulus) ** APPROACH_EXPONENT / self.length**0.8

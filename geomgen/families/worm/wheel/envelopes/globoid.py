"""What the envelopes of all globoid hobs share.

Off the mid-plane a globoid hob reaches deepest at its ends, where it is thickest. So the ends cut
the root, and just above the root a circle meets the hob only near them:

      end │▓▓▓▓╲___________╱▓▓▓▓│ end      ▓ the heights at which the circle is within the hob
         -L  -tip_height   +tip_height  +L
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.geometry.roots import find_root
from geomgen.geometry.transforms import Array


@dataclass(frozen=True)
class GloboidEnvelope(Envelope):
    hob: GloboidThread

    def end_cut(self, radius: ArrayLike, offset: ArrayLike, end: int = -1) -> Array:
        """The flank's angle in the zones that the edge of the hob's lower or upper end cuts."""
        return self.passing_angle(radius, offset, end * self.hob.half_length)

    def tip_height(self, radius: Array, offset: Array) -> Array:
        """Within this height of the hob's middle, a circle passes over the hob's tip."""
        distance = self.hob.center_distance
        beyond = np.maximum(radius**2 + offset**2 - self.hob.tip**2, 1e-30) / (2 * distance)
        from_axis = np.minimum((offset**2 - beyond**2) / (2 * beyond), distance)
        height = np.sqrt(np.maximum(radius**2 - (distance - from_axis) ** 2, 0.0))
        return np.minimum(height, self.hob.half_length)

    def tip_radius(self, offset: ArrayLike, height: ArrayLike) -> Array:
        """The circle that the hob's tip touches at this height."""
        return self._trace(self.hob.tip, offset, height)

    def middle(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        offset = np.asarray(offset)
        return (self.end_cut(radius, offset) - self.end_cut(radius, -offset)) / 2

    def root(self, offset: ArrayLike) -> Array:
        return self.tip_radius(offset, self.hob.half_length)

    def throat(self, offset: ArrayLike) -> Array:
        """The worm's root comes closest at its ends too."""
        return self._trace(self.hob.root - self.clearance, offset, self.hob.half_length)

    def reach(self, radius: float) -> float:
        return self.hob.end_radius(radius)

    def usual_width(self, widest: float) -> float:
        """The worm's root diameter, or less where the root would get a ridge."""
        root_diameter = round(2 * (self.center_distance - self.hob.root), 10)
        return min(root_diameter, 2 * self.ridge_offset(0.95 * widest))

    def ridge_offset(self, widest: float) -> float:
        """Where the tracks of the hob's two ends part, so that its tip leaves a ridge between."""
        width = self.end_cut(self.hob.tip, 0.0) + self.end_cut(self.hob.tip, 0.0, 1)

        def overlap(offset: Array) -> Array:
            root = self.root(offset)
            return width - self.end_cut(root, offset) + self.middle(root, offset)

        return widest if overlap(np.array(widest)) > 0 else float(find_root(overlap, 0.0, widest))

    def _trace(self, distance: float, offset: ArrayLike, height: ArrayLike) -> Array:
        """The wheel's circle through the hob's circle at this distance and height."""
        centre = self.hob.center_distance
        hob_radius = centre - np.sqrt(distance**2 - np.square(height))
        from_axis = np.sqrt(np.maximum(hob_radius**2 - np.square(offset), 0.0))
        return np.hypot(centre - from_axis, height)

"""What the envelopes of all globoid hobs share.

Off the mid-plane a globoid hob reaches deepest at its ends, where it is thickest, so the ends cut
the root. Their edges also cut those zones of the flank whose envelope lies beyond the hob.
"""

from abc import abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.geometry.transforms import Array

Field = Callable[[Array, Array], Array]
"""A function of radius and offset."""


class Zone(IntEnum):
    """A part of the flank with an equation of its own."""

    LOWER_END = 0
    UPPER_END = 1
    CORNER = 2
    """Cut by the lower end too, but on the far side of a straight hob's envelope."""
    PLANE = 3
    CURVED = 4

    @property
    def at_end(self) -> bool:
        return self < Zone.PLANE


@dataclass(frozen=True)
class GloboidEnvelope(Envelope):
    hob: GloboidThread

    @abstractmethod
    def zone_at(self, radius: Array, offset: Array) -> Array:
        """The numbers of the zones, leaving the fillet aside."""

    @abstractmethod
    def zone_angle(self, zone: Zone, radius: Array, offset: Array) -> Array:
        """The angle of a zone's surface, which goes on a little past the zone."""

    @abstractmethod
    def border(self, first: Zone, second: Zone) -> Field:
        """A smooth function that is zero where two zones meet."""

    def extends_to(self, zone: Zone, radius: Array, offset: Array) -> bool:
        """Whether a zone's surface goes on as far as all these circles."""
        return True

    @property
    def root_diameter(self) -> float:
        """Of the hob, in its middle."""
        return round(2 * (self.center_distance - self.hob.root), 10)

    def end_cut(self, radius: ArrayLike, offset: ArrayLike, end: int = -1) -> Array:
        """The flank's angle in the zones that the edge of the hob's lower or upper end cuts."""
        return self.passing_angle(radius, offset, end * self.hob.half_length)

    def tip_radius(self, offset: ArrayLike, height: ArrayLike) -> Array:
        """The circle that the hob's tip touches at this height."""
        return self._trace(self.hob.tip, offset, height)

    def tip_height(self, radius: Array, offset: Array) -> Array:
        """Within this height of the hob's middle, a circle passes over the hob's tip."""
        distance = self.hob.center_distance
        beyond = np.maximum(radius**2 + offset**2 - self.hob.tip**2, 1e-30) / (2 * distance)
        from_axis = np.minimum((offset**2 - beyond**2) / (2 * beyond), distance)
        height = np.sqrt(np.maximum(radius**2 - (distance - from_axis) ** 2, 0.0))
        return np.minimum(height, self.hob.half_length)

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

    def _trace(self, distance: float, offset: ArrayLike, height: ArrayLike) -> Array:
        """The wheel's circle through the hob's circle at this distance and height."""
        centre = self.hob.center_distance
        hob_radius = centre - np.sqrt(distance**2 - np.square(height))
        from_axis = np.sqrt(np.maximum(hob_radius**2 - np.square(offset), 0.0))
        return np.hypot(centre - from_axis, height)

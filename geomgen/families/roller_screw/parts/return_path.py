"""The way of a recirculating roller through the nut, and the groove and cams that it needs.

Seen from the nut both threads stand still, so the way depends only on the angle from the groove.
Angles are in radians, and those of a right hand; a left hand is the mirror image.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.transforms import Array

GROOVE = -math.pi / 2
"""The groove's direction in the nut: opposite the slots that key the cam rings."""
RAMP = 3
"""The run of the lift for each millimetre of its height."""


@dataclass(frozen=True)
class ReturnPath:
    orbit: float
    lead: float
    """Negative for a left hand."""
    lift: float
    """By how much a roller is outside its orbit, at least, while it is pushed back."""
    clearance: float
    roller_tip: float
    roller_root: float
    """Both are radii; a roller ends flat at its root."""

    @property
    def hand(self) -> int:
        return 1 if self.lead > 0 else -1

    @property
    def return_angle(self) -> float:
        """Within this, either side of the groove, a roller is pushed back at about 1 in 2."""
        return abs(self.lead) / self.orbit

    @property
    def lift_angle(self) -> float:
        """Within this a roller is off its orbit."""
        return self.return_angle + RAMP * self.lift / self.orbit

    @property
    def reach(self) -> float:
        """The furthest that a roller gets from the middle of the nut, along the axis."""
        return abs(self.lead) * (1 - self.return_angle / math.pi) / 2

    @cached_property
    def centre(self) -> float:
        """From the axis to that of the groove, about which a lifted roller moves on an arc."""
        low, high = self.orbit, self.orbit + self.lift
        run = high * math.cos(self.return_angle) - low * math.cos(self.lift_angle)
        return (high**2 - low**2) / (2 * run)

    @cached_property
    def arc_radius(self) -> float:
        along = self.orbit * math.cos(self.lift_angle) - self.centre
        return math.hypot(along, self.orbit * math.sin(self.lift_angle))

    @property
    def greatest_lift(self) -> float:
        return self.centre + self.arc_radius - self.orbit

    @property
    def groove_radius(self) -> float:
        return self.arc_radius + self.roller_tip + self.clearance

    @property
    def groove_floor(self) -> float:
        """Its distance from the axis."""
        return self.centre + self.groove_radius

    def groove_angle(self, radius: ArrayLike) -> Array:
        """Half the angle that the groove takes of a circle about the axis."""
        radius = np.asarray(radius, float)
        cosine = (radius**2 + self.centre**2 - self.groove_radius**2) / (2 * radius * self.centre)
        return np.arccos(np.clip(cosine, -1, 1))

    def groove_area(self, radius: float) -> float:
        """Of the groove's section outside a circle about the axis."""
        half = float(self.groove_angle(radius))
        own = math.atan2(radius * math.sin(half), radius * math.cos(half) - self.centre)
        segments = [
            size**2 * (angle - math.sin(2 * angle) / 2)
            for size, angle in ((self.groove_radius, own), (radius, half))
        ]
        return segments[0] - segments[1]

    @property
    def cam_advance(self) -> float:
        """How far ahead of a roller's axis the cam meets the edge of its end face."""
        return math.asin(self.roller_root / (self.orbit + self.lift))

    @property
    def cam_slope(self) -> float:
        """Millimetres for each radian."""
        return self.reach / self.return_angle

    @property
    def cam_rise(self) -> float:
        """Short of the whole return, since the roller climbs again while still under the cam."""
        return 2 * self.reach - abs(self.lead) * self.cam_advance / math.pi

    def place(self, direction: float) -> tuple[float, float]:
        """The distance from the axis, and the height, of a roller in a direction of the nut."""
        angle = self.hand * math.remainder(direction - GROOVE, math.tau)
        radius = self.orbit
        if abs(angle) < self.lift_angle:
            aside = self.centre * math.sin(angle)
            radius = self.centre * math.cos(angle) + math.sqrt(self.arc_radius**2 - aside**2)
        if abs(angle) < self.return_angle:
            return radius, -self.cam_slope * angle
        return radius, abs(self.lead) * (angle / math.tau - math.copysign(0.5, angle))

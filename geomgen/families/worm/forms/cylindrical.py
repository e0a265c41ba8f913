"""What the cylindrical forms share: each flank is a helicoid, z = rise·φ1 ± w(radius)."""

import math
from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import WormThread
from geomgen.geometry.roots import find_root
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class CylindricalThread(WormThread):
    module: float
    """In the axial section."""
    pitch_radius: float
    pressure_angle: float
    """In the axial section for ZA, otherwise in the normal one."""
    thickness: float
    """Share of the pitch that the thread takes on the pitch cylinder, before the thinning."""
    length: float
    swivel: float = 0.0
    """How far an oversize hob is turned about the line of centres, to follow the worm's helix."""

    @abstractmethod
    def taper(self, radius: Array) -> Array:
        """w(radius) - w(pitch radius): the form itself."""

    @abstractmethod
    def slope(self, radius: Array) -> Array:
        """The derivative of w."""

    @property
    def lowest_radius(self) -> float:
        """The form has no flank inside it, so the root must lie outside."""
        return 0.0

    @property
    def rise(self) -> float:
        """Millimetres per radian."""
        return self.module * self.starts / 2

    @property
    def lead_angle(self) -> float:
        return math.atan(self.rise / self.pitch_radius)

    @property
    def normal_pressure_angle(self) -> float:
        """On the pitch cylinder."""
        slope = float(self.slope(np.asarray(self.pitch_radius)))
        return math.atan(-slope * math.cos(self.lead_angle))

    @property
    def rolling_radius(self) -> float:
        """Of the wheel."""
        return self.module * self.teeth / 2

    @property
    def tip_radius(self) -> float:
        return self.center_distance - self.tip

    @property
    def root_radius(self) -> float:
        return self.center_distance - self.root

    @property
    def half_length(self) -> float:
        return self.length / 2

    @property
    def half_wrap(self) -> float:
        return self.half_length / self.rolling_radius

    def section(self, distance: ArrayLike, swing: ArrayLike) -> tuple[Array, Array]:
        distance, swing = np.broadcast_arrays(distance, swing)
        return self.center_distance - distance, self.rolling_radius * swing

    def place(self, radius: ArrayLike, z: ArrayLike) -> tuple[Array, Array]:
        radius, z = np.broadcast_arrays(radius, z)
        return self.center_distance - radius, z / self.rolling_radius

    def swing_radius(self, distance: ArrayLike) -> Array:
        return np.full(np.shape(distance), self.rolling_radius)

    def end_swing(self, distance: ArrayLike) -> Array:
        return np.full(np.shape(distance), self.half_wrap)

    def _sag(self, z: Array) -> Array:
        return 0 * z

    def half_thickness(self, radius: ArrayLike) -> Array:
        """w: half the thread's axial thickness, after the thinning."""
        at_pitch = self.thickness * math.pi * self.module / 2 - self.thinning * self.rolling_radius
        return at_pitch + self.taper(np.asarray(radius, float))

    def half_width(self, distance: ArrayLike) -> Array:
        radius = self.center_distance - np.asarray(distance)
        return self.half_thickness(radius) / self.rolling_radius

    def flank_distance(self, across: ArrayLike) -> Array:
        """A profile ends like an involute on its base circle, so the pace slows towards there."""
        lowest = self.lowest_radius
        if not lowest:
            return super().flank_distance(across)
        outer, inner = (math.sqrt(end - lowest) for end in (self.tip_radius, self.root_radius))
        above = (outer + np.asarray(across, float) * (inner - outer)) ** 2
        return self.center_distance - lowest - above

    def oversized(self, factor: float) -> Self:
        """A hob with this times the pitch radius and the same normal section, set further out."""
        if factor == 1:
            return self
        radius, normal_module = factor * self.pitch_radius, self.module * math.cos(self.lead_angle)
        lead_angle = math.asin(self.starts * normal_module / (2 * radius))
        return replace(
            self,
            center_distance=self.center_distance + radius - self.pitch_radius,
            module=normal_module / math.cos(lead_angle),
            pitch_radius=radius,
            pressure_angle=self._pressure_angle_for(lead_angle),
            swivel=self.lead_angle - lead_angle,
        )

    def _pressure_angle_for(self, lead_angle: float) -> float:
        """What keeps the normal pressure angle at another lead angle."""
        return self.pressure_angle

    def _wire_centre(self, radius: Array, wire_radius: ArrayLike) -> tuple[Array, Array]:
        """Of a ball that touches the upper flank at this radius: its distance from the axis, and
        how far it is above the middle of the space."""
        slope = self.slope(radius)
        step = wire_radius / np.sqrt(1 + slope**2 + (self.rise / radius) ** 2)
        outward, backward = radius - step * slope, step * self.rise / radius
        height = self.half_thickness(radius) + step + self.rise * np.arctan2(backward, outward)
        return np.hypot(outward, backward), height - math.pi * self.module / 2

    @property
    def best_wire(self) -> float:
        """The diameter of the wire that touches on the pitch cylinder."""
        radius = np.asarray(self.pitch_radius)
        found = find_root(lambda wire: self._wire_centre(radius, wire)[1], 0.0, 4 * self.module)
        return 2 * float(found)

    def over_wires(self, wire_diameter: float) -> float | None:
        """The measure over three wires, or None if they do not rest on the flanks."""

        def height(radius: Array) -> Array:
            return self._wire_centre(radius, wire_diameter / 2)[1]

        ends = np.array([self.root_radius, self.tip_radius])
        if height(ends).prod() > 0:
            return None
        centre, _ = self._wire_centre(find_root(height, *ends), wire_diameter / 2)
        if centre - wire_diameter / 2 < self.root_radius:
            return None
        return float(2 * centre + wire_diameter)

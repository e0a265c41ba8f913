"""What ZN and ZK share: a tool with straight sides stands in the space, square to the helix.

Each point of the tool's side, at a `height` over the pitch cylinder, leaves one point of the axial
profile. A series through these points then gives the profile by radius.
"""

import math
from abc import abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebder, chebfit, chebval

from geomgen.errors import BuildError
from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.geometry.roots import settle
from geomgen.geometry.transforms import Array

BEYOND = 1.5
"""Modules past tip and root that the series reaches, for faces that are fitted past their edges."""
PRECISION = 1e-10
"""Of the module, between the series and the profile."""


@dataclass(frozen=True, kw_only=True)
class ToolCutThread(CylindricalThread):
    @abstractmethod
    def touching(self, height: Array, half_width: Array) -> tuple[Array, Array]:
        """Where the tool's point cuts: how far out from the axis, and how far along the helix."""

    def _cut(self, height: Array, tool_width: Array) -> tuple[Array, Array]:
        """Radius and w, for the tool's half width on the pitch cylinder."""
        across = tool_width + height * math.tan(self.pressure_angle)
        outward, along = self.touching(height, across)
        cosine, sine = math.cos(self.lead_angle), math.sin(self.lead_angle)
        sideways, z = along * cosine - across * sine, along * sine + across * cosine
        half_space = z - self.rise * np.arctan2(sideways, outward)
        return np.hypot(outward, sideways), math.pi * self.module / 2 - half_space

    @cached_property
    def _tool_width(self) -> Array:
        """The half width that leaves the thread its thickness, by Newton's method."""
        wanted = np.array([self.pitch_radius, self.thickness * math.pi * self.module / 2])
        probes = 1e-6 * self.module * np.array([[0, 1, 0], [0, 0, 1]])

        def step(guess: Array) -> Array:
            found = np.array(self._cut(*(guess[:, None] + probes)))
            slopes = (found[:, 1:] - found[:, :1]) / (1e-6 * self.module)
            return np.linalg.solve(slopes, wanted - found[:, 0]).astype(float)

        width = (1 - self.thickness) * math.pi * self.module / 2 * math.cos(self.lead_angle)
        return settle(step, [0.0, width], PRECISION * self.module)[1]

    @cached_property
    def _heights(self) -> tuple[float, float]:
        """The stretch of the tool that cuts. It ends early where the profile turns back."""
        high = self.tip_radius - self.pitch_radius + BEYOND * self.module
        low = self.root_radius - self.pitch_radius - BEYOND * self.module
        low, top = max(low, -0.9 * self.pitch_radius), 0.0
        for _ in range(4):
            heights = np.linspace(top, low, 65)
            with np.errstate(invalid="ignore"):
                falling = np.diff(self._cut(heights, self._tool_width)[0]) < 0
            if falling.all():
                break
            turn = int(np.argmin(falling))
            top, low = heights[max(turn - 1, 0)], heights[turn + 1]
        return low, high

    @cached_property
    def _radii(self) -> tuple[float, float]:
        low, high = self._cut(np.array(self._heights), self._tool_width)[0]
        return float(low), float(high)

    @property
    def lowest_radius(self) -> float:
        return self._radii[0]

    def _argument(self, radius: Array) -> Array:
        """From -1 to 1, by a square root, in which the profile is smooth up to a turning point."""
        low, high = self._radii
        return 2 * np.sqrt(np.maximum(radius - low, 1e-30) / (high - low)) - 1

    @cached_property
    def _series(self) -> tuple[Array, Array]:
        """Chebyshev coefficients of the taper and of its derivative."""
        low, high = self._heights
        shares = (1 - np.cos(np.pi * (np.arange(96) + 0.5) / 96)) / 2
        radius, half = self._cut(low + (high - low) * (0.01 + 0.99 * shares), self._tool_width)
        argument, taper = self._argument(radius), half - self.thickness * math.pi * self.module / 2
        for degree in (10, 14, 20, 28, 40):
            series = chebfit(argument, taper, degree)
            if np.abs(chebval(argument, series) - taper).max() < PRECISION * self.module:
                return np.asarray(series, float), np.asarray(chebder(series), float)
        raise BuildError("the profile that the tool cuts is not smooth")

    def taper(self, radius: Array) -> Array:
        return np.asarray(chebval(self._argument(radius), self._series[0]))

    def slope(self, radius: Array) -> Array:
        (low, high), argument = self._radii, self._argument(radius)
        return (
            chebval(argument, self._series[1]) * 2 / ((high - low) * np.maximum(argument + 1, 1e-3))
        )

"""ZK: milled or ground by a double cone, whose axis crosses the worm's at the lead angle."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.families.worm.forms.tool_cut import ToolCutThread
from geomgen.geometry.transforms import Array


@dataclass(frozen=True, kw_only=True)
class ZKThread(ToolCutThread):
    tool_diameter: float
    """Where the tool reaches the pitch cylinder; at least six modules."""

    def touching(self, height: Array, half_width: Array) -> tuple[Array, Array]:
        """A circle of the cone touches where its normal is square to the screw motion."""
        radius, axes = self.tool_diameter / 2 - height, self.tool_diameter / 2 + self.pitch_radius
        cosine, sine = math.cos(self.lead_angle), math.sin(self.lead_angle)
        upright, leaning = math.cos(self.pressure_angle), math.sin(self.pressure_angle)
        # That is: by_cosine·cos(turn) + by_sine·sin(turn) = total.
        by_cosine = sine * (radius * upright - half_width * leaning)
        by_sine = leaning * (axes * cosine + self.rise * sine)
        total = upright * (axes * sine - self.rise * cosine)
        turn = np.arctan2(by_sine, by_cosine) - np.arccos(total / np.hypot(by_cosine, by_sine))
        return axes - radius * np.cos(turn), radius * np.sin(turn)

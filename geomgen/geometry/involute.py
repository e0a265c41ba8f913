"""Involute flanks of spur gears, as half a tooth's angle against the radius."""

import math

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array

LEAST_ROLL = 0.06
"""Radians. The involute has a cusp on its base circle, so a flank leaves it this far out."""


def involute(angle: Array | float) -> Array:
    return np.tan(angle) - angle


def polar_angle(radius: ArrayLike, base_radius: float) -> Array:
    """How far an involute has turned, from its cusp, on reaching a radius."""
    return involute(np.arccos(np.minimum(base_radius / np.asarray(radius, float), 1.0)))


def tooth_flank(
    pitch_radius: float,
    pressure_angle: float,
    thickness: float,
    radii: tuple[float, float],
    internal: bool = False,
    start: float = 0.0,
) -> Flank:
    """`thickness` is the arc across a tooth on the pitch circle. Inside `start` it is radial."""
    base, (low, high) = pitch_radius * math.cos(pressure_angle), radii
    way = 1 if internal else -1
    on_base = thickness / (2 * pitch_radius) - way * float(involute(pressure_angle))

    def half_angle(radius: ArrayLike) -> Array:
        return on_base + way * polar_angle(radius, base)

    start = max(start, low, base * math.hypot(1, LEAST_ROLL))
    # Bunched so that the parameter runs nearly as the roll angle does.
    sweep = math.asin((start - base) / (high - base) / 2 - 1), math.asin(-0.5)
    curved = Segment(start, high, half_angle, sweep=sweep)
    if start == low:
        return Flank((curved,))
    level = float(half_angle(start))
    return Flank((Segment.line((low, level), (start, level)), curved))


def key_flank(width: float, radii: tuple[float, float]) -> Flank:
    """The flank of a tooth with parallel sides."""
    return Flank((Segment(*radii, lambda radius: np.arcsin(width / 2 / radius), straight=True),))

"""Friction and efficiency, from the inclined plane at the pitch point."""

import math

from geomgen.families.worm.rating.gearing import Gearing

FEET_PER_MINUTE = 196.85
"""In a metre a second."""
OILED_AT_REST = 0.15


def oiled_friction(sliding_speed: float) -> float:
    """Of bronze on hard steel that slides at so many metres a second, by AGMA 6034."""
    feet = FEET_PER_MINUTE * sliding_speed
    if feet <= 10:
        return 0.124 * math.exp(-0.074 * feet**0.645)
    return 0.103 * math.exp(-0.110 * feet**0.45) + 0.012


def efficiencies(gearing: Gearing, friction: float) -> tuple[float, float]:
    """With the worm driving and with the wheel driving; 0 where it jams."""
    cosine, tangent = math.cos(gearing.normal_pressure_angle), math.tan(gearing.lead_angle)
    forward = (cosine - friction * tangent) / (cosine + friction / tangent)
    backward = (cosine - friction / tangent) / (cosine + friction * tangent)
    return max(forward, 0.0), max(backward, 0.0)


def locking_friction(gearing: Gearing) -> float:
    """From which the wheel cannot turn the worm."""
    return math.cos(gearing.normal_pressure_angle) * math.tan(gearing.lead_angle)

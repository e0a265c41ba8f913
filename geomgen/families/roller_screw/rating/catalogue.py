"""A law fitted to makers' tables, for hardened steel, flanks of 45° and a single nut.

It is neither derived nor tested, and it rates a maker's flank. Newtons and millimetres.
"""

import math

FITTED_PITCHES = (0.03, 0.5)
"""In roller diameters: what the makers' rows span."""
_LARGE_BALL = 25.4


def ball_diameter(pitch: float, roller_diameter: float) -> float:
    """Of the ball that stands for one contact."""
    return 2.5 * math.sqrt(math.sqrt(2) * pitch * roller_diameter)


def static_rating(count: int, length: float, roller_diameter: float) -> float:
    """Of `count` rollers whose `length` includes their gear teeth."""
    return 38.7 * count * length * roller_diameter


def dynamic_rating(count: int, length: float, roller_diameter: float, pitch: float) -> float:
    ball = ball_diameter(pitch, roller_diameter)
    size = ball**1.8 if ball <= _LARGE_BALL else 3.647 * ball**1.4
    return 11.7 * count * (length / pitch) ** (2 / 3) * size


def efficiency(lead: float, screw_diameter: float) -> float:
    """From turning to travel, as Rollvis lists it; backwards it is 2 − 1/η."""
    slope = abs(lead) / (math.pi * screw_diameter)
    return 1 / (1.031 + 0.0067 / slope + 2.49 * slope**2)

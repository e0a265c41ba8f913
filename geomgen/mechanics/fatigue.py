"""Rolling fatigue by Lundberg and Palmgren's theory.

The risk that a raceway fails grows as τ^(31/3)·V·N^e / z^(7/3): τ is the largest orthogonal shear
stress, z its depth, V the stressed volume and N the number of load cycles. The material's constant
is read off the standards' formulas for an ordinary bearing, so no roller screw was used to set it.
A risk of 1 is a 10 % chance of failure within a million turns.
"""

import math
from collections.abc import Iterable
from functools import cache

import numpy as np

from geomgen.geometry.transforms import Array
from geomgen.mechanics.hertz import Hertz
from geomgen.mechanics.materials import NAMED, contact_modulus
from geomgen.mechanics.two_cone import TwoCones

_STEEL = NAMED["bearing-steel"]
_POINT_SLOPE, _LINE_SLOPE = 10 / 9, 9 / 8  # of the Weibull distribution
POINT_EXPONENT, LINE_EXPONENT = 10 / 3, 9 / 2
"""The powers of the load in the risk."""

# The bearing that sets the constants: element diameter, its ratio to the pitch circle, and count.
_DIAMETER, _RATIO, _COUNT = 10.0, 0.2, 12
_TRACK = math.pi * _DIAMETER * (1 / _RATIO - 1)
_CYCLES = _COUNT * (1 + _RATIO) / 2


def point_risk(
    stress: float, rolling: float, across: float, width: float, track: float, cycles: float
) -> float:
    """Of bearing steel under an ellipse with these half axes, on a raceway `width` by `track`."""
    return _point(stress, rolling, across, width, track, cycles) / _point_constant()


def line_risk(
    stresses: Array, half_widths: Array, length: float, track: float, cycles: float
) -> float:
    """Of bearing steel under a contact line, sampled at even steps."""
    return _line(stresses, half_widths, length, track, cycles) / _line_constant()


def combined_life(lives: Iterable[float]) -> float:
    """L10 of a whole that fails with the first of its parts."""
    return sum(life**-_POINT_SLOPE for life in lives) ** (-1 / _POINT_SLOPE)


def _point(
    stress: float, rolling: float, across: float, width: float, track: float, cycles: float
) -> float:
    aspect = rolling / across
    root = 1 + aspect  # of (t² − 1)(2t − 1) = aspect², approached from above
    for _ in range(60):
        step = ((root**2 - 1) * (2 * root - 1) - aspect**2) / (6 * root**2 - 2 * root - 2)
        root -= step
        if step < 1e-10:
            break
    shear = stress * math.sqrt(2 * root - 1) / (2 * root * (root + 1))
    depth = rolling / ((root + 1) * math.sqrt(2 * root - 1))
    return shear ** (31 / 3) * depth ** (-4 / 3) * width * track * cycles**_POINT_SLOPE


def _line(stresses: Array, half_widths: Array, length: float, track: float, cycles: float) -> float:
    intensity = np.mean((stresses / 4) ** (31 / 3) * (half_widths / 2) ** (-4 / 3))
    return float(intensity) * length * track * cycles**_LINE_SLOPE


@cache
def _point_constant() -> float:
    """The inner ring of a ball bearing at its rated load, with the 93.2 of ISO 3408-5."""
    groove = 0.52
    load = 93.2 * (2 * groove / (2 * groove - 1)) ** 0.41 * _DIAMETER**1.8 / _COUNT ** (1 / 3)
    load *= _RATIO**0.3 * (1 - _RATIO) ** 1.39 / (1 + _RATIO) ** (1 / 3)
    curvatures = (2 - 1 / groove) / _DIAMETER, 2 / (1 - _RATIO) / _DIAMETER
    major, minor, stress, _ = Hertz(curvatures, contact_modulus(_STEEL, _STEEL)).ellipse(load)
    return _point(stress, minor, major, 2 * major, _TRACK, _CYCLES)


@cache
def _line_constant() -> float:
    """The inner ring of a roller bearing at its rated load, with ISO 281's 0.73 for thrust."""
    length = _DIAMETER
    load = 551.2 * 0.73 * _DIAMETER ** (29 / 27) * length ** (7 / 9) / _COUNT ** (1 / 4)
    load *= _RATIO ** (2 / 9) * (1 - _RATIO) ** (29 / 27) / (1 + _RATIO) ** (1 / 4)
    roller, ring = np.array([2 / _DIAMETER]), np.array([math.tau / _TRACK])
    cones = TwoCones(roller, ring, length, contact_modulus(_STEEL, _STEEL))
    return _line(cones.stresses(load), cones.half_widths(load), length, _TRACK, _CYCLES)

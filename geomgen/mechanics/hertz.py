"""Hertz's point contact. Newtons, millimetres and megapascals throughout."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

_ROUNDING = 1e-14


def elliptic_integrals(ratio: float) -> tuple[float, float]:
    """Complete integrals K and D = (K − E)/e² of an ellipse with this minor to major ratio.

    The arithmetic-geometric mean gives both to rounding error. D is summed directly, because
    K − E cancels as the ellipse becomes a circle.
    """
    upper, lower = 1.0, ratio
    total = weight = 0.5
    term = 1.0  # the square of each step's half difference, over e²
    while upper - lower > _ROUNDING:
        term *= (upper - lower) / (upper + lower) / 4
        upper, lower = (upper + lower) / 2, math.sqrt(upper * lower)
        weight *= 2
        total += weight * term
    first = math.pi / (upper + lower)
    return first, first * total


class Ellipse(NamedTuple):
    """The patch under one load."""

    major: float
    minor: float
    """Half axes; the major one lies along the smaller relative curvature."""
    stress: float
    approach: float


@dataclass(frozen=True)
class Hertz:
    """Two bodies that touch at a point."""

    curvatures: tuple[float, float]
    """Principal relative curvatures, both positive, the smaller first."""
    modulus: float
    """The contact modulus E*."""

    @cached_property
    def _under_one_newton(self) -> Ellipse:
        smaller, larger = self.curvatures
        ratio = min((smaller / larger) ** (2 / math.pi), 1.0)
        for _ in range(60):  # each step gains at least a factor of four
            first, difference = elliptic_integrals(ratio)
            last = ratio
            ratio = min(math.sqrt((first - difference) / difference * smaller / larger), 1.0)
            if abs(ratio - last) < 1e-12 * ratio:
                break
        major = (3 * difference / (math.pi * self.modulus * smaller)) ** (1 / 3)
        minor = major * ratio
        stress = 1.5 / (math.pi * major * minor)
        return Ellipse(major, minor, stress, stress * minor * first / self.modulus)

    def ellipse(self, load: float) -> Ellipse:
        major, minor, stress, approach = self._under_one_newton
        scale = load ** (1 / 3)
        return Ellipse(major * scale, minor * scale, stress * scale, approach * scale**2)

    def load_at_stress(self, stress: float) -> float:
        return (stress / self._under_one_newton.stress) ** 3


def share_beyond(distance: float) -> float:
    """The part of an ellipse's load beyond a straight edge; at `distance` 1 the edge touches it."""
    distance = min(distance, 1.0)
    return (2 - 3 * distance + distance**3) / 4

"""How much of a part there is, in closed form: a report cannot wait for its boundary."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from geomgen.geometry.primitives import Point, revolved_volume


@dataclass(frozen=True)
class Bulk:
    volume: float = 0.0
    """In mm³."""
    polar_moment: float = 0.0
    """The integral of the squared distance from the part's Z axis, in mm⁵."""

    def __add__(self, other: "Bulk") -> "Bulk":
        return Bulk(self.volume + other.volume, self.polar_moment + other.polar_moment)

    def __sub__(self, other: "Bulk") -> "Bulk":
        return self + other * -1

    def __mul__(self, factor: float) -> "Bulk":
        return Bulk(factor * self.volume, factor * self.polar_moment)

    def off_axis(self, distance: float) -> "Bulk":
        """With its own axis, through its centre, moved this far from the part's."""
        return Bulk(self.volume, self.polar_moment + self.volume * distance**2)


def revolved_bulk(outline: Sequence[Point]) -> Bulk:
    """Of a closed polygon of (radius, z). A thread or teeth count as a ring of the same volume."""
    moment = sum(
        (z1 - z0) * sum(r0**power * r1 ** (4 - power) for power in range(5))
        for (r0, z0), (r1, z1) in pairwise([*outline, outline[0]])
    )
    return Bulk(revolved_volume(outline), abs(moment) * math.pi / 10)


def tube_bulk(inner_radius: float, outer_radius: float, height: float) -> Bulk:
    volume = math.pi * (outer_radius**2 - inner_radius**2) * height
    return Bulk(volume, volume * (outer_radius**2 + inner_radius**2) / 2)


def block_bulk(width: float, depth: float, height: float) -> Bulk:
    volume = width * depth * height
    return Bulk(volume, volume * (width**2 + depth**2) / 12)


def slot_bulk(length: float, width: float, height: float) -> Bulk:
    """A block with round ends, which `length` includes."""
    reach, disc = (length - width) / 2, tube_bulk(0.0, width / 2, height)
    # Each half of the disc has its centre 2·width/(3π) further out than its straight side.
    ends = disc.off_axis(math.sqrt(reach**2 + 4 * reach * width / (3 * math.pi)))
    return block_bulk(2 * reach, width, height) + ends

"""The outline of a flank as it is seen along the wheel's circles: curves of offset and radius."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.wheel.flanks.interface import Neighbour
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.transforms import Array

Trace = Callable[[Array], tuple[Array, Array]]
"""Parameters from 0 to 1 to radii and offsets."""


@dataclass(frozen=True, eq=False)
class Stretch:
    neighbour: Neighbour
    trace: Trace
    land: int = 0

    def part(self, start: float, end: float) -> "Stretch":
        return replace(self, trace=lambda t: self.trace(start + t * (end - start)))

    def at(self, parameter: float) -> Array:
        return np.array(self.trace(np.array(parameter)))


def straight(first: ArrayLike, last: ArrayLike) -> Trace:
    """Between two points (radius, offset)."""
    (radius, offset), (rise, run) = np.asarray(first), np.subtract(last, first)
    return lambda t: (radius + t * rise, offset + t * run)


class Outline:
    """Along the root, up one side, back over the rim and down the other side.

    A `place` on it counts its stretches, and the share of the next one.
    """

    def __init__(self, rim: Rim, raised: Sequence[Stretch] = ()) -> None:
        """`raised` are the tops of ledges, in order along the root, whose place they take."""
        half, throat_end = rim.half_width, rim.corners[0][0]

        def turned(neighbour: Neighbour, profile: Callable[[Array], Array], end: float) -> Stretch:
            return Stretch(neighbour, lambda t: (profile((2 * t - 1) * end), (2 * t - 1) * end))

        root, reached = turned("root", rim.root, half), 0.0
        bottom: list[Stretch] = []
        for stretch in raised:
            start, end = ((stretch.at(t)[1] / half + 1) / 2 for t in (0.0, 1.0))
            bottom += [root.part(reached, start), stretch] if start > reached + 1e-6 else [stretch]
            reached = end
        if reached < 1 - 1e-6:
            bottom.append(root.part(reached, 1.0) if raised else root)

        def downwards(end: int) -> list[Stretch]:
            corners = [(radius, end * offset) for offset, radius in rim.corners]
            lands = [
                Stretch("land", straight(*ends), land)
                for land, ends in enumerate(pairwise(corners))
            ]
            foot = (bottom[0].at(0.0) if end < 0 else bottom[-1].at(1.0))[0], end * half
            return [*lands, Stretch("side", straight(corners[-1], foot))]

        self.rim = rim
        self.stretches: Sequence[Stretch] = [
            *bottom,
            *(each.part(1.0, 0.0) for each in reversed(downwards(1))),
            turned("throat", rim.envelope.throat, -throat_end),
            *downwards(-1),
        ]

    def __len__(self) -> int:
        return len(self.stretches)

    def at(self, places: ArrayLike) -> Array:
        """Radii and offsets (2, ...)."""
        numbers, shares = np.divmod(np.asarray(places, float) % len(self), 1.0)
        points = np.empty((2, *shares.shape))
        for number in np.unique(numbers):
            own = numbers == number
            points[:, own] = self.stretches[int(number) % len(self)].trace(shares[own])
        return points

    def between(self, start: float, end: float) -> list[Stretch]:
        """From one place onwards to another."""
        end = start + ((end - start) % len(self) or len(self))
        corners = range(int(np.floor(start + 1e-9)) + 1, int(np.ceil(end - 1e-9)))
        parts = []
        for low, high in pairwise([start, *corners, end]):
            number = int(np.floor((low + high) / 2))
            parts.append(self.stretches[number % len(self)].part(low - number, high - number))
        return parts

    def holds(self, point: Array) -> bool:
        radius, offset = point
        rim = self.rim
        return bool(abs(offset) < rim.half_width and rim.root(offset) < radius < rim.radius(offset))

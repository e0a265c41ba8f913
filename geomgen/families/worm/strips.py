"""How one start of a thread is divided into faces: strips along it, and stations across them."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from numpy.typing import ArrayLike

from geomgen.families.worm.ridge import Ridge, Slope
from geomgen.geometry.transforms import Array

ENDS = (-1, 1)
LONGEST_FACE = 1.3 * math.pi

Rail = tuple[int, int]
"""A long edge of the thread: its side, and how many slopes lie between it and the tip."""


class Strip(NamedTuple):
    """The faces between two rails. The root's second rail belongs to the next start."""

    first: Rail
    second: Rail
    lag: int = 0
    """The steps from the strip's own φ1 to that of its second rail."""

    @property
    def rails(self) -> list[tuple[Rail, int]]:
        return [(self.first, 0), (self.second, self.lag)]


class Strips:
    """Stations lie at whole steps of φ1, which suit every start alike."""

    def __init__(self, ridge: Ridge) -> None:
        self.ridge, self.thread = ridge, ridge.thread
        steps_per_start, count = math.ceil(8 / self.thread.starts), len(ridge.slopes)
        self.step = math.tau / self.thread.starts / steps_per_start
        self.tip = Strip((-1, 0), (1, 0))
        self.root = Strip((1, count), (-1, count), steps_per_start)
        self.sides = [Strip((way, n), (way, n + 1)) for way in (-1, 1) for n in range(count)]
        self.strips = [self.tip, *self.sides, self.root]
        self.limit = cache(self._limit)
        self.stations = {strip: self._stations(strip) for strip in self.strips}

    def _on(self, rail: Rail) -> tuple[Slope, float]:
        """The slope that a rail bounds, and where across it."""
        number = max(rail[1] - 1, 0)
        return self.ridge.slopes[number], float(rail[1] - number)

    def _limit(self, rail: Rail, end: int) -> float:
        slope, across = self._on(rail)
        return float(self.ridge.limit(slope, rail[0], end, across))

    def limits(self, strip: Strip, end: int) -> list[float]:
        """The strip's own φ1 at which each of its rails stops."""
        return [self.limit(rail, end) - lag * self.step for rail, lag in strip.rails]

    def _stations(self, strip: Strip) -> list[float]:
        """Clear of the strip's corners. Only the root tapers for so long that it needs some where
        one rail has ended."""
        low, high = sorted(self.limits(strip, -1)), sorted(self.limits(strip, 1))
        first, last = low[1], high[0]
        if strip == self.root:
            first, last = low[0] + 0.7 * self.step, high[1] - 0.7 * self.step
        steps = range(math.ceil(first / self.step + 0.3), math.floor(last / self.step - 0.3) + 1)
        free = [n for n in steps if min(abs(n - at / self.step) for at in low + high) > 0.299]
        stride = int(math.pi / self.step + 1e-9)
        chosen = [n * self.step for n in free if n % stride == 0]
        for start, stop in pairwise([low[0], *chosen, high[1]]):
            between = [n * self.step for n in free if start < n * self.step < stop]
            if stop - start > LONGEST_FACE and between:
                chosen.append(min(between, key=lambda at: abs(2 * at - start - stop)))
        return sorted(chosen)

    def place(self, rail: Rail, angle: ArrayLike) -> tuple[Array, Array]:
        slope, across = self._on(rail)
        return slope.place(rail[0], angle, across)

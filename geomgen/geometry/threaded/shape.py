"""What a threaded part is made of, and which points lie in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank
from geomgen.geometry.transforms import Array

Mask = NDArray[np.bool_]
Span = tuple[float, float]
EVERYWHERE = (-math.inf, math.inf)


@dataclass(frozen=True, eq=False)
class Teeth:
    """Straight teeth around the axis; the flank gives half a tooth's angle."""

    count: int
    flank: Flank
    internal: bool = False
    phase: float = 0.0
    """The direction of one tooth's middle."""
    spans: Sequence[tuple[float | Array, float | Array]] = (EVERYWHERE,)
    """The heights between which the spaces are cut: one for all, or one for each space."""

    @property
    def step(self) -> float:
        return math.tau / self.count

    @cached_property
    def space_middles(self) -> Array:
        return self.phase + self.step * (np.arange(self.count) + 0.5)

    @cached_property
    def space_spans(self) -> list[tuple[Array, Array]]:
        """The spans, with a height for each space."""
        each = np.zeros(self.count)
        return [(each + low, each + high) for low, high in self.spans]

    def space_at(self, angle: Array) -> np.ndarray:
        """The number of the nearest space."""
        return np.floor((angle - self.phase) / self.step).astype(int) % self.count

    def holds(self, radius: Array, angle: Array, height: Array) -> Mask:
        aside = np.abs((angle - self.phase + self.step / 2) % self.step - self.step / 2)
        kept = _within(self.flank, self.internal, radius, aside < self.flank.half_thickness(radius))
        space = self.space_at(angle)
        return kept | ~_between([(lo[space], hi[space]) for lo, hi in self.space_spans], height)


class Milling(NamedTuple):
    """Takes away the ends of the ridges, from the tip to a radius, and leaves radial faces."""

    radius: float
    lowest: Array
    """For each start, the height of the ridge's middle where it begins."""
    highest: Array

    def span_of(self, ridges: np.ndarray) -> tuple[Array, Array]:
        starts = ridges % len(self.lowest)
        return self.lowest[starts], self.highest[starts]


@dataclass(frozen=True, eq=False)
class Shape:
    """A turned blank, less the thread's groove and the spaces between teeth.

    No face of the blank may lie on a tip or root cylinder or on the end of a span: let the blank
    stand proud of the tips.
    """

    outline: Sequence[tuple[float, float]]
    """The blank, as a closed polygon of (radius, z)."""
    thread: Thread | None = None
    teeth: Sequence[Teeth] = ()
    """Sets at radii that do not overlap."""
    thread_span: Span = EVERYWHERE
    seams: tuple[float, float] = (0.0, math.pi)
    """Directions in which round faces are split; each runs clear of the teeth's flanks."""
    millings: Sequence[Milling] = ()
    """No ridge may end on a seam."""

    @cached_property
    def slopes(self) -> list[tuple[tuple[float, float], tuple[float, float]]]:
        """The outline's sides that are not cylinders, each with its inner end first."""
        sides = pairwise([*self.outline, self.outline[0]])
        return [(min(side), max(side)) for side in sides if side[0][0] != side[1][0]]

    @cached_property
    def radii(self) -> Array:
        """Every radius at which a face starts or ends."""
        flanks = [teeth.flank for teeth in self.teeth]
        flanks += list(self.thread.flanks.values()) if self.thread else []
        ends = [
            end for flank in flanks for piece in flank.pieces for end in (piece.low, piece.high)
        ]
        ends += [milling.radius for milling in self.millings]
        radii = np.unique([*ends, *(radius for radius, _ in self.outline)])
        return radii[np.r_[True, np.diff(radii) > 1e-12 * radii[-1]]]

    def holds(self, radius: Array, angle: Array, height: Array) -> Mask:
        inside = np.zeros(np.broadcast(radius, angle, height).shape, bool)
        for (low, start), (high, end) in self.slopes:
            level = start + (radius - low) * ((end - start) / (high - low))
            inside ^= (low <= radius) & (radius < high) & (height > level)
        if thread := self.thread:
            number, ridge = thread.ridge_at(radius, angle, height)
            middle = thread.rise * angle + number * thread.pitch
            for milling in self.millings:
                spared = (radius < milling.radius) != thread.internal
                ridge &= spared | _between([milling.span_of(number)], middle)
            ridge = _within(thread.upper, thread.internal, radius, ridge)
            inside &= ridge | ~_between([self.thread_span], height)
        for teeth in self.teeth:
            inside &= teeth.holds(radius, angle, height)
        return inside


def _within(flank: Flank, internal: bool, radius: Array, between_flanks: Mask) -> Mask:
    """All is solid past the root and all is air past the tip."""
    return np.where(
        radius < flank.low, not internal, np.where(radius > flank.high, internal, between_flanks)
    )


def _between(spans: Sequence[tuple[float | Array, float | Array]], height: Array) -> Mask:
    inside = np.zeros(np.shape(height), bool)
    for low, high in spans:
        inside = inside | (low < height) & (height < high)
    return inside

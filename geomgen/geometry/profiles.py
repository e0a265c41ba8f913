"""Flanks as functions of the radius: half the thickness of a ridge, or half a tooth's angle."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.transforms import Array


@dataclass(frozen=True, eq=False)
class Segment:
    """A smooth stretch of a flank between two radii."""

    low: float
    high: float
    value: Callable[[Array], Array]
    straight: bool = False
    """Whether it is a straight line in its section."""
    sweep: tuple[float, float] | None = None
    """Angles within ±π/2 between which the radius advances as a sine. Near ±π/2 the samples bunch,
    which keeps a stretch smooth where it turns tangent to a cylinder."""

    @staticmethod
    def line(first: tuple[float, float], second: tuple[float, float]) -> "Segment":
        """Linear between two points (radius, value)."""
        (low, start), (high, end) = sorted((first, second))
        slope = (end - start) / (high - low)
        return Segment(low, high, lambda radius: start + slope * (radius - low), straight=True)

    def radius(self, parameter: ArrayLike) -> Array:
        """The radius at parameters from 0 to 1."""
        share = np.asarray(parameter, float)
        if self.sweep is not None:
            start, end = self.sweep
            share = np.sin(start + share * (end - start)) - math.sin(start)
            share = share / (math.sin(end) - math.sin(start))
        return self.low + share * (self.high - self.low)

    def parameter(self, radius: ArrayLike) -> Array:
        share = (np.asarray(radius, float) - self.low) / (self.high - self.low)
        if self.sweep is None:
            return share
        start, end = self.sweep
        sine = math.sin(start) + share * (math.sin(end) - math.sin(start))
        return (np.arcsin(np.clip(sine, -1, 1)) - start) / (end - start)

    def shifted(self, amount: float) -> "Segment":
        return replace(self, value=lambda radius: self.value(radius) + amount)

    def between(self, low: float, high: float) -> "Segment":
        """The same curve over other radii."""
        if self.sweep is None:
            return replace(self, low=low, high=high)
        start, end = self.sweep
        first, last = start + self.parameter([low, high]) * (end - start)
        return replace(self, low=low, high=high, sweep=(float(first), float(last)))


@dataclass(frozen=True, eq=False)
class Flank:
    """Pieces end to end, by rising radius."""

    pieces: tuple[Segment, ...]

    @property
    def low(self) -> float:
        return self.pieces[0].low

    @property
    def high(self) -> float:
        return self.pieces[-1].high

    def half_thickness(self, radius: ArrayLike) -> Array:
        """Held at its end values outside the flank."""
        return self._by_piece(radius, lambda piece, radii: piece.value(radii))

    def slope(self, radius: ArrayLike) -> Array:
        return self._by_piece(radius, lambda piece, radii: _derivatives(piece, radii)[0])

    def bend(self, radius: ArrayLike) -> Array:
        """The second derivative of the half thickness."""
        return self._by_piece(radius, lambda piece, radii: _derivatives(piece, radii)[1])

    def shifted(self, amount: float) -> "Flank":
        return Flank(tuple(piece.shifted(amount) for piece in self.pieces))

    def radii(self, per_piece: int = 24) -> Array:
        """Samples that hold every corner."""
        steps = [np.linspace(0, 1, 2 if piece.straight else per_piece) for piece in self.pieces]
        inner = [piece.radius(step[:-1]) for piece, step in zip(self.pieces, steps, strict=True)]
        return np.concatenate([*inner, [self.high]])

    def _by_piece(self, radius: ArrayLike, function: Callable[[Segment, Array], Array]) -> Array:
        radii = np.minimum(np.maximum(radius, self.low), self.high)
        if len(self.pieces) == 1:
            return function(self.pieces[0], radii)
        radii = np.asarray(radii)
        numbers = np.searchsorted([piece.high for piece in self.pieces[:-1]], radii)
        values = np.empty(radii.shape)
        for number, piece in enumerate(self.pieces):
            if (chosen := numbers == number).any():
                values[chosen] = function(piece, radii[chosen])
        return values


def _derivatives(piece: Segment, radii: Array) -> tuple[Array, Array]:
    """Of the parabola through three near points, all kept inside the piece."""
    step = 5e-4 * (piece.high - piece.low)
    middle = np.clip(radii, piece.low + step, piece.high - step)
    before, here, after = (piece.value(middle + way * step) for way in (-1, 0, 1))
    bend = 0 * here if piece.straight else (before - 2 * here + after) / step**2
    return (after - before) / (2 * step) + bend * (radii - middle), bend

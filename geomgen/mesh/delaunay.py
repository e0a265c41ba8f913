"""Constrained Delaunay triangulations of many polygons at once, refined edge by edge.

Triangle t has the sides 3t, 3t + 1 and 3t + 2, anticlockwise. An inner edge is two sides, each the
other's twin. Each step changes many edges together, no two of which share a triangle.

        left                   left                   left
        /  \\                   / | \\                  / | \\
       a----b     flipped:    a  |  b      split:    a--m--b
        \\  /                   \\ | /                  \\ | /
        right                  right                  right
"""

from collections.abc import Sequence

import numpy as np
from manifold3d import triangulate
from numpy.typing import NDArray

from geomgen.geometry.transforms import Array

Numbers = NDArray[np.int64]
MOST_ROUNDS = 2000
"""Rounding could flip flat triangles for ever. Stopping leaves them valid, if not the best."""


class Triangulation:
    """Points are numbered as in the polygons' loops, and then as they are added."""

    def __init__(self, polygons: Sequence[Sequence[Array]]) -> None:
        counts = [sum(map(len, loops)) for loops in polygons]
        self.points = np.concatenate([loop for loops in polygons for loop in loops])
        self.polygon_of = np.repeat(np.arange(len(polygons)), counts)
        """For each point."""
        firsts = np.cumsum([0, *counts[:-1]])
        triangles = [triangulate(list(loops), allow_convex=False) for loops in polygons]
        self.starts = np.concatenate(
            [each.astype(np.int64) + first for each, first in zip(triangles, firsts, strict=True)]
        ).ravel()
        """The point at which each side starts."""
        ends, count = self.starts[_next(np.arange(len(self.starts)))], len(self.points)
        keys, reverse = self.starts * count + ends, ends * count + self.starts
        order = np.argsort(keys)
        found = order[np.minimum(np.searchsorted(keys[order], reverse), len(keys) - 1)]
        self.twins = np.where(keys[found] == reverse, found, -1)
        self.notes = np.full(len(keys), np.nan)
        """A number that the caller keeps with each edge; NaN on an edge that is new."""
        self._flip_towards_delaunay(self.inner_edges())

    def inner_edges(self) -> Numbers:
        """One side of each."""
        return np.flatnonzero(self.twins > np.arange(len(self.twins)))

    def ends(self, sides: Numbers) -> Numbers:
        return np.column_stack([self.starts[sides], self.starts[_next(sides)]])

    def note(self, sides: Numbers, values: Array) -> None:
        self.notes[sides] = self.notes[self.twins[sides]] = values

    def split(self, sides: Numbers, urgency: Array) -> None:
        """Halve inner edges, leaving out those beside a more urgent one."""
        waiting, chosen = sides[np.lexsort((_scrambled(sides), urgency))], []
        taken = np.zeros(len(self.starts) // 3, bool)
        while len(waiting):
            chosen.append(waiting[self._winners(waiting)])
            taken[chosen[-1] // 3] = taken[self.twins[chosen[-1]] // 3] = True
            waiting = waiting[~(taken[waiting // 3] | taken[self.twins[waiting] // 3])]

        # Each side keeps its first half; its second half is the first side of a new triangle.
        own = np.concatenate(chosen)
        ends, count = self.ends(own), len(own)
        both, middles = np.r_[own, self.twins[own]], np.tile(len(self.points) + np.arange(count), 2)
        after, new = _next(both), len(self.starts) + 3 * np.arange(2 * count)
        self.points = np.concatenate([self.points, self.points[ends].mean(axis=1)])
        self.polygon_of = np.r_[self.polygon_of, self.polygon_of[ends[:, 0]]]
        corners = np.column_stack([middles, self.starts[after], self.starts[_next(after)]])
        self.starts = np.r_[self.starts, corners.ravel()]
        self.twins = np.r_[self.twins, np.full(corners.size, -1)]
        self.notes = np.r_[self.notes, np.full(corners.size, np.nan)]
        self._move(after, new + 1)
        self.starts[after] = middles
        self._join(both, np.roll(new, count))
        self._join(after, new + 2)
        self._flip_towards_delaunay(np.r_[new + 1, _next(after)])

    def _winners(self, sides: Numbers) -> NDArray[np.bool_]:
        """The edges that come last in the list among those of both their triangles."""
        triangles, places = np.column_stack([sides, self.twins[sides]]) // 3, np.arange(len(sides))
        last = np.empty(len(self.starts) // 3, np.int64)
        last[triangles] = 0
        np.maximum.at(last, triangles.ravel(), places.repeat(2))
        return (last[triangles[:, 0]] == places) & (last[triangles[:, 1]] == places)

    def _move(self, old: Numbers, new: Numbers) -> None:
        """Give sides other numbers. Their twins may be among them."""
        twins, numbers = self.twins[old], np.empty(len(self.twins), np.int64)
        inner = twins >= 0
        numbers[twins[inner]] = twins[inner]
        numbers[old] = new
        twins = np.where(inner, numbers[twins], -1)
        self.twins[new], self.notes[new] = twins, self.notes[old]
        self.twins[twins[inner]] = new[inner]

    def _join(self, first: Numbers, second: Numbers) -> None:
        self.twins[first], self.twins[second] = second, first
        self.notes[first] = self.notes[second] = np.nan

    def _flip_towards_delaunay(self, sides: Numbers) -> None:
        starts, twins = self.starts, self.twins
        for _ in range(MOST_ROUNDS):
            sides = np.minimum(sides, twins[sides])
            sides = sides[sides >= 0]
            corners = starts[[sides, twins[sides], _last(sides), _last(twins[sides])]]
            sides = sides[_should_flip(self.points[corners])]
            if not len(sides):
                return
            # In the order of a row of triangles, only its last edge would win.
            sides = sides[np.argsort(_scrambled(sides))]
            sides = sides[np.r_[True, sides[1:] != sides[:-1]]]
            winning = self._winners(sides)
            both = np.concatenate([sides[winning], twins[sides[winning]]])
            other, after, last = twins[both], _next(both), _last(both)
            starts[both], starts[after], starts[last] = (
                starts[_last(other)],
                starts[last],
                starts[both],
            )
            self._move(np.concatenate([last, _next(other)]), np.concatenate([after, last]))
            self.notes[both] = np.nan
            sides = np.concatenate([after, last, sides[~winning]])


def _next(sides: Numbers) -> Numbers:
    return sides + _FORWARD[sides % 3]


def _last(sides: Numbers) -> Numbers:
    return sides + _BACK[sides % 3]


_FORWARD, _BACK = np.array([1, 1, -2]), np.array([2, -1, -1])


def _scrambled(sides: Numbers) -> Numbers:
    """Distinct keys in no order, the same in every run."""
    return sides * 2654435761 % 2**32


def _should_flip(corners: Array) -> NDArray[np.bool_]:
    """Whether the angles at `left` and `right`, which face the edge from a to b, add up to more
    than 180°, and the two new triangles would face up. Corners are (4, n, 2)."""
    a, b, left, right = corners[..., 0] + 1j * corners[..., 1]
    at_left, at_right = (a - left).conj() * (b - left), (b - right).conj() * (a - right)
    first, second = at_left.imag * at_right.real, at_left.real * at_right.imag
    noise = 1e-6 * (np.abs(first) + np.abs(second)) + 1e-12 * np.abs(at_left.real * at_right.real)
    across = (right - left).conj()
    upright = ((across * (a - left)).imag < 0) & ((across * (b - left)).imag > 0)
    return (first + second < -noise) & upright

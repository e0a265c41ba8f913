"""How a mechanism describes a solid: faces, each a surface and the exact curves around it.

Curves are given in space, in any order and direction. `sewing.sew` joins the faces where their
curves share both ends, so neighbours must split a common border at the same points. A moved copy
shares its function with the original, which is then fitted and meshed only once.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.surfaces import Surface
from geomgen.geometry.transforms import Array, cylindrical, stack


class Motion(NamedTuple):
    """A turn about Z, in radians, and a shift along it: how threads and teeth repeat."""

    turn: float = 0.0
    shift: float = 0.0

    def then(self, other: "Motion") -> "Motion":
        return Motion(self.turn + other.turn, self.shift + other.shift)

    def inverse(self) -> "Motion":
        return Motion(-self.turn, -self.shift)

    def apply(self, points: Array) -> Array:
        if self.turn == 0:
            return points + (0.0, 0.0, self.shift)
        cosine, sine = math.cos(self.turn), math.sin(self.turn)
        matrix = np.array([[cosine, sine, 0.0], [-sine, cosine, 0.0], [0.0, 0.0, 1.0]])
        return points @ matrix + (0.0, 0.0, self.shift)


AT_REST = Motion()
Path = Callable[[Array], Array]
"""A smooth, open curve: parameters (n,) in [0, 1] to points (n, 3)."""


class Curve(NamedTuple):
    """One edge. Lines and circular arcs are recognised and become true lines and arcs."""

    path: Path
    motion: Motion = AT_REST

    def at(self, parameters: ArrayLike) -> Array:
        return self.motion.apply(self.path(np.asarray(parameters, float)))

    def moved(self, motion: Motion) -> "Curve":
        return Curve(self.path, self.motion.then(motion))


class Face(NamedTuple):
    """One connected piece of a surface. `motion` places the surface; the curves carry their own."""

    surface: Surface
    curves: Sequence[Curve]
    motion: Motion = AT_REST

    def moved(self, motion: Motion) -> "Face":
        curves = [curve.moved(motion) for curve in self.curves]
        return Face(self.surface, curves, self.motion.then(motion))


@dataclass(frozen=True, eq=False)
class Body:
    """A solid with its axis along Z."""

    faces: Sequence[Face]
    volume: float
    """Of `faces` before the cuts, from an integral that does not use them: the check on them."""
    cuts: Sequence["Cut"] = ()


@dataclass(frozen=True, eq=False)
class Cut:
    """A plain body taken away by a boolean: a keyway, flat or cross hole that meets no thread."""

    body: Body
    placement: Array = field(default_factory=lambda: np.eye(4))


def line(start: ArrayLike, end: ArrayLike) -> Curve:
    first, last = np.asarray(start, float), np.asarray(end, float)
    return Curve(lambda t: first + t[:, None] * (last - first))


def arc(
    radius: float, start: float, end: float, height: float, centre: tuple[float, float] = (0, 0)
) -> Curve:
    """Less than a full circle, between two angles, in the plane z = height."""
    offset = stack(*centre, 0.0)
    return Curve(lambda t: offset + cylindrical(radius, start + t * (end - start), height))


def circle(radius: float, height: float, centre: tuple[float, float] = (0, 0)) -> list[Curve]:
    """A full circle as two halves that meet on ±X."""
    return [arc(radius, start, start + math.pi, height, centre) for start in (0.0, math.pi)]

"""Prisms along Z, with outlines of lines and arcs. Points of the plane are complex numbers."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc, line
from geomgen.geometry.surfaces import Cone, Plane, Surface
from geomgen.geometry.transforms import Array, stack


class Side(NamedTuple):
    start: complex
    end: complex
    sweep: float = 0.0
    """Of an arc, in radians, anticlockwise; 0 for a line."""

    @property
    def centre(self) -> complex:
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / math.tan(
            self.sweep / 2
        )

    @property
    def area(self) -> float:
        """Swept by a ray from the origin."""
        triangle = (self.start.conjugate() * self.end).imag / 2
        if not self.sweep:
            return triangle
        return (
            triangle + abs(self.start - self.centre) ** 2 * (self.sweep - math.sin(self.sweep)) / 2
        )

    def points(self, step: float) -> list[complex]:
        """Without its end; `step` is the largest angle between them."""
        if not self.sweep:
            return [self.start]
        count, centre = math.ceil(abs(self.sweep) / step), self.centre
        turns = (cmath.rect(1, self.sweep * each / count) for each in range(count))
        return [centre + (self.start - centre) * turn for turn in turns]

    def wall(self) -> tuple[Surface, Curve]:
        """Its surface, and its edge at z = 0."""
        if not self.sweep:
            start, end = ((point.real, point.imag, 0.0) for point in (self.start, self.end))
            normal = 1j * (self.end - self.start)
            return Plane(start, (normal.real, normal.imag, 0.0)), line(start, end)
        radius, first = cmath.polar(self.start - self.centre)
        centre = self.centre.real, self.centre.imag
        surface = Cone(radius, first + self.sweep / 2, centre=centre)
        return surface, arc(radius, first, first + self.sweep, 0.0, centre)


Loop = Sequence[Side]


def loop(*corners: complex | tuple[complex, float]) -> Loop:
    """A corner may come with the sweep of the arc that leaves it."""
    pairs = [each if isinstance(each, tuple) else (each, 0.0) for each in corners]
    following = [*pairs[1:], pairs[0]]
    return [
        Side(start, end, sweep) for (start, sweep), (end, _) in zip(pairs, following, strict=True)
    ]


def disc(radius: float, centre: complex = 0j) -> Loop:
    return loop((centre + radius, math.pi), (centre - radius, math.pi))


def rectangle(half_width: float, half_depth: float, centre: complex = 0j) -> Loop:
    corner = complex(half_width, half_depth)
    corners = (corner, -corner.conjugate(), -corner, corner.conjugate())
    return loop(*(centre + each for each in corners))


def hexagon(across_flats: float) -> Loop:
    """With corners on ±X."""
    radius = across_flats / math.sqrt(3)
    return loop(*(cmath.rect(radius, math.tau * each / 6) for each in range(6)))


def teardrop(radius: float, centre: complex = 0j) -> Loop:
    """A circle under a roof of 45° that points towards +Y."""
    left, right = (centre + cmath.rect(radius, math.pi * share) for share in (0.75, 0.25))
    sweep = 0.75 * math.pi
    return loop(
        (left, sweep), (centre - 1j * radius, sweep), right, centre + 1j * math.sqrt(2) * radius
    )


def flatted(radius: float, depth: float) -> Loop:
    """A circle with a flat towards +Y; whole if the depth is 0."""
    if not depth:
        return disc(radius)
    half = math.acos(1 - depth / radius)
    left, right = (cmath.rect(radius, math.pi / 2 + way * half) for way in (1, -1))
    return loop((left, math.pi - half), (-1j * radius, math.pi - half), right)


def polygon(sides: Loop, step: float = math.tau / 72) -> Array:
    """Points (n, 2) along a loop."""
    points = np.array([point for side in sides for point in side.points(step)])
    return stack(points.real, points.imag)


@dataclass(frozen=True)
class Prism:
    outline: Loop
    bottom: float
    top: float
    holes: Sequence[Loop] = ()
    """Through holes that keep clear of the outline and of each other."""

    def body(self) -> Body:
        faces, rims = [], []
        for side in (side for each in (self.outline, *self.holes) for side in each):
            surface, edge = side.wall()
            low, high = (edge.moved(Motion(0.0, z)) for z in (self.bottom, self.top))
            uprights = [line(*ends) for ends in zip(low.at([0, 1]), high.at([0, 1]), strict=True)]
            faces.append(Face(surface, [low, high, *uprights]))
            rims.append((low, high))
        for z, curves in zip((self.bottom, self.top), zip(*rims, strict=True), strict=True):
            faces.append(Face(Plane((0.0, 0.0, z)), curves))
        outer, *inner = (abs(sum(s.area for s in each)) for each in (self.outline, *self.holes))
        return Body(faces, (outer - sum(inner)) * (self.top - self.bottom))

"""Through bores with their keyways, and the plain ends of a part that they pass through.

A keyed bore is an extruded outline, not a boolean: a D-flat adds to the part, and a boolean would
have to look at every tooth.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from geomgen.geometry.boundary import Curve, Face, Motion, arc, circle, line
from geomgen.geometry.primitives import Point, revolve, revolved_volume
from geomgen.geometry.surfaces import Cone, Plane, Surface
from geomgen.geometry.transforms import Array, cylindrical


@dataclass(frozen=True)
class Bore:
    """A through bore. A keyway lies towards +X and a flat towards +Y."""

    radius: float
    keyway: tuple[float, float] | None = None
    """Its width, and the distance of its floor from the axis."""
    flat: float | None = None
    """Its distance from the axis."""
    hexagon: bool = False
    """Whether `radius` reaches the flats of a hexagon, two of which face along Y."""

    @property
    def reach(self) -> float:
        """The largest radius."""
        if self.hexagon:
            return self.radius * 2 / math.sqrt(3)
        return math.hypot(self.keyway[0] / 2, self.keyway[1]) if self.keyway else self.radius

    @property
    def area(self) -> float:
        if self.hexagon:
            return 3 * self.radius * self.reach
        area = math.pi * self.radius**2
        if self.keyway:
            width, floor = self.keyway
            mouth = math.sqrt(self.radius**2 - width**2 / 4)
            return area - self._segment(mouth) + width * (floor - mouth)
        return area - (self._segment(self.flat) if self.flat else 0.0)

    def _segment(self, distance: float) -> float:
        half = math.acos(distance / self.radius)
        return self.radius**2 * (half - math.sin(2 * half) / 2)

    def _sides(self) -> list[tuple[Surface, Curve]]:
        """Each wall, and its edge at z = 0."""
        if self.hexagon:
            return _plane_sides(cylindrical(self.reach, np.arange(7) * math.tau / 6, 0.0))
        corners: list[Point] = []
        angles = [0.0, math.pi, math.tau]
        if self.keyway:
            width, floor = self.keyway
            half = math.asin(width / 2 / self.radius)
            angles = [half, math.pi, math.tau - half]
            corners = [(floor, -width / 2), (floor, width / 2)]
        elif self.flat:
            half = math.acos(self.flat / self.radius)
            angles = [math.pi / 2 + half, 1.5 * math.pi, 2.5 * math.pi - half]
        sides: list[tuple[Surface, Curve]] = [
            (Cone(self.radius, (start + end) / 2), arc(self.radius, start, end, 0.0))
            for start, end in pairwise(angles)
        ]
        if self.keyway or self.flat:
            first, last = sides[-1][1].at([1.0])[0], sides[0][1].at([0.0])[0]
            sides += _plane_sides(np.array([first, *((*each, 0.0) for each in corners), last]))
        return sides

    def outline(self, height: float) -> list[Curve]:
        return [edge.moved(Motion(0.0, height)) for _, edge in self._sides()]

    def walls(self, bottom: float, top: float) -> list[Face]:
        faces = []
        for surface, edge in self._sides():
            low, high = (edge.moved(Motion(0.0, height)) for height in (bottom, top))
            uprights = [line(*ends) for ends in zip(low.at([0, 1]), high.at([0, 1]), strict=True)]
            faces.append(Face(surface, [low, high, *uprights]))
        return faces


def _plane_sides(points: Array) -> list[tuple[Surface, Curve]]:
    return [
        (Plane(start, np.cross(end - start, (0, 0, 1))), line(start, end))
        for start, end in pairwise(points)
    ]


@dataclass(frozen=True)
class End:
    """One end of a part, from the plane where its thread or teeth stop."""

    height: float
    rim: Sequence[Curve]
    """The edges of the thread or teeth in that plane."""
    steps: Sequence[Point] = ()
    """Radius and z of a turned outline that starts in the plane."""

    @property
    def last_height(self) -> float:
        return self.steps[-1][1] if self.steps else self.height


def close_ends(lower: End, upper: End, bore: Bore | None) -> tuple[list[Face], float]:
    """The faces of both ends and of the bore, and the volume that they add to the part's middle."""
    faces, volume = [], 0.0
    for end in (lower, upper):
        rim = list(end.rim)
        if end.steps:
            faces.append(Face(Plane((0.0, 0.0, end.height)), [*rim, *circle(*end.steps[0])]))
            faces += revolve(end.steps, closed=False)
            volume += revolved_volume([(0.0, end.height), *end.steps, (0.0, end.last_height)])
            rim = circle(*end.steps[-1])
        hole = bore.outline(end.last_height) if bore else []
        faces.append(Face(Plane((0.0, 0.0, end.last_height)), [*rim, *hole]))
    if bore:
        faces += bore.walls(lower.last_height, upper.last_height)
        volume -= bore.area * (upper.last_height - lower.last_height)
    return faces, volume

"""The surfaces that a face can lie on.

Each maps parameters to points with `at(u, v)` and back with `locate(points)`. The planes,
cylinders and cones are parametrised as STEP defines them.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.transforms import Array, cross, cylindrical, stack


@dataclass(frozen=True, eq=False)
class Plane:
    origin: ArrayLike
    normal: ArrayLike = (0.0, 0.0, 1.0)

    @cached_property
    def axes(self) -> Array:
        """Rows: the directions of u, of v and of the normal."""
        normal = np.asarray(self.normal, float)
        normal = normal / np.linalg.norm(normal)
        across = np.eye(3)[np.argmin(np.abs(normal))]
        across = across - normal * (across @ normal)
        across /= np.linalg.norm(across)
        return np.array([across, cross(normal, across), normal])

    def at(self, u: Array, v: Array) -> Array:
        return np.asarray(self.origin, float) + stack(u, v) @ self.axes[:2]

    def locate(self, points: Array) -> Array:
        return (points - np.asarray(self.origin, float)) @ self.axes[:2].T


@dataclass(frozen=True, eq=False)
class Cone:
    """A cone, or with no `lean` a cylinder, parallel to Z.

    A face on it spans less than a turn and does not reach the side opposite `middle`.
    """

    radius: float
    middle: float
    """The direction, in radians from X, of about the middle of the face."""
    height: float = 0.0
    """Where it has `radius`."""
    lean: float = 0.0
    """Half the apex angle, in radians; positive when the cone widens towards +Z."""
    centre: tuple[float, float] = (0.0, 0.0)

    @staticmethod
    def through(first: ArrayLike, second: ArrayLike, middle: float) -> "Cone":
        """The cone about Z through two points (radius, height) at different heights."""
        (radius, height), (run, rise) = np.add(first, second) / 2, np.subtract(second, first)
        return Cone(float(radius), middle, float(height), math.atan(run / rise))

    def at(self, u: Array, v: Array) -> Array:
        radius = self.radius + v * math.sin(self.lean)
        height = self.height + v * math.cos(self.lean)
        return cylindrical(radius, u + self.middle - math.pi, height) + (*self.centre, 0.0)

    def with_tangents(self, parameters: Array) -> list[Array]:
        """The points at parameters (..., 2), and their derivatives by u and by v."""
        u, v = parameters[..., 0], parameters[..., 1]
        angle, flare = u + self.middle - math.pi, math.sin(self.lean)
        around = cylindrical(self.radius + v * flare, angle + math.pi / 2, 0.0)
        return [self.at(u, v), around, cylindrical(flare, angle, math.cos(self.lean))]

    def locate(self, points: Array) -> Array:
        x, y = points[:, 0] - self.centre[0], points[:, 1] - self.centre[1]
        u = (np.arctan2(y, x) - self.middle + math.pi) % math.tau
        outward, upward = np.hypot(x, y) - self.radius, points[:, 2] - self.height
        return stack(u, outward * math.sin(self.lean) + upward * math.cos(self.lean))


@dataclass(frozen=True, eq=False)
class Patch:
    """Any other surface: a function that is smooth over the unit square, fitted by a spline.

    The face may be the whole square or a part of it. No side may collapse to a point.
    """

    at: Callable[[Array, Array], Array]
    """u and v, broadcast against each other, to points (..., 3)."""
    locate: Callable[[Array], Array] | None = None
    """Points (n, 3) to parameters (n, 2). Without it they are found by Newton's method."""


Surface = Plane | Cone | Patch

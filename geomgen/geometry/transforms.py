"""Homogeneous 4×4 matrices. Angles are in radians; an array of n angles gives (n, 4, 4)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


def translation(x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Array:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def _rotation(angle: ArrayLike, first: int, second: int) -> Array:
    cosine, sine = np.cos(angle), np.sin(angle)
    matrix = np.tile(np.eye(4), (*np.shape(angle), 1, 1))
    matrix[..., first, first] = matrix[..., second, second] = cosine
    matrix[..., second, first] = sine
    matrix[..., first, second] = -sine
    return matrix


def rotation_x(angle: ArrayLike) -> Array:
    return _rotation(angle, 1, 2)


def rotation_y(angle: ArrayLike) -> Array:
    return _rotation(angle, 2, 0)


def rotation_z(angle: ArrayLike) -> Array:
    return _rotation(angle, 0, 1)


def apply(matrix: Array, points: Array) -> Array:
    """Move points (..., 3) by one matrix."""
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def stack(*coordinates: ArrayLike) -> Array:
    """Broadcast coordinates against each other into points (..., len(coordinates))."""
    points = np.empty((*np.broadcast(*coordinates).shape, len(coordinates)))
    for index, coordinate in enumerate(coordinates):
        points[..., index] = coordinate
    return points


def cross(first: Array, second: Array) -> Array:
    """Of vectors (..., 3); for a few of them, numpy's takes five times as long."""
    x, y, z = first[..., 0], first[..., 1], first[..., 2]
    a, b, c = second[..., 0], second[..., 1], second[..., 2]
    return stack(y * c - z * b, z * a - x * c, x * b - y * a)


def cylindrical(radius: ArrayLike, angle: ArrayLike, height: ArrayLike) -> Array:
    """Points (..., 3) from cylindrical coordinates about Z."""
    return stack(radius * np.cos(angle), radius * np.sin(angle), height)

"""Finding where curves meet, and the loops that they form."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Curve
from geomgen.geometry.transforms import Array, stack

JOIN = 2e-5
"""Millimetres; ends of curves closer than this are one vertex."""
_SKEW = np.array([0.3719, 0.5273, 0.7639])


def landmarks(curves: Sequence[Curve]) -> Array:
    """Start, middle and end of each curve (n, 3, 3)."""
    return sampled(curves, np.array([0.0, 0.5, 1.0]))


def sampled(curves: Sequence[Curve], parameters: Array) -> Array:
    """Points (curves, parameters, 3). Moved copies of a curve are evaluated once."""
    at_origin = cache(lambda path: path(parameters))
    points = np.array([at_origin(curve.path) for curve in curves])
    turns, shifts = np.array([[*curve.motion] for curve in curves]).T[..., None]
    turned = (points[..., 0] + 1j * points[..., 1]) * np.exp(1j * turns)
    return stack(turned.real, turned.imag, points[..., 2] + shifts)


def merge_points(points: Array) -> tuple[Array, np.ndarray]:
    """Distinct vertices, and the vertex of each of the points (..., 3)."""
    flat = points.reshape(-1, 3)
    # Sorted along a direction that no part is symmetric about, near points are close in the list.
    order = np.argsort(along := flat @ _SKEW)
    along, ordered, links = along[order], flat[order], [np.empty((2, 0), int)]
    firsts = np.arange(len(flat))
    for ahead in range(1, len(flat)):
        firsts = firsts[firsts + ahead < len(flat)]
        firsts = firsts[along[firsts + ahead] - along[firsts] <= JOIN]
        if not len(firsts):
            break
        near = firsts[((ordered[firsts + ahead] - ordered[firsts]) ** 2).sum(axis=1) <= JOIN**2]
        links.append(order[[near, near + ahead]])
    first, second = np.hstack(links)
    leaders = np.arange(len(flat))
    while (leaders[first] != leaders[second]).any():
        np.minimum.at(leaders, first, leaders[second])
        np.minimum.at(leaders, second, leaders[first])
    distinct, labels = np.unique(leaders, return_inverse=True)
    sums = np.zeros((len(distinct), 3))
    np.add.at(sums, labels, flat)
    return sums / np.bincount(labels)[:, None], labels.reshape(points.shape[:-1])


def chain(ends: Sequence[tuple[int, int]]) -> list[list[tuple[int, bool]]]:
    """Closed loops of edges, given by their vertices, with the direction of each."""
    meeting = defaultdict(list)
    for index, pair in enumerate(ends):
        for vertex in pair:
            meeting[vertex].append(index)
    if any(len(edges) != 2 for edges in meeting.values()):
        raise BuildError("the curves around a face do not form simple closed loops")
    loops, used = [], set()
    for first, (vertex, _) in enumerate(ends):
        loop, index = [], first
        while index not in used:
            used.add(index)
            forward = ends[index][0] == vertex
            loop.append((index, forward))
            vertex = ends[index][forward]
            index = sum(meeting[vertex]) - index
        if loop:
            loops.append(loop)
    return loops

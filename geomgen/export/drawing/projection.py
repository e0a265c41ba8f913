"""A solid's edges and outline as seen in a view, and which of them are hidden."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import CrossSection
from numpy.typing import ArrayLike

from geomgen.export.drawing.marks import Points, as_points, inside, spread
from geomgen.export.drawing.solid import Mask, Solid
from geomgen.geometry.transforms import Array, apply

CREASE = math.cos(math.radians(32))
"""Triangles that differ by more meet in an edge that is drawn."""
EDGE_ON = 2e-3
"""A triangle turned towards the viewer by less than this sine shows no area."""
STEPS = 500
"""Across a view, at which an edge is tested for being hidden."""


def frame(right: ArrayLike, up: ArrayLike, origin: ArrayLike = (0, 0, 0)) -> Array:
    """The 4×4 matrix into a view, whose z points at the viewer."""
    matrix = np.eye(4)
    matrix[:3, :3] = np.array([right, up, np.cross(np.asarray(right), np.asarray(up))])
    matrix[:3, 3] = -matrix[:3, :3] @ np.asarray(origin, float)
    return matrix


@dataclass(frozen=True, eq=False)
class Seen:
    """A solid in a view's frame."""

    solid: Solid
    matrix: Array
    bare: bool = False
    """Whether its thread or teeth are left out; outer ones then hide nothing either."""

    @cached_property
    def vertices(self) -> Array:
        return apply(self.matrix, self.solid.mesh.vertices)

    @cached_property
    def facing(self) -> Mask:
        return self.solid.normals @ self.matrix[2, :3] > EDGE_ON

    def edges(self) -> Array:
        """(n, 2, 3): creases, and where the surface turns away."""
        solid = self.solid
        ends, (left, right) = solid.edges[0], solid.edges[1].T
        drawn = (solid.normals[left] * solid.normals[right]).sum(1) < CREASE
        drawn |= self.facing[left] != self.facing[right]
        if self.bare or solid.blank:
            drawn &= ~solid.banded_edges
        return self.vertices[ends[drawn]]

    def covers(self) -> Array:
        """The triangles (n, 3, 3) that can hide something."""
        band = self.solid.band
        outer = self.bare and band and band.tip > band.root
        kept = self.facing & ~self.solid.banded if outer else self.facing
        return self.vertices[self.solid.mesh.triangles[kept]]

    def cut(self) -> CrossSection:
        """In the plane z = 0, or a hair behind it, which keeps clear of seams."""
        heights = self.vertices[:, 2]
        if heights.min() > 0 or heights.max() < 0:
            return CrossSection()
        return self.solid.manifold.transform(self.matrix[:3]).slice(-1e-5)


def loops_of(region: CrossSection) -> list[Points]:
    return [as_points(loop) for loop in region.to_polygons()]


class Screen:
    """All that hides. In a section, what lies before the plane z = 0 is taken away."""

    def __init__(self, solids: Sequence[Seen], cut: Sequence[Points] | None = None) -> None:
        self._cut = cut
        self._bias = 3 * solids[0].solid.tolerance
        self._triangles = np.concatenate([seen.covers() for seen in solids])
        if cut is not None:
            self._triangles = self._triangles[self._triangles[..., 2].min(1) < 0]
        self._size = np.ptp(np.concatenate([seen.vertices[:, :2] for seen in solids]), axis=0).max()

    def sort(self, edges: Array) -> tuple[Points, Points]:
        """Edges (n, 2, 3) as the segments (m, 2) that are seen, and those that are hidden."""
        if self._cut is not None:
            edges = _behind(edges)
        lengths = np.abs(as_points(edges[:, 1] - edges[:, 0]))
        edges, lengths = edges[lengths > 1e-6], lengths[lengths > 1e-6]
        counts = np.ceil(lengths * STEPS / self._size).astype(np.intp)
        edge, step = spread(np.zeros_like(counts), counts)

        def at(share: float, chosen: Mask | slice) -> Array:
            start, end = edges[edge[chosen]].transpose(1, 0, 2)
            return start + (end - start) * ((step + share) / counts[edge])[chosen, None]

        hidden = self.hides(at(0.5, slice(None)))
        first = (step == 0) | (hidden != np.roll(hidden, 1))
        runs = as_points(np.stack([at(0.0, first), at(1.0, np.roll(first, -1))], axis=1))
        return runs[~hidden[first]], runs[hidden[first]]

    def hides(self, points: Array) -> Mask:
        hidden = inside(self._cut or [], as_points(points))
        rest = np.flatnonzero(~hidden)
        if not len(rest):
            return hidden
        # The points are sorted into a grid, so that a triangle meets only those in its own cells.
        side, low = 128, points[rest, :2].min(0)
        cell = np.maximum(np.ptp(points[rest, :2], axis=0), 1e-6) / (side - 0.5)
        keys = ((points[rest, :2] - low) // cell).astype(np.intp) @ (side, 1)
        rest, keys = rest[np.argsort(keys)], np.sort(keys)
        for start in range(0, len(self._triangles), 2000):
            triangles = self._triangles[start : start + 2000]
            cells = ((triangles[..., :2] - low) // cell).astype(np.intp)
            least, most = np.clip(cells.min(1), 0, side), np.clip(cells.max(1) + 1, 0, side)
            triangle, column = spread(least[:, 0], most[:, 0])
            runs = (np.searchsorted(keys, column * side + e[triangle, 1]) for e in (least, most))
            run, place = spread(*runs)
            point = rest[place]
            hidden[point[self._covered(points[point], triangles, triangle[run])]] = True
        return hidden

    def _covered(self, points: Array, triangles: Array, which: np.ndarray) -> Mask:
        corners, heights = as_points(triangles), triangles[..., 2]
        first, second = (corners[:, 1:] - corners[:, :1]).T
        area = np.maximum((first.conj() * second).imag, 1e-30)
        spoke = (as_points(points) - corners[which, 0]).conj()
        u, v = (spoke * (second / area)[which]).imag, -(spoke * (first / area)[which]).imag
        rises = heights[:, 1:] - heights[:, :1]
        height = heights[which, 0] + u * rises[which, 0] + v * rises[which, 1]
        within = (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)
        within &= height > points[:, 2] + self._bias
        return within if self._cut is None else within & (height < 0)


def _behind(edges: Array) -> Array:
    """What is left of them behind the plane z = 0."""
    edges = edges[edges[..., 2].min(1) < -1e-4]
    edges = np.where((edges[:, 0, 2] > edges[:, 1, 2])[:, None, None], edges[:, ::-1], edges)
    far, near = edges.transpose(1, 0, 2)
    share = -far[:, 2] / (np.maximum(near[:, 2], 0) - far[:, 2])
    return np.stack([far, far + (near - far) * share[:, None]], axis=1)

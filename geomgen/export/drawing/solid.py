"""A part's mesh with what the views ask of it, and the turned blank of its thread or teeth."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from geomgen.export.drawing.marks import Points, spread
from geomgen.export.drawing.polylines import simplified
from geomgen.geometry.transforms import Array
from geomgen.mesh.triangles import Mesh
from geomgen.model.sheet import Band, Span

Mask = NDArray[np.bool_]


class Blank(NamedTuple):
    """Polylines of z + i·radius, by rising z."""

    tip: Points
    root: Points


@dataclass(frozen=True, eq=False)
class Solid:
    mesh: Mesh
    tolerance: float
    band: Band | None = None

    @cached_property
    def manifold(self) -> Manifold:
        return self.mesh.manifold()

    @cached_property
    def corners(self) -> Array:
        """(triangles, 3, 3)"""
        return self.mesh.vertices[self.mesh.triangles]

    @cached_property
    def _doubled_areas(self) -> Array:
        first, second, third = self.corners.transpose(1, 0, 2)
        return np.cross(second - first, third - first)

    @cached_property
    def areas(self) -> Array:
        return np.linalg.norm(self._doubled_areas, axis=1) / 2

    @cached_property
    def normals(self) -> Array:
        return self._doubled_areas / np.maximum(2 * self.areas, 1e-30)[:, None]

    @cached_property
    def radii(self) -> Array:
        """Of the vertices."""
        return np.hypot(*self.mesh.vertices[:, :2].T)

    @cached_property
    def edges(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The two vertices and the two triangles of each, both (n, 2)."""
        triangles = self.mesh.triangles
        ends = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], -1).reshape(-1, 2))
        order = np.argsort(ends[:, 0] * len(self.radii) + ends[:, 1], kind="stable")
        return ends[order[::2]], order.reshape(-1, 2) // 3

    def _between_tip_and_root(self, radii: Array) -> Mask:
        if self.band is None:
            return np.zeros(radii.shape, bool)
        low, high = sorted(self.band[:2])
        return (radii > low - 1.5 * self.tolerance) & (radii < high + self.tolerance)

    @cached_property
    def span(self) -> Span | None:
        """Of the band."""
        if self.band is None or self.band.span:
            return self.band and self.band.span
        radii = self.radii[self.mesh.triangles]
        flanks = self._between_tip_and_root(radii).all(1) & (np.abs(self.normals[:, 2]) < 0.99999)
        flanks &= np.ptp(radii, axis=1) > 0.02 * abs(self.band.tip - self.band.root)
        outward = (self.normals[:, :2] * self.corners[:, 0, :2]).sum(1)
        flanks &= np.abs(outward) < 0.97 * radii[:, 0]  # Not a cylinder that a cut has roughened.
        heights = self.corners[flanks, :, 2]
        return (float(heights.min()), float(heights.max())) if flanks.any() else None

    @cached_property
    def banded(self) -> Mask:
        """Which triangles belong to the thread or teeth."""
        if self.span is None:
            return np.zeros(len(self.corners), bool)
        (low, high), heights = self.span, self.mesh.vertices[:, 2]
        along = (heights > low - self.tolerance) & (heights < high + self.tolerance)
        within = self._between_tip_and_root(self.radii) & along
        return np.asarray(within[self.mesh.triangles].all(1))

    @cached_property
    def banded_edges(self) -> Mask:
        """Those of the band's triangles, and of a root that runs on beyond the band."""
        ends, triangles = self.edges
        (low, high), middles = self.span or (0.0, 0.0), self.mesh.vertices[ends, 2].mean(1)
        within = self._between_tip_and_root(self.radii)[ends].all(1)
        return self.banded[triangles].any(1) | within & (low < middles) & (middles < high)

    def crossings(self, heights: Array) -> tuple[NDArray[np.intp], Array]:
        """Where edges pass the sorted heights: the number of the height, and the radius."""
        ends = self.mesh.vertices[self.edges[0]]
        low, high = np.sort(ends[..., 2]).T
        edge, level = spread(np.searchsorted(heights, low, "right"), np.searchsorted(heights, high))
        start, step = ends[edge, 0], ends[edge, 1] - ends[edge, 0]
        points = start + step * ((heights[level] - start[:, 2]) / step[:, 2])[:, None]
        return level, np.hypot(points[:, 0], points[:, 1])

    @cached_property
    def blank(self) -> Blank | None:
        """What the band's tips and roots sweep as the part turns; None if it is drawn true."""
        if self.band is None or self.span is None or self.band.drawn == "true":
            return None
        (low, high), (tip, root, drawn) = self.span, self.band[:3]
        way, depth, step = np.sign(tip - root), abs(tip - root), self.tolerance / 4
        level = (np.abs(self.normals[:, 2]) > 0.99999) & (drawn != "rings")
        shoulders = np.unique(self.corners[level, 0, 2].round(5))
        near_end = np.linspace(0, min(4 * depth, high - low), 40)
        heights = [np.linspace(low, high, 120), low + near_end, high - near_end]
        heights = [*heights, shoulders - step, shoulders + step]
        z = np.unique(np.clip(np.concatenate(heights), low + step, high - step))
        number, radii = self.crossings(z)
        kept = self._between_tip_and_root(radii)
        number, rises = number[kept], np.clip(way * (radii[kept] - root), 0, depth)
        top, bottom = np.zeros(len(z)), np.full(len(z), depth)
        np.maximum.at(top, number, rises)
        np.minimum.at(bottom, number, rises)
        if drawn == "rings":
            top = np.minimum(np.maximum.accumulate(top), np.maximum.accumulate(top[::-1])[::-1])
            bottom[:] = 0
        noise = min(1.5 * self.tolerance, depth / 10)
        top[top > depth - noise] = depth
        bottom = np.where(bottom < noise, 0, np.minimum(bottom, top))
        z[[0, -1]] = low, high
        return Blank(*(simplified(z + 1j * (root + way * each), noise) for each in (top, bottom)))

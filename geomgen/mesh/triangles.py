"""A closed triangle mesh, and the check that it is one."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import Manifold, Mesh64
from numpy.typing import NDArray

from geomgen.errors import BuildError
from geomgen.geometry.transforms import Array, cross


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Array
    """(n, 3)"""
    triangles: NDArray[np.int64]
    """(m, 3), anticlockwise seen from outside."""

    @cached_property
    def _measures(self) -> tuple[float, float]:
        first, second, third = (self.vertices[self.triangles[:, corner]] for corner in range(3))
        normals = cross(second - first, third - first)
        return float((first * normals).sum()) / 6, float(np.linalg.norm(normals, axis=1).sum()) / 2

    @property
    def volume(self) -> float:
        return self._measures[0]

    @property
    def area(self) -> float:
        return self._measures[1]

    def manifold(self) -> Manifold:
        return Manifold(Mesh64(np.array(self.vertices), self.triangles.astype(np.uint64)))

    @staticmethod
    def from_manifold(solid: Manifold) -> "Mesh":
        arrays = solid.to_mesh64()
        return Mesh(np.array(arrays.vert_properties[:, :3]), np.array(arrays.tri_verts, np.int64))


def as_stored(mesh: Mesh) -> Mesh:
    """The mesh as a reader of STL finds it: single precision, with equal points made one."""
    # Snapping first keeps 1e-16 and 0, which single precision tells apart, from being two points.
    points = (np.round(mesh.vertices * 2**20) / 2**20 + 0.0).astype(np.float32)
    rows = np.ascontiguousarray(points).view("V12").ravel()
    _, kept, numbers = np.unique(rows, return_index=True, return_inverse=True)
    order = np.argsort(kept)
    triangles = np.argsort(order)[numbers][mesh.triangles]
    whole = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)
    return Mesh(points[kept[order]].astype(float), triangles[whole])


def require_closed(mesh: Mesh) -> None:
    """Every edge is used exactly once in each direction, and the triangles face outwards."""
    starts, ends = mesh.triangles.ravel(), np.roll(mesh.triangles, 1, axis=1).ravel()
    count = len(mesh.vertices)
    forward, backward = np.sort(starts * count + ends), np.sort(ends * count + starts)
    if not np.array_equal(forward, backward):
        raise BuildError("the mesh is not closed")
    if (forward[1:] == forward[:-1]).any():
        raise BuildError("the mesh has an edge with more than two triangles")
    if mesh.volume <= 0:
        raise BuildError("the mesh is inside out")

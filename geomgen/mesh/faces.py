"""Triangles for one face, and the points along one edge, within a distance of the true shape."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from geomgen.errors import BuildError
from geomgen.geometry.edges import Arc, EdgeShape, Line
from geomgen.geometry.splines import SplineSurface
from geomgen.geometry.surfaces import Cone, Plane
from geomgen.geometry.transforms import Array, cross
from geomgen.geometry.trimming import FaceShape, Sheet
from geomgen.mesh.delaunay import Triangulation

EDGE_SHARE = 0.5
"""Of the mesh tolerance, for a chord of an edge."""
INNER_SHARE = 0.58
"""The same across a face. The middle of a triangle can lie 4/3 as far off as its sides."""
WIDEST_STEP = math.radians(20)
"""Keeps small holes round, however loose the tolerance."""
_CHECKS = np.array([0.25, 0.5, 0.75])[:, None, None]


class FaceMesh(NamedTuple):
    inner: Array
    """Points inside the face (n, 3). They are numbered after those along its loops."""
    triangles: np.ndarray


def divide_edge(shape: EdgeShape, tolerance: float) -> Array:
    """Parameters of the points along an edge, with both ends."""
    sag = EDGE_SHARE * tolerance
    if isinstance(shape, Line):
        return np.array([0.0, 1.0])
    if isinstance(shape, Arc):
        step = min(math.sqrt(8 * sag / shape.radius), WIDEST_STEP)
        return np.linspace(0, 1, math.ceil(shape.extent / step) + 1)
    fine = np.linspace(0, 1, 65)
    points = shape.at(fine)
    chords = points[2:] - points[:-2]
    lengths = np.linalg.norm(chords, axis=1)
    sags = np.linalg.norm(cross(points[1:-1] - points[:-2], chords), axis=1) / lengths
    # A chord's sag goes with the square of its length.
    demand = np.maximum(np.sqrt(sags / sag) / 2, 4 * sags / lengths / WIDEST_STEP) + 1e-6
    demand = np.maximum(np.r_[demand[0], demand], np.r_[demand, demand[-1]])
    total = np.r_[0, np.cumsum(demand)]
    return np.interp(np.linspace(0, total[-1], math.ceil(total[-1]) + 1), total, fine)


def mesh_face(
    shape: FaceShape, divided: Callable[[EdgeShape], Array], tolerance: float
) -> FaceMesh:
    """The points along each loop are those of its edges, each without its last."""
    loops, borders, count = [], [], 0
    for loop in shape.loops:
        runs, first = [], count
        for position, (index, forward) in enumerate(loop):
            trim = shape.trims[index]
            run = trim.trace(divided(trim.border.shape))[:: 1 if forward else -1][:-1]
            after = first if position == len(loop) - 1 else count + len(run)
            borders.append({*range(count, count + len(run)), after})
            runs.append(run)
            count += len(run)
        loops.append(np.concatenate(runs))
    if isinstance(shape.sheet, Plane):
        return FaceMesh(np.empty((0, 3)), triangulate(loops, allow_convex=False))
    scale = _metric(shape.sheet, loops[0])
    mesh = Triangulation([loop * scale for loop in loops])
    borders_at: list[set[int]] = [set() for _ in range(count)]
    for number, border in enumerate(borders):
        for point in border:
            borders_at[point].add(number)
    settled: set[tuple[int, int]] = set()
    for _ in range(200):
        parameters = np.array(mesh.points) / scale
        edges = [edge for edge in mesh.inner_edges() if edge not in settled]
        sags = _sags(shape.sheet, parameters[np.array(edges)]) if edges else np.empty(0)
        for number, (start, end) in enumerate(edges):
            # The face across that border might draw the same short cut.
            if end < count and borders_at[start] & borders_at[end]:
                sags[number] = math.inf
        failing = sags > INNER_SHARE * tolerance
        if not failing.any():
            return FaceMesh(shape.sheet.at(*parameters[count:].T), mesh.triangles())
        settled.update(edge for edge, fails in zip(edges, failing, strict=True) if not fails)
        mesh.split([edges[index] for index in np.argsort(-sags, kind="stable")[: failing.sum()]])
    raise BuildError("a face cannot be meshed within the mesh tolerance")


def _at(sheet: Sheet, parameters: Array) -> Array:
    return sheet.at(parameters[..., 0], parameters[..., 1])


def _sags(sheet: Cone | SplineSurface, ends: Array) -> Array:
    """How far each chord (n, 2, 2) lies from the surface, along the normal."""
    points = _at(sheet, ends)
    between = ends[:, 0] + _CHECKS * (ends[:, 1] - ends[:, 0])
    here, along_u, along_v = sheet.with_tangents(between)
    normals = cross(along_u, along_v)
    miss = points[:, 0] + _CHECKS * (points[:, 1] - points[:, 0]) - here
    return (np.abs((miss * normals).sum(axis=2)) / np.linalg.norm(normals, axis=2)).max(axis=0)


def _metric(sheet: Sheet, outline: Array) -> Array:
    """Scales of u and v in which well-shaped triangles are long where the surface is flat."""
    places = (outline[:: max(1, len(outline) // 8)] + outline.mean(axis=0)) / 2
    step = 1e-3
    offsets = np.array([(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1)])[:, None] * step
    here, east, west, north, south, corner = _at(sheet, places + offsets)
    normals = cross(east - west, north - south)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    speeds = np.linalg.norm([east - west, north - south], axis=2).mean(axis=1)
    seconds = [east + west - 2 * here, north + south - 2 * here, corner + here - east - north]
    u_bend, v_bend, twist = np.abs((np.array(seconds) * normals).sum(axis=2)).mean(axis=1)
    curvatures = np.array([u_bend, v_bend]) / speeds**2 + twist / speeds.prod() + 1e-9
    return speeds / step * np.sqrt(np.maximum(curvatures / curvatures.max(), 1 / 400))

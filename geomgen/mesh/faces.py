"""Triangles for faces, and the points along an edge, within a distance of the true shape."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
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
LONGEST = 20
"""How many times as long as wide a triangle is meant to be, at most."""
SHARP_SPAN = 1 / 20
"""A spline with a shorter span than this may bend sharply there."""
MOST_HALVINGS = 8
_NEAR_ENDS = np.array([0.1, 0.25, 0.5, 0.75, 0.9])[:, None]
_STEPS = 1e-3 * np.eye(3)[:, None, 1:]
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
    # No chord is made shorter than its sag to keep a curl round: single precision would merge it.
    turning = np.minimum(4 * sags / lengths / WIDEST_STEP, lengths / sag)
    # A chord's sag goes with the square of its length.
    demand = np.maximum(np.sqrt(sags / sag) / 2, turning) + 1e-6
    demand = np.maximum(np.r_[demand[0], demand], np.r_[demand, demand[-1]])
    total = np.r_[0, np.cumsum(demand)]
    division = np.interp(np.linspace(0, total[-1], math.ceil(total[-1]) + 1), total, fine)
    if np.diff(shape.spline.basis.breaks).min() > SHARP_SPAN:
        return division
    return _halved_until_close(shape, division, INNER_SHARE * tolerance)


def _halved_until_close(shape: EdgeShape, division: Array, sag: float) -> Array:
    """A sharp bend can hide between even samples, and its face could then never be refined."""
    for _ in range(MOST_HALVINGS):
        points, steps = shape.at(division), np.diff(division)
        chords = np.diff(points, axis=0)
        between = shape.at((division[:-1] + _NEAR_ENDS * steps).ravel()).reshape(-1, len(steps), 3)
        aside = np.linalg.norm(cross(between - points[:-1], chords), axis=2).max(axis=0)
        failing = aside > sag * np.linalg.norm(chords, axis=1)
        if not failing.any():
            break
        division = np.union1d(division, (division[:-1] + steps / 2)[failing])
    return division


def mesh_faces(
    shapes: Sequence[FaceShape],
    divided: Callable[[EdgeShape], Array],
    tolerance_of: Callable[[FaceShape], float],
) -> dict[FaceShape, FaceMesh]:
    """The points along each loop are those of its edges, each without its last."""
    traced = cache(lambda trace, edge: trace(divided(edge)))
    meshes, curved = {}, {}
    for shape in shapes:
        trims = [traced(trim.trace, trim.border.shape) for trim in shape.trims]
        runs = [
            [trims[index][:-1] if forward else trims[index][:0:-1] for index, forward in loop]
            for loop in shape.loops
        ]
        if isinstance(shape.sheet, Plane):
            loops = [np.concatenate(loop) for loop in runs]
            meshes[shape] = FaceMesh(np.empty((0, 3)), triangulate(loops, allow_convex=False))
        else:
            curved[shape] = runs
    if curved:
        sheets = [shape.sheet for shape in curved if not isinstance(shape.sheet, Plane)]
        tolerances = np.array([tolerance_of(shape) for shape in curved])
        meshes.update(zip(curved, _refined(sheets, [*curved.values()], tolerances), strict=True))
    return meshes


def _refined(
    sheets: Sequence[Cone | SplineSurface], outlines: Sequence[list[list[Array]]], tolerances: Array
) -> list[FaceMesh]:
    """All faces are refined together, since numpy's time goes by its calls more than their size."""
    polygons = [[np.concatenate(loop) for loop in outline] for outline in outlines]
    scales = np.array([_metric(s, loops[0]) for s, loops in zip(sheets, polygons, strict=True)])
    mesh = Triangulation(
        [[loop * s for loop in loops] for loops, s in zip(polygons, scales, strict=True)]
    )
    borders, count = _borders_at(outlines), len(mesh.points)
    numbers: dict[Cone | SplineSurface, int] = {}
    sheet_of = np.array([numbers.setdefault(sheet, len(numbers)) for sheet in sheets])
    distinct = list(numbers)

    def shares_of_tolerance(ends: np.ndarray) -> Array:
        faces, sags = mesh.polygon_of[ends[:, 0]], np.empty(len(ends))
        chords = mesh.points[ends] / scales[faces, None]
        for number, rows in _groups(sheet_of[faces]):
            sags[rows] = _sags(distinct[number], chords[rows])
        # The face across a border might draw the same short cut between two of its points.
        rim = np.flatnonzero((ends < count).all(axis=1))
        first, second = borders[ends[rim, 0], :, None], borders[ends[rim, 1], None]
        sags[rim[(first == second).any(axis=(1, 2))]] = math.inf
        return sags / (INNER_SHARE * tolerances[faces])

    for _ in range(200):
        edges = mesh.inner_edges()
        new = edges[np.isnan(mesh.notes[edges])]
        mesh.note(new, shares_of_tolerance(mesh.ends(new)))
        failing = edges[~(mesh.notes[edges] <= 1)]
        if not len(failing):
            break
        mesh.split(failing, np.floor(8 * np.log2(mesh.notes[failing])))
    else:
        raise BuildError("a face cannot be meshed within the mesh tolerance")

    triangles, own_number = mesh.starts.reshape(-1, 3), np.empty(len(mesh.points), np.int64)
    meshes = []
    grouped = zip(_groups(mesh.polygon_of), _groups(mesh.polygon_of[triangles[:, 0]]), strict=True)
    for (face, points), (_, rows) in grouped:
        own_number[points] = np.arange(len(points))
        added = mesh.points[points[points >= count]] / scales[face]
        inner = sheets[face].at(*added.T) if len(added) else np.empty((0, 3))
        meshes.append(FaceMesh(inner, own_number[triangles[rows]]))
    return meshes


def _groups(labels: np.ndarray) -> list[tuple[int, np.ndarray]]:
    """Each label, with the rows that have it."""
    order = np.argsort(labels, kind="stable")
    cuts = np.flatnonzero(np.diff(labels[order], prepend=-1, append=-1)).tolist()
    return [(int(labels[order[start]]), order[start:end]) for start, end in pairwise(cuts)]


def _borders_at(outlines: Sequence[list[list[Array]]]) -> np.ndarray:
    """For each point of the loops, the two edges that it lies on, or one edge twice."""
    loops = [loop for outline in outlines for loop in outline]
    lengths = np.array([len(run) for loop in loops for run in loop])
    before, sizes = np.arange(len(lengths)) - 1, np.array([len(loop) for loop in loops])
    before[sizes.cumsum() - sizes] += sizes
    borders = np.arange(len(lengths)).repeat(lengths)[:, None].repeat(2, axis=1)
    borders[lengths.cumsum() - lengths, 1] = before
    return borders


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


def _metric(sheet: Cone | SplineSurface, outline: Array) -> Array:
    """Scales of u and v in which well-shaped triangles are long where the surface is flat."""
    if isinstance(sheet, Cone):
        return np.array([sheet.radius + outline[:, 1].mean() * math.sin(sheet.lean), 1 / LONGEST])
    places = (outline[:: max(1, len(outline) // 8)] + outline.mean(axis=0)) / 2
    _, along_u, along_v = sheet.with_tangents(places + _STEPS)
    tangents = np.array([along_u[0], along_v[0]])
    normals = cross(*tangents)
    normals /= np.sqrt((normals**2).sum(axis=1, keepdims=True))
    speeds = np.sqrt((tangents**2).sum(axis=2)).mean(axis=1)
    seconds = np.array([along_u[1], along_v[2], along_u[2]]) / _STEPS.max()
    u_bend, v_bend, twist = np.abs((seconds * normals).sum(axis=2)).mean(axis=1)
    curvatures = np.array([u_bend, v_bend]) / speeds**2 + twist / speeds.prod() + 1e-9
    return speeds * np.maximum(np.sqrt(curvatures / curvatures.max()), 1 / LONGEST)

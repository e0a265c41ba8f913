"""How far a part moves before it touches, on faces that are meshed finely just where it does.

A machined play is a few mesh tolerances, so the whole meshes only say where the parts meet.
"""

from functools import cache, cached_property

import numpy as np

from geomgen.geometry.sewing import SewnFace, Shell
from geomgen.geometry.transforms import Array, apply, stack
from geomgen.geometry.trimming import FaceShape
from geomgen.mesh.faces import FaceMesh, divide_edge, mesh_faces
from geomgen.model.design import DesignedPlay

_CLOSEST = 12
"""Triangles that get a second, denser look."""


class FineFaces:
    """The faces of one part, each meshed when it is first needed."""

    def __init__(self, shell: Shell, tolerance: float) -> None:
        self._shell, self._tolerance = shell, tolerance
        self._divided = cache(lambda shape: divide_edge(shape, tolerance))
        self._triangles: dict[FaceShape, Array] = {}

    def _corners(self, shape: FaceShape, mesh: FaceMesh) -> Array:
        runs = []
        for index, forward in (use for loop in shape.loops for use in loop):
            border = shape.trims[index].border
            run = border.motion.apply(border.shape.at(self._divided(border.shape)))
            runs.append(run[:: 1 if forward else -1][:-1])
        return np.concatenate([*runs, mesh.inner])[mesh.triangles]

    @cached_property
    def _boxes(self) -> Array:
        """Around each face's edges, (faces, 2, 3), with a margin for the bulge between them."""
        along = cache(lambda shape: shape.at(np.linspace(0, 1, 17)))
        edges = np.array([edge.motion.apply(along(edge.shape)) for edge in self._shell.edges])
        low, high = edges.min(axis=1), edges.max(axis=1)
        boxes = np.array(
            [(low[list(f.edges)].min(0), high[list(f.edges)].max(0)) for f in self._shell.faces]
        )
        return boxes + np.array([[-0.02], [0.02]]) * np.ptp(boxes, axis=1)[:, None]

    def within(self, box: Array, placement: Array) -> Array:
        """The triangles (n, 3, 3) that meet a box (2, 3) once the part is placed."""
        corners = stack(*np.meshgrid(*box.T)).reshape(-1, 3)
        own = apply(np.asarray(np.linalg.inv(placement), float), corners)
        near = np.flatnonzero(_meeting(self._boxes, np.array([own.min(0), own.max(0)])))
        faces: list[SewnFace] = [self._shell.faces[number] for number in near.tolist()]
        new = list(dict.fromkeys(f.shape for f in faces if f.shape not in self._triangles))
        meshes = mesh_faces(new, self._divided, lambda _: self._tolerance) if new else {}
        self._triangles |= {shape: self._corners(shape, meshes[shape]) for shape in new}
        found = [face.motion.apply(self._triangles[face.shape]) for face in faces]
        triangles = apply(placement, np.concatenate([np.empty((0, 3, 3)), *found]))
        return triangles[_meeting(triangles, box)]


def free_travel(play: DesignedPlay, way: int, moving: Array, fixed: Array, reach: float) -> float:
    """Until two sets of triangles touch, in the moving part's frame; `reach` if that is less."""
    if not (len(moving) and len(fixed)):
        return reach
    for own, other, direction in ((moving, fixed, way), (fixed, moving, -way)):
        travels = _travels(play, direction, own, 2, other, reach)
        closest = np.argsort(travels)[:_CLOSEST]
        finer = _travels(play, direction, own[closest], 10, other, reach)
        reach = min(reach, float(travels.min()), float(finer.min()))
    return reach


def _meeting(groups: Array, box: Array) -> np.ndarray:
    """Which groups of points (n, k, 3) have a bounding box that meets this one."""
    return ((groups.min(axis=1) <= box[1]) & (groups.max(axis=1) >= box[0])).all(axis=1)


def _travels(
    play: DesignedPlay, way: int, own: Array, divisions: int, other: Array, reach: float
) -> Array:
    """For each own triangle, the least travel of a grid of its points to any other triangle."""
    steps = range(divisions + 1)
    weights = np.array([(a, b, divisions - a - b) for a in steps for b in steps[: len(steps) - a]])
    points = weights / divisions @ own
    if play.nudge == "slide":
        rays = np.broadcast_to(np.array([0.0, 0.0, way]), points.shape)
    else:  # Along the tangent: the travel is a small share of the radius.
        rays = stack(-points[..., 1], points[..., 0], 0.0) * way / play.radius
    swept = np.concatenate([points, points + reach * rays], axis=1)
    low, high, their_low, their_high = swept.min(1), swept.max(1), other.min(1), other.max(1)
    least = np.full(len(own), reach)
    for start in range(0, len(own), 64):
        rows = slice(start, start + 64)
        near = np.flatnonzero(_meeting(other, np.array([low[rows].min(0), high[rows].max(0)])))
        meeting = (low[rows, None] <= their_high[near]) & (high[rows, None] >= their_low[near])
        first, second = np.nonzero(meeting.all(axis=2))
        first += start
        hits = _ray_lengths(points[first], rays[first], other[near[second]])
        np.minimum.at(least, first, hits.min(axis=1))
    return least


def _ray_lengths(points: Array, rays: Array, triangles: Array) -> Array:
    """From points (n, k, 3) to a triangle each (n, 3, 3), by Cramer's rule; infinite on a miss."""
    first, second = (triangles[:, None, corner] - triangles[:, None, 0] for corner in (1, 2))
    offset, normal = points - triangles[:, None, 0], np.cross(first, second)
    facing, swing = (rays * normal).sum(-1), np.cross(offset, rays)
    with np.errstate(divide="ignore", invalid="ignore"):
        length = -(offset * normal).sum(-1) / facing
        u, v = -(swing * second).sum(-1) / facing, (swing * first).sum(-1) / facing
        hit = (length >= 0) & (u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9)
    return np.where(hit, length, np.inf)

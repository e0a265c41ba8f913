"""Faces into one closed shell with shared edges and vertices, for the mesher and the kernel."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body, Face, Motion
from geomgen.geometry.edges import EdgeShape, shape_edge
from geomgen.geometry.fitting import fit_surface
from geomgen.geometry.joining import JOIN, landmarks, merge_points
from geomgen.geometry.surfaces import Patch
from geomgen.geometry.transforms import Array
from geomgen.geometry.trimming import Border, FaceShape, Trim, trim_face

FIT_SHARE = 0.2
"""Of the fit tolerance, for each spline: the errors of an edge, its trace and its face add up."""


class Edge(NamedTuple):
    shape: EdgeShape
    motion: Motion
    start: int
    end: int


class SewnFace(NamedTuple):
    shape: FaceShape
    motion: Motion
    edges: Sequence[int]
    """The edge of each of the shape's trims."""


@dataclass(frozen=True, eq=False)
class Shell:
    vertices: Array
    vertex_gaps: Array
    """How far the ends of curves lie from each vertex."""
    edges: Sequence[Edge]
    faces: Sequence[SewnFace]
    flipped: Sequence[bool]
    """Faces to reverse so that all agree; the sign of the volume tells inside from outside."""


@lru_cache(maxsize=16)
def sew_body(body: Body, tolerance: float) -> Shell:
    """Cached, since a build needs each shell for its mesh and for its solid."""
    return sew(body.faces, tolerance)


def sew(faces: Sequence[Face], tolerance: float) -> Shell:
    share = FIT_SHARE * tolerance
    curves = [curve for face in faces for curve in face.curves]
    marks = landmarks(curves)
    vertices, ends = merge_points(marks[:, ::2])
    gaps = np.zeros(len(vertices))
    np.maximum.at(gaps, ends, np.linalg.norm(marks[:, ::2] - vertices[ends], axis=2))

    shaped = cache(lambda path: shape_edge(path, share))
    edges: list[Edge] = []
    edge_of_curve: dict[int, int] = {}
    for first, second in _pair_curves(ends, marks):
        edge_of_curve[first] = edge_of_curve[second] = len(edges)
        curve = curves[first]
        edges.append(Edge(shaped(curve.path), curve.motion, *ends[first].tolist()))

    fitted = cache(lambda patch: fit_surface(patch.at, share))
    shapes: dict[tuple, FaceShape] = {}
    traced: dict[tuple, tuple[Trim, float]] = {}
    sewn, position = [], 0
    for face in faces:
        own = range(position, position + len(face.curves))
        position = own.stop
        numbers = [edge_of_curve[curve] for curve in own if curve in edge_of_curve]
        back = face.motion.inverse()
        seen = {
            n: Border(edges[n].shape, edges[n].motion.then(back), *edges[n][2:]) for n in numbers
        }
        places = {number: border.place for number, border in seen.items()}
        # Sorted by place alone: an order by identity would differ from run to run.
        numbers.sort(key=lambda number: places[number][:2])
        key = (face.surface, *(places[number] for number in numbers))
        if key not in shapes:
            sheet = fitted(face.surface) if isinstance(face.surface, Patch) else face.surface
            locate, borders = face.surface.locate or sheet.locate, [seen[n] for n in numbers]
            shapes[key] = trim_face(sheet, locate, borders, share, traced)
        sewn.append(SewnFace(shapes[key], face.motion, numbers))
    return Shell(vertices, gaps, edges, sewn, _agree(sewn))


def _pair_curves(ends: np.ndarray, marks: Array) -> list[tuple[int, int]]:
    """The two curves that make each edge. A curve too short to have two ends makes none."""
    groups = defaultdict(list)
    for index, (start, end) in enumerate(ends.tolist()):
        if start != end:
            groups[min(start, end), max(start, end)].append(index)
        elif np.linalg.norm(marks[index, 1] - marks[index, 0]) > 10 * JOIN:
            raise BuildError(f"a curve from {marks[index, 0].round(3)} is closed; split it in two")
    pairs, places = [], marks.tolist()
    for group in groups.values():
        while group:
            first = group.pop(0)
            start, middle, end = places[first]
            apart = [math.dist(middle, places[other][1]) for other in group]
            # Two faces may run along an edge at different speeds, but not around opposite sides.
            if min(apart, default=math.inf) > 0.6 * math.dist(start, end) + JOIN:
                start, _, end = marks[first].round(4)
                raise BuildError(f"the boundary is open along the edge from {start} to {end}")
            pairs.append((first, group.pop(apart.index(min(apart)))))
    return pairs


def _agree(faces: Sequence[SewnFace]) -> list[bool]:
    """Which faces to flip so that each edge is used once in each direction."""
    uses = defaultdict(list)
    for number, face in enumerate(faces):
        for loop in face.shape.loops:
            for index, forward in loop:
                uses[face.edges[index]].append((number, forward))
    flipped, waiting = {0: False}, [0]
    while waiting:
        number = waiting.pop()
        for edge in faces[number].edges:
            (first, first_forward), (second, second_forward) = uses[edge]
            other = first + second - number
            wanted = flipped[number] ^ (first_forward == second_forward)
            if other not in flipped:
                flipped[other] = wanted
                waiting.append(other)
            elif flipped[other] != wanted:
                raise BuildError("the boundary has no consistent outside")
    if len(flipped) != len(faces):
        raise BuildError("the boundary falls into more than one shell")
    return [flipped[number] for number in range(len(faces))]

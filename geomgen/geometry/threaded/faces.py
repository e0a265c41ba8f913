"""The faces of a threaded shape: its edges as curves, grouped on their surfaces."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import AT_REST, Body, Curve, Face, Motion, Path
from geomgen.geometry.joining import chain, landmarks, merge_points
from geomgen.geometry.primitives import encloses
from geomgen.geometry.profiles import Segment
from geomgen.geometry.surfaces import Cone, Patch, Plane, Surface
from geomgen.geometry.threaded.edges import Crossing, FaceName, Run, find_edges
from geomgen.geometry.threaded.shape import Shape
from geomgen.geometry.threaded.volume import volume_of
from geomgen.geometry.threaded.walls import Wall, crossing
from geomgen.geometry.transforms import Array, cylindrical, stack

DIGITS = 10
"""Dimensions that agree this far make the same curve or surface, which is then fitted once."""
MARGIN = 0.01
"""By this share a patch reaches past its face, so that edges project well onto it."""


class _Side(NamedTuple):
    """A curve with the least and greatest angle and height along it."""

    curve: Curve
    angles: tuple[float, float]
    heights: tuple[float, float]
    edge: Crossing | Run


def threaded_body(shape: Shape) -> Body:
    maker = _Maker()
    sides: list[_Side] = []
    around: dict[FaceName, list[int]] = defaultdict(list)
    for edge, names in find_edges(shape):
        for name in names:
            around[name].append(len(sides))
        sides.append(maker.side(edge))
    ends = merge_points(landmarks([side.curve for side in sides])[:, ::2])[1].tolist()
    faces = []
    for name, numbers in around.items():
        numbers = [number for number in numbers if ends[number][0] != ends[number][1]]
        loops = chain([ends[number] for number in numbers])
        groups = [[sides[numbers[index]] for index, _ in loop] for loop in loops]
        if len(groups) > 1 and not isinstance(name.wall, Wall):
            groups = _with_holes(groups, _holds_on_cylinder)
        elif len(groups) > 1 and isinstance(name.wall, Wall):
            if name.wall.kind == "plane":
                groups = _with_rings(groups)
            elif name.wall.kind == "thread":
                groups = _with_holes(groups, _holds_from_above)
        for group in groups:
            surface, motion = maker.surface(name, group)
            faces.append(Face(surface, [side.curve for side in group], motion))
    return Body(faces, volume_of(shape))


def _with_rings(loops: Sequence[list[_Side]]) -> list[list[_Side]]:
    """In a level plane only a loop around the axis can be a hole, in the next one out."""
    faces: list[list[_Side]] = []
    rings: list[list[_Side]] = []
    for loop in loops:
        (rings if encloses([side.curve for side in loop], np.zeros(3)) else faces).append(loop)
    rings.sort(key=lambda loop: -math.hypot(*loop[0].curve.at([0.0])[0, :2]))
    return faces + [sum(rings[index : index + 2], []) for index in range(0, len(rings), 2)]


def _with_holes(
    loops: Sequence[list[_Side]], holds: Callable[[list[_Side], list[_Side]], bool]
) -> list[list[_Side]]:
    """A short ridge stands as an island on its root, and the end of a tooth space can notch a
    flank without reaching its tip or root."""
    starts = np.array([min(side.angles[0] for side in loop) for loop in loops])
    ends = np.array([max(side.angles[1] for side in loop) for loop in loops])
    faces = {number: list(loop) for number, loop in enumerate(loops)}
    for hole in np.flatnonzero(
        (starts > starts.min() + 1e-9) & (ends < ends.max() - 1e-9)
    ).tolist():
        around = np.flatnonzero((starts < starts[hole] - 1e-9) & (ends > ends[hole] + 1e-9))
        for number in around.tolist():
            if number in faces and holds(loops[number], loops[hole]):
                faces[number] += faces.pop(hole)
                break
    return list(faces.values())


def _holds_from_above(loop: list[_Side], hole: list[_Side]) -> bool:
    return encloses([side.curve for side in loop], hole[0].curve.at([0.5])[0])


def _holds_on_cylinder(loop: list[_Side], hole: list[_Side]) -> bool:
    """By the edges above a point of the hole. All are straight in the unrolled cylinder."""
    runs = [[side.edge for side in sides if isinstance(side.edge, Run)] for sides in (loop, hole)]
    widest = max(runs[1], key=lambda run: run.end[0] - run.start[0])
    angle, height = (0.37 * a + 0.63 * b for a, b in zip(widest.start, widest.end, strict=True))
    above = sum(
        low + (high - low) * (angle - start) / (end - start) > height
        for _, (start, low), (end, high) in runs[0]
        if start <= angle < end
    )
    return above % 2 == 1


class _Maker:
    """Makes each curve and surface at the origin, once for all its moved copies."""

    def __init__(self) -> None:
        self.helix, self.crossing_path = cache(_helix), cache(_crossing_path)
        self.helicoid, self.tooth_flank = cache(_helicoid), cache(_tooth_flank)
        self.cone = cache(Cone)
        self.alike: dict[tuple, Wall] = {}

    def at_origin(self, wall: Wall) -> Wall:
        """The first wall met that differs only in where its copies lie."""
        return self.alike.setdefault((wall.piece, wall.side, wall.normal), wall)

    def side(self, edge: Crossing | Run) -> _Side:
        if isinstance(edge, Run):
            (angle, height), (last_angle, last_height) = edge.start, edge.end
            turn, climb = round(last_angle - angle, DIGITS), round(last_height - height, DIGITS)
            path = self.helix(edge.radius, turn, climb)
            angles, heights = (0.0, turn), (min(climb, 0), max(climb, 0))
        else:
            first, second = edge.first, edge.second
            origins = self.at_origin(first), self.at_origin(second)
            path, angles, heights = self.crossing_path(*origins, edge.low, edge.high)
            constants = first.offsets[edge.first_copy], second.offsets[edge.second_copy]
            angle, height = map(float, crossing(first, constants[0], second, constants[1]))
        return _Side(
            Curve(path, Motion(angle, height)),
            (angle + angles[0], angle + angles[1]),
            (height + heights[0], height + heights[1]),
            edge,
        )

    def surface(self, name: FaceName, sides: Sequence[_Side]) -> tuple[Surface, Motion]:
        wall = name.wall
        start, bottom = min(s.angles[0] for s in sides), min(s.heights[0] for s in sides)
        turn = round(max(side.angles[1] for side in sides) - start, DIGITS - 2)
        climb = round(max(side.heights[1] for side in sides) - bottom, DIGITS - 2)
        if not isinstance(wall, Wall):
            return self.cone(wall, turn / 2), Motion(start, bottom)
        offset, piece = float(wall.offsets[name.copy]), wall.piece
        if wall.kind == "plane":
            return Plane((0.0, 0.0, float(wall.constant(piece.low, name.copy)))), AT_REST
        if wall.kind == "cone":
            ends = [(radius, float(wall.constant(radius, 0))) for radius in (piece.low, piece.high)]
            return Cone.through(ends[0], ends[1], start + turn / 2), AT_REST
        if wall.upright:
            return self.tooth_flank(piece, wall.side, climb), Motion(offset, bottom)
        rise = -wall.normal[0]
        return self.helicoid(piece, wall.side, rise, turn), Motion(start, offset + rise * start)


def _helix(radius: float, turn: float, climb: float) -> Path:
    return lambda t: cylindrical(radius, t * turn, t * climb)


def _crossing_path(
    first: Wall, second: Wall, low: float, high: float
) -> tuple[Path, tuple[float, float], tuple[float, float]]:
    """For copies with no offset, with the range of its angles and heights."""
    # The piece that comes nearest to a cylinder needs its samples bunched the most.
    stretches = [wall.piece.between(low, high) for wall in (first, second)]
    stretch = max(stretches, key=lambda piece: max(map(abs, piece.sweep or (-1e-9,))))

    def coordinates(parameters: Array) -> tuple[Array, Array, Array]:
        radius = stretch.radius(parameters)
        constants = [wall.side * wall.piece.value(radius) for wall in (first, second)]
        return radius, *crossing(first, constants[0], second, constants[1])

    _, angles, heights = coordinates(np.linspace(0, 1, 33))
    return (
        lambda parameters: cylindrical(*coordinates(parameters)),
        (float(angles.min()), float(angles.max())),
        (float(heights.min()), float(heights.max())),
    )


def _helicoid(piece: Segment, side: int, rise: float, turn: float) -> Patch:
    width = max(turn * (1 + 2 * MARGIN), 0.05)
    middle = turn / 2

    def at(u: Array, v: Array) -> Array:
        radius, angle = piece.radius(v), middle + (u - 0.5) * width
        return cylindrical(radius, angle, side * piece.value(radius) + rise * angle)

    def locate(points: Array) -> Array:
        angle = (np.arctan2(points[:, 1], points[:, 0]) - middle + math.pi) % math.tau - math.pi
        return stack(angle / width + 0.5, piece.parameter(np.hypot(points[:, 0], points[:, 1])))

    return Patch(at, locate)


def _tooth_flank(piece: Segment, side: int, climb: float) -> Surface:
    height = max(climb * (1 + 2 * MARGIN), piece.high - piece.low)

    def at(u: Array, v: Array) -> Array:
        radius = piece.radius(v)
        return cylindrical(radius, side * piece.value(radius), climb / 2 + (u - 0.5) * height)

    def locate(points: Array) -> Array:
        along = (points[:, 2] - climb / 2) / height + 0.5
        return stack(along, piece.parameter(np.hypot(points[:, 0], points[:, 1])))

    if not piece.straight:
        return Patch(at, locate)
    inner, outer = at(np.zeros(2), np.array([0.0, 1.0]))
    return Plane(inner, np.cross(outer - inner, (0.0, 0.0, 1.0)))

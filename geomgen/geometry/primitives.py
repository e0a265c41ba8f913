"""Boundaries of plain shapes: turned parts, boxes, and holes or bosses along Z."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc, circle, line
from geomgen.geometry.joining import sampled
from geomgen.geometry.profiles import Segment
from geomgen.geometry.surfaces import Cone, Patch, Plane, Surface
from geomgen.geometry.transforms import Array, cylindrical, stack

Point = tuple[float, float]
_ALONG = np.linspace(0, 1, 129)


def revolve(
    points: Sequence[Point], closed: bool = True, bends: Mapping[int, Segment] | None = None
) -> list[Face]:
    """Faces of a polyline of (radius, z) turned about Z, split on +X and -X.

    `bends` makes the segment after a point a curve: its z is the piece's value plus a constant.
    """
    faces = []
    made: dict[tuple, list[Face]] = {}
    for index, (first, second) in enumerate(pairwise([*points, *points[: int(closed)]])):
        bend, rise = (bends or {}).get(index), second[1] - first[1]
        key = (first[0], second[0], round(rise, 10), bend)
        if key not in made:
            made[key] = _revolved_side(first[0], second[0], rise, bend)
        faces += [face.moved(Motion(0.0, first[1])) for face in made[key]]
    return faces


def _revolved_side(start: float, end: float, rise: float, bend: Segment | None) -> list[Face]:
    if max(start, end) == 0 or math.hypot(end - start, rise) < 1e-9:
        return []
    if abs(rise) < 1e-9:
        rims = [curve for radius in (start, end) if radius > 0 for curve in circle(radius, 0.0)]
        return [Face(Plane((0.0, 0.0, 0.0)), rims)]
    surface: Surface
    if bend is None or bend.straight:
        surface = Cone.through((start, 0.0), (end, rise), math.pi / 2)
        side = line((start, 0.0, 0.0), (end, 0.0, rise))
    else:
        offset = float(bend.value(np.asarray(start)))

        def at(u: ArrayLike, v: Array) -> Array:
            radius = bend.radius(v)
            return cylindrical(radius, np.multiply(u, math.pi), bend.value(radius) - offset)

        def locate(points: Array) -> Array:
            angle = math.pi / 2 - np.arctan2(points[:, 0], points[:, 1])
            return stack(angle / math.pi, bend.parameter(np.hypot(points[:, 0], points[:, 1])))

        surface, side = Patch(at, locate), Curve(lambda t: at(0.0, t))
    rims = [arc(start, 0.0, math.pi, 0.0), arc(end, 0.0, math.pi, rise)]
    half = Face(surface, [*rims, side, side.moved(Motion(math.pi))])
    return [half, half.moved(Motion(math.pi))]


def revolved_volume(points: Sequence[Point]) -> float:
    """Of a closed polygon of (radius, z), as a sum of truncated cones."""
    total = sum(
        (z1 - z0) * (r0 * r0 + r0 * r1 + r1 * r1)
        for (r0, z0), (r1, z1) in pairwise([*points, points[0]])
    )
    return abs(total) * math.pi / 3


def body_of_revolution(outline: Sequence[Point]) -> Body:
    """Of a closed polygon of (radius, z)."""
    return Body(revolve(outline), revolved_volume(outline))


def mirrored(upper: Sequence[Point]) -> list[Point]:
    """An outline's upper half, followed back along its mirror image in z = 0."""
    return [*upper, *((radius, -height) for radius, height in reversed(upper))]


def cylinder(radius: float, bottom: float, top: float) -> Body:
    return body_of_revolution([(0.0, bottom), (radius, bottom), (radius, top), (0.0, top)])


def box(low: Sequence[float], high: Sequence[float]) -> Body:
    """Between two opposite corners."""
    limits = np.array([low, high], float)
    faces = []
    for axis in range(3):
        for side in (0, 1):
            picks = [np.roll([side, *pick], axis) for pick in ((0, 0), (1, 0), (1, 1), (0, 1))]
            corners = [limits[pick, [0, 1, 2]] for pick in picks]
            sides = [line(*ends) for ends in pairwise([*corners, corners[0]])]
            faces.append(Face(Plane(corners[0], np.eye(3)[axis]), sides))
    return Body(faces, abs(float(np.prod(limits[1] - limits[0]))))


def slot(length: float, width: float, bottom: float, top: float) -> Body:
    """A prism with round ends, centred on the axis; `length`, along X, includes the ends."""
    radius, reach = width / 2, (length - width) / 2

    def rim(z: float) -> list[Curve]:
        side = line((-reach, radius, z), (reach, radius, z))
        return [side, arc(radius, -math.pi / 2, math.pi / 2, z, (reach, 0.0))]

    def upright(x: float, y: float) -> Curve:
        return line((x, y, bottom), (x, y, top))

    (low_side, low_end), (high_side, high_end) = rim(bottom), rim(top)
    corner = upright(reach, radius)
    wall = Plane((0.0, radius, 0.0), (0.0, 1.0, 0.0))
    end = Cone(radius, 0.0, centre=(reach, 0.0))
    faces = [
        Face(wall, [low_side, high_side, corner, upright(-reach, radius)]),
        Face(end, [low_end, high_end, corner, upright(reach, -radius)]),
    ]
    faces += [face.moved(Motion(math.pi)) for face in faces]
    for z in (bottom, top):
        curves = [curve.moved(Motion(turn)) for turn in (0.0, math.pi) for curve in rim(z)]
        faces.append(Face(Plane((0.0, 0.0, z)), curves))
    return Body(faces, (2 * reach * width + math.pi * radius**2) * (top - bottom))


def drill(body: Body, centre: Point, radius: float, start: float, end: float) -> Body:
    """A hole along Z from the plane face at height `start`; blind unless a face lies at `end`."""
    return _add_cylinder(body, centre, radius, start, end, -1)


def raise_boss(body: Body, centre: Point, radius: float, start: float, end: float) -> Body:
    """A round boss along Z that stands on the plane face at height `start`."""
    return _add_cylinder(body, centre, radius, start, end, 1)


def _add_cylinder(
    body: Body, centre: Point, radius: float, start: float, end: float, sign: int
) -> Body:
    faces = list(body.faces)
    for height in (start, end):
        rim = circle(radius, height, centre)
        for index, face in enumerate(faces):
            if _is_level_at(face, height) and encloses(face.curves, rim[0].at([0.31])[0]):
                faces[index] = face._replace(curves=[*face.curves, *rim])
                break
        else:
            if height == start:
                raise BuildError(f"no plane face at z = {start:g} holds the point {centre}")
            faces.append(Face(Plane((*centre, height)), rim))
    ends = [(centre[0] + way * radius, centre[1]) for way in (1, -1)]
    sides = [line((*point, start), (*point, end)) for point in ends]
    rims = zip(circle(radius, start, centre), circle(radius, end, centre), strict=True)
    for middle, arcs in zip((math.pi / 2, -math.pi / 2), rims, strict=True):
        faces.append(Face(Cone(radius, middle, centre=centre), [*arcs, *sides]))
    return Body(faces, body.volume + sign * math.pi * radius**2 * abs(end - start), body.cuts)


def _is_level_at(face: Face, height: float) -> bool:
    plane = face.surface
    if not isinstance(plane, Plane) or abs(plane.axes[2, 2]) < 1 - 1e-12:
        return False
    return abs(np.asarray(plane.origin)[2] + face.motion.shift - height) < 1e-7


def encloses(curves: Sequence[Curve], point: Array) -> bool:
    """Whether loops in a plane z = constant hold a point, by the crossings of a ray."""
    points = sampled(curves, _ALONG) - point
    # An odd direction, since parts are symmetric about the axes and have vertices on them.
    flat = (points[..., 0] + 1j * points[..., 1]) * np.exp(0.7371j)
    first, second = flat[:, :-1], flat[:, 1:]
    crossing = (first.imag > 0) != (second.imag > 0)
    ahead = ((first.conj() * second).imag > 0) == (second.imag > first.imag)
    return bool((crossing & ahead).sum() % 2)

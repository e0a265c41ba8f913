"""The boundary of the wheel: one tooth space and one tip, then repeated.

The wheel's axis is Z, and in its mid-plane a tooth space is centred on +X.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geomgen.elements.bores import End, close_ends
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.wheel.envelope import Envelope
from geomgen.families.worm.wheel.fillet import Fillet
from geomgen.families.worm.wheel.rim import Rim
from geomgen.families.worm.wheel.zones import Side, Zone, divide_flank
from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc
from geomgen.geometry.primitives import Point
from geomgen.geometry.surfaces import Cone, Patch
from geomgen.geometry.transforms import Array, cylindrical, stack


def flank_points(envelope: Envelope, side: int, radius: ArrayLike, z: ArrayLike) -> Array:
    """Points of the first tooth space's flank towards +Y (side +1) or -Y (side -1)."""
    offset = side * envelope.hob.hand * np.asarray(z)
    return cylindrical(radius, side * envelope.flank(radius, offset), z)


def wheel_body(rim: Rim, seat: Seat) -> Body:
    envelope, hob = rim.envelope, rim.envelope.hob
    faces, edges = _flanks(rim)
    ends_of = cache(lambda side: _outer_corners(edges, side))

    def across(z: float, radius: float, tooth: bool) -> Curve:
        """The arc over a tooth space, or over the tooth that follows it."""
        upper, lower = (_nearest_angle(ends_of(side), radius, z) for side in (1, -1))
        return arc(radius, upper, lower + (hob.angular_pitch if tooth else 0.0), z)

    def around(neighbour: tuple, tooth: bool) -> list[Curve]:
        """The flanks' edges on a face that lies between them."""
        turn = Motion(hob.angular_pitch if tooth else 0.0)
        return edges[1, *neighbour] + [curve.moved(turn) for curve in edges[-1, *neighbour]]

    half, rims, throat_ends, root_ends = rim.half_width, {}, [], []
    for end in (-1, 1):
        corners = [(radius, end * offset) for offset, radius in rim.corners]
        arcs = [across(z, radius, True) for radius, z in corners]
        for number, (ends, borders) in enumerate(
            zip(pairwise(corners), pairwise(arcs), strict=True)
        ):
            x, y, _ = borders[0].at([0.5])[0]
            sides = around(("land", end, number), True)
            faces.append(Face(Cone.through(*ends, math.atan2(y, x)), [*borders, *sides]))
        throat_ends.append(arcs[0])
        root_ends.append(across(end * half, float(envelope.root(half)), False))
        rims[end] = [arcs[-1], root_ends[-1], *around(("side", end, 0), False)]
    root = _turned_patch(envelope, envelope.root, half, False)
    throat = _turned_patch(envelope, envelope.throat, rim.corners[0][0], True)
    faces.append(Face(root, [*root_ends, *around(("root",), False)]))
    faces.append(Face(throat, [*throat_ends, *around(("throat",), True)]))

    turns = [Motion(tooth * hob.angular_pitch) for tooth in range(hob.teeth)]
    lower, upper = (
        End(
            end * half,
            [curve.moved(turn) for turn in turns for curve in rims[end]],
            side_outline(rim, seat, end),
        )
        for end in (-1, 1)
    )
    closing, added = close_ends(lower, upper, seat.hole)
    toothed = [face.moved(turn) for turn in turns for face in faces]
    return Body([*toothed, *closing], _volume(rim) + added, seat.cuts(rim.face_width / 2))


def side_outline(rim: Rim, seat: Seat, end: int) -> list[Point]:
    """What stands out from one side of the teeth: a body wider than they are, and the hub."""
    hob, steps = rim.envelope.hob, []
    if rim.face_width > 2 * rim.half_width:
        radius = hob.tip - (hob.root - hob.tip) / 8
        steps += [(radius, end * rim.half_width), (radius, end * rim.face_width / 2)]
    return steps + (seat.outline(rim.face_width / 2) if end > 0 else [])


def _flanks(rim: Rim) -> tuple[list[Face], dict[tuple, list[Curve]]]:
    """The faces of both flanks, and their outer edges by side and by the face across them."""
    envelope, zones = rim.envelope, divide_flank(rim)
    faces, edges = [], defaultdict(list)
    for side in (1, -1):
        for zone in zones:
            curves = [_edge(envelope, side, each) for each in zone.sides]
            fillet = zone.fillet
            patch = _fillet_patch(fillet, side) if fillet else _zone_patch(rim, side, zone)
            faces.append(Face(patch, curves))
            for each, curve in zip(zone.sides, curves, strict=True):
                key: tuple = (side, each.neighbour)
                if each.neighbour in ("land", "side"):
                    key += (1 if curve.at([0.5])[0, 2] > 0 else -1, each.land)
                edges[key].append(curve)
    return faces, edges


def _outer_corners(edges: dict[tuple, list[Curve]], side: int) -> Array:
    """From a flank's own edges: its equation may differ where a negligible zone was left out."""
    outer = (found for key, found in edges.items() if key[:2] in ((side, "land"), (side, "side")))
    return np.concatenate([curve.at([0.0, 1.0]) for found in outer for curve in found])


def _nearest_angle(points: Array, radius: float, z: float) -> float:
    x, y, _ = points[np.argmin(np.hypot(np.hypot(*points.T[:2]) - radius, points[:, 2] - z))]
    return math.atan2(y, x)


def _place(envelope: Envelope, side: int, enveloped: bool, offset: Array, radius: Array) -> Array:
    angle = (envelope.enveloped if enveloped else envelope.end_cut)(radius, offset)
    return cylindrical(radius, side * angle, side * envelope.hob.hand * offset)


def _edge(envelope: Envelope, side: int, stretch: Side) -> Curve:
    if section := stretch.section:
        return Curve(lambda t: _from_section(envelope, side, stretch.trace(t)[0], section(t)))
    return Curve(lambda t: _place(envelope, side, stretch.enveloped, *stretch.trace(t)))


def _from_section(envelope: Envelope, side: int, offset: Array, points: Array) -> Array:
    return stack(points.real, side * points.imag, side * envelope.hob.hand * offset)


def _fillet_patch(fillet: Fillet, side: int) -> Patch:
    def locate(points: Array) -> Array:
        x, y, z = points.T
        return fillet.locate(side * fillet.envelope.hob.hand * z, x + 1j * side * y)

    def at(u: Array, v: Array) -> Array:
        return _from_section(fillet.envelope, side, u * fillet.reach, fillet.at(u, v))

    return Patch(at, locate)


def _zone_patch(rim: Rim, side: int, zone: Zone) -> Patch:
    envelope, (low, high), top = rim.envelope, zone.offsets(), rim.outer_radius

    def at(u: Array, v: Array) -> Array:
        offset = low + u * (high - low)
        root = envelope.root(offset)
        return _place(envelope, side, zone.enveloped, offset, root + v * (top - root))

    def locate(points: Array) -> Array:
        offset = side * envelope.hob.hand * points[:, 2]
        root = envelope.root(offset)
        height = np.hypot(points[:, 0], points[:, 1]) - root
        return stack((offset - low) / (high - low), height / (top - root))

    return Patch(at, locate)


def _turned_patch(
    envelope: Envelope, profile: Callable[[Array], Array], half: float, tooth: bool
) -> Patch:
    """A band of a surface of revolution that holds a root, or the tip of a tooth."""
    hob = envelope.hob
    shift = hob.angular_pitch / 2 if tooth else 0.0

    def middle(z: Array) -> Array:
        return envelope.middle(profile(z), hob.hand * z) + shift

    heights = np.linspace(-half, half, 33)
    upper = envelope.flank(profile(heights), hob.hand * heights)
    width = 2.1 * np.abs(upper - middle(heights)).max()

    def at(u: Array, v: Array) -> Array:
        z = (2 * u - 1) * half
        return cylindrical(profile(z), middle(z) + (v - 0.5) * width, z)

    def locate(points: Array) -> Array:
        x, y, z = points.T
        turn = np.angle((x + 1j * y) * np.exp(-1j * middle(z)))
        return stack((z / half + 1) / 2, turn / width + 0.5)

    return Patch(at, locate)


def _volume(rim: Rim) -> float:
    """Between the sides of the teeth: a disc up to the root, and the teeth's thickness above it."""
    envelope = rim.envelope
    nodes, weights = np.polynomial.legendre.leggauss(20)
    nodes, weights = (nodes + 1) / 2, weights / 2
    volume = 0.0
    for start, end in pairwise([0.0, *(offset for offset, _ in rim.corners)]):
        offset = start + nodes * (end - start)
        root = envelope.root(offset)
        height = rim.radius(offset) - root
        thickness = envelope.thickness(root[:, None] + nodes * height[:, None], offset[:, None])
        section = math.pi * root**2 + envelope.hob.teeth * height * (thickness @ weights)
        volume += 2 * (end - start) * float(weights @ section)
    return volume

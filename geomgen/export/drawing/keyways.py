"""Keyways, flats, lugs and hexagons on a turned part: the planes that run along its axis."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geomgen.export.drawing.features import Features, Flat
from geomgen.export.drawing.marks import as_points
from geomgen.export.drawing.view import View
from geomgen.geometry.transforms import Array
from geomgen.model.sheet import Side, Size, Span

_SIDES: dict[complex, Side] = {1: "right", 1j: "above", -1: "left", -1j: "below"}
LUG = 0.15
"""A cylinder that goes less far round is the top of a lug, and has no diameter."""


class Floor(NamedTuple):
    """A face that looks at the axis, or away from it."""

    heading: complex
    """From the axis towards it, as x + iy of the part."""
    distance: float
    internal: bool
    half_width: float
    span: Span
    walls: tuple[complex, ...] = ()
    """The outer corners of its two sides, seen with the floor towards +x."""


def find_floors(features: Features) -> list[Floor]:
    """The largest first."""
    upright = [f for f in features.flats if abs(f.normal[2]) < 1e-6 and abs(f.offset) > 1e-6]
    length = np.ptp([end for flat in features.flats for end in flat.span] or [0.0])
    floors = []
    for flat in upright:
        heading = complex(*flat.normal[:2]) * float(np.sign(flat.offset))
        across = (as_points(flat.points) / heading).imag.reshape(-1, 3)
        facing = (across.min(1) * across.max(1) < 1e-9).any() and across.min() < 0 < across.max()
        # A slot that sinks a little into a shoulder leaves a low wall, which is no floor.
        if facing and np.ptp(flat.span) > 0.2 * min(np.ptp(across), length):
            half = float(np.abs(across).max())
            span = _with_round_ends(flat, features)
            floors.append(Floor(heading, abs(flat.offset), flat.offset < 0, half, span))
    for top in features.cylinders:
        if top.coaxial and top.share < LUG:
            sides = [
                f for f in upright if abs(np.abs(as_points(f.points)).max() - top.radius) < 1e-3
            ]
            if len(sides) == 2 and sides[0].normal @ sides[1].normal < -0.9999:
                heading = 1j * complex(*sides[0].normal[:2])
                heading *= float(np.sign((as_points(sides[0].points[0]) / heading).real))
                floors.append(Floor(heading, top.radius, top.internal, 0.0, top.span))
    floors.sort(key=lambda f: (-round(f.half_width * np.ptp(f.span), 3), -f.span[0]))
    return [floor._replace(walls=_walls(floor, upright)) for floor in floors]


def _with_round_ends(floor: Flat, features: Features) -> Span:
    """A mesh falls a little short of them."""
    low, high = floor.span
    for end in features.cylinders:
        if abs(end.axis @ floor.normal) > 0.9999 and low < end.foot[2] < high:
            own = float(end.foot[2] - end.radius), float(end.foot[2] + end.radius)
            low = own[0] if abs(own[0] - low) < 0.1 * end.radius else low
            high = own[1] if abs(own[1] - high) < 0.1 * end.radius else high
    return low, high


def _walls(floor: Floor, upright: Sequence[Flat]) -> tuple[complex, ...]:
    corners = []
    for wall in upright:
        points = as_points(wall.points) / floor.heading
        beside = wall.span[0] < sum(floor.span) / 2 < wall.span[1] and points.real.min() > 0
        reach = points.real if floor.half_width else np.abs(points)
        if beside and np.ptp(points.imag) < 1e-3 and np.abs(reach - floor.distance).min() < 1e-3:
            corners.append(complex(points.real.max(), np.sign(points.imag[0]) * abs(wall.offset)))
    return tuple(corners) if len(corners) == 2 else ()


def find_gap(features: Features) -> tuple[complex, ...]:
    """The inner corners of an open ring's two ends, as x + iy of the part."""
    ends = [f for f in features.flats if abs(f.normal[2]) < 1e-6 and abs(f.offset) < 1e-6]
    corners = [min(as_points(end.points), key=abs) for end in ends]
    return tuple(corners) if len(corners) == 2 and abs(sum(corners)) > abs(corners[0]) else ()


def mark_gap(view: View, matrix: Array, gap: Sequence[complex]) -> None:
    first, second = (_seen(matrix, corner) for corner in gap)
    way = (first + second) / abs(first + second)
    if side := _SIDES.get(np.round(way, 4)):
        view.sizes.append(Size(first, second, side=side))


def _seen(matrix: Array, point: complex) -> complex:
    return complex(*(matrix[:2, :2] @ (point.real, point.imag)))


def mark_floors(
    view: View, matrix: Array, floors: Sequence[Floor], features: Features, machined: bool
) -> None:
    """In a view along the axis: the width of each, and its distance from the far side."""
    done = set()
    for floor in floors:
        seen = _seen(matrix, floor.heading)
        way = complex(round(seen.real), round(seen.imag))
        key = (round(floor.distance, 5), floor.internal)
        if abs(seen - way) > 1e-5 or way not in _SIDES or key in done:
            continue
        done.add(key)
        far, text = _far_side(floor, floors, features)
        if far is not None:
            aside = 1j if _SIDES[1j * way] in ("right", "below") else -1j
            near = way * (floor.distance + aside * floor.half_width)
            view.sizes.append(Size(near, -way * far, text, _SIDES[aside * way]))
        if floor.walls:
            fit = "" if far is None or not machined else _key_fit(floor, far)
            first, second = (way * corner for corner in floor.walls)
            view.sizes.append(Size(first, second, f"<>{fit}", _SIDES[way]))


def _far_side(
    floor: Floor, floors: Sequence[Floor], features: Features
) -> tuple[float | None, str]:
    middle = sum(floor.span) / 2
    for other in floors:
        opposite = abs(other.heading + floor.heading) < 1e-6 and not (other.walls or floor.walls)
        if opposite and other.internal == floor.internal:
            return other.distance, "<> A/F"
    radii = [
        each.radius
        for each in features.cylinders
        if each.coaxial and each.share > LUG and each.internal == floor.internal
        if each.span[0] < middle < each.span[1]
    ]
    return min(radii, key=lambda radius: abs(radius - floor.distance), default=None), "<>"


def _key_fit(floor: Floor, radius: float) -> str:
    """DIN 6885's normal fit; a lug, which stands out, takes none."""
    if floor.internal:
        return " JS9" if floor.distance > radius else ""
    return " N9" if floor.distance < radius else ""


def floor_lengths(floors: Sequence[Floor], matrix: Array, ends: Sequence[float]) -> Iterator[Size]:
    """In the main view: how long each is, and how far from the nearer end."""
    done = set()
    for floor in floors:
        (low, high), height = floor.span, floor.distance * _seen(matrix, floor.heading).imag
        low, high = round(low, 4), round(high, 4)
        gaps = low - ends[0], ends[1] - high
        if max(gaps) < 1e-3 or (low, high) in done:
            continue
        done.add((low, high))
        side: Side = "below" if height < -0.5 * floor.distance else "above"
        yield Size(complex(low, height), complex(high, height), side=side)
        if min(gaps) > 1e-3:
            own, end = (low, ends[0]) if gaps[0] < gaps[1] else (high, ends[1])
            yield Size(complex(own, height), complex(end, height), side=side)

"""Keyways, flats, lugs and hexagons on a turned part: the planes that run along its axis."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from geomgen.export.drawing.features import Features, Flat
from geomgen.export.drawing.marks import as_points
from geomgen.export.drawing.view import View
from geomgen.geometry.transforms import Array
from geomgen.model.sheet import Size

Side = Literal["above", "below", "left", "right"]
_SIDES: dict[complex, Side] = {1: "right", 1j: "above", -1: "left", -1j: "below"}


class Floor(NamedTuple):
    """A plane that faces the axis, or away from it."""

    flat: Flat
    heading: complex
    """From the axis towards it, as x + iy of the part."""
    walls: tuple[complex, complex] | None
    """The outer corners of its two sides, seen with the floor towards +x."""

    @property
    def distance(self) -> float:
        return abs(self.flat.offset)

    @property
    def internal(self) -> bool:
        return self.flat.offset < 0


def find_floors(features: Features) -> list[Floor]:
    upright = [flat for flat in features.flats if abs(flat.normal[2]) < 1e-6]
    floors = []
    for flat in upright:
        heading = complex(*flat.normal[:2]) * np.sign(flat.offset)
        if abs(flat.offset) < 1e-6:
            continue
        across = (as_points(flat.points) / heading).imag
        if across.min() < 0 < across.max():
            floors.append(Floor(flat, heading, _walls(flat, heading, upright)))
    return sorted(floors, key=lambda floor: (-round(floor.flat.area, 3), -floor.flat.span[0]))


def _walls(floor: Flat, heading: complex, upright: Sequence[Flat]) -> tuple[complex, complex] | None:
    corners = []
    for wall in upright:
        points = as_points(wall.points) / heading
        beside = wall.span[0] < sum(floor.span) / 2 < wall.span[1]
        touches = np.abs(points.real - abs(floor.offset)).min() < 1e-3 and points.real.min() > 0
        if beside and touches and abs(wall.normal @ floor.normal) < 1e-6:
            corners.append(complex(points.real.max(), np.sign(points.imag[0]) * abs(wall.offset)))
    return (corners[0], corners[1]) if len(corners) == 2 else None


def mark_floors(
    view: View, matrix: Array, floors: Sequence[Floor], features: Features, machined: bool
) -> None:
    """In a view along the axis: the width of each, and its distance from the far side."""
    done = set()
    for floor in floors:
        seen = complex(*(matrix[:2, :2] @ (floor.heading.real, floor.heading.imag)))
        way = complex(round(seen.real), round(seen.imag))
        key = (round(floor.distance, 5), floor.internal)
        if abs(seen - way) > 1e-5 or way not in _SIDES or key in done:
            continue
        done.add(key)
        half = float(np.abs((as_points(floor.flat.points) / floor.heading).imag).max())
        far, text = _far_side(floor, floors, features)
        if far is not None:
            aside = 1j if _SIDES[1j * way] in ("right", "below") else -1j
            near = way * (floor.distance + aside * half)
            view.sizes.append(Size(near, -way * far, text, _SIDES[aside * way]))
        if floor.walls:
            fit = "" if far is None or not machined else _key_fit(floor, far)
            first, second = (way * corner for corner in floor.walls)
            view.sizes.append(Size(first, second, f"<>{fit}", _SIDES[way]))


def _far_side(floor: Floor, floors: Sequence[Floor], features: Features) -> tuple[float | None, str]:
    middle = sum(floor.flat.span) / 2
    for other in floors:
        opposite = abs(other.heading + floor.heading) < 1e-6 and not (other.walls or floor.walls)
        if opposite and other.internal == floor.internal:
            return other.distance, "<> A/F"
    radii = [
        each.radius
        for each in features.cylinders
        if each.coaxial and each.internal == floor.internal and each.span[0] < middle < each.span[1]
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
        (low, high), height = floor.flat.span, float((floor.flat.points @ matrix[1, :3]).mean())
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

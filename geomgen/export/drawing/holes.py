"""Holes and bosses in a view that looks along them: their diameters, and a table of places."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from geomgen.export.drawing.features import Cylinder
from geomgen.export.drawing.marks import Arc, as_points
from geomgen.export.drawing.view import Callout, View
from geomgen.geometry.transforms import Array, apply
from geomgen.model.sheet import Sheet, number

Row = tuple[str, str, str]


def mark_holes(
    view: View,
    matrix: Array,
    holes: Sequence[Cylinder],
    sheet: Sheet,
    tags: Iterator[str],
    origin: complex | None,
) -> list[Row]:
    """Places count from `origin`, or without one as angles on a circle about the view's own."""
    groups: dict[tuple, list[tuple[complex, float]]] = defaultdict(list)
    for hole in holes:
        if abs(matrix[2, :3] @ hole.axis) > 0.9999:
            centre = complex(as_points(apply(matrix, hole.middle)))
            circle = round(abs(centre), 4) if origin is None else 0
            key = (round(hole.radius, 6), hole.internal, hole.blind, circle)
            groups[key].append((centre, hole.span[1] - hole.span[0]))
    rows, circles = [], set()
    for (radius, internal, blind, circle), members in sorted(groups.items(), reverse=True):
        lengths = {np.round(centre, 5): length for centre, length in members}
        centres, tag = sorted(lengths, key=_degrees), f"H{next(tags)}"
        count = f"{len(members)}× " * (len(members) > 1)
        text = sheet.fitted(2 * radius, internal, (-math.inf, math.inf)).text
        view.callouts.append(Callout(f"{tag}: {count}{text}", centres, radius))
        for centre in centres:
            view.cross(centre, radius)
            if not any(_is_circle(mark, centre, radius) for mark in view.marks):
                view.marks.append(Arc(centre, radius, "hidden"))
        sizes = [number(lengths[centre]) for centre in centres]
        size = sizes[0] if len(set(sizes)) == 1 else ", ".join(sizes)
        what = f"{size} high" if not internal else f"{size} deep" if blind else "through"
        what += ", each side" * (len(members) == 2 * len(centres))
        if origin is not None:
            places = [centre - origin for centre in centres]
            where = " ".join(f"({number(p.real)};{number(p.imag)})" for p in places)
        else:
            where = f"on Ø{number(2 * circle)} {_angles(centres)}"
            if len(centres) > 1 and circle not in circles:
                circles.add(circle)
                view.marks.append(Arc(0j, circle, "centre"))
                view.callouts.append(Callout("Ø<>", [0j], circle))
        rows.append((tag, f"Ø{number(2 * radius)}, {what}", where))
    return rows


def _is_circle(mark: object, centre: complex, radius: float) -> bool:
    if not isinstance(mark, Arc):
        return False
    return abs(mark.centre - centre) + abs(mark.radius - radius) < 0.1 * radius


def _degrees(centre: complex) -> float:
    return round(math.degrees(cmath.phase(centre)), 2) % 360


def _angles(centres: Sequence[complex]) -> str:
    angles = np.array([_degrees(centre) for centre in centres])
    if len(angles) > 2 and np.abs(np.diff(angles) - 360 / len(angles)).max() < 0.02:
        return f"every {number(360 / len(angles), 2)}° from {number(angles[0], 2)}°"
    return "at " + ", ".join(f"{number(angle, 2)}°" for angle in angles)

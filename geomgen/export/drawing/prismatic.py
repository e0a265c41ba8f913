"""The three views of a part that is not turned, such as a frame or a crank."""

from itertools import count

import numpy as np

from geomgen.export.drawing.features import Features
from geomgen.export.drawing.holes import mark_holes
from geomgen.export.drawing.marks import Box, as_points
from geomgen.export.drawing.projection import frame
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.view import View, outside_view
from geomgen.geometry.transforms import Array, apply
from geomgen.model.sheet import DataTable, Sheet, Size

MOST_STEPS = 6
"""Along each axis, the places of so many planes are given: the largest."""


def prismatic_views(
    solid: Solid, features: Features, sheet: Sheet
) -> tuple[list[View], list[DataTable]]:
    """The main view shows the largest side; then come those from the left and from above."""
    right, up, _ = np.eye(3)[np.argsort(-np.ptp(solid.mesh.vertices, axis=0).round(3), stable=True)]
    towards = np.cross(right, up)
    matrices = [frame(right, up), frame(towards, up), frame(right, -towards)]
    views = [outside_view(solid, matrix, hidden=True) for matrix in matrices]
    views[1].place, views[2].place = "right", "below"
    holes = [each for each in features.cylinders if each.whole]
    rows, tags = [], map(str, count(1))
    for view, matrix in zip(views, matrices, strict=True):
        box = Box.around(as_points(apply(matrix, solid.mesh.vertices)))
        rows += mark_holes(view, matrix, holes, sheet, tags, box.corner)
    views[0].sizes += _steps(solid, features, matrices[0], 1)
    views[0].sizes += _steps(solid, features, matrices[0], 1j)
    views[1].sizes += _steps(solid, features, matrices[1], 1)
    title = "Holes; (x, y) from the view's left and lower edge"
    return views, [DataTable(title, rows)] if rows else []


def _steps(solid: Solid, features: Features, matrix: Array, along: complex) -> list[Size]:
    """The whole size, and the places of planes from the left or the lower edge."""

    def seen(points: Array) -> np.ndarray:
        return (as_points(apply(matrix, points)) / along).round(4)

    def foot(points: np.ndarray) -> complex:
        """The one that is nearest to the dimension lines."""
        return along * points[(points.imag if along == 1 else -points.imag).argmin()]

    points = seen(solid.mesh.vertices)
    low, high = points.real.min(), points.real.max()
    places = {high: foot(points[points.real == high])}
    direction = matrix[0 if along == 1 else 1, :3]
    for flat in sorted(features.flats, key=lambda each: -round(each.area, 3)):
        place = seen(flat.points)[0].real
        new = all(abs(place - other) > 1e-3 for other in (low, *places))
        if abs(flat.normal @ direction) > 0.9999 and new and len(places) <= MOST_STEPS:
            places[place] = foot(seen(flat.points))
    start = foot(points[points.real == low])
    return [Size(start, end, side="below" if along == 1 else "left") for end in places.values()]

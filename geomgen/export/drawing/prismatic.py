"""The three views of a part that is not turned, such as a frame or a crank."""

from itertools import count

import numpy as np

from geomgen.export.drawing.features import Features
from geomgen.export.drawing.holes import mark_holes
from geomgen.export.drawing.marks import as_points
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
    """The largest side, with its pockets; then the views from the left and from above."""
    right, up, _ = np.eye(3)[np.argsort(-np.ptp(solid.mesh.vertices, axis=0).round(3), stable=True)]
    towards = np.cross(right, up)
    middle = np.mean([end(solid.mesh.vertices @ towards) for end in (np.min, np.max)])
    pockets = [e for e in features.cylinders if e.blind and abs(e.axis @ towards) > 0.9999]
    if sum(each.middle @ towards - middle for each in pockets) < -1e-6:
        right, towards = -right, -towards
    matrices = [frame(right, up), frame(towards, up), frame(right, -towards)]
    views = [outside_view(solid, matrix, hidden=True) for matrix in matrices]
    views[1].place, views[2].place = "right", "below"
    holes = [each for each in features.cylinders if each.whole]
    rows, tags = [], map(str, count(1))
    for view, matrix in zip(views, matrices, strict=True):
        across, upward = (_steps(solid, features, matrix, along) for along in (1, 1j))
        corner = complex(across[0].first.real, upward[0].first.imag)
        rows += mark_holes(view, matrix, holes, sheet, tags, corner)
        view.sizes += {"main": across + upward, "right": across}.get(view.place, [])
    title = "Holes; (x;y) from the view's left and lower edge"
    return views, [DataTable(title, rows)] if rows else []


def _steps(solid: Solid, features: Features, matrix: Array, along: complex) -> list[Size]:
    """The whole size, and the places of planes from the left or the lower edge."""

    def seen(points: Array) -> np.ndarray:
        return (as_points(apply(matrix, points)) / along).round(4)

    def foot(points: np.ndarray) -> complex:
        """The one that is nearest to the dimension lines."""
        return along * points[(points.imag if along == 1 else -points.imag).argmin()]

    points = seen(solid.mesh.vertices)
    for each in features.cylinders:  # A mesh falls a little short of a round end.
        for way in (1, -1):
            crest = seen(each.middle) + way * each.radius
            if 0 < way * crest.real - (way * points.real).max() < 1.2 * solid.tolerance:
                points = np.r_[points, crest]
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

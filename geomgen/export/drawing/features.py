"""The cylinders and planes of a part: their sizes from its boundary, their reach from its mesh.

The boundary alone would not do, since it is that of the part before its cuts.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geomgen.export.drawing.solid import Solid
from geomgen.geometry.boundary import Body, Face
from geomgen.geometry.surfaces import Cone, Plane
from geomgen.geometry.transforms import Array, apply
from geomgen.model.sheet import Span

Z = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Cylinder:
    axis: Array
    foot: Array
    """The point of its axis that is nearest to the origin."""
    radius: float
    span: Span
    """Along `axis`."""
    internal: bool
    share: float
    """How much of the way round it goes."""
    blind: bool

    @property
    def whole(self) -> bool:
        """Unlike a rounded corner or the end of a slot."""
        return self.share > 0.56

    @property
    def coaxial(self) -> bool:
        return bool(self.axis[2] > 0.9999 and np.abs(self.foot).max() < 1e-6)

    @property
    def middle(self) -> Array:
        return self.foot + self.axis * sum(self.span) / 2


@dataclass(frozen=True, eq=False)
class Flat:
    normal: Array
    """Out of the material."""
    offset: float
    """From the origin, along the normal."""
    points: Array
    """(n, 3)"""
    area: float

    @property
    def span(self) -> Span:
        """Along Z."""
        return float(self.points[:, 2].min()), float(self.points[:, 2].max())


@dataclass(frozen=True, eq=False)
class Features:
    cylinders: list[Cylinder]
    flats: list[Flat]
    """Not those of the thread or teeth."""
    chamfers: list[tuple[complex, float]]
    """Of those at 45° about Z: the middle as z + i·radius, and the size."""


def find_features(body: Body, solid: Solid) -> Features:
    planes: dict[tuple, tuple[Array, float]] = {}
    axes: dict[tuple, tuple[Array, Array, float]] = {}
    for face, placement in _faces(body, np.eye(4)):
        surface = face.surface
        if isinstance(surface, Plane):
            point, normal = _placed(face, placement, surface.origin, surface.axes[2])
            offset = float(point @ normal)
            planes.setdefault((*normal.round(6), round(offset, 6)), (normal, offset))
        elif isinstance(surface, Cone) and abs(surface.lean) < 1e-9:
            point, axis = _placed(face, placement, (*surface.centre, 0.0), Z)
            foot = point - axis * (point @ axis)
            key = (*axis.round(6), *foot.round(6), round(surface.radius, 6))
            axes.setdefault(key, (axis, foot, surface.radius))
    return Features(
        [each for axis in axes.values() for each in _cylinders(solid, *axis)],
        [each for plane in planes.values() for each in _flats(solid, *plane)],
        _chamfers(body, solid),
    )


def _faces(body: Body, placement: Array) -> Iterator[tuple[Face, Array]]:
    for face in body.faces:
        yield face, placement
    for cut in body.cuts:
        yield from _faces(cut.body, placement @ cut.placement)


def _placed(face: Face, placement: Array, point: object, direction: Array) -> tuple[Array, Array]:
    """The direction is turned so that its largest component is positive."""
    start = np.asarray(point, float)
    start, end = apply(placement, face.motion.apply(np.array([start, start + direction])))
    step = (end - start).round(12)
    return start, step * np.sign(step[np.abs(step).argmax()])


def _runs(heights: Array, gap: float) -> list[np.ndarray]:
    """The triangles, by their corners' heights (n, 3), in groups that do not touch."""
    order = np.argsort(heights.min(1), kind="stable")
    low, reach = heights.min(1)[order], np.maximum.accumulate(heights.max(1)[order])
    return np.split(order, np.flatnonzero(low[1:] > reach[:-1] + gap) + 1) if len(low) else []


def _cylinders(solid: Solid, axis: Array, foot: Array, radius: float) -> Iterator[Cylinder]:
    plain = np.flatnonzero(~solid.banded) if np.abs(foot).max() > 1e-6 else slice(None)
    corners, normals, areas = solid.corners[plain], solid.normals[plain], solid.areas[plain]
    slack, lean = min(1.2 * solid.tolerance, 0.1 * radius), np.abs(normals @ axis)
    near = (lean < 0.05) | (lean > 0.9999)
    corners, normals, areas, lean = corners[near], normals[near], areas[near], lean[near]
    heights = corners @ axis
    spokes = corners - foot - heights[..., None] * axis
    radii = np.linalg.norm(spokes, axis=2)
    outward = (spokes.mean(1) * normals).sum(1) / radius
    on = np.flatnonzero((np.abs(radii - radius) < slack).all(1) & (np.abs(outward) > 0.9))
    # The chords of a flat end on the cylinder too, but theirs are longer.
    on = on[radius * (1 - np.abs(outward[on])) < 2 * slack]
    floors = heights[(lean > 0.9999) & (radii < radius + slack).all(1), 0]
    for run in _runs(heights[on], 1e-4):
        faces = on[run]
        low, high = float(heights[faces].min()), float(heights[faces].max())
        if high - low > 1e-4:
            share = float(areas[faces].sum()) / (math.tau * radius * (high - low))
            blind = np.abs(floors[:, None] - (low, high)).min(initial=1) < 1e-4
            internal = outward[faces] @ areas[faces] < 0
            yield Cylinder(axis, foot, radius, (low, high), bool(internal), share, bool(blind))


def _flats(solid: Solid, normal: Array, offset: float) -> Iterator[Flat]:
    slack = solid.tolerance / 20 + 2e-7 * abs(offset)
    facing = solid.normals @ normal
    on = np.flatnonzero((np.abs(facing) > 0.9999) & ~solid.banded)
    on = on[(np.abs(solid.corners[on] @ normal - offset) < slack).all(1)]
    for way in (1, -1):
        side = on[way * facing[on] > 0]
        for run in _runs(solid.corners[side, :, 2], slack):
            points, area = solid.corners[side[run]].reshape(-1, 3), solid.areas[side[run]].sum()
            yield Flat(way * normal, way * offset, points, float(area))


def _chamfers(body: Body, solid: Solid) -> list[tuple[complex, float]]:
    found = {}
    span = solid.span or (math.inf, math.inf)
    for face in body.faces:
        cone = face.surface
        if not isinstance(cone, Cone) or any(cone.centre):
            continue
        height = cone.height + face.motion.shift
        if abs(abs(cone.lean) - math.pi / 4) > 1e-6 or len(face.curves) != 4:
            continue
        low, high = sorted(solid.band[:2]) if solid.band else (0.0, 0.0)
        if span[0] <= height <= span[1] and low <= cone.radius <= high:
            continue
        points = np.concatenate([curve.at([0.0, 1.0]) for curve in face.curves])
        z, radii = points[:, 2], np.hypot(points[:, 0], points[:, 1])
        middle = complex(z.min() + z.max(), radii.min() + radii.max()) / 2
        found[np.round(middle, 5)] = middle, float(np.ptp(z))
    return list(found.values())

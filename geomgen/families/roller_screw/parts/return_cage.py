"""The slotted cage and the cam rings of a recirculating screw."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geomgen.elements.bores import Bore
from geomgen.families.roller_screw.parts.return_path import ReturnPath
from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc, line
from geomgen.geometry.surfaces import Cone, Patch, Plane
from geomgen.geometry.transforms import Array, cylindrical
from geomgen.model.bulk import Bulk, tube_bulk


@dataclass(frozen=True)
class Sleeve:
    """The cage: a tube, centred on z = 0, with a slot for each roller."""

    inner: float
    outer: float
    length: float
    slot_width: float
    slot_length: float
    angles: Sequence[float]

    def slot_angle(self, radius: float) -> float:
        """Half the angle that a slot takes of a circle."""
        return math.asin(min(self.slot_width / 2 / radius, 1.0))

    def bar(self, gap: float) -> float:
        """The least width between two slots that are an angle apart."""
        return self.inner * (gap - 2 * self.slot_angle(self.inner))

    def bulk(self) -> Bulk:
        def strip(radius: float) -> float:
            return radius**2 * (self.slot_angle(radius) + math.sin(2 * self.slot_angle(radius)) / 2)

        band = tube_bulk(self.inner, self.outer, self.slot_length)
        slots = len(self.angles) * (strip(self.outer) - strip(self.inner)) * self.slot_length
        return tube_bulk(self.inner, self.outer, self.length) - band * (slots / band.volume)

    def body(self) -> Body:
        spans = list(pairwise([*self.angles, self.angles[0] + math.tau]))
        radii, slot = (self.inner, self.outer), self._slot()
        faces = [face.moved(Motion(angle)) for angle in self.angles for face in slot]
        faces += [self._between_slots(radius, *span) for radius in radii for span in spans]
        for height in (-self.length / 2, self.length / 2):
            rims = [arc(radius, *span, height) for radius in radii for span in spans]
            faces.append(Face(Plane((0.0, 0.0, height)), rims))
        return Body(faces, self.bulk().volume)

    def _between_slots(self, radius: float, start: float, end: float) -> Face:
        """From the middle of one slot to that of the next, in the shape of an I."""
        aside, near, far = self.slot_angle(radius), self.slot_length / 2, self.length / 2
        curves = [arc(radius, start, end, height) for height in (-far, far)]
        for middle, wall in ((start, start + aside), (end, end - aside)):
            curves.append(_upright(radius, wall, -near, near))
            for way in (1, -1):
                curves.append(_upright(radius, middle, way * near, way * far))
                curves.append(arc(radius, middle, wall, way * near))
        return Face(Cone(radius, (start + end) / 2), curves)

    def _slot(self) -> list[Face]:
        """On +X."""
        radii, half = (self.inner, self.outer), self.slot_length / 2

        def across(way: int, height: float) -> Curve:
            return line(*(cylindrical(r, way * self.slot_angle(r), height) for r in radii))

        faces = []
        for way in (1, -1):
            wall = [_upright(r, way * self.slot_angle(r), -half, half) for r in radii]
            wall += [across(way, height) for height in (-half, half)]
            faces.append(Face(Plane((0.0, way * self.slot_width / 2, 0.0), (0, 1, 0)), wall))
            end = [across(side, way * half) for side in (1, -1)]
            end += [arc(r, 0, s * self.slot_angle(r), way * half) for r in radii for s in (1, -1)]
            faces.append(Face(Plane((0.0, 0.0, way * half)), end))
        return faces


@dataclass(frozen=True)
class CamRing:
    """The upper one, with its cam below z = 0, its lug on +X and the nut's groove on -X.

    Turned over about X it is the lower one, which returns the rollers when the screw reverses.
    """

    path: ReturnPath
    bore: float
    cam_radius: float
    """Of the cam's outside; its inside is the bore."""
    rim: Bore
    """The outline of the ring with its lug."""
    thickness: float

    @property
    def angles(self) -> tuple[float, float, float]:
        """Where the cam starts, has its whole rise, and ends."""
        path = self.path
        start = path.cam_advance - path.return_angle
        steps = 0.0, path.cam_rise / path.cam_slope, 2 * path.return_angle
        first, second, third = (math.pi + path.hand * (start + step) for step in steps)
        return first, second, third

    def bulk(self) -> Bulk:
        start, top, end = self.angles
        share = abs(end - (start + top) / 2) / math.tau
        cam = tube_bulk(self.bore, self.cam_radius, self.path.cam_rise) * share
        lug = Bulk((self.rim.area - math.pi * self.rim.radius**2) * self.thickness)
        lug = lug.off_axis((self.rim.radius + self.rim.reach) / 2)
        return tube_bulk(self.bore, self.rim.radius, self.thickness) + lug + cam

    def body(self) -> Body:
        (start, top, end), back, peak = self.angles, self.thickness, -self.path.cam_rise
        bore, outside = radii = self.bore, self.cam_radius

        def ramp(u: ArrayLike, v: ArrayLike) -> Array:
            u, radius = np.asarray(u), bore + np.multiply(v, outside - bore)
            return cylindrical(radius, start + u * (top - start), u * peak)

        def across(angle: float, height: float) -> Curve:
            return line(*(cylindrical(radius, angle, height) for radius in radii))

        slopes = [Curve(partial(ramp, v=v)) for v in (0.0, 1.0)]
        flats = [arc(radius, top, end, peak) for radius in radii]
        drops = [_upright(radius, end, peak, 0.0) for radius in radii]
        foot, crease = across(start, 0.0), across(top, peak)
        brink, heel = across(end, peak), across(end, 0.0)
        base, middle = arc(outside, start, end, 0.0), (start + end) / 2
        above = [arc(bore, start, end, back), *(_upright(bore, a, 0.0, back) for a in (start, end))]
        faces = [
            Face(Patch(ramp), [*slopes, foot, crease]),
            Face(Plane((0.0, 0.0, peak)), [*flats, crease, brink]),
            Face(Plane((0, 0, 0), (-math.sin(end), math.cos(end), 0)), [*drops, brink, heel]),
            Face(Cone(outside, middle), [slopes[1], flats[1], drops[1], base]),
            Face(Cone(bore, middle), [slopes[0], flats[0], drops[0], *above]),
            *self.rim.walls(0.0, back),
        ]
        holes = {0.0: [foot, base, heel], back: above[:1]}
        for span in pairwise(np.linspace(end, start + self.path.hand * math.tau, 3).tolist()):
            curves = [_upright(bore, angle, 0.0, back) for angle in span]
            for height, hole in holes.items():
                hole.append(arc(bore, span[0], span[1], height))
                curves.append(hole[-1])
            faces.append(Face(Cone(bore, sum(span) / 2), curves))
        for height, hole in holes.items():
            faces.append(Face(Plane((0.0, 0.0, height)), [*self.rim.outline(height), *hole]))
        return Body(faces, self.bulk().volume)


def _upright(radius: float, angle: float, low: float, high: float) -> Curve:
    return line(cylindrical(radius, angle, low), cylindrical(radius, angle, high))

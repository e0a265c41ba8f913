"""The boundary of a worm or a hob: one start, in faces of about half a turn, then repeated."""

import math
from collections.abc import Callable, Hashable
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from geomgen.elements.bores import End, close_ends
from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.ridge import Ridge
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.strips import ENDS, Rail, Strip, Strips
from geomgen.geometry.boundary import AT_REST, Body, Curve, Face, Motion, arc
from geomgen.geometry.surfaces import Cone, Patch, Plane, Surface
from geomgen.geometry.transforms import Array, stack

Piece = tuple[float, Curve]
"""An edge with the φ1 of its middle."""


def threaded_body(ridge: Ridge, seat: Seat | None = None) -> Body:
    """A worm with its seat, or a bare hob."""
    thread, start = ridge.thread, _Start(ridge)
    turns = [
        Motion(-thread.hand * math.tau * each / thread.starts) for each in range(thread.starts)
    ]
    faces = [face for strip in start.strips for face in start.faces(strip)]
    ends = []
    for end in ENDS:
        end_faces, rim = start.ending(end)
        faces += end_faces
        height = end * thread.half_length
        steps = seat.outline(height) if seat and (end > 0 or not seat.bore) else []
        ends.append(End(height, [curve.moved(turn) for turn in turns for curve in rim], steps))
    closing, added = close_ends(ends[0], ends[1], seat.hole if seat else None)
    threaded = [face.moved(turn) for turn in turns for face in faces]
    cuts = seat.cuts(thread.half_length) if seat else []
    return Body([*threaded, *closing], ridge.bulk(20).volume + added, cuts)


class _Start(Strips):
    """The faces and edges of one start."""

    def __init__(self, ridge: Ridge) -> None:
        super().__init__(ridge)
        self.rail = cache(self._rail)
        self.border, self.end_arcs = cache(self._border), cache(self._end_arcs)
        self._made: dict[Hashable, Any] = {}

    def _repeated(
        self, name: Hashable, low: float, high: float, make: Callable[[float, float], Any]
    ) -> tuple[Any, Motion]:
        """What lies between two angles. On a helicoid it is a screwed copy, to be fitted once."""
        if not isinstance(self.thread, CylindricalThread):
            return make(low, high), AT_REST
        key = name, round(high - low, 11)
        if key not in self._made:
            self._made[key] = make(0.0, high - low)
        return self._made[key], Motion(self.thread.hand * low, self.thread.rise * low)

    def _rail(self, rail: Rail) -> list[Piece]:
        """Its pieces between the stations of both neighbours."""
        first, last = (self.limit(rail, end) for end in ENDS)
        stations = {
            round(station / self.step) + lag
            for strip in self.strips
            for own, lag in strip.rails
            if own == rail
            for station in self.stations[strip]
        }
        inner = [n * self.step for n in sorted(stations) if first < n * self.step < last]

        def make(low: float, high: float) -> Curve:
            def path(t: Array) -> Array:
                angle = low + t * (high - low)
                return self.ridge.point(angle, *self.place(rail, angle))

            return Curve(path)

        pieces = []
        for low, high in pairwise([first, *inner, last]):
            curve, motion = self._repeated(rail, low, high, make)
            pieces.append(((low + high) / 2, curve.moved(motion)))
        return pieces

    def faces(self, strip: Strip) -> list[Face]:
        stations = self.stations[strip]
        pieces = [
            (middle - lag * self.step, curve.moved(Motion(-self.thread.hand * lag * self.step)))
            for rail, lag in strip.rails
            for middle, curve in self.rail(rail)
        ]
        cuts = [[self._across(strip, station)] for station in stations]
        if strip in self.sides:
            cuts = [[self.border(strip, -1)], *cuts, [self.border(strip, 1)]]
        else:
            pieces += [piece for end in ENDS for piece in self.end_arcs(strip, end)]
            cuts = [self._milled_edge(strip, -1), *cuts, self._milled_edge(strip, 1)]
            for end in ENDS if self.ridge.blunt and strip == self.root else ():
                # The root goes on past the milled face, whose foot may so be in an inner face.
                angle = end * self.ridge.last_angle - (end > 0) * strip.lag * self.step
                pieces.append((angle, cuts[-(end > 0)].pop()))
        angles = [min(self.limits(strip, -1)), *stations, max(self.limits(strip, 1))]
        faces = []
        for number, (low, high) in enumerate(pairwise(angles)):
            own = [curve for middle, curve in pieces if low < middle < high]
            curves = [*cuts[number], *cuts[number + 1], *own]
            if strip in self.sides:
                surface, motion = self._side(strip, low, high, number == 0, high == angles[-1])
            else:
                surface, motion = self._level(strip, low, high, curves)
            faces.append(Face(surface, curves, motion))
        return faces

    def _side(
        self, strip: Strip, low: float, high: float, first: bool, last: bool
    ) -> tuple[Surface, Motion]:
        """A patch that follows the thread's ends, since a form may have no flank past them."""
        (side, number), ridge = strip.first, self.ridge
        slope = ridge.slopes[number]

        def make(low: float, high: float) -> Patch:
            def at(u: Array, v: Array) -> Array:
                across, back = np.unique(v, return_inverse=True)
                back = back.reshape(np.shape(v))
                start = ridge.limit(slope, side, -1, across)[back] if first else low
                stop = ridge.limit(slope, side, 1, across)[back] if last else high
                angle = start + u * (stop - start)
                return ridge.point(angle, *slope.place(side, angle, v))

            return Patch(at)

        if first or last:
            return make(low, high), AT_REST
        return self._repeated(strip, low, high, make)

    def _distance(self, strip: Strip) -> float:
        return self.thread.tip if strip == self.tip else self.thread.root

    def _level(
        self, strip: Strip, low: float, high: float, curves: list[Curve]
    ) -> tuple[Surface, Motion]:
        """The cylinder, or a band of the torus, that holds a face of the tip or the root."""
        thread, distance = self.thread, self._distance(strip)
        if isinstance(thread, CylindricalThread):
            radius = thread.center_distance - distance
            return self._repeated(
                strip, low, high, lambda low, high: Cone(radius, thread.azimuth((low + high) / 2))
            )

        def unrolled(points: Array) -> tuple[Array, Array]:
            x, y, z = points.T
            turn = np.angle((thread.hand * x * 1j - y) * np.exp(-0.5j * (low + high)))
            swing = thread.place(np.hypot(x, y), z)[1]
            return turn, swing - thread.ratio * (turn + (low + high) / 2)

        swings = unrolled(np.concatenate([curve.at([0.0, 0.5, 1.0]) for curve in curves]))[1]
        middle, width = (swings.min() + swings.max()) / 2, 1.1 * np.ptp(swings)

        def locate(points: Array) -> Array:
            turn, swing = unrolled(points)
            return stack(turn / (high - low), (swing - middle) / width) + 0.5

        def at(u: Array, v: Array) -> Array:
            return thread.point(low + u * (high - low), distance, middle + (v - 0.5) * width)

        return Patch(at, locate), AT_REST

    def _along_level(self, strip: Strip, angle: float, start: float, stop: float) -> Curve:
        """In one axial section, between two swings."""
        distance = self._distance(strip)
        return Curve(lambda t: self.ridge.point(angle, distance, start + t * (stop - start)))

    def _across(self, strip: Strip, station: float) -> Curve:
        def make(angle: float, _: float) -> Curve:
            if strip not in self.sides:
                swings = (self.place(rail, angle + lag * self.step)[1] for rail, lag in strip.rails)
                return self._along_level(strip, angle, *map(float, swings))
            side, slope = strip.first[0], self.ridge.slopes[strip.first[1]]
            return Curve(lambda t: self.ridge.point(angle, *slope.place(side, angle, t)))

        low, high = self.limits(strip, -1), self.limits(strip, 1)
        if max(low) < station < min(high):
            curve, motion = self._repeated((strip, "across"), station, station, make)
            return curve.moved(motion)
        reach = float(self.thread.end_swing(self.thread.root))
        swings = [
            float(self.place(rail, station + lag * self.step)[1])
            if first < station < last
            else math.copysign(reach, station - first)
            for (rail, lag), first, last in zip(strip.rails, low, high, strict=True)
        ]
        return self._along_level(strip, station, *swings)

    def _border(self, strip: Strip, end: int) -> Curve:
        """Where a slope ends."""
        side, slope = strip.first[0], self.ridge.slopes[strip.first[1]]

        def path(across: Array) -> Array:
            angle = self.ridge.limit(slope, side, end, across)
            return self.ridge.point(angle, *slope.place(side, angle, across))

        return Curve(path)

    def _milled_edge(self, strip: Strip, end: int) -> list[Curve]:
        """Where the milled face meets the tip or the root, in that strip's frame."""
        if not self.ridge.blunt:
            return []
        rail, lag = next(each for each in strip.rails if each[0][0] != end)
        angle, reach = self.limit(rail, end), float(self.thread.end_swing(self._distance(strip)))
        swing = float(self.place(rail, angle)[1])
        return [self._along_level(strip, angle - lag * self.step, swing, end * reach)]

    def _end_place(self, distance: float, end: int) -> tuple[float, float]:
        radius, z = self.thread.section(distance, end * self.thread.end_swing(distance))
        return float(radius), float(z)

    def _end_arc(self, distance: float, end: int, start: float, stop: float) -> Curve:
        radius, height = self._end_place(distance, end)
        return arc(radius, self.thread.azimuth(start), self.thread.azimuth(stop), height)

    def _end_arcs(self, strip: Strip, end: int) -> list[Piece]:
        """Where the tip or the root meets an end."""
        first, last = sorted(self.limits(strip, end))
        angles = [first, *(at for at in self.stations[strip] if first < at < last), last]
        return [
            ((low + high) / 2, self._end_arc(self._distance(strip), end, low, high))
            for low, high in pairwise(angles)
        ]

    def ending(self, end: int) -> tuple[list[Face], list[Curve]]:
        """The faces that close the thread, and the edges that it leaves in the end's plane."""
        thread, ridge, faces = self.thread, self.ridge, []
        rim = [curve for _, curve in self.end_arcs(self.root, end)]
        section = [curve for _, curve in self.end_arcs(self.tip, end)]
        borders = [(strip.first[0], self.border(strip, end)) for strip in self.sides]
        section += [curve for side, curve in borders if not ridge.milled(side, end)]
        if ridge.blunt:
            angle = end * ridge.last_angle
            distances = np.array([thread.tip, thread.root])
            corners = ridge.point(angle, distances, end * thread.end_swing(distances))
            upright = Curve(lambda t: corners[0] + t[:, None] * (corners[1] - corners[0]))
            back = Motion(thread.hand * self.root.lag * self.step * (end > 0))
            curves = [curve for side, curve in borders if ridge.milled(side, end)]
            curves += [upright, *self._milled_edge(self.tip, end)]
            curves += [curve.moved(back) for curve in self._milled_edge(self.root, end)]
            faces.append(Face(Plane(corners[0], np.cross(corners[0], (0, 0, 1))), curves))
            section.append(upright)
        if not ridge.conical:
            return faces, rim + section
        limits = [self.limit(rail, end) for rail, _ in self.root.rails]
        foot = self._end_arc(thread.root, end, *limits)
        tip, root = (self._end_place(distance, end) for distance in (thread.tip, thread.root))
        cone = Cone.through(tip, root, thread.azimuth(sum(limits) / 2))
        return [*faces, Face(cone, [*section, foot])], [*rim, foot]

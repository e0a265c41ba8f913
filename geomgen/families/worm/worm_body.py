"""The boundary of a worm or a hob: one start, in faces of about half a turn, then repeated."""

import math
from functools import cache
from itertools import pairwise

import numpy as np

from geomgen.elements.bores import End, close_ends
from geomgen.families.worm.forms.straight import FLANKS, STRIPS, StraightThread, Strip
from geomgen.families.worm.seats import Seat
from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc
from geomgen.geometry.surfaces import Cone, Patch

Rail = tuple[int, float]
"""A long edge of the thread: a flank's side, and 0 at its tip or 1 at its root."""

RAILS: dict[Strip, tuple[Rail, Rail]] = {
    "lower_flank": ((-1, 0.0), (-1, 1.0)),
    "tip": ((-1, 0.0), (1, 0.0)),
    "upper_flank": ((1, 0.0), (1, 1.0)),
    "root": ((1, 1.0), (-1, 1.0)),
}
"""Where u is 0 and 1. The root's second rail belongs to the next start."""


def threaded_body(thread: StraightThread, seat: Seat | None = None) -> Body:
    """A worm with its seat, or a bare hob."""
    start = _Start(thread)
    turns = [
        Motion(-thread.hand * math.tau * each / thread.starts) for each in range(thread.starts)
    ]
    faces = [face for strip in STRIPS for face in start.faces(strip)]
    ends = []
    for end in (-1, 1):
        rim = [start.end_curve("root", end)]
        section = [start.end_curve(strip, end) for strip in STRIPS[:3]]
        if thread.plain_ends:
            rim += section
        else:
            foot = start.end_arc((-1, 1.0), (1, 1.0), end)
            faces.append(Face(start.end_cone(end), [*section, foot]))
            rim.append(foot)
        height = end * thread.half_length
        steps = seat.outline(height) if seat and (end > 0 or not seat.bore) else []
        ends.append(End(height, [curve.moved(turn) for turn in turns for curve in rim], steps))
    closing, added = close_ends(ends[0], ends[1], seat.hole if seat else None)
    threaded = [face.moved(turn) for turn in turns for face in faces]
    cuts = seat.cuts(thread.half_length) if seat else []
    return Body([*threaded, *closing], thread.volume() + added, cuts)


class _Start:
    """One start. Its strips are divided at whole steps of φ1, which suit every start alike."""

    def __init__(self, thread: StraightThread) -> None:
        self.thread = thread
        self.steps_per_start = math.ceil(8 / thread.starts)
        self.step = math.tau / thread.starts / self.steps_per_start
        self.limit = cache(lambda rail, end: float(thread.end_angle(rail[0], end, rail[1])))
        self.end_curve = cache(self._end_curve)
        self.stations = {strip: self._stations(strip) for strip in STRIPS}
        self.rail = cache(self._rail)

    def _lags(self, strip: Strip) -> list[tuple[Rail, int]]:
        """A strip's rails, and the steps from its own φ1 to theirs."""
        first, second = RAILS[strip]
        return [(first, 0), (second, self.steps_per_start if strip == "root" else 0)]

    def _limits(self, strip: Strip, end: int) -> list[float]:
        return [self.limit(rail, end) - lag * self.step for rail, lag in self._lags(strip)]

    def _stations(self, strip: Strip) -> list[int]:
        """The steps at which a strip is cut across, well clear of its slanting ends."""
        low, high = self._limits(strip, -1), self._limits(strip, 1)
        first = math.ceil(max(low) / self.step + 0.3)
        last = math.floor(min(high) / self.step - 0.3)
        stride = int(math.pi / self.step + 1e-9)
        stations = [each for each in range(first, last + 1) if each % stride == 0]
        longest = 1.3 * math.pi
        if first <= last:
            if (stations[0] * self.step if stations else max(high)) - min(low) > longest:
                stations.append(first)
            stations.sort()
            if max(high) - (stations[-1] * self.step if stations else min(low)) > longest:
                stations.append(last)
        return sorted(set(stations))

    def _rail(self, rail: Rail) -> list[tuple[float, Curve]]:
        """Its pieces between the stations of both neighbours, each with its middle φ1."""
        stations = {
            station + lag
            for strip in STRIPS
            for own, lag in self._lags(strip)
            if own == rail
            for station in self.stations[strip]
        }
        angles = [self.limit(rail, -1), *(self.step * np.array(sorted(stations)))]

        def piece(low: float, high: float) -> tuple[float, Curve]:
            flank, surface = FLANKS[rail[0]], self.thread.surface
            path = Curve(lambda t: surface(flank, low + t * (high - low), rail[1]))
            return (low + high) / 2, path

        return [piece(*span) for span in pairwise([*angles, self.limit(rail, 1)])]

    def faces(self, strip: Strip) -> list[Face]:
        surface = self.thread.surface

        def cut(angle: float) -> Curve:
            return Curve(lambda t: surface(strip, angle, t))

        def patch(low: float, high: float) -> Patch:
            return Patch(lambda u, v: surface(strip, low + u * (high - low), v))

        inner = [station * self.step for station in self.stations[strip]]
        angles = [min(self._limits(strip, -1)), *inner, max(self._limits(strip, 1))]
        cuts = [self.end_curve(strip, -1), *map(cut, inner), self.end_curve(strip, 1)]
        faces = []
        for (low, high), borders in zip(pairwise(angles), pairwise(cuts), strict=True):
            sides = [
                curve.moved(Motion(-self.thread.hand * lag * self.step))
                for rail, lag in self._lags(strip)
                for middle, curve in self.rail(rail)
                if low < middle - lag * self.step < high
            ]
            faces.append(Face(patch(low, high), [*borders, *sides]))
        return faces

    def _end_curve(self, strip: Strip, end: int) -> Curve:
        thread = self.thread
        if strip in ("tip", "root"):
            lag = math.tau / thread.starts if strip == "root" else 0.0
            return self.end_arc(*RAILS[strip], end, lag)
        side = RAILS[strip][0][0]
        return Curve(lambda t: thread.surface(strip, thread.end_angle(side, end, t), t))

    def end_arc(self, first: Rail, second: Rail, end: int, lag: float = 0.0) -> Curve:
        """Between the ends of two rails at the same depth."""
        radius, height = self._end_place(first, end)
        start, stop = self.limit(first, end), self.limit(second, end) - lag
        return arc(radius, self.thread.azimuth(start), self.thread.azimuth(stop), height)

    def end_cone(self, end: int) -> Cone:
        middle = (self.limit((-1, 1.0), end) + self.limit((1, 1.0), end)) / 2
        tip, root = (self._end_place((1, across), end) for across in (0.0, 1.0))
        return Cone.through(tip, root, self.thread.azimuth(middle))

    def _end_place(self, rail: Rail, end: int) -> tuple[float, float]:
        x, y, z = self.thread.surface(FLANKS[rail[0]], self.limit(rail, end), rail[1])
        return math.hypot(x, y), float(z)

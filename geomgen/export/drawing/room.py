"""What is on the paper around a view already, and whether something more would be in its way."""

from collections.abc import Iterable, Sequence

import numpy as np

from geomgen.export.drawing.marks import (
    Arc,
    Box,
    Hatch,
    Line,
    Mark,
    Pen,
    Points,
    Text,
    flattened,
    inside,
)
from geomgen.export.drawing.view import shares_within

CLEARANCE = 0.35
"""Between a text and any line."""
APART = 2.4
"""Between dimension lines that run side by side."""
PATIENCE = 60
"""How many more ways are tried to spare a leader from crossing a dimension."""


class Segments:
    def __init__(self) -> None:
        self._start = self._step = np.zeros(0, complex)

    def add(self, polylines: Iterable[Points]) -> None:
        lines = list(polylines)
        self._start = np.concatenate([self._start, *(points[:-1] for points in lines)])
        self._step = np.concatenate([self._step, *(points[1:] - points[:-1] for points in lines)])

    def enter(self, box: Box) -> bool:
        enter, leave = shares_within(self._start, self._step, box)
        return bool((enter < leave).any())

    def cross(self, start: complex, end: complex) -> bool:
        first = (self._start - start) / (end - start)
        last = first + self._step / (end - start)
        through = first.imag * last.imag < 0
        first, last = first[through], last[through]
        where = first.real - first.imag * (last - first).real / (last - first).imag
        return bool(((where > 0) & (where < 1)).any())

    def run_beside(self, start: complex, end: complex) -> bool:
        heading = (end - start) / abs(end - start)
        first, step = (self._start - start) / heading, self._step / heading
        low, high = first.real + np.minimum(step.real, 0), first.real + np.maximum(step.real, 0)
        beside = (np.abs(step.imag) < 1e-6) & (np.abs(first.imag) < APART)
        return bool((beside & (low < abs(end - start) - 1e-6) & (high > 1e-6)).any())


class Room:
    def __init__(self, marks: Sequence[Mark]) -> None:
        self._hatches = [(Box.around(m.points), m.loops) for m in marks if isinstance(m, Hatch)]
        self._texts: list[Box] = []
        self._lines, self._reserved = Segments(), Segments()
        self._lines.add(mark.points for mark in marks if isinstance(mark, Line | Arc))
        self._by_pen: dict[Pen, Segments] = {p: Segments() for p in ("dimension", "thin", "leader")}

    def reserve(self, rays: Iterable[tuple[complex, complex]]) -> None:
        """Lines that are still to come, which texts keep clear of."""
        self._reserved = Segments()
        self._reserved.add(np.array(ray) for ray in rays)

    def take(self, ways: Iterable[list[Mark]]) -> tuple[list[Mark], bool]:
        """The first way that is clear, and True; or else the first of all."""
        first: list[Mark] = []
        chosen: list[Mark] = []
        patience = PATIENCE
        for way in ways:
            first, patience = first or way, patience - bool(chosen)
            if patience < 0:
                break
            if not (chosen and self._crosses(way)) and self._is_clear(way):
                if not self._crosses(way):
                    chosen = way
                    break
                chosen = way
        for mark in flattened(chosen or first):
            if isinstance(mark, Text | Arc):
                self._texts.append(Box.around(mark.points))
            elif isinstance(mark, Line):
                self._lines.add([mark.points])
                if mark.pen in self._by_pen and not mark.filled:
                    self._by_pen[mark.pen].add([mark.points])
        return chosen or first, bool(chosen)

    def _is_clear(self, way: Sequence[Mark]) -> bool:
        marks = list(flattened(way))
        boxes = [Box.around(m.points).grown(CLEARANCE) for m in marks if isinstance(m, Text | Arc)]
        for box in boxes:
            if any(map(box.grown(0.4).meets, self._texts)):
                return False
            if self._reserved.enter(box) or self._lines.enter(box):
                return False
            hatched = [loops for around, loops in self._hatches if around.meets(box)]
            if any(inside(loops, np.array([box.corner]))[0] for loops in hatched):
                return False
        lines, own = [mark for mark in marks if isinstance(mark, Line)], Segments()
        own.add(each.points for each in lines)
        texts = [Box.around(mark.points) for mark in marks if isinstance(mark, Text)]
        reach = Box.around(np.concatenate([each.points for each in lines])).grown(CLEARANCE)
        if any(box.meets(reach) and own.enter(box.grown(CLEARANCE)) for box in texts + self._texts):
            return False
        for each in lines:
            for start, end in zip(each.points, each.points[1:], strict=False):
                if each.filled or each.pen not in ("dimension", "leader"):
                    break
                if self._by_pen["dimension"].run_beside(start, end):
                    return False
                if each.pen == "leader" and self._by_pen["leader"].cross(start, end):
                    return False
        return True

    def _crosses(self, way: Sequence[Mark]) -> bool:
        """Whether a leader crosses a dimension's lines: allowed, but not liked."""
        return any(
            self._by_pen[pen].cross(start, end)
            for mark in flattened(way)
            if isinstance(mark, Line) and mark.pen == "leader" and not mark.filled
            for start, end in zip(mark.points, mark.points[1:], strict=False)
            for pen in ("dimension", "thin")
        )

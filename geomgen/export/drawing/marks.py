"""What is put on paper. Both file formats are written from these."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geomgen.export.drawing.lettering import DESCENT, NORMAL, width

Points = NDArray[np.complex128]
Pen = Literal["outline", "thin", "centre", "hidden", "dimension", "leader", "frame", "rule"]
ARROW = 2.8


class Style(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    """Lengths of ink and gap in turn."""


PENS: dict[Pen, Style] = {
    "outline": Style(0.35),
    "thin": Style(0.18),
    "centre": Style(0.18, (7.0, 1.0, 0.8, 1.0)),
    "hidden": Style(0.18, (2.2, 0.9)),
    "dimension": Style(0.18),
    "leader": Style(0.18),
    "frame": Style(0.5),
    "rule": Style(0.18),
}


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: ArrayLike) -> "Box":
        x, y = np.asarray(points).real, np.asarray(points).imag
        return Box(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    @property
    def corner(self) -> complex:
        return complex(self.left, self.bottom)

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.top - self.bottom)

    @property
    def outline(self) -> Points:
        left, bottom, right, top = self
        x, y = [left, right, right, left, left], [bottom, bottom, top, top, bottom]
        return np.array(x) + 1j * np.array(y)

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


@dataclass(frozen=True, eq=False)
class Line:
    points: Points
    pen: Pen = "outline"
    filled: bool = False

    def placed(self, shift: complex, scale: float = 1.0) -> "Line":
        return replace(self, points=self.points * scale + shift)


@dataclass(frozen=True)
class Arc:
    centre: complex
    radius: float
    pen: Pen = "outline"
    start: float = 0.0
    sweep: float = math.tau
    """Anticlockwise, in radians."""

    @property
    def points(self) -> Points:
        angles = self.start + np.linspace(0, self.sweep, math.ceil(72 * self.sweep / math.tau) + 1)
        return self.centre + self.radius * np.exp(1j * angles)

    def placed(self, shift: complex, scale: float = 1.0) -> "Arc":
        return replace(self, centre=self.centre * scale + shift, radius=self.radius * scale)


@dataclass(frozen=True, eq=False)
class Hatch:
    loops: Sequence[Points]
    """Those inside others are holes."""
    angle: float = 45.0
    spacing: float = 2.0
    """On paper, whatever the scale."""

    @property
    def points(self) -> Points:
        return np.concatenate(self.loops)

    def placed(self, shift: complex, scale: float = 1.0) -> "Hatch":
        return replace(self, loops=[loop * scale + shift for loop in self.loops])


@dataclass(frozen=True)
class Text:
    text: str
    start: complex
    """Of its baseline."""
    height: float = NORMAL
    direction: complex = 1
    """1, or 1j to be read from the right."""

    @staticmethod
    def centred(text: str, middle: complex, height: float = NORMAL) -> "Text":
        return Text(text, middle - complex(width(text, height), height) / 2, height)

    @property
    def points(self) -> Points:
        box = Box(0, -DESCENT * self.height, width(self.text, self.height), 1.1 * self.height)
        return self.start + self.direction * box.outline

    def placed(self, shift: complex, scale: float = 1.0) -> "Text":
        return replace(self, start=self.start * scale + shift, height=self.height * scale)


@dataclass(frozen=True, eq=False)
class Measure:
    """A dimension: what it measures, and how it is drawn."""

    first: complex
    second: complex
    line: complex | None
    """A point of a distance's line; None for a circle's diameter from `first` to `second`."""
    pattern: str
    scale: float
    """Of its view."""
    strokes: Sequence[Line]
    label: Text

    @property
    def points(self) -> Points:
        return np.concatenate([self.label.points, *(line.points for line in self.strokes)])

    def placed(self, shift: complex, scale: float = 1.0) -> "Measure":
        return replace(
            self,
            first=self.first * scale + shift,
            second=self.second * scale + shift,
            line=None if self.line is None else self.line * scale + shift,
            scale=self.scale * scale,
            strokes=[line.placed(shift, scale) for line in self.strokes],
            label=self.label.placed(shift, scale),
        )


Mark = Line | Arc | Hatch | Text | Measure


def line(pen: Pen, *points: complex) -> Line:
    return Line(np.array(points, complex), pen)


def arrow(tip: complex, direction: complex, pen: Pen = "dimension") -> Line:
    """`direction` has length 1."""
    corners = np.array([0, -1 + 0.15j, -1 - 0.15j, 0])
    return Line(tip + direction * ARROW * corners, pen, filled=True)


def bounds(marks: Iterable[Mark]) -> Box:
    return Box.around(np.concatenate([mark.points for mark in marks]))


def moved(marks: Iterable[Mark], shift: complex) -> list[Mark]:
    return [mark.placed(shift) for mark in marks]


def flattened(marks: Iterable[Mark]) -> Iterator[Line | Arc | Hatch | Text]:
    for mark in marks:
        if isinstance(mark, Measure):
            yield from mark.strokes
            yield mark.label
        else:
            yield mark


def as_points(pairs: ArrayLike) -> Points:
    """Of rows that begin with x and y."""
    rows = np.asarray(pairs, float)
    return rows[..., 0] + 1j * rows[..., 1]


def as_pairs(points: Points) -> NDArray[np.float64]:
    return np.stack([points.real, points.imag], axis=-1)


def inside(loops: Sequence[Points], points: Points) -> NDArray[np.bool_]:
    """Whether each point lies in an odd number of the loops."""
    found = np.zeros(len(points), bool)
    order = np.argsort(points.imag)
    heights = points.imag[order]
    for loop in loops:
        start, end = loop, np.roll(loop, -1)
        first = np.searchsorted(heights, np.minimum(start.imag, end.imag))
        side, point = spread(first, np.searchsorted(heights, np.maximum(start.imag, end.imag)))
        step, point = (end - start)[side], order[point]
        spoke = points[point] - start[side]
        ahead = spoke.real < spoke.imag * step.real / step.imag
        found ^= np.bincount(point[ahead], minlength=len(points)) % 2 == 1
    return found


def spread(
    starts: NDArray[np.intp], stops: NDArray[np.intp]
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """For every number in each of the ranges: which range it is in, and the number."""
    counts = np.maximum(stops - starts, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners]

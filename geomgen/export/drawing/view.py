"""A view at full size, with the dimensions and notes that it is to get."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np
from manifold3d import CrossSection, JoinType

from geomgen.export.drawing.marks import (
    Arc,
    Box,
    Hatch,
    Line,
    Points,
    as_pairs,
    as_points,
    bounds,
    line,
)
from geomgen.export.drawing.polylines import stroke, strokes
from geomgen.export.drawing.projection import Screen, Seen, loops_of
from geomgen.export.drawing.solid import Blank, Solid
from geomgen.geometry.transforms import Array, apply, cylindrical
from geomgen.model.sheet import Detail, Size, Span

HAIR = 2e-4
"""Millimetres by which regions overlap, or are swollen to close a gap between them."""


class Across(NamedTuple):
    """A diameter in a view whose axis is y = 0."""

    radius: float
    span: Span
    text: str


class Callout(NamedTuple):
    """A text with a leader to one of several points, or to a circle about one."""

    text: str
    targets: Sequence[complex]
    radius: float = 0.0
    """With "<>" in the text, the circle's diameter is measured."""
    balloon: bool = False


class Cutting(NamedTuple):
    """Where a cross section is taken."""

    letter: str
    x: float
    way: int = 1
    """In which it is seen."""


@dataclass
class View:
    marks: list[Line | Arc | Hatch] = field(default_factory=list)
    axes: list[tuple[complex, complex]] = field(default_factory=list)
    """Centre lines, which will stand out a little."""
    diameters: list[Across] = field(default_factory=list)
    sizes: list[Size] = field(default_factory=list)
    callouts: list[Callout] = field(default_factory=list)
    cuttings: list[Cutting] = field(default_factory=list)
    busy: list[Box] = field(default_factory=list)
    """Where there are so many lines that no text should stand between them."""
    title: str = ""
    place: Literal["main", "left", "right", "below", "free"] = "main"
    """Beside the main view and in line with it, or anywhere."""
    circular: bool = False
    """Whether it looks along the axis: sizes may then stand inside it, and notes in its corners."""
    enlarged: bool = False
    """Whether its scale has to be larger than the main view's."""
    room: complex | None = None
    """The width and height on paper that a view with a scale of its own may fill."""

    @property
    def box(self) -> Box:
        return bounds(self.marks)

    def cross(self, centre: complex, radius: float) -> None:
        self.axes += [(centre - radius * way, centre + radius * way) for way in (1, 1j)]

    def hatch(self, region: CrossSection, tolerance: float, **style: float) -> None:
        if loops := loops_of(region.simplify(tolerance / 4)):
            self.marks.append(Hatch(loops, **style))
            self.marks += [stroke(np.r_[loop, loop[0]], "outline", tolerance) for loop in loops]

    def cropped(self, window: Box) -> "View":
        """Its marks and axes alone, with thin lines where it is broken off."""
        view = View(place="free")
        for mark in self.marks:
            if not isinstance(mark, Hatch):
                view.marks += [Line(piece, mark.pen) for piece in _clipped(mark.points, window)]
            elif loops := loops_of(region_of(*mark.loops) ^ region_of(window.outline)):
                view.marks.append(replace(mark, loops=loops))
                for loop in loops:
                    sides = np.stack([loop, np.roll(loop, 1)], axis=1)
                    for values, limit in zip([sides.real, sides.imag] * 2, window, strict=True):
                        broken = sides[(np.abs(values - limit) < 1e-6).all(1)]
                        view.marks += [Line(side, "thin") for side in broken]
        for axis in self.axes:
            view.axes += [(a, b) for a, b in _clipped(np.array(axis), window)]
        return view


def region_of(*loops: Points) -> CrossSection:
    """Holes run against the outline, which may run either way."""
    area = sum((loop.conj() * np.roll(loop, -1)).imag.sum() for loop in loops)
    return CrossSection([as_pairs(loop if area > 0 else loop[::-1]) for loop in loops])


def _clipped(points: Points, window: Box) -> list[Points]:
    start, step = points[:-1], np.diff(points)
    enter, leave = shares_within(start, step, window)
    kept = np.flatnonzero(enter < leave)
    breaks = np.flatnonzero((np.diff(kept) > 1) | (leave[kept[:-1]] < 1)) + 1
    return [
        np.r_[(start + enter * step)[run[0]], (start + leave * step)[run]]
        for run in np.split(kept, breaks)
        if len(run)
    ]


def shares_within(start: Points, step: Points, box: Box) -> tuple[Array, Array]:
    """From where to where, between 0 and 1, segments run in a box."""
    across, upward = (np.where(each == 0, 1e-30, each) for each in (step.real, step.imag))
    left, right = (box.left - start.real) / across, (box.right - start.real) / across
    low, high = (box.bottom - start.imag) / upward, (box.top - start.imag) / upward
    enter = np.maximum(np.maximum(np.minimum(left, right), np.minimum(low, high)), 0)
    return enter, np.minimum(np.minimum(np.maximum(left, right), np.maximum(low, high)), 1)


def detail_view(detail: Detail) -> View:
    outline, window = as_points(detail.region), Box.around(detail.window)
    whole = View([Hatch([outline]), Line(np.r_[outline, outline[0]])])
    whole.marks.append(Line(as_points(detail.pitch_line), "centre"))
    view = whole.cropped(window)
    view.marks += [Arc(centre, radius, "thin") for centre, radius in detail.gauges]
    view.sizes, view.enlarged, view.room = list(detail.sizes), True, 105 + 60j
    return view


def outside_view(solid: Solid, matrix: Array, hidden: bool = False) -> View:
    seen = Seen(solid, matrix)
    screen = Screen([seen])
    shown, covered = screen.sort(seen.edges())
    view = View([*strokes(shown, "outline", solid.tolerance)])
    if hidden:
        view.marks[:0] = strokes(covered, "hidden", solid.tolerance)
    if solid.blank and solid.band and abs(matrix[2, 2]) > 0.5:
        view.marks += _blank_from_the_end(solid, solid.blank, matrix, screen)
    elif solid.blank and solid.band and solid.band.tip > solid.band.root:
        view.marks += _both_halves(Line(solid.blank.tip), Line(solid.blank.root, "thin"))
        view.marks += _rims(solid.blank.tip)
    return view


def section_view(solid: Solid, matrix: Array, behind: bool = True) -> View:
    """With `behind`, it runs along the axis, whose z is the view's x."""
    seen, view = Seen(solid, matrix), View()
    region, blank, band = seen.cut(), solid.blank, solid.band
    if behind and blank and band:
        way = math.copysign(2 * solid.tolerance, band.tip - band.root)
        low, high = blank.tip[[0, -1]].real
        zone = Box.around(
            [complex(low - HAIR, band.root - way), complex(high + HAIR, band.tip + way)]
        )
        teeth = band.drawn == "teeth"
        floor = np.array([high, low]) + 1j * (band.root - way)
        region -= _turned(zone.outline)
        region += _turned(np.r_[blank.root if teeth else blank.tip, floor])
        region = region.offset(HAIR, JoinType.Miter).offset(-HAIR, JoinType.Miter)
        tooth = np.r_[blank.root[0], blank.tip, blank.root[-1]]
        view.marks += _both_halves(Line(tooth) if teeth else Line(blank.root, "thin"))
        if band.tip < band.root:
            view.marks += _rims(blank.tip)
    view.hatch(region, solid.tolerance)
    if behind:
        shown, _ = Screen([seen], loops_of(region)).sort(seen.edges())
        view.marks += strokes(shown, "outline", solid.tolerance)
    return view


def _turned(half: Points) -> CrossSection:
    return region_of(half) + region_of(half.conj())


def _both_halves(*lines: Line) -> list[Line]:
    return [*lines, *(replace(each, points=each.points.conj()) for each in lines)]


def _rims(outline: Points) -> list[Line]:
    """The circles at the ends and the corners of a turned outline, seen edge on."""
    steps = np.diff(outline)
    corners = outline[np.r_[True, np.abs(np.angle(steps[1:] / steps[:-1])) > 0.4, True]]
    return [line("outline", corner, corner.conjugate()) for corner in corners]


def _blank_from_the_end(
    solid: Solid, blank: Blank, matrix: Array, screen: Screen
) -> list[Line | Arc]:
    """The circle of the tips, and a thin one for the roots, which a thread leaves open."""
    assert solid.band
    ends = blank.tip[[0, -1]].real
    near = ends[int(matrix[2, 2] > 0)]
    thread = solid.band.drawn != "teeth"
    circles = [
        Arc(0j, solid.band.tip),
        Arc(0j, solid.band.root, "thin", *((1.7, 1.5 * math.pi) if thread else ())),
    ]
    samples = np.linspace(0.1, 6.1, 7)
    return [
        circle
        for circle in circles
        if screen.hides(apply(matrix, cylindrical(circle.radius, samples, near))).mean() < 0.5
    ]

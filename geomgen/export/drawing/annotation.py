"""Finds room for a view's dimensions and notes, at a scale.

Each offers the ways in which it can be drawn, the best first, and takes the first way that is
clear of the view and of those before it.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from geomgen.export.drawing.lettering import LARGE, NORMAL, width
from geomgen.export.drawing.marks import (
    ARROW,
    Arc,
    Box,
    Hatch,
    Line,
    Mark,
    Measure,
    Text,
    arrow,
    bounds,
    line,
)
from geomgen.export.drawing.room import Room
from geomgen.export.drawing.view import Across, Callout, Cutting, View
from geomgen.model.sheet import Size, number

FIRST_ROW, ROW = 8.0, 6.5
"""From the view to the first dimension line, and from that to the next."""
LIFT = 1.25
"""Of a text's baseline over its line."""
OVERHANG = 2.0
"""Of centre lines and extension lines."""
BALLOON = 4.8

Note = Across | Size | Callout | Cutting
_SIDES = {"above": (1, 1), "below": (1, -1), "left": (1j, 1), "right": (1j, -1)}
"""The direction of a size's line, and on which side of that the line stands."""


class Annotated(NamedTuple):
    marks: list[Mark]
    clear: bool
    """Whether everything has found room."""


def annotated(view: View, scale: float, title: str = "") -> Annotated:
    """On paper, about the view's own origin."""
    marks: list[Mark] = [mark.placed(0, scale) for mark in view.marks]
    box = bounds(marks)
    for start, end in view.axes:
        beyond = min(OVERHANG, 0.6 * scale * abs(end - start)) * (end - start) / abs(end - start)
        marks.append(line("centre", start * scale - beyond, end * scale + beyond))
    notes: list[Note] = [
        *view.cuttings,
        *sorted(view.diameters, key=lambda each: each.radius),
        *sorted(view.sizes, key=lambda size: round(_length(size), 6)),
        *view.callouts,
    ]
    busy = [Hatch([each.outline * scale]) for each in view.busy]
    for _ in range(6):
        added, stuck = _place(notes, Room([*marks, *busy]), box, scale, view.circular)
        if not stuck:
            break
        notes = [notes[n] for n in stuck] + [e for n, e in enumerate(notes) if n not in stuck]
    marks += added
    if title:
        middle = complex((box.left + box.right) / 2, bounds(marks).top + 4.5)
        marks.append(Text.centred(title, middle, LARGE if len(title) < 14 else NORMAL))
    return Annotated(marks, not stuck)


def _place(
    notes: Sequence[Note], room: Room, box: Box, scale: float, circular: bool
) -> tuple[list[Mark], list[int]]:
    added, stuck = [], []
    for index, note in enumerate(notes):
        room.reserve([ray for later in notes[index + 1 :] for ray in _rays(later, scale)])
        ways: Iterator[list[Mark]]
        if isinstance(note, Callout):
            ways = _callout_ways(note, box, scale, circular)
        elif isinstance(note, Cutting):
            ways = _cutting_ways(note, box, scale)
        elif isinstance(note, Across):
            ways = _diameter_ways(note, box, scale)
        else:
            ways = _size_ways(note, box, scale, circular)
        chosen, clear = room.take(ways)
        added += chosen
        stuck += [] if clear else [index]
    return added, stuck


def _length(size: Size) -> float:
    return abs(((size.second - size.first) / _SIDES[size.side][0]).real)


def _rays(note: Note, scale: float) -> list[tuple[complex, complex]]:
    """Where a size's extension lines will have to run."""
    if not isinstance(note, Size):
        return []
    along, side = _SIDES[note.side]
    return [(end * scale, end * scale + 1e3j * along * side) for end in note[:2]]


def _distance(size: Size, scale: float, level: float, start: float) -> Measure:
    """Its line stands at `level` and its text begins at `start`, both seen along the line."""
    along = _SIDES[size.side][0]
    ends = sorted((end * scale / along for end in size[:2]), key=lambda end: end.real)
    low, high = (end.real for end in ends)
    text = size.text.replace("<>", number(_length(size)))
    inward = high - low < 2 * ARROW + 1
    beyond = 1.6 * ARROW * inward
    reach = min(low - beyond, start), max(high + beyond, start + width(text))
    strokes = [line("dimension", *(along * complex(x, level) for x in reach))]
    for end, way in zip(ends, (1, -1) if inward else (-1, 1), strict=True):
        strokes.append(arrow(along * complex(end.real, level), along * way))
        if abs(level - end.imag) > 1e-6:
            past = level + math.copysign(OVERHANG * 0.75, level - end.imag)
            strokes.append(line("thin", along * end, along * complex(end.real, past)))
    label = Text(text, along * complex(start, level + LIFT), NORMAL, along)
    first, second = (along * end for end in ends)
    return Measure(first, second, along * complex(high, level), size.text, scale, strokes, label)


def _size_ways(size: Size, box: Box, scale: float, circular: bool) -> Iterator[list[Mark]]:
    """By their cost, which is about the millimetres of added line."""
    along, side = _SIDES[size.side]
    low, high = sorted((end * scale / along).real for end in size[:2])
    wide = width(size.text.replace("<>", number(_length(size))))
    turned = Box.around(box.outline / along)
    edge = turned.top if side > 0 else turned.bottom
    spare = high - low - wide - 2
    shares = (0.5, 0.3, 0.7, 0.1, 0.9) if spare > 0 else ()
    starts = [(8 * abs(share - 0.5), low + 1 + share * spare) for share in shares]
    near = 1.2 + ARROW * (high - low < 2 * ARROW + 1)
    outward = 1 if low + high > turned.left + turned.right else -1
    for gap in (0, 3, 6, 10, 15, 22, 30, 45):
        for way, start in ((1, high + near + gap), (-1, low - near - gap - wide)):
            starts.append((9 + gap * 1.3 - way * outward / 2, start))
    rows = [(row * ROW, side * edge + FIRST_ROW + row * ROW) for row in range(12)]
    close = max(side * (end * scale / along).imag for end in size[:2]) + FIRST_ROW
    close += (high - low) / 2 * (low < 0 < high and abs(low + high) > 1e-6)  # Past a bore.
    if circular and close < side * edge - 2 * ROW:
        rows.append((-10.0, close))
    options = [(cost + more, level, start) for more, level in rows for cost, start in starts]
    for _, level, start in sorted(options):
        yield [_distance(size, scale, side * level, start)]


def _diameter_ways(diameter: Across, box: Box, scale: float) -> Iterator[list[Mark]]:
    """Across the part with the text inside or beyond it, or drawn out to an end."""
    radius, (low, high), text = diameter
    wide, top = width(text.replace("<>", number(2 * radius))), radius * scale
    options: list[tuple[float, Size, float, float]] = []

    def size_at(x: float) -> Size:
        return Size(complex(x, -radius), complex(x, radius), text, "left")

    count = int(np.clip((high - low) * scale / 2.5, 1, 25)) | 1
    shares = (np.arange(count) + 0.5) / count
    places = [(4 * abs(share - 0.5), low + share * (high - low), 0.0) for share in shares]
    if (high - low) * scale < 12:
        places = [(cost + 3, x, shift) for cost, x, shift in places]
        places += [(4 + gap / 2, low, -gap) for gap in (3, 6, 9, 12, 16)]
        places += [(4 + gap / 2, high, gap) for gap in (3, 6, 9, 12, 16)]
    for aside, x, shift in places:
        near = top + 1.2 + ARROW * (2 * top < 2 * ARROW + 1)
        beyond = [near, near + 3, *(max(near, box.top + 1.5) + gap for gap in (0, 4, 9, 18))]
        starts = [(2.0, (top - wide) / 2), (3.0, 1.2)] if top > wide + 2.4 else []
        starts += [(10 + (start - top) / 2, start) for start in beyond]
        starts += [(14 + (start - top) / 2, -start - wide) for start in beyond]
        options += [
            (10 + cost + aside, size_at(x), -x * scale - shift, start) for cost, start in starts
        ]
    for x, edge, side in ((low, box.left, -1), (high, box.right, 1)):
        reach = abs(edge - x * scale)
        starts = [(0.0, -wide / 2), (1.0, (top - wide) / 2)] if 2 * top > wide + 2 else []
        starts = [each for each in starts if each[1] > -top]
        near = top + 1.2 + ARROW * (2 * top < 2 * ARROW + 1)
        starts += [(8 + gap, start) for gap in (0, 5) for start in (near + gap, -near - gap - wide)]
        for row in range(10):
            level = -(edge + side * (FIRST_ROW + row * ROW))
            cost = 0.6 * reach + 3 * row + 20 * (reach > 3 and (high - low) * scale > 40)
            options += [(cost + more, size_at(x), level, start) for more, start in starts]
    for _, size, level, start in sorted(options, key=lambda option: option[0]):
        yield [_distance(size, scale, level, start)]


def _cutting_ways(cutting: Cutting, box: Box, scale: float) -> Iterator[list[Mark]]:
    """The letter stands behind the arrow or ahead of it, which grows to clear other lines."""
    x, way = cutting.x * scale, cutting.way
    arrows = [(6, -2.8), (6, 9), (6, -6), (10, 13), (15, 18), (22, 25), (32, 35)]
    options = [
        (gap + abs(upper[1]) + abs(lower[1]), gap, upper, lower)
        for gap in (2, 9, 16, 23)
        for upper, lower in product(arrows, repeat=2)
    ]
    for _, gap, upper, lower in sorted(options):
        marks: list[Mark] = [line("centre", complex(x, box.bottom), complex(x, box.top))]
        for edge, side, (reach, aside) in ((box.top, 1j, upper), (box.bottom, -1j, lower)):
            foot = complex(x, edge) + side * gap
            tip = foot + 3 * side + reach * way
            marks += [line("frame", foot, foot + 4 * side), line("dimension", foot + 3 * side, tip)]
            letter = Text.centred(cutting.letter, foot + 3.5 * side + aside * way, LARGE)
            marks += [arrow(tip, way), letter]
        yield marks


def _callout_ways(callout: Callout, box: Box, scale: float, circular: bool) -> Iterator[list[Mark]]:
    radius, middle = callout.radius * scale, box.corner + box.size / 2
    text = callout.text.replace("<>", number(2 * callout.radius))
    options = []
    for rank, target in enumerate(point * scale for point in callout.targets):
        for degrees in range(0, 360, 10 if callout.balloon else 15):
            if degrees % 90 == 0:
                continue
            heading = cmath.rect(1, math.radians(degrees))
            x = (box.right if heading.real > 0 else box.left) - target.real
            y = (box.top if heading.imag > 0 else box.bottom) - target.imag
            leave = max(min(x / heading.real, y / heading.imag), radius)
            if circular:
                local = target / heading
                chord = math.sqrt(max((box.size.imag / 2) ** 2 - local.imag**2, 0))
                leave = max(chord - local.real, radius)
            slant = abs(abs(heading.imag) - 0.85) + (((target - middle) / heading).real < 0)
            for gap in (6, 11, 17, 25, 35, 48):
                cost = leave - radius + 1.3 * gap + 8 * slant + rank / 2
                options.append((cost, target, heading, leave + gap))
    for _, target, heading, reach in sorted(options, key=lambda option: option[0]):
        tip, knee = target + radius * heading, target + reach * heading
        if callout.balloon:
            dot = Line(Arc(tip, 0.45).points[::8], "leader", filled=True)
            centre = knee + BALLOON * heading
            label = Text.centred(text, centre, LARGE)
            yield [line("leader", tip, knee), dot, Arc(centre, BALLOON, "leader"), label]
            continue
        end = knee + math.copysign(width(text) + 2, heading.real)
        label = Text(text, complex(min(knee.real, end.real) + 1, knee.imag + LIFT))
        strokes = [line("leader", tip, knee, end), arrow(tip, -heading, "leader")]
        if "<>" in callout.text:
            yield [Measure(tip, 2 * target - tip, None, callout.text, scale, strokes, label)]
        else:
            yield [*strokes, label]

"""Chooses the paper and the scale, and finds a place for every view and table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from geomgen.errors import BuildError
from geomgen.export.drawing.annotation import Annotated, annotated
from geomgen.export.drawing.blocks import TITLE_WIDTH, Title, notes_block, tables_block, title_block
from geomgen.export.drawing.lettering import NORMAL, SMALL
from geomgen.export.drawing.marks import Box, Line, Mark, bounds, line, moved
from geomgen.export.drawing.view import View
from geomgen.model.sheet import DataTable

PAPERS = {"A4": 297 + 210j, "A3": 420 + 297j}
SCALES = tuple(step * 10.0**power for power in range(2, -4, -1) for step in (5, 2, 1))[2:]
"""Those of ISO 5455, from 100:1 down."""
GAP = 5.0
"""Between views, tables and the frame."""
AMPLE = 75.0
"""Details shrink before the main view gets smaller than this."""


@dataclass(frozen=True)
class Content:
    title: Title
    views: Sequence[View]
    """The main view first."""
    tables: Sequence[DataTable] = ()
    notes: Sequence[str] = ()
    parts_list: DataTable | None = None


@dataclass
class Page:
    title: Title
    paper: str
    scale: float
    frame: list[Mark]
    blocks: list[list[Mark]] = field(default_factory=list)
    """Each view with its dimensions, and each table."""
    origin: complex = 0j
    """Of the main view."""

    @property
    def size(self) -> complex:
        return PAPERS[self.paper]

    @property
    def marks(self) -> list[Mark]:
        return [*self.frame, *(mark for block in self.blocks for mark in block)]


def ratio(scale: float) -> str:
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def lay_out(content: Content) -> Page:
    """The largest scale at which all fits and nothing overlaps."""
    main = content.views[0].box.size
    # A plain part gains nothing from being drawn huge.
    labels = sum(len(v.diameters) + len(v.sizes) + len(v.callouts) for v in content.views)

    @cache
    def drawn(number: int, scale: float, own: bool) -> Annotated:
        view = content.views[number]
        return annotated(view, scale, f"{view.title} ({ratio(scale)})" if own else view.title)

    def views_at(scale: float, shrink: float) -> list[Annotated]:
        scales = [_own_scale(view, scale, shrink) for view in content.views]
        return [drawn(number, each, each != scale) for number, each in enumerate(scales)]

    crowded = None
    for scale in SCALES:
        if main.real * scale > 360 or main.imag * scale > (175 if scale > 1 else 230):
            continue
        if scale > 1 and max(main.real, main.imag) * scale > AMPLE + 22 * labels:
            continue
        for paper, shrink, height in _attempts(max(main.real, main.imag) * scale):
            views = views_at(scale, shrink)
            if page := _packed(content, views, paper, scale, height):
                if all(view.clear for view in views):
                    return page
                if crowded and crowded.scale > scale:
                    return crowded
                crowded = crowded or page
    if crowded is None:
        raise BuildError(f"the drawing of {content.title.part} does not fit on A3 paper")
    return crowded


def _attempts(largest: float) -> Iterator[tuple[str, float, float]]:
    """The paper, a factor on the room for details, and the height of the tables' text."""
    yield "A4", 1.0, NORMAL
    yield "A3", 1.0, NORMAL
    yield "A3", 0.6, NORMAL
    yield "A3", 1.0, SMALL
    yield "A3", 0.6, SMALL
    if largest < AMPLE:
        yield "A3", 0.3, SMALL


def _own_scale(view: View, scale: float, shrink: float) -> float:
    if view.room is None:
        return scale
    size, room = view.box.size, view.room * shrink
    most = min(room.real / size.real, room.imag / size.imag)
    least = SCALES[max(SCALES.index(scale) - view.enlarged, 0)]
    return max(next((each for each in SCALES if each <= most), SCALES[-1]), least)


def _packed(
    content: Content, views: Sequence[Annotated], paper: str, scale: float, height: float
) -> Page | None:
    size = PAPERS[paper]
    frame = Box(20, 10, size.real - 10, size.imag - 10)
    page = Page(content.title, paper, scale, [Line(frame.outline, "frame"), *_centring(size)])
    block = title_block(content.title, ratio(scale), paper)
    page.blocks.append(moved(block, complex(frame.right - TITLE_WIDTH, frame.bottom)))
    taken = [bounds(page.blocks[0])]

    def pin(block: list[Mark], top_right: complex) -> bool:
        box = bounds(block)
        block = moved(block, top_right - complex(box.right, box.top))
        box = bounds(block)
        free = not any(box.grown(-1e-6).meets(other) for other in taken)
        page.blocks.append(block)
        taken.append(box)
        return free and box.top < frame.top + 1e-6 and box.bottom > frame.bottom

    if content.parts_list:
        block = tables_block([content.parts_list], TITLE_WIDTH, height)
        if not pin(block, complex(frame.right, taken[0].top + bounds(block).size.imag)):
            return None
    widest = 46 * height
    if content.tables and not pin(
        tables_block(content.tables, widest, height), complex(frame.right, frame.top)
    ):
        return None

    notes = [notes_block(content.notes, 62 * height, height)] if content.notes else []
    places = [view.place for view in content.views]
    # A section with a title is understood anywhere.
    loose = ["free" if view.title else view.place for view in content.views]
    for chosen in [places] if loose == places or paper == "A4" else [places, loose]:
        rest = [view.marks for view, place in zip(views, chosen, strict=True) if place == "free"]
        rest.sort(key=lambda marks: -bounds(marks).size.real * bounds(marks).size.imag)
        groups = [_in_line(chosen, views), *([block] for block in [*rest, *notes])]
        boxes = [[bounds(block) for block in group] for group in groups]
        for snug in (False, True):
            if shifts := _shifts(boxes, taken, frame, snug, bool(notes)):
                for group, shift in zip(groups, shifts, strict=True):
                    page.blocks += [moved(block, shift) for block in group]
                page.origin = shifts[0]
                return page
    return None


def _centring(size: complex) -> list[Mark]:
    x, y = size.real / 2, size.imag / 2
    ends = [(x + 5j, 5j), (complex(x, size.imag - 5), -5j), (15 + y * 1j, 5)]
    return [line("frame", a, a + b) for a, b in [*ends, (complex(size.real - 5, y), -5)]]


def _in_line(places: Sequence[str], drawn: Sequence[Annotated]) -> list[list[Mark]]:
    """The main view, and those that are projected from it."""
    blocks = [drawn[0].marks]
    for place, (marks, _) in zip(places[1:], drawn[1:], strict=True):
        main, box = bounds([mark for block in blocks for mark in block]), bounds(marks)
        shifts = {
            "left": main.left - box.right - 2 * GAP,
            "right": main.right - box.left + 2 * GAP,
            "below": 1j * (main.bottom - box.top - 2 * GAP),
        }
        if place in shifts:
            blocks.append(moved(marks, shifts[place]))
    return blocks


def _shifts(
    groups: Sequence[Sequence[Box]], fixed: Sequence[Box], frame: Box, snug: bool, notes: bool
) -> list[complex]:
    """Where each group goes: where it has most air, or if `snug` as far up and left as it can."""
    taken, shifts, inner = list(fixed), [], frame.grown(-GAP + 1)
    for number, group in enumerate(groups):
        whole = Box.around([box.outline for box in group])
        x = np.arange(inner.left - whole.left, inner.right - whole.right, 2.0)[None]
        y = np.arange(inner.top - whole.top, inner.bottom - whole.bottom, -2.0)[:, None]
        if not x.size or not y.size:
            return []
        air = np.full((y.size, x.size), np.inf)
        for box in group:
            for other in taken:
                across = np.maximum(other.left - box.right - x, box.left + x - other.right)
                upward = np.maximum(other.bottom - box.top - y, box.bottom + y - other.top)
                air = np.minimum(air, np.maximum(across, upward))
        sides = np.minimum(whole.left + x - frame.left, frame.right - whole.right - x)
        ends = np.minimum(whole.bottom + y - frame.bottom, frame.top - whole.top - y)
        if notes and number == len(groups) - 1:
            merit = -x - 2 * y
        elif snug:
            merit = 3 * y - x
        else:
            merit = np.minimum(np.minimum(air, sides), ends) + (sides + ends) / 1e3
            if len(groups) > 1 + notes:
                merit = sum(np.minimum(each, 22) for each in (air, sides, ends)) + y / 8 - x / 40
        merit = np.where(air >= GAP, merit, -np.inf)
        row, column = np.unravel_index(merit.argmax(), merit.shape)
        if merit[row, column] == -np.inf:
            return []
        shifts.append(complex(x[0, column], y[row, 0]))
        taken += [Box.around(box.outline + shifts[-1]) for box in group]
    return shifts

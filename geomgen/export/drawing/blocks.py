"""The written blocks of a sheet: tables, notes and the title block."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geomgen.export.drawing.lettering import LARGE, NORMAL, SMALL, width, wrapped
from geomgen.export.drawing.marks import Arc, Box, Line, Mark, Text, line, moved
from geomgen.model.sheet import DataTable
from geomgen.version import __version__

PADDING = 1.3
TITLE_WIDTH = 180.0
"""As in ISO 7200."""


class Title(NamedTuple):
    design: str
    part: str
    description: str
    material: str
    quantity: str
    tolerances: str


def tables_block(tables: Sequence[DataTable], widest: float, height: float) -> list[Mark]:
    """One below the other, from the origin downwards and all as wide."""
    needs = [
        [max(width(row[column], height) for row in rows) + 2 * PADDING for column in columns]
        for _, rows in tables
        for columns in [range(len(rows[0]))]
    ]
    pairs = [need for need in needs if len(need) == 2]
    needs = [list(np.max(pairs, axis=0)) if len(need) == 2 else need for need in needs]
    titles = [width(table.title, height) + 2 * PADDING for table in tables]
    whole = min(max(*map(sum, needs), *titles), widest)
    marks: list[Mark] = []
    top = 0.0
    for (title, rows), need in zip(tables, needs, strict=True):
        edges, start = np.cumsum([0, *_columns(need, whole)]), top
        for index, row in enumerate([[title], *rows]):
            limits = edges if index else edges[[0, -1]]
            cells = [
                wrapped(cell, room - 2 * PADDING, height)
                for cell, room in zip(row, np.diff(limits), strict=True)
            ]
            for left, lines in zip(limits, cells, strict=False):
                left += PADDING if index else (whole - width(lines[0], height)) / 2
                marks += _lines(lines, complex(left, top - 0.42 * height), height)
            bottom = top - (1.55 * max(map(len, cells)) + 0.35) * height
            marks += [line("rule", complex(x, top), complex(x, bottom)) for x in limits[1:-1]]
            marks.append(line("rule" if index else "outline", 1j * bottom, complex(whole, bottom)))
            top = bottom
        marks.append(Line(Box(0, top, whole, start).outline))
    return marks


def _columns(needs: Sequence[float], whole: float) -> list[float]:
    """The widest columns share what the others leave."""
    widths, left = list(needs), whole
    for rank, column in enumerate(np.argsort(needs)):
        last = rank == len(needs) - 1
        widths[column] = left if last else min(needs[column], left / (len(needs) - rank))
        left -= widths[column]
    return widths


def _lines(lines: Sequence[str], top_left: complex, height: float) -> list[Mark]:
    return [
        Text(text, top_left - 1j * height * (1 + 1.55 * number), height)
        for number, text in enumerate(lines)
        if text
    ]


def notes_block(notes: Sequence[str], widest: float, height: float) -> list[Mark]:
    lines = [each for note in notes for each in wrapped(note, widest, height)]
    return _lines(lines, 0j, height)


def title_block(title: Title, scale: str, paper: str) -> list[Mark]:
    """From the origin upwards and to the right. A long text makes its row higher."""
    rows = [
        [
            ("Scale", scale, 22),
            ("Size", paper, 14),
            ("Unit", "mm", 14),
            ("General tolerances", title.tolerances, 62),
            ("Drawn by", f"geomgen {__version__}", 40),
            ("First angle", "", 28),
        ],
        [("Description", title.description, 112), ("Material", title.material, 48)],
        [("Design", title.design, 112), ("Part", title.part, 68)],
    ]
    rows[1].append(("Quantity", title.quantity, 20))
    marks: list[Mark] = []
    bottom = 0.0
    for row in rows:
        cells = []
        for _, text, room in row:
            for height in (LARGE, NORMAL, SMALL)[row is not rows[-1] :]:
                lines = wrapped(text, room - 2 * PADDING, height)
                if len(lines) <= (1 if height == LARGE else 2):
                    break
            cells.append((lines, height))
        top = bottom + 4 + max(6.0, *(1.55 * height * len(lines) + 0.6 for lines, height in cells))
        left = 0.0
        for (label, _, room), (lines, height) in zip(row, cells, strict=True):
            marks += _lines([label], complex(left + PADDING, top - 0.9), SMALL)
            marks += _lines(lines, complex(left + PADDING, top - 4.3), height)
            marks.append(Line(Box(left, bottom, left + room, top).outline, "rule"))
            left += room
        bottom = top
    symbol = moved(_first_angle_symbol(), complex(TITLE_WIDTH - 14, 3.4))
    return [*marks, *symbol, Line(Box(0, 0, TITLE_WIDTH, bottom).outline, "frame")]


def _first_angle_symbol() -> list[Mark]:
    """A cone, and to the right of it the view from its narrow end."""
    return [
        line("outline", -7 - 1.2j, -1.5 - 2.4j, -1.5 + 2.4j, -7 + 1.2j, -7 - 1.2j),
        Arc(4, 1.2),
        Arc(4, 2.4),
        line("rule", -8, 7.5),
        line("rule", 4 - 3j, 4 + 3j),
    ]

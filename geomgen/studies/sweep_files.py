"""The rows of a sweep as a CSV file and as a plot."""

import csv
import io
import json
import math
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.errors import SpecError
from geomgen.export.files import write_whole
from geomgen.families.registry import FAMILIES
from geomgen.spec.validation import suggestion

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Rows = Sequence[Mapping[str, Any]]

MOST_PANELS = 12
_MOST_LINES = 10  # as many as there are colours


def write_table(rows: Rows, path: Path) -> None:
    text = io.StringIO()
    writer, names = csv.writer(text), _columns(rows)
    writer.writerow(names)
    writer.writerows([_cell(row.get(name)) for name in names] for row in rows)
    # Without the byte-order mark, Excel misreads ° and µ.
    write_whole(path, text.getvalue().encode("utf-8-sig", "replace"))


def write_plot(rows: Rows, path: Path, columns: Sequence[str] = ()) -> None:
    picture = io.BytesIO()
    sweep_figure(rows, columns).savefig(picture, format="png", dpi=110)
    write_whole(path, picture.getvalue())


def sweep_figure(rows: Rows, columns: Sequence[str] = ()) -> "Figure":
    """A panel for each column against the first varied key, with a line for each of the rest."""
    from matplotlib.figure import Figure

    keys = list(rows[0])[: list(rows[0]).index("status")]
    first, *others = keys
    columns = _panels(rows, columns)
    places, ticks = _scale([row[first] for row in rows])
    lines: dict[str, list[int]] = {}
    for index, row in sorted(enumerate(rows), key=lambda each: places[each[0]]):
        lines.setdefault(", ".join(_label(row[key]) for key in others), []).append(index)
    refused = sorted({x for x, row in zip(places, rows, strict=True) if row["status"] != "ok"})

    across = min(len(columns), 2)
    down = math.ceil(len(columns) / across)
    figure = Figure(figsize=(4.6 * across + 1.5, 3.1 * down + 0.4), layout="constrained")
    for number, column in enumerate(columns, 1):
        axes = figure.add_subplot(down, across, number)
        values = [float(row.get(column, math.nan)) for row in rows]
        if len(lines) <= _MOST_LINES:
            for label, indices in lines.items():
                points = [places[i] for i in indices], [values[i] for i in indices]
                axes.plot(*points, marker=".", linestyle="" if ticks else "-", label=f" {label}")
        else:
            shades, names = _scale([row[others[0]] for row in rows])
            dots = axes.scatter(places, values, s=8, c=shades)
            bar = figure.colorbar(dots, label=others[0])
            if names:
                bar.set_ticks(list(names), labels=list(names.values()))
        if refused:
            floor = axes.get_xaxis_transform()
            axes.plot(refused, [0.02] * len(refused), "kx", transform=floor, label="some refused")
        if ticks:
            axes.set_xticks(list(ticks), list(ticks.values()), rotation=20, ha="right")
        unit = _usual_panels().get(column)
        axes.set(xlabel=first, ylabel=f"{column}, {unit}" if unit else column)
        axes.grid(alpha=0.3)
    if refused or 1 < len(lines) <= _MOST_LINES:
        title = ",\n".join(others) if len(lines) <= _MOST_LINES else None
        entries = zip(*figure.axes[0].get_legend_handles_labels(), strict=True)
        handles, labels = zip(*(entry for entry in entries if entry[1].strip()), strict=True)
        figure.legend(handles, labels, title=title, loc="outside right upper")
    return figure


def _usual_panels() -> dict[str, str]:
    return {key: unit for each in FAMILIES.values() for key, unit in each.sweep_panels.items()}


def _columns(rows: Rows) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row))


def _panels(rows: Rows, wanted: Sequence[str]) -> list[str]:
    names = _columns(rows)
    known = names[names.index("warnings") + 1 :]
    for column in wanted:
        if column not in known:
            fix = suggestion(column, known)
            fix = fix if fix.endswith("?") else f"use a heading of the CSV file, such as {known[0]}"
            raise SpecError("--plot", f"the results have no column {column[:60]!r}", fix)
    if len(wanted) > MOST_PANELS:
        raise SpecError("--plot", f"is given {len(wanted)} times", f"give {MOST_PANELS} at most")
    return list(wanted) or [name for name in _usual_panels() if name in known][:4] or known[:4]


def _scale(values: Sequence[Any]) -> tuple[list[float], dict[int, str]]:
    """Numbers stand for themselves; anything else is counted off and gets named ticks."""
    if all(isinstance(value, int | float) and abs(value) < 1e30 for value in values):
        return [float(value) for value in values], {}
    order = {name: place for place, name in enumerate(dict.fromkeys(map(_label, values)))}
    every = math.ceil(len(order) / 12)
    ticks = {place: name for name, place in order.items() if place % every == 0}
    return [order[_label(value)] for value in values], ticks


def _label(value: Any) -> str:
    """Short, and never read as a formula."""
    text = "default" if value is None else str(value)[:40]
    return "".join(c if c.isprintable() else "?" for c in text).replace("$", r"\$")


def _cell(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:.10g}" if isinstance(value, float) else str(value)
    text = value if isinstance(value, str) else json.dumps(value, default=str, ensure_ascii=False)
    text = "".join(c if c.isprintable() else " " for c in text)
    # A spreadsheet would run such text as a formula.
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text

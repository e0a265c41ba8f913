"""The figures of a report as labelled tables, for the page and for the terminal."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from geomgen.model.figure import Figure, Section, described, plain

MOST_COLUMNS = 3
"""More sections than these that are alike get a row each."""
LONGEST_CELL = 28
"""Longer text is a sentence, and goes under its table."""


@dataclass(frozen=True)
class Row:
    label: str
    cells: list[str]
    unit: str
    method: str = ""


@dataclass(frozen=True)
class TextTable:
    title: str
    columns: list[str] = field(default_factory=list)
    """Empty where each row has one value."""
    rows: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


class _Descriptions:
    """What the figures say of themselves, by their path through the report."""

    def __init__(self, sections: Section) -> None:
        self._figures = dict(described(sections))

    def of(self, path: list[str]) -> Figure:
        return self._figures.get(tuple(path), Figure(None))

    def label(self, path: list[str]) -> str:
        return self.of(path).label or path[-1].replace("_", " ").capitalize()

    def tabled(self, section: Mapping[str, Any], path: list[str]) -> dict[str, Any]:
        """Without what is hidden, and without the long lists that are plotted."""
        return {
            key: self.tabled(value, [*path, key]) if isinstance(value, dict) else value
            for key, value in section.items()
            if not (self.of([*path, key]).plotted or self.of([*path, key]).hidden)
        }


def tables_of(sections: Section) -> list[TextTable]:
    about = _Descriptions(sections)
    tables = _tables([], about.tabled(plain(sections), []), about)
    return [table for table in tables if table.rows or table.notes]


def written(value: Any, digits: int = 5) -> str:
    """Never as a power of ten. Sizes, which have five digits, are no finer than 0.00001."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        places = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
        places = min(max(places, 0), 5) if digits >= 5 else min(places, 9)
        text = f"{round(value, places) + 0:,.{max(places, 0)}f}"
        return (text.rstrip("0").rstrip(".") if places > 0 else text).replace("-", "−")
    if isinstance(value, list):
        return ", ".join(written(each, digits) for each in value) or "–"
    return "–" if value is None else str(value)


def _tables(
    path: list[str], section: Mapping[str, Any], about: _Descriptions
) -> Iterator[TextTable]:
    own = _table(path, {"": section}, about)
    yield own
    groups: list[dict[str, dict[str, Any]]] = []
    for key, value in section.items():
        if isinstance(value, dict) and key != "methods":
            if path and groups and _alike([*groups[-1].values(), _flattened(value)]):
                groups[-1][key] = _flattened(value)
            else:
                groups.append({key: _flattened(value) if path else value})
    for group in groups:
        if len(group) == 1:
            ((key, value),) = group.items()
            yield from _tables([*path, key], value, about)
            continue
        if len(group) > MOST_COLUMNS:
            records = [{"": about.label([*path, name])} | each for name, each in group.items()]
            yield _records(path, records, about, [*path, next(iter(group))])
            continue
        table = _table(path, group, about, section.get("methods", {}))
        title = f"{own.title}: {', '.join(table.columns).lower()}" if own.rows else own.title
        yield replace(table, title=title)
    for key, value in section.items():
        if _is_records(value):
            yield _records([*path, key], value, about, [*path, key])


def _flattened(section: dict[str, Any]) -> dict[str, Any]:
    """A figure with one number for each member becomes a row for each, under a dotted key."""
    flat: dict[str, Any] = {}
    for key, value in section.items():
        if isinstance(value, dict) and all(isinstance(one, int | float) for one in value.values()):
            flat |= {f"{key}.{member}": one for member, one in value.items()}
        else:
            flat[key] = value
    return flat


def _is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], dict)


def _alike(sections: list[dict[str, Any]]) -> bool:
    """Whether they are flat, and share enough keys to stand as the columns of one table."""
    if any(isinstance(v, dict) or _is_records(v) for each in sections for v in each.values()):
        return False
    return sum(map(len, sections)) > 0.72 * len(sections) * len(set().union(*sections))


def _title(path: list[str], about: _Descriptions, last: int = 0) -> str:
    """Of the whole path, or of its last few keys."""
    names = [about.label(path[: depth + 1]) for depth in range(len(path))][-last:]
    return ": ".join(names[:1] + [name[0].lower() + name[1:] for name in names[1:]])


def _table(
    path: list[str],
    columns: Mapping[str, Mapping[str, Any]],
    about: _Descriptions,
    column_methods: Mapping[str, str] | None = None,
) -> TextTable:
    rows, notes = [], []
    for key in dict.fromkeys(key for section in columns.values() for key in section):
        owner, section = next((name, each) for name, each in columns.items() if key in each)
        value, place = section[key], [*path, *filter(None, [owner]), *key.split(".")]
        if isinstance(value, dict) or _is_records(value):
            continue
        texts = value if isinstance(value, list) else [value]
        if key == "method" or any(isinstance(t, str) and len(t) > LONGEST_CELL for t in texts):
            said = (each[key] for each in columns.values() if each.get(key))
            for text in (t for one in said for t in (one if isinstance(one, list) else [one])):
                notes.append(text if text[0].isupper() else f"{about.label(place)}: {text}.")
            continue
        cells = [
            written(each[key], about.of(place).digits) if key in each else ""
            for each in columns.values()
        ]
        numeric = all(isinstance(t, int | float) and not isinstance(t, bool) for t in texts)
        unit = about.of(place).unit if numeric else ""
        label = _title(place, about, key.count(".") + 1)
        rows.append(Row(label, cells, unit, section.get("methods", {}).get(key, "")))
    notes += [f"Method: {how}." for name, how in (column_methods or {}).items() if name in columns]
    headings = [about.label([*path, name]) for name in columns if name]
    return TextTable(_title(path, about), headings, rows, list(dict.fromkeys(notes)))


def _records(
    path: list[str], records: list[dict[str, Any]], about: _Descriptions, inner: list[str]
) -> TextTable:
    """One row for each record, named by its first value where that is a name.

    `inner` is the path of a record.
    """
    keys = list(records[0])
    named = keys.pop(0) if isinstance(records[0][keys[0]], str) else None
    headings = []
    for key in keys:
        unit = about.of([*inner, key]).unit
        headings.append(about.label([*inner, key]) + (f" ({unit})" if unit else ""))
    rows = [
        Row(
            record[named] if named is not None else str(number),
            [written(record.get(k), about.of([*inner, k]).digits) for k in keys],
            "",
        )
        for number, record in enumerate(records, start=1)
    ]
    return TextTable(_title(path, about), headings, rows)

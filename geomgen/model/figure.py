"""The figures of a report, each with its unit, label and method."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

Section = dict[str, Any]
"""By key of report.json: a Figure, a section, a list of sections, or bare text, counts and
yes-or-no answers, which need no unit."""
Key = tuple[str, ...]
"""A path through the sections, without the places in lists."""


@dataclass(frozen=True)
class Figure:
    value: Any
    """A number, a list, or a whole section, whose bare numbers then share the unit."""
    unit: str = ""
    label: str = ""
    """Default: the words of its key."""
    method: str = ""
    """In report.json it stands in `methods`, beside the figure."""
    digits: int = 5
    """How many are significant. report.json keeps all."""
    plotted: bool = False
    """A long list, which the page draws and no table shows."""
    hidden: bool = False
    """Kept in report.json alone, as is a stress under a load that nobody gave."""


def length(value: Any, label: str = "", method: str = "") -> Figure:
    return Figure(value, "mm", label, method)


def angle(value: Any, label: str = "", method: str = "") -> Figure:
    """`value` is in degrees."""
    return Figure(value, "°", label, method)


def estimate(value: Any, unit: str = "", label: str = "", method: str = "") -> Figure:
    """A figure that rests on a model of materials or friction, not on geometry alone."""
    return Figure(value, unit, label, method, digits=3)


def plain(entry: Any) -> Any:
    """As JSON values."""
    if isinstance(entry, Figure):
        return plain(entry.value)
    if isinstance(entry, list):
        return [plain(each) for each in entry]
    if not isinstance(entry, Mapping):
        return entry
    values = {key: plain(each) for key, each in entry.items()}
    methods = {k: each.method for k, each in entry.items() if getattr(each, "method", "")}
    return values | {"methods": methods} if methods else values


def described(
    entry: Any, key: Key = (), outer: Figure | None = None
) -> Iterator[tuple[Key, Figure]]:
    """Every figure by its key; a bare value takes what it can from the figure that holds it."""
    if isinstance(entry, Figure):
        if outer and outer.hidden:
            entry = replace(entry, hidden=True)
        yield key, entry
        entry, outer = entry.value, entry
    elif outer is not None:
        yield key, replace(outer, value=entry, label="", method="")
    for each in entry if isinstance(entry, list) else [entry]:
        for name, inner in each.items() if isinstance(each, Mapping) else ():
            yield from described(inner, (*key, name), outer)

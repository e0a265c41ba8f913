"""Work out every combination of some keys' values, on all cores."""

import itertools
import math
import multiprocessing
import os
import re
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from functools import partial
from typing import Any

from geomgen.errors import GeomgenError, SpecError
from geomgen.families.registry import FAMILIES, KINDS, make_design, read_spec, register
from geomgen.model.family import Family
from geomgen.spec.reading import Overrides, Source, Spec, unknown_key
from geomgen.spec.text import fold, parse_value
from geomgen.spec.validation import all_keys

LARGEST_SWEEP = 50_000
"""Designs; about half a gigabyte of rows."""
_BATCH = 16  # designs sent to a worker at once; a sweep of two batches is not worth a process

Row = dict[str, Any]
_NUMBER = re.compile(r"\s*([-+]?(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:[eE][-+]?\d{1,2})?)\s*(\D*)")


def sweep(
    source: Source,
    vary: Mapping[str, Iterable[Any] | str],
    overrides: Overrides | None = None,
    *,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Row]:
    """One row for each combination of the values in `vary`, the last key changing fastest.

    Values are any iterable, or text such as "12:36:4" or "4,5,6". A row holds the varied keys,
    `status` ("ok" or "refused"), `reason`, `warnings`, and the report's figures by dotted name.
    `jobs` processes are used, by default one for each core; on Windows and macOS, call this under
    `if __name__ == "__main__"`. `progress` is told how many designs are done, and of how many.
    """
    spec = read_spec(source, overrides)
    axes = _axes(spec, vary)
    total = math.prod(map(len, axes.values()))
    if total > LARGEST_SWEEP:
        cause = f"{total:,} designs are more than the limit of {LARGEST_SWEEP:,}"
        raise SpecError(", ".join(axes), cause, "use larger steps or fewer keys")
    settings = [dict(zip(axes, each, strict=True)) for each in itertools.product(*axes.values())]
    work = partial(_row, FAMILIES[spec.kind], spec.model_dump(exclude_unset=True))
    rows = []
    for row in _mapped(work, settings, jobs or _cores()):
        rows.append(row)
        if progress:
            progress(len(rows), total)
    return rows


def parse_values(key: str, text: str) -> list[Any]:
    """The values in "start:stop:step", whose stop is included, or in "a,b,c"; they can be mixed."""
    if "[" in text or '"' in text:
        values = parse_value(f"[{text}]")
        if isinstance(values, list):
            return values
    values = []
    for item in filter(None, map(str.strip, text.split(","))):
        if ":" in item:
            values += _range(key, item, LARGEST_SWEEP - len(values))
        elif ".." in item:
            raise SpecError(key, f"cannot read {item[:60]!r}", "write a range as 12:36:4")
        else:
            values.append(None if fold(item) == "default" else parse_value(item))
    return values


def _range(key: str, text: str, most: int) -> list[Any]:
    pieces = text.split(":")
    found = [match for piece in pieces if (match := _NUMBER.fullmatch(piece))]
    units = {match[2].strip() for match in found} - {""}
    if len(found) != len(pieces) or len(found) > 3 or len(units) > 1:
        fix = "write start:stop:step in one unit, such as 12:36:4"
        raise SpecError(key, f"cannot read {text[:60]!r} as a range", fix)
    # Decimals, so that 0.1:0.3:0.1 ends at 0.3.
    start, stop, step = [*(Decimal(match[1]) for match in found), Decimal(1)][:3]
    if step == 0 or (stop - start) * step < 0:
        fix = f"try {start}:{stop}:{(stop - start) / 10 or 1}"
        raise SpecError(key, f"a step of {step} does not lead from {start} to {stop}", fix)
    count = math.floor((stop - start) / step) + 1
    if count > most:
        cause = f"{text} has more values than the limit of {LARGEST_SWEEP:,}"
        raise SpecError(key, cause, f"try {start}:{stop}:{(stop - start) / 100}")
    values = [start + index * step for index in range(count)]
    if units:
        return [f"{value} {min(units)}" for value in values]
    return [int(value) if value == int(value) else float(value) for value in values]


def _axes(spec: Spec, vary: Mapping[str, Iterable[Any] | str]) -> dict[str, list[Any]]:
    if not vary:
        raise SpecError("vary", "no key is varied", "give one, such as screw.diameter=12:36:4")
    known = {fold(key): key for key in all_keys(type(spec))}
    axes: dict[str, list[Any]] = {}
    for typed, values in vary.items():
        if fold(typed) not in known:
            raise unknown_key(typed[:100], type(spec), KINDS, whole=True)
        key = known[fold(typed)]
        if key in axes:
            raise SpecError(key, "is varied twice", "give all its values at once, with commas")
        if isinstance(values, str):
            values = parse_values(key, values)
        elif not isinstance(values, Iterable):
            values = [values]
        listed = itertools.islice(values, LARGEST_SWEEP + 1)
        axes[key] = [value.tolist() if hasattr(value, "tolist") else value for value in listed]
        if not axes[key]:
            raise SpecError(key, "has no values", "give a list such as 4,5,6, or a range 12:36:4")
    return axes


def _row(family: Family, tables: Mapping[str, Any], setting: Row) -> Row:
    register(family)  # A process that was spawned knows only the families of the package.
    try:
        spec = read_spec(tables, setting)
        design = make_design(spec)
        report = dict(_figures(design.report()))
        # Without advice, which would work out each design several times.
        warnings = [each if isinstance(each, str) else f"{each.text}." for each in design.cautions]
    except GeomgenError as error:
        return {**setting, "status": "refused", "reason": str(error), "warnings": ""}
    row = {**setting, "status": "ok", "reason": "", "warnings": " | ".join(warnings)}
    return row | {name: value for name, value in report.items() if name not in row}


def _figures(section: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """The numbers and yes-or-no answers of a report; its lists and prose do not fit a table."""
    for key, value in section.items():
        if isinstance(value, Mapping):
            yield from _figures(value, f"{prefix}{key}.")
        elif isinstance(value, int | float):
            yield prefix + key, value


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _mapped(work: Callable[[Row], Row], settings: list[Row], jobs: int) -> Iterator[Row]:
    jobs = min(jobs, len(settings) // (2 * _BATCH), 61)  # Windows can wait for no more than 61
    if jobs < 2:
        yield from map(work, settings)
        return
    pool = ProcessPoolExecutor(jobs, initializer=_serve_parent)
    try:
        yield from pool.map(work, settings, chunksize=_BATCH)
    finally:
        pool.shutdown(cancel_futures=True)


def _serve_parent() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()

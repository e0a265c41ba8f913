"""What a designer asks first: how large and heavy it is, what it carries, and whether it holds."""

from typing import NamedTuple

from geomgen.model.design import Design
from geomgen.model.figure import Figure, Section, described, plain
from geomgen.report.tables import Row, written

_OF_EVERY_DESIGN = {"mass.total": "Mass"}
_LARGER_UNITS = {"N": "kN", "N·m": "kN·m"}


class Summary(NamedTuple):
    rows: list[Row]
    holds: bool | None
    """None without a load."""
    verdict: str
    trust: str
    """How far the ratings can be trusted."""


def summary_of(design: Design, sections: Section) -> Summary:
    """A figure that the design lacks, such as a life without a load, is left out."""
    figures = {".".join(key): each for key, each in described(sections) if not each.hidden}
    rows: dict[str, Row] = {}
    for keys, label in (dict(design.headline) | _OF_EVERY_DESIGN).items():
        found = [figures.get(key) for key in keys.split(" × ")]
        shown = [each for each in found if each and each.value is not None]
        if len(shown) == len(found) and label not in rows:
            rows[label] = _row(keys, label, shown)
    verdict, rating = (plain(sections.get(name, {})) for name in ("verdict", "rating"))
    return Summary(
        list(rows.values()),
        verdict.get("holds"),
        _verdict(verdict) if verdict else "No load is given, so nothing is judged." * bool(rating),
        rating.get("trust", ""),
    )


def _row(key: str, label: str, figures: list[Figure]) -> Row:
    value, unit, digits = figures[0].value, figures[0].unit, figures[0].digits
    if len(figures) > 1:
        return Row(label, [" × ".join(written(each.value, 4) for each in figures)], unit)
    if key.startswith("efficiency.") and not isinstance(value, bool):
        value, unit = round(100 * value), "%"
    elif unit in _LARGER_UNITS and value >= 1000:
        value, unit = value / 1000, _LARGER_UNITS[unit]
    elif unit == "kg" and value < 1:
        value, unit = 1000 * value, "g"
    return Row(label, [written(value, min(digits, 4))], unit)


def _verdict(verdict: Section) -> str:
    holds = {True: "It holds", False: "It does not hold", None: "No method rates it for"}
    safety = verdict.get("safety")
    factor = (
        ""
        if safety is None
        else f", with a safety factor of {written(safety, 2 + (0.9 < safety < 1.1))}"
    )
    return f"{holds[verdict['holds']]} the given load. The limit is {verdict['limit']}{factor}."

"""The designer's form, from the models of the spec."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from geomgen.families.registry import KINDS, read_spec
from geomgen.spec.reading import given_values
from geomgen.spec.schema import table_schema
from geomgen.spec.templates import template_files
from geomgen.spec.text import fold
from geomgen.studies.size import sizings

MAIN_KEYS = 8
_FIXED = ("format", "kind")


def forms() -> dict[str, list[dict[str, Any]]]:
    """By kind, a field for each key. The main ones are those that the templates set most often."""
    usage: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    for spec in map(read_spec, template_files().values()):
        usage[spec.kind].update(given_values(spec).keys())
    found = {}
    for kind, model in KINDS.items():
        main = dict(usage[kind].most_common(MAIN_KEYS))
        optional = {name for name, field in model.model_fields.items() if field.default is None}
        fields = _fields(table_schema(model), "", optional)
        found[kind] = [field | {"main": field["key"] in main} for field in fields]
    return found


def duties() -> list[dict[str, Any]]:
    """What each family asks for to size a design."""
    return [
        {"title": each.title.capitalize(), "needs": [need._asdict() for need in each.needs]}
        for each in sizings()
    ]


def _fields(table: dict[str, Any], prefix: str, optional: set[str]) -> Iterator[dict[str, Any]]:
    for name, entry in table["properties"].items():
        key = prefix + name
        if key in _FIXED:
            continue
        unit = entry.get("unit", "")
        meaning = entry["description"].removesuffix(f" [{unit}]").replace("`", "")
        field = {"key": key, "folded": fold(key), "unit": unit, "meaning": meaning}
        if entry.get("type") == "object" and not prefix:
            yield field | {"table": True, "optional": key in optional}
            yield from _fields(entry, f"{key}.", optional)
        else:
            yield field | {"choices": _choices(entry), "closed": "anyOf" not in entry}


def _choices(entry: dict[str, Any]) -> list[str]:
    if entry.get("type") == "boolean":
        return ["true", "false"]
    return [str(each) for form in entry.get("anyOf", [entry]) for each in form.get("enum", ())]

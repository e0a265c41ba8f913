"""The spec reference, from the models' fields and their docstrings."""

from collections.abc import Iterator
from typing import Any

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.worm.spec import GloboidSpec
from geomgen.spec.output import Output
from geomgen.spec.schema import description_of, field_schema, unit_of

INTRODUCTION = """# Spec reference

<!-- Made by `python docs/generate spec` from the models in geomgen/spec/. -->

A spec is a TOML file. `kind` chooses the mechanism: a [roller screw](#roller-screw) or a
[globoid worm gear](#globoid-worm-gear); both take an [output](#output) table. Keys that you leave
out are derived from the size, and a build writes them all to its `spec.toml`.

```toml
kind = "roller-screw"
thread.pitch = 2
screw.diameter = 19.5
screw.starts = 5
screw.length = "6 in"
```

Numbers are in the unit that the tables give, unless they are text with a unit of their own, as
above. `--set screw.length=200` changes a key for one command. The ranges below are those of each
key alone; a combination that cannot work is refused with a value that does.

For completion and checking in VS Code, install the extension Even Better TOML, write the JSON
Schema beside your specs, and start each spec with the line `#:schema ./geomgen.schema.json`.

```sh
geomgen schema -o geomgen.schema.json
```
"""
KINDS = {
    "Roller screw": (RollerScrewSpec, "roller-screw", "roller-screws.md"),
    "Globoid worm gear": (GloboidSpec, "globoid", "globoid.md"),
}


def page() -> str:
    sections = [INTRODUCTION]
    for title, (model, kind, manual) in KINDS.items():
        sections.append(
            f"## {title}\n\n[{manual}]({manual}) explains the mechanism.\n\n"
            f"![The main dimensions](images/dimensions-{kind}.png)\n\n{_keys(model)}"
        )
        for key, table in _tables(model):
            if table is not Output:
                about = " ".join((table.__doc__ or "").split())
                sections.append(f"### `[{key}]`\n\n{about}\n\n{_keys(table)}")
    sections.append(
        "## Output\n\nThe `[output]` table; [exports.md](exports.md) describes the files.\n\n"
        + _keys(Output)
    )
    return "\n".join(sections)


def _tables(model: type[BaseModel]) -> Iterator[tuple[str, type[BaseModel]]]:
    for key, field in model.model_fields.items():
        if isinstance(field.default, BaseModel):
            yield key, type(field.default)


def _keys(model: type[BaseModel]) -> str:
    lines = ["| Key | Values | Meaning |", "|---|---|---|"]
    for key, field in model.model_fields.items():
        if not isinstance(field.default, BaseModel):
            values = _values(field_schema(field), unit_of(field))
            lines.append(f"| `{key}` | {values} | {_meaning(key, field)} |")
    return "\n".join(lines) + "\n"


def _meaning(key: str, field: FieldInfo) -> str:
    text = description_of(field).replace("|", r"\|")
    if field.default is None or key == "kind":
        return text
    default = f"{field.default:g}" if isinstance(field.default, float) else f"`{field.default}`"
    return f"{text} Default: {default}."


def _values(schema: dict[str, Any], unit: str | None) -> str:
    if "anyOf" in schema:
        return "; or ".join(_values(choice, None) for choice in schema["anyOf"])
    if "enum" in schema:
        return ", ".join(f"`{choice}`" for choice in schema["enum"])
    if schema["type"] == "array":
        items = schema["items"]
        return "pairs" if isinstance(items, list) else f"list of {_values(items, unit)}"
    if schema["type"] not in ("number", "integer"):
        return {"string": "text", "object": "a table", "boolean": "true, false"}[schema["type"]]
    low = f"over {schema['exclusiveMinimum']:,g}" if "exclusiveMinimum" in schema else None
    low = low or f"{schema.get('minimum', -float('inf')):,.10g}"
    high = schema.get("maximum", schema.get("exclusiveMaximum"))
    span = f"{low} or more" if high is None else f"{low} to {high:,.10g}"
    if unit:
        span += unit if unit == "°" else f" {unit}"
    return ("whole, " if schema["type"] == "integer" else "") + span.replace(",000,000,000", "e9")

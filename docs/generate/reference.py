"""The spec reference, from the models' fields and their docstrings."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo

from geomgen.families.registry import KINDS
from geomgen.spec.output import Output
from geomgen.spec.schema import description_of, field_schema, unit_of
from geomgen.view.designer.editing import as_typed

INTRODUCTION = """# Spec reference

<!-- Made by `python docs/generate spec` from the models of the spec. -->

A spec is a TOML file. `kind` chooses the mechanism: a [roller screw](#roller-screw), a
[globoid](#globoid-worm-gear) or a [cylindrical worm gear](#cylindrical-worm-gear); all take an
[output](#output) table. Keys that you leave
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
TITLES = {
    "roller-screw": ("Roller screw", "roller-screws.md", "dimensions-roller-screw.png"),
    "globoid": ("Globoid worm gear", "globoid.md", "dimensions-globoid.png"),
    "worm": ("Cylindrical worm gear", "cylindrical-worms.md", None),
}


def page() -> str:
    """A table that several kinds share stands once, under the first."""
    sections, listed = [INTRODUCTION], {}
    for kind, model in KINDS.items():
        title, manual, picture = TITLES[kind]
        figure = f"![The main dimensions](images/{picture})\n\n" if picture else ""
        sections.append(
            f"## {title}\n\n[{manual}]({manual}) explains the mechanism.\n\n{figure}{_keys(model)}"
        )
        shared: dict[str, list[str]] = {}
        for key, table in _tables(model):
            if table in listed:
                shared.setdefault(listed[table], []).append(f"`[{key}]`")
            elif table is not Output:
                listed[table] = title.lower()
                about = " ".join((table.__doc__ or "").split())
                sections.append(f"### `[{key}]`\n\n{about}\n\n{_keys(table)}")
        if shared:
            lines = (f"- As for a {first}: {', '.join(keys)}.\n" for first, keys in shared.items())
            sections.append(f"### Its other tables\n\n{''.join(lines)}")
    sections.append(
        "## Output\n\nThe `[output]` table; [exports.md](exports.md) describes the files.\n\n"
        + _keys(Output)
    )
    return "\n".join(sections)


def _table_of(field: FieldInfo) -> type[BaseModel] | None:
    """The model of a key that is a table, whether or not it may be left out."""
    first = next(iter(get_args(field.annotation)), field.annotation)
    return first if isinstance(first, type) and issubclass(first, BaseModel) else None


def _tables(model: type[BaseModel]) -> Iterator[tuple[str, type[BaseModel]]]:
    for key, field in model.model_fields.items():
        if table := _table_of(field):
            yield key, table


def _keys(model: type[BaseModel]) -> str:
    lines = ["| Key | Values | Meaning |", "|---|---|---|"]
    for key, field in model.model_fields.items():
        if not _table_of(field):
            values = _values(field_schema(field), unit_of(field))
            lines.append(f"| `{key}` | {values} | {_meaning(key, field)} |")
    return "\n".join(lines) + "\n"


def _meaning(key: str, field: FieldInfo) -> str:
    text = description_of(field).replace("|", r"\|")
    if field.default is None or key == "kind":
        return text
    default = (
        f"{field.default:g}" if isinstance(field.default, float) else f"`{as_typed(field.default)}`"
    )
    return f"{text} Default: {default}."


def _values(schema: dict[str, Any], unit: str | None) -> str:
    if "anyOf" in schema:
        return "; or ".join(_values(choice, None) for choice in schema["anyOf"])
    if "enum" in schema:
        return ", ".join(f"`{choice}`" for choice in schema["enum"])
    if isinstance(schema["type"], list):  # A number that may be typed as text too.
        return _values(schema | {"type": schema["type"][0]}, unit)
    if schema["type"] == "array":
        items = schema["items"]
        if isinstance(items, dict) and items.get("type") == "object":
            return f"list of tables with {', '.join(f'`{key}`' for key in items['properties'])}"
        return (
            f"{len(items)} numbers"
            if isinstance(items, list)
            else f"list of {_values(items, unit)}"
        )
    if schema["type"] not in ("number", "integer"):
        return {"string": "text", "object": "a table", "boolean": "true, false"}[schema["type"]]
    low = f"over {schema['exclusiveMinimum']:,g}" if "exclusiveMinimum" in schema else None
    low = low or f"{schema.get('minimum', -float('inf')):,.10g}"
    high = schema.get("maximum", schema.get("exclusiveMaximum"))
    span = f"{low} or more" if high is None else f"{low} to {high:,.10g}"
    if unit:
        span += unit if unit == "°" else f" {unit}"
    return ("whole, " if schema["type"] == "integer" else "") + span.replace(",000,000,000", "e9")

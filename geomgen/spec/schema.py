"""A JSON Schema of the spec, for editors that complete and check TOML files."""

from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic import BaseModel, TypeAdapter
from pydantic.fields import FieldInfo

from geomgen.spec.reading import Kinds
from geomgen.spec.units import Unit

_QUANTITY = r"^\s*[-+−]?\s*([0-9.]|pi|π)"
"""Text such as "0.5 in" or "-5.1pi". Its unit and range are left to geomgen."""


def spec_schema(models: Kinds) -> dict[str, Any]:
    """Draft 7, which editors know best.

    The keys of all kinds stand together, for completion, and `kind` then narrows them down. A
    plain choice between the kinds would mark the whole file for one wrong value.
    """
    kinds = {kind: table_schema(model)["properties"] for kind, model in models.items()}
    properties = {}
    for key in dict.fromkeys(key for keys in kinds.values() for key in keys):
        first, *others = (keys[key] for keys in kinds.values() if key in keys)
        properties[key] = first if all(o == first for o in others) else {"anyOf": [first, *others]}
    properties["kind"] = {"enum": list(models), "description": "The mechanism."}
    narrowed = [
        {
            "if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]},
            "then": {
                "properties": {
                    key: {} if own == properties[key] else own for key, own in keys.items()
                },
                "additionalProperties": False,
            },
        }
        for kind, keys in kinds.items()
    ]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "geomgen spec",
        "type": "object",
        "properties": properties,
        "additionalProperties": False,
        "allOf": narrowed,
    }


def description_of(field: FieldInfo) -> str:
    return " ".join((field.description or "").split())


def unit_of(field: FieldInfo) -> str | None:
    return next((part.symbol for part in _parts(_typed(field)) if isinstance(part, Unit)), None)


def field_schema(field: FieldInfo) -> dict[str, Any]:
    """The values that a key takes in a TOML file, which has no null."""
    return _values(_typed(field))


def _typed(field: FieldInfo) -> Any:
    return Annotated[field.annotation, *field.metadata] if field.metadata else field.annotation


def _parts(annotation: Any) -> Iterator[Any]:
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)


def table_schema(model: type[BaseModel]) -> dict[str, Any]:
    properties = {}
    for key, field in model.model_fields.items():
        entry, unit = field_schema(field), unit_of(field)
        if unit:
            _allow_units(entry)
            entry["unit"] = unit
        text = description_of(field) or entry.get("description", "")
        entry["description"] = f"{text} [{unit}]" if unit else text
        if isinstance(field.default, str | float | int):
            entry["default"] = field.default
        properties[key] = entry
    table = {
        "type": "object",
        "description": " ".join((model.__doc__ or "").split()),
        "properties": properties,
        "additionalProperties": False,
    }
    required = [key for key, field in model.model_fields.items() if field.is_required()]
    return table | ({"required": required} if required else {})


def _is_table(annotation: Any) -> bool:
    return isinstance(annotation, type) and issubclass(annotation, BaseModel)


def _values(annotation: Any) -> dict[str, Any]:
    if _is_table(annotation):
        return table_schema(annotation)
    if get_origin(annotation) in (Union, UnionType):
        choices = [_values(one) for one in get_args(annotation) if one is not type(None)]
        return choices[0] if len(choices) == 1 else {"anyOf": choices}
    item = next(iter(get_args(annotation)), None)
    if get_origin(annotation) is Annotated and any(map(_is_table, _parts(item))):
        return _values(item)
    if get_origin(annotation) is tuple and _is_table(item):
        return {"type": "array", "items": _values(item)}
    return _draft_7(TypeAdapter(annotation).json_schema())


def _draft_7(schema: Any) -> Any:
    if not isinstance(schema, dict):
        return [_draft_7(item) for item in schema] if isinstance(schema, list) else schema
    if "const" in schema:  # editors offer the choices of an enum, but not a const
        schema["enum"] = [schema.pop("const")]
    return {"items" if key == "prefixItems" else key: _draft_7(v) for key, v in schema.items()}


def _allow_units(schema: dict[str, Any]) -> None:
    if schema.get("type") == "number":
        schema.update(type=["number", "string"], pattern=_QUANTITY)
    elif isinstance(schema.get("items"), dict):
        _allow_units(schema["items"])

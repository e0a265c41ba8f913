"""Changing keys in the text of a spec, with its comments and its order kept."""

from collections.abc import Mapping, MutableMapping
from typing import Any

import tomlkit

from geomgen.errors import SpecError
from geomgen.spec.reading import check_size, flattened
from geomgen.spec.text import fold, parse, parse_value, strict_toml


def edited(text: str, changes: Mapping[str, Any]) -> str:
    """`changes` holds values by dotted key; None takes a key or a table out."""
    check_size(len(text))
    if not changes:
        return strict_toml(text)
    document = tomlkit.parse(strict_toml(text))
    for key, value in changes.items():
        try:
            _change(document, key.split(".", 8), value)
        except (ValueError, TypeError) as error:
            raise SpecError(key[:100], f"cannot be written ({error})", "change it") from None
    text = tomlkit.dumps(document)
    check_size(len(text))
    return text


def typed(key: str, text: str) -> Any:
    """The value of a field; an empty one is left to its default."""
    return (text.strip() if key == "name" else parse_value(text)) if text.strip() else None


def as_typed(value: Any) -> str:
    if isinstance(value, str):
        return value
    return f"{value:.10g}" if isinstance(value, float) else _item(value).as_string()


def typed_values(text: str) -> dict[str, str]:
    """What the text sets, by folded key; a table without keys has an empty text."""
    tables = parse(text)
    present = {fold(key): "" for key, value in tables.items() if isinstance(value, Mapping)}
    return present | {fold(key): as_typed(value) for key, value in flattened(tables)}


def _change(table: MutableMapping[str, Any], keys: list[str], value: Any, top: bool = True) -> None:
    name = next((each for each in table if fold(each) == fold(keys[0])), keys[0])
    inner = table.get(name)
    if len(keys) == 1 and value is None:
        table.pop(name, None)
    elif len(keys) == 1:
        table[name] = tomlkit.table() if top and value == {} else _item(value)
    elif isinstance(inner, MutableMapping):
        _change(inner, keys[1:], value, top=False)
    elif value is not None:
        for key in reversed(keys[1:]):
            value = {key: value}
        # A name stands for a table, as in nut = "bronze"; it stays when one constant is changed.
        value = {"name": str(inner)} | value if isinstance(inner, str) else value
        table[name] = value if top else _item(value)


def _item(value: Any) -> Any:
    """On one line, so that it fits a field and any kind of table."""
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _item(each) for key, each in value.items() if each is not None})
        return table
    if isinstance(value, list | tuple):
        array = tomlkit.array()
        array.extend(map(_item, value))
        return array
    return tomlkit.item(value)

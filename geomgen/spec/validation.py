"""From tables as they were typed to a model, or to an error that says what to type instead."""

import math
import operator
import re
import typing
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BeforeValidator, ValidationError
from pydantic.fields import FieldInfo

from geomgen.errors import SpecError
from geomgen.spec.base import Table
from geomgen.spec.refusal import Refusal, Settings, advice
from geomgen.spec.text import fold
from geomgen.spec.units import Unit, parse_number

AnyTable = TypeVar("AnyTable", bound=Table)
_BOUNDS = {
    "gt": (operator.gt, "above"),
    "ge": (operator.ge, "at least"),
    "lt": (operator.lt, "below"),
    "le": (operator.le, "at most"),
}
_TRUTH = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


@dataclass(frozen=True)
class _Form:
    """One of the types that a key accepts, with the unit and limits of its annotation."""

    type: Any
    notes: tuple[Any, ...]

    @property
    def origin(self) -> Any:
        return typing.get_origin(self.type) or self.type

    @property
    def is_table(self) -> bool:
        return isinstance(self.origin, type) and issubclass(self.origin, Table)

    @property
    def unit(self) -> Unit | None:
        return next((note for note in self.notes if isinstance(note, Unit)), None)

    @property
    def bounds(self) -> dict[str, float]:
        found = {name: getattr(n, name) for n in self.notes for name in _BOUNDS if hasattr(n, name)}
        for loose, strict in (("gt", "ge"), ("lt", "le")):
            if (
                loose in found
                and strict in found
                and _BOUNDS[loose][0](found[strict], found[loose])
            ):
                del found[loose]
        return {name: found[name] for name in _BOUNDS if name in found}

    def holds(self, number: float) -> bool:
        return all(_BOUNDS[name][0](number, limit) for name, limit in self.bounds.items())


def _forms(annotation: Any, notes: tuple[Any, ...] = ()) -> Iterator[_Form]:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Annotated:
        own = (n for a in arguments[1:] for n in (a.metadata if isinstance(a, FieldInfo) else [a]))
        yield from _forms(arguments[0], (*own, *notes))
    elif origin in (typing.Union, UnionType):
        for argument in arguments:
            yield from _forms(argument, notes)
    elif annotation is not NoneType:
        yield _Form(annotation, notes)


@cache
def _fields(model: type[Table]) -> dict[str, tuple[str, list[_Form]]]:
    return {
        fold(name): (name, list(_forms(field.annotation, tuple(field.metadata))))
        for name, field in model.model_fields.items()
    }


def all_keys(model: type[Table], prefix: str = "") -> Iterator[str]:
    for name, forms in _fields(model).values():
        yield prefix + name
        for form in forms:
            if form.is_table:
                yield from all_keys(form.type, f"{prefix}{name}.")


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The fix for a word that is none of the choices."""
    by_fold = {fold(choice): choice for choice in choices}
    close = get_close_matches(fold(word[:100]), by_fold, n=1)
    if close:
        return f"did you mean {by_fold[close[0]]}?"
    return f"use one of {', '.join(by_fold.values())}"


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Mapping):
        return "a table"
    if isinstance(value, int) and abs(value) > 10**30:
        return "so large a number"
    text = (
        f"{value:.12g}"
        if isinstance(value, float)
        else f'"{value}"'
        if isinstance(value, str)
        else str(value)
    )
    return text if len(text) <= 60 else text[:57] + "..."


class NumberRefusal(Refusal):
    """A number that its key cannot take, whatever the rest of the spec says."""

    def __init__(
        self, key: str, cause: str, wanted: str, examples: list[float], near: float
    ) -> None:
        super().__init__(key, cause, [(key, examples[0] if examples else None)])
        self._wanted = wanted
        self.given = {key: examples[0] if examples else near}
        """Where the search for a value that gives a design starts."""
        self.fix = self.worded(self.changes[0])

    def worded(self, change: Settings) -> str:
        if list(change) != [self.key]:
            return advice(change)
        if change[self.key] is None:
            return f"use {self._wanted}, or leave the key out to get its default"
        return f"use {self._wanted}, such as {_shown(change[self.key])}"


def _number_error(
    key: str, cause: str, form: _Form, default: Any, near: float = math.nan
) -> SpecError:
    bounds = form.bounds
    limits = " and ".join(f"{_BOUNDS[name][1]} {_shown(limit)}" for name, limit in bounds.items())
    unit = f"in {form.unit.symbol}" if form.unit else ""
    noun = "a whole number" if form.type is int else "a number"
    wanted = " ".join(filter(None, (noun, unit, limits and f"that is {limits}")))
    clipped = min(max(near, bounds.get("ge", -math.inf)), bounds.get("le", math.inf))
    examples = [abs(near), default, clipped, *(() if default is None else (10, 1, 0.1))]
    examples += [] if default is None else bounds.values()
    usable = [
        form.type(example)
        for example in examples
        if isinstance(example, int | float) and math.isfinite(example) and form.holds(example)
    ]
    refusal = NumberRefusal(key, cause, wanted, usable[:1], near)
    # A value in a list cannot be changed by itself.
    return SpecError(key, cause, refusal.fix) if default is ... else refusal


def _number(key: str, value: Any, form: _Form, default: Any) -> float:
    for note in form.notes:
        if isinstance(note, BeforeValidator):
            value = note.func(value)  # type: ignore[call-arg]
    number: Any = parse_number(value, form.unit) if isinstance(value, str) else value
    if isinstance(value, str) and number is None and re.search(r"\d,\d", value):
        options = value.replace(".", "").replace(",", ".").strip()
        if re.search(r"[1-9]\d*,\d{3}(?!\d)", value):
            options = f"{value.replace(',', '').strip()} or {options}"
        cause = f"the comma in {_shown(value)} could be a decimal or a thousands mark"
        raise SpecError(key, cause, f"write {options}")
    if isinstance(number, bool) or not hasattr(number, "__float__"):
        raise _number_error(key, f"cannot read {_shown(value)} as a number", form, default)
    if not -1e30 < number < 1e30:
        raise _number_error(key, f"{_shown(value)} is not a usable number", form, default)
    if form.type is int and number != round(number):
        raise _number_error(key, f"{_shown(value)} is not whole", form, default, round(number))
    if not form.holds(number):
        raise _number_error(key, f"{_shown(value)} is out of range", form, default, number)
    return int(number) if form.type is int else float(number)


def _choice(key: str, value: Any, form: _Form) -> Any:
    choices = {fold(str(choice)): choice for choice in typing.get_args(form.type)}
    if fold(str(value)) not in choices:
        fix = suggestion(str(value), map(str, choices.values()))
        raise UnknownChoiceError(key, f"{_shown(value)} is not one of the choices", fix)
    return choices[fold(str(value))]


def _sequence(key: str, value: Any, form: _Form) -> tuple[Any, ...]:
    arguments = typing.get_args(form.type)
    fixed = form.origin is tuple and arguments[-1] is not ...
    if isinstance(value, str) and typing.get_origin(arguments[0]) is Literal:
        value = value.strip("[] ").replace(",", " ").split()
    if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
        raise SpecError(key, f"{_shown(value)} is not a list", "put the values in [ ], with commas")
    items = list(value)
    if fixed and len(items) != len(arguments):
        cause = f"{_shown(items)} has {len(items)} values"
        raise SpecError(key, cause, f"give {len(arguments)}, with decimal points, not commas")
    forms = [list(_forms(argument)) for argument in arguments]
    return tuple(_value(key, item, forms[i if fixed else 0], ...) for i, item in enumerate(items))


def _as(key: str, value: Any, form: _Form, default: Any) -> Any:
    if form.is_table:
        if isinstance(value, form.type):
            return value
        if not isinstance(value, Mapping):
            keys = ", ".join(f"{key}.{name}" for name in list(form.type.model_fields)[:3])
            raise SpecError(
                key, f"is a table, not {_shown(value)}", f"set its keys, such as {keys}"
            )
        return validate(form.type, value, f"{key}.")
    if form.origin is Literal:
        return _choice(key, value, form)
    if form.type in (int, float):
        return _number(key, value, form, default)
    if form.origin in (tuple, list):
        return _sequence(key, value, form)
    if form.type is bool:
        return _TRUTH.get(fold(str(value)), value)
    if form.type is str and isinstance(value, str | int | float):
        return str(value).strip()
    return value


def _value(key: str, value: Any, forms: list[_Form], default: Any) -> Any:
    """The value in the first form that takes it, trying the most likely first."""

    def unlikely(form: _Form) -> tuple[bool, bool]:
        is_list = form.origin in (tuple, list)
        return form.is_table != isinstance(value, Mapping), is_list != isinstance(
            value, list | tuple
        )

    errors = []
    for form in sorted(forms, key=unlikely):
        try:
            return _as(key, value, form, default)
        except SpecError as error:
            errors.append(error)
            if form.is_table:
                break
    raise errors[0]


class UnknownKeyError(SpecError):
    """The reader, which knows the whole spec, gives it a better fix."""


class UnknownChoiceError(SpecError):
    """It may be a choice of another kind of spec, which the reader knows."""


def validate(model: type[AnyTable], table: Mapping[str, Any], prefix: str = "") -> AnyTable:
    fields, values = _fields(model), {}
    for typed, value in table.items():
        if fold(str(typed)) not in fields:
            raise UnknownKeyError(f"{prefix}{typed}"[:100], "unknown key", "leave it out")
        name, forms = fields[fold(str(typed))]
        if name in values:
            raise SpecError(prefix + name, "given twice", "keep only one")
        if value is not None:
            values[name] = _value(prefix + name, value, forms, model.model_fields[name].default)
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise _translated(error.errors()[0], model, prefix) from None


def _translated(problem: Any, model: type[Table], prefix: str) -> SpecError:
    """What only the model checks: missing keys, lengths, and its own validators."""
    raised = problem.get("ctx", {}).get("error")
    if isinstance(raised, SpecError):
        return raised
    name = str(problem["loc"][0]) if problem["loc"] else ""
    key = (prefix + name).rstrip(".") or "spec"
    if problem["type"] == "missing":
        form = _fields(model)[fold(name)][1][0]
        if form.type in (int, float):
            return _number_error(key, "is missing", form, ...)
        return SpecError(key, "is missing", "add it")
    message = (
        str(raised or problem["msg"]).replace("Tuple", "List").replace(" after validation", "")
    )
    return SpecError(key, message[0].lower() + message[1:], "change it, or leave the key out")

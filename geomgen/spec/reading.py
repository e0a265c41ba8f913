"""A file, a template's name, text or tables, with overrides, to a spec."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from geomgen.errors import SpecError
from geomgen.spec import text as spec_text
from geomgen.spec.base import FORMAT_VERSION, Document
from geomgen.spec.hints import key_hint, key_list
from geomgen.spec.templates import template_files
from geomgen.spec.text import LARGEST_SPEC, fold
from geomgen.spec.validation import (
    UnknownChoiceError,
    UnknownKeyError,
    all_keys,
    suggestion,
    validate,
)

Spec = Any
"""A family's own kind of Document."""
Source = str | os.PathLike[str] | Mapping[str, Any] | Document
"""A file, a build folder, a template's name, nested tables, or a spec."""
Overrides = Mapping[str, Any]
"""Values by dotted key; None brings back the default."""
Kinds = Mapping[str, type[Document]]
"""The model of a spec, by the value of its key `kind`."""


def read_spec(kinds: Kinds, source: Source, overrides: Overrides | None = None) -> Spec:
    if isinstance(source, Document):
        source = source.model_dump(exclude_unset=True)
    if isinstance(source, Mapping):
        return _from_tables(kinds, source, overrides or {}, None)
    path = find_spec_file(source)
    with located(source, overrides):
        text, certain = read_text(path)
        name = path.resolve().parent.name if path.name == "spec.toml" else path.stem
        tables = spec_text.parse(text) if certain else _parse_uncertain(text)
        spec = _from_tables(kinds, tables, overrides or {}, name)
        if not certain and "name" not in map(fold, overrides or ()):
            given = str(_get(tables, "name") or "")
            _refuse_uncertain_letters("name", given, f'"{given}"')
        return spec


def parse_spec(kinds: Kinds, text: str, overrides: Overrides | None = None) -> Spec:
    """The spec in TOML text."""
    check_size(len(text))
    return _from_tables(kinds, spec_text.parse(text), overrides or {}, None)


def changed(spec: Document, overrides: Overrides) -> Spec:
    """The same kind of spec with some keys set or taken out."""
    return read_spec({spec.kind: type(spec)}, spec, overrides)


def given_values(spec: Document) -> dict[str, Any]:
    """What the user set, by dotted key, without what names the design."""
    tables = spec.model_dump(exclude_unset=True, exclude={"format", "name", "kind"})
    return dict(flattened(tables))


def flattened(tables: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in tables.items():
        if isinstance(value, Mapping):
            yield from flattened(value, f"{prefix}{key}.")
        elif value is not None:
            yield prefix + key, value


def parse_settings(settings: Iterable[str]) -> dict[str, Any]:
    """Overrides from `key=value` texts; the value `default` takes a key out."""
    overrides: dict[str, Any] = {}
    for setting in settings:
        key, equals, value = (part.strip() for part in setting.partition("="))
        if not (key and equals and value):
            cause = f"{setting[:60]!r} is not KEY=VALUE"
            raise SpecError("--set", cause, "write it as --set screw.length=200")
        if fold(key) == "name":
            overrides[key] = value.removeprefix('"').removesuffix('"')
        else:
            overrides[key] = None if fold(value) == "default" else spec_text.parse_value(value)
    return overrides


def find_spec_file(source: str | os.PathLike[str]) -> Path:
    """A file of that name comes before a template, and a template before a build folder."""
    path = Path(os.path.expanduser(source))  # noqa: PTH111 - Path's raises on an unknown user
    known = template_files()
    by_fold = {fold(name): file for name, file in known.items()}
    try:
        if path.exists() and not path.is_dir():
            return path
        if fold(str(source)) in by_fold:
            return by_fold[fold(str(source))]
        for other in (path / "spec.toml", Path(f"{path}.toml")):
            if other.is_file():
                return other
        neighbours = [str(file) for file in sorted(path.parent.glob("*.toml"))[:200]]
    except (OSError, ValueError):
        neighbours = []
    fix = suggestion(str(source), [*known, *neighbours])
    if not fix.endswith("?"):
        fix = f"give a TOML file or one of {', '.join(known)}"
    raise SpecError(str(source)[:200] or "SPEC", "no such spec file or template", fix)


@contextmanager
def located(source: Source, overrides: Overrides | None = None) -> Iterator[None]:
    """Add the file and line to a SpecError raised inside."""
    try:
        yield
    except SpecError as error:
        if error.place is None and isinstance(source, str | os.PathLike):
            error.place = _place(error.key, source, overrides or {})
        raise


def _place(key: str, source: str | os.PathLike[str], overrides: Overrides) -> str | None:
    try:
        path = find_spec_file(source)
        if fold(key) in map(fold, overrides) or path in template_files().values():
            return str(source)
        line = spec_text.line_of(key, read_text(path)[0]) if path.is_file() else None
    except SpecError:
        return None if key == str(source) else str(source)
    return f"{path}, line {line}" if line else str(path)


def check_size(size: int) -> None:
    if size > LARGEST_SPEC:
        cause = f"is larger than {LARGEST_SPEC // 1000} kB"
        raise SpecError("spec", cause, "give a TOML spec, such as `geomgen new planetary` writes")


def read_text(path: Path) -> tuple[str, bool]:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_SPEC + 1)
    except OSError as error:
        raise SpecError("spec", f"cannot be read ({error.strerror})", "check the file") from None
    return decoded(data)


def decoded(data: bytes) -> tuple[str, bool]:
    """A spec file's text, and whether its encoding is certain."""
    check_size(len(data))
    text, certain = spec_text.decode(data)
    if "\0" in text:
        raise SpecError("spec", "is not a text file", "save it as plain text, in TOML")
    return text, certain


def _parse_uncertain(text: str) -> dict[str, Any]:
    """In a code page of two bytes, the second may read as a backslash and so spoil its line."""
    try:
        return spec_text.parse(text)
    except SpecError as error:
        _refuse_uncertain_letters(error.key, error.cause, "this line")
        raise


def _refuse_uncertain_letters(key: str, text: str, what: str) -> None:
    if not all(letter.isascii() or letter in "°µ" for letter in text):
        cause = f"the file is in an unknown Windows code page, so {what} may be misread"
        raise SpecError(key, cause, "save the file as UTF-8") from None


def _get(table: Mapping[str, Any], key: str) -> Any:
    return next((value for typed, value in table.items() if fold(str(typed)) == key), None)


def _with(table: Any, keys: list[str], value: Any) -> Any:
    """A copy of nested tables with one value set."""
    if not keys:
        return value
    if table is None and value is None:
        return None  # Taking a key out must not bring its table in.
    if not isinstance(table, Mapping):
        # A name stands for a table, as in nut = "bronze"; it stays when one constant is changed.
        table = {"name": table} if isinstance(table, str) else {}
    typed = next((key for key in table if fold(str(key)) == fold(keys[0])), keys[0])
    return {**table, typed: _with(table.get(typed), keys[1:], value)}


def _check_format(version: Any) -> None:
    if str(version).isdecimal() and int(version) > FORMAT_VERSION:
        cause = f"the spec has format {version}, and this geomgen reads format {FORMAT_VERSION}"
        raise SpecError("format", cause, f"upgrade geomgen, or try format = {FORMAT_VERSION}")


def model_of(kinds: Kinds, tables: Mapping[str, Any]) -> type[Document]:
    kind = _get(tables, "kind")
    if kind is not None:
        for name, model in kinds.items():
            if fold(name) == fold(str(kind)):
                return model
        raise SpecError("kind", f'"{kind!s:.60}" is no mechanism', suggestion(str(kind), kinds))
    typed = {fold(str(key)) for key in tables}
    scores = {model: len(typed & set(map(fold, model.model_fields))) for model in kinds.values()}
    if len(set(scores.values())) == 1:
        choices = " or ".join(f'kind = "{name}"' for name in kinds)
        raise SpecError("kind", "is missing", f"start the spec with {choices}")
    return max(scores, key=scores.__getitem__)


def _from_tables(
    kinds: Kinds, tables: Mapping[str, Any], overrides: Overrides, name: str | None
) -> Spec:
    for key, value in overrides.items():
        tables = _with(tables, key.split(".", 8), value)
    _check_format(_get(tables, "format"))
    model = model_of(kinds, tables)
    kind = model.model_fields["kind"].default
    tables = _with(tables, ["kind"], kind)
    if _get(tables, "name") is None:
        printable = (name or "").encode(errors="replace").decode().strip()
        tables = _with(tables, ["name"], printable[:200] or kind)
    try:
        return validate(model, tables)
    except UnknownKeyError as error:
        raise unknown_key(error.key, model, kinds) from None
    except UnknownChoiceError as error:
        raise _unknown_choice(error, kind, tables, kinds) from None


def _unknown_choice(
    error: SpecError, kind: str, tables: Mapping[str, Any], kinds: Kinds
) -> SpecError:
    for other, model in kinds.items():
        with suppress(SpecError):
            validate(model, _with(tables, ["kind"], other))
            cause = f'{error.cause} of kind = "{kind}"'
            return SpecError(error.key, cause, f'use kind = "{other}", or {error.fix}')
    return SpecError(error.key, error.cause, error.fix)


def unknown_key(key: str, model: type[Document], kinds: Kinds, whole: bool = False) -> SpecError:
    known = list(all_keys(model))
    foreign = (
        f'it belongs to kind = "{kind}", so leave it out'
        for kind, other in kinds.items()
        if fold(key) in map(fold, all_keys(other))
    )
    fix = key_hint(key, known, whole) or next(foreign, key_list(key.rpartition(".")[0], known))
    return SpecError(key, "unknown key", fix)

"""From the bytes of a spec file to plain tables, and from a spec back to TOML."""

import codecs
import json
import re
import tomllib
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from geomgen.errors import SpecError
from geomgen.spec.base import Document

LARGEST_SPEC = 256_000
"""Bytes; the longest template has a hundredth of that."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_KEY = r"""[\w."' -]{1,200}"""
_ASSIGNMENT = re.compile(rf"(?P<key>{_KEY})=(?P<value>.*)")
_HEADER = re.compile(rf"\[(?P<key>{_KEY})\]")
_CURLY_QUOTES = re.compile(r"[“„‘«](.*?)[”“’»]\s*(#.*)?")


def decode(data: bytes) -> tuple[str, bool]:
    """The text, and whether its encoding is certain. A Windows code page is not."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 4:
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding), True
    except UnicodeDecodeError:
        # The code pages agree on ASCII, ° and µ, which is all that keys and numbers need.
        return data.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace"), False


def _lines(text: str) -> list[str]:
    return re.split(r"\r*\n|\r", text.replace("\ufeff", "").rstrip("\x1a"))


def _plain_spaces(line: str) -> str:
    return re.sub(r"[^\S ]", " ", line.replace("\u200b", "")).strip()


def _load(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ValueError("A value is nested too deeply") from None


def parse_value(text: str) -> Any:
    """One TOML value; anything else, such as `left` or `10 mm`, is taken as text."""
    try:
        return _load(f"value = {text}")["value"]
    except ValueError:
        curly = _CURLY_QUOTES.fullmatch(text.strip())
        return curly[1] if curly else text.strip()


def _mended(line: str) -> str:
    """The line with quotes around a value that lacks them, and no pasted Markdown fence."""
    if line.strip() in ("```", "```toml"):
        return ""
    try:
        _load(line)
    except ValueError:
        line = _plain_spaces(line)
        match = _ASSIGNMENT.fullmatch(line)
        if match and (value := match["value"].strip()) and value[0] not in "[{\"'#":
            bare = value if _CURLY_QUOTES.fullmatch(value) else value.partition("#")[0]
            quoted = json.dumps(str(parse_value(bare)), ensure_ascii=False)
            comment = "".join(value.partition("#")[1:])
            return f"{match['key']}= {quoted}  {comment}".rstrip()
    return line


def parse(text: str) -> dict[str, Any]:
    """The tables of a spec, with keys and values as they were typed."""
    return _parsed(text)[1]


def strict_toml(text: str) -> str:
    """The text with its comments, as any TOML reader takes it."""
    return _parsed(text)[0]


def _parsed(text: str) -> tuple[str, dict[str, Any]]:
    lines = _lines(text)
    with suppress(ValueError):
        return (text := "\n".join(lines)), _load(text)
    try:
        return (text := "\n".join(map(_mended, lines))), _load(text)
    except ValueError as error:
        raise _syntax_error(str(error), lines) from None


def _syntax_error(message: str, lines: list[str]) -> SpecError:
    found = re.search(r"\(at line (\d+)", message)
    number = int(found[1]) if found else len("\n".join(lines).rstrip().split("\n"))
    line = lines[number - 1].strip()
    reason = re.sub(r"\s*\(at [^()]*\)$", "", message)
    if "twice" in reason or "overwrite" in reason:
        return SpecError(f"line {number}", f"{line[:60]!r} repeats an earlier key", "keep only one")
    if comma := re.search(r"(\d+),(\d+)", line.partition("#")[0]):
        fix = f"write {comma[1]}.{comma[2]}, with a decimal point"
    else:
        fix = "write a table as [screw], a value as length = 80, and a comment after #"
    return SpecError(f"line {number}", f"cannot read {line[:60]!r} ({reason.lower()})", fix)


def fold(word: str) -> str:
    """What is left of a key or a choice without its letter case and separators."""
    return re.sub(r"""[\s_"'-]""", "", unicodedata.normalize("NFKC", word)).casefold()


def _keys(text: str) -> Iterator[tuple[str, int]]:
    table = ""
    for number, line in enumerate(map(_plain_spaces, _lines(text)), 1):
        if header := _HEADER.match(line):
            table = fold(header["key"]) + "."
            yield table[:-1], number
        elif assignment := _ASSIGNMENT.match(line):
            yield table + fold(assignment["key"]), number


def line_of(key: str, text: str) -> int | None:
    """The number of the line that gives a dotted key."""
    numbers = dict(_keys(text))
    if fold(key) in numbers:
        return numbers[fold(key)]
    table = fold(key).rpartition(".")[0]
    number = numbers.get(table)
    return number if number and "{" in _lines(text)[number - 1] else None


def to_toml(spec: Document) -> str:
    import tomli_w

    tables = spec.model_dump(mode="json", exclude_none=True)
    return tomli_w.dumps({key: value for key, value in tables.items() if value != {}})


def given_toml(spec: Document) -> str:
    """Only the keys that were set."""
    import tomli_w

    return tomli_w.dumps(spec.model_dump(mode="json", exclude_unset=True, exclude_none=True))

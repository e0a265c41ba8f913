"""Whatever is typed, each of our parsers gives a value or a SpecError."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import geomgen
from geomgen.errors import SpecError
from geomgen.families.registry import parse_spec
from geomgen.families.roller_screw.sizing import _million_turns
from geomgen.spec import units
from geomgen.spec.reading import decoded, parse_settings
from geomgen.spec.templates import template_files
from geomgen.studies.sweep import LARGEST_SWEEP, parse_values
from geomgen.view.designer.editing import edited, typed

seeded = settings(max_examples=150, derandomize=True, deadline=None, database=None)
TEMPLATES = [path.read_text("utf-8") for path in template_files().values()]
NUMBERS = ["0", "1", "2", "8", "10", "1.5", "1,5", ".", "1e9", "1e-99", "9" * 400, "²", "٣", "nan"]
SIGNS = [*" -−+/:,.=()[]{}\"'#\\\n\0×x", "..", "pi", "default"]


def spliced(*words):
    """Text from the pieces that a parser knows, in any order, with a few that it does not."""
    piece = st.sampled_from([*words, *words, *NUMBERS, *SIGNS]) | st.text(max_size=2)
    return st.lists(piece, max_size=7).map("".join)


@seeded
@given(st.sampled_from(TEMPLATES), st.floats(0, 1), st.integers(0, 12), spliced("[load]", "kind"))
def test_spec_text(text, place, removed, inserted):
    at = int(place * len(text))
    text = text[:at] + inserted + text[at + removed :]
    with suppress(SpecError):
        spec = parse_spec(text)
        assert parse_spec(edited(text, {})) == spec


@seeded
@given(st.binary(max_size=30), st.sampled_from([b"", b"\xff\xfe", b"\xef\xbb\xbf", b"kind = "]))
def test_spec_bytes(data, start):
    with suppress(SpecError):
        assert parse_spec(decoded(start + data)[0]).kind


@seeded
@given(spliced("mm", "in", "M", "kN", "°", "rad", "tpi", "1/min"))
def test_units(text):
    for unit in (None, units.MILLIMETRES, units.DEGREES, units.NEWTONS, units.TURNS_PER_MINUTE):
        number = units.parse_number(text, unit)
        assert number is None or math.isfinite(number)


@seeded
@given(spliced("Tr", "T", "M", "x", "(P", ")", "LH", "ACME", "-7e", "1/2", "8x8", "TPI"))
def test_designations(text):
    with suppress(SpecError):
        spec = {"kind": "roller-screw", "layout": "screw-only", "thread": {"designation": text}}
        assert geomgen.load(spec).spec.roller.diameter > 0


@pytest.mark.parametrize(("template", "key"), [("globoid", "ratio"), ("planetary", "thread.pitch")])
@settings(seeded, max_examples=60)
@given(text=spliced("40", ":1", "1:", "tpi", "mm"))
def test_settings_and_fields(template, key, text):
    source = template_files()[template].read_text("utf-8")
    with suppress(SpecError):
        assert parse_spec(source, parse_settings([f"{key}={text}"])).kind
    with suppress(SpecError):
        assert parse_spec(edited(source, {key: typed(key, text)})).kind


@seeded
@given(spliced("12:36:4", "mm", "in", "left"))
def test_ranges(text):
    with suppress(SpecError):
        assert len(parse_values("screw.length", text)) <= LARGEST_SWEEP + 7


@seeded
@given(spliced("M", "m", "km", "h", "cycles", "million", "50", "2e6"))
def test_lives(text):
    with suppress(SpecError):
        assert 0 < _million_turns(text, lead=5, stroke=100, speed=600) < 1e5

"""Spec files as people save and type them, and what is said about wrong ones."""

import codecs

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from geomgen.errors import SpecError
from geomgen.families.registry import KINDS, parse_spec, read_spec
from geomgen.spec.reading import parse_settings
from geomgen.spec.templates import template_files, templates
from geomgen.spec.text import LARGEST_SPEC, to_toml
from geomgen.spec.validation import all_keys

CLEAN = """\
# Spindel für den Prüfstand, Flanke 30°
kind = "roller-screw"

[thread]
pitch = 1.5
flank_angle = 30

[screw]
diameter = 12.7
starts = 5
hand = "left"
"""


@pytest.fixture
def read(tmp_path):
    def read(content, overrides=None):
        path = tmp_path / "mön dossier" / "rig.toml"
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_spec(path, overrides)

    return read


def test_the_clean_file(read):
    spec = read(CLEAN)
    assert (spec.name, spec.screw.diameter, spec.screw.hand) == ("rig", 12.7, "left")
    assert (spec.thread.pitch, spec.thread.flank_angle) == (1.5, 30)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1250"]
)
def test_ways_of_saving(read, encoding, newline):
    text = CLEAN.replace("angle = 30", 'angle = "30°"').replace("\n", newline)
    assert read(text.encode(encoding)) == read(CLEAN)


def test_big_endian_mark_and_foreign_comments(read):
    assert read(codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be")) == read(CLEAN)
    body = CLEAN.partition("\n")[2]
    assert read(f"# Винт\n{body}".encode("cp1251")) == read(CLEAN)
    assert read(f"# 表ねじ\n{body}".encode("cp932")) == read(CLEAN)


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("12.7", '"12.7 mm"'),
        ("12.7", "12.7mm  # no quotes"),
        ("12.7", '"0.5 in"'),
        ("12.7", '0.5"'),
        ("12.7", "1/2 Inch"),
        ("12.7", ".5 in"),
        ("12.7", '"1.27\u00a0cm"'),
        ("1.5", '"1500 µm"'),
        ("1.5", "1 1/2"),
        ("= 30", "= 30°"),
        ("= 30", '= "30 deg"'),
        ("starts = 5", 'STARTS = "5"'),
        ("starts = 5", "starts\u00a0=\u00a05.0"),
        ("starts = 5", "\tstarts = 05"),
        ('"left"', "Left"),
        ('"left"', "“left”"),
        ('"left"', '" LEFT "'),
        ('"left"', '"ｌｅｆｔ"\n```'),
        ("[screw]", "[Screw]"),
        ("flank_angle", "Flank-Angle"),
        ("flank_angle", "flankAngle"),
        ('"roller-screw"', '"Roller Screw"'),
        ('kind = "roller-screw"', ""),
    ],
)
def test_ways_of_typing(read, clean, typed):
    assert read(CLEAN.replace(clean, typed)) == read(CLEAN)


@pytest.mark.parametrize(
    ("clean", "typed", "said"),
    [
        ("12.7", "12,7", ["line 9", "screw.diameter", "comma", "write 12.7"]),
        ("12.7", '"1,270 mm"', ["line 9", "1270 mm or 1.270 mm"]),
        ("12.7", "-12.7", ["line 9", "screw.diameter", "such as 12.7"]),
        ("12.7", "1e9", ["at most 1000", "such as 1000"]),
        ("12.7", "nan", ["line 9", "screw.diameter", "nan"]),
        ("12.7", "-inf", ["line 9", "screw.diameter"]),
        ("12.7", "9" * 400, ["line 9", "screw.diameter"]),
        ("12.7", "9" * 5000, ["screw.diameter"]),
        ("12.7", "true", ["cannot read true as a number"]),
        ("12.7", "12.7°", ["screw.diameter", "in mm"]),
        ("12.7", "[" * 5000, ["nested"]),
        ("12.7", "", ["line 9", "cannot read"]),
        ("starts = 5", "starts = 4.6", ["line 10", "whole", "such as 5"]),
        ("starts = 5", "starts = 5\nStarts = 6", ["line 11", "twice"]),
        ("starts = 5", "starts = 5\nstarts = 6", ["line 11", "repeats"]),
        ("diameter", "diamter", ["line 9", "screw.diamter", "did you mean diameter?"]),
        ("starts = 5", "pitch = 2", ["did you mean thread.pitch?"]),
        ("[thread]", "[thred]", ["line 4", "did you mean thread?"]),
        ("[thread]", "[worm]", ['kind = "globoid"']),
        ('"left"', '"lefty"', ["line 11", "did you mean left?"]),
        ('"roller-screw"', '"globiod"', ["line 2", "did you mean globoid?"]),
        ("kind", "format = 2\nnovelty = 1\nkind", ["format 2", "upgrade"]),
        ("kind", "nut = 3\nkind", ["nut", "is a table"]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_errors_name_the_line_the_cause_and_the_fix(read, clean, typed, said):
    with pytest.raises(SpecError) as caught:
        read(CLEAN.replace(clean, typed))
    for words in ["rig.toml", *said]:
        assert words in str(caught.value)
    assert len(str(caught.value).partition("rig.toml")[2]) < 250


@pytest.mark.parametrize(("name", "encoding"), [("Śruba", "cp1250"), ("表ねじ", "cp932")])
def test_a_name_in_a_code_page_is_not_guessed(read, name, encoding):
    text = f'name = "{name}"\n' + CLEAN.partition("\n")[2]
    assert read(text.encode("utf-16")).name == name
    with pytest.raises(SpecError, match="line 1.*UTF-8"):
        read(text.encode(encoding))


@pytest.mark.parametrize(
    ("content", "said"),
    [(b"", "kind"), (b"#" * (LARGEST_SPEC + 1), "larger"), (b"PK\3\4\0\0" + b"x" * 99, "text")],
    ids=["empty", "huge", "binary"],
)
def test_files_that_are_no_spec(read, content, said):
    with pytest.raises(SpecError, match=said):
        read(content)


def test_overrides_replace_add_and_remove(read):
    typed = ["SCREW.Diameter=1 in", "nut.style=keyed", "screw.hand=default", "name=1.10"]
    spec = read(CLEAN, parse_settings([*typed, "roller.angles=[0, 180]"]))
    assert (spec.screw.diameter, spec.nut.style, spec.screw.hand) == (25.4, "keyed", None)
    assert (spec.name, spec.roller.angles, spec.screw.starts) == ("1.10", (0, 180), 5)
    assert read_spec(spec, {"screw.starts": 4}).screw.diameter == 25.4


def test_a_bad_override_is_not_blamed_on_a_line(read):
    with pytest.raises(SpecError) as caught:
        read(CLEAN, {"screw.diameter": -1})
    assert "line" not in caught.value.place
    with pytest.raises(SpecError, match="KEY=VALUE"):
        parse_settings(["screw.length"])


def test_a_missing_file_gets_the_nearest_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "actuator.toml").write_text(CLEAN, "utf-8")
    with pytest.raises(SpecError, match="did you mean planetary"):
        read_spec("planetery")
    with pytest.raises(SpecError, match="did you mean actuator.toml"):
        read_spec("actuater.toml")


@pytest.mark.parametrize("name", template_files())
def test_templates_are_described_and_survive_writing(name):
    spec = read_spec(name)
    assert spec.name == name and 10 < len(templates()[name]) < 80
    assert parse_spec(to_toml(spec)) == spec


values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text("0159.,-e/ inm°", max_size=6),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner),
    max_leaves=4,
)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(kind=st.sampled_from(list(KINDS)), value=values, data=st.data())
def test_any_value_gives_a_spec_or_a_spec_error(kind, value, data):
    key = data.draw(st.sampled_from(list(all_keys(KINDS[kind]))))
    try:
        spec = read_spec({"kind": kind}, {key: value})
    except SpecError as error:
        assert error.key and error.cause and error.fix
    else:
        assert parse_spec(to_toml(spec)) == spec


@pytest.mark.parametrize(
    ("spec", "form", "kind"),
    [
        ({}, "ZI", "worm"),
        ({"kind": "globoid"}, "zk", "worm"),
        ({"kind": "worm"}, "plane", "globoid"),
    ],
)
def test_a_choice_of_another_kind_names_that_kind(spec, form, kind):
    spec = spec | {"module": 2, "ratio": 40, "worm": {"form": form}}
    with pytest.raises(SpecError) as caught:
        read_spec(spec)
    assert caught.value.key == "worm.form" and caught.value.fix.startswith(f'use kind = "{kind}"')
    assert read_spec(spec | {"kind": kind}).worm.form.lower() == form.lower()

"""What a build stored in an earlier format must keep opening, whole. Never edit those files."""

import tomllib
from pathlib import Path

import pytest

import geomgen
from geomgen.spec.text import to_toml

STORED = sorted(Path(__file__).parent.glob("format_*/*.toml"))


def by_dotted_key(tables, prefix=""):
    for key, value in tables.items():
        if isinstance(value, dict):
            yield from by_dotted_key(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_a_stored_spec_keeps_every_value(path):
    stored = dict(by_dotted_key(tomllib.loads(path.read_text("utf-8"))))
    opened = dict(by_dotted_key(tomllib.loads(to_toml(geomgen.load(path).spec))))
    del stored["format"]
    assert len(stored) > 20 and {key: opened.get(key) for key in stored} == stored


@pytest.mark.parametrize("path", STORED, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_its_report_keeps_every_key(path):
    report = geomgen.load(path).report()
    for key in path.with_suffix(".keys").read_text().split():
        value = report
        for name in key.split("."):
            value = value[0] if isinstance(value, list) else value
            assert name in value, key
            value = value[name]

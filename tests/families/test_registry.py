"""The commands know a mechanism only through its family."""

import csv
import json
import math

import cadquery as cq
import friction_wheels
import pytest
from typer.testing import CliRunner

from geomgen.cli.main import app
from geomgen.families import registry


@pytest.fixture
def run(tmp_path):
    registry.register(friction_wheels.FAMILY)
    spec = tmp_path / "wheels.toml"
    spec.write_text('kind = "friction-wheels"\nlarge = 60\n')
    yield lambda command, *more: CliRunner().invoke(app, [command, str(spec), *map(str, more)])
    del registry.FAMILIES["friction-wheels"], registry.KINDS["friction-wheels"]


def test_a_third_family_builds(run, tmp_path):
    result = run("build", "-o", tmp_path / "out")
    assert result.exit_code == 0, result.output
    assembly = cq.importers.importStep(str(tmp_path / "out" / "assembly.step")).val()
    assert assembly.Volume() == pytest.approx(math.pi * (10**2 + 30**2) * 8)
    assert (tmp_path / "out" / "stl" / "large.stl").is_file()
    assert "Friction wheels" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_its_report_has_its_own_labels_units_and_methods(run):
    assert json.loads(run("report", "--json").stdout)["geometry"]["ratio"] == 3
    text = " ".join(run("report").stdout.split())
    assert "Between the axes 40.05 mm" in text and "rolling without slip" in text


def test_it_is_checked(run):
    result = json.loads(run("check", "--json").stdout)
    assert result["passed"]
    assert result["clearance"] == pytest.approx(friction_wheels.GAP, abs=0.02)


def test_it_is_swept_and_refused_with_a_cure(run, tmp_path):
    assert run("sweep", "--vary", "small=10,30,70", "-o", tmp_path).exit_code == 0
    with (tmp_path / "sweep.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["geometry.ratio"] for row in rows] == ["6", "2", ""]
    assert "use small = 60 or less" in rows[2]["reason"]

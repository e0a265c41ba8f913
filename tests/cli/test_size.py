import json

import pytest
from typer.testing import CliRunner

from geomgen.cli.main import app
from geomgen.families.registry import read_design

ASKED = "size --force 5kN --lead 5 --stroke 100 --life 20 --set screw.starts=5"


def run(options=""):
    return CliRunner().invoke(app, f"{ASKED} {options}", catch_exceptions=False)


def test_it_writes_the_picked_spec(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = json.loads(run("--pick 2 --json").stdout)
    spec = read_design(result["file"]).spec
    assert spec.screw.diameter == result["designs"][1]["spec"]["screw"]["diameter"]
    assert (spec.load.force, spec.thread.pitch) == (5000, 1)


def test_an_edited_spec_is_never_overwritten(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "safety against buckling" in run().stdout
    (path,) = tmp_path.iterdir()
    path.write_text("# mine")
    assert f"{path.stem}-2.toml" in run().stdout
    assert run(f"-o {path.name}").exit_code == 2
    assert path.read_text() == "# mine"


def test_worm_pairs_stand_side_by_side(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    asked = "size --torque 400 --ratio 40:1 --speed 1450 --count 2 -o pair.toml"
    lines = CliRunner().invoke(app, asked, catch_exceptions=False).stdout.splitlines()
    assert lines[1].split() == ["worm", "globoid", "cylindrical"]
    report = read_design("pair.toml").report()
    assert report["verdict"]["holds"] and report["geometry"]["center_distance"] == 100


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "torque, ratio and speed for worm pairs"),
        ("--torque 400 --ratio 40", "speed: it is missing"),
        ("--force 5kN --lead 5 --stroke 100", "life: it is missing"),
    ],
)
def test_an_incomplete_duty_is_told_what_it_lacks(options, words):
    result = CliRunner().invoke(app, f"size {options}", catch_exceptions=False)
    assert result.exit_code == 2 and words in result.stderr

"""The commands that need no solid."""

import json
import os
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

import geomgen
from geomgen.cli.common import console
from geomgen.cli.main import app
from geomgen.families.registry import read_design
from geomgen.spec.templates import template_files


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def test_version_and_list():
    assert run("--version").stdout == f"geomgen {geomgen.__version__}\n"
    names = [line.split()[0] for line in run("list").stdout.splitlines()]
    assert names == list(template_files()) and {"planetary", "globoid"} <= set(names)


def test_new_writes_the_template_and_never_overwrites(tmp_path):
    assert run("new", "globoid").exit_code == 0
    assert (tmp_path / "globoid.toml").read_bytes() == template_files()["globoid"].read_bytes()
    (tmp_path / "globoid.toml").write_text("mine")
    again = run("new", "globoid")
    assert again.exit_code == 2 and "exists" in again.stderr
    assert (tmp_path / "globoid.toml").read_text() == "mine"
    assert 'build "é b' in run("new", "Planetary", "é b/s.toml").stdout
    assert run("report", "é b/s.toml").exit_code == 0
    assert "did you mean globoid?" in run("new", "globid").stderr


@pytest.mark.parametrize("template", template_files())
def test_the_report_as_text_and_as_json(template):
    content = json.loads(run("report", template, "--json").stdout)
    assert content == geomgen.load(template).report()
    assert (content["format"], content["name"]) == (1, template)
    quantities = sum(row["quantity"] for row in content["bill_of_materials"])
    supplies = sum(each.quantity for each in read_design(template).supplies)
    assert quantities == len(geomgen.load(template).instances) + supplies
    text = run("report", template).stdout
    assert "Pitch diameter" in text and "Bill of materials" in text


def test_set_changes_the_design_and_names_stay_text():
    changes = ["--set", "center_distance=4 in", "--set", "name=[red]a\x1b[2J"]
    content = json.loads(run("report", "globoid", "--json", *changes).stdout)
    assert content["geometry"]["center_distance"] == 101.6
    assert run("report", "globoid", *changes).stdout.startswith("[red]a?[2J\n")


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["report", "globoid", "--set", "worm.strats=2"], "did you mean starts?"),
        (["check", "globoid", "--set", "backlash=nan"], "backlash"),
        (["report", "planetary", "--set", "roller.count=40"], "roller.count"),
        (["build", "globoid", "nothing.toml"], "no such spec file"),
        (["build", "globoid", "--format", "stp"], "did you mean step?"),
        (["build", "globoid", "globoid"], "would share a folder"),
    ],
)
def test_bad_input_is_one_line_and_writes_nothing(arguments, said, tmp_path):
    result = run(*arguments)
    assert result.exit_code == 2 and not result.stdout
    assert said in result.stderr and result.stderr.count("\n") == 1
    assert not list(tmp_path.iterdir())


def test_an_impossible_design_names_its_line(tmp_path):
    (tmp_path / "a.toml").write_text("[screw]\ndiameter = 20\nstarts = 2\n")
    assert "a.toml, line 3: screw.starts" in run("report", "a.toml").stderr


@pytest.mark.parametrize(
    "arguments",
    ["--help", "report planetary", "report globoid", "build globoid --set backlash=-1"],
)
def test_quick_commands_load_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "geomgen", *arguments.split()]
    result = subprocess.run(command, capture_output=True, text=True, errors="replace")
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert result.returncode == (2 if "build" in arguments else 0) and "typer" in loaded
    assert not loaded & {"OCP", "cadquery", "scipy", "matplotlib"}


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_signs_survive_a_code_page(encoding):
    command = [sys.executable, "-m", "geomgen", "report", "planetary"]
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    text = subprocess.run(command, capture_output=True, env=environment).stdout.decode(encoding)
    assert "?" not in text and re.search(r"Roller turns +-\d", text)


def test_a_terminal_gets_one_screen_and_a_pipe_everything(monkeypatch):
    piped = run("report", "planetary", "--set", "load.force=5000").stdout
    monkeypatch.setattr(type(console), "is_terminal", True)
    monkeypatch.setattr(console, "_color_system", None)
    screen = run("report", "planetary", "--set", "load.force=5000").stdout
    assert len(screen.splitlines()) < 24 and max(map(len, screen.splitlines())) <= 80
    for words in ("Lead", "Mass", "Static rating", "Efficiency", "holds", "--all"):
        assert words in screen
    assert run("report", "planetary", "--set", "load.force=5000", "--all").stdout == piped
    assert len(piped.splitlines()) > 100

"""The manual's examples run, and its links lead somewhere.

A page's blocks run in order in one empty folder. `<!-- not run -->` before a block leaves it out.
"""

import re
import shlex
import tomllib
from pathlib import Path

import pytest
import typer
from browsing import free_port
from typer.testing import CliRunner

import geomgen
from geomgen.cli.main import app
from geomgen.families.registry import KINDS, read_spec

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"(<!-- not run -->\s*)?^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"(?:^|&& )(?:\$ )?(?:uv run |\S*[/\\])?geomgen (.*)", re.MULTILINE)


def run_commands(text):
    for line in COMMAND.findall(text.replace("\\\n", " ")):
        words = shlex.split(line.partition(" && ")[0], comments=True)
        if words[0] == "view":
            # It runs until it is stopped, and has tests of its own: here its options must exist.
            typer.main.get_command(app).commands["view"].make_context("view", words[1:])
        else:
            result = CliRunner().invoke(app, words, catch_exceptions=False)
            assert result.exit_code == 0, f"geomgen {line}\n{result.output}"


def read_toml(text):
    tables = tomllib.loads(text)
    if "kind" in tables:
        geomgen.load(tables)
        return
    errors = []
    for kind in KINDS:  # a few keys by themselves must be right for one kind
        try:
            read_spec(tables | {"kind": kind})
        except geomgen.SpecError as error:
            errors.append(error)
    assert len(errors) < len(KINDS), errors


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OCP_PORT", str(free_port()))  # no example may reach the reader's viewer
    names = {"__name__": "__main__"}
    for skipped, language, text in BLOCK.findall(page.read_text("utf-8")):
        if skipped:
            continue
        if language == "python":
            exec(compile(text, str(page), "exec"), names)
        elif language == "sh":
            run_commands(text)
        elif language == "toml":
            read_toml(text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    prose = BLOCK.sub("", page.read_text("utf-8"))
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            slugs = [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
            assert anchor in slugs, link

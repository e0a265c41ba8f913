"""Fixtures that several test files share."""

import pytest

from geomgen.building.build import build_folder
from geomgen.building.worker import Worker
from geomgen.families.registry import read_design


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A function from a template's name to its build, made once. Do not change its files."""
    builds = {}

    def build(template):
        if template not in builds:
            folder = tmp_path_factory.mktemp("builds") / template
            builds[template] = build_folder(read_design(template), folder, worker, lambda _: None)
        return builds[template]

    with Worker() as worker:
        yield build

"""The check on real mechanisms: right ones pass with their backlash, wrong ones fail."""

import json
import math
from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from geomgen.check.measure import check_design
from geomgen.cli.main import app
from geomgen.families import registry
from geomgen.geometry.transforms import rotation_z

TOLERANCE = 0.02
SHARED = {"output.mesh_tolerance": TOLERANCE}


@cache
def pair(backlash=0.3, hand="right"):
    size = {"center_distance": 30, "wheel.teeth": 20, "backlash": backlash, "worm.hand": hand}
    return registry.read_design({"kind": "globoid"}, size | SHARED)


@cache
def roller_screw(backlash):
    size = {"screw.diameter": 24, "screw.starts": 4, "screw.length": 50, "thread.pitch": 3}
    rollers = {"roller.count": 3, "roller.length": 21, "thread.backlash": backlash}
    return registry.read_design({"kind": "roller-screw"}, size | rollers | SHARED)


def altered(design, **changes):
    names = (
        "spec",
        "parts",
        "instances",
        "cycle",
        "critical_turns",
        "critical_instances",
        "plays",
        "pose",
    )
    return SimpleNamespace(**{name: getattr(design, name) for name in names} | changes)


@pytest.mark.parametrize("backlash", [0, 0.3])
def test_a_pair_passes_with_its_backlash(backlash):
    result = check_design(pair(backlash), steps=4)
    assert result.passed
    assert result.plays[0].measured == pytest.approx(backlash, abs=3 * TOLERANCE)


def test_a_wheel_that_turns_at_the_wrong_ratio_fails():
    def pose(turns):
        return pair().pose(turns) | {"wheel": pair().pose(1.1 * turns)["wheel"]}

    result = check_design(altered(pair(), pose=pose, plays=[]), steps=4)
    assert not result.passed and result.encounters[0].turns != 0


def test_the_command_fails_a_wheel_of_the_other_hand(monkeypatch):
    parts = {**pair().parts, "wheel": pair(hand="left").parts["wheel"]}
    design = altered(pair(), parts=parts)
    monkeypatch.setattr(registry, "make_design", lambda _: design)
    result = CliRunner().invoke(app, ["check", "globoid", "--steps", "2"])
    assert result.exit_code == 1 and "FAILED" in result.stdout and "overlap by" in result.stdout


def test_the_command_passes_a_roller_screw_without_backlash(monkeypatch):
    design = roller_screw(0)
    monkeypatch.setattr(registry, "make_design", lambda _: design)
    result = CliRunner().invoke(app, ["check", "planetary", "--steps", "3", "--json"])
    content = json.loads(result.stdout)
    assert result.exit_code == 0 and content["passed"] and content["overlap"] == 0
    assert content["clearance"] < TOLERANCE and len(content["turns"]) == 3


def test_a_roller_one_tooth_out_fails():
    design = roller_screw(0)

    def pose(turns):
        poses = design.pose(turns)
        return poses | {
            "roller_2": poses["roller_2"] @ rotation_z(math.tau / design.spec.gear.teeth)
        }

    faults = check_design(altered(design, pose=pose, plays=[]), steps=2).faults
    assert faults and all("roller_2" in fault for fault in faults)


@pytest.mark.parametrize("template", ["planetary", "globoid"])
def test_a_machined_play_that_is_a_quarter_off_fails(template):
    design = registry.read_design(template)
    rest = {
        name: design.pose()[name]
        for name in ("roller_1", "nut", "worm", "wheel")
        if name in design.instances
    }
    play = next(each for each in design.plays if each.fixed in rest)
    claims = [replace(play, name=f"× {share}", play=play.play / share) for share in (0.75, 1, 1.25)]
    two = {name: design.instances[name] for name in rest}
    result = check_design(altered(design, instances=two, plays=claims), steps=1)
    assert [fault.partition(":")[0] for fault in result.faults] == ["× 0.75", "× 1.25"]
    assert result.plays[1].measured == pytest.approx(play.play, rel=0.05)

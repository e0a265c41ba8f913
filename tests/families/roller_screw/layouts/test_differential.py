"""The differential screw: its lead, its stepped rollers through an orbit, and its assembly."""

import math
from functools import cache

import numpy as np
import pytest
from fitting import (
    assert_points_lie_on_parts,
    assert_rebuilds,
    assert_sound,
    assert_touching,
    follow,
    inwards,
    screwed,
    slid,
)
from rolling import overlap, placed, roller_screw, solid, threaded

from geomgen.check.measure import check_design
from geomgen.errors import SpecError
from geomgen.families.registry import warnings_of
from geomgen.geometry.transforms import translation

TOLERANCE = 0.015


@cache
def small(starts=1):
    return roller_screw(
        "differential",
        thread={"pitch": 2, "backlash": 0.16},
        screw={"diameter": 12, "length": 28, **threaded(starts)},
        roller={"diameter": 7, "count": 3, "length": 16},
        fit={"seat": 0.05, "journal": 0.1},
        output={"mesh_tolerance": TOLERANCE},
    )


def reference(screw_starts=1, **keys):
    return roller_screw(
        "differential",
        thread={"pitch": 1, "backlash": 0},
        screw={"diameter": 9.4, "starts": screw_starts},
        roller={"diameter": 5, "nut_side_diameter": 4, "count": 6, "length": 20} | keys,
    )


def test_the_report_has_the_reference_values():
    """Of a separate program."""
    design = reference()
    report = design.report()
    driven, contact = report["kinematics"]["screw_driving"], report["contact"]
    assert report["geometry"]["nut"]["pitch_diameter"] == pytest.approx(18.4)
    assert report["geometry"]["lead"] == pytest.approx(0.709877, abs=1e-6)
    assert driven["carrier_turns"] == pytest.approx(0.290123, abs=1e-6)
    assert driven["roller_turns"] == pytest.approx(-1.0444, abs=1e-4)
    overlaps = contact["screw"]["overlap"], contact["nut"]["overlap"]
    assert overlaps == pytest.approx((0.00093, 0), abs=1e-5)
    assert report["steps"]["screw_clearance"] == pytest.approx(0.13, abs=1e-3)
    # The nut's side is the weaker: 10 mm of rings of 4 mm.
    assert report["rating"]["catalogue_static"] == pytest.approx(38.7 * 6 * 10 * 4)
    assert any("rests on friction" in text for text in warnings_of(design))


@pytest.mark.parametrize(("starts", "count"), [(1, 6), (2, 6), (2, 5), (3, 6)])
def test_rollers_differ_as_the_starts_say(starts, count):
    steps = reference(starts, count=count).report()["steps"]
    assert steps["different_rollers"] == count // math.gcd(starts, count)


@pytest.mark.parametrize("starts", [1, -1, 2, -2])
def test_nothing_collides_through_an_orbit(starts):
    design = small(starts)
    start, end = (design.pose(turns)["roller_1"] for turns in design.cycle)
    assert start[:2, 3] == pytest.approx(end[:2, 3])
    result = check_design(design, steps=3)
    assert result.passed and result.clearance > 0.015
    assert [play.measured for play in result.plays] == pytest.approx([0.08] * 2, abs=TOLERANCE)


def test_an_unshifted_roller_collides_with_the_screw():
    design = small()
    unshifted = placed(design, "roller_1", design.pose()["roller_2"])
    assert overlap(unshifted, placed(design, "nut")) == 0
    assert overlap(unshifted, placed(design, "screw")) > TOLERANCE


def test_a_lead_that_is_off_collides():
    design = small()
    turns = design.cycle[1]
    pose = design.pose(turns)
    late = translation(z=0.05 * turns * design.kinematics.lead) @ pose["roller_1"]
    assert overlap(placed(design, "roller_1", late), placed(design, "screw", pose["screw"])) > 0


def test_each_roller_has_its_number_of_dimples_in_its_upper_end():
    design = small()
    end = design.cage.roller_length / 2 + design.cage.plate_thickness - 0.05
    for number in (1, 2, 3):
        roller = solid(design, f"roller_{number}")
        assert (roller.slice(end).num_contour(), roller.slice(-end).num_contour()) == (
            number + 1,
            1,
        )


def test_it_goes_together_in_the_order_of_its_steps():
    design = small()
    text = " ".join(design.assembly_steps())
    words = ["along the nut's bore", "a carrier", "a retaining ring", "Screw the screw"]
    assert sorted(words, key=text.index) == words
    passing = 9.5 + design.threads["roller"].tip_radius - design.threads["nut"].tip_radius + 0.05
    steps = []
    for name in design.shifts:
        outwards = inwards(design, name, *(passing * np.array([1, 0.4, 0.1])))
        steps.append((name, [lift @ outwards[0] for lift in slid(12.5, 5)] + outwards))
    steps += [("carrier_1", slid(-4, -1)), ("carrier_2", slid(4, 1))]
    follow(design, [*steps, ("screw", screwed(2, 8.4, 5.7))], ["nut"])


def test_the_parts_are_sound_and_the_points_lie_on_them():
    design = small(-2)
    assert_sound(design, ["roller_1", "roller_2", "nut"])
    assert_points_lie_on_parts(design, ["screw", "roller_2", "roller_3", "nut"])
    assert_touching(design, 0.4, {"screw": "screw", "nut": "nut"})


@pytest.mark.parametrize("diameter", [4, 10, 60])
def test_the_screws_size_is_a_whole_spec(diameter):
    design = roller_screw("differential", screw={"diameter": diameter})
    assert 0.6 < design.kinematics.lead / design.members.pitch < 0.8
    assert_rebuilds(design)


@pytest.mark.parametrize(
    "tables",
    [{}, {"thread": {"pitch": 1}}, {"thread": {"pitch": 1}, "roller": {"diameter": 5}}],
    ids=["pitch", "rollers", "thin rings"],
)
def test_the_lead_gives_what_is_left_open(tables):
    design = roller_screw("differential", lead=0.72, screw={"diameter": 10}, **tables)
    assert design.kinematics.lead == pytest.approx(0.72, abs=1e-6)
    assert_rebuilds(design)


@pytest.mark.parametrize(
    ("key", "keys"),
    [
        ("roller.nut_side_diameter", {"nut_side_diameter": 4.4}),
        ("roller.nut_side_diameter", {"nut_side_diameter": 6}),
        ("roller.nut_side_diameter", {"nut_side_diameter": 0.5}),
        ("roller.starts", {"starts": 1}),
        ("roller.length", {"length": 6}),
        ("roller.count", {"count": 8}),
    ],
)
def test_what_cannot_be_is_refused_with_a_cure(key, keys):
    with pytest.raises(SpecError) as caught:
        reference(**keys)
    assert caught.value.key == key and caught.value.cure


def test_other_layouts_have_no_step():
    with pytest.raises(SpecError, match="no stepped rollers"):
        roller_screw(screw={"diameter": 20}, roller={"nut_side_diameter": 4})

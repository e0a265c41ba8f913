"""Whole mechanisms: through an orbit, with a roller out of time, and while being put together."""

import math
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from rolling import overlap, placed, roller_screw

from geomgen.check.measure import check_design
from geomgen.families.roller_screw.assembly import entry_offset
from geomgen.geometry.transforms import rotation_z, translation

TOLERANCE = 0.02
TOUCHING = 1e-6


@cache
def mechanism(layout):
    standard = layout == "standard"
    return roller_screw(
        layout,
        thread={"pitch": 2, "backlash": 0.2},
        screw={"diameter": 16, "starts": 4 if standard else 2, "length": 60},
        roller={"count": 3, "length": 17},
        nut={} if standard else {"length": 30},
        gear={"teeth": 9, "backlash": 0.1},
        fit={"journal": 0.1, "seat": 0.1},
        output={"mesh_tolerance": TOLERANCE},
    )


@pytest.mark.parametrize("layout", ["standard", "inverted"])
def test_nothing_collides_through_a_full_orbit(layout):
    design = mechanism(layout)
    start, end = (design.pose(turns) for turns in design.cycle)
    assert np.allclose(start["roller_1"][:2, 3], end["roller_1"][:2, 3])
    assert np.allclose(start["roller_1"][:2, 3], -design.pose()["roller_1"][:2, 3])
    result = check_design(design, steps=10)
    assert result.passed and result.clearance > 0.02
    for play in result.plays:
        assert play.measured == pytest.approx(play.designed, abs=2 * TOLERANCE)


@pytest.mark.parametrize("layout", ["standard", "inverted"])
def test_the_output_travels_by_the_lead_without_turning(layout):
    design = mechanism(layout)
    output = "nut" if layout == "standard" else "screw"
    moved = translation(z=-0.3 * 2 * design.spec.screw.starts) @ design.pose()[output]
    assert np.allclose(design.pose(0.3)[output], moved)


@pytest.mark.parametrize("way", [1, -1])
def test_a_roller_one_tooth_out_fits_the_gears_and_bites_the_threads(way):
    design = mechanism("standard")
    roller = placed(design, "roller_2", design.pose()["roller_2"] @ rotation_z(way * math.tau / 9))
    assert overlap(roller, placed(design, "ring_gear_1")) == 0
    for mate in ("screw", "nut"):
        assert overlap(roller, placed(design, mate)) > TOLERANCE


def slid(*distances):
    return [translation(z=distance) for distance in distances]


def screwed(lead, *turns):
    return [translation(z=lead * each) @ rotation_z(math.tau * each) for each in turns]


def moved_out(design, name, *distances):
    outwards = design.pose()[name][:2, 3] / design.members.orbit
    return [translation(*(distance * outwards)) for distance in distances]


def follow(design, steps):
    """Each part comes along its path, past all that are in place already."""
    present = []
    for name, path in steps:
        for motion in path:
            moving = placed(design, name, motion @ design.pose()[name])
            for other in present:
                assert overlap(moving, placed(design, other)) < TOUCHING, (name, other)
        present.append(name)


def carriers():
    return [("carrier_1", slid(-12, -4, -1)), ("carrier_2", slid(12, 4, 1))]


def test_the_standard_screw_goes_together_in_the_order_of_its_steps():
    design = mechanism("standard")
    text = " ".join(design.assembly_steps())
    words = ["a ring gear", "each roller", "a carrier", "a retaining ring", "Screw the screw"]
    assert sorted(words, key=text.index) == words
    steps = [("nut", []), ("ring_gear_1", slid(-8, -3, -1)), ("ring_gear_2", slid(8, 3, 1))]
    for name in ("roller_1", "roller_2", "roller_3"):
        inward = moved_out(design, name, *(-entry_offset(design.core) * np.array([1, 0.5, 0.2])))
        steps.append((name, [lift @ inward[0] for lift in slid(14.5, 7.3, 1)] + inward))
    follow(design, [*steps, *carriers(), ("screw", screwed(8, 4.4, 3.7, 0.3))])


def test_the_inverted_screw_goes_together_in_the_order_of_its_steps():
    design = mechanism("inverted")
    text = " ".join(design.assembly_steps())
    words = ["against the screw", "a carrier", "a retaining ring", "screw the nut"]
    assert sorted(words, key=text.index) == words
    rollers = [(f"roller_{n}", moved_out(design, f"roller_{n}", 1, 0.5, 0.2)) for n in (1, 2, 3)]
    follow(design, [("screw", []), *rollers, *carriers(), ("nut", screwed(4, 5.4, 3.7, 0.3))])


@pytest.mark.parametrize(("layout", "holder"), [("standard", "nut"), ("inverted", "screw")])
def test_retaining_rings_hold_the_carriers(layout, holder):
    design = mechanism(layout)
    for name, stop in (("carrier_2", "retaining_ring_2"), ("retaining_ring_2", holder)):
        pushed = placed(design, name, translation(z=0.3) @ design.pose()[name])
        assert overlap(pushed, placed(design, stop)) > 0


def test_the_lug_keeps_a_ring_gear_from_turning():
    design = mechanism("standard")
    for way in (1, -1):
        turned = placed(
            design, "ring_gear_1", rotation_z(way * 0.02) @ design.pose()["ring_gear_1"]
        )
        assert overlap(turned, placed(design, "nut")) > 0


def test_ring_rollers_stand_at_staggered_heights():
    design = roller_screw(
        "screw-only",
        thread={"pitch": 3, "backlash": 0.2},
        screw={"diameter": 16, "length": 24},
        roller={"starts": 0, "length": 14, "angles": [0, 100, 230]},
        fit={"journal": 0.1},
        output={"mesh_tolerance": TOLERANCE},
    )
    heights = [roller["height"] for roller in design.report()["rollers"]]
    assert heights == pytest.approx([0, 3 * 100 / 360, -3 * 130 / 360])
    for first, second in combinations(design.instances, 2):
        assert overlap(placed(design, first), placed(design, second)) < TOUCHING

"""Dimensions, contact and kinematics against published and separately computed figures."""

import math

import pytest
from rolling import roller_screw, threaded

from geomgen.families.registry import warnings_of

ROLLVIS_RV = [
    (7, 2, 4, 7.16, 6.76),
    (8, 4, 4, 8.29, 7.48),
    (12, 4, 5, 12.25, 11.60),
    (15, 2, 5, 15.14, 14.82),
    (18, 5, 5, 18.33, 17.52),
    (19.5, 10, 5, 20.07, 18.45),
    (24, 6, 6, 24.33, 23.52),
    (24, 10, 5, 24.61, 22.99),
    (30, 10, 5, 30.63, 29.01),
    (30, 25, 5, 31.19, 27.14),
    (36, 10, 5, 36.65, 35.03),
    (39, 25, 5, 40.34, 36.29),
    (48, 12, 6, 48.66, 47.04),
    (51, 10, 5, 51.68, 50.06),
]
"""Pitch diameter, lead, starts, tip and root diameter: Rollvis SA, RV product tables (2024)."""


def standard(diameter, starts, pitch, backlash=0, **tables):
    screw = {"diameter": diameter, **threaded(starts)}
    return roller_screw(screw=screw, thread={"pitch": pitch, "backlash": backlash}, **tables)


def test_the_worked_example():
    report = standard(36, 6, 6, gear={"teeth": 9}).report()
    geometry, gear, kinematics = report["geometry"], report["gear"], report["kinematics"]
    assert geometry["lead"] == 36
    assert [geometry[name]["pitch_diameter"] for name in ("roller", "nut")] == [9, 54]
    assert (gear["module"], gear["roller"]["teeth"], gear["nut"]["teeth"]) == (1, 9, 54)
    assert 1 / kinematics["nut_driving"]["carrier_turns"] == pytest.approx(1.667, abs=1e-3)
    assert [pair["travel_per_turn"] for pair in kinematics["pairs"].values()] == [60, 0]
    assert not kinematics["lead_rests_on_friction"]


def test_straight_flanks_have_normals_of_equal_slope():
    report = standard(36, 6, 6, roller={"profile": "straight"}).report()
    # tan²αR = tan²αS + tan²γS − tan²γR
    assert report["geometry"]["roller"]["flank_angle"] == pytest.approx(45.784, abs=1e-3)


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize(
    ("diameter", "starts", "pitch", "overlap", "radii", "angles"),
    [
        (19.5, 5, 2, 0.08236, (9.8173, 3.2635), (3.661, 11.073)),
        (36, 6, 6, 0.48957, (18.3997, 4.5578), (5.607, 23.229)),
    ],
)
def test_the_contact_table(hand, diameter, starts, pitch, overlap, radii, angles):
    screw, nut = standard(diameter, hand * starts, pitch).report()["contact"].values()
    assert screw["overlap"] == pytest.approx(overlap, abs=1e-5)
    assert (screw["radius"], screw["roller_radius"]) == pytest.approx(radii, abs=1e-4)
    assert (screw["angle"], screw["roller_angle"]) == pytest.approx(angles, abs=2e-3)
    assert (nut["overlap"], nut["angle"]) == pytest.approx((0, 0), abs=1e-3)


@pytest.mark.parametrize(("diameter", "lead", "starts", "tip", "root"), ROLLVIS_RV)
def test_tip_and_root_are_the_catalogues(diameter, lead, starts, tip, root):
    screw = standard(diameter, starts, lead / starts).report()["geometry"]["screw"]
    assert (screw["tip_diameter"], screw["root_diameter"]) == pytest.approx((tip, root), abs=0.02)


@pytest.mark.parametrize(("layout", "factor"), [("standard", -4), ("inverted", 6)])
def test_one_roller_fits_every_place_when_spun(layout, factor):
    rollers = roller_screw(layout, screw={"diameter": 30, "starts": 5}).report()["rollers"]
    for roller in rollers:
        turn = math.radians(roller["spin"] - rollers[0]["spin"] - factor * roller["angle"])
        assert math.cos(turn) == pytest.approx(1, abs=1e-12) and roller["height"] == 0


@pytest.mark.parametrize(("starts", "lead", "count"), [(1, 4, 3), (-1, 4 / 3, 5)])
def test_unequal_starts_give_a_lead_that_rests_on_friction(starts, lead, count):
    design = roller_screw(
        "general",
        thread={"pitch": 2},
        screw={"diameter": 20, **threaded(starts)},
        roller={"diameter": 10, "starts": 1},
        nut={"starts": 4},
    )
    assert design.report()["geometry"]["lead"] == pytest.approx(lead)
    assert design.roller_count == count
    assert any("rests on friction" in warning for warning in warnings_of(design))


def test_the_inverted_stroke_is_what_the_nut_leaves_beside_the_rollers():
    tables = {"screw": {"diameter": 18}, "roller": {"length": 24}, "nut": {"length": 60}}
    assert roller_screw("inverted", **tables).report()["geometry"]["stroke"] == pytest.approx(36)


@pytest.mark.parametrize(
    ("designation", "tip", "pitch_diameter", "root", "starts", "hand"),
    [("Tr45x10", 45, 40, 34, 1, "right"), ("tr 8 × 8 (P2) LH", 8, 7, 5.5, 4, "left")],
)
def test_a_bought_screw_keeps_its_size(designation, tip, pitch_diameter, root, starts, hand):
    design = roller_screw("screw-only", thread={"designation": designation})
    screw = design.report()["geometry"]["screw"]
    diameters = [screw[f"{name}_diameter"] for name in ("tip", "pitch", "root")]
    assert diameters == pytest.approx([tip, pitch_diameter, root])
    assert (screw["starts"], screw["hand"]) == (starts, hand)
    assert screw["thickness"] == pytest.approx(design.members.pitch / 2)

"""The recirculating screw: its return path, its parts through an orbit, and its assembly."""

import math
from dataclasses import replace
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
from rolling import overlap, placed, roller_screw, threaded

from geomgen.check.measure import check_design
from geomgen.errors import SpecError
from geomgen.families.roller_screw.parts.return_path import GROOVE, ReturnPath
from geomgen.geometry.transforms import rotation_z, translation
from geomgen.model.key_frames import sample_motion

TOLERANCE = 0.015


@cache
def small(starts=1):
    return roller_screw(
        "recirculating",
        thread={"pitch": 2, "backlash": 0.16},
        screw={"diameter": 18, "length": 24, **threaded(starts)},
        roller={"diameter": 6, "count": 5, "length": 9},
        fit={"seat": 0.05},
        output={"mesh_tolerance": TOLERANCE},
    )


def twenty_by_one():
    return roller_screw(
        "recirculating",
        thread={"pitch": 1, "backlash": 0},
        screw={"diameter": 20, "length": 60},
        roller={"diameter": 5, "count": 10, "length": 24},
    )


def turns_at(design, angle):
    """When the roller nearest the groove is at this angle from it."""
    (name,) = design.critical_instances
    x, y, _ = design.pose()[name][:3, 3]
    start = math.remainder(math.atan2(y, x) - GROOVE, math.tau)
    return name, (angle - start) / math.tau / design.kinematics.carrier_turns


def test_the_path_has_the_reference_values():
    """Of a separate program, for 20 × 1 with rollers of 5 mm and all tips 0.185 mm high."""
    path = ReturnPath(12.5, 1.0, 0.42, 0.05, 2.685, 2.28)
    groove = float(path.groove_angle(14.815))
    angles = path.return_angle, path.lift_angle, groove, path.cam_advance
    assert np.degrees(angles) == pytest.approx([4.584, 10.359, 16.733, 10.164], abs=6e-4)
    lengths = path.centre, path.arc_radius, path.groove_radius, path.greatest_lift
    assert lengths == pytest.approx((9.1655, 3.8541, 6.5891, 0.5196), abs=6e-5)
    assert (path.reach, path.cam_rise) == pytest.approx((0.4873, 0.9181), abs=6e-5)


def test_the_report_has_the_reference_values():
    report = twenty_by_one().report()
    own = report["recirculation"]
    assert report["geometry"]["lead"] == 1 and own["loaded_rollers"] == 9
    driven = report["kinematics"]["screw_driving"]
    assert (driven["carrier_turns"], driven["roller_turns"]) == pytest.approx((0.4, -2.0))
    # The threads' tips sink by their overlap of 0.0003 mm.
    assert own["lift"] == pytest.approx(0.42, abs=4e-4)
    assert (own["groove"]["width"], own["groove"]["depth"]) == pytest.approx((8.531, 0.94), 1e-3)
    slot = own["cage"]["slot_width"], own["cage"]["slot_length"]
    assert slot == pytest.approx((5.47, 25.075), abs=6e-4)
    assert report["rating"]["catalogue_static"] == pytest.approx(38.7 * 9 * 24 * 5)


@pytest.mark.parametrize("starts", [1, -1, 2, -2])
def test_a_roller_returns_without_a_jump(starts):
    design = small(starts)
    poses = [design.pose(turns) for turns in np.linspace(*design.cycle, 1201)]
    seen = np.array([np.linalg.solve(pose["nut"], pose["roller_1"])[:3, 3] for pose in poses])
    assert seen[0] == pytest.approx(seen[-1])
    step = math.tau * 12 / 1200
    assert np.linalg.norm(np.diff(seen, axis=0), axis=1).max() < 1.4 * step
    assert np.ptp(seen[:, 2]) == pytest.approx(2 * design.path.reach, abs=step)
    assert np.hypot(*seen[:, :2].T).max() - 12 > design.path.lift > 0.74
    assert design.pose(0.3)["nut"] == pytest.approx(translation(z=-0.6 * starts))


def test_the_animation_shows_the_return():
    design = small()
    frames = sample_motion(design)
    radii = np.hypot(*frames.poses["roller_2"][:, :2, 3].T)
    assert radii.max() - 12 == pytest.approx(design.path.greatest_lift, abs=0.01)


@pytest.mark.parametrize("starts", [1, -1, 2, -2])
def test_nothing_collides_through_an_orbit(starts):
    result = check_design(small(starts), steps=3)
    assert result.passed and result.clearance > 0.015
    assert [play.measured for play in result.plays] == pytest.approx([0.08] * 2, abs=TOLERANCE)


def test_too_little_lift_collides_with_the_screw():
    design = small()
    low = replace(design, path=replace(design.path, lift=0.4 * design.path.lift))
    name, turns = turns_at(design, 0.0)
    screw = placed(design, "screw", design.pose(turns)["screw"])
    assert overlap(placed(design, name, design.pose(turns)[name]), screw) == 0
    assert overlap(placed(design, name, low.pose(turns)[name]), screw) > TOLERANCE


@pytest.mark.parametrize("starts", [1, -2])
@pytest.mark.parametrize(("cam", "way"), [("cam_ring_2", 1), ("cam_ring_1", -1)])
def test_a_cam_pushes_the_roller_back(starts, cam, way):
    """It follows the roller's end closely: a roller that stayed behind would strike it."""
    design = small(starts)
    path = design.path
    name, turns = turns_at(design, -0.3 * way * path.hand * path.return_angle)
    pose = design.pose(turns)
    ring = placed(design, cam, pose[cam])
    for lag, bites in ((0.8, False), (3.0, True)):
        roller = placed(design, name, translation(z=way * lag * path.clearance) @ pose[name])
        assert (overlap(roller, ring) > 0) == bites


def test_the_groove_leads_the_roller_and_the_lug_holds_the_cam():
    design = small()
    name, turns = turns_at(design, 0.0)
    pose = design.pose(turns)
    nut = placed(design, "nut", pose["nut"])
    outside = translation(y=-1.5 * design.path.clearance) @ pose[name]
    assert overlap(placed(design, name, outside), nut) > 0
    for way in (1, -1):
        turned = rotation_z(0.01 * way) @ pose["cam_ring_1"]
        assert overlap(placed(design, "cam_ring_1", turned), nut) > 0


def test_it_goes_together_in_the_order_of_its_steps():
    design = small()
    text = " ".join(design.assembly_steps())
    words = ["in the cage's slots", "cage into the nut", "outwards", "cam ring", "Screw the screw"]
    assert sorted(words, key=text.index) == words
    rollers = [f"roller_{number}" for number in range(1, 6)]
    sunk = {name: inwards(design, name, 0.8)[0] for name in rollers}
    for name in rollers[:2]:
        follow(design, [(name, [*inwards(design, name, -4, -1), sunk[name]])], ["cage"])
    steps = [("cage", slid(12, 3))]
    for name in rollers:
        sliding = [lift @ sunk[name] for lift in slid(9.3, 1)]
        follow(design, [(name, sliding)], ["nut"])
        steps.append((name, inwards(design, name, 0.8, 0.3)))
    steps += [("cam_ring_1", slid(-4, -1)), ("cam_ring_2", slid(4, 1))]
    follow(design, [*steps, ("screw", screwed(2, 8.4, 5.7))], ["nut"])


@pytest.mark.parametrize("starts", [1, -2])
def test_the_parts_are_sound_and_the_points_lie_on_them(starts):
    design = small(starts)
    assert_sound(design, ["roller", "nut", "cage", "cam_ring"])
    assert_points_lie_on_parts(design, ["screw", "roller", "nut"])
    assert_touching(design, 0.0, {"screw": "screw", "nut": "nut"})
    assert len(design.contact_lines(turns_at(design, 0.0)[1])["nut"]) == 4


@pytest.mark.parametrize("diameter", [5, 20, 125])
def test_the_screws_size_is_a_whole_spec(diameter):
    design = roller_screw("recirculating", screw={"diameter": diameter})
    assert design.report()["geometry"]["lead"] <= diameter / 19
    assert not design.cautions
    assert_rebuilds(design)


def test_the_lead_gives_the_pitch():
    design = roller_screw("recirculating", lead=4, screw={"diameter": 50, "starts": 2})
    assert design.spec.thread.pitch == 2


@pytest.mark.parametrize(
    ("key", "tables"),
    [
        ("screw.starts", {"screw": {"starts": 3}}),
        ("screw.starts", {"screw": {"starts": 0}}),
        ("roller.starts", {"roller": {"starts": 1}}),
        ("roller.hand", {"roller": {"hand": "left"}}),
        ("roller.journal_diameter", {"roller": {"journal_diameter": 2}}),
        ("roller.nut_side_diameter", {"roller": {"nut_side_diameter": 4}}),
        ("gear.teeth", {"gear": {"teeth": 12}}),
        ("roller.count", {"roller": {"count": 13}}),
        ("roller.count", {"roller": {"count": 2}}),
    ],
)
def test_what_cannot_be_is_refused_with_a_cure(key, tables):
    tables = tables | {"screw": {"diameter": 20, **tables.get("screw", {})}}
    with pytest.raises(SpecError) as caught:
        roller_screw("recirculating", **tables)
    assert caught.value.key == key and caught.value.cure

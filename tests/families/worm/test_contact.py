"""Contact lines and the play under mounting errors, against the surfaces and the meshes."""

from functools import cache

import numpy as np
import pytest
from hobbing import outside

import geomgen
from geomgen.families.worm.contact import contact_lines
from geomgen.geometry.transforms import apply, rotation_y, rotation_z, translation

SIZE = {"kind": "globoid", "center_distance": 40, "backlash": 0.3, "wheel": {"teeth": 24}}
SHAPE = {"worm.starts": 2, "worm.diameter": 20, "worm.shaft_length": 0, "wheel.bore": 0}
RADIUS, TOLERANCE = 30, 0.002


def pair(keys):
    return geomgen.load(SIZE, SHAPE | {"output.mesh_tolerance": TOLERANCE} | keys)


def off_the_flank(points, worm_angle, side, hand):
    """Distance from the hob's flank, along the axis of its axial profile."""
    x, y, z = points.T
    turn = hand * (np.arctan2(x, -y) - worm_angle)
    section, pitch = 40 - np.hypot(x, y) + 1j * z, 2 * np.pi / 24
    swing = (np.angle(section) - turn * 2 / 24 + pitch / 2) % pitch - pitch / 2
    place = np.abs(section) * np.exp(1j * swing)
    half_width = 0.45 * pitch * RADIUS / 2 + (place.real - RADIUS) * np.tan(np.radians(20))
    return side * place.imag - half_width


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize("turns", [0, 0.37])
def test_contact_lines_lie_on_the_flank_and_obey_the_law_of_gearing(hand, turns):
    gear = pair({"worm.hand": "right" if hand > 0 else "left"})
    for side, name in ((1, "upper_flank"), (-1, "lower_flank")):
        lines = gear.contact_lines(turns)[name]
        straight = [line for line in lines if not line[:, 0].any()]
        assert len(straight) >= 3 and len(lines) > len(straight)
        points = np.concatenate(lines)

        def gap(step, points=points, side=side):
            """Of the same points of the wheel, a little earlier or later."""
            motion = gear.pose(turns + step)["wheel"] @ np.linalg.inv(gear.pose(turns)["wheel"])
            moved = points @ motion[:3, :3].T + motion[:3, 3]
            return off_the_flank(moved, 2 * np.pi * (turns + step), side, hand)

        assert np.abs(gap(0)).max() < 1e-6
        assert np.abs(gap(1e-4) - gap(-1e-4)).max() / 2e-4 < 1e-3  # millimetres a turn


def test_a_true_mounting_leaves_the_backlash_and_no_transmission_error():
    gear = pair({})
    contact = gear.report()["contact"]
    assert (contact["least_play"], contact["most_play"]) == pytest.approx((0.3, 0.3), abs=1e-6)
    assert max(contact["transmission_error"].values()) < 1e-6
    assert contact["tip_clearance"] == pytest.approx(gear.spec.clearance, abs=1e-4)
    for pattern in gear._design.patterns.values():
        middle = pattern.gap[len(pattern.gap) // 2]
        assert np.nanmax(middle) < 1e-6 < 0.01 < np.nanmax(pattern.gap)


@cache
def meshes():
    return [pair({}).mesh(part).manifold() for part in ("worm", "wheel")]


@pytest.mark.parametrize(
    "error",
    [{"center_distance": -0.15}, {"worm_shift": 0.3}, {"wheel_shift": 0.25}, {"shaft_angle": 0.5}],
    ids=lambda error: next(iter(error)),
)
def test_a_pair_mounted_wrongly_is_free_within_its_play_and_bites_past_it(error):
    gear = pair({f"mounting_error.{key}": value for key, value in error.items()})
    off, (worm, wheel), step = gear.spec.mounting_error, meshes(), 7
    assert gear.report()["contact"]["least_play"] < 0.3 - 10 * TOLERANCE
    for side, pattern in gear._design.patterns.items():
        pose = gear.pose(pattern.worm_angles[step] / (2 * np.pi))
        placed = worm.transform((translation(z=off.worm_shift) @ pose["worm"])[:3])
        housing = translation(y=-off.center_distance) @ rotation_y(np.radians(off.shaft_angle))
        housing = housing @ translation(x=off.wheel_shift)
        overlaps = []
        for nudge in (-4 * TOLERANCE, 4 * TOLERANCE):
            turn = rotation_z(-side * (pattern.approach[step] + nudge) / RADIUS)
            overlaps.append(
                (placed ^ wheel.transform((housing @ pose["wheel"] @ turn)[:3])).volume()
            )
        assert overlaps[0] == 0 < overlaps[1]


def test_a_mounting_that_would_jam_gets_a_warning():
    found = pair({"backlash": 0.02, "mounting_error.center_distance": -0.2}).report()
    assert found["contact"]["least_play"] < 0
    assert any("would jam" in each for each in found["warnings"])


FORMS = {
    "ZK": ("worm", {"worm.form": "ZK", "worm.hand": "left"}),
    "ZA, undercut": ("worm", {"worm.form": "ZA", "wheel.teeth": 16}),
    "plane": ("globoid", {"worm.form": "plane"}),
}


def other_pair(form, keys=None):
    kind, own = FORMS[form]
    sizes = {"module": 2, "backlash": 0.3, "worm.starts": 2, "worm.diameter": 22, "wheel.teeth": 24}
    bare = {"worm.shaft_length": 0, "wheel.bore": 0, "output.mesh_tolerance": TOLERANCE}
    return geomgen.load({"kind": kind}, sizes | bare | own | (keys or {}))


@pytest.mark.parametrize("form", FORMS)
def test_every_form_touches_along_lines_on_its_hob_and_runs_evenly(form):
    gear = other_pair(form)
    hob, contact = gear._design.size.hob, gear.report()["contact"]
    assert (contact["least_play"], contact["most_play"]) == pytest.approx((0.3, 0.3), abs=1e-5)
    assert contact["tip_clearance"] == pytest.approx(gear.spec.clearance, abs=1e-4)
    wheel_angle = -hob.hand * hob.ratio * 2 * np.pi * 0.37
    for lines in gear.contact_lines(0.37).values():
        assert len(lines) >= 2
        points = apply(np.linalg.inv(gear.pose(0.37)["wheel"]), np.concatenate(lines))
        before, now, after = outside(hob, points, wheel_angle + np.array([-1e-6, 0, 1e-6])).T
        assert np.abs(now).max() < 1e-7
        assert np.abs(after - before).max() / 2e-6 < 1e-4  # millimetres a radian


@pytest.mark.parametrize("form", ["ZK", "plane"])
def test_every_form_mounted_wrongly_is_free_within_its_play_and_bites_past_it(form):
    gear = other_pair(form, {"mounting_error.wheel_shift": 0.3})
    assert gear.report()["contact"]["least_play"] < 0.3 - 10 * TOLERANCE
    worm, wheel = (gear.mesh(part).manifold() for part in ("worm", "wheel"))
    for side, pattern in gear._design.patterns.items():
        pose = gear.pose(pattern.worm_angles[7] / (2 * np.pi))
        overlaps = []
        for nudge in (-4 * TOLERANCE, 4 * TOLERANCE):
            turn = rotation_z(-side * (pattern.approach[7] + nudge) / 24)
            placed = wheel.transform((translation(x=0.3) @ pose["wheel"] @ turn)[:3])
            overlaps.append((worm.transform(pose["worm"][:3]) ^ placed).volume())
        assert overlaps[0] == 0 < overlaps[1]


def test_an_oversize_hob_keeps_the_contact_off_the_edges():
    def edge_gap(oversize):
        keys = {"hob.oversize": oversize, "mounting_error.wheel_shift": 0.05}
        return np.nanmin(other_pair("ZK", keys)._design.patterns[1].gap[[0, 1, -2, -1]])

    assert edge_gap(0) < 1e-3 and edge_gap(0.1) > 0.02


def test_a_steep_oversize_hob_leaves_the_backlash():
    keys = {"worm.form": "ZA", "worm.starts": 4, "worm.diameter": 19, "wheel.teeth": 30}
    keys |= {"wheel.profile_shift": 0.9, "hob.oversize": 0.05, "backlash": 0.06}
    assert other_pair("ZK", keys).report()["contact"]["least_play"] == pytest.approx(0.06, rel=0.15)


def test_contact_lines_reach_the_throat_where_an_involute_ends_just_above_it():
    worm = {"form": "ZI", "starts": 8, "thickness": 0.47}
    spec = {"kind": "worm", "normal_module": 2.5, "worm": worm, "wheel": {"teeth": 110}}
    design = geomgen.load(spec, {"hob.oversize": 0.06, "wheel.face_width": 26.9})._design
    turns = np.linspace(0, np.pi / 4, 8)
    lines = [
        line for turn in turns for line in contact_lines(design.size.worm, design.rim, 1, turn)
    ]
    x, y, z = np.concatenate(lines).T
    below = design.rim.radius(x) - np.hypot(y + design.size.center_distance, z)
    assert 0 <= below.min() < 0.02

"""Efficiency, forces and warnings against closed forms."""

import numpy as np
import pytest

import geomgen


def report(keys):
    return geomgen.load("globoid", {"worm.diameter": 40} | keys).report()


@pytest.mark.parametrize(("starts", "friction"), [(1, 0.05), (1, 0.12), (4, 0.05), (6, 0.0)])
def test_efficiency_and_forces_follow_from_the_friction_angle(starts, friction):
    found = report({"worm.starts": starts, "load.friction": friction, "load.torque": 400})
    efficiency, forces = found["efficiency"], found["forces"]
    lead = np.arctan(starts * 4 / 40)
    normal = np.array([np.tan(lead), np.tan(np.radians(20)), 1])  # around, outwards, along
    normal /= np.linalg.norm(normal)
    angle = np.arctan(friction / np.hypot(normal[0], normal[2]))
    forward = np.tan(lead) / np.tan(lead + angle)
    assert efficiency["worm_driving"] == pytest.approx(forward)
    assert efficiency["wheel_driving"] == pytest.approx(max(np.tan(lead - angle) / np.tan(lead), 0))
    assert efficiency["self_locking"] == (lead < angle)

    assert forces["worm_torque"] * forward * 40 / starts == pytest.approx(400)
    assert forces["wheel_tangential_force"] == pytest.approx(400 / 0.080)
    sliding = np.array([np.cos(lead), 0, -np.sin(lead)])
    names = "worm_tangential_force", "radial_force", "worm_axial_force"
    total = forces["normal_force"] * (normal + friction * sliding)
    assert [forces[name] for name in names] == pytest.approx(total)


def overhangs(wrap_angle):
    """Whether a flank of the worm leans out over the way of a wheel that comes along +Y."""
    pair = geomgen.load("globoid", {"worm.wrap_angle": wrap_angle, "worm.end_relief": 0})
    points = pair.grids(angles=np.arange(-1500, 1500.0), across=[0, 1])["hob"]["lower_flank"]
    radius, z = np.hypot(points[..., 0], points[..., 1]), points[..., 2]
    present = np.abs(np.arctan2(z, 100 - radius)).max(axis=1) <= np.radians(wrap_angle / 2)
    return bool((z[present, 0] < z[present, 1]).any()), pair.report()


@pytest.mark.parametrize(("wrap_angle", "expected"), [(36, False), (50, True)])
def test_overhanging_end_flanks_get_a_warning(wrap_angle, expected):
    overhang, found = overhangs(wrap_angle)
    assert overhang == expected
    assert found["geometry"]["radial_assembly"] != expected
    assert any("cannot slide in radially" in each for each in found["warnings"]) == expected


def test_the_default_pair_has_no_warning():
    assert geomgen.load("globoid").report()["warnings"] == []


def test_a_wide_wheel_is_trimmed_before_its_teeth_come_to_a_point():
    found = report({"worm.starts": 6, "wheel.face_width": 45, "wheel.outer_diameter": 190})
    wheel = found["geometry"]["wheel"]
    assert wheel["tooth_width"] < 45 and wheel["outer_diameter"] < 190
    assert wheel["tip_width"] > 0.2 * 4
    keys = [each.partition(":")[0] for each in found["warnings"]]
    assert keys == ["wheel.face_width", "wheel.outer_diameter"]


def test_tips_thinner_than_the_nozzle_get_a_warning():
    keys = {"center_distance": 15, "worm.diameter": 7, "fit.process": "filament"}
    assert any(each.startswith("fit.nozzle: the worm's tip") for each in report(keys)["warnings"])

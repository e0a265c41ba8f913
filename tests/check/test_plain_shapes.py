"""The check on a shaft in a bush, where clearance, overlap and play are known in closed form."""

import math
from types import SimpleNamespace

import pytest

from geomgen.check.measure import check_design
from geomgen.check.motion import checked_turns
from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import box, cylinder, revolve, revolved_volume
from geomgen.geometry.transforms import rotation_z, translation
from geomgen.model.design import DesignedPlay
from geomgen.model.part import Part
from geomgen.spec.output import Output

TOLERANCE = 0.004


def rig(bodies, pose, plays=()):
    instances = {name: name.partition("_")[0] for name in pose(0.0)}
    return SimpleNamespace(
        spec=SimpleNamespace(output=Output(mesh_tolerance=TOLERANCE)),
        parts={name: Part(name, "", (0, 0, 0), lambda b=body: b) for name, body in bodies.items()},
        instances=instances,
        cycle=(-1.0, 1.0),
        critical_turns=[],
        critical_instances=[],
        plays=plays,
        pose=pose,
    )


def turned(*points):
    return Body(revolve(points, closed=True), revolved_volume(points))


def collar_in_groove(radial, axial, creep=0.0, designed=0.2):
    """A collar 4 wide turns in a groove, and creeps along it by so much a turn."""
    depth, half = 10 + radial, 2 + axial / 2
    groove = [(8, -5), (14, -5), (14, 5), (8, 5), (8, half), (depth, half), (depth, -half)]
    return rig(
        {"bush": turned(*groove, (8, -half)), "collar": cylinder(10, -2, 2)},
        lambda turns: {
            "bush": translation(),
            "collar": translation(z=creep * turns) @ rotation_z(math.tau * turns),
        },
        [DesignedPlay("end play", "collar", "bush", designed, "slide")],
    )


@pytest.mark.parametrize("axial", [0.05, 0.2, 0.4])
def test_clearance_and_play_are_measured_not_copied(axial):
    result = check_design(collar_in_groove(radial=0.08, axial=axial))
    assert result.passed == (axial == 0.2)
    assert result.overlap == 0
    assert result.clearance == pytest.approx(min(0.08, axial / 2), abs=TOLERANCE)
    assert result.plays[0].measured == pytest.approx(axial, abs=TOLERANCE)


def test_no_clearance_is_no_interference():
    result = check_design(collar_in_groove(radial=0, axial=0, designed=0))
    assert result.passed and (result.clearance, result.overlap) == (0, 0)
    assert result.plays[0].measured == pytest.approx(0, abs=TOLERANCE)


@pytest.mark.parametrize("squeeze", [1.2 * TOLERANCE, 0.1])
def test_a_press_fit_is_interference(squeeze):
    result = check_design(collar_in_groove(radial=-squeeze, axial=0.2))
    assert not result.passed and "overlap" in result.faults[0]
    assert result.overlap == pytest.approx(squeeze, abs=TOLERANCE / 4 + 0.05 * squeeze)


def test_a_collision_at_the_end_of_the_cycle_is_found():
    assert check_design(collar_in_groove(0.1, 0.2, creep=0.09)).passed
    result = check_design(collar_in_groove(0.1, 0.2, creep=0.13))
    assert result.overlap == pytest.approx(0.03, abs=0.002)
    assert abs(result.encounters[0].turns) == 1


def test_parts_that_do_not_engage_fail():
    result = check_design(collar_in_groove(radial=0.1, axial=3))
    assert result.overlap == 0 and result.plays[0].measured is None and not result.passed


def test_play_of_a_turn_is_an_arc_at_its_radius():
    bodies = {"blade": box((-1, -1, 0), (1, 1, 5)), "stop": box((1.1, -3, 1), (3, 3, 4))}
    still = {"blade": translation(), "stop": translation()}
    design = rig(
        bodies, lambda _: still, [DesignedPlay("rock", "blade", "stop", 0.5, "turn", radius=3)]
    )
    corner = math.pi / 4 - math.acos(1.1 / math.sqrt(2))
    assert check_design(design).plays[0].measured == pytest.approx(6 * corner, abs=TOLERANCE)


@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("wrong", [None, 0, 6, 11])
def test_one_wrong_instance_among_many_is_found(wrong, full):
    def pose(turns):
        poses = {"sun": rotation_z(turns)}
        for n in range(12):
            orbit = 10.9 if n == wrong and turns else 11.02
            poses[f"pin_{n}"] = rotation_z(n * math.tau / 12) @ translation(orbit)
        return poses

    design = rig({"sun": cylinder(10, 0, 50), "pin": cylinder(1, 20, 25)}, pose)
    result = check_design(design, steps=4, full=full)
    assert result.passed == (wrong is None)
    assert result.passed or f"pin_{wrong} " in result.faults[0]


def test_the_poses_hold_the_ends_and_no_two_share_a_phase():
    turns = checked_turns(SimpleNamespace(cycle=(-7.0, 7.0)), 15)
    assert turns[:3] == [0, 7, -7] and all(-7 < turn < 7 for turn in turns[3:])
    assert len({round(turn % 1, 3) for turn in turns[3:]}) == 12


def test_a_brief_collision_is_found_where_the_design_says_to_look():
    def pose(turns):
        pins = {f"pin_{n}": rotation_z(n) @ translation(11.02) for n in range(3)}
        dip = translation(-0.2 * (abs(turns - 0.5) < 0.01))
        return pins | {"sun": rotation_z(turns), "pin_1": pins["pin_1"] @ dip}

    design = rig({"sun": cylinder(10, 0, 50), "pin": cylinder(1, 20, 25)}, pose)
    assert check_design(design).passed
    design.critical_turns, design.critical_instances = [0.5], ["pin_1"]
    assert "pin_1" in check_design(design).faults[0]

"""Stands: every part goes in, the whole turns, and the thrust has a way to the frame."""

import numpy as np
import pytest
from kit_measures import collisions

from geomgen.check.measure import check_design
from geomgen.geometry.transforms import apply


def test_every_part_goes_in_along_its_way_in_the_reports_order(any_kit):
    kit, meshes = any_kit
    assert kit.assembly_steps() == [step.text for step in kit.additions.steps]
    assert not set(collisions(kit, meshes, count=4))


def test_a_wrong_order_would_be_noticed(made):
    kit, meshes = made("globoid")
    assert ("wheel", "worm") in set(collisions(kit, meshes, kit.additions.steps[::-1]))


@pytest.mark.parametrize("name", ["nut-only", "worm"])
def test_nothing_collides_in_motion(made, name):
    assert not [each for each in check_design(made(name)[0], 3).encounters if each.overlap]


@pytest.mark.parametrize(
    ("name", "chain"),
    [
        ("globoid", ["worm", "worm_long_sleeve", "worm_shims_1", "worm_bearing_1", "frame"]),
        ("globoid", ["worm", "worm_short_sleeve", "worm_shims_2", "worm_bearing_2", "frame"]),
        ("planetary", ["screw", "screw_sleeve_2", "screw_bearing_2", "drive_plate", "tie_nut_7"]),
    ],
)
def test_thrust_passes_from_part_to_part_within_a_tenth_of_a_millimetre(made, name, chain):
    kit, meshes = made(name)
    pose = kit.pose()
    solids = [meshes[kit.instances[each]].manifold().transform(pose[each][:3]) for each in chain]
    nudge = (0, 0, 0.1 * np.sign(pose[chain[2]][2, 3]))
    for pushed, next_one in zip(solids, solids[1:], strict=False):
        assert (
            (pushed ^ next_one).volume()
            < 0.01
            < 0.3
            < (pushed.translate(nudge) ^ next_one).volume()
        )


@pytest.mark.parametrize("name", ["planetary", "inverted", "screw-only", "nut-only"])
def test_the_output_travels_by_the_lead_without_turning_and_stays_between_the_plates(made, name):
    kit, meshes = made(name)
    rest, turned = kit.pose(0.0), kit.pose(0.25)
    moved = turned["yoke"] @ np.linalg.inv(rest["yoke"])
    np.testing.assert_allclose(moved[:3, :3], np.eye(3), atol=1e-9)
    assert moved[2, 3] == pytest.approx(-0.25 * kit.kinematics.lead)
    rod = "screw_rod" if kit.screw else "cage_rod"
    spun = turned[rod] @ np.linalg.inv(rest[rod])
    np.testing.assert_allclose(spun[:3], [[0, -1, 0, 0], [1, 0, 0, 0], [0, 0, 1, 0]], atol=1e-9)
    for end in (-0.5, 0.5):
        pose = kit.pose(end * kit.stroke_turns(kit.kinematics))
        for each in kit.mechanism.instances:
            heights = apply(pose[each], meshes[kit.instances[each]].vertices)[:, 2]
            assert (
                rest["far_plate"][2, 3] < heights.min() < heights.max() < rest["drive_plate"][2, 3]
            )


def test_the_stands_parts_weigh_what_their_bulk_says(any_kit):
    kit, meshes = any_kit
    for name, part in kit.additions.parts.items():
        # A coarse mesh lies inside its solid by up to two thirds of its tolerance.
        slack = 0.015 * meshes[name].volume + 0.04 * meshes[name].area
        assert part.bulk().volume == pytest.approx(meshes[name].volume, abs=slack), name

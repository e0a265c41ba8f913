"""Key frames and the exploded view."""

from itertools import combinations

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from geomgen.check.meshes import part_meshes
from geomgen.families.registry import read_design
from geomgen.model.exploded import exploded, is_in_stand
from geomgen.model.key_frames import quaternions, sample_motion
from geomgen.spec.templates import templates


def test_quaternions_agree_with_scipy_also_at_half_turns():
    turns = Rotation.concatenate([Rotation.random(50, 1), Rotation.from_rotvec(np.pi * np.eye(3))])
    poses = np.tile(np.eye(4), (len(turns), 1, 1))
    poses[:, :3, :3] = turns.as_matrix()
    found = quaternions(poses)
    np.testing.assert_allclose(np.abs((found * turns.as_quat()).sum(1)), 1, atol=1e-12)
    assert ((found[1:] * found[:-1]).sum(1) >= 0).all()


@pytest.mark.parametrize("template", templates())
def test_frames_loop_over_the_whole_cycle_in_small_steps(template):
    design = read_design(template)
    frames = sample_motion(design)
    assert frames.turns[0] == frames.turns[-1] == 0
    assert (frames.turns.min(), frames.turns.max()) == pytest.approx(design.cycle)
    assert (np.diff(frames.times) > 0).all()
    for poses in frames.poses.values():
        turns = Rotation.from_matrix(poses[:, :3, :3])
        assert np.degrees((turns[1:] * turns[:-1].inv()).magnitude()).max() < 30.1


@pytest.mark.parametrize("template", ["planetary-printed", "inverted-printed", "screw-only"])
def test_exploded_parts_stand_clear_of_each_other(template):
    design = read_design(template, {"output.mesh_tolerance": 0.08})
    meshes, apart = part_meshes(design, design.parts), exploded(design)
    solids = {part: mesh.manifold() for part, mesh in meshes.items()}
    placed = {
        name: solids[design.instances[name]].transform(apart[name].apply(pose)[:3])
        for name, pose in design.pose(0.0).items()
        # The others may stay threaded on the screw, and a pin stays pressed in its roller.
        if name != "screw" and not name.startswith("pin_") and not is_in_stand(design, name)
    }
    for first, second in combinations(placed, 2):
        assert placed[first].min_gap(placed[second], 1.0) == 1.0, (first, second)

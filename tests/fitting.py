"""Checks that every layout of roller screw has to pass."""

import math

import numpy as np
import pytest
from rolling import overlap, placed, solid

from geomgen.families.registry import make_design
from geomgen.geometry.features import smallest_features
from geomgen.geometry.transforms import apply, rotation_z, translation
from geomgen.spec.sampling import Sampling


def slid(*distances):
    return [translation(z=distance) for distance in distances]


def screwed(lead, *turns):
    return [translation(z=lead * each) @ rotation_z(math.tau * each) for each in turns]


def inwards(design, name, *distances):
    centre = design.pose()[name][:2, 3]
    return [translation(*(-each * centre / np.hypot(*centre))) for each in distances]


def follow(design, steps, present=()):
    """Each part comes along its path, past all that are in place already."""
    present, rest = list(present), design.pose()
    for name, path in steps:
        for motion in path:
            moving = placed(design, name, motion @ rest[name])
            for other in present:
                depth = overlap(moving, placed(design, other, rest[other]))
                assert depth < design.spec.output.mesh_tolerance / 2, (name, other)
        present.append(name)


def assert_rebuilds(design):
    again = make_design(design.spec)
    assert again.spec == design.spec and again.instances == design.instances
    assert again.report()["geometry"] == design.report()["geometry"]
    for name, part in design.parts.items():
        assert again.parts[name].bulk().volume == pytest.approx(part.bulk().volume, rel=1e-9)


def assert_sound(design, names):
    """Without slivers, and of the bulk that the report takes."""
    for name in names:
        part = design.parts[name]
        assert not smallest_features(part.body, 1e-4).faults(design.spec.thread.pitch), name
        assert part.bulk().volume == pytest.approx(solid(design, name).volume(), rel=0.015), name


def near(mesh, points, reach=0.04):
    """Whether the surface of a mesh passes through a small cube around each point."""
    cubes = [type(mesh).cube((2 * reach,) * 3, True).translate(point) for point in points]
    return all(0 < (mesh ^ cube).volume() < 0.99 * cube.volume() for cube in cubes)


def assert_points_lie_on_parts(design, names):
    grids, outlines = design.grids(Sampling()), design.outlines()
    for name in names:
        flanks = [grid for key, grid in grids[name].items() if key.endswith("flank")]
        points = [grid[row].mean(axis=0) for grid in flanks for row in (12, 24)]
        z, radius = outlines[name]["axial"][[3, -4]].T
        assert near(solid(design, name), [*points, *np.column_stack([radius, 0 * z, z])]), name


def assert_touching(design, turns, mates):
    """Each mate's last contact point lies on the instance named for it, and on a roller."""
    pose, lines = design.pose(turns), design.contact_lines(turns)
    rollers = [name for name in pose if name.startswith("roller")]
    for mate, instance in mates.items():
        point = lines[mate][-1][:1]
        roller = min(rollers, key=lambda name: math.dist(pose[name][:3, 3], point[0]))
        for name in (instance, roller):
            own = apply(np.linalg.inv(pose[name]), point)
            assert near(solid(design, design.instances[name]), own, 0.07), (mate, name)

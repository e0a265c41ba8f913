"""Pairs at the edges of the range become solids, and run with their backlash."""

import pytest

import geomgen

EXTREMES = {
    "smallest, steepest": {"center_distance": 15, "worm.starts": 8, "worm.hand": "left"},
    "largest, no backlash": {"center_distance": 500, "backlash": 0},
    "much relief on a short thread": {
        "center_distance": 166.1,
        "worm.starts": 5,
        "worm.wrap_angle": 31.3,
        "worm.end_relief": 0.34,
    },
}


@pytest.mark.parametrize("keys", EXTREMES.values(), ids=EXTREMES)
def test_a_pair_builds_and_runs(keys):
    pair = geomgen.load({"kind": "globoid", "wheel": {"teeth": 20}}, keys)
    assert all(pair.solid(part).isValid() for part in pair.parts)
    check = pair.check(steps=4)
    assert check.faults == []
    # Each of two meshes may be off by its tolerance at both stops.
    assert check.plays[0].measured == pytest.approx(
        pair.spec.backlash, abs=4 * check.mesh_tolerance
    )

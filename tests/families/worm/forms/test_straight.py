"""The thread's equations and default proportions against closed forms."""

import numpy as np
import pytest

import geomgen
from geomgen.families.registry import read_design
from geomgen.geometry.transforms import rotation_x, rotation_z, translation


def swept(y, z, angle, distance, ratio, hand):
    """The chain multiplied out. As written, with -φ1, it makes a left-hand thread."""
    swing = ratio * angle
    q = (distance + y) * np.cos(swing) - z * np.sin(swing) - distance
    turn = angle if hand == "left" else -angle
    height = (distance + y) * np.sin(swing) + z * np.cos(swing)
    return np.stack([q * np.sin(turn), q * np.cos(turn), height], axis=-1)


@pytest.mark.parametrize("starts", [1, 3])
@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_thread_is_the_matrix_chain_and_its_closed_form(hand, starts):
    keys = {"worm.hand": hand, "worm.starts": starts, "worm.diameter": 40}
    hob = read_design("globoid", keys).size.hob
    angles = np.linspace(-5.1, 5.1, 103) * np.pi
    turned = rotation_z(angles if hand == "right" else -angles) @ translation(y=-100)
    chain = turned @ rotation_x(starts / 40 * angles) @ translation(y=100)
    found = hob.point(angles, np.hypot(100 - 17.3, 2.9), np.arctan2(2.9, 100 - 17.3))
    assert found == pytest.approx((chain @ [0, -17.3, 2.9, 1])[:, :3], abs=1e-11)
    assert found == pytest.approx(swept(-17.3, 2.9, angles, 100, starts / 40, hand), abs=1e-11)

    # A right-hand thread rises as it turns anticlockwise about Z.
    x, y, z = found[51:53].T
    assert np.sign((x[0] * y[1] - y[0] * x[1]) * (z[1] - z[0])) == (1 if hand == "right" else -1)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_flanks_are_swept_by_the_straight_axial_profile(hand):
    keys = {"worm.hand": hand, "worm.starts": 2, "worm.diameter": 40}
    degrees = np.arange(-450, 451, 18)
    grids = geomgen.load("globoid", keys).grids(angles=degrees, across=[0, 0.3, 1])["hob"]
    for name, side in (("upper_flank", 1), ("lower_flank", -1)):
        y = grids[name][25, :, 1]
        z = side * (0.45 * np.pi * 4 / 2 + (y + 20) * np.tan(np.radians(20)))
        expected = swept(y, z, np.radians(degrees)[:, None], 100, 2 / 40, hand)
        assert grids[name] == pytest.approx(expected, abs=1e-10)


def test_default_proportions():
    pair = geomgen.load({"kind": "globoid", "center_distance": 100, "ratio": 40})
    geometry, worm = pair.report()["geometry"], pair.spec.worm
    assert (worm.starts, pair.spec.wheel.teeth, worm.diameter) == (1, 40, 38.255)
    assert geometry["lead_angle"] == pytest.approx(6.034, abs=5e-4)
    assert geometry["whole_depth"] == pytest.approx(6.317, abs=1e-3)
    shares = np.array([worm.addendum, worm.dedendum, pair.spec.clearance]) / 6.317
    assert shares == pytest.approx([0.45, 0.55, 0.1], abs=1e-4)
    assert geometry["worm"]["root_diameter"] == pytest.approx(38.255 - 1.1 * 6.317, abs=1e-3)
    assert 0.9 < geometry["wheel"]["face_width"] / geometry["worm"]["root_diameter"] <= 1
    assert geometry["teeth_in_mesh"] == pytest.approx(40 / 8, abs=0.02)


def test_a_module_stands_in_for_the_centre_distance():
    geometry = geomgen.load({"kind": "globoid", "module": 2}).report()["geometry"]
    assert geometry["wheel"]["pitch_diameter"] == pytest.approx(80)
    diameter = 2 * geometry["center_distance"] - 80
    assert diameter == pytest.approx(geometry["center_distance"] ** 0.875 / 1.47, abs=1e-3)


@pytest.mark.parametrize(
    ("ratio", "counts"), [(60, (1, 60)), (15, (2, 30)), (7.5, (4, 30)), (13.33, (3, 40))]
)
def test_a_ratio_stands_in_for_the_counts(ratio, counts):
    spec = geomgen.load({"kind": "globoid", "ratio": ratio}).spec
    assert (spec.worm.starts, spec.wheel.teeth) == counts

"""The built worm and hob against their equations, written out again here."""

from functools import cache

import numpy as np
import pytest

import geomgen

DISTANCE, RADIUS, TEETH, STARTS = 50, 39, 30, 2
BACKLASH, RELIEF, WRAP = 0.2, 0.05, np.radians(44)
TIP, ROOT, HOB_TIP = RADIUS - 1.8, RADIUS + 2.2, RADIUS - 2.2


@cache
def pair(hand):
    worm = {"starts": STARTS, "hand": hand, "diameter": 22, "wrap_angle": 44, "addendum": 1.8}
    worm |= {"end_relief": RELIEF, "shaft_length": 0, "root_fillet": 0}
    spec = {"kind": "globoid", "center_distance": DISTANCE, "backlash": BACKLASH, "clearance": 0.4}
    return geomgen.load(spec | {"worm": worm, "wheel": {"teeth": TEETH}})


def samples(solid, kind):
    """Points (faces, n, 3) over the parameter ranges of the faces of one kind."""
    found = []
    for face in solid.Faces():
        if face.geomType() == kind:
            low_u, high_u, low_v, high_v = face.uvBounds()
            us, vs = np.linspace(low_u, high_u, 13), np.linspace(low_v, high_v, 4)
            found.append([face.positionAt(u, v).toTuple() for u in us for v in vs])
    return np.array(found)


def in_section(points):
    """Complex places in the axial section, about the wheel's centre."""
    x, y, z = np.moveaxis(points, -1, 0)
    return DISTANCE - np.hypot(x, y) + 1j * z


def thinning(points, hand):
    """How far points lie inside the hob's flank, as an arc of the wheel's pitch circle."""
    section, pitch = in_section(points), 2 * np.pi / TEETH
    turn = np.arctan2(points[..., 0], -points[..., 1]) * (1 if hand == "right" else -1)
    swing = (np.angle(section) - turn * STARTS / TEETH + pitch / 2) % pitch - pitch / 2
    # Where the line z = s/2 + (y - r)·tan α meets the circle through the point.
    slope = np.tan(np.radians(20))
    intercept = 0.45 * pitch * RADIUS / 2 - RADIUS * slope
    root = np.sqrt((1 + slope**2) * np.abs(section) ** 2 - intercept**2)
    y = (root - slope * intercept) / (1 + slope**2)
    return RADIUS * (np.arctan2(intercept + slope * y, y) - np.abs(swing))


def flanks(solid, tip):
    """Points of the flanks, once all other spline faces are seen to be tip or root."""
    points = samples(solid, "BSPLINE")
    distance = np.abs(in_section(points))
    level = np.ptp(distance, axis=1) < 1
    assert np.abs(distance[level, :, None] - [tip, ROOT]).min(axis=2).max() < 1e-4
    assert (distance.min(), distance.max()) == pytest.approx((tip, ROOT), abs=1e-4)
    return points[~level].reshape(-1, 3)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_hob_lies_on_its_equation_between_two_planes(hand):
    hob = pair(hand).solid("hob")
    assert np.abs(thinning(flanks(hob, HOB_TIP), hand)).max() < 1e-4
    heights = samples(hob, "PLANE")[..., 2]
    assert heights.shape[0] == 2 and np.abs(heights) == pytest.approx(ROOT * np.sin(WRAP / 2))


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_worm_is_thinned_by_the_backlash_and_relieved_at_its_ends_only(hand):
    points = flanks(pair(hand).solid("worm"), TIP)
    relief = thinning(points, hand) - BACKLASH / 2
    swing = np.abs(np.angle(in_section(points)))
    middle = swing <= WRAP / 4
    assert middle.sum() > 200 and np.abs(relief[middle]).max() < 1e-4
    assert relief.min() > -1e-4
    assert relief[swing > 0.48 * WRAP].min() > 0.4 * RELIEF


def test_the_relief_reaches_its_size_half_way_up_the_ends():
    edges = [edge for edge in pair("right").solid("worm").Edges() if edge.geomType() == "BSPLINE"]
    points = np.array([edge.positionAt(0.5).toTuple() for edge in edges])
    ends = points[np.abs(np.abs(np.angle(in_section(points))) - WRAP / 2) < 1e-5]
    assert len(ends) == 2 * STARTS  # the other flanks are milled off before they reach a cone
    # Being set back, the flank meets the cone a little later.
    relief = thinning(ends, "right") - BACKLASH / 2
    assert relief.min() > RELIEF and relief.max() < 1.05 * RELIEF


def test_the_thread_ends_on_two_true_cones_through_the_wheel_centre():
    swing = np.angle(in_section(samples(pair("right").solid("worm"), "CONE")))
    assert np.abs(swing) == pytest.approx(WRAP / 2, abs=1e-9)
    assert sorted(np.sign(swing[:, 0])) == [-1] * STARTS + [1] * STARTS


@pytest.mark.parametrize("hand", ["right", "left"])
def test_each_start_is_milled_off_where_half_of_its_tip_is_left(hand):
    planes = [face for face in pair(hand).solid("worm").Faces() if face.geomType() == "PLANE"]
    milled = [face for face in planes if abs(face.normalAt().z) < 1e-9]
    assert len(milled) == 2 * STARTS
    for face in milled:
        corners = np.array([vertex.toTuple() for vertex in face.Vertices()])
        assert np.abs(corners @ face.normalAt().toTuple()).max() < 1e-6
        section = in_section(corners)
        tip = section[np.abs(np.abs(section) - TIP) < 1e-4]
        whole = pair(hand).report()["geometry"]["worm"]["tip_width"] - 2 * RELIEF
        assert abs(tip[0] - tip[1]) == pytest.approx(whole / 2, rel=0.02)

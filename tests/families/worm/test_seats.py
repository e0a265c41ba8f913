"""Shafts, bores, hubs, keyways, flats and set screws, measured on the built parts."""

from functools import cache

import numpy as np
import pytest

import geomgen

SIZE = {"kind": "globoid", "center_distance": 60, "wheel": {"teeth": 20}, "worm": {"starts": 2}}
PLAIN = {"worm.diameter": 30, "worm.key": "none", "wheel.key": "none", "worm.shaft_diameter": 20}
PLAIN |= {"worm.shaft_length": 40, "wheel.bore": 25, "wheel.hub_diameter": 44}
PLAIN |= {"wheel.hub_length": 12, "wheel.face_width": 16}


def pair(keys):
    return geomgen.load(SIZE, PLAIN | keys)


@cache
def plain_volume(part):
    return pair({}).solid(part).Volume()


def strip(radius, low, high):
    """Area of a circle between two parallel lines."""
    x = np.array([low, high])
    return np.diff(x * np.sqrt(radius**2 - x**2) + radius**2 * np.arcsin(x / radius))[0]


def box_of_plane(solid, axis, place):
    """Of the one plane face that is square to an axis at this coordinate."""
    boxes = [face.BoundingBox() for face in solid.Faces() if face.geomType() == "PLANE"]
    (box,) = [
        box
        for box in boxes
        if np.allclose([getattr(box, axis + end) for end in ("min", "max")], place, atol=1e-4)
    ]
    return box


def test_a_shaft_keyway_is_that_of_din_6885():
    worm = pair({"worm.key": "keyway"}).solid("worm")
    floor = box_of_plane(worm, "y", 10 - 3.5)  # 6 × 6 key, 3.5 mm deep in a 20 mm shaft
    assert floor.xlen == pytest.approx(6, abs=1e-4)
    x = (np.arange(2000) + 0.5) * 0.003 - 3
    length = floor.zlen - 6 + 2 * np.sqrt(9 - x**2)
    removed = 0.003 * (length * (np.sqrt(100 - x**2) - 6.5)).sum()
    assert plain_volume("worm") - worm.Volume() == pytest.approx(removed, rel=1e-3)


def test_a_flat_runs_to_the_end_of_the_shaft():
    keyed = pair({"worm.key": "flat", "worm.flat_depth": 2})
    flat = box_of_plane(keyed.solid("worm"), "y", 8)
    assert flat.xlen == pytest.approx(12, abs=1e-4)
    assert flat.zmax == pytest.approx(keyed.report()["geometry"]["worm"]["length"] / 2, abs=1e-4)


def test_a_hub_keyway_is_that_of_din_6885():
    wheel = pair({"wheel.key": "keyway"}).solid("wheel")
    floor = box_of_plane(wheel, "x", 12.5 + 3.3)  # 8 × 7 key, 3.3 mm deep in a 25 mm bore
    assert (floor.ylen, floor.zmin, floor.zmax) == pytest.approx((8, -8, 20), abs=1e-4)
    area = 8 * 15.8 - strip(12.5, -4, 4) / 2
    assert plain_volume("wheel") - wheel.Volume() == pytest.approx(28 * area, rel=1e-4)


def test_a_flat_and_the_allowance_change_a_bore():
    wheel = pair({"wheel.key": "flat", "wheel.flat_depth": 3, "fit.bore": 0.2}).solid("wheel")
    area = strip(12.6, -12.6, 9.6) - np.pi * 12.5**2
    assert plain_volume("wheel") - wheel.Volume() == pytest.approx(28 * area, rel=1e-4)


def test_a_set_screw_passes_through_one_wall_of_the_hub():
    wheel = pair({"wheel.set_screw": 5}).solid("wheel")
    x = (np.arange(2000) + 0.5) * 0.0025 - 2.5
    wall = np.sqrt(22**2 - x**2) - np.sqrt(12.5**2 - x**2)
    removed = 0.0025 * (2 * np.sqrt(2.5**2 - x**2) * wall).sum()
    assert plain_volume("wheel") - wheel.Volume() == pytest.approx(removed, rel=2e-3)


def test_a_bored_worm_has_one_collar_whose_set_screw_meets_the_flat():
    keys = {"worm.bore": 8, "worm.key": "flat", "worm.set_screw": 3, "worm.shaft_length": 8}
    bored = pair(keys)
    half = bored.report()["geometry"]["worm"]["thread_length"] / 2
    flat = box_of_plane(bored.solid("worm"), "y", 3.2)
    assert (flat.zmin, flat.zmax) == pytest.approx((-half, half + 8), abs=1e-4)
    inside = [bored.solid("worm").isInside((0, y, half + 4)) for y in (-7, 0, 7)]
    assert inside == [True, False, False]


def test_a_hexagon_bore_is_measured_across_its_flats():
    wheel = pair({"wheel.key": "hex", "fit.bore": 0.2}).solid("wheel")
    assert box_of_plane(wheel, "y", 12.6).xlen == pytest.approx(25.2 / np.sqrt(3), abs=1e-4)
    area = np.sqrt(3) / 2 * 25.2**2 - np.pi * 12.5**2
    assert plain_volume("wheel") - wheel.Volume() == pytest.approx(28 * area, rel=1e-4)

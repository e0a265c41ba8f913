"""The warnings of a pair's geometry."""

import numpy as np
import pytest

import geomgen
from geomgen.families.registry import advice_on, read_design


def report(keys):
    return geomgen.load("globoid", {"worm.diameter": 40} | keys).report()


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


WARNED = {
    "worm.thickness": {"kind": "worm", "worm.thickness": 0.35, "worm.addendum": 2},
    "worm.length": {"kind": "worm", "worm.length": 12},
    "worm.wrap_angle": {"kind": "globoid", "worm.length": 75},
    "fit.nozzle": {"kind": "worm", "module": 0.5, "fit.process": "filament"},
    "mounting_error": {"kind": "worm", "mounting_error.center_distance": -0.5},
}


@pytest.mark.parametrize("key", WARNED)
def test_a_warning_has_advice_that_clears_it(key):
    def advice(keys):
        design = read_design({"kind": keys["kind"]}, keys)
        return [each for each in advice_on(design) if each.text.startswith(key)]

    found = advice(WARNED[key])
    assert found and all(each.cure for each in found)
    assert len(advice(WARNED[key] | found[0].cure)) < len(found)


def test_only_a_globoid_worm_has_to_be_placed_along_its_axis():
    def contact(kind):
        keys = {"mounting_error.worm_shift": 0.3, "backlash": 0.2, "module": 4}
        return geomgen.load({"kind": kind}, keys).report()["contact"]

    assert contact("worm")["least_play"] == pytest.approx(0.2, abs=1e-3)
    assert contact("globoid")["least_play"] < 0.18

"""Pairs at the edges of the range become solids, and run with their backlash."""

import math

import numpy as np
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


@pytest.mark.parametrize(("diameter", "angle"), [(22.4, 20), (20, 20), (16, 25)])
def test_a_steep_involute_worm_gets_a_root_outside_its_base_circle(diameter, angle):
    worm = {"form": "ZI", "starts": 6, "diameter": diameter}
    pair = geomgen.load({"kind": "worm", "module": 2, "worm": worm, "wheel": {"teeth": 31}})
    assert pair.spec.pressure_angle == angle
    base_lead = math.acos(math.cos(math.atan(12 / diameter)) * math.cos(math.radians(angle)))
    room = (diameter - 12 / math.tan(base_lead)) / 2 - pair.spec.worm.dedendum
    assert 0 < room < (0.08 if angle == 20 else 1)
    assert pair.check(steps=4).faults == []


def test_a_wide_wheel_ends_where_a_swivelled_hob_makes_no_flank():
    worm = {"form": "ZN", "starts": 7}
    spec = {"kind": "worm", "normal_module": 10, "worm": worm, "wheel": {"teeth": 110}}
    pair = geomgen.load(spec, {"hob.oversize": 0.06, "wheel.face_width": 105.3})
    # There its fillet shrinks to a corner, and the hob would leave the teeth 0.2 mm too thick.
    assert pair.solid("wheel").isValid()
    check = pair.check(steps=4)
    assert check.faults == []
    assert check.plays[0].measured == pytest.approx(pair.spec.backlash, rel=0.12)


@pytest.mark.parametrize("width", [22.96, 23])
def test_a_wheel_whose_fillet_shrinks_to_a_corner_on_its_side(width):
    spec = {"kind": "worm", "module": 3.15, "pressure_angle": 25, "fit": {"process": "resin"}}
    keys = {"worm.form": "ZN", "worm.starts": 2, "wheel.teeth": 120, "wheel.face_width": width}
    pair = geomgen.load(spec, keys)
    volume = pair._design.parts["wheel"].body.volume
    assert pair.solid("wheel").Volume() == pytest.approx(volume, rel=1e-4)


def test_the_rim_stays_above_the_start_of_a_swivelled_hobs_flank():
    worm = {"form": "ZI", "starts": 8}
    spec = {"kind": "worm", "normal_module": 10, "worm": worm, "fit": {"process": "filament"}}
    pair = geomgen.load(spec, {"wheel.teeth": 25, "wheel.face_width": 110, "hob.oversize": 0.08})
    rim = pair._design.rim
    side, envelope = np.array([-rim.half_width]), rim.envelope
    height = envelope.tip_contact(side)
    assert np.hypot(envelope.tip(side, height), height) < rim.radius(side) - 1
    assert pair.solid("wheel").isValid()

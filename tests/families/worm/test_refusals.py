"""A pair that cannot work is refused with a value that does, and a sensible one is not."""

import itertools
import json
import re
from random import Random

import pytest
from random_globoids import random_globoid

import geomgen
from geomgen.families.registry import warnings_of

REFUSED = [
    ("backlash", {"backlash": 5}),
    ("clearance", {"clearance": 0.001}),
    ("clearance", {"clearance": 6}),
    ("center_distance", {"center_distance": 6, "wheel.teeth": 150}),
    ("center_distance", {"center_distance": 6, "wheel.teeth": 150, "worm.diameter": 5}),
    ("module", {"module": 90}),
    ("module", {"module": 5, "center_distance": 100, "wheel.teeth": 40}),
    ("center_distance", {"module": 4, "center_distance": 100, "worm.diameter": 38}),
    ("ratio", {"ratio": 7, "wheel.teeth": 40}),
    ("fit.bore", {"fit.bore": 100}),
    ("load.friction", {"load.friction": 0.9, "worm.starts": 12, "worm.diameter": 35}),
    ("mounting_error.worm_shift", {"mounting_error.worm_shift": -5}),
    ("mounting_error.shaft_angle", {"mounting_error.shaft_angle": 5}),
    ("output.mesh_tolerance", {"output.mesh_tolerance": 1e-4}),
    ("worm.starts", {"worm.starts": 12, "wheel.teeth": 20}),
    ("worm.diameter", {"worm.diameter": 200}),
    ("worm.diameter", {"worm.diameter": 3}),
    ("worm.diameter", {"center_distance": 57.1, "wheel.teeth": 94, "worm.diameter": 1.81}),
    ("worm.addendum", {"worm.addendum": 9}),
    ("worm.dedendum", {"worm.dedendum": 15}),
    ("worm.wrap_angle", {"worm.wrap_angle": 6}),
    ("worm.end_relief", {"worm.end_relief": 3}),
    ("worm.shaft_diameter", {"worm.shaft_diameter": 60}),
    ("worm.shaft_diameter", {"worm.shaft_diameter": 0.03}),
    ("worm.shaft_length", {"worm.shaft_length": 5, "worm.key": "keyway"}),
    ("worm.bore", {"worm.bore": 31}),
    ("worm.key", {"worm.shaft_diameter": 4, "worm.key": "keyway"}),
    ("worm.key", {"worm.shaft_length": 0, "worm.key": "flat"}),
    ("worm.flat_depth", {"worm.flat_depth": 20}),
    ("worm.set_screw", {"worm.set_screw": 4}),
    ("wheel.face_width", {"wheel.face_width": 1}),
    ("wheel.outer_diameter", {"wheel.outer_diameter": 160}),
    ("wheel.bore", {"wheel.bore": 150, "wheel.key": "keyway"}),
    ("wheel.hub_diameter", {"wheel.hub_diameter": 160}),
    ("wheel.hub_diameter", {"wheel.hub_diameter": 30, "wheel.bore": 40, "wheel.key": "keyway"}),
    ("wheel.hub_diameter", {"wheel.hub_diameter": 41, "wheel.bore": 40}),
    ("wheel.hub_diameter", {"wheel.hub_diameter": 0.05}),
    ("wheel.hub_length", {"wheel.hub_length": 3, "wheel.set_screw": 5}),
    ("wheel.set_screw", {"wheel.bore": 10, "wheel.set_screw": 9}),
]
PLANE = {"worm.form": "plane"}
WORM = {"kind": "worm", "module": 2}
STEEP = WORM | {"worm.form": "ZI", "worm.starts": 6, "worm.diameter": 20}
REFUSED += [
    ("worm.length", {"worm.length": 10}),
    ("worm.length", {"worm.length": 300}),
    ("worm.root_fillet", {"worm.root_fillet": 1.2}),
    ("worm.root_fillet", {"worm.root_fillet": 0.001}),
    ("worm.key", {"worm.key": "hex"}),
    ("worm.plane_angle", {"worm.plane_angle": 8}),
    ("worm.plane_angle", PLANE | {"worm.plane_angle": 3}),
    ("worm.plane_angle", PLANE | {"worm.plane_angle": 30}),
    ("worm.base_diameter", PLANE | {"worm.base_diameter": 170}),
    ("worm.wrap_angle", PLANE | {"worm.starts": 4, "worm.wrap_angle": 45, "worm.addendum": 2.6}),
    ("center_distance", WORM | {"worm.diameter": 20, "wheel.teeth": 40, "center_distance": 56}),
    ("worm.length", WORM | {"worm.length": 5}),
    ("worm.tool_diameter", WORM | {"worm.tool_diameter": 100}),
    ("worm.tool_diameter", WORM | {"worm.form": "ZK", "worm.tool_diameter": 5}),
    ("pressure_angle", STEEP | {"pressure_angle": 14.5}),
    ("worm.dedendum", STEEP | {"pressure_angle": 20, "worm.dedendum": 2.4}),
    ("backlash", WORM | {"backlash": 2}),
    ("backlash", WORM | {"backlash": 2, "worm.bought": True}),
]


@pytest.mark.parametrize(("key", "keys"), REFUSED, ids=[key for key, _ in REFUSED])
def test_a_refusal_names_its_key_and_a_value_that_works(key, keys):
    with pytest.raises(geomgen.SpecError) as refused:
        geomgen.load({"kind": "globoid"}, keys)
    assert refused.value.key == key
    cured = {name: value for name, value in keys.items() if name != key}
    if refused.value.fix != f"leave {key} out":
        cured[key] = json.loads(re.match(rf"use {key} = (\S+)", refused.value.fix)[1])
    assert geomgen.load({"kind": "globoid"}, cured).parts == ["worm", "wheel", "hob"]


@pytest.mark.parametrize("form", ["straight", "plane", "ZA", "ZN", "ZI", "ZK"])
def test_the_shortest_spec_is_accepted_over_the_whole_range(form):
    kind = "worm" if form.startswith("Z") else "globoid"
    for distance, starts, teeth in itertools.product((15, 500), (1, 3, 8), (20, 120)):
        keys = {"center_distance": distance, "worm.starts": starts, "wheel.teeth": teeth}
        if form == "plane" and teeth < 5 * starts:
            continue
        design = geomgen.load({"kind": kind, "worm": {"form": form}}, keys)._design
        assert form != "straight" or warnings_of(design) == [], keys


def test_the_filled_spec_of_a_random_pair_gives_the_same_pair():
    made = 0
    for seed in range(24):
        try:
            first = geomgen.load(random_globoid(Random(seed)))
        except geomgen.SpecError as error:
            assert error.cure, seed
            continue
        second = geomgen.load(first.spec.model_dump(exclude_none=True))
        assert second.spec == first.spec and second._design.rim == first._design.rim, seed
        made += 1
    assert made >= 21


def test_a_fit_too_coarse_for_small_teeth_is_made_finer_and_not_refused():
    pair = geomgen.load({"kind": "globoid", "module": 0.3}, {"output.fit_tolerance": 0.01})
    assert pair.spec.output.fit_tolerance <= 0.003
    assert all(pair.mesh(part).volume > 0 for part in pair.parts)

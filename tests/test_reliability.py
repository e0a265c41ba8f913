"""A slice of the random sweep, and the smallest case of each fault that it has found."""

import json
from random import Random

import pytest
from random_roller_screws import random_roller_screw
from reliability import Outcome, random_spec, try_design

from geomgen.building.solids import Solids
from geomgen.errors import SpecError
from geomgen.families.registry import make_design, read_design, warnings_of
from geomgen.report.content import to_json


@pytest.mark.parametrize("seed", [3, 5, 8, 10, 41])
def test_a_random_design_builds_and_passes_the_check(seed):
    assert try_design(random_spec(seed)) == Outcome("clean")


def test_the_filled_spec_of_a_random_design_gives_the_same_report():
    reports = 0
    for seed in range(40):
        spec = random_roller_screw(Random(seed))
        try:
            design = read_design(spec)
        except SpecError:
            assert try_design(spec).verdict == "refused"
            continue
        # Advice is tried on the spec as it was given, so a filled one may rightly get another.
        first, second = (
            (json.loads(to_json(each.report())), [getattr(c, "text", c) for c in each.cautions])
            for each in (design, make_design(design.spec))
        )
        assert first == second, seed
        reports += 1
    assert reports >= 36


UNLUCKY = {
    "a long edge strays most between few samples": (
        "roller",
        {
            "layout": "inverted",
            "thread": {"pitch": 25, "profile": "round", "backlash": 0},
            "screw": {"starts": 3, "hand": "left", "diameter": 186.6},
            "roller": {"length": 400},
        },
    ),
    "the border of two end zones has a saddle where it meets the plane": (
        "wheel",
        {
            "kind": "globoid",
            "circular_pitch": 3.926,
            "backlash": 0.025,
            "worm": {"form": "plane", "starts": 2, "diameter": 15.25}
            | {"wrap_angle": 24.6, "thickness": 0.43},
            "wheel": {"teeth": 23, "face_width": 14.8, "bore": 0},
        },
    ),
    "the last face of a very flat thread is sheared": (
        "hob",
        {
            "kind": "globoid",
            "center_distance": 241,
            "pressure_angle": 14.5,
            "ratio": "120:2",
            "worm": {"starts": 2, "lead_angle": 1.27, "wrap_angle": 42.5},
        },
    ),
    "a flank, continued past its thread, crosses a tooth at the gear's face": (
        "screw",
        {
            "layout": "inverted",
            "thread": {
                "pitch": 13,
                "points": [[-4.94, -3.25], [-3.25, 0], [-1.69, 2.86], [2.327, 2.86], [4.29, -3.25]],
            },
            "screw": {"diameter": 179.6},
            "roller": {"length": 169},
            "gear": {"teeth": 20},
            "fit": {"process": "resin"},
        },
    ),
}


@pytest.mark.parametrize("fault", UNLUCKY)
def test_an_unlucky_size(fault):
    part, tables = UNLUCKY[fault]
    design = read_design({"kind": "roller-screw", **tables})
    volume = Solids(design).solid(part).Volume()
    assert volume == pytest.approx(design.parts[part].body.volume, rel=1e-4)


def test_advice_is_worded_where_a_size_is_a_number_of_numpy():
    spec = UNLUCKY["a flank, continued past its thread, crosses a tooth at the gear's face"][1]
    keys = {"screw.hand": "left", "fit.retaining_rings": "standard"}
    warnings = warnings_of(read_design({"kind": "roller-screw", **spec}, keys))
    assert any("; use " in warning for warning in warnings)

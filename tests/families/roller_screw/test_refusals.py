"""An impossible design names its key, and the advice leads to a design."""

import pytest
from reliability import Outcome, try_design

from geomgen.errors import SpecError
from geomgen.families.registry import read_design

SCREW = {"diameter": 20}
GENERAL = {"layout": "general", "screw": SCREW, "nut": {"starts": 4}}
ONLY = {"layout": "screw-only"}


@pytest.mark.parametrize(
    ("tables", "key", "words"),
    [
        ({}, "screw.diameter", "missing"),
        ({"screw": SCREW | {"starts": 2}}, "screw.starts", "at least 3"),
        ({"screw": SCREW, "roller": {"count": 14}}, "roller.count", "collide"),
        ({"screw": SCREW, "roller": {"diameter": 7}}, "roller.diameter", "6.66667 with screw.d"),
        ({"screw": SCREW, "thread": {"backlash": 3}}, "thread.backlash", "to a point"),
        ({"screw": {"diameter": 3}, "fit": {"process": "filament"}}, "thread.backlash", "point"),
        ({"screw": SCREW, "thread": {"pitch": 30}}, "thread.pitch", "no core"),
        ({"screw": SCREW, "roller": {"length": 3}}, "roller.length", "too small"),
        ({"screw": SCREW | {"bore": 19}}, "screw.bore", "too large"),
        ({"screw": SCREW | {"length": 9000}}, "screw.length", "2500 pitches"),
        ({"screw": SCREW, "nut": {"outer_diameter": 30}}, "nut.outer_diameter", "wall"),
        ({"screw": SCREW, "nut": {"bolt_count": 4}}, "nut.bolt_count", "no flange"),
        ({"screw": SCREW, "gear": {"backlash": 2}}, "gear.backlash", "no gear teeth"),
        ({"screw": {"diameter": 5, "end": "keyway"}}, "screw.end", "DIN 6885"),
        ({"screw": SCREW, "output": {"mesh_tolerance": 1}}, "output.mesh_tolerance", "blur"),
        (GENERAL | {"roller": {"count": 6}}, "roller.count", "counts that fit: 1, 2, 3"),
        (GENERAL | {"roller": {"angles": [0, 60]}}, "roller.angles", "multiples of 120°"),
        (ONLY | {"screw": SCREW, "gear": {"teeth": 12}}, "gear.teeth", "no gears"),
        (ONLY | {"thread": {"designation": "G1/2"}}, "thread.designation", "not a trapezoidal"),
        (
            ONLY | {"screw": SCREW, "thread": {"points": [[0, 1], [1, 0], [1.5, 1]]}},
            "thread.points",
            "below 0",
        ),
        (
            {"layout": "nut-only", "nut": {"diameter": 30}, "roller": {"diameter": 16}},
            "roller.diameter",
            "axis",
        ),
    ],
)
def test_a_refusal(tables, key, words):
    spec = {"kind": "roller-screw", **tables}
    with pytest.raises(SpecError, match=words) as refusal:
        read_design(spec)
    assert refusal.value.key == key
    assert try_design(spec) == Outcome("refused", str(refusal.value))

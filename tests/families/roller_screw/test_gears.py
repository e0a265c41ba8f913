"""Timing gears: their outlines roll through each other with the asked play."""

import math

import numpy as np
import pytest
from manifold3d import CrossSection
from rolling import roller_screw


def geared(layout, diameter, starts, pitch, teeth):
    gear = {"backlash": 0.04} | ({"teeth": teeth} if teeth else {})
    screw = {"diameter": diameter, "starts": starts}
    return roller_screw(layout, screw=screw, thread={"pitch": pitch}, gear=gear)


CASES = [
    ("standard", 36, 6, 6, 9),
    ("standard", 19.5, 5, 2, None),
    ("standard", 12, 3, 2, None),
    ("standard", 60, 8, 1, 24),
    ("inverted", 18, 3, 2, None),
    ("inverted", 12, 1, 3, 12),
]


@pytest.mark.parametrize("case", CASES)
def test_teeth_roll_free_and_bite_after_a_nudge(case):
    design = geared(*case)
    outlines, inside = design.outlines(), case[0] == "standard"
    name, mate = ("ring_gear", "nut") if inside else ("screw", "screw")
    pinion, wheel = (CrossSection([outlines[part]["gear"]]) for part in ("roller", name))
    if inside:
        wheel = CrossSection.circle(3 * case[1]) - wheel
    else:
        wheel = wheel.rotate(math.degrees(design.core.placement.mate_turns["screw"]))
    radius = design.members.roller.diameter / 2
    ratio = 2 * radius / design.members.mates[mate].diameter * (1 if inside else -1)

    def shared(spin, nudge):
        turn = design.report()["rollers"][0]["spin"] + spin + math.degrees(nudge / radius)
        roller = pinion.rotate(turn).translate((design.members.orbit, 0))
        return (roller ^ wheel.rotate(ratio * spin)).area()

    for spin in np.linspace(0, 360 / design.spec.gear.teeth, 7):
        for way in (1, -1):
            assert shared(spin, way * 0.017) == 0
            assert shared(spin, way * 0.03) > 0


@pytest.mark.parametrize("case", CASES)
def test_working_circles_are_the_rolling_circles_and_nothing_is_undercut(case):
    report = geared(*case).report()
    gear = report["gear"]
    for name in ("roller", "nut" if case[0] == "standard" else "screw"):
        diameter = report["geometry"][name]["pitch_diameter"]
        assert gear["module"] * gear[name]["teeth"] == pytest.approx(diameter)
    fewest = 2 * (1 - gear["profile_shift"]) / math.sin(math.radians(gear["pressure_angle"])) ** 2
    assert gear["roller"]["teeth"] >= fewest and gear["contact_ratio"] > 1

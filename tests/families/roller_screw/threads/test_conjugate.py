"""Conjugate profiles against a reference table, and against simulated machining."""

import math

import numpy as np
import pytest
from rolling import roller_screw, threaded

from geomgen.geometry.transforms import apply

PITCH, LEAN = 10, math.tan(math.radians(15))


def conjugate(mate, diameter, roller_diameter, roller_starts):
    return roller_screw(
        f"{mate}-only",
        thread={"pitch": PITCH, "profile": "trapezoidal", "backlash": 0},
        roller={"diameter": roller_diameter, **threaded(roller_starts)},
        **{mate: {"diameter": diameter, "starts": 1}},
    )


@pytest.mark.parametrize(
    ("diameter", "starts", "thicknesses"),
    [
        (20, 1, (4.5173, 3.6037, 2.8990)),
        (20, 0, (5.6821, 4.8467, 4.0065)),
        (20, -1, (5.4878, 4.8336, 4.1209)),
        (40, -1, (5.7985, 5.0000, 4.1908)),
    ],
)
def test_the_table_for_tr45x10(diameter, starts, thicknesses):
    roller = conjugate("screw", 40, diameter, starts).threads["roller"]
    radii = diameter / 2 + np.array([-1.5, 0, 1.5])
    assert roller.thickness(radii) == pytest.approx(thicknesses, abs=1e-3)


def machined(outward, diameter, roller_diameter, roller_starts, radius):
    """What a rolling, advancing tool leaves of one line of the roller, parallel to its axis.

    It uses no symmetry: at each step the line is taken into the tool's frame and cut there.
    """
    orbit = (diameter + outward * roller_diameter) / 2
    spin = np.radians(np.arange(-120, 120, 0.002))
    turn = -outward * spin * roller_diameter / diameter
    travel = PITCH * (1 + outward * roller_starts * diameter / roller_diameter)
    seen = (orbit - outward * radius * np.exp(1j * spin)) * np.exp(-1j * turn)
    height = outward * (np.abs(seen) - diameter / 2)
    cutting = height <= PITCH / 4
    # The tool's groove that holds the line's middle when it faces the tool.
    middle = (travel * turn + PITCH * np.unwrap(np.angle(seen))) / math.tau
    half = PITCH / 4 + height * LEAN
    return (middle + half)[cutting].min() - (middle - half)[cutting].max()


@pytest.mark.parametrize("starts", [1, 0, -1])
@pytest.mark.parametrize(("mate", "outward", "diameter"), [("screw", 1, 40), ("nut", -1, 80)])
def test_simulated_machining_leaves_the_same_profile(mate, outward, diameter, starts):
    design = conjugate(mate, diameter, 20, starts)
    pair, roller = design.pairs[mate], design.threads["roller"]
    cut = [machined(outward, diameter, 20, starts, radius) for radius in pair.roller_radius]
    assert np.ptp(pair.roller_radius) > 0.4 * PITCH
    assert roller.thickness(pair.roller_radius) == pytest.approx(cut, abs=3e-3)
    assert pair.on_edge.any(), "the stretch that the tool's tip edge cuts is compared too"


def test_the_same_hand_is_thinner_on_a_screw_and_thicker_in_a_nut():
    def thickness(mate, diameter, starts):
        return conjugate(mate, diameter, 20, starts).threads["roller"].thickness(10.0)

    assert thickness("screw", 40, 1) < thickness("screw", 40, -1)
    assert thickness("nut", 80, 1) > thickness("nut", 80, -1)


@pytest.mark.parametrize("roller_starts", [1, 0, -1])
@pytest.mark.parametrize("profile", ["conjugate", "arc"])
def test_the_contact_line_lies_on_both_parts(profile, roller_starts):
    design = roller_screw(
        "general",
        thread={"pitch": 2, "backlash": 0},
        screw={"diameter": 20, **threaded(-2)},
        roller={"diameter": 9, "profile": profile, **threaded(roller_starts)},
        nut={"starts": 1},
    )
    pose = design.pose(0.37)

    def past_flank(instance, points, side):
        thread = design.threads[design.instances[instance]]
        x, y, z = apply(np.linalg.inv(pose[instance]), points).T
        flank = thread.flank_points(side, np.hypot(x, y), np.arctan2(y, x))
        return np.abs((z - flank[:, 2] + 1) % 2 - 1).max()

    for mate, lines in design.contact_lines(0.37).items():
        assert len(lines) == 3
        for number, line in enumerate(lines, 1):
            assert past_flank(mate, line, 1) < 1e-9
            assert past_flank(f"roller_{number}", line, -1) < 1e-3

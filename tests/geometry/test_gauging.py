"""Wires and pins against the handbook formulas."""

import math

import pytest
from scipy.optimize import brentq

from geomgen.geometry.gauging import ball_in_thread, gear_gauge, pin_in_gear, thread_gauge
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.involute import involute, tooth_flank
from geomgen.geometry.profiles import Flank, Segment


def straight(pitch, starts, radius, degrees, depth, internal=False):
    run = depth * math.tan(math.radians(degrees)) * (-1 if internal else 1)
    line = Segment.line((radius - depth, pitch / 4 + run), (radius + depth, pitch / 4 - run))
    flank = Flank((line,))
    return Thread(pitch, starts, radius, flank, flank, internal)


@pytest.mark.parametrize("internal", [False, True])
def test_rings_follow_the_three_wire_formula(internal):
    gauge = ball_in_thread(straight(2, 0, 10, 30, 0.6, internal), 1.2)
    beyond = 3 * 1.2 - math.sqrt(3) / 2 * 2
    assert gauge.measure == pytest.approx(20 - beyond if internal else 20 + beyond, abs=1e-6)


def test_a_steep_lead_lifts_the_wires():
    """A ZA worm of module 4 with four starts; without the lead it would be 50.2035."""
    thread = straight(4 * math.pi, 4, 20, 20, 4.5)
    assert ball_in_thread(thread, 7).measure == pytest.approx(51.4056, abs=1e-4)


def test_no_wire_rests_in_a_square_thread_or_on_the_tips():
    assert thread_gauge(straight(2, 1, 10, 0, 0.5)) is None
    assert ball_in_thread(straight(2, 1, 10, 30, 0.6), 2.5) is None
    assert ball_in_thread(straight(2, 1, 10, 30, 0.6), 0.4) is None


@pytest.mark.parametrize(("teeth", "way"), [(20, 1), (21, 1), (60, -1), (61, -1)])
def test_pins_follow_the_involute_formula(teeth, way):
    alpha, radius, thickness = math.radians(20), teeth / 2, 1.5
    tip, root = radius + 0.8 * way, radius - 1.2 * way
    flank = tooth_flank(radius, alpha, thickness, sorted((tip, root)), internal=way < 0)
    gauge, base = gear_gauge(flank, teeth, tip, root, radius), radius * math.cos(alpha)
    wanted = way * (thickness / teeth + gauge.diameter / (2 * base) - math.pi / teeth)
    angle = brentq(lambda each: involute(each) - involute(alpha) - wanted, 0, 1.5)
    across = 2 * base / math.cos(angle) * (math.cos(math.pi / 2 / teeth) if teeth % 2 else 1)
    assert gauge.measure == pytest.approx(across + way * gauge.diameter, abs=2e-5)
    assert way * (gauge.radius - tip) + gauge.diameter / 2 > 0
    assert pin_in_gear(flank, teeth, tip, root, 5.0) is None

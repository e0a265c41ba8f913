"""Each method against published examples and reference values."""

import math

import pytest

from geomgen.families.worm.rating import agma
from geomgen.families.worm.rating.bending import bending_torque
from geomgen.families.worm.rating.friction import efficiencies, locking_friction, oiled_friction
from geomgen.families.worm.rating.gearing import Gearing
from geomgen.families.worm.rating.jgma import durable_torque


def gearing(diameter, wheel, starts, teeth, width, angle=20, axial=False):
    module, angle = wheel / teeth, math.radians(angle)
    if axial:
        angle = math.atan(math.tan(angle) * math.cos(math.atan(starts * module / diameter)))
    distance, tip = (diameter + wheel) / 2, diameter + 2 * module
    return Gearing(distance, starts, teeth, module, diameter, tip, angle, width)


EVERYDAY = gearing(22.4, 80, 1, 40, 14, axial=True)
GLOBOID = gearing(38.255, 161.745, 1, 40, 29.7, axial=True)._replace(tip_diameter=43.94)


def test_friction_and_efficiency_of_the_everyday_pair():
    friction = oiled_friction(EVERYDAY.sliding_speed(1500))
    assert friction == pytest.approx(0.03428, abs=5e-6)
    assert efficiencies(EVERYDAY, friction) == pytest.approx((0.7077, 0.5896), abs=5e-5)
    assert locking_friction(EVERYDAY) == pytest.approx(0.0839, abs=5e-5)


def test_friction_falls_with_speed_and_its_pieces_meet():
    slow, fast = (oiled_friction(feet / 196.85) for feet in (9.999, 10.001))
    assert slow == pytest.approx(fast, rel=0.025)
    assert 0.15 > oiled_friction(0.001) > slow > oiled_friction(1) > oiled_friction(30) > 0.012


@pytest.mark.parametrize(
    ("inches", "counts", "angle", "speed", "casting", "efficiency", "pounds"),
    [
        ((3, 6, 2), (1, 24), 14.5, 1800, "chilled", 0.8183, 1456.5),
        ((2.5, 10.504, 1.5), (4, 44), 20, 1720, "sand", 0.9422, 1237.2),
    ],
)
def test_shigleys_examples_15_3_and_15_4(inches, counts, angle, speed, casting, efficiency, pounds):
    diameter, wheel, width = (25.4 * each for each in inches)
    pair = gearing(diameter, wheel, *counts, width, angle)
    force = agma.cylindrical_torque(pair, speed, casting).torque * 2000 / wheel
    assert force / 4.448222 == pytest.approx(pounds, abs=0.1)
    friction = oiled_friction(pair.sliding_speed(speed))
    assert efficiencies(pair, friction)[0] == pytest.approx(efficiency, abs=5e-5)


def test_the_everyday_pair_by_each_method():
    assert agma.cylindrical_torque(EVERYDAY, 1500).torque == pytest.approx(72.31, abs=0.005)
    assert durable_torque(EVERYDAY, 1500).torque == pytest.approx(25.78, abs=0.005)
    assert bending_torque(EVERYDAY, 30).torque == pytest.approx(2.628, abs=0.001)
    assert durable_torque(gearing(12, 32, 1, 40, 8), 600).torque == pytest.approx(3.956, abs=5e-4)


def test_the_reference_globoid():
    factors = agma.globoid_factors(GLOBOID, 1750)
    assert factors == pytest.approx((0.603, 0.840, 0.749, 0.305), abs=5e-4)
    assert 0.746 * 1750 / 40 * math.prod(factors) == pytest.approx(3.778, abs=0.001)
    assert agma.globoid_torque(GLOBOID, 1750).torque == pytest.approx(658, abs=0.5)


@pytest.mark.parametrize("distance", [76, 102, 152, 305])
def test_the_pieces_of_the_globoids_fits_meet(distance):
    below, above = (
        agma.globoid_factors(GLOBOID._replace(center_distance=distance + step), 1750)
        for step in (0, 1e-6)
    )
    assert below == pytest.approx(above, rel=0.05)


@pytest.mark.parametrize("ratio", [20, 76])
def test_the_pieces_of_the_ratio_factor_meet(ratio):
    below, above = (
        agma.cylindrical_torque(EVERYDAY._replace(teeth=ratio + step), 1500).torque
        for step in (0, 1e-6)
    )
    assert below == pytest.approx(above, rel=0.01)


@pytest.mark.parametrize("feet", [700, 3000])
def test_the_pieces_of_the_speed_factor_meet(feet):
    pair = gearing(100, 400, 1, 40, 60)
    speed = feet / 196.85 / pair.sliding_speed(1)
    below, above = (agma.cylindrical_torque(pair, speed * part).torque for part in (0.9999, 1.0001))
    assert below == pytest.approx(above, rel=0.04)


@pytest.mark.parametrize(
    ("rated", "words"),
    [
        (agma.cylindrical_torque(EVERYDAY._replace(starts=16), 1500), "ratios"),
        (agma.cylindrical_torque(EVERYDAY._replace(teeth=180), 1500), "ratios"),
        (agma.cylindrical_torque(EVERYDAY, 5000), "worm speeds"),
        (agma.globoid_torque(GLOBOID._replace(center_distance=40), 1750), "50 to 1000 mm"),
        (agma.globoid_torque(GLOBOID._replace(face_width=5), 1750), "face widths"),
        (agma.globoid_torque(GLOBOID, 100), "above 100 rpm"),
        (durable_torque(EVERYDAY, 200), "0.3 to 3 m/s"),
        (durable_torque(EVERYDAY, 3000), "0.3 to 3 m/s"),
        (bending_torque(gearing(22.4, 80, 1, 40, 14, 10), 30), "pressure angles"),
    ],
)
def test_outside_its_range_a_method_gives_a_reason_and_no_number(rated, words):
    assert rated.torque is None and words in rated.why_not

"""AGMA's ratings of a bronze wheel on a hard steel worm, at a service factor of 1.

The standards were not seen: the formulas are second-hand, and those of AGMA 6135 are short fits to
two public programs. They work in inches, pounds and feet a minute.
"""

import math

from geomgen.families.worm.rating.friction import FEET_PER_MINUTE, efficiencies, oiled_friction
from geomgen.families.worm.rating.gearing import Gearing, Rated, out_of_range
from geomgen.families.worm.rating.spec import Casting

INCH, POUND = 25.4, 4.4482216152605
SLOWEST_GLOBOID = 100
"""Turns a minute; the rating holds above it."""

_CASTINGS: dict[Casting, tuple[float, float]] = {
    "sand": (1190, 477),
    "chilled": (1412, 456),
    "centrifugal": (1251, 180),
}


def cylindrical_torque(gearing: Gearing, speed: float, casting: Casting = "sand") -> Rated:
    """AGMA 6034."""
    ratio, sliding = gearing.ratio, gearing.sliding_speed(speed)
    wheel, distance = gearing.wheel_diameter / INCH, gearing.center_distance / INCH
    if outside := out_of_range(
        ("ratios", ratio, 3, 100, ""),
        ("worm speeds", speed, 0, 3600, " rpm"),
        ("sliding speeds", sliding, 0, 30, " m/s"),
        ("wheels", gearing.wheel_diameter, 0, 2500, " mm"),
    ):
        return outside
    base, slope = _CASTINGS[casting]
    material = min(base - slope * math.log10(wheel), 1000)
    if distance <= 3:
        material = 720 + 10.37 * distance**3
    factors = material * _ratio_factor(ratio) * _speed_factor(FEET_PER_MINUTE * sliding)
    force = factors * wheel**0.8 * gearing.carrying_width / INCH * POUND
    return Rated(force * gearing.wheel_diameter / 2000)


def _ratio_factor(ratio: float) -> float:
    if ratio <= 20:
        return 0.02 * math.sqrt(40 * ratio - ratio**2 - 76) + 0.46
    if ratio <= 76:
        return 0.0107 * math.sqrt(56 * ratio - ratio**2 + 5145)
    return 1.1483 - 0.00658 * ratio


def _speed_factor(feet: float) -> float:
    if feet <= 700:
        return 0.659 * math.exp(-0.0011 * feet)
    return 13.31 * feet**-0.571 if feet <= 3000 else 65.52 * feet**-0.774


def globoid_torque(gearing: Gearing, speed: float, least_friction: float = 0.0) -> Rated:
    """AGMA 6135. It limits the input's power, so more friction than an oiled pair's lowers it."""
    sliding = gearing.sliding_speed(speed)
    if outside := out_of_range(
        ("centre distances", gearing.center_distance, 50, 1000, " mm"),
        ("ratios", gearing.ratio, 3, 100, ""),
        ("sliding speeds", sliding, 0, 30, " m/s"),
        # The method has no face width in it, and takes about 0.3 of the centre distance.
        ("face widths", gearing.face_width, gearing.center_distance / 8, math.inf, " mm"),
    ):
        return outside
    if speed <= SLOWEST_GLOBOID:
        return Rated(None, f"it holds for worm speeds above {SLOWEST_GLOBOID} rpm, not {speed:.4g}")
    efficiency = efficiencies(gearing, max(oiled_friction(sliding), least_friction))[0]
    return Rated(9549 * 0.746 * math.prod(globoid_factors(gearing, speed)) * efficiency)


def globoid_factors(gearing: Gearing, speed: float) -> tuple[float, float, float, float]:
    """For pressure, materials, ratio and speed; their product is horsepower for a wheel's rpm."""
    distance = gearing.center_distance
    inches = distance / INCH
    pressure = 0.0130 * inches**2.71
    if 76 < distance <= 152:
        pressure = 1.715 - 111.2 / distance if distance <= 102 else 0.02053 * distance - 1.463
    scale, power = (0.4546, 0.448) if distance <= 152 else (0.605, 0.291)
    if distance > 305:
        scale, power = 1.004, 0.105
    at_tip = gearing.sliding_speed(speed) * gearing.tip_diameter / gearing.diameter
    return (
        pressure,
        scale * inches**power,
        0.753 / (1 + 8.7 / gearing.ratio**2),
        0.75 / (1 + 0.42 * at_tip**0.89),
    )

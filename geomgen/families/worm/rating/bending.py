"""A cautious rule for plastic wheels, not tested on parts: one tooth takes the load, by Lewis."""

import math

from geomgen.families.worm.rating.gearing import Gearing, Rated

USUAL_LAYER_STRENGTH = 30.0
"""MPa across the layers of a print, where it is not known."""
ALLOWED_PART = 0.2
"""Of the strength."""
FASTEST_SLIDING = 0.5
"""Metres a second; above it heat and wear decide, which the rule ignores."""

_FORM_FACTORS = {25.0: 0.150, 20.0: 0.125, 14.5: 0.100}
"""By the normal pressure angle, which may be a degree less."""
_THINNEST_FULL_TOOTH = 0.45


def bending_torque(gearing: Gearing, strength: float, tooth_share: float = 0.5) -> Rated:
    """`tooth_share` is the part of the circular pitch that the wheel's tooth takes."""
    angle = math.degrees(gearing.normal_pressure_angle)
    form = next((factor for least, factor in _FORM_FACTORS.items() if angle >= least - 1), None)
    if form is None:
        return Rated(None, f"it holds for normal pressure angles from 13.5°, not {angle:.3g}°")
    form *= min(tooth_share / _THINNEST_FULL_TOOTH, 1) ** 2
    pitch = math.pi * gearing.module * math.cos(gearing.lead_angle)
    force = ALLOWED_PART * strength * form * pitch * gearing.carrying_width
    return Rated(force * gearing.wheel_diameter / 2000)

"""The backlash of a wheel that an oversize hob has crowned."""

from dataclasses import replace

from geomgen.families.worm.contact import gap_pattern
from geomgen.families.worm.kinds.cylindrical import CylindricalProportions
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.spec import MountingError
from geomgen.families.worm.wheel.cutting import HARMLESS_LACK
from geomgen.families.worm.wheel.rim import Rim, shape_rim

HARMLESS_SHARE = 0.15
"""Of the backlash."""


def keeping_backlash(size: Proportions, rim: Rim) -> tuple[Proportions, Rim]:
    """The hob is first sized for a usual rim. Further out, a steep one leaves the teeth thicker
    still, so the play is measured on this rim, and what it lacks is cut as well."""
    if not (isinstance(size, CylindricalProportions) and size.oversize):
        return size, rim
    upper, lower = (
        gap_pattern(size.worm, rim, size.pitch_radius, side, MountingError()).approach
        for side in (1, -1)
    )
    lack = size.backlash - float((upper + lower).min())
    if lack <= max(HARMLESS_SHARE * size.backlash, 3 * HARMLESS_LACK * size.module):
        return size, rim
    size = replace(size, hob_allowance=lack)
    return size, shape_rim(size, rim.face_width, rim.outer_diameter)

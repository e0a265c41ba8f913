"""The envelope that belongs to each kind of hob."""

import math
from dataclasses import replace

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.forms.plane import PlaneThread
from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.wheel.envelopes.cylindrical import CylindricalEnvelope
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.families.worm.wheel.envelopes.plane import PlaneEnvelope
from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope

HARMLESS_LACK = 1e-3
"""Modules that an oversize hob may leave on a flank: a thirtieth of the least usual backlash."""
LONGEST_HOB = 0.8
"""Half a globoid hob's length, over the radius of the wheel's root."""


def envelope_of(hob: WormThread, center_distance: float, clearance: float) -> Envelope:
    if isinstance(hob, CylindricalThread):
        return CylindricalEnvelope(hob, center_distance, clearance)
    if isinstance(hob, StraightThread):
        return StraightEnvelope(hob, center_distance, clearance)
    if isinstance(hob, PlaneThread):
        return PlaneEnvelope(hob, center_distance, clearance)
    raise TypeError(f"no envelope is known for a {type(hob).__name__}")


def oversize_hob(hob: CylindricalThread, factor: float, clearance: float) -> CylindricalThread:
    """A hob of this times the pitch diameter, for the wheel that `hob` would cut exactly.

    On a steep thread its profile differs enough to leave the teeth too thick in places. It is then
    made thicker by as much, so that the pair keeps its backlash.
    """
    larger = hob.oversized(factor)
    if larger is hob:
        return hob
    exact, crowned = (
        CylindricalEnvelope(each, hob.center_distance, clearance) for each in (hob, larger)
    )
    points = exact.working_points()
    lack = (exact.flank(*points) - crowned.flank(*points)).max(initial=0.0) * hob.rolling_radius
    more = 2 * max(lack / hob.module - HARMLESS_LACK, 0.0) / math.pi
    return replace(larger, thickness=larger.thickness + more)


def ends_cut(hob: GloboidThread) -> bool:
    """Whether a globoid hob is short enough for its ends not to undercut the wheel's teeth."""
    if hob.half_length > LONGEST_HOB * hob.tip:
        return False
    if not isinstance(hob, StraightThread):
        return True
    # The end, and no place before it, must cut deepest on the side without an envelope.
    envelope = StraightEnvelope(hob, hob.center_distance, 0.0)
    offset = -0.5 * hob.end_radius(hob.tip)
    return bool((envelope.inside([float(envelope.root(offset)), hob.root], offset) > 0).all())

"""The former name of the straight hob's envelope."""

from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope


def Envelope(hob: StraightThread, clearance: float) -> StraightEnvelope:  # noqa: N802
    return StraightEnvelope(hob, hob.center_distance, clearance)

"""ISO metric trapezoidal threads by designation."""

import re
from typing import NamedTuple

from geomgen.spec.refusal import Refusal

_NUMBER = r"(\d{1,4}(?:\.\d{1,3})?)"
_PATTERN = re.compile(rf"tr{_NUMBER}[x×*]{_NUMBER}(?:\(?p{_NUMBER}\)?)?-?(lh|rh)?")


class Designation(NamedTuple):
    diameter: float
    """Pitch diameter."""
    pitch: float
    starts: int
    hand: str


def read_designation(text: str) -> Designation:
    """The number after the x is the lead; a multi-start thread adds its pitch, as in Tr8x8(P2)."""
    example = [("thread.designation", "Tr45x10")]
    match = _PATTERN.fullmatch("".join(text.lower().split()))
    if not match:
        cause = f"{text!r} is not a trapezoidal thread"
        raise Refusal("thread.designation", cause, example, "several starts, left: Tr8x8(P2)LH")
    major, lead = float(match[1]), float(match[2])
    pitch = float(match[3] or lead)
    starts = round(lead / pitch) if pitch >= 0.05 else 0
    if not 1 <= starts <= 24 or abs(starts * pitch - lead) > 1e-9:
        raise Refusal("thread.designation", "the lead is not 1 to 24 times the pitch", example)
    if major < 2.5 * pitch:
        cause = f"a pitch of {pitch:g} mm leaves no core in a diameter of {major:g} mm"
        several = f"Tr{major:g}x{lead:g}(P{lead / 4:g})"
        raise Refusal("thread.designation", cause, [("thread.designation", several), *example])
    return Designation(major - pitch / 2, pitch, starts, "left" if match[4] == "lh" else "right")


def crest_clearance(pitch: float) -> float:
    """The radial clearance a_c of ISO 2904; a tenth of the pitch below its range."""
    if pitch < 2:
        return pitch / 10
    return 0.25 if pitch < 6 else 0.5 if pitch < 14 else 1.0

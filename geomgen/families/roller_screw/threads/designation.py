"""Bought threads by their designation: trapezoidal, metric, Acme and unified."""

import math
import re
import unicodedata
from fractions import Fraction
from typing import Literal, NamedTuple

from geomgen.families.roller_screw.threads.standard_pitches import (
    acme_threads_per_inch,
    coarse_pitch,
    trapezoidal_pitches,
)
from geomgen.spec.refusal import Caution, Refusal

KEY = "thread.designation"
INCH = 25.4
Form = Literal["trapezoidal", "metric", "acme", "stub acme", "unified"]

_FLANK_ANGLES = {"trapezoidal": 15, "metric": 30, "unified": 30, "acme": 14.5, "stub acme": 14.5}
_TRIANGLE = math.sqrt(3) / 2
"""The height of a sharp 60° thread, in pitches."""
_NUMBER = r"(?:\d{1,4}(?:\.\d{1,5})?|\.\d{1,5})"
_HAND = re.compile(r"(?<![a-z])(?:(lh|left(?:[ -]?hand(?:ed)?)?)|rh|right(?:[ -]?hand(?:ed)?)?)\b")
_STARTS = re.compile(r"(?<![\d./])(\d{1,2})[ -]?starts?\b")
_INCH_FORM = re.compile(r"stub[ -]?acme|acme|un[cf]?\b|unef")
_INCH_CLASS = re.compile(r"(?<![\d./])[1-5][abcg]\b")
_MILLIMETRE_THREAD = re.compile(
    rf"(?P<prefix>tr|t|m)(?P<major>{_NUMBER})(?:[x-](?:ph)?(?P<lead>{_NUMBER})(?:mm)??)??"
    rf"(?:-?p(?P<pitch>{_NUMBER})|\(p?(?P<enclosed>{_NUMBER})\)|-(?P<trailing>{_NUMBER})p)?"
    r"(?:-(?:\d[cefgh]/?){1,4})?"
)
_INCH_THREAD = re.compile(
    rf"(?:(?:(?P<whole>\d)[ -])?(?P<fraction>\d{{1,2}}/[1-9]\d?)|(?P<decimal>{_NUMBER}))"
    rf" ?(?:\"|''|′′|”|in|inch)?(?:(?: ?[x-] ?| )(?:(?P<count>{_NUMBER})(?: ?tpi)?"
    rf"|(?P<pitch>{_NUMBER})p(?:-(?P<lead>{_NUMBER})l)?))?"
)


class Designation(NamedTuple):
    form: Form
    major_diameter: float
    pitch: float
    starts: int
    hand: str
    doubt: Caution | None = None
    """Where the text can be read in more than one way."""

    @property
    def flank_angle(self) -> float:
        return float(_FLANK_ANGLES[self.form])

    @property
    def diameter(self) -> float:
        """The pitch diameter."""
        return round(self.major_diameter - 2 * self.heights(internal=False)[0], 9)

    def heights(self, internal: bool) -> tuple[float, float]:
        """The addendum and the dedendum of the basic screw or nut, with its root's clearance."""
        pitch = self.pitch
        if self.form == "trapezoidal":
            return pitch / 4, pitch / 4 + crest_clearance(pitch)
        if self.flank_angle == 30:
            shares = (1 / 4, 5 / 12) if internal else (3 / 8, 1 / 3)
            return shares[0] * _TRIANGLE * pitch, shares[1] * _TRIANGLE * pitch
        height = pitch * (0.25 if self.form == "acme" else 0.15)
        return height, height + min(INCH * (0.01 if pitch > 2.5 else 0.005), pitch / 5)


def read_designation(text: str) -> Designation:
    """After the x stands the lead; a multi-start thread adds its pitch, as in Tr8x8(P2)."""
    typed = re.sub(r"(?<=\d)(?=[¼-¾⅛-⅞])", " ", text[:80])
    typed = " ".join(unicodedata.normalize("NFKC", typed).casefold().split())
    typed = re.sub(r"(?<=\d),(?=\d)", ".", typed).translate(str.maketrans("×*х–−⁄", "xxx--/"))
    typed = re.sub(r"(?<=\d[cefgh])(?=[lr]h)", " ", typed)
    hands, counts = _HAND.findall(typed), _STARTS.findall(typed)
    hand, starts = "left" if any(hands) else "right", int(counts[0]) if counts else None
    typed = _STARTS.sub("", _HAND.sub("", typed))
    read = _in_inches if _INCH_FORM.search(typed) else _in_millimetres
    named = read(re.sub(r"\( ?\)|,", " ", typed), starts, hand, text)
    if named.major_diameter < 2.5 * named.pitch:
        cause = (
            f"a pitch of {named.pitch:g} mm leaves no core in a diameter of "
            f"{named.major_diameter:g} mm"
        )
        size = f"{'M' if named.form == 'metric' else 'Tr'}{round(named.major_diameter)}"
        raise _refusal(cause, size)
    return named


def crest_clearance(pitch: float) -> float:
    """The radial clearance a_c of ISO 2904; a tenth of the pitch below its range."""
    if pitch < 2:
        return pitch / 10
    return 0.25 if pitch < 6 else 0.5 if pitch < 14 else 1.0


def _refusal(cause: str, *guesses: str) -> Refusal:
    note = "other forms: Tr8x8(P2)LH, M18x1, 1/2-10 ACME"
    return Refusal(KEY, cause, [(KEY, each) for each in (*guesses, "Tr45x10")], note)


def _unreadable(text: str) -> Refusal:
    cause = f"{text[:60]!r} is not a trapezoidal, metric, Acme or unified thread"
    if re.fullmatch(r"\d+x[\d.]+", text):
        return _refusal(cause, f"Tr{text}")
    return _refusal(cause, *[f"{text} ACME"] * bool(_INCH_THREAD.fullmatch(text)))


def _count_starts(lead: float, pitch: float, stated: int | None, *guesses: str) -> int:
    starts = round(lead / pitch) if pitch >= 0.05 else 0
    # Inch sizes are written to four places.
    if not 1 <= starts <= 24 or not math.isclose(starts * pitch, lead, rel_tol=1e-3):
        raise _refusal("the lead is not 1 to 24 times the pitch", *guesses)
    if stated not in (None, starts):
        raise _refusal(f"its lead and pitch make {starts} starts, not {stated}", *guesses)
    return starts


def _in_millimetres(typed: str, starts: int | None, hand: str, text: str) -> Designation:
    typed = re.sub(r" (?=\d[cefgh](?![a-z]))", "-", typed)
    match = _MILLIMETRE_THREAD.fullmatch(re.sub(r"-+", "-", typed.replace(" ", "")).strip("-"))
    if not match:
        raise _unreadable(text)
    prefix, major = match["prefix"], float(match["major"])
    lead, pitch = (
        None if number is None else float(number)
        for number in (match["lead"], match["pitch"] or match["enclosed"] or match["trailing"])
    )
    size = f"{'M' if prefix == 'm' else 'Tr'}{major:g}"
    if pitch is None and lead is not None and starts:
        pitch = lead / starts
    if pitch is None and prefix != "m":
        if starts is None:
            return _guessed(prefix, major, lead, hand, text)
        pitch = _likely_pitches(prefix, major)[0]
    if pitch is None and (pitch := coarse_pitch(major) if lead is None else lead) is None:
        raise _refusal(f"{size} has no coarse pitch", f"{size}x1.5", f"{size}x0.5")
    starts = _count_starts(pitch * (starts or 1) if lead is None else lead, pitch, starts, size)
    return Designation("metric" if prefix == "m" else "trapezoidal", major, pitch, starts, hand)


def _likely_pitches(prefix: str, major: float) -> list[float]:
    """`T` is the trade's name for the lead screws of printers, which have a pitch of 2 mm."""
    return sorted(trapezoidal_pitches(major), key=lambda pitch: prefix == "t" and pitch != 2)


def _guessed(prefix: str, major: float, lead: float | None, hand: str, text: str) -> Designation:
    """A trapezoidal thread whose pitch is not stated.

    `Tr` is read as the standard says, as one start, wherever such a thread can exist.
    """
    pitches, stated = _likely_pitches(prefix, major), lead is not None
    if lead is None:
        lead = 8.0 if (prefix, major) == ("t", 8) else pitches[0]
    dividing = [pitch for pitch in pitches if lead % pitch == 0 and 1 <= lead / pitch <= 24]
    single = lead in pitches or not dividing or (prefix == "tr" and major >= 2.5 * lead)
    pitch = float(lead if single else dividing[0])
    named = Designation("trapezoidal", major, pitch, _count_starts(lead, pitch, None), hand)
    if lead in pitches and (stated or prefix == "tr"):
        return named

    def written(pitch: float) -> str:
        return f"Tr{major:g}x{lead:g}(P{pitch:g}){'LH' * (hand == 'left')}"

    def reading(pitch: float) -> str:
        count = round(lead / pitch)
        return f"{f'{count} starts' if count > 1 else 'one start'} of pitch {pitch:g} mm"

    listed = ", ".join(f"{each:g}" for each in sorted(pitches))
    why = f"{lead:g} is no tabulated pitch of this diameter ({listed})"
    words = f'"{text}" is read as {reading(pitch)}, {written(pitch)}; '
    words += why if stated else "it names no lead"
    others = [each for each in dividing if each != pitch][:1]
    words += "".join(f", and {reading(each)} would be {written(each)}" for each in others)
    # Where one start of an odd pitch was read, the tabulated thread is the likelier one.
    meant = [*others, pitch] if pitch not in pitches else [pitch, *others]
    changes = [(KEY, written(each)) for each in meant]
    return named._replace(doubt=Caution("designation", words, changes))


def _in_inches(typed: str, starts: int | None, hand: str, text: str) -> Designation:
    word = _INCH_FORM.findall(typed)[0]
    form: Form = "acme" if word == "acme" else "stub acme" if "stub" in word else "unified"
    rest = _INCH_CLASS.sub("", _INCH_FORM.sub(" ", typed))
    match = _INCH_THREAD.fullmatch(" ".join(rest.split()).strip(" -"))
    if not match:
        raise _unreadable(text)
    inches = Fraction(match["fraction"] or match["decimal"]) + int(match["whole"] or 0)
    if match["pitch"]:
        pitch = float(match["pitch"]) * INCH
    else:
        usual = acme_threads_per_inch(inches) if form != "unified" else None
        count = float(match["count"] or usual or 0)
        if not count:
            size = match["decimal"] or match[0].split("-0")[0]
            guesses = (f"{size}-{count} {word.upper()}" for count in (10, 20))
            raise _refusal("it gives no threads per inch", *guesses)
        pitch = INCH / count
    if inches > 5 and form == "unified":
        raise _refusal("numbered sizes are given by their diameter in inches", "0.19-24 UNC")
    lead = float(match["lead"]) * INCH if match["lead"] else pitch * (starts or 1)
    starts = _count_starts(lead, pitch, starts)
    return Designation(form, round(float(inches) * INCH, 9), round(pitch, 12), starts, hand)

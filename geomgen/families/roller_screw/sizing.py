"""From force, lead, stroke and life to the smallest roller screws that hold."""

import math
import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple, cast

from geomgen.errors import SpecError
from geomgen.families.roller_screw.cage import MOST_ROLLER_PITCHES
from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.layouts import design_roller_screw
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.rating.duty import mean_speed, steps_of
from geomgen.families.roller_screw.rating.limits import margins
from geomgen.families.roller_screw.rating.preferred import DIAMETERS, PITCHES
from geomgen.families.roller_screw.rating.report import analyse
from geomgen.families.roller_screw.rating.spec import MILLION_TURNS, spell_millions
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.warnings import find_warnings
from geomgen.model.sizing import Candidate
from geomgen.spec.reading import Overrides, changed, read_spec
from geomgen.spec.rounding import rounded, tidy
from geomgen.spec.units import MILLIMETRES, Unit, parse_number

STARTS = {"standard": (3, 4, 5, 6, 8), "inverted": (2, 3, 4, 5, 6)}
LENGTHS = (0.8, 1.0, 1.25, 1.5, 1.75, 2.0, 2.5, 3.0)
"""Of a roller, in screw diameters; more adds little, as the far threads carry next to nothing."""

_COARSEST = 0.5
"""The largest pitch, in roller diameters, that the Rollvis RV tables have."""
_HOURS = Unit("h", {"h hour hours": "1"})
_STROKES = Unit("strokes", {"stroke strokes": "1", "cycle cycles": "2"})
_KILOMETRES = Unit("km", {"km": "1", "m": "0.001"})
_MULTIPLE = re.compile(
    r"(?P<number>[\d.e+]+)\s*(?P<word>million|thousand|k\b)s?\s*(?P<unit>.*)", re.IGNORECASE
)
"""As in "2M cycles" or "500k strokes"."""
_GROWTH = {"life": 15.0, "speed": 1.5}
"""No margin grows faster than this power of the diameter; 5 for those not listed."""
_LIMITS = {
    "static": ("the static rating", "force", 1.0),
    "permissible": ("the permissible load", "force", 1.0),
    "buckling": ("buckling", "force", 1.0),
    "yield": ("the core's strength", "force", 1.0),
    "life": ("life", "force", 1 / 3),
    "speed": ("the critical speed", "speed", 1.0),
}
"""What each margin is called, and the input that cures it, by this power of the margin."""


def size(
    force: float | str,
    lead: float | str,
    stroke: float | str,
    life: float | str,
    *,
    speed: float | str | None = None,
    overrides: Overrides | None = None,
    safety: float = 2.0,
    count: int = 3,
) -> list[Candidate]:
    """Up to `count` designs, preferred pitches first, then by the volume of the nut's outline."""
    lead, stroke = _length("lead", lead), _length("stroke", stroke)
    tables = {"kind": "roller-screw", "load": {"speed": speed}}
    base = read_spec({"roller-screw": RollerScrewSpec}, tables, overrides)
    base = changed(base, {"load.force": force})
    if base.layout not in STARTS:
        cause = f"the {base.layout} layout cannot be sized for a lead"
        raise SpecError("layout", cause, "use standard or inverted, or try `geomgen sweep`")
    turns = _million_turns(life, lead, stroke, mean_speed(steps_of(base.load)))
    base = changed(base, {"load.life": turns})

    for strict in (True, False):
        search = _Search(base, lead, stroke, safety, strict)
        found: list[Candidate] = []
        for _, tier in groupby(sorted(search.starts(), key=search.oddness), search.oddness):
            if len(found) < count:
                held = [each for starts in tier for each in search.smallest(starts, count)]
                found += sorted(held, key=_volume)
        if found:
            return found[:count]
        if not search.passed_over:
            break
    raise search.failure()


def _volume(candidate: Candidate) -> float:
    return (candidate.nut_diameter or 0) ** 2 * (candidate.nut_length or 0)


def _length(key: str, value: float | str) -> float:
    number = parse_number(value, MILLIMETRES) if isinstance(value, str) else value
    if number is None or not 0.01 <= number <= 10_000:
        fix = "give millimetres from 0.01 to 10000, such as 5"
        raise SpecError(key, f"{str(value)[:60]!r} is not a usable length", fix)
    return float(number)


def _million_turns(life: float | str, lead: float, stroke: float, speed: float | None) -> float:
    text, times = spell_millions(str(life)), 1.0
    if counted := _MULTIPLE.fullmatch(text):
        text = f"{counted['number']} {counted['unit'] or 'turns'}"
        times = 1e6 if counted["word"].casefold() == "million" else 1e3
    scales = {MILLION_TURNS: 1.0, _KILOMETRES: 1 / lead, _STROKES: stroke / lead / 1e6}
    for unit, scale in (scales | {_HOURS: (speed or 0) * 60 / 1e6}).items():
        number = parse_number(text, unit)
        if number is None:
            continue
        if scale == 0:
            raise SpecError("life", "hours need a speed", "add one, such as --speed 1000")
        number *= times
        if 1e-9 <= number * scale < 1e5:
            return float(f"{number * scale:.6g}")
        break  # a bare number must not be tried in the next unit
    fix = 'give millions of turns below 100000, or "500 km", "1e6 cycles" or "20000 h"'
    raise SpecError("life", f"{str(life)[:60]!r} is not a usable life", fix)


class _Trial(NamedTuple):
    spec: RollerScrewSpec
    design: RollerScrew
    margins: dict[str, float]
    """Each safety factor over the one that is needed."""


class _Search:
    """When `strict`, it passes over designs that are hard to make."""

    def __init__(
        self, base: RollerScrewSpec, lead: float, stroke: float, safety: float, strict: bool
    ) -> None:
        self.strict, self.passed_over = strict, False
        self.base, self.lead, self.stroke, self.safety = base, lead, stroke, safety
        self.refusals: list[SpecError] = []
        self.nearest: tuple[float, str, float] | None = None
        """Of the best design that fails: the part of the load that it bears, its limit and size."""
        self.trial = cache(self._trial)

    def starts(self) -> tuple[int, ...]:
        given, pitch = self.base.screw.starts, self.base.thread.pitch
        if pitch is None:
            return (given,) if given else STARTS[self.base.layout]
        starts = given or max(round(self.lead / pitch), 1)
        if not math.isclose(starts * pitch, self.lead):
            cause = f"{starts} starts of {pitch:g} do not make a lead of {self.lead:g}"
            raise SpecError("thread.pitch", cause, f"use {self.lead / starts:g}, or leave it out")
        return (starts,)

    def oddness(self, starts: int) -> int:
        """0 for a preferred pitch, 1 for another round one, and 2 for one such as 1.667."""
        pitch = self.lead / starts
        if any(math.isclose(pitch, each) for each in PITCHES):
            return 0
        return 1 if math.isclose(pitch, round(pitch, 2)) else 2

    def smallest(self, starts: int, count: int) -> Iterator[Candidate]:
        """The first diameters that hold, each with the shortest rollers that do."""
        worthwhile = 0.0
        for diameter in (self.base.screw.diameter,) if self.base.screw.diameter else DIAMETERS:
            if diameter < worthwhile and diameter != DIAMETERS[-1]:
                continue
            lengths = self._lengths(starts, diameter)
            longest = self.trial(starts, diameter, lengths[-1])
            if longest is None:
                continue
            margin, name = min((value, key) for key, value in longest.margins.items())
            # Shorter rollers carry less, but they shorten the screw.
            hopeful = margin >= (0.5 if name in ("buckling", "speed") else 1)
            trials = (self.trial(starts, diameter, length) for length in lengths if hopeful)
            holding = (each for each in trials if each and min(each.margins.values()) >= 1)
            if shortest := next(holding, None):
                yield _candidate(shortest)
                count -= 1
                if count <= 0:
                    return
            else:
                worst = min((v ** _LIMITS[key][2], key) for key, v in longest.margins.items())
                self.nearest = max(self.nearest or (0, "", 0), (*worst, diameter))
                worthwhile = diameter * margin ** (-1 / _GROWTH.get(name, 5.0))

    def _lengths(self, starts: int, diameter: float) -> list[float]:
        if given := self.base.roller.length:
            return [given]
        most = math.floor(MOST_ROLLER_PITCHES * self.lead / starts)
        return sorted({min(math.ceil(each * diameter), most) for each in LENGTHS})

    def _trial(self, starts: int, diameter: float, length: float) -> _Trial | None:
        long = "screw" if self.base.layout == "standard" else "nut"
        given = getattr(self.base, long).length
        values: dict[str, Any] = {
            "thread.pitch": rounded(self.lead / starts, 15),
            "screw.diameter": diameter,
            "screw.starts": starts,
            "roller.length": length,
            f"{long}.length": max(math.ceil(self.stroke + length - 1e-9), given or 0),
        }
        if self.base.name == self.base.kind:
            values["name"] = f"{self.base.layout}-{diameter:g}x{self.lead:g}"
        try:
            spec = changed(self.base, values)
            if spec.preload and spec.preload.method == "double-nut":
                # The second nut takes its share of the screw.
                spacing = design_roller_screw(changed(spec, {"screw.length": None})).spacing  # type: ignore[attr-defined]
                needed = math.ceil(self.stroke + length + spacing - 1e-9)
                spec = changed(spec, {"screw.length": max(needed, given or 0)})
            whole = design_roller_screw(spec)
            design = cast(RollerScrewDesign, getattr(whole, "single", whole))
        except SpecError as error:
            self.refusals.append(error)
            return None
        coarse = design.members.pitch > _COARSEST * design.members.roller.diameter
        if self.strict and (coarse or find_warnings(design)):
            self.passed_over = True
            return None
        rating = design.rating
        if rating.on_edge:
            cause = "the flanks touch on an edge, so there is no rated life"
            self.refusals.append(SpecError("roller.profile", cause, "leave it out"))
            return None
        found = margins(rating, self.safety)
        # Dented flanks have no life, however low a safety factor is asked for.
        found["static"] = min(found["static"], found["static"] * self.safety)
        if "life" not in found and rating.lower_dynamic:  # only to steer the search
            found["life"] = (rating.lower_dynamic.value / rating.force) ** 3 / (spec.load.life or 1)
        return _Trial(spec, design, found)

    def failure(self) -> SpecError:
        if self.nearest is None:
            typical = self.refusals[len(self.refusals) // 2]
            cause = (
                f"no size can be made with this lead and stroke ({typical.key}: {typical.cause})"
            )
            return SpecError("lead", cause, "try a lead of about a fiftieth of the stroke")
        part, name, diameter = self.nearest
        what, key, _ = _LIMITS[name]
        given = getattr(self.base.load, key) or mean_speed(steps_of(self.base.load)) or 0.0
        cause = f"no design holds; the nearest, of {diameter:g} mm, falls short in {what}"
        workable = tidy(0.95 * given * part, math.floor, 2)
        return SpecError(key, cause, f"try {key} {workable:.10g}, or a larger lead")


def _candidate(trial: _Trial) -> Candidate:
    design = trial.design
    nut, figures = cast(NutBody, design.nut), analyse(design)
    spec = changed(trial.spec, {"roller.count": design.roller_count})
    summary = _summary(spec, nut, figures)
    return Candidate(spec, figures, 2 * nut.outer_radius, nut.length, summary)


def _summary(spec: RollerScrewSpec, nut: NutBody, figures: dict[str, Any]) -> dict[str, str]:
    rating, life, safety = figures["rating"], figures["life"], figures["safety"]

    def rated(name: str) -> str:
        value = rating[f"usable_{name}"]
        kind = "catalogue" if value == rating[f"catalogue_{name}"] else "Hertz"
        return f"{rounded(value):,.10g} {kind}"

    return {
        "screw diameter, mm": f"{spec.screw.diameter:g}",
        "starts × pitch, mm": f"{spec.screw.starts} × {spec.thread.pitch:.4g}",
        "rollers × length, mm": f"{spec.roller.count} × {spec.roller.length:g}",
        "nut diameter × length, mm": f"{2 * nut.outer_radius:.4g} × {nut.length:.4g}",
        "static rating, N": rated("static"),
        "dynamic rating, N": rated("dynamic"),
        "life, million turns": f"{rounded(life['million_turns']):,.10g}",
        **({"life, hours": f"{rounded(life['hours']):,.10g}"} if "hours" in life else {}),
        "safety against denting": f"{rounded(safety['static']):.10g}",
        "safety against buckling": f"{rounded(safety['buckling']):.10g}",
        "safety against yield": f"{rounded(safety['yield']):.10g}",
        "efficiency": f"{figures['efficiency']['forward']:.2f}",
        "drive torque, N·m": f"{rounded(figures['load']['drive_torque']):,.10g}",
    }

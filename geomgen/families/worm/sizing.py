"""From torque, ratio and speed to the smallest worm pairs that hold, in preferred sizes."""

import math
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from typing import Any

from geomgen.errors import SpecError
from geomgen.families.worm.design import WormDesign, design_pair
from geomgen.families.worm.rating import report
from geomgen.families.worm.rating.preferred import CENTER_DISTANCES, MODULES, WORM_DIAMETERS
from geomgen.families.worm.sizes.choosing import pitch_sizes
from geomgen.families.worm.sizes.solving import usual_diameter
from geomgen.families.worm.spec import KINDS, GloboidSpec, PairSpec
from geomgen.model.figure import plain
from geomgen.model.sizing import Candidate
from geomgen.spec.reading import Overrides, changed, read_spec
from geomgen.spec.rounding import rounded, rounded_down

QUOTIENTS = (7, 28)
"""A cylindrical worm's diameter, in modules; the thickest suit the highest ratios."""
SHIFTS = (-0.5, 1.0)

_MOST_TEETH = 100
_TRIES = 3
"""How many sets of sizes are tried at one centre distance."""
_GROWTH, _JUMP = 3.2, 4.0
"""No rating grows faster than this power of the size, but for a jump where a method ends."""


def size(
    torque: float | str,
    ratio: float | str,
    speed: float | str,
    *,
    overrides: Overrides | None = None,
    safety: float = 1.25,
    count: int = 4,
) -> list[Candidate]:
    """The smallest of each kind, then the next of each, listed by centre distance."""
    tables = {"ratio": ratio, "load": {"torque": torque, "speed": speed}}
    searches, errors = [], []
    for kind in KINDS:
        try:
            base = read_spec(KINDS, tables | {"kind": kind}, overrides)
            if base.kind == kind:
                searches.append(_Search(base, safety))
        except SpecError as error:  # a key of one kind alone, such as a flank form, chooses it
            errors.append(error)
    if not searches:
        raise errors[0]
    each = (count + 1) // 2 if len(searches) > 1 else count
    streams = [search.holding() for search in searches]
    firsts = [list(islice(stream, each)) for stream in streams]
    ranks = (sorted(filter(None, rank), key=_distance) for rank in zip_longest(*firsts))
    found = list(islice(chain(*ranks, *streams), count))
    if not found:
        raise _failure(searches, safety)
    return [_candidate(design) for design in sorted(found, key=_distance)]


def _distance(design: WormDesign) -> float:
    return design.size.center_distance


class _Search:
    """Through the centre distances of one kind."""

    def __init__(self, base: PairSpec, safety: float) -> None:
        self.base, self.safety = base, safety
        pitches = pitch_sizes(base)
        self.starts, self.teeth = pitches.starts, pitches.teeth
        _refuse_fine_teeth(base, self.starts, self.teeth)
        self.strongest = 0.0
        """The highest torque that a pair tried so far would hold."""
        self.obstacles: list[str] = []

    def holding(self) -> Iterator[WormDesign]:
        """Pairs that draw a warning for their shape come only if nothing else holds."""
        doubtful, sound, worthwhile = [], False, 0.0
        given = self.base.center_distance
        for distance in (given,) if given else CENTER_DISTANCES:
            if distance < min(worthwhile, CENTER_DISTANCES[-2]):
                continue
            design = self._design(distance)
            if design is None:
                continue
            rating = design.rating
            if rating.torque is None:
                self.obstacles.append(rating.why_unrated)
                continue
            margin = min(rating.safety["torque"] / self.safety, rating.safety["deflection"])
            if margin < 1:
                self.strongest = max(self.strongest, margin * (self.base.load.torque or 0))
                worthwhile = distance * (_JUMP * margin) ** (-1 / _GROWTH)
            elif len(design.cautions) > len(report.warnings(rating)):
                doubtful.append(design)
            else:
                sound = True
                yield design
        if not sound:
            yield from doubtful

    def _design(self, distance: float) -> WormDesign | None:
        base = self.base
        values: dict[str, Any] = {"center_distance": distance, "ratio": None}
        values |= {"worm.starts": self.starts, "wheel.teeth": self.teeth}
        if base.name == base.kind:
            values["name"] = f"{base.kind}-{distance:g}-{self.starts}x{self.teeth}"
        for sizes in self._sizes(distance)[:_TRIES]:
            try:
                return design_pair(changed(base, values | sizes))
            except SpecError as error:
                self.obstacles.append(f"{error.key}: {error.cause}")
        return None

    def _sizes(self, distance: float) -> list[dict[str, float]]:
        """The nearest to usual proportions first. A globoid's module follows from the rest."""
        base, usual = self.base, usual_diameter(distance, self.starts, self.teeth)
        diameters = (base.worm.diameter,) if base.worm.diameter else WORM_DIAMETERS
        if isinstance(base, GloboidSpec):
            if base.module:
                left = 2 * distance - base.module * self.teeth
                return [{}] if usual / 2 <= left <= 2 * usual else []
            nearest = sorted(diameters, key=lambda diameter: abs(math.log(diameter / usual)))
            return [{"worm.diameter": each} for each in nearest]
        scored = []
        for module in (base.module,) if base.module else MODULES:
            for diameter in diameters:
                shift = (distance - (diameter + module * self.teeth) / 2) / module
                thinnest = max(QUOTIENTS[0], self.starts / math.tan(math.radians(35)))
                if (
                    SHIFTS[0] <= shift <= SHIFTS[1]
                    and thinnest <= diameter / module <= QUOTIENTS[1]
                ):
                    oddness = abs(math.log(diameter / usual)) + abs(shift) / 2
                    scored.append((oddness, module, diameter))
        return [{"module": module, "worm.diameter": each} for _, module, each in sorted(scored)]


def _refuse_fine_teeth(base: PairSpec, starts: int, teeth: int) -> None:
    """A ratio such as 33.3 is exact only with teeth too many, and so too small, to carry."""
    if (
        base.ratio
        and starts > 1
        and teeth > _MOST_TEETH
        and not (base.worm.starts or base.wheel.teeth)
    ):
        fewer = math.ceil(30 / base.ratio)
        cause = f"{base.ratio:g} takes {teeth} fine teeth on {starts} starts"
        raise SpecError("ratio", cause, f"use {round(base.ratio * fewer)}:{fewer}")


def _failure(searches: list[_Search], safety: float) -> SpecError:
    if strongest := max(search.strongest for search in searches):
        cause = f"no pair holds it with a safety factor of {safety:g}"
        return SpecError("torque", cause, f"try torque {rounded_down(0.999 * strongest, 2):.10g}")
    obstacles = [each for search in searches for each in search.obstacles]
    typical = obstacles[len(obstacles) // 2] if obstacles else "no preferred sizes fit"
    fix = "try a ratio of 5 to 100 and a speed up to 3600, with a bronze or plastic wheel"
    return SpecError("size", f"no pair can be made and rated ({typical})", fix)


def _candidate(design: WormDesign) -> Candidate:
    rating, size = design.rating, design.size
    figures = plain(report.sections(rating))
    efficiency, power = figures["efficiency"], figures["power"]

    def shown(value: float | None) -> str:
        return f"{rounded(value or 0.0):,.10g}"

    locking = "at rest" if efficiency["self_locking_at_rest"] else "no"
    summary = {
        "worm": "globoid" if size.globoid else "cylindrical",
        "centre distance, mm": f"{size.center_distance:g}",
        "starts / teeth": f"{size.starts} / {size.teeth}",
        "module, mm": f"{size.module:.4g}",
        "worm diameter, mm": f"{size.diameter:.4g}",
        "wheel × face, mm": f"{2 * design.rim.outer_radius:.4g} × {design.rim.face_width:.3g}",
        "rated torque, N·m": shown(rating.torque),
        "rated by": report.method_names(rating)[rating.lowest or ""].removeprefix("the "),
        "safety factor": shown(rating.safety["torque"]),
        "efficiency": f"{efficiency['worm_driving']:.2f}",
        "worm torque, N·m": shown(figures["forces"]["worm_torque"]),
        "input power, W": shown(power["input"]),
        "lost as heat, W": shown(power["heat"]),
        "self-locking": "yes" if efficiency["self_locking"] else locking,
    }
    return Candidate(design.given, figures, summary=summary)

"""Tooth counts and pitch sizes, from whichever of them a spec gives.

Two sizes fix a pair, and defaults stand in for missing ones. A third either tells a count that was
left out, or a cylindrical pair's profile shift, or has to agree with the two.
"""

import math
from collections.abc import Iterator
from itertools import combinations

from geomgen.families.worm.sizes.counts import likely_counts
from geomgen.families.worm.sizes.pitches import (
    MEASURES,
    MODULE_KEYS,
    Pitches,
    Sizes,
    agrees,
    given_sizes,
)
from geomgen.families.worm.sizes.solving import fixed_shift, solved
from geomgen.families.worm.spec import PairSpec
from geomgen.spec.refusal import Change, Refusal, refusal
from geomgen.spec.rounding import rounded

CENTER_DISTANCES = (1.0, 2000.0)
MODULES = (0.1, 100.0)
USUAL_SHIFTS, SHIFTS = (-0.5, 1.0), (-1.0, 1.5)
STEEPEST_LEAD = math.radians(65)


def pitch_sizes(spec: PairSpec) -> Pitches:
    given = given_sizes(spec)
    counts = likely_counts(spec, given)
    pair = _agreeing(spec, given, *counts[0])
    if pair is None or (pair.profile_shift and fixed_shift(spec) is None):
        found = (_agreeing(spec, given, *each) for each in counts)
        pair = min(filter(None, found), key=lambda each: _miss(spec, given, each), default=None)
    if pair is None:
        raise _contradiction(spec, given, *counts[0])
    _check(spec, given, pair)
    return pair


def tooth_counts(spec: PairSpec) -> tuple[int, int]:
    """Starts and teeth."""
    return pitch_sizes(spec)[:2]


def resized(spec: PairSpec, starts: int, teeth: int) -> list[Change]:
    """Changes towards usual proportions: each given size as the others and the defaults make it."""
    given, changes = given_sizes(spec), list[Change]()
    for key in sorted(given, key=lambda key: not key.startswith("worm.")):
        rest = [(other, value) for other, value in given.items() if other != key]
        if pair := solved(spec, dict(rest[:2]), starts, teeth):
            changes.append((key, rounded(MEASURES[key](pair), 4)))
    return [*changes, *((key, None) for key in given)]


def _readings(spec: PairSpec, given: Sizes, starts: int, teeth: int) -> Iterator[tuple]:
    """Each choice of sizes to work from, with the pair that it gives."""
    if fixed_shift(spec) is None and (distance := given.get("center_distance")):
        rest = {key: value for key, value in given.items() if key != "center_distance"}
        for keys, pair in _readings(spec, rest, starts, teeth):
            shifted = pair._replace(center_distance=distance)
            if _fix_a_pair(keys) or (
                keys
                and keys[0] in (*MODULE_KEYS, "normal_module")
                and _within(shifted.profile_shift, USUAL_SHIFTS)
            ):
                yield keys, shifted
        if any(map(_fix_a_pair, combinations(rest, 2))):
            return
    choices: list[tuple[str, ...]] = list(filter(_fix_a_pair, combinations(given, 2)))
    # The two modules differ so little that their rounding would decide the worm.
    choices.sort(key=lambda keys: "normal_module" in keys and not set(keys).isdisjoint(MODULE_KEYS))
    for keys in choices or [(key,) for key in given] or [()]:
        if pair := solved(spec, {key: given[key] for key in keys}, starts, teeth):
            yield keys, pair


def _fix_a_pair(keys: tuple[str, ...]) -> bool:
    return len(keys) == 2 and not set(keys).issubset(MODULE_KEYS)


def _within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] - 1e-9 <= value <= limits[1] + 1e-9


def _differing(given: Sizes, pair: Pitches) -> list[str]:
    return [key for key, value in given.items() if not agrees(key, value, MEASURES[key](pair))]


def _agreeing(spec: PairSpec, given: Sizes, starts: int, teeth: int) -> Pitches | None:
    if spec.kind == "globoid" and given.keys() == {"module", "worm.diameter", "center_distance"}:
        # A globoid is sized by these two, so a module that all but fits them only confirms them.
        distance, diameter = given["center_distance"], given["worm.diameter"]
        if abs(2 * distance - diameter - given["module"] * teeth) <= 1e-3 * given["module"]:
            return Pitches(starts, teeth, (2 * distance - diameter) / teeth, diameter, distance)
    pairs = (pair for _, pair in _readings(spec, given, starts, teeth))
    return next((pair for pair in pairs if not _differing(given, pair)), None)


def _miss(spec: PairSpec, given: Sizes, pair: Pitches) -> tuple[float, float]:
    """How unlikely these counts are meant. Of two equal shifts, the positive one undercuts less."""
    shift = abs(pair.profile_shift - 0.01) if fixed_shift(spec) is None else 0.0
    off = sum(abs(MEASURES[key](pair) / value - 1) for key, value in given.items())
    return round(shift, 6), round(off, 6)


def _contradiction(spec: PairSpec, given: Sizes, starts: int, teeth: int) -> Refusal:
    for keys, pair in _readings(spec, given, starts, teeth):
        key = _differing(given, pair)[0]
        if key in MODULE_KEYS and (same := [each for each in keys if each in MODULE_KEYS]):
            keys = same
        named = [f"{each} = {given[each]:g}" for each in keys]
        if key == "center_distance" and fixed_shift(spec):
            named.append(f"wheel.profile_shift = {fixed_shift(spec):g}")
        exact = MEASURES[key](pair)
        cause = (
            f"{given[key]:g} contradicts {' and '.join(named)}, by which it would be {exact:.6g} "
            f"for {teeth} teeth and {starts} start{'s' * (starts > 1)}"
        )
        return Refusal(key, cause, [(key, rounded(exact, 6)), *((each, None) for each in given)])
    named = [f"{key} = {value:g}" for key, value in given.items()]
    cause = f"{' and '.join(named)} leave no room for both worm and wheel of {teeth} teeth"
    return Refusal("", cause, resized(spec, starts, teeth))


def _check(spec: PairSpec, given: Sizes, pair: Pitches) -> None:
    def refuse(cause: str, *first: Change) -> Refusal:
        return Refusal("", cause, [*first, *resized(spec, pair.starts, pair.teeth)])

    distance, diameter, module = pair.center_distance, pair.diameter, pair.module
    if not _within(pair.profile_shift, SHIFTS):
        plain = round(distance - pair.profile_shift * module, 6)
        named = " and ".join(key for key in given if key != "center_distance")
        cause = (
            f"{distance:g} mm is too far from the {plain:g} mm that {named} make: the wheel's "
            f"profile would shift by {pair.profile_shift:.3g} modules, outside "
            f"{SHIFTS[0]:g} to {SHIFTS[1]:g}"
        )
        raise refusal("center_distance", cause, plain)
    if diameter * math.tan(STEEPEST_LEAD) < pair.starts * module * (1 - 1e-9) or diameter < module:
        raise refuse(f"a worm {diameter:.4g} mm across is too thin for its thread")
    if not _within(distance, CENTER_DISTANCES):
        least, most = CENTER_DISTANCES
        raise refuse(f"it makes a centre distance of {distance:.4g} mm, outside {least} to {most}")
    if not _within(module, MODULES):
        cause = f"the module would be {module:.3g} mm, outside {MODULES[0]:g} to {MODULES[1]:g}"
        if "center_distance" in given and module < MODULES[0]:
            enough = (MODULES[0] * pair.teeth + diameter) / 2
            if "worm.diameter" not in given:  # the worm then grows too
                enough = distance * MODULES[0] / module
            raise refuse(cause, ("center_distance", rounded(1.01 * enough)))
        raise refuse(cause)

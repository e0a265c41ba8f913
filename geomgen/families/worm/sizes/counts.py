"""The numbers of starts and teeth that a spec leaves open."""

import math

from geomgen.families.worm.sizes.pitches import (
    MEASURES,
    MODULE_KEYS,
    Sizes,
    module_from,
)
from geomgen.families.worm.sizes.solving import fixed_shift, solved, usual_diameter, usual_quotient
from geomgen.families.worm.spec import CylindricalSpec, PairSpec
from geomgen.spec.refusal import refusal

STARTS = range(1, 13)
TEETH = range(12, 401)


def likely_counts(spec: PairSpec, given: Sizes) -> list[tuple[int, int]]:
    """Starts and teeth that the spec allows, the likeliest first."""
    starts, teeth, ratio = spec.worm.starts, spec.wheel.teeth, spec.ratio
    if ratio is not None:
        return _counts_for_ratio(ratio, starts, teeth)
    first = starts or 1, teeth or _usual_teeth(spec, given, starts or 1)
    if first[1] < 2 * first[0]:
        cause = f"{first[0]} starts against {first[1]} teeth is a ratio under 2"
        raise refusal("worm.starts", cause, first[1] // 2, "or less")
    tell_starts = not starts and given.keys() & {"worm.lead", "worm.lead_angle"}
    others = [
        (each, count)
        for each in (STARTS if tell_starts else first[:1])
        for count in (first[1], *(() if teeth else _told_teeth(spec, given, each)))
        if count >= 2 * each
    ]
    return [first, *others]


def _told_teeth(spec: PairSpec, given: Sizes, starts: int) -> list[int]:
    """Those around what the wheel's diameter, or the room for it, holds of the worm's module."""
    wheel, distance = given.get("wheel.diameter"), given.get("center_distance")
    own = {k: value for k, value in given.items() if k not in ("wheel.diameter", "center_distance")}
    if wheel and distance and 2 * distance > wheel:
        own.setdefault("worm.diameter", 2 * distance - wheel)
    keys = [key for key in own if key in MODULE_KEYS][:1] + [k for k in own if k not in MODULE_KEYS]
    if len(keys) > 2 and "normal_module" in keys:
        keys.remove("normal_module")
    worm = solved(spec, {key: own[key] for key in keys[:2]}, starts, 40)
    if worm is None or not (wheel or distance):
        return []
    count = wheel / worm.module if wheel else 0.0
    if distance and not wheel:
        count = (2 * distance - worm.diameter) / worm.module - 2 * (fixed_shift(spec) or 0.0)
    return [each for each in range(round(count) - 2, round(count) + 3) if each in TEETH]


def _usual_teeth(spec: PairSpec, given: Sizes, starts: int) -> int:
    """40, unless a module and a centre distance leave no fitting worm then."""
    keys = [key for key in MEASURES if key in given and key != "wheel.diameter"]
    if keys[1:] != ["center_distance"] or keys[0] == "worm.diameter":
        return 40
    key, distance = keys[0], given["center_distance"]
    module = given[key] if key == "normal_module" else module_from(key, given[key], starts, 40)
    if isinstance(spec, CylindricalSpec):
        diameter = usual_quotient(spec, starts) * module
    elif 2 * module <= 2 * distance - 40 * module <= 1.1 * distance:
        return 40
    else:
        diameter = usual_diameter(distance, starts, 40)
    teeth = math.floor((2 * distance - diameter) / module + 1e-9)
    return min(max(teeth, TEETH[0], 2 * starts), TEETH[-1])


def _counts_for_ratio(ratio: float, starts: int | None, teeth: int | None) -> list[tuple[int, int]]:
    pairs = [
        (each, teeth or min(max(round(ratio * each), TEETH[0], 2 * each), TEETH[-1]))
        for each in ([starts] if starts else STARTS)
    ]
    pairs = [(each, count) for each, count in pairs if count >= 2 * each]
    # Two decimals are enough to name a ratio such as 40/3.
    exact = [pair for pair in pairs if abs(pair[1] / pair[0] - ratio) < 0.005]
    if exact:
        return sorted(exact, key=lambda pair: (pair[0] > 8, max(30 - pair[1], 0), pair[0]))
    if not pairs:
        raise refusal("worm.starts", "it makes a ratio under 2", (teeth or 2) // 2, "or less")
    each, count = min(pairs, key=lambda pair: abs(pair[1] / pair[0] - ratio))
    given = [key for key, value in (("worm.starts", starts), ("wheel.teeth", teeth)) if value]
    cause = f"no whole numbers of starts and of {TEETH[0]} to {TEETH[-1]} teeth make {ratio:g}"
    if given:
        cause += f" with the given {' and '.join(given)}"
    raise refusal("ratio", f"{cause}, and the nearest is {count}/{each}", round(count / each, 3))

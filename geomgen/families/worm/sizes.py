"""Tooth counts and pitch sizes, from whichever of them a spec gives."""

import math

from geomgen.families.worm.spec import GloboidSpec
from geomgen.spec.refusal import refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

STARTS = range(1, 13)
TEETH = range(12, 201)
CENTER_DISTANCES = (5.0, 1500.0)
STEEPEST_DEFAULT = math.radians(35)
STEEPEST_LEAD = math.radians(65)
SMALLEST_MODULE = 0.1


def tooth_counts(spec: GloboidSpec) -> tuple[int, int]:
    """Starts and teeth."""
    starts, teeth, ratio = spec.worm.starts, spec.wheel.teeth, spec.ratio
    if ratio is None:
        starts, teeth = starts or 1, teeth or 40
        if teeth < 2 * starts:
            cause = f"{starts} starts against {teeth} teeth is a ratio under 2"
            raise refusal("worm.starts", cause, teeth // 2, "or less")
        return starts, teeth
    pairs = [
        (each, count)
        for each in ([starts] if starts else STARTS)
        for count in ([teeth] if teeth else TEETH)
        if count >= 2 * each
    ]
    # Two decimals are enough to name a ratio such as 40/3.
    exact = [pair for pair in pairs if abs(pair[1] / pair[0] - ratio) < 0.005]
    if exact:
        return min(exact, key=lambda pair: (pair[0] > 8, max(30 - pair[1], 0), pair[0]))
    if not pairs:
        raise refusal("worm.starts", "it makes a ratio under 2", (teeth or 2) // 2, "or less")
    each, count = min(pairs, key=lambda pair: abs(pair[1] / pair[0] - ratio))
    given = [key for key, value in (("worm.starts", starts), ("wheel.teeth", teeth)) if value]
    cause = f"no whole numbers of starts and of {TEETH[0]} to {TEETH[-1]} teeth make {ratio:g}"
    if given:
        cause += f" with the given {' and '.join(given)}"
    raise refusal("ratio", f"{cause}, and the nearest is {count}/{each}", round(count / each, 3))


def usual_diameter(center_distance: float, starts: int, teeth: int) -> float:
    """AGMA's rule for the worm, raised where it would leave a steep thread or a thin core."""
    steep = 2 * starts / (teeth * math.tan(STEEPEST_DEFAULT) + starts)
    thin = 2 * 3.5 / (teeth + 3.5)  # modules across
    return max(center_distance**0.875 / 1.47, center_distance * max(steep, thin))


def pitch_sizes(spec: GloboidSpec, starts: int, teeth: int) -> tuple[float, float]:
    """The centre distance and the worm's pitch diameter."""
    distance, diameter, module = spec.center_distance, spec.worm.diameter, spec.module
    if module is None:
        distance = distance or 100.0
        diameter = diameter or rounded(usual_diameter(distance, starts, teeth), 5)
    elif distance is None:
        if diameter is None:
            diameter = 0.0
            for _ in range(60):
                diameter = usual_diameter((module * teeth + diameter) / 2, starts, teeth)
            diameter = rounded(diameter, 5)
        distance = round((module * teeth + diameter) / 2, 9)
    elif diameter is None:
        diameter = round(2 * distance - module * teeth, 9)
    elif abs(2 * distance - diameter - module * teeth) > 1e-3 * module:
        fitting = (2 * distance - diameter) / teeth
        cause = f"center_distance and worm.diameter already make it {fitting:.6g}"
        raise refusal("module", cause, None)
    _check(spec, distance, diameter, starts, teeth)
    return distance, diameter


def _check(spec: GloboidSpec, distance: float, diameter: float, starts: int, teeth: int) -> None:
    least, most = CENTER_DISTANCES
    if not least <= distance <= most:
        cause = f"it makes a centre distance of {distance:.4g} mm, outside {least:g} to {most:g}"
        raise refusal("module", cause, rounded(160 / teeth, 1))
    module = (2 * distance - diameter) / teeth
    usual = usual_diameter(distance, starts, teeth)
    if spec.module is None:
        key, value = "worm.diameter", rounded_up(usual)
    elif spec.center_distance is None:
        free = spec.model_copy(update={"worm": spec.worm.model_copy(update={"diameter": None})})
        key = "worm.diameter"
        value = rounded_up(pitch_sizes(free, starts, teeth)[1]) if spec.worm.diameter else diameter
    else:
        key, value = "module", rounded_down((2 * distance - usual) / teeth)
    if diameter > 1.1 * distance:
        cause = f"the worm, {diameter:.4g} mm across, would be much larger than its wheel"
        raise refusal(key, cause, value)
    if diameter * math.tan(STEEPEST_LEAD) < starts * module or diameter < module:
        cause = f"a worm {diameter:.4g} mm across is too thin for its thread"
        raise refusal(key, cause, value)
    if module < SMALLEST_MODULE * (1 - 1e-9):
        cause = f"the module would be {module:.2g} mm, under the limit of {SMALLEST_MODULE:g}"
        enough = rounded_up((SMALLEST_MODULE * teeth + diameter) / 2)
        if spec.worm.diameter is None:  # the worm then grows too, though less than in proportion
            enough = rounded_up(distance * SMALLEST_MODULE / module)
        raise refusal("center_distance", cause, enough, "or more")

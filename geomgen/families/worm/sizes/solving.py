"""A pair's pitch surfaces from two sizes, with usual values for those that are missing."""

import math

from geomgen.families.worm.sizes.pitches import (
    MODULE_KEYS,
    Pitches,
    Sizes,
    module_from,
)
from geomgen.families.worm.spec import CylindricalSpec, PairSpec
from geomgen.spec.rounding import rounded, rounded_down

STEEPEST_DEFAULT = math.radians(35)


def usual_diameter(center_distance: float, starts: int, teeth: int) -> float:
    """AGMA's rule for a globoid, raised where it would leave a steep thread or a thin core."""
    steep = 2 * starts / (teeth * math.tan(STEEPEST_DEFAULT) + starts)
    thin = 2 * 3.5 / (teeth + 3.5)  # modules across
    return max(center_distance**0.875 / 1.47, center_distance * max(steep, thin))


def usual_quotient(spec: CylindricalSpec, starts: int) -> float:
    """A cylindrical worm's pitch diameter in modules. An involute's root must clear its base."""
    quotient = max(10, starts + 6)
    angle = math.radians(spec.pressure_angle or spec.normal_pressure_angle or 20)
    while spec.worm.form == "ZI":
        base_lead_angle = math.acos(math.cos(math.atan(starts / quotient)) * math.cos(angle))
        if starts / math.tan(base_lead_angle) < quotient - 2.25 - 0.1:
            break
        quotient += 1
    return quotient


def fixed_shift(spec: PairSpec) -> float | None:
    """The profile shift, or None where the centre distance may set it."""
    return spec.wheel.profile_shift if isinstance(spec, CylindricalSpec) else 0.0


def solved(spec: PairSpec, sizes: Sizes, starts: int, teeth: int) -> Pitches | None:
    """From two sizes or fewer; None if no pair has them."""
    if len(sizes) < 2:
        return _completed(spec, sizes, starts, teeth)
    keys = [key for key in MODULE_KEYS if key in sizes]
    if len(keys) > 1:
        return _completed(spec, {keys[0]: sizes[keys[0]]}, starts, teeth)
    module = module_from(keys[0], sizes[keys[0]], starts, teeth) if keys else None
    diameter, distance = sizes.get("worm.diameter"), sizes.get("center_distance")
    across = teeth + 2 * (fixed_shift(spec) or 0.0)  # the wheel's share of 2a, in modules
    angle = math.radians(sizes["worm.lead_angle"]) if "worm.lead_angle" in sizes else None
    if normal := sizes.get("normal_module"):
        if module:
            angle = math.acos(min(normal / module, 1.0))
        elif diameter:
            angle = math.asin(min(starts * normal / diameter, 1.0))
        elif distance:
            angle = _lead_angle_for(2 * distance / normal, starts, across)
        if not angle or angle > 1.57:
            return None
        module = module or normal / math.cos(angle)
    quotient = starts / math.tan(angle) if angle else 0.0
    if module is None:
        if distance is None:
            module = sizes["worm.diameter"] / quotient
        else:
            module = (2 * distance - (diameter or 0.0)) / (across + quotient)
    if diameter is None:
        left = 2 * distance - module * across if distance else module * quotient
        diameter = round(left, 9)
    if min(module, diameter) <= 0:
        return None
    distance = distance or round((module * across + diameter) / 2, 9)
    return Pitches(starts, teeth, module, diameter, distance)


def _lead_angle_for(span: float, starts: int, across: float) -> float | None:
    """The flatter of the two at which both pitch diameters add up to `span` normal modules."""

    def total(angle: float) -> float:
        return starts / math.sin(angle) + across / math.cos(angle)

    low, high = 0.0, math.atan((starts / across) ** (1 / 3))
    if total(high) > span:
        return None
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if total(middle) > span else (low, middle)
    return high


def _completed(spec: PairSpec, sizes: Sizes, starts: int, teeth: int) -> Pitches | None:
    """One size or none, with the usual value of a second."""

    def with_size(key: str, value: float) -> Pitches | None:
        return solved(spec, {**sizes, key: value}, starts, teeth)

    key, value = next(iter(sizes.items()), ("", 0.0))
    if isinstance(spec, CylindricalSpec):
        quotient = usual_quotient(spec, starts)
        if key == "center_distance":
            across = teeth + 2 * (fixed_shift(spec) or 0.0)
            return with_size("module", rounded_down(2 * value / (across + quotient)))
        if key == "worm.diameter":
            return with_size("module", round(value / quotient, 9))
        if key in ("", "worm.lead_angle"):
            return with_size("module", 2.0)
        module = value if key == "normal_module" else module_from(key, value, starts, teeth)
        return with_size("worm.diameter", rounded(quotient * module, 5))
    if key in ("", "worm.diameter", "worm.lead_angle"):
        return with_size("center_distance", 100.0)
    if key == "center_distance":
        return with_size("worm.diameter", rounded(usual_diameter(value, starts, teeth), 5))
    module = value if key == "normal_module" else module_from(key, value, starts, teeth)
    diameter = 0.0
    for _ in range(60):
        diameter = usual_diameter((module * teeth + diameter) / 2, starts, teeth)
    return with_size("worm.diameter", rounded(diameter, 5))

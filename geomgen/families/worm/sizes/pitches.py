"""The few numbers that fix a pair's pitch surfaces, and the keys that each tell one of them."""

import math
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import reduce
from typing import NamedTuple

from geomgen.families.worm.spec import PairSpec

INCH = 25.4

Sizes = Mapping[str, float]
"""By the spec's dotted key."""


class Pitches(NamedTuple):
    starts: int
    teeth: int
    module: float
    """In the axial section."""
    diameter: float
    """Of the worm."""
    center_distance: float

    @property
    def lead_angle(self) -> float:
        return math.atan2(self.starts * self.module, self.diameter)

    @property
    def profile_shift(self) -> float:
        return (self.center_distance - self.diameter / 2) / self.module - self.teeth / 2


MEASURES: Mapping[str, Callable[[Pitches], float]] = {
    "module": lambda pair: pair.module,
    "diametral_pitch": lambda pair: INCH / pair.module,
    "circular_pitch": lambda pair: math.pi * pair.module,
    "normal_module": lambda pair: pair.module * math.cos(pair.lead_angle),
    "worm.lead": lambda pair: math.pi * pair.module * pair.starts,
    "wheel.diameter": lambda pair: pair.module * pair.teeth,
    "worm.diameter": lambda pair: pair.diameter,
    "center_distance": lambda pair: pair.center_distance,
    "worm.lead_angle": lambda pair: math.degrees(pair.lead_angle),
}
"""Those that are most often exact come first."""
MODULE_KEYS = ("module", "diametral_pitch", "circular_pitch", "worm.lead", "wheel.diameter")
"""Each gives the axial module, once starts and teeth are known."""


def given_sizes(spec: PairSpec) -> dict[str, float]:
    values = {key: reduce(getattr, key.split("."), spec) for key in MEASURES}
    return {key: value for key, value in values.items() if isinstance(value, int | float)}


def module_from(key: str, value: float, starts: int, teeth: int) -> float:
    if key == "diametral_pitch":
        return INCH / value
    return value / MEASURES[key](Pitches(starts, teeth, 1.0, 1.0, 1.0))


def agrees(key: str, typed: float, exact: float) -> bool:
    """Whether a typed size is the exact one, rounded. Round figures are taken at their word."""
    if key.endswith("angle"):
        slack = max(_half_digit(typed), 0.01)  # tables give whole minutes
    elif key.endswith("module") or key == "diametral_pitch":
        slack = _half_digit(typed) if _decimals(typed) > 1 else 1e-4 * typed
    else:
        inches = round(typed / INCH, 10)
        in_inches = _decimals(inches) <= 4 and _decimals(typed) > 1
        slack = INCH * _half_digit(inches, 3) if in_inches else _half_digit(typed, 1)
    return abs(typed - exact) <= max(slack, 1e-6 * typed) * (1 + 1e-9)


def _decimals(value: float) -> int:
    return -int(Decimal(repr(float(value))).normalize().as_tuple().exponent)


def _half_digit(value: float, least_decimals: int = 0) -> float:
    return 0.5 * 10.0 ** -max(_decimals(value), least_decimals)

"""Round figures for defaults and for the values that refusals offer."""

import math
from collections.abc import Callable


def _places(value: float, digits: int) -> int:
    return digits - 1 - math.floor(math.log10(abs(value))) if value else 0


def tidy(value: float, way: Callable[[float], int] = round, digits: int = 3) -> float:
    """To a few significant digits of the decimal that `value` stands for.

    `way` may be math.ceil or math.floor; by default a tie goes to the even digit.
    """
    places = _places(value, digits)
    return round(way(round(value * 10.0**places, 9)) / 10.0**places, max(places, 0))


def rounded_down(value: float, digits: int = 3) -> float:
    return tidy(value, math.floor, digits)


def rounded_up(value: float, digits: int = 3) -> float:
    return tidy(value, math.ceil, digits)


def rounded(value: float, digits: int = 3) -> float:
    """As `tidy`, but a tie follows the binary value: 0.0025 gives 0.003, not 0.002.

    Stored specs take their defaults from both rules, so neither can stand in for the other.
    """
    return float(round(value, _places(value, digits)))

"""Metric bolts. The figures are those of dealers' tables; the standards were not seen."""

import math
from typing import NamedTuple

from geomgen.spec.rounding import tidy

_BOLT_HOLES = (1.8, 2.4, 2.9, 3.4, 4.5, 5.5, 6.6, 9.0, 11.0, 13.5, 17.5, 22.0, 26.0, 33.0)
"""Medium clearance holes for M1.6 to M30."""


def bolt_hole(largest: float) -> float:
    """The diameter of the largest standard hole up to a size, or that size below the smallest."""
    return max(
        (hole for hole in _BOLT_HOLES if hole <= largest), default=tidy(largest, math.floor, 2)
    )


class Bolt(NamedTuple):
    """A socket head screw (ISO 4762) and its nut (ISO 4032), in millimetres."""

    size: float
    tap_drill: float
    hole: float
    head: float
    """Its diameter; it is as high as the size."""
    nut_width: float
    nut_height: float

    @property
    def name(self) -> str:
        return f"M{self.size:g}"


BOLTS = {
    bolt.size: bolt
    for bolt in (
        Bolt(1.6, 1.25, 1.8, 3.0, 3.2, 1.3),
        Bolt(2, 1.6, 2.4, 3.8, 4.0, 1.6),
        Bolt(2.5, 2.05, 2.9, 4.5, 5.0, 2.0),
        Bolt(3, 2.5, 3.4, 5.5, 5.5, 2.4),
        Bolt(4, 3.3, 4.5, 7.0, 7.0, 3.2),
        Bolt(5, 4.2, 5.5, 8.5, 8.0, 4.7),
        Bolt(6, 5.0, 6.6, 10.0, 10.0, 5.2),
        Bolt(8, 6.8, 9.0, 13.0, 13.0, 6.8),
    )
}
STOCK_LENGTHS = (3, 4, 5, 6, 8, 10, 12, 16, *range(20, 70, 5), *range(70, 101, 10))


def bolt_through(hole: float) -> Bolt | None:
    """The largest that passes a hole."""
    return max((bolt for bolt in BOLTS.values() if bolt.hole <= hole + 1e-9), default=None)


def bolt_tapped_in(hole: float) -> Bolt:
    return min(BOLTS.values(), key=lambda bolt: abs(bolt.tap_drill - hole))


def stock_length(least: float) -> float:
    """Past the list, the next whole ten."""
    return next((each for each in STOCK_LENGTHS if each >= least), 10 * math.ceil(least / 10))

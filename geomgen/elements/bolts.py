"""Metric bolts."""

import math

from geomgen.spec.rounding import tidy

_BOLT_HOLES = (1.8, 2.4, 2.9, 3.4, 4.5, 5.5, 6.6, 9.0, 11.0, 13.5, 17.5, 22.0, 26.0, 33.0)
"""Medium clearance holes for M1.6 to M30."""


def bolt_hole(largest: float) -> float:
    """The diameter of the largest standard hole up to a size, or that size below the smallest."""
    return max(
        (hole for hole in _BOLT_HOLES if hole <= largest), default=tidy(largest, math.floor, 2)
    )

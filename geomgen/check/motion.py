"""Where in its cycle a design is checked."""

import math

from geomgen.model.design import Design

_GOLDEN_SECTION = (math.sqrt(5) - 1) / 2


def checked_turns(design: Design, steps: int) -> list[float]:
    """Input turns for `design.pose`: at rest, at both ends of the cycle, and spread between.

    Even steps could show the teeth in the same phase every time; golden sections never do.
    """
    low, high = design.cycle
    between = (low + (high - low) * (step * _GOLDEN_SECTION % 1) for step in range(1, steps))
    return list(dict.fromkeys([0.0, high, low, *between]))[:steps]

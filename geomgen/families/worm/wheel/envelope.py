"""The former home of the straight hob's envelope."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.straight import StraightThread
from geomgen.geometry.transforms import Array


def find_root(
    function: Callable[[Array], Array], positive: ArrayLike, negative: ArrayLike
) -> Array:
    """Element-wise zero between where a function is positive and where it is not.

    scipy has this too, but a report must not wait for its import.
    """
    first, last = np.broadcast_arrays(np.asarray(positive, float), np.asarray(negative, float))
    at_first, at_last = function(first), function(last)
    for step in range(14):
        if step < 5:
            guess = (first + last) / 2
        else:
            rise = np.where(at_first == at_last, 1.0, at_first - at_last)
            guess = last + (first - last) * np.clip(-at_last / rise, 0.0, 1.0)
        value = function(guess)
        crossed = (value > 0) != (at_last > 0)
        # Anderson and Björck's scaling keeps an end that stays put from slowing the secant.
        scale: Array | float = 1.0
        if step >= 5:
            shrink = 1 - value / np.where(at_last == 0, 1.0, at_last)
            scale = np.where(shrink > 0, shrink, 0.5)
        first = np.where(crossed, last, first)
        at_first = np.where(crossed, at_last, at_first * scale)
        last, at_last = guess, value
    return last


def Envelope(hob: StraightThread, clearance: float):
    from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope

    return StraightEnvelope(hob, hob.center_distance, clearance)

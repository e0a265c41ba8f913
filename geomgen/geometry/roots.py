"""Zeros of many equations at once. Each solver converges or raises.

scipy has these too, but a report must not wait for its import.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from geomgen.errors import BuildError
from geomgen.geometry.transforms import Array

PRECISION = 1e-11
"""Of a bracket's width: how closely a root is shut in. Its error is then far smaller."""
MOST_STEPS = 120


def find_root(
    function: Callable[[Array], Array],
    first: ArrayLike,
    last: ArrayLike,
    values: Array | None = None,
    precision: float = PRECISION,
) -> Array:
    """Element-wise zero between two ends, at one of which the function is positive.

    `values` are those at both ends, where a sampling has found them and the bracket is narrow.
    """
    first, last = np.broadcast_arrays(np.asarray(first, float), np.asarray(last, float))
    at_first, at_last = (function(first), function(last)) if values is None else values
    if not (at_first * at_last <= 0).all():
        raise BuildError("an equation has no solution where one was expected")
    small = precision * np.abs(last - first) + 1e-15 * np.maximum(np.abs(first), np.abs(last))
    for step in range(MOST_STEPS):
        width = first - last
        secant = width * at_last / np.where(at_first == at_last, 1.0, at_last - at_first)
        done = (np.abs(width) <= 2 * small) | (at_last == 0)
        if done.all():
            return last + secant
        halving = (step < 2 and values is None) or (step > 9 and step % 2 == 0)
        # A short step proves nothing, so it is made long enough to cross the root and shut it in.
        onward = width / 2 if halving else np.copysign(np.maximum(np.abs(secant), small), width)
        guess = np.where(done, last, last + onward)
        value = np.where(done, at_last, function(guess))
        crossed = (value > 0) != (at_last > 0)
        # Anderson and Björck's scaling keeps an end that stays put from slowing the secant.
        shrink = 1 - value / np.where(at_last == 0, 1.0, at_last)
        scale = 1.0 if halving else np.where(shrink > 0, np.minimum(shrink, 1.0), 0.5 + done / 2)
        first = np.where(crossed, last, first)
        at_first = np.where(crossed, at_last, at_first * scale)
        last, at_last = guess, value
    raise BuildError("the search for an equation's solution does not converge")


def settle(step: Callable[[Array], Array], start: ArrayLike, precision: float) -> Array:
    """Adds `step(x)`, such as Newton's, to x until every step is within `precision`."""
    found = np.asarray(start, float)
    for _ in range(MOST_STEPS):
        change = step(found)
        found = found + change
        largest = np.abs(change).max(initial=0.0)
        if largest <= precision:
            return found
        if np.isnan(largest):
            break
    raise BuildError("the steps towards an equation's solution do not converge")


def newton(function: Callable[[Array], Array], start: ArrayLike, scale: float) -> Array:
    """Element-wise zero near `start`, by steps of at most `scale`, the size of its features.

    The function is given two values for each element at once, along a new first axis.
    """
    nudge = 1e-6 * scale

    def step(guess: Array) -> Array:
        here, further = function(np.array([guess, guess + nudge]))
        return np.clip(nudge * here / (here - further), -scale, scale)

    return settle(step, start, 1e-7 * scale)


def rising_root(
    function: Callable[[Array], Array], low: Array, high: Array, precision: float = PRECISION
) -> Array:
    """Element-wise zero of a rising function, held at `low` or `high` where it lies beyond."""
    low, high = np.broadcast_arrays(low, high)
    values = np.array([function(low), function(high)])
    high = np.where(values[0] >= 0, low, high)
    values[1] = np.where((values[0] >= 0) | (values[1] <= 0), 0.0, values[1])
    return find_root(function, low, high, values, precision)

"""Shaft ends: their usual sizes, their outline, and what drives them."""

import math

from geomgen.elements.keys import LARGEST_KEYED_SHAFT, SMALLEST_KEYED_SHAFT, Key, key_for
from geomgen.geometry.primitives import Point
from geomgen.spec.refusal import refusal
from geomgen.spec.rounding import rounded_down

STOCK_SHAFTS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 17, *range(20, 100, 5))
FLAT_DEPTH = 0.1
"""The usual depth of a D-flat, as a share of the shaft's diameter."""


def stock_shaft(most: float) -> float:
    """The largest usual shaft diameter up to this."""
    if most < STOCK_SHAFTS[0] or most >= 100:
        return rounded_down(most, 2 if most >= 100 else 1)
    return float(max(size for size in STOCK_SHAFTS if size <= most))


def shaft_key(diameter: float, chosen_by: str) -> Key:
    """`chosen_by` is the spec's key that asked for a keyway."""
    if key := key_for(diameter):
        return key
    sizes = f"{SMALLEST_KEYED_SHAFT:g} to {LARGEST_KEYED_SHAFT:g} mm"
    cause = f"DIN 6885 has keys for shafts of {sizes}, not of {diameter:g} mm"
    raise refusal(chosen_by, cause, "flat")


def chamfered_end(radius: float, height: float, chamfer: float) -> list[Point]:
    """From a shaft's side to its end face; the chamfer is negative at a lower end."""
    return [(radius, height - chamfer), (radius - abs(chamfer), height)]


def stub(radius: float, start: float, length: float, chamfer: float) -> list[Point]:
    """The outline of a shaft end or hub; a negative length points towards -Z."""
    if length == 0:
        return []
    chamfer = math.copysign(min(chamfer, abs(length) / 10), length)
    return [(radius, start), *chamfered_end(radius, start + length, chamfer)]

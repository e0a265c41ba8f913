"""Keyways, flats and cross holes for parts whose axis is Z.

Each is cut on the side at `angle` radians from X. The default, +Y, keeps it off the edges that
split round faces on ±X.
"""

import math
from typing import NamedTuple

from geomgen.geometry.boundary import Cut
from geomgen.geometry.primitives import box, cylinder, slot
from geomgen.geometry.transforms import rotation_y, rotation_z, translation

SIDE = math.pi / 2


class Key(NamedTuple):
    """A parallel key and the depths of its keyways, in millimetres."""

    width: float
    height: float
    shaft_depth: float
    hub_depth: float


# DIN 6885-1, by the largest shaft diameter that takes each size.
_KEYS = {
    8: Key(2, 2, 1.2, 1.0),
    10: Key(3, 3, 1.8, 1.4),
    12: Key(4, 4, 2.5, 1.8),
    17: Key(5, 5, 3.0, 2.3),
    22: Key(6, 6, 3.5, 2.8),
    30: Key(8, 7, 4.0, 3.3),
    38: Key(10, 8, 5.0, 3.3),
    44: Key(12, 8, 5.0, 3.3),
    50: Key(14, 9, 5.5, 3.8),
    58: Key(16, 10, 6.0, 4.3),
    65: Key(18, 11, 7.0, 4.4),
    75: Key(20, 12, 7.5, 4.9),
    85: Key(22, 14, 9.0, 5.4),
    95: Key(25, 14, 9.0, 5.4),
    110: Key(28, 16, 10.0, 6.4),
    130: Key(32, 18, 11.0, 7.4),
    150: Key(36, 20, 12.0, 8.4),
    170: Key(40, 22, 13.0, 9.4),
    200: Key(45, 25, 15.0, 10.4),
    230: Key(50, 28, 17.0, 11.4),
    260: Key(56, 32, 20.0, 12.4),
    290: Key(63, 32, 20.0, 12.4),
    330: Key(70, 36, 22.0, 14.4),
    380: Key(80, 40, 25.0, 15.4),
    440: Key(90, 45, 28.0, 17.4),
    500: Key(100, 50, 31.0, 19.5),
}
_LENGTHS = (
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100),
    *(110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400),
)
SMALLEST_KEYED_SHAFT, LARGEST_KEYED_SHAFT = 6.0, 500.0


def key_for(diameter: float) -> Key | None:
    """The DIN 6885 key of a shaft, or None outside the table."""
    if not SMALLEST_KEYED_SHAFT <= diameter <= LARGEST_KEYED_SHAFT:
        return None
    return next(key for largest, key in _KEYS.items() if diameter <= largest)


def keys_up_to(width: float) -> list[Key]:
    """Those of DIN 6885, the widest first."""
    return [key for key in reversed(_KEYS.values()) if key.width <= width]


def key_of_width(width: float) -> Key:
    """The DIN 6885 key or, for another width, a square one that is sunk by half."""
    square = Key(width, width, round(width / 2, 9), round(0.55 * width, 9))
    return next((key for key in _KEYS.values() if key.width == width), square)


def key_length(most: float) -> float:
    """The longest stock length up to this."""
    return float(max((length for length in _LENGTHS if length <= most), default=most))


def key_designation(key: Key, keyway_length: float) -> str:
    """Of the longest stock key with round ends that goes into a keyway."""
    size = f"{key.width:g} × {key.height:g} × {key_length(keyway_length + 1e-9):.4g}"
    if any(key.width == each.width for each in _KEYS.values()):
        return f"DIN 6885 - A {size}"
    return f"parallel key with round ends, {size} mm"


def shaft_keyway(diameter: float, key: Key, start: float, end: float, angle: float = SIDE) -> Cut:
    """With round ends, between two heights that are further apart than the key is wide."""
    radius = diameter / 2
    tool = slot(abs(end - start), key.width, radius - key.shaft_depth, radius + key.width / 4)
    middle = translation(z=(start + end) / 2)
    return Cut(tool, rotation_z(angle) @ middle @ rotation_y(math.pi / 2))


def flat(diameter: float, depth: float, start: float, end: float, angle: float = SIDE) -> Cut:
    """On a shaft; let one height reach past its end."""
    radius = diameter / 2
    tool = box((radius - depth, -radius, start), (radius + depth, radius, end))
    return Cut(tool, rotation_z(angle))


def cross_hole(
    diameter: float, height: float, inner: float, outer: float, angle: float = SIDE
) -> Cut:
    """A radial hole between two radii, which should lie in the air at both ends."""
    placement = rotation_z(angle) @ translation(z=height) @ rotation_y(math.pi / 2)
    return Cut(cylinder(diameter / 2, inner, outer), placement)

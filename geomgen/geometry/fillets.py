"""Arcs that round the corner between a flank and its root, and leave the root where it is.

ridge \\                  /
       \\      + centre  /      The centre lies one radius off the root and off the flank.
height  `.    |       .'
..........`-.___...-'...... root
"""

import math

import numpy as np

from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array

_TOP = math.pi / 2


def root_piece(flank: Flank, internal: bool) -> Segment:
    return flank.pieces[-1 if internal else 0]


def root_angle(flank: Flank, internal: bool) -> float:
    """The flank angle, in radians, of a thread whose flank meets the root in a straight line."""
    piece = root_piece(flank, internal)
    low, high = piece.value(np.array([piece.low, piece.high]))
    return math.atan((high - low if internal else low - high) / (piece.high - piece.low))


def fillet_spread(angle: float) -> float:
    """How much of the root a thread's fillet covers, for each millimetre of its radius."""
    return math.tan(math.pi / 4 - angle / 2)


def thread_fillet(flank: Flank, radius: float, internal: bool) -> Flank:
    """In the axial section. It must end within the straight piece at the root."""
    angle, root = root_angle(flank, internal), flank.high if internal else flank.low
    centre = float(flank.half_thickness(root)) + radius * fillet_spread(angle)
    height = radius * (1 - math.sin(angle))

    def half_thickness(radii: Array) -> Array:
        rise = np.abs(radii - root)
        return centre - np.sqrt(np.maximum(rise * (2 * radius - rise), 0))

    if internal:
        return _led_by(flank, Segment(root - height, root, half_thickness, sweep=(angle, _TOP)))
    return _led_by(flank, Segment(root, root + height, half_thickness, sweep=(-_TOP, -angle)))


def tooth_fillet_to(flank: Flank, end: Array, internal: bool) -> tuple[Array, Array]:
    """The radius of a tooth's fillet that meets its flank at the radius `end`, and the angle from
    the tooth's middle to its centre."""
    way, root = (-1, flank.high) if internal else (1, flank.low)
    lean = np.arctan(-end * flank.slope(end))
    # The centre is the flank's point moved along the normal, and is one radius off the root circle.
    radius = (end**2 - root**2) / (2 * (way * root - end * np.sin(lean)))
    turn = np.arctan2(radius * np.cos(lean), end + radius * np.sin(lean))
    return radius, flank.half_thickness(end) + turn


def tooth_fillet(flank: Flank, end: float, radius: float, centre: float, internal: bool) -> Flank:
    """In the transverse section, from the figures that `tooth_fillet_to` gives."""
    way, root = (-1, flank.high) if internal else (1, flank.low)
    orbit = root + way * radius

    def half_angle(radii: Array) -> Array:
        rise = np.abs(radii - root)
        square = np.maximum(rise * (2 * radius - rise), 0) / (4 * radii * orbit)
        return centre - 2 * np.arcsin(np.sqrt(square))

    bend = math.asin(min(1 - abs(end - root) / radius, 1.0))
    if internal:
        return _led_by(flank, Segment(end, root, half_angle, sweep=(bend, _TOP)))
    return _led_by(flank, Segment(root, end, half_angle, sweep=(-_TOP, -bend)))


def _led_by(flank: Flank, fillet: Segment) -> Flank:
    """The flank with the fillet in place of its first or last stretch."""
    pieces = [fillet]
    for piece in flank.pieces:
        low, high = piece.low, piece.high
        if fillet.low == flank.low:
            low = max(low, fillet.high)
        else:
            high = min(high, fillet.low)
        if low < high:
            pieces.append(
                piece if (low, high) == (piece.low, piece.high) else piece.between(low, high)
            )
    return Flank(tuple(sorted(pieces, key=lambda piece: piece.low)))

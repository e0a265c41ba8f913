"""Where a wire, ball or pin rests in a thread or between teeth, from their true flanks."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank
from geomgen.geometry.transforms import Array

SAMPLES = 600
"""Along a flank. Interpolating between them is good to about a millionth of its depth."""


class Gauge(NamedTuple):
    diameter: float
    radius: float
    """Of its centre."""
    place: float
    """Of its centre: the height above the middle of a ridge, or the angle from a tooth's."""
    measure: float
    """Over two opposite ones, or between them in an internal thread or gear."""


def gauge_sizes(best: float) -> list[float]:
    """Round diameters near the best one: the nearest, the larger, then the smaller."""
    step = 10 ** math.floor(math.log10(best) - 1)
    factors = [*np.arange(1, 1.8, 0.04), *np.arange(0.96, 0.5, -0.04)]
    return list(dict.fromkeys(round(round(best * each / step) * step, 9) for each in factors))


def thread_gauge(thread: Thread) -> Gauge | None:
    """The wire or ball that touches next to the pitch line and stands above the tips."""
    space = thread.pitch - float(thread.thickness(thread.pitch_radius))
    slope = float(thread.upper.slope(thread.pitch_radius))
    best = space * math.cos(thread.lead_angle) * math.hypot(1, slope * math.cos(thread.lead_angle))
    return _first_proud(lambda size: ball_in_thread(thread, size), best, thread.tip_radius)


def ball_in_thread(thread: Thread, diameter: float) -> Gauge | None:
    """None unless it rests on both flanks. A free wire lies as a ball does."""
    way, half = -1 if thread.internal else 1, diameter / 2
    tracks = []
    for flank in (thread.upper, thread.lower):
        radii = np.linspace(thread.tip_radius, thread.root_radius, SAMPLES)
        slope = flank.slope(radii)
        step = half / np.sqrt(1 + slope**2 + (thread.rise / radii) ** 2)
        centre = radii - step * slope + 1j * step * thread.rise / radii
        height = flank.half_thickness(radii) + step + thread.rise * np.angle(centre)
        tracks.append(_sinking(way * np.abs(centre), height))
    outer, inner = min(track[0][-1] for track in tracks), max(track[0][0] for track in tracks)
    levels = np.linspace(outer, inner, SAMPLES)
    upper, lower = (np.interp(levels, *track) for track in tracks)
    level = _first_zero(levels, upper + lower - thread.pitch)
    if outer <= inner or level is None or level - half < way * thread.root_radius:
        return None
    place = float(np.interp(level, *tracks[0]))
    return Gauge(diameter, way * level, place, 2 * way * (level + half))


def gear_gauge(flank: Flank, teeth: int, tip: float, root: float, pitch: float) -> Gauge | None:
    """The pin that touches next to the pitch circle, whose radius is `pitch`, and stands proud."""
    space = 2 * pitch * (math.pi / teeth - float(flank.half_thickness(pitch)))
    best = space * math.hypot(1, pitch * float(flank.slope(pitch)))
    return _first_proud(lambda size: pin_in_gear(flank, teeth, tip, root, size), best, tip)


def pin_in_gear(flank: Flank, teeth: int, tip: float, root: float, diameter: float) -> Gauge | None:
    way, half = math.copysign(1, tip - root), diameter / 2
    radii = np.linspace(tip, root, SAMPLES)
    normal = 1j - radii * flank.slope(radii)
    centre = radii + half * normal / np.abs(normal)
    angles = flank.half_thickness(radii) + np.angle(centre)
    levels, angles = _sinking(way * np.abs(centre), angles)
    level = _first_zero(levels[::-1], angles[::-1] - math.pi / teeth)
    if level is None or level - half < way * root:
        return None
    # With an odd number of teeth, no space lies quite opposite.
    across = math.cos(math.pi / 2 / teeth) if teeth % 2 else 1.0
    return Gauge(diameter, way * level, math.pi / teeth, 2 * way * (level * across + half))


def _sinking(levels: Array, values: Array) -> tuple[Array, Array]:
    """Of a centre's track from the tip, by rising level, as far as it sinks: it turns back where
    the flank is more hollow than the gauge is round."""
    end = int(np.argmax(np.r_[np.diff(levels) >= 0, True])) + 1
    return levels[:end][::-1], values[:end][::-1]


def _first_zero(levels: Array, values: Array) -> float | None:
    index = int(np.argmax(values >= 0))
    if index == 0:
        return None
    pair = slice(index - 1, index + 1)
    return float(np.interp(0.0, values[pair], levels[pair]))


def _first_proud(seat: Callable[[float], Gauge | None], best: float, tip: float) -> Gauge | None:
    for size in gauge_sizes(best) if best > 0 else ():
        gauge = seat(size)
        if gauge and abs(gauge.radius - tip) < 0.47 * size:
            return gauge
    return None

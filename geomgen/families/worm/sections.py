"""Point grids of a thread's equations, and the outline of its axial section."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from geomgen.families.worm.forms.interface import FLANKS, STRIPS, WormThread
from geomgen.families.worm.ridge import Ridge
from geomgen.families.worm.seats import Seat
from geomgen.geometry.transforms import Array, stack
from geomgen.spec.sampling import Sampling

ROW_STEP = math.radians(18)
ACROSS = np.linspace(0, 1, 9)
OUTLINE_SAG = 1e-3
"""Millimetres, between a polyline and its curve."""


def _across(sampling: Sampling) -> Array:
    return ACROSS if sampling.across is None else np.asarray(sampling.across, float)


def thread_grids(thread: WormThread, sampling: Sampling) -> dict[str, Array]:
    """Of the first start. Unless angles are given, each strip runs as far as it is whole."""
    grids = {}
    for strip in STRIPS:
        if sampling.angles is None:
            low, high = _whole_range(thread, strip)
            angles = np.linspace(low, high, max(math.ceil((high - low) / ROW_STEP), 8) + 1)
        else:
            angles = np.asarray(sampling.angles, float)
        grids[str(strip)] = thread.surface(strip, angles[:, None], _across(sampling))
    return grids


def _whole_range(thread: WormThread, strip: str) -> tuple[float, float]:
    limits = []
    for end in (-1, 1):
        lower, upper = (thread.end_angle(side, end, [0.0, 1.0]) for side in FLANKS)
        angles = {
            "lower_flank": lower,
            "tip": [lower[0], upper[0]],
            "upper_flank": upper,
            "root": [upper[1], lower[1] - math.tau / thread.starts],
        }[strip]
        limits.append(end * float(np.min(end * np.asarray(angles))))
    return limits[0], limits[1]


def thread_outline(ridge: Ridge, seat: Seat | None = None) -> Array:
    """The section through -Y as (z, radius), from the axis or the bore and back to it."""
    thread = ridge.thread
    places = _profile(ridge)
    for end in (-1, 1):
        last = places[-(end > 0)][0]
        levels = [last, thread.root] if ridge.conical else [last]
        for distance in levels:
            places.insert(len(places) * (end > 0), (distance, end * thread.end_swing(distance)))
    pieces = []
    for (distance, swing), (next_distance, next_swing) in pairwise([*places, places[-1]]):
        count = 1
        if abs(distance - next_distance) < 1e-9:
            count = _segments(stack(*thread.section(distance, np.linspace(swing, next_swing, 3))))
        swings = np.linspace(swing, next_swing, count, endpoint=False)
        pieces.append(stack(*thread.section(distance, swings)[::-1]))
    middle = np.concatenate(pieces)
    middle = middle[np.r_[True, np.abs(np.diff(middle, axis=0)).max(axis=1) > 1e-7]]
    inner = seat.hole.radius if seat and seat.hole else 0.0
    ends = []
    for end in (-1, 1):
        height = end * thread.half_length
        steps = seat.outline(height) if seat and (end > 0 or not seat.bore) else []
        ends.append(np.array([*steps, (inner, steps[-1][1] if steps else height)])[:, ::-1])
    return np.concatenate([ends[0][::-1], middle, ends[1]])


def _segments(points: Array) -> int:
    """How many a curve needs that runs through these three."""
    chord, spoke = points[2] - points[0], points[1] - points[0]
    sag = abs(chord[0] * spoke[1] - chord[1] * spoke[0]) / max(float(np.hypot(*chord)), 1e-12)
    return max(math.ceil(math.sqrt(1.5 * sag / OUTLINE_SAG) - 1e-3), 1)


def _profile(ridge: Ridge) -> list[tuple[Any, Any]]:
    """Distance and swing along the sides of all the threads in the section, towards +Z."""
    thread, across = ridge.thread, np.linspace(0, 1, 65)
    stretches = [(-1, slope) for slope in ridge.slopes[::-1]] + [(1, each) for each in ridge.slopes]
    limits = [
        [ridge.limit(slope, side, end, across) for end in (-1, 1)] for side, slope in stretches
    ]
    reach = math.ceil(thread.half_wrap / thread.angular_pitch) + 1
    places: list[tuple[Any, Any]] = []
    for angle in np.arange(-reach, reach + 1) * math.tau / thread.starts:
        for (side, slope), (low, high) in zip(stretches, limits, strict=True):
            room = np.minimum(angle - low, high - angle)
            inside = np.flatnonzero(room > 0)
            if not len(inside):
                continue
            span = [
                np.interp(0.0, room[[index + way, index]], across[[index + way, index]])
                if 0 <= index + way < len(across)
                else across[index]
                for index, way in ((inside[0], -1), (inside[-1], 1))
            ][::side]
            probes = slope.place(side, angle, np.linspace(span[0], span[1], 3))
            count = _segments(stack(*thread.section(*probes)))
            found = slope.place(side, angle, np.linspace(span[0], span[1], count + 1))
            places += zip(*found, strict=True)
    return places

"""The volume of a shape from its definition alone, to check the solid that its faces enclose."""

import math
from collections.abc import Callable
from functools import partial
from itertools import pairwise

import numpy as np

from geomgen.geometry.helicoid import Thread
from geomgen.geometry.threaded.shape import Shape, Teeth
from geomgen.geometry.transforms import Array

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


def volume_of(shape: Shape) -> float:
    """The integral over the radius of the solid area on each cylinder, which is closed form."""
    return _over_radius(partial(_area, shape), shape.radii)


def ring_volume(thread: Thread) -> float:
    """Of one ridge, once around."""
    ends = [
        end for flank in thread.flanks.values() for p in flank.pieces for end in (p.low, p.high)
    ]
    return math.tau * _over_radius(thread.thickness, np.unique(ends))


def _over_radius(area: Callable[[Array], Array], breaks: Array) -> float:
    # Substituting a sine takes the square roots at round crests out of the integrand.
    shares = (1 + np.sin(_NODES * math.pi / 2)) / 2
    weights = _WEIGHTS * np.cos(_NODES * math.pi / 2) * math.pi / 4
    total = 0.0
    for low, high in pairwise(breaks.tolist()):
        radii = low + (high - low) * shares
        total += (high - low) * float(weights @ (radii * area(radii)))
    return total


def _area(shape: Shape, radii: Array) -> Array:
    """In radians times millimetres, for radii that all cut the same faces."""
    levels = [
        start + (radii - low) * (end - start) / (high - low)
        for (low, start), (high, end) in shape.slopes
        if low < radii[0] < high
    ]
    levels.sort(key=np.mean)
    area, around = np.zeros(len(radii)), np.zeros((1, len(radii)))
    for bottom, top in zip(levels[::2], levels[1::2], strict=True):
        area += _threaded_area(shape, radii, around, around + math.tau, bottom, top)
        for teeth in shape.teeth:
            if spaces := _spaces(teeth, radii):
                for low, high in teeth.space_spans:
                    heights = (np.clip(end[:, None], bottom, top) for end in (low, high))
                    area -= _threaded_area(shape, radii, *spaces, *heights)
    return area


def _spaces(teeth: Teeth, radii: Array) -> tuple[Array, Array] | None:
    """The angles (spaces, radii) between which the teeth leave air."""
    if teeth.flank.low < radii[0] < teeth.flank.high:
        half = teeth.flank.half_thickness(radii)
    elif (radii[0] < teeth.flank.low) == teeth.internal:
        half = np.zeros(len(radii))
    else:
        return None
    middles = teeth.phase + teeth.step * np.arange(teeth.count)[:, None]
    return middles + half, middles + teeth.step - half


def _threaded_area(
    shape: Shape, radii: Array, starts: Array, ends: Array, bottom: Array, top: Array
) -> Array:
    """What the thread's groove leaves of rectangles (n, radii) in the unrolled cylinder."""
    thread, whole = shape.thread, ((ends - starts) * (top - bottom)).sum(axis=0)
    if thread is None or ((radii[0] - thread.root_radius) < 0) != thread.internal:
        return whole
    bottom, top = (np.clip(height, *shape.thread_span) for height in (bottom, top))
    unthreaded = whole - ((ends - starts) * (top - bottom)).sum(axis=0)
    if not thread.upper.low < radii[0] < thread.upper.high:
        return unthreaded

    # Each ridge crosses a rectangle while its middle climbs from `first` to `last`.
    climbs = thread.rise * starts, thread.rise * ends
    low, high = np.minimum(*climbs), np.maximum(*climbs)
    lowest = math.floor((bottom.min() - high.max()) / thread.pitch) - 1
    highest = math.ceil((top.max() - low.min()) / thread.pitch) + 1
    ridges = np.arange(lowest, highest + 1)[:, None, None]
    first, last = low + ridges * thread.pitch, high + ridges * thread.pitch
    for milling in shape.millings:
        if (radii[0] > milling.radius) != thread.internal:
            first, last = (np.clip(middle, *milling.span_of(ridges)) for middle in (first, last))

    def below(height: Array) -> Array:
        """The integral, up to this height, of how much of the rectangle lies below a height."""
        inside = np.clip(height, bottom, top) - bottom
        return inside**2 / 2 + (top - bottom) * np.maximum(height - top, 0)

    up, down = thread.upper.half_thickness(radii), thread.lower.half_thickness(radii)
    swept = below(last + up) - below(last - down) - below(first + up) + below(first - down)
    return unthreaded + swept.sum(axis=(0, 1)) / abs(thread.rise)

"""Where ridges and tooth spaces end, so that no edge comes near a corner by accident.

A plane through a thread meets it at every phase, and so passes some corner too closely. Instead,
each ridge is milled off whole before it reaches the end face, and each tooth space stops at a
height of its own, between the corners that lie beside it. Unrolled, at a geared roller's top:

    ---------------------------------------------------  end face
      | |   | |   | |   | |   |=|===|=|   | |   | |      the ridge stops in a space
      |=|===|=|===|=|===|=|===| |   | |   | |   | |
      | |___| |   | |   | |___| |___| |___|=|===|=|      the spaces stop clear of its edges
      |         ‾‾‾   ‾‾‾
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from geomgen.geometry.helicoid import Thread
from geomgen.geometry.slivers import SHARPEST_WEDGE, least_feature
from geomgen.geometry.threaded.shape import Milling, Shape, Teeth
from geomgen.geometry.transforms import Array

LAND = 0.05
"""In pitches: the bare root between a ridge's foot and the end face."""
_DEPTHS = np.arange(25) / 24
"""In pitches: how much deeper than needed a tooth space may be cut."""
_CORNER = 2.3
"""In least features: a plane that cuts less off a corner leaves too narrow a triangle."""
_BLUNT = math.tan(math.radians(SHARPEST_WEDGE + 2))
_SHARES = (1 - np.cos(np.linspace(0, math.pi, 25))) / 2


def middle_within(thread: Thread, radius: float, way: int, height: float) -> float:
    """How far up (1) or down (-1) a ridge's middle may go, for the ridge to stay a land short of
    this height from this radius to its tip."""
    return height - way * (float(thread.flanks[way].half_thickness(radius)) + LAND * thread.pitch)


def milled(thread: Thread, radius: float, span: Sequence[float], seams: Sequence[float]) -> Milling:
    """Ridges whose middles run over nearly this span of heights, and end clear of the seams."""
    gap = 4 * least_feature(thread.pitch) * abs(thread.rise) / thread.upper.low
    gap, ends = min(gap, thread.pitch / 8), []
    for way, limit in zip((-1, 1), span, strict=True):
        # How far the end has to come back to lie on each seam.
        backs = way * (limit - thread.rise * np.array(seams)) % thread.pitch
        tries = np.sort(np.r_[0.0, (backs + gap) % thread.pitch])
        apart = np.abs(
            (tries[:, None] - backs + thread.pitch / 2) % thread.pitch - thread.pitch / 2
        )
        back = tries[(apart.min(axis=1) > 0.99 * gap).argmax()]
        ends.append(np.full(abs(thread.starts), limit - way * back))
    return Milling(radius, *ends)


def toothed_ends(thread: Thread, teeth: Teeth, inner: float, span: Sequence[float]) -> Shape:
    """Teeth cut through a thread, from both ends to the heights ±`inner` or a little further.

    The ridges' middles stay within `span`. The shape has no outline yet.
    """
    ridge_ends, spaces = zip(
        *(
            _last_spaces(thread, teeth, way, limit)
            for way, limit in zip((-1, 1), span, strict=True)
        ),
        strict=True,
    )
    # The seams run through two spaces in which no ridge ends; failing that, a ridge gives way.
    half, taken = teeth.count // 2, np.concatenate(spaces).tolist()
    first = min(range(half), key=lambda space: taken.count(space) + taken.count(space + half))
    climb = abs(thread.rise) * teeth.step
    for way, ends, own in zip((-1, 1), ridge_ends, spaces, strict=True):
        ends -= way * climb * np.isin(own, (first, first + half))
    seams = float(teeth.space_middles[first]), float(teeth.space_middles[first + half])

    low, high = (_space_ends(thread, teeth, way, way * inner) for way in (-1, 1))
    millings = [Milling(thread.root_radius, *ridge_ends)]
    if (tip := teeth.flank.high) < thread.tip_radius:
        # The crest is lowered to the teeth's tips before any space reaches it.
        kept = middle_within(thread, tip, -1, low.max()), middle_within(thread, tip, 1, high.min())
        millings.append(milled(thread, tip, kept, seams))
    cut = replace(teeth, spans=[(-math.inf, low), (high, math.inf)])
    return Shape([], thread, [cut], seams=seams, millings=millings)


def _last_spaces(thread: Thread, teeth: Teeth, way: int, limit: float) -> tuple[Array, np.ndarray]:
    """For each start, its middle's height in the last space before the limit, and that space."""
    starts = np.arange(abs(thread.starts))
    origins, climb = thread.rise * teeth.space_middles[0] + starts * thread.pitch, thread.rise
    climb *= teeth.step
    steps = way * np.floor(way * (limit - origins) / abs(climb)) * math.copysign(1, climb)
    return origins + steps * climb, steps.astype(int) % teeth.count


def _space_ends(thread: Thread, teeth: Teeth, way: int, limit: float) -> Array:
    """For each space, the first height from the limit inwards at which it can end cleanly."""
    pitch, gap = thread.pitch, _CORNER * least_feature(thread.pitch)
    corners, knives = _corner_heights(thread, teeth, way)
    heights = limit - way * pitch * _DEPTHS
    # Every space is the first one, with the thread shifted along it.
    seen = (heights - thread.rise * teeth.space_middles[:, None])[..., None]

    def distance(lows: Array, highs: Array) -> Array:
        """To the nearest of these ranges of heights, which repeat with the pitch."""
        aside = np.abs((seen - (lows + highs) / 2 + pitch / 2) % pitch - pitch / 2)
        return np.asarray((aside - (highs - lows) / 2).min(axis=-1, initial=pitch))

    # Best is to cross no edge of the thread at all, next to cross one far from its ends.
    from_edges = np.minimum(distance(corners.min(axis=1), corners.max(axis=1)) / gap, 1)
    from_ends = np.minimum(distance(corners.ravel(), corners.ravel()) / gap, 1)
    blunt = distance(knives[:, 0], knives[:, 1]) > 0
    merit = 2 * blunt + np.maximum(from_edges, 0.9 * from_ends)
    return heights[merit.argmax(axis=1)]


def _corner_heights(thread: Thread, teeth: Teeth, way: int) -> tuple[Array, Array]:
    """In a space on +X: the heights (n, 3) at which each edge of the thread meets the space's one
    side, its middle and its other side; and the ranges (m, 2) where a plane would leave a knife."""
    low, high = max(thread.upper.low, teeth.flank.low), min(thread.upper.high, teeth.flank.high)
    corners, knives = [], []
    for side, flank in thread.flanks.items():
        lows = [piece.low for piece in (*flank.pieces, *teeth.flank.pieces)]
        joints = np.unique([low, *(joint for joint in lows if low < joint < high), high])
        radii = np.unique(np.r_[joints, low + (high - low) * _SHARES[1:-1]])
        reach = thread.rise * (teeth.step / 2 - teeth.flank.half_thickness(radii))
        heights = side * flank.half_thickness(radii)[:, None] + reach[:, None] * (-1, 0, 1)
        # Where an edge turns back, a plane would graze it.
        steps = np.diff(heights, axis=0)
        turning = np.r_[False, (steps[1:] * steps[:-1] < 0).any(axis=1), False]
        corners.append(heights[np.isin(radii, joints) | turning])
        thin = np.hypot(flank.slope(radii), thread.rise / radii) < _BLUNT
        if side != way and thin.any():
            knives.append((heights[thin].min(), heights[thin].max()))
    return np.vstack(corners), np.reshape(knives, (-1, 2))

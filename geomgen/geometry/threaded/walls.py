"""The surfaces of a shape as lines in the unrolled cylinder, and the corners where three meet."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.profiles import Segment
from geomgen.geometry.threaded.shape import EVERYWHERE, Shape, Span
from geomgen.geometry.transforms import Array

_SAMPLES = (1 - np.cos(np.linspace(0, math.pi, 49))) / 2


@dataclass(frozen=True, eq=False)
class Wall:
    """Copies of one surface: normal · (angle, z) = side × piece.value(radius) + offsets[copy]."""

    kind: Literal["thread", "tooth", "seam", "level"]
    normal: tuple[float, float]
    piece: Segment
    side: int
    offsets: Array
    heights: Span = EVERYWHERE
    """Outside these it bounds nothing."""

    @property
    def upright(self) -> bool:
        return self.normal[1] == 0

    @property
    def flat(self) -> bool:
        """Whether it is a plane square to the axis, which no seam splits."""
        return self.kind == "level" and self.heights[0] == self.heights[1]

    def constant(self, radius: ArrayLike, copy: ArrayLike) -> Array:
        return self.side * self.piece.value(np.asarray(radius)) + self.offsets[np.asarray(copy)]

    def reaches(self, radius: float) -> bool:
        return self.piece.low * (1 - 1e-12) <= radius <= self.piece.high * (1 + 1e-12)


def walls_of(shape: Shape) -> list[Wall]:
    """Thread flanks, then upright walls, then level ones."""
    first, second = shape.seams
    outer = float(shape.radii[-1])
    bottom, top = (pick(z for _, z in shape.outline) for pick in (min, max))
    walls, spans = [], []
    if thread := shape.thread:
        spans.append(shape.thread_span)
        bottom, top = max(bottom, shape.thread_span[0]), min(top, shape.thread_span[1])
        climbs = thread.rise * first, thread.rise * (first + math.tau)
        lowest = math.floor((bottom - max(climbs)) / thread.pitch) - 1
        highest = math.ceil((top - min(climbs)) / thread.pitch) + 1
        offsets = thread.pitch * np.arange(lowest, highest + 1.0)
        for side, flank in thread.flanks.items():
            normal = -thread.rise, 1.0
            walls += [Wall("thread", normal, p, side, offsets, (bottom, top)) for p in flank.pieces]
    for teeth in shape.teeth:
        spans += teeth.spans
        middles = teeth.phase + math.tau / teeth.count * np.arange(teeth.count)
        for side, piece, span in product((1, -1), teeth.flank.pieces, teeth.spans):
            aside = side * piece.value(piece.radius(0.5))
            offsets = (middles + aside - first) % math.tau + first - aside
            walls.append(Wall("tooth", (1.0, 0.0), piece, side, offsets, span))
    seams = np.array([first, second, first + math.tau])
    walls.append(Wall("seam", (1.0, 0.0), Segment.line((0.0, 0.0), (outer, 0.0)), 1, seams))
    ends = sorted({end for span in spans for end in span if math.isfinite(end)})
    for start, end in [*shape.slopes, *(((0.0, z), (outer, z)) for z in ends)]:
        walls.append(level_wall(start, end))
    return walls


def level_wall(start: tuple[float, float], end: tuple[float, float]) -> Wall:
    heights = min(start[1], end[1]), max(start[1], end[1])
    return Wall("level", (0.0, 1.0), Segment.line(start, end), 1, np.zeros(1), heights)


def crossing(
    first: Wall, first_constant: Array, second: Wall, second_constant: Array
) -> tuple[Array, Array]:
    """The angle and height at which two walls' lines cross."""
    (a, b), (c, d) = first.normal, second.normal
    determinant = a * d - b * c
    return (
        (d * first_constant - b * second_constant) / determinant,
        (a * second_constant - c * first_constant) / determinant,
    )


def common_radii(*walls: Wall) -> Span | None:
    """The radii over which walls may meet."""
    low, high = max(wall.piece.low for wall in walls), min(wall.piece.high for wall in walls)
    apart = max(wall.heights[0] for wall in walls) > min(wall.heights[1] for wall in walls)
    return None if apart or high - low < 1e-11 * high else (low, high)


def _trios(
    walls: Sequence[Wall], levels: Sequence[Wall]
) -> Iterator[tuple[Wall, Wall, Wall, Span]]:
    threads = [wall for wall in walls if wall.kind == "thread"]
    for trio in product(threads, [wall for wall in walls if wall.upright], levels):
        if radii := common_radii(*trio):
            yield (*trio, radii)


def _miss(radius: ArrayLike, thread: Wall, upright: Wall, copy: ArrayLike, level: Wall) -> Array:
    """How many pitches the crossing of an upright and a level wall lies above the first flank."""
    phase = thread.normal[0] * upright.constant(radius, copy) + level.constant(radius, 0)
    return (phase - thread.constant(radius, 0)) / (thread.offsets[1] - thread.offsets[0])


def corners(walls: Sequence[Wall]) -> dict[tuple[Wall, Wall], list[tuple[int, int, float]]]:
    """For two walls, the copies of each and the radius at which a third wall crosses both."""
    from scipy.optimize import brentq  # slow to load, and a report needs no corners

    found: dict[tuple[Wall, Wall], list[tuple[int, int, float]]] = {}
    levels = [wall for wall in walls if wall.kind == "level"]
    for thread, upright, level, (low, high) in _trios(walls, levels):
        radii = low + (high - low) * _SAMPLES
        copies = np.arange(len(upright.offsets))[:, None]
        ridges = np.floor(_miss(radii, thread, upright, copies, level)).astype(int)
        for copy, step in np.argwhere(np.diff(ridges)).tolist():
            before, after = sorted(ridges[copy, step : step + 2].tolist())
            for ridge in range(before + 1, after + 1):
                radius = brentq(
                    lambda radius, ridge, *trio: _miss(radius, *trio) - ridge,
                    *radii[step : step + 2],
                    args=(ridge, thread, upright, copy, level),
                    xtol=1e-14,
                )
                found.setdefault((thread, upright), []).append((ridge, copy, radius))
                found.setdefault((thread, level), []).append((ridge, 0, radius))
                found.setdefault((upright, level), []).append((copy, 0, radius))
    return found


def corner_clearance(shape: Shape, walls: Sequence[Wall], levels: Sequence[Wall]) -> float:
    """How far, in pitches, level walls stay from meeting an edge of the thread in a vertex.

    A near miss leaves a sliver, so the free dimensions of a part are chosen to make this large.
    """
    clearance = 0.5
    for thread, upright, level, (low, high) in _trios(walls, levels):
        copies = np.arange(len(upright.offsets))[:, None]
        events = np.r_[low, shape.radii[(low < shape.radii) & (shape.radii < high)], high]
        misses = _miss(low + (high - low) * _SAMPLES, thread, upright, copies, level)
        steps = np.diff(misses)
        grazes = misses[:, 1:-1][steps[:, 1:] * steps[:, :-1] < 0]
        misses = np.r_[_miss(events, thread, upright, copies, level).ravel(), grazes]
        clearance = min(clearance, float(np.abs(misses - np.round(misses)).min()))
    return clearance

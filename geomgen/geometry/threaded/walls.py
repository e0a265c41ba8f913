"""The surfaces of a shape as lines in the unrolled cylinder, and the corners where three meet."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.profiles import Segment
from geomgen.geometry.roots import find_root
from geomgen.geometry.threaded.shape import EVERYWHERE, Mask, Shape, Span, Teeth
from geomgen.geometry.transforms import Array

_UPRIGHT, _LEVEL = (1.0, 0.0), (0.0, 1.0)
_SAMPLES = (1 - np.cos(np.linspace(0, math.pi, 49))) / 2


@dataclass(frozen=True, eq=False)
class Wall:
    """Copies of one surface: normal · (angle, z) = side × piece.value(radius) + offsets[copy]."""

    kind: Literal["thread", "tooth", "milled", "seam", "plane", "cone"]
    normal: tuple[float, float]
    piece: Segment
    side: int
    offsets: Array
    heights: Span = EVERYWHERE
    """Outside these it bounds nothing."""
    copy_at: Callable[[Array], np.ndarray] | None = None
    """For planes that end tooth spaces at different heights: the one that counts at an angle."""

    def counts(self, copy: ArrayLike, angle: Array) -> Mask:
        """A copy is ignored elsewhere, where it may pass an unrelated corner very closely."""
        return (
            np.ones(np.shape(angle), bool) if self.copy_at is None else self.copy_at(angle) == copy
        )

    @property
    def upright(self) -> bool:
        return self.normal[1] == 0

    @property
    def level(self) -> bool:
        return self.normal[0] == 0

    @property
    def whole(self) -> bool:
        """Whether its faces are not split at the seams."""
        return self.kind not in ("thread", "cone")

    def constant(self, radius: ArrayLike, copy: ArrayLike) -> Array:
        return self.side * self.piece.value(np.asarray(radius)) + self.offsets[np.asarray(copy)]

    def spans(self, height: Array) -> Mask:
        return (self.heights[0] - 1e-9 <= height) & (height <= self.heights[1] + 1e-9)

    def reaches(self, radius: float) -> bool:
        return self.piece.low * (1 - 1e-12) <= radius <= self.piece.high * (1 + 1e-12)


def walls_of(shape: Shape) -> list[Wall]:
    """Thread flanks, then upright walls, then level ones."""
    first, second = shape.seams
    everywhere = Segment.line((0.0, 0.0), (float(shape.radii[-1]), 0.0))
    walls, planes = _thread_walls(shape), []
    ends = set(shape.thread_span) if shape.thread else set()
    for teeth in shape.teeth:
        middles = teeth.phase + teeth.step * np.arange(teeth.count)
        spans = [(float(low.min()), float(high.max())) for low, high in teeth.space_spans]
        for side, piece, span in product((1, -1), teeth.flank.pieces, spans):
            aside = side * piece.value(piece.radius(0.5))
            offsets = (middles + aside - first) % math.tau + first - aside
            walls.append(Wall("tooth", _UPRIGHT, piece, side, offsets, span))
        for each in (each for span in teeth.space_spans for each in span):
            if each.min() == each.max():
                ends.add(float(each[0]))
            else:
                planes.append(_staggered(teeth, each))
    seams = np.array([first, second, first + math.tau])
    walls.append(Wall("seam", _UPRIGHT, everywhere, 1, seams))
    for (inner, start), (outer, end) in shape.slopes:
        piece, heights = (
            Segment.line((inner, start), (outer, end)),
            (min(start, end), max(start, end)),
        )
        walls.append(
            Wall("plane" if start == end else "cone", _LEVEL, piece, 1, np.zeros(1), heights)
        )
    for end in sorted(filter(math.isfinite, ends)):
        planes.append(Wall("plane", _LEVEL, everywhere, 1, np.array([end]), (end, end)))
    return walls + planes


def _staggered(teeth: Teeth, ends: Array) -> Wall:
    """The planes that end the spaces, each at a height of its own."""
    heights, copies = np.unique(ends, return_inverse=True)
    across = Segment.line((teeth.flank.low, 0.0), (teeth.flank.high, 0.0))
    span = float(heights[0]), float(heights[-1])
    return Wall("plane", _LEVEL, across, 1, heights, span, lambda at: copies[teeth.space_at(at)])


def _thread_walls(shape: Shape) -> list[Wall]:
    """The flanks, then the faces in which the ridges end."""
    if not (thread := shape.thread):
        return []
    first, pitch = shape.seams[0], thread.pitch
    bottom, top = (pick(z for _, z in shape.outline) for pick in (min, max))
    bottom, top = max(bottom, shape.thread_span[0]), min(top, shape.thread_span[1])
    climbs = thread.rise * first, thread.rise * (first + math.tau)
    lowest = math.floor((bottom - max(climbs)) / pitch) - 1
    offsets = pitch * np.arange(lowest, math.ceil((top - min(climbs)) / pitch) + 2.0)
    walls = [
        Wall("thread", (-thread.rise, 1.0), piece, side, offsets, (bottom, top))
        for side, flank in thread.flanks.items()
        for piece in flank.pieces
    ]
    for milling in shape.millings:
        radial = Segment.line((milling.radius, 0.0), (thread.tip_radius, 0.0))
        up, down = (float(flank.half_thickness(milling.radius)) for flank in thread.flanks.values())
        for middles in (milling.lowest, milling.highest):
            angles = (middles - pitch * np.arange(len(middles))) / thread.rise
            angles = (angles - first) % math.tau + first
            heights = float(middles.min()) - down, float(middles.max()) + up
            walls.append(Wall("milled", _UPRIGHT, radial, 1, angles, heights))
    return walls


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


Corners = dict[tuple[Wall, Wall], list[tuple[int, int, float]]]
"""For two walls, the copies of each and the radius at which a third wall crosses both."""


def corners(walls: Sequence[Wall]) -> Corners:
    found: Corners = {}
    threads = [wall for wall in walls if wall.kind == "thread"]
    uprights, levels = [w for w in walls if w.upright], [w for w in walls if w.level]
    for thread, upright, level in product(threads, uprights, levels):
        if radii := common_radii(thread, upright, level):
            for ridge, copy, height, radius in _meetings(thread, upright, level, radii):
                found.setdefault((thread, upright), []).append((ridge, copy, radius))
                found.setdefault((thread, level), []).append((ridge, height, radius))
                found.setdefault((upright, level), []).append((copy, height, radius))
    return found


def _meetings(
    thread: Wall, upright: Wall, level: Wall, span: Span
) -> list[tuple[int, int, int, float]]:
    """The copies of each wall, and the radius, wherever all three meet."""

    def ridges_up(radius: Array, copy: np.ndarray, height: np.ndarray) -> Array:
        """How many pitches the crossing of the other two walls lies above the first flank."""
        phase = thread.normal[0] * upright.constant(radius, copy) + level.constant(radius, height)
        return (phase - thread.constant(radius, 0)) / (thread.offsets[1] - thread.offsets[0])

    radii = span[0] + (span[1] - span[0]) * _SAMPLES
    every = np.arange(len(upright.offsets))[:, None, None], np.arange(len(level.offsets))[:, None]
    below = np.floor(ridges_up(radii, *every)).astype(int)
    middles = upright.constant(np.mean(span), every[0])
    brackets = []
    for copy, height, step in np.argwhere(
        np.diff(below) * level.counts(every[1], middles)
    ).tolist():
        before, after = sorted(below[copy, height, step : step + 2].tolist())
        brackets += [(ridge, copy, height, step) for ridge in range(before + 1, after + 1)]
    if not brackets:
        return []
    ridges, copies, heights, steps = np.array(brackets).T
    roots = find_root(
        lambda r: ridges_up(r, copies, heights) - ridges, radii[steps], radii[steps + 1]
    )
    return [(*bracket[:3], root) for bracket, root in zip(brackets, roots.tolist(), strict=True)]

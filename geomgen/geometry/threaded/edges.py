"""The stretches of the walls' crossings that are edges of the solid, and the faces beside them.

A stretch is probed at its middle. A wall is a face where the solid lies on one side of it only.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from geomgen.geometry.threaded.shape import Mask, Shape
from geomgen.geometry.threaded.walls import Wall, common_radii, corners, crossing, walls_of
from geomgen.geometry.transforms import Array

# Steps of the probes, in units of the thread's or the teeth's depth.
ASIDE = 5e-5
"""From an edge into a face."""
ACROSS = 2e-9
"""From a face to either side; far less than the gap of two walls at a shallow crossing."""
RADIAL = 2e-10
"""Off a cylinder; so little that a round crest, tangent to it, stays within ASIDE."""
PAST_CORNER = 2e-7
"""Along a straight flank; so much that a sharp crest is thicker there than ACROSS."""


class FaceName(NamedTuple):
    wall: Wall | float
    """A number is the radius of a cylinder."""
    copy: int
    sector: int


class Crossing(NamedTuple):
    """An edge where two walls cross, between two radii."""

    first: Wall
    first_copy: int
    second: Wall
    second_copy: int
    low: float
    high: float


class Run(NamedTuple):
    """An edge along a wall at one radius, between two points (angle, z)."""

    radius: float
    start: tuple[float, float]
    end: tuple[float, float]


def find_edges(shape: Shape) -> Iterator[tuple[Crossing | Run, list[FaceName]]]:
    """An edge that two walls share end to end comes twice, once with each face."""
    walls, probe = walls_of(shape), _Probe(shape)
    found = corners(walls)
    for first, second in combinations(walls, 2):
        if first.normal != second.normal and not (first.kind == "seam" and second.kind == "plane"):
            yield from _crossings(probe, first, second, found.get((first, second), []))
    for radius in shape.radii[shape.radii > 0].tolist():
        present = [wall for wall in walls if wall.reaches(radius)]
        for wall in present:
            yield from _runs(probe, wall, radius, present)


class _Probe:
    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        flanks = [shape.thread.upper] if shape.thread else [teeth.flank for teeth in shape.teeth]
        self.unit = min(flank.high - flank.low for flank in flanks)
        self.bottom, self.top = (pick(z for _, z in shape.outline) for pick in (min, max))
        self.seams = np.array([*shape.seams, shape.seams[0] + math.tau])

    def step(self, wall: Wall, radius: Array | float, along: float, across: float) -> Array:
        """(angle, z) of a step along and across a wall's line."""
        around, up = wall.normal[0] / radius, wall.normal[1]
        scale = self.unit / np.hypot(around, up)
        return scale * np.array(
            [(across * around + along * up) / radius, across * up - along * around]
        )

    def sector(self, place: Array) -> np.ndarray:
        """1 or 2 between the seams, else 0."""
        return np.searchsorted(self.seams, place[0]) % 3

    def on_walls(self, places: Sequence[tuple[Wall, Array, Array]]) -> Mask:
        """For several walls at once, each with n radii and places (2, n) on it."""
        radii, centres = np.array([p[1] for p in places]), np.stack([p[2] for p in places], axis=1)
        across = np.stack(
            [self.step(wall, radius, 0, ACROSS) for wall, radius, _ in places], axis=1
        )
        sides = self.shape.holds(radii, *np.stack([centres + across, centres - across], axis=1))
        bottoms, tops = np.array([wall.heights for wall, *_ in places]).T[..., None]
        return (sides[0] != sides[1]) & (bottoms - 1e-9 <= centres[1]) & (centres[1] <= tops + 1e-9)

    def on_cylinder(self, radius: float, places: Array) -> Mask:
        """For places (2, m, n)."""
        radii = radius + RADIAL * self.unit * np.array([1, -1])[:, None, None]
        sides = self.shape.holds(radii, *places)
        return sides[0] != sides[1]


def _stretches(lines: np.ndarray, marks: Array, least: float) -> tuple[np.ndarray, Array, Array]:
    """The line, start and end of each stretch between the marks that lie on it."""
    order = np.lexsort((marks, lines))
    lines, marks = lines[order], marks[order]
    kept = (lines[1:] == lines[:-1]) & (np.diff(marks) > least)
    return lines[:-1][kept], marks[:-1][kept], marks[1:][kept]


def _joined(lines: np.ndarray, sectors: np.ndarray) -> Iterator[tuple[int, int, list[int]]]:
    """The first and last of stretches in a row with the same faces, and the sectors of those."""
    keys = np.vstack([lines, sectors])
    changes = (keys[:, 1:] != keys[:, :-1]).any(axis=0)
    firsts, lasts = np.flatnonzero(np.r_[True, changes]), np.flatnonzero(np.r_[changes, True])
    if len(lines):
        real = sectors[:, firsts].any(axis=0)
        beside = sectors[:, firsts[real]].T.tolist()
        yield from zip(firsts[real].tolist(), lasts[real].tolist(), beside, strict=True)


def _crossings(
    probe: _Probe, first: Wall, second: Wall, own_corners: Sequence[tuple[int, int, float]]
) -> Iterator[tuple[Crossing, list[FaceName]]]:
    if not (radii := common_radii(first, second)):
        return
    low, high = radii
    count = len(second.offsets)

    def place_of(pairs: np.ndarray, radius: Array) -> Array:
        constants = first.constant(radius, pairs // count), second.constant(radius, pairs % count)
        return np.array(crossing(first, constants[0], second, constants[1]))

    pairs = np.arange(len(first.offsets) * count)
    angles, heights = place_of(pairs[:, None], np.linspace(low, high, 9))
    bottom = max(probe.bottom, first.heights[0], second.heights[0]) - probe.unit
    top = min(probe.top, first.heights[1], second.heights[1]) + probe.unit
    near = (angles.max(axis=1) > probe.seams[0] - 1) & (angles.min(axis=1) < probe.seams[2] + 1)
    pairs = pairs[near & (heights.max(axis=1) > bottom) & (heights.min(axis=1) < top)]

    events = probe.shape.radii
    events = np.r_[low, events[(low * (1 + 1e-12) < events) & (events < high * (1 - 1e-12))], high]
    extra = [corner for corner in own_corners if 0 <= corner[0] < len(first.offsets)]
    lines = np.r_[np.repeat(pairs, len(events)), [a * count + b for a, b, _ in extra]].astype(int)
    marks = np.r_[np.tile(events, len(pairs)), [radius for _, _, radius in extra]]
    lines, starts, ends = _stretches(lines, marks, 1e-13 * high)
    radius = (starts + ends) / 2
    place = place_of(lines, radius)
    # Past its heights a wall is not split at corners, and its middle may lie by a real edge.
    counted = first.spans(place[1]) & second.spans(place[1])
    counted &= second.counts(lines % count, place[0])
    if not counted.any():
        return
    halves = [(wall, way) for wall in (first, second) if wall.kind != "seam" for way in (1, -1)]
    asides = [place + probe.step(wall, radius, way * ASIDE, 0) for wall, way in halves]
    on_walls = probe.on_walls([(w, radius, at) for (w, _), at in zip(halves, asides, strict=True)])
    sectors = probe.sector(np.stack(asides, axis=1)) * on_walls
    for start, end, beside in _joined(lines, sectors * counted):
        copies = dict(zip((first, second), divmod(int(lines[start]), count), strict=True))
        faces = [
            FaceName(wall, copies[wall], 0 if wall.whole else sector)
            for (wall, _), sector in zip(halves, beside, strict=True)
            if sector
        ]
        # A face on both sides of the crossing runs on past it.
        if faces := [face for face in faces if faces.count(face) == 1]:
            span = float(starts[start]), float(ends[end])
            yield Crossing(first, copies[first], second, copies[second], *span), faces


def _runs(
    probe: _Probe, wall: Wall, radius: float, present: Sequence[Wall]
) -> Iterator[tuple[Run, list[FaceName]]]:
    # An upright line is marked by heights, any other by angles.
    low, high = (probe.bottom, probe.top) if wall.upright else probe.seams[::2]
    copies = np.arange(len(wall.offsets))[:, None]
    constants = wall.constant(radius, copies)
    columns = [np.tile([low, high], (len(copies), 1))]
    for other in present:
        if other.normal != wall.normal:
            theirs = other.constant(radius, np.arange(len(other.offsets)))
            angles, heights = crossing(wall, constants, other, theirs)
            near = other.spans(heights) & other.counts(np.arange(len(other.offsets)), angles)
            columns.append(np.where(near, heights if wall.upright else angles, math.inf))
    table = np.hstack(columns)
    within = (low <= table) & (table <= high)
    least = 1e-6 * probe.unit / (1 if wall.upright else radius)
    lines, starts, ends = _stretches(np.nonzero(within)[0], table[within], least)

    def place_of(marks: Array, at: float) -> Array:
        constant = wall.constant(at, lines)
        return np.array(
            [constant, marks] if wall.upright else [marks, constant - wall.normal[0] * marks]
        )

    middles, radii = (starts + ends) / 2, np.full(len(lines), radius)
    place = place_of(middles, radius)
    own = np.zeros((0, len(lines)), int)
    kept = wall.counts(lines, place[0])
    if wall.kind != "seam":
        # An edge lies where the wall is a face just inside this radius or just outside, not both.
        shift = (PAST_CORNER if wall.piece.straight else RADIAL) * probe.unit
        probed = [
            at for at in (radius + shift, radius - shift) if wall.piece.low < at < wall.piece.high
        ]
        on_walls = probe.on_walls([(wall, 0 * radii + at, place_of(middles, at)) for at in probed])
        kept &= np.logical_xor.reduce(on_walls)
        if not kept.any():
            return
        # The floor of a round space can lie on a seam, which is in no sector.
        own = np.ones(len(lines), int) if wall.upright else probe.sector(place)
    aside = probe.step(wall, radii, 0, ASIDE)
    asides = np.stack([place + aside, place - aside], axis=1)
    sectors = np.vstack([probe.sector(asides) * probe.on_cylinder(radius, asides), own]) * kept
    first_points, last_points = (place_of(marks, radius).T.tolist() for marks in (starts, ends))
    for start, end, beside in _joined(lines, sectors):
        faces = [FaceName(radius, 0, sector) for sector in beside[:2] if sector]
        faces += [FaceName(wall, int(lines[start]), 0 if wall.whole else s) for s in beside[2:]]
        yield Run(radius, tuple(first_points[start]), tuple(last_points[end])), faces

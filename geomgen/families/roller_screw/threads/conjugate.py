"""The thickest thread that another lets pass."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from numpy.polynomial import chebyshev

from geomgen.families.roller_screw.threads.axial_gap import Limit, Meshing
from geomgen.families.roller_screw.threads.profiles import THIN_CREST, Pointed, sides_of
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.transforms import Array

STEEPEST = math.tan(math.radians(70))
"""Where a flank leans further it would only wedge, so root and tip are relieved from there."""
SHORTEST = 0.005
"""Of the depth; no stretch is split nearer to its ends."""
FIT = 1e-5
"""Of the pitch, between a stretch's polynomial and the limit that it stands for."""
_DEGREE = 10
_NODES = (1 - np.cos(np.linspace(0, math.pi, 4 * _DEGREE + 1))) / 2


def conjugate_thread(
    meshing: Meshing,
    other: Thread,
    starts: int,
    pitch_radius: float,
    play: float,
    internal: bool,
    crest: float = 0.0,
) -> Thread:
    """A roller for a screw or a nut or, when `internal`, a nut for a roller; thinned by `play`.

    Its crest is at least `crest` wide.
    """
    for_roller, way = not internal, -1 if internal else 1
    addendum, dedendum = (
        abs(r - other.pitch_radius) for r in (other.tip_radius, other.root_radius)
    )
    clearance = float(np.clip(dedendum - addendum, 0.07 * other.depth, 0.15 * other.depth))
    touch, deepest = (
        float(meshing.facing(radius, internal)) for radius in (other.tip_radius, other.root_radius)
    )
    reach = abs(deepest - touch) - clearance
    radii = touch + way * reach * np.linspace(1e-3, 1, 201) ** 2
    limits = {
        side: partial(meshing.limit, other=other.flanks[-side], for_roller=for_roller)
        for side in sides_of(other)
    }
    halves = {side: limit(radii).half_thickness - play for side, limit in limits.items()}
    first, last = _working_range(radii, halves, meshing.pitch, crest)
    if abs(radii[last] - touch) < 0.3 * reach:
        raise Pointed

    root = touch - way * clearance
    space = meshing.pitch - halves[1][first] - halves.get(-1, halves[1])[first]
    flanks = {}
    for side, half in halves.items():
        low, high = sorted(radii[[first, last]])
        stretches = _stretches(limits[side], touch, 2 * way * reach, low, high, FIT * meshing.pitch)
        # What a stretch is too thick by comes off the whole flank, which so stays unbroken.
        excess = max(too_thick for _, too_thick in stretches)
        half = half - excess
        # The relief leans as far as it can without taking up the room or closing the groove.
        leans = (half[:first] - half[first]) / np.abs(radii[:first] - radii[first])
        most = min(0.3 * space, (space - least_feature(meshing.pitch)) / 2)
        flare = min(min(leans.min(), STEEPEST) * abs(root - radii[first]), most)
        relief = Segment.line((root, half[first] + flare), (radii[first], half[first]))
        pieces = [relief, *(piece.shifted(-play - excess) for piece, _ in stretches)]
        flanks[side] = Flank(tuple(sorted(pieces, key=lambda piece: piece.low)))
    return Thread(
        meshing.pitch, starts, pitch_radius, flanks[1], flanks.get(-1, flanks[1]), internal
    )


def _working_range(
    radii: Array, halves: dict[int, Array], pitch: float, crest: float
) -> tuple[int, int]:
    """The first and last sample, from root to tip, of the part of the flank that is kept."""
    thickness = halves[1] + halves.get(-1, halves[1])
    leans = np.max([np.abs(np.gradient(half, radii)) for half in halves.values()], axis=0)
    usable = leans <= max(STEEPEST, 1.2 * float(np.median(leans)))
    usable &= np.abs(radii - radii[0]) > SHORTEST * abs(radii[-1] - radii[0])
    usable &= np.minimum.accumulate(thickness) >= max(THIN_CREST * pitch, crest)
    usable &= thickness <= (1 - THIN_CREST) * pitch
    if usable.sum() < 10:
        raise Pointed
    first, last = np.flatnonzero(usable)[[0, -1]]
    return int(first), int(last)


def _stretches(
    limit: Callable[[Array], Limit], touch: float, span: float, low: float, high: float, fit: float
) -> list[tuple[Segment, float]]:
    """Smooth pieces between two radii, split where the limit has a crease or a jump in curvature.

    One that is too short to split may miss the fit. Each comes with how much too thick it is.
    """
    # The room grows as the root of the distance from where the other's tip first touches.
    first, last = (math.asin((r - touch) / abs(span) - math.copysign(1, span)) for r in (low, high))
    stretch = Segment(float(low), float(high), np.zeros_like, sweep=(first, last))
    radii = stretch.radius(_NODES)
    found = limit(radii)
    margin = SHORTEST * abs(span) / 2
    step = 4 if high - low > 2.5 * margin else 2 * _DEGREE
    nodes = 2 * _NODES - 1
    series = chebyshev.chebfit(nodes[::step], found.half_thickness[::step], 4 * _DEGREE // step)
    error = np.abs(chebyshev.chebval(nodes, series) - found.half_thickness).max()

    def value(radius: Array) -> Array:
        return np.asarray(chebyshev.chebval(2 * stretch.parameter(radius) - 1, series), float)

    if error <= fit or step != 4:
        excess = (value(radii) - found.half_thickness).max() - fit
        return [(replace(stretch, value=value), max(float(excess), 0.0))]
    split = _best_split(limit, radii, found.regime, margin)
    halves = (low, split), (split, high)
    return [piece for ends in halves for piece in _stretches(limit, touch, span, *ends, fit)]


def _best_split(
    limit: Callable[[Array], Limit], radii: Array, regime: np.ndarray, margin: float
) -> float:
    """The change of regime nearest the middle, kept a margin from the ends; or else the middle."""
    low, high = radii[0] + margin, radii[-1] - margin
    changes = np.flatnonzero(np.diff(regime))
    changes = changes[(radii[changes + 1] > low) & (radii[changes] < high)]
    if not len(changes):
        return float(low + high) / 2
    index = changes[np.abs(changes - len(radii) // 2).argmin()]
    for _ in range(4):
        radii = np.linspace(radii[index], radii[index + 1], 33)
        index = (np.diff(limit(radii).regime) != 0).argmax()
    return float(np.clip(radii[index], low, high))

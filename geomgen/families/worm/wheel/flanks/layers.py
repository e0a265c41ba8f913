"""The layers of a ledge or of a ridge's wall, traced along the wheel's width.

Between two `stops` every section has the same layers. A seam is the line on which two layers meet,
or a layer meets what is over or under them all.
"""

from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebval

from geomgen.families.worm.wheel.envelopes.ledges import Layer, Remnant
from geomgen.geometry.boundary import Path
from geomgen.geometry.transforms import Array, cylindrical

TOP, ROOT = -1, len(Layer)
"""Numbered like layers."""
_NODES = -np.cos(np.linspace(0, np.pi, 21))
_DOWN = (1 - np.cos(np.linspace(0, np.pi, 13))) / 2
_GAUSS = np.polynomial.legendre.leggauss(32)


class Seam(NamedTuple):
    upper: int
    lower: int
    start: float
    end: float
    """Offsets."""
    path: Path
    error: float
    """Of the path, by the last terms of its series."""


class Strip(NamedTuple):
    """One layer between two stops."""

    layer: int
    run: int
    points: Array
    """(sections, points, 3), each from its top down."""
    area: float
    volume: float


def stops_of(remnant: Remnant, margin: float) -> list[float]:
    """The offsets at which a layer begins or ends, if they are this far from the remnant's ends."""
    step = np.copysign(margin, remnant.end - remnant.start)
    offsets = np.linspace(remnant.start + step, remnant.end - step, 97)[None]
    for _ in range(4):
        layers = remnant.layers(offsets.ravel()).reshape(-1, *offsets.shape)
        rows, before = np.nonzero((layers[..., 1:] != layers[..., :-1]).any(axis=0))
        if not len(rows):
            return []
        low, high = offsets[rows, before], offsets[rows, before + 1]
        offsets = np.linspace(low, high, 33, axis=1)
    found = offsets[:, 16]
    # Where one layer gives way to another, each has its own stop.
    return found[np.abs(np.diff(found, prepend=np.inf)) > margin / 100].tolist()


@dataclass(frozen=True)
class Layers:
    remnant: Remnant
    stops: list[float]
    """With both ends."""
    chains: list[list[int]]
    """From top to root, for each run between two stops."""
    strips: list[Strip]

    def seams(self) -> list[Seam]:
        """Those on the top are not joined across stops, as two walls of a ridge share them."""
        found = []
        for pair in dict.fromkeys(pair for chain in self.chains for pair in pairwise(chain)):
            runs = [number for number, chain in enumerate(self.chains) if pair in pairwise(chain)]
            for _, group in groupby(enumerate(runs), lambda each: each[1] - each[0]):
                joined = [number for _, number in group]
                spans = zip(joined, joined, strict=True) if pair[0] == TOP else [joined]
                found += [(*pair, self.stops[each[0]], self.stops[each[-1] + 1]) for each in spans]
        upper, lower, start, end = np.transpose(found)[..., None]
        offsets = self.remnant.spaced(start, end, (1 + _NODES) / 2)
        levels = self.remnant.levels(offsets.ravel()).reshape(-1, *offsets.shape)
        row = np.where(upper == TOP, 0, lower).astype(int)
        level = np.take_along_axis(levels, row[None], axis=0)[0]
        points = self.remnant.point(np.where(upper == TOP, lower, upper), offsets, level)
        return [
            Seam(*each, *_series(cylindrical(radius, angle, offset)))
            for each, radius, angle, offset in zip(found, *points, offsets, strict=True)
        ]


def trace_layers(remnant: Remnant, stops: list[float]) -> Layers:
    (nodes, weights), halves = _GAUSS, np.diff(stops)[:, None] / 2
    offsets, widths = np.array(stops[:-1])[:, None] + halves * (1 + nodes), np.abs(halves) * weights
    levels = remnant.levels(offsets.ravel()).reshape(-1, *offsets.shape)
    there = np.diff(levels[..., len(nodes) // 2], axis=0) > 0
    layer, run = np.nonzero(there)
    top, bottom = levels[layer, run, :, None], levels[layer + 1, run, :, None]
    level = top + _DOWN * (bottom - top)
    offset = offsets[run][..., None] + 0 * level
    radius, angle = remnant.point(layer[:, None, None], offset, level)
    points = cylindrical(radius, angle, offset)
    lengths = np.linalg.norm(np.diff(points, axis=2), axis=-1).sum(axis=-1)
    thickness = radius * (remnant.backing(radius, offset) - angle)
    sections = -(np.diff(radius) * (thickness[..., 1:] + thickness[..., :-1])).sum(axis=-1) / 2
    areas, volumes = (np.array([lengths, sections]) * widths[run]).sum(axis=-1).tolist()
    strips = list(map(Strip, layer.tolist(), run.tolist(), points, areas, volumes))
    chains = [[TOP, *np.flatnonzero(each).tolist(), ROOT] for each in there.T]
    return Layers(remnant, stops, chains, strips)


def _series(points: Array) -> tuple[Path, float]:
    series = chebfit(_NODES, points, len(_NODES) - 1)
    return lambda t: chebval(2 * t - 1, series).T, float(np.abs(series[-2:]).max())

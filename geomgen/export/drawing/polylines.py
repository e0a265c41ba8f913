"""From the many short edges of a mesh to few lines and true arcs."""

import math
from collections import defaultdict

import numpy as np

from geomgen.export.drawing.marks import Arc, Line, Pen, Points


def strokes(segments: Points, pen: Pen, tolerance: float) -> list[Line | Arc]:
    """Of segments (n, 2); what is drawn twice over is kept once."""
    found: dict[tuple, Line | Arc] = {}
    for chain in _chains(segments, tolerance / 100):
        mark = stroke(chain, pen, tolerance)
        ends = np.round(np.array([mark.points.mean(), np.ptp(mark.points.real)]) / tolerance / 2)
        found.setdefault((*ends, round(np.ptp(mark.points.imag) / tolerance / 2)), mark)
    whole = [mark for mark in found.values() if isinstance(mark, Arc) and mark.sweep == math.tau]

    def is_covered(mark: Line | Arc) -> bool:
        return mark not in whole and any(
            np.abs(np.abs(mark.points - arc.centre) - arc.radius).max() < tolerance
            and abs(abs(mark.points[:2].mean() - arc.centre) - arc.radius) < 2 * tolerance
            for arc in whole
        )

    return [mark for mark in found.values() if not is_covered(mark)]


def stroke(points: Points, pen: Pen, tolerance: float) -> Line | Arc:
    return _arc(points, pen, tolerance) or Line(simplified(points, tolerance / 2), pen)


def simplified(points: Points, tolerance: float) -> Points:
    """By Douglas and Peucker's method."""
    kept, spans = np.zeros(len(points), bool), [(0, len(points) - 1)]
    kept[[0, -1]] = True
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        spokes, chord = points[first:last] - points[first], points[last] - points[first]
        share = np.clip((spokes / chord).real, 0, 1) if abs(chord) > 1e-12 else 0
        aside = np.abs(spokes - share * chord)
        if aside[worst := int(aside.argmax())] > tolerance:
            kept[first + worst] = True
            spans += [(first, first + worst), (first + worst, last)]
    return points[kept]


def _arc(points: Points, pen: Pen, tolerance: float) -> Arc | None:
    if len(points) < 7 or min(np.ptp(points.real), np.ptp(points.imag)) < 4 * tolerance:
        return None
    middle = points.mean()
    spokes = points - middle
    terms = np.stack([2 * spokes.real, 2 * spokes.imag, np.ones(len(points))], axis=1)
    x, y, _ = np.linalg.lstsq(terms, np.abs(spokes) ** 2)[0]
    spokes = spokes - complex(x, y)
    radii = np.abs(spokes)
    # The chords count too: the corners of a hexagon lie on a circle.
    if radii.max() - np.abs(spokes[1:] + spokes[:-1]).min() / 2 > 1.5 * tolerance:
        return None
    angles = np.unwrap(np.angle(spokes))
    sweep = float(np.ptp(angles))
    if sweep < 0.5:
        return None
    centre, radius = complex(middle) + complex(x, y), float(radii.max())
    if sweep > math.tau - 1e-3:
        return Arc(centre, radius, pen)
    return Arc(centre, radius, pen, float(angles.min()), sweep)


def _chains(segments: Points, grain: float) -> list[Points]:
    """Joined where they meet without a corner."""
    keys = np.round(segments / grain)
    _, first, numbers = np.unique(keys.ravel(), return_index=True, return_inverse=True)
    points = segments.ravel()[first]
    places = points.tolist()
    neighbours: dict[int, list[int]] = defaultdict(list)
    for start, end in np.unique(np.sort(numbers.reshape(-1, 2)), axis=0).tolist():
        if start != end:
            neighbours[start].append(end)
            neighbours[end].append(start)

    def follow(chain: list[int]) -> None:
        while options := neighbours[here := chain[-1]]:
            heading = places[here] - places[chain[-2]]
            turns = [(places[each] - places[here]) / heading for each in options]
            straightness, best = max(zip([t.real / abs(t) for t in turns], options, strict=True))
            if straightness < 0.8:
                return
            options.remove(best)
            neighbours[best].remove(here)
            chain.append(best)

    chains = []
    for start in list(neighbours):
        while neighbours[start]:
            chain = [start, neighbours[start].pop()]
            neighbours[chain[1]].remove(start)
            follow(chain)
            chain.reverse()
            follow(chain)
            chains.append(points[chain])
    return chains

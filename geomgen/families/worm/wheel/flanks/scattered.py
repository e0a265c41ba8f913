"""A patch through scattered points of a narrow face that slopes from a flank down to the root.

Such a face comes to a point, and its own equation folds over there. So its sections are taken as
graphs over a slanting line, which cannot fold, and are fitted by least squares. A point of a
section is a complex number: radius + i·arc, turned so that its real part runs up that line.
"""

import cmath
import math

import numpy as np
from numpy.polynomial import Chebyshev

from geomgen.geometry.fitting import fit_surface
from geomgen.geometry.remembering import remembered
from geomgen.geometry.sewing import FIT_SHARE
from geomgen.geometry.splines import Basis, SplineCurve
from geomgen.geometry.surfaces import Patch
from geomgen.geometry.transforms import Array, cylindrical, stack

SLANT = cmath.exp(0.25j * math.pi)
OVERHANG = 0.1
"""Of the longest section: how far the patch reaches past the face's foot."""
FIRST_PACE = 0.15
"""Of the mean. Sections bend most at their top, so v starts slowly there."""
EDGE_MISS, INNER_MISS = 0.35, 5.0
"""Tolerances that the fit aims for: on the edges, which other faces share, and between them."""
WORST_GAP = 0.6
"""Tolerances, on the edges."""
WORST_MISS = 0.012
"""Millimetres, between the edges. A patch misses most where it smooths a crease."""
STEEPEST = 4.0
"""Slope against the slanting line. Flank and root have about 1, so more is a wave."""
EDGE_WEIGHT, FILLING_WEIGHT = 30.0, 1e-3
STIFFNESS = 1e-3
"""The weight of the poles' roughness, which keeps the patch from waving between its points."""
MOST_POLES = 420


def patch_through(inner: Array, edges: Array, top: Array, tolerance: float) -> Patch | None:
    """None if no patch of a fair size holds the edges. `inner` is (sections, points, 3), each from
    its top down; `edges` is (n, 3); `top` is (n, 3) of a smooth curve on or over the face."""
    frame = _Frame(inner, edges, top)
    u, v, aside = frame.place(inner)
    # Outside the face a light pull keeps the patch near the ends of its sections.
    steps = np.linspace(0, 1, 13)
    filling = [[(each[0] + 0 * steps), steps] for each in u]
    order = np.argsort(v, axis=1)
    sections = zip(*(np.take_along_axis(each, order, 1) for each in (v, aside)), strict=True)
    filled = [np.interp(steps, *section) for section in sections]
    groups = [
        (np.array(frame.place(edges)), EDGE_WEIGHT, EDGE_MISS),
        (np.array([u, v, aside]).reshape(3, -1), 1.0, INNER_MISS),
        (np.vstack([np.hstack(filling), np.hstack(filled)]), FILLING_WEIGHT, np.inf),
    ]
    u, v, aside = np.hstack([places for places, _, _ in groups])
    counts = [places.shape[1] for places, _, _ in groups]
    weights, allowed = np.repeat([group[1:] for group in groups], counts, axis=0).T
    bases = Basis(5, (0.0, 0.5, 1.0)), Basis(5, (0.0, 1.0))
    while True:
        rows = (_values(bases[0], u)[:, :, None] * _values(bases[1], v)[:, None]).reshape(
            len(u), -1
        )
        weighted = rows * weights[:, None]
        normal = weighted.T @ weighted + STIFFNESS**2 * _roughness(*bases)
        poles = np.linalg.solve(normal, weighted.T @ (weights * aside))
        misses = np.abs(rows @ poles - aside) / (allowed * tolerance)
        if misses.max() <= 1:
            break
        worst = misses > max(1.0, misses.max() / 3)
        finer = _halved(bases[0], u[worst], 1 / 64), _halved(bases[1], v[worst], 1 / 8)
        if finer == bases or len(finer[0].sites) * len(finer[1].sites) > MOST_POLES:
            break
        bases = finer
    if misses.max() * INNER_MISS * tolerance > WORST_MISS:
        return None
    poles = poles.reshape(len(bases[0].sites), -1)

    def at(u: Array, v: Array) -> Array:
        u, v = np.broadcast_arrays(u, v)
        aside = ((_values(bases[0], u.ravel()) @ poles) * _values(bases[1], v.ravel())).sum(axis=1)
        return frame.point(u, v, aside.reshape(u.shape))

    def locate(points: Array) -> Array:
        return stack(*frame.place(points)[:2])

    # The faces are sewn on a second spline, through this one; it too must hold the edges.
    sheet = fit_surface(known := remembered(at), FIT_SHARE * tolerance)
    gaps = np.linalg.norm(sheet.at(*locate(edges).T) - edges, axis=1)
    u, v = locate(edges).T
    slopes = frame.slopes(at(u, v), at(u, v + 1e-4))
    sound = gaps.max() <= WORST_GAP * tolerance and np.abs(slopes).max() <= STEEPEST
    return Patch(known, locate) if sound else None


def _values(basis: Basis, parameters: Array) -> Array:
    return SplineCurve(basis, np.eye(len(basis.sites))).at(parameters)


def _roughness(*bases: Basis) -> Array:
    """The sum of the poles' squared third differences both ways, as a quadratic form."""
    rows, columns = (np.eye(len(basis.sites)) for basis in bases)
    along, down = (np.diff(each, 3, axis=0) for each in (rows, columns))
    return np.kron(along.T @ along, columns) + np.kron(rows, down.T @ down)


def _halved(basis: Basis, failing: Array, shortest: float) -> Basis:
    breaks = np.array(basis.breaks)
    spans = np.unique(breaks[1:-1].searchsorted(failing))
    spans = spans[np.diff(breaks)[spans] > shortest]
    return Basis(5, tuple(np.union1d(breaks, (breaks[spans] + breaks[spans + 1]) / 2).tolist()))


class _Frame:
    """u runs with the offset, and v down the slanting line."""

    def __init__(self, inner: Array, edges: Array, top: Array) -> None:
        self.radius = float(np.hypot(*top[0, :2]))
        self.first, self.width = float(edges[:, 2].min()), float(np.ptp(edges[:, 2]))
        u, section = self._flat(top)
        self.top = Chebyshev.fit(u, section, 8, domain=[0, 1])
        u, section = self._flat(edges)
        self.top += max(float((section - self.top(u)).real.max()), 0.0)
        depths = (self.top(u) - section).real
        along, feet = self._flat(inner[:, -1])
        self.depth = Chebyshev.fit(along, (self.top(along) - feet).real, 2, domain=[0, 1])
        self.depth += float((depths - self.depth(u)).max() + OVERHANG * depths.max())

    def _flat(self, points: Array) -> tuple[Array, Array]:
        x, y, offset = np.moveaxis(points, -1, 0)
        section = np.hypot(x, y) - self.radius + 1j * self.radius * np.arctan2(y, x)
        return (offset - self.first) / self.width, section / SLANT

    def place(self, points: Array) -> tuple[Array, Array, Array]:
        """u, v, and the height over the slanting line."""
        u, section = self._flat(points)
        section = section - self.top(u)
        share = -section.real / self.depth(u)
        pace = np.sqrt(np.maximum(FIRST_PACE**2 + 4 * (1 - FIRST_PACE) * share, 0.0))
        return u, 2 * share / (FIRST_PACE + pace), section.imag

    def slopes(self, first: Array, second: Array) -> Array:
        """Between pairs of points on the same sections."""
        step = self._flat(second)[1] - self._flat(first)[1]
        return step.imag / step.real

    def point(self, u: Array, v: Array, aside: Array) -> Array:
        share = v * (FIRST_PACE + (1 - FIRST_PACE) * v)
        section = SLANT * (self.top(u) - share * self.depth(u) + 1j * aside)
        radius, offset = self.radius + section.real, self.first + u * self.width
        return cylindrical(radius, section.imag / self.radius, offset)

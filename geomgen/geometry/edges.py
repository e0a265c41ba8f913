"""The shape of an edge: a true line or arc where its curve is one, otherwise a spline."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.geometry.boundary import Path
from geomgen.geometry.fitting import fit_curve
from geomgen.geometry.remembering import remembered
from geomgen.geometry.splines import SplineCurve
from geomgen.geometry.transforms import Array, cross

EXACT = 1e-9
"""Millimetres; a curve this close to a line or circle is one."""
CREEPING = 30
"""Tolerances. A path that moves less from one sample to the next is fitted so much finer."""
_SAMPLES = np.linspace(0, 1, 7)


@dataclass(frozen=True, eq=False)
class Line:
    start: Array
    end: Array

    @cached_property
    def extent(self) -> float:
        """The range of the kernel's parameter, which starts at 0."""
        return float(np.linalg.norm(self.end - self.start))

    def at(self, parameters: Array) -> Array:
        return self.start + parameters[:, None] * (self.end - self.start)

    exact = at


@dataclass(frozen=True, eq=False)
class Arc:
    centre: Array
    radius: float
    axes: Array
    """Rows: towards the start, a quarter turn on, and the normal."""
    extent: float

    def at(self, parameters: Array) -> Array:
        angles = parameters[:, None] * self.extent
        spoke = np.cos(angles) * self.axes[0] + np.sin(angles) * self.axes[1]
        return self.centre + self.radius * spoke

    exact = at


@dataclass(frozen=True, eq=False)
class Fitted:
    spline: SplineCurve
    exact: Path
    extent: float = 1.0

    def at(self, parameters: Array) -> Array:
        return self.spline.at(parameters)

    def __reduce__(self) -> tuple:
        """A function cannot be pickled, and once the edge is sewn the spline stands for it."""
        return Fitted, (self.spline, self.spline.at, self.extent)


EdgeShape = Line | Arc | Fitted


def shape_edge(path: Path, tolerance: float) -> EdgeShape:
    path = remembered(path)
    points = path(_SAMPLES)
    chord, spokes = points[-1] - points[0], points - points[0]
    aside = spokes - np.outer(spokes @ chord / (chord @ chord), chord)
    if np.abs(aside).max() < EXACT:
        return Line(points[0], points[-1])
    # A very flat arc would pass for any curve, and its centre would be ill defined.
    curved = np.abs(aside[3]).max() > 1e3 * EXACT
    if curved and (arc := _arc_through(points)):
        return arc
    # Where a path nearly stands still, a spline could run backwards within its tolerance.
    if np.linalg.norm(np.diff(points, axis=0), axis=1).min() < CREEPING * tolerance:
        tolerance /= CREEPING
    return Fitted(fit_curve(path, tolerance), path)


def _arc_through(points: Array) -> Arc | None:
    first, second = points[3] - points[0], points[-1] - points[0]
    across = first - second * (first @ second) / (second @ second)
    across /= np.linalg.norm(across)
    centre = points[0] + second / 2
    centre = centre + across * (first @ first - first @ second) / (2 * first @ across)
    spokes = points - centre
    radius = float(np.linalg.norm(spokes[0]))
    if np.abs(np.linalg.norm(spokes, axis=1) - radius).max() > EXACT:
        return None
    normal = cross(across, second) / np.linalg.norm(second)
    if np.abs(spokes @ normal).max() > EXACT:
        return None
    axes = np.array([spokes[0] / radius, cross(normal, spokes[0] / radius), normal])
    extent = math.atan2(spokes[-1] @ axes[1], spokes[-1] @ axes[0]) % math.tau
    return Arc(centre, radius, axes, extent)

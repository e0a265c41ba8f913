"""The shape of a face: its fitted surface, and loops of edges traced in that surface."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Motion
from geomgen.geometry.edges import EdgeShape, Line
from geomgen.geometry.fitting import fit_curve
from geomgen.geometry.joining import chain
from geomgen.geometry.splines import Basis, SplineCurve, SplineSurface
from geomgen.geometry.surfaces import Cone, Plane
from geomgen.geometry.transforms import Array

Sheet = Plane | Cone | SplineSurface
_SAMPLES = np.linspace(0, 1, 45)
"""Where a gap is measured: at the kernel's 23 points of control, and between them."""


class Border(NamedTuple):
    """An edge as one face sees it."""

    shape: EdgeShape
    motion: Motion
    """From the edge's own frame to the surface's."""
    start: int
    end: int

    @property
    def place(self) -> tuple[float, float, EdgeShape]:
        """Equal for the same curve in the same place on the surface."""
        turn = (self.motion.turn + 1) % math.tau  # the 1 keeps zero off the wrap
        return round(turn, 9), round(self.motion.shift, 8), self.shape


@dataclass(frozen=True, eq=False)
class Trim:
    border: Border
    trace: Callable[[Array], Array]
    """The edge's parameter to the surface's (n, 2)."""
    spline: SplineCurve | None
    """The same as a spline; a plane needs none."""
    gap: float
    """Largest distance between the edge and its trace."""


@dataclass(frozen=True, eq=False)
class FaceShape:
    """Shared by all faces that are moved copies of each other."""

    sheet: Sheet
    trims: Sequence[Trim]
    loops: Sequence[Sequence[tuple[int, bool]]]
    """Trims, and whether each runs forward; the face is on their left, the outer loop first."""


def trim_face(
    sheet: Sheet,
    locate: Callable[[Array], Array],
    borders: Sequence[Border],
    tolerance: float,
    traced: dict[tuple, tuple[Trim, float]],
) -> FaceShape:
    """`traced` keeps the traces of one shell, and the area that each sweeps."""
    scale = None if isinstance(sheet, Plane) else _millimetres_per_parameter(sheet)
    trims, swept = [], []
    for border in borders:
        # Faces on one surface have most of their edges in the same place on it.
        key = (sheet, *border.place)
        if key not in traced:
            traced[key] = _trace(sheet, locate, border, tolerance, scale)
        trim, area = traced[key]
        trims.append(Trim(border, trim.trace, trim.spline, trim.gap))
        swept.append(area)
    loops = chain([(border.start, border.end) for border in borders])
    areas = [
        sum(swept[index] * (1 if forward else -1) for index, forward in loop) for loop in loops
    ]
    ordered = []
    for rank, number in enumerate(np.argsort(-np.abs(areas), kind="stable")):
        loop = loops[number]
        if (areas[number] > 0) != (rank == 0):
            loop = [(index, not forward) for index, forward in reversed(loop)]
        ordered.append(loop)
    return FaceShape(sheet, trims, ordered)


def _trace(
    sheet: Sheet,
    locate: Callable[[Array], Array],
    border: Border,
    tolerance: float,
    scale: Array | None,
) -> tuple[Trim, float]:
    exact = partial(_located, locate, border)
    spline = None if scale is None else fit_curve(exact, tolerance, scale)
    trace = exact if spline is None else spline.at
    samples = _SAMPLES if spline is None else _samples_for(spline.basis)
    if isinstance(border.shape, Line) and spline is None:
        samples = _SAMPLES[[0, -1]]
    outline = trace(samples)
    points = border.motion.apply(border.shape.at(samples))
    miss = sheet.at(outline[:, 0], outline[:, 1]) - points
    gap = float(np.sqrt((miss**2).sum(axis=1).max()))
    if gap > 5 * tolerance:
        raise BuildError(f"an edge from {points[0].round(3)} lies {gap:.1e} mm off its face")
    return Trim(border, trace, spline, gap), _swept_area(outline)


def _located(locate: Callable[[Array], Array], border: Border, parameters: Array) -> Array:
    return locate(border.motion.apply(border.shape.exact(parameters)))


@lru_cache(maxsize=512)
def _samples_for(basis: Basis) -> Array:
    return np.union1d(_SAMPLES, basis.probes)


@lru_cache(maxsize=64)
def _millimetres_per_parameter(sheet: Cone | SplineSurface) -> Array:
    if isinstance(sheet, Cone):
        return np.array([2 * sheet.radius, 1.0])
    legs = [np.linalg.norm(np.diff(sheet.poles, axis=axis), axis=2).sum(axis) for axis in (0, 1)]
    return np.array([1.5 * lengths.max() for lengths in legs])


def _swept_area(outline: Array) -> float:
    return float(outline[:-1, 0] @ outline[1:, 1] - outline[:-1, 1] @ outline[1:, 0]) / 2

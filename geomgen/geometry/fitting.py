"""Splines through point grids, refined until a tolerance holds between the samples.

A spline keeps the parameters of its function, and the error is measured between points of equal
parameter. That is stricter than the distance between the shapes, and it lets an edge and its trace
on a face share one parameter.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from geomgen.errors import BuildError
from geomgen.geometry.splines import Basis, SplineCurve, SplineSurface
from geomgen.geometry.transforms import Array

HIGHEST_DEGREE = 5
MOST_SPANS = 200
"""A smooth function needs a few dozen at most; more means a crease or noise inside it."""


@lru_cache(maxsize=512)
def _basis(degree: int, breaks: tuple[float, ...]) -> Basis:
    return Basis(degree, breaks)


def _refined(basis: Basis, failing: np.ndarray) -> Basis:
    """A higher degree first, then halves of the spans that hold a failing probe."""
    breaks = basis.breaks
    if basis.degree < HIGHEST_DEGREE:
        return _basis(basis.degree + 2, breaks)
    spans = set(np.searchsorted(breaks, basis.probes[failing]).tolist())
    halves = [(breaks[span - 1] + breaks[span]) / 2 for span in spans]
    if len(breaks) + len(halves) > MOST_SPANS:
        raise BuildError("no spline reaches the fit tolerance: a face or edge is not smooth")
    return _basis(basis.degree, tuple(sorted((*breaks, *halves))))


def _finite(values: Array) -> Array:
    if not np.isfinite(values).all():
        raise BuildError("a surface equation gave a point that is not a number")
    return values


def fit_curve(
    path: Callable[[Array], Array], tolerance: float, scale: Array | float = 1.0
) -> SplineCurve:
    """Fit points (n, k) over [0, 1]; `scale` turns each coordinate into millimetres."""
    # Most curves need one span, and a function's time goes by its calls more than their size.
    single = [_basis(degree, (0.0, 1.0)) for degree in range(1, HIGHEST_DEGREE + 1, 2)]
    known = _finite(path(np.concatenate([each.samples for each in single])))
    basis = single[0]
    while True:
        count, needed = len(basis.sites), len(basis.samples)
        values, known = (
            known[:needed] if len(known) else _finite(path(basis.samples)),
            known[needed:],
        )
        miss = (basis.predictor @ values[:count] - values[count:]) * scale
        failing = (miss**2).sum(axis=1) > tolerance**2
        if not failing.any():
            return SplineCurve(basis, basis.solver @ values[:count])
        basis = _refined(basis, failing)


def fit_surface(surface: Callable[[Array, Array], Array], tolerance: float) -> SplineSurface:
    """Fit over the unit square. Each direction gets half the tolerance, as their errors add."""
    u_basis = v_basis = _basis(1, (0.0, 1.0))
    while True:
        grid = _finite(surface(*_sample_grid(u_basis, v_basis).copy()))
        u_failing = _failing(u_basis, grid, tolerance / 2)
        v_failing = _failing(v_basis, grid.transpose(1, 0, 2), tolerance / 2)
        if not (u_failing.any() or v_failing.any()):
            sites = grid[: len(u_basis.sites), : len(v_basis.sites)]
            poles = v_basis.solver @ np.tensordot(u_basis.solver, sites, 1)
            return SplineSurface(u_basis, v_basis, poles)
        u_basis = _refined(u_basis, u_failing) if u_failing.any() else u_basis
        v_basis = _refined(v_basis, v_failing) if v_failing.any() else v_basis


@lru_cache(maxsize=64)
def _sample_grid(u_basis: Basis, v_basis: Basis) -> Array:
    return np.array(np.meshgrid(u_basis.samples, v_basis.samples, indexing="ij"))


def _failing(basis: Basis, grid: Array, tolerance: float) -> np.ndarray:
    count, rows = len(basis.sites), grid.reshape(len(grid), -1)
    miss = (basis.predictor @ rows[:count] - rows[count:]).reshape(-1, *grid.shape[1:])
    return (miss**2 @ np.ones(grid.shape[2])).max(axis=1) > tolerance**2

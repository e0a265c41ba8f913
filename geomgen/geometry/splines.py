"""B-spline curves and surfaces, evaluated as one polynomial for each span.

scipy has these too, but its import would take a tenth of a whole build, in each of two processes.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.errors import BuildError
from geomgen.geometry.transforms import Array, stack

SETTLED = 1e-6
"""In parameters: after a step this short, the next one would be about its square."""


@dataclass(frozen=True)
class Basis:
    """B-splines on [0, 1], with the sites that they interpolate and probes between the sites."""

    degree: int
    breaks: tuple[float, ...]

    def __reduce__(self) -> tuple:
        """Pickled without the tables that it has cached; so are the splines."""
        return Basis, (self.degree, self.breaks)

    @cached_property
    def knots(self) -> Array:
        return np.concatenate([np.zeros(self.degree), self.breaks, np.ones(self.degree)])

    @cached_property
    def sites(self) -> Array:
        windows = np.lib.stride_tricks.sliding_window_view(self.knots[1:-1], self.degree)
        return windows.mean(axis=1)

    @cached_property
    def probes(self) -> Array:
        fractions = [0.25, 0.5, 0.75] if len(self.breaks) == 2 else [0.3, 0.6]
        return (self.sites[:-1, None] + np.diff(self.sites)[:, None] * fractions).ravel()

    @cached_property
    def samples(self) -> Array:
        return np.concatenate([self.sites, self.probes])

    @cached_property
    def solver(self) -> Array:
        """Takes values at the sites to poles."""
        return np.asarray(np.linalg.inv(self._matrix(self.sites)), np.float64)

    @cached_property
    def predictor(self) -> Array:
        """Takes values at the sites to the spline's values at the probes."""
        return self._matrix(self.probes) @ self.solver

    @cached_property
    def acting(self) -> np.ndarray:
        """The poles (spans, degree + 1) that act on each span."""
        return np.arange(len(self.breaks) - 1)[:, None] + np.arange(self.degree + 1)

    @cached_property
    def polynomials(self) -> Array:
        """(spans, powers, poles): takes those poles to a polynomial in the offset from the span's
        middle. It is the recursion of Cox and de Boor, on coefficients in place of values."""
        degree, middles = self.degree, self._middles[:, None, None]
        near = self.knots[np.arange(len(middles))[:, None] + np.arange(2 * degree + 2)][:, None]
        table = np.zeros((len(middles), degree + 1, degree + 1))
        table[:, 0, 0] = 1
        for order in range(1, degree + 1):
            low, high = near[..., degree + 1 - order : degree + 1], near[..., degree + 1 :]
            share = table[..., :order] / (high[..., :order] - low)
            rising = (middles - low) * share + np.roll(share, 1, axis=1)
            table[..., :order] -= rising
            table[..., 1 : order + 1] += rising
        return table

    def powers(self, parameters: Array) -> tuple[np.ndarray, Array]:
        """Each parameter's span, and the powers (n, 1, degree + 1) of its offset in it."""
        spans = self._inner_breaks.searchsorted(parameters)
        powers = np.empty((self.degree + 1, len(parameters)))
        powers[0], powers[1:] = 1.0, parameters - self._middles[spans]
        for power in range(2, self.degree + 1):
            powers[power] *= powers[power - 1]
        return spans, powers.T[:, None]

    def slopes(self, powers: Array) -> Array:
        """The derivatives of those powers."""
        slopes = np.zeros_like(powers)
        slopes[..., 1:] = powers[..., :-1] * np.arange(1, self.degree + 1)
        return slopes

    @cached_property
    def _inner_breaks(self) -> Array:
        return np.array(self.breaks[1:-1])

    @cached_property
    def _middles(self) -> Array:
        return (np.array(self.breaks[1:]) + self.breaks[:-1]) / 2

    def _matrix(self, parameters: Array) -> Array:
        spans, powers = self.powers(parameters)
        matrix = np.zeros((len(parameters), len(self.sites)))
        np.put_along_axis(matrix, self.acting[spans], (powers @ self.polynomials[spans])[:, 0], 1)
        return matrix


@dataclass(frozen=True, eq=False)
class SplineCurve:
    basis: Basis
    poles: Array

    def __reduce__(self) -> tuple:
        return SplineCurve, (self.basis, self.poles)

    @cached_property
    def _polynomials(self) -> Array:
        return self.basis.polynomials @ self.poles[self.basis.acting]

    def at(self, parameters: ArrayLike) -> Array:
        parameters = np.asarray(parameters, float)
        spans, powers = self.basis.powers(parameters.ravel())
        shape = (*parameters.shape, self.poles.shape[1])
        if len(self._polynomials) == 1:
            return (powers[:, 0] @ self._polynomials[0]).reshape(shape)
        return (powers @ self._polynomials[spans]).reshape(shape)


@dataclass(frozen=True, eq=False)
class SplineSurface:
    u_basis: Basis
    v_basis: Basis
    poles: Array
    """(u, v, 3)"""

    def __reduce__(self) -> tuple:
        return SplineSurface, (self.u_basis, self.v_basis, self.poles)

    @cached_property
    def _polynomials(self) -> Array:
        """(u spans, v spans, u powers, v powers × 3)"""
        along_v = self.v_basis.polynomials @ self.poles[:, self.v_basis.acting]
        rows = along_v.reshape(*along_v.shape[:2], -1)[self.u_basis.acting].swapaxes(1, 2)
        return self.u_basis.polynomials[:, None] @ rows

    def at(self, u: ArrayLike, v: ArrayLike) -> Array:
        return self._evaluated(stack(u, v), False)[0]

    def with_tangents(self, parameters: Array) -> list[Array]:
        """The points at parameters (..., 2), and their derivatives by u and by v."""
        return self._evaluated(parameters, True)

    def _evaluated(self, parameters: Array, tangents: bool) -> list[Array]:
        u, v = parameters.reshape(-1, 2).T
        (u_spans, u_powers), (v_spans, v_powers) = self.u_basis.powers(u), self.v_basis.powers(v)
        in_v = (-1, self.v_basis.degree + 1, 3)
        if self._polynomials.shape[:2] == (1, 1):
            polynomials, u_powers = self._polynomials[0, 0], u_powers[:, 0]
        else:
            polynomials = self._polynomials[u_spans, v_spans]
        across = (u_powers @ polynomials).reshape(in_v)
        found = [v_powers @ across]
        if tangents:
            found.append(v_powers @ (self.u_basis.slopes(u_powers) @ polynomials).reshape(in_v))
            found.append(self.v_basis.slopes(v_powers) @ across)
        return [each.reshape(*parameters.shape[:-1], 3) for each in found]

    @cached_property
    def _seeds(self) -> tuple[Array, Array]:
        steps = np.linspace(0, 1, 17)
        parameters = stack(steps[:, None], steps).reshape(-1, 2)
        return parameters, self.at(*parameters.T)

    def locate(self, points: Array) -> Array:
        """Parameters of the nearest points, by Gauss-Newton steps from the nearest seed."""
        parameters, seeds = self._seeds
        found = parameters[np.argmin((seeds**2).sum(axis=1) - 2 * points @ seeds.T, axis=1)]
        for _ in range(60):
            here, *sides = self.with_tangents(found)
            tangents, miss = np.stack(sides, axis=1), (points - here)[..., None]
            step = np.linalg.solve(tangents @ tangents.transpose(0, 2, 1), tangents @ miss)[..., 0]
            # Shortened as a whole: on a sheared patch, the two parts of a step nearly cancel.
            step *= 0.2 / np.maximum(np.abs(step).max(axis=1, keepdims=True), 0.2)
            # A little room past the border keeps the trace of a border edge smooth.
            before, found = found, np.clip(found + step, -0.02, 1.02)
            if np.abs(found - before).max() <= SETTLED:
                return found
        raise BuildError(f"the search for {points[0].round(3)} on its face does not converge")

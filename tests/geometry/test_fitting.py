"""Splines hold their tolerance at points that the fit never saw."""

import numpy as np
import pytest

from geomgen.errors import BuildError
from geomgen.geometry.edges import Arc, Fitted, Line, shape_edge
from geomgen.geometry.fitting import fit_curve, fit_surface
from geomgen.geometry.transforms import cylindrical, stack

U, V = np.random.default_rng(1).random((2, 5000))


def helicoid(u, v):
    return cylindrical(100 + 3 * v, np.pi * u, 10 * u + np.sqrt(25 - 9 * v**2))


@pytest.mark.parametrize("tolerance", [1e-2, 1e-4, 1e-6])
def test_a_surface_holds_the_tolerance_without_overdoing_it(tolerance):
    miss = np.linalg.norm(fit_surface(helicoid, tolerance).at(U, V) - helicoid(U, V), axis=1)
    assert tolerance / 300 < miss.max() <= tolerance


def test_a_curve_is_refined_only_where_it_bends():
    def path(t):
        return stack(t, np.exp(-200 * t), 0.0)

    spline = fit_curve(path, 1e-6)
    assert np.linalg.norm(spline.at(U) - path(U), axis=1).max() <= 1e-6
    spans = np.diff(spline.basis.breaks)
    assert spans[-1] > 20 * spans[0]


def test_splines_are_evaluated_as_scipy_does():
    interpolate = pytest.importorskip("scipy.interpolate")
    surface, parameters = fit_surface(helicoid, 1e-6), 1.04 * stack(U, V) - 0.02
    bases = surface.u_basis, surface.v_basis
    knots, degrees = tuple(b.knots for b in bases), tuple(b.degree for b in bases)
    theirs = interpolate.NdBSpline(knots, surface.poles, degrees)
    for ours, order in zip(
        surface.with_tangents(parameters), ((0, 0), (1, 0), (0, 1)), strict=True
    ):
        assert np.allclose(ours, theirs(parameters, nu=order), atol=1e-9, rtol=0)


def test_points_are_found_on_a_surface():
    found = fit_surface(helicoid, 1e-7).locate(helicoid(U[:50], V[:50]))
    assert np.allclose(found, stack(U[:50], V[:50]), atol=1e-6)


def test_noise_and_holes_are_refused():
    with pytest.raises(BuildError, match="not smooth"):
        fit_curve(lambda t: stack(t, np.sin(1e6 * t), 0.0), 1e-4)
    with pytest.raises(BuildError, match="not a number"):
        fit_surface(lambda u, v: stack(u, v, np.where(u > 0.5, np.nan, 0)), 1e-4)


@pytest.mark.parametrize(
    ("path", "kind", "extent"),
    [
        (lambda t: stack(3 * t, 4 * t, 1.0), Line, 5),
        (lambda t: cylindrical(7, 0.3 + 4 * t, 2.0), Arc, 4),
        (lambda t: cylindrical(7, 3 * t, 0.001 * t), Fitted, 1),
    ],
)
def test_lines_and_arcs_are_recognised(path, kind, extent):
    shape = shape_edge(path, 1e-6)
    assert isinstance(shape, kind) and shape.extent == pytest.approx(extent)
    assert np.allclose(shape.at(U), path(U), atol=1e-6, rtol=0)

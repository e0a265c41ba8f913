import math

import numpy as np
import pytest
from scipy.linalg import eigh

from geomgen.mechanics.materials import NAMED
from geomgen.mechanics.shaft import Shaft, middle_deflection, rigidity

STEEL = NAMED["bearing-steel"]
HELD = {
    "fixed-free": [0, 1],
    "pinned-pinned": [0, -2],
    "fixed-pinned": [0, 1, -2],
    "fixed-fixed": [0, 1, -2, -1],
}


def beam_elements(span, held, count=16):
    """Bending, geometric and mass matrices of a beam with unit EI, load and mass per length."""
    step = span / count
    scale = np.outer(*[[1, step, 1, step]] * 2)
    bending = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    geometric = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    mass = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    for element, factor in ((bending, step**-3), (geometric, 1 / (30 * step)), (mass, step / 420)):
        matrix = np.zeros((2 * count + 2,) * 2)
        for start in range(0, 2 * count, 2):
            matrix[start : start + 4, start : start + 4] += factor * scale * element
        yield np.delete(np.delete(matrix, held, 0), held, 1)


@pytest.mark.parametrize("ends", HELD)
def test_buckling_and_critical_speed_equal_a_finite_element_beam(ends):
    shaft = Shaft(20.0, 8.0, 1500.0, ends, STEEL)
    rigidity = 210e9 * math.pi / 64 * (0.02**4 - 0.008**4)
    per_metre = 7850 * math.pi / 4 * (0.02**2 - 0.008**2)
    bending, geometric, mass = beam_elements(1.5, HELD[ends])
    load, method = shaft.buckling()
    assert load == pytest.approx(rigidity * eigh(bending, geometric)[0][0], rel=1e-4)
    assert "Euler" in method
    frequency = math.sqrt(rigidity / per_metre * eigh(bending, mass)[0][0]) / math.tau
    assert shaft.critical_speed == pytest.approx(60 * frequency, rel=1e-4)


def test_a_short_screw_yields_before_it_buckles():
    loads = [Shaft(20.0, 0, span, "pinned-pinned", STEEL).buckling()[0] for span in range(1, 900)]
    assert loads[0] == pytest.approx(650 * math.pi * 100, rel=1e-4)
    assert np.all(np.diff(loads) < 0)
    assert np.diff(loads).min() > -0.005 * loads[0]  # no step where the methods meet


def test_stress_under_force_and_torque():
    shaft = Shaft(20.0, 0, 100.0, "fixed-free", STEEL)
    assert shaft.stress(1000 * math.pi, 0) == pytest.approx(10)
    assert shaft.stress(0, 5000) == pytest.approx(math.sqrt(3) * 16 * 5000 / (math.pi * 20**3))


@pytest.mark.parametrize("middle", [0, 40, 100, 150])
def test_a_stepped_beam_bends_as_its_curvature_integrates(middle):
    inner, outer = rigidity(210_000, 20, 8), rigidity(210_000, 12)
    places = (np.arange(5000) + 0.5) / 100  # from a support to the middle
    curvatures = 300 / 2 * places / np.where(places > 50 - middle / 2, inner, outer)
    expected = (curvatures * places).sum() / 100
    assert middle_deflection(300, 100, middle, inner, outer) == pytest.approx(expected, rel=1e-6)
    assert outer == pytest.approx(210_000 * 1017.876)

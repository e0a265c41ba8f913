import math

import numpy as np
import pytest
from scipy.special import ellipe, ellipkm1

from geomgen.mechanics.hertz import Hertz, elliptic_integrals, share_beyond

STEEL = 210_000 / (2 * (1 - 0.3**2))


@pytest.mark.parametrize("ratio", [1e-6, 1e-3, 0.1, 0.5, 0.9, 0.999])
def test_elliptic_integrals_equal_scipys(ratio):
    first, difference = elliptic_integrals(ratio)
    assert first == pytest.approx(ellipkm1(ratio**2), rel=1e-12)
    assert first - difference * (1 - ratio**2) == pytest.approx(ellipe(1 - ratio**2), rel=1e-12)


@pytest.mark.parametrize("excess", [0, 1e-13, 1e-9])
def test_a_ball_on_a_plane_follows_the_closed_form(excess):
    radius, load = 5.0, 300.0
    patch = Hertz((1 / radius, 1 / radius + excess), STEEL).ellipse(load)
    circle = (3 * load * radius / (4 * STEEL)) ** (1 / 3)
    stress = 1.5 * load / (math.pi * circle**2)
    assert patch == pytest.approx((circle, circle, stress, circle**2 / radius), rel=1e-7)


@pytest.mark.parametrize("curvatures", [(0.2, 0.3), (0.01, 0.5), (0.002, 1.0)])
def test_the_pressure_closes_the_gap_everywhere_in_the_patch(curvatures):
    """Boussinesq's solution, integrated along rays, without any elliptic integral."""
    major, minor, stress, approach = Hertz(curvatures, STEEL).ellipse(100.0)
    angles = np.linspace(0, math.pi, 20_000, endpoint=False)
    ray_x, ray_y = np.cos(angles) / major, np.sin(angles) / minor
    square = ray_x**2 + ray_y**2
    for x, y in [(0, 0), (0.7, 0), (0, 0.6), (0.5, -0.5)]:
        highest = 1 - x**2 - y**2 + (x * ray_x + y * ray_y) ** 2 / square
        sunk = stress / STEEL * np.mean(math.pi / 2 * highest / np.sqrt(square))
        gap = (curvatures[0] * (x * major) ** 2 + curvatures[1] * (y * minor) ** 2) / 2
        assert sunk + gap == pytest.approx(approach, rel=1e-8)


def test_the_load_at_a_stress():
    hertz = Hertz((0.1, 0.4), STEEL)
    patch = hertz.ellipse(250.0)
    assert hertz.load_at_stress(patch.stress) == pytest.approx(250)


@pytest.mark.parametrize("distance", [0.0, 0.3, 0.8, 1.0, 2.0])
def test_the_share_beyond_an_edge_is_that_of_a_summed_pressure(distance):
    x, y = np.meshgrid(*[(np.arange(1000) + 0.5) / 500 - 1] * 2)
    pressure = np.sqrt(np.maximum(1 - x**2 - y**2, 0))
    summed = pressure[x > distance].sum() / pressure.sum()
    assert share_beyond(distance) == pytest.approx(summed, abs=1e-4)

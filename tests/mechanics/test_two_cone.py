import math

import numpy as np
import pytest

from geomgen.mechanics.hertz import Hertz
from geomgen.mechanics.two_cone import TwoCones

STEEL = 210_000 / (2 * (1 - 0.3**2))


def test_the_reference_line_contact():
    """Values computed by a separate program."""
    cones = TwoCones(1 / np.array([40, 60, 80]), 1 / np.array([45, 38, 30]), 4.0, STEEL)
    axial = math.cos(math.radians(15)) * math.cos(math.radians(4.55)) * 6 * 10 * 0.8
    assert cones.load_at_stress(1500) * axial == pytest.approx(239_835, rel=1e-5)
    assert cones.elastic_limit() * axial == pytest.approx(276_437, rel=1e-5)
    assert cones.stresses(50_000 / axial) == pytest.approx([684.9, 653.4, 674.7], rel=2e-4)
    assert cones.half_widths(50_000 / axial) == pytest.approx([0.2514, 0.2635, 0.2552], rel=3e-4)


def test_a_concave_body_counts_as_negative():
    cones = TwoCones(np.array([-1 / 30]), np.array([1 / 10]), 2.0, STEEL)
    assert cones.radii == pytest.approx([15])
    half_width = cones.half_widths(cones.elastic_limit())[0]
    assert half_width**2 / (2 * 10) == pytest.approx(20 / 10_000)  # the convex body's sagitta


def test_a_long_ellipse_is_a_line_at_its_middle():
    patch = Hertz((1e-7, 0.2), STEEL).ellipse(5000.0)
    per_length = math.pi / 2 * patch.stress * patch.minor
    cones = TwoCones(np.array([0.2]), np.array([0.0]), 1.0, STEEL)
    assert cones.stresses(per_length)[0] == pytest.approx(patch.stress, rel=1e-5)
    assert cones.half_widths(per_length)[0] == pytest.approx(patch.minor, rel=1e-5)


def test_the_approach_is_palmgrens_for_steel():
    cones = TwoCones(np.array([0.2]), np.array([0.0]), 10.0, STEEL)
    assert cones.approach(4000) == pytest.approx(3.84e-5 * 4000**0.9 / 10**0.8, rel=0.02)

"""The theory is set at one bearing; the standards' formulas must come out for the others."""

import math

import numpy as np
import pytest

from geomgen.mechanics import fatigue
from geomgen.mechanics.hertz import Hertz
from geomgen.mechanics.two_cone import TwoCones

STEEL = 210_000 / (2 * (1 - 0.3**2))
RINGS = [(3, 0.1, 25, 1), (25, 0.3, 8, 1), (10, 0.2, 12, -1), (40, 0.1, 20, -1)]


@pytest.mark.parametrize("groove", [0.51, 0.52, 0.53])  # the grooves that the formula is meant for
@pytest.mark.parametrize(("diameter", "ratio", "count", "inner"), RINGS)
def test_ball_bearing_rings(diameter, ratio, count, inner, groove):
    ring, other = 1 - inner * ratio, 1 + inner * ratio
    rating = 93.2 * (2 * groove / (2 * groove - 1)) ** 0.41 * ring**1.39 / other ** (1 / 3)
    rating *= ratio**0.3 * diameter**1.8 / count ** (1 / 3)
    hertz = Hertz(((2 - 1 / groove) / diameter, 2 / ring / diameter), STEEL)
    major, minor, stress, _ = hertz.ellipse(rating)
    track = math.pi * diameter / ratio * ring
    risk = fatigue.point_risk(stress, minor, major, 2 * major, track, count * other / 2)
    # The standard's powers are a fit to the elliptic terms that we evaluate exactly.
    assert risk ** (1 / fatigue.POINT_EXPONENT) == pytest.approx(1, abs=0.04)


@pytest.mark.parametrize(("diameter", "ratio", "count", "inner"), RINGS)
def test_roller_bearing_rings(diameter, ratio, count, inner):
    ring, other, length = 1 - inner * ratio, 1 + inner * ratio, 7.0
    rating = 551.2 * 0.73 * ring ** (29 / 27) / other ** (1 / 4) * ratio ** (2 / 9)
    rating *= diameter ** (29 / 27) * length ** (7 / 9) / count ** (1 / 4)
    track = math.pi * diameter / ratio * ring
    cones = TwoCones(np.array([2 / diameter]), np.array([inner * math.tau / track]), length, STEEL)
    patch = cones.stresses(rating), cones.half_widths(rating)
    assert fatigue.line_risk(*patch, length, track, count * other / 2) == pytest.approx(1)

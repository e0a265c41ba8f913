import math

import numpy as np
import pytest

from geomgen.families.roller_screw.rating.teeth import SLICES, ring_compliance, tooth_compliance
from geomgen.mechanics.materials import NAMED

STEEL = NAMED["bearing-steel"]


def test_a_slender_tooth_is_a_cantilever():
    found = tooth_compliance(np.full(len(SLICES), 1.0), 200.0, 0.0, 5.0, 3.0, STEEL)
    assert found == pytest.approx(200**3 / (3 * 210_000 * 3.0 / 12), rel=0.01)


def test_a_thin_nut_widens_as_a_hoop():
    pressure = 10 * 0.5 / (math.tau * 100 * 2)
    hoop = pressure * 100**2 / (210_000 * 0.5)
    assert ring_compliance(100, 100.5, 0.5, 10, 2, STEEL) == pytest.approx(0.5 * hoop, rel=0.01)


def test_a_solid_screw_shrinks_as_under_an_even_pressure():
    pressure = 10 / (math.tau * 8 * 2)
    assert ring_compliance(8, 0, 1.0, 10, 2, STEEL) == pytest.approx(pressure * 8 * 0.7 / 210_000)

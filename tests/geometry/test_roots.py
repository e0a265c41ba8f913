"""Each solver reaches its answer, or says that it has not."""

import numpy as np
import pytest

from geomgen.errors import BuildError
from geomgen.geometry.roots import find_root, newton, rising_root, settle


@pytest.mark.parametrize("power", [1, 3, 9, 0.2])
def test_a_bracketed_root_is_found_however_flat_or_steep(power):
    wanted = np.array([1e-3, 0.3, 0.999])
    found = find_root(lambda x: x**power - wanted**power, 0 * wanted, 1.0)
    assert found == pytest.approx(wanted, rel=1e-7)


def test_a_root_beyond_the_ends_is_refused_or_held_there():
    wanted = np.array([-2.0, 0.25, 3.0])
    with pytest.raises(BuildError):
        find_root(lambda x: x - wanted, 0 * wanted, 1.0)
    assert rising_root(lambda x: x - wanted, 0 * wanted, 1.0) == pytest.approx([0, 0.25, 1])


def test_steps_that_lead_nowhere_raise():
    assert newton(lambda x: x**2 - 2, 1.0, 1.0) == pytest.approx(np.sqrt(2), abs=1e-12)
    with pytest.raises(BuildError):
        newton(lambda x: x**2 + 1, 1.0, 1.0)
    with pytest.raises(BuildError):
        settle(lambda x: x * np.nan, 1.0, 1e-9)

"""The four cylindrical forms against values from a separate program, and against their tools."""

from dataclasses import replace

import numpy as np
import pytest

from geomgen.families.worm.forms.za import ZAThread
from geomgen.families.worm.forms.zi import ZIThread
from geomgen.families.worm.forms.zk import ZKThread
from geomgen.families.worm.forms.zn import ZNThread

SIZES = {"center_distance": 100, "starts": 4, "teeth": 40, "hand": 1, "tip": 76, "root": 84.8}
SIZES |= {"module": 4, "pitch_radius": 20, "pressure_angle": np.radians(20)}
SIZES |= {"thickness": 0.5, "length": 64}
THREADS = {
    "ZA": ZAThread(**SIZES),
    "ZN": ZNThread(**SIZES),
    "ZI": ZIThread(**SIZES),
    "ZK": ZKThread(**SIZES, tool_diameter=100),
}
REFERENCE = {
    "ZA": ([4.59747, 3.86953, 1.68571], 51.4056),
    "ZN": ([4.64739, 3.88522, 1.69136], 51.3921),
    "ZI": ([4.48096, 3.87828, 1.44425], 51.2338),
    "ZK": ([4.53172, 3.88032, 1.53358], 51.2802),
}


@pytest.mark.parametrize("form", THREADS)
def test_profile_and_measure_over_wires(form):
    thread, (widths, measure) = THREADS[form], REFERENCE[form]
    assert thread.half_thickness([16, 18, 24]) == pytest.approx(widths, abs=6e-6)
    assert thread.over_wires(7) == pytest.approx(measure, abs=6e-5)
    assert thread.over_wires(1) is None and thread.over_wires(20) is None


@pytest.mark.parametrize("form", THREADS)
@pytest.mark.parametrize(("hand", "side"), [(1, 1), (1, -1), (-1, 1)])
def test_the_best_wire_touches_on_the_pitch_cylinder(form, hand, side):
    thread = replace(THREADS[form], hand=hand, thinning=0.001)
    wire = thread.best_wire
    point = thread.point(0.3, 80, thread.flank(side, 0.3, 80))
    x, y, z = point + wire / 2 * thread.normal(side, 0.3, 80)
    assert z - 8 * hand * np.arctan2(x, -y) == pytest.approx(side * 2 * np.pi, abs=1e-7)
    assert thread.over_wires(wire) == pytest.approx(2 * np.hypot(x, y) + wire, abs=1e-7)


def test_a_huge_cone_grinds_an_involute():
    radii = np.linspace(15.2, 24, 9)
    ground = replace(THREADS["ZK"], tool_diameter=1e5).half_thickness(radii)
    assert ground == pytest.approx(THREADS["ZI"].half_thickness(radii), abs=1e-3)


def test_volume_and_moment_of_a_za_thread():
    radii = np.linspace(15.2, 24, 20001)
    share = 0.5 - 2 * (radii - 20) * np.tan(np.radians(20)) / (4 * np.pi)
    for power in (0, 2):
        ring = np.trapezoid(share * radii ** (power + 1), radii) + 15.2 ** (power + 2) / (power + 2)
        assert THREADS["ZA"].moment(power) == pytest.approx(2 * np.pi * 64 * ring, rel=1e-8)

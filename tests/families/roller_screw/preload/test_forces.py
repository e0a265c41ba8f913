"""The laws of preload against reference values of a separate program."""

import math
from dataclasses import replace

import pytest
from rolling import roller_screw

from geomgen.families.roller_screw.preload.forces import Preload, drag_torque
from geomgen.families.roller_screw.rating import catalogue
from geomgen.families.roller_screw.rating.load_path import load_path
from geomgen.families.roller_screw.rating.rating import Rating

REFERENCE = Preload(2000, 0.00792)
"""19.5 × 10 with 10 rollers and 6 threads in each half, where only the contacts yield."""


def half_of_six_threads(**tables):
    design = roller_screw(
        thread={"pitch": 2, "backlash": 0},
        screw={"diameter": 19.5, "starts": 5},
        roller={"count": 10},
        **tables,
    )
    path = load_path(design)
    lengths = {"roller_length": 12, "engaged_length": 12}
    return replace(
        path, engagements={n: e._replace(**lengths) for n, e in path.engagements.items()}
    )


def test_the_contacts_deflect_by_the_reference_value():
    contacts = Rating(half_of_six_threads()).contacts
    # The reference takes cos α·cos γ of the screw for the axial part of both normals.
    share = math.cos(math.pi / 4) * math.cos(math.atan(10 / (math.pi * 19.5)))
    assert 200 / 6 / share == pytest.approx(47.76, abs=0.01)
    approach = sum(each.patch.approach(47.76) for each in contacts)
    assert approach / share == pytest.approx(REFERENCE.deflection, rel=2e-3)
    own = sum(each.patch.approach(each.normal_load(200)) / each.axial_share for each in contacts)
    assert own == pytest.approx(REFERENCE.deflection, rel=0.02)


def test_stiffness_drag_and_shim():
    assert REFERENCE.stiffness() / 1000 == pytest.approx(758, abs=0.5)
    loss = 10 * (1 / catalogue.efficiency(10, 19.5) - 1)
    assert drag_torque(2000, loss) == pytest.approx(881, abs=0.6)
    assert REFERENCE.shim(0.04) == pytest.approx(0.05584)


def test_the_halves_share_a_force():
    assert REFERENCE.halves(3000) == pytest.approx((3695, 695), abs=0.5)
    assert REFERENCE.halves(-3000) == pytest.approx((695, 3695), abs=0.5)
    assert REFERENCE.halves(0) == pytest.approx((2000, 2000))
    assert REFERENCE.travel(3000) == pytest.approx(0.004, abs=1e-5)


def test_one_half_lifts_off_without_a_jump():
    assert REFERENCE.lift_off == pytest.approx(5657, abs=0.5)
    assert REFERENCE.halves(5656) == pytest.approx((5656, 0), abs=0.01)
    assert REFERENCE.halves(9000) == (9000, 0)
    assert REFERENCE.travel(REFERENCE.lift_off) == pytest.approx(REFERENCE.deflection)


@pytest.mark.parametrize("force", [500, 4000, 9000])
@pytest.mark.parametrize("exponent", [2 / 3, 0.9])
def test_the_stiffness_is_the_slope_of_the_travel(force, exponent):
    preload = replace(REFERENCE, exponent=exponent)
    travel = preload.travel(force + 1) - preload.travel(force - 1)
    assert preload.stiffness(force) == pytest.approx(2 / travel, rel=1e-3)


def test_the_life_under_preload():
    path = replace(half_of_six_threads(load={"force": 3000}), halves=REFERENCE.halves)
    rating = Rating(path)
    assert rating.catalogue_dynamic == pytest.approx(27620, abs=6)
    # The life goes with the cube of the rating that is used, which may be the other one.
    used = getattr(rating, rating.life.source)
    assert rating.life.value * (27620 / used) ** 3 == pytest.approx(416, abs=1)

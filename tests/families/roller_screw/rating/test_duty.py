from dataclasses import replace

import pytest

from geomgen.errors import SpecError
from geomgen.families.registry import parse_spec, read_design
from geomgen.families.roller_screw.rating.load_path import load_path
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.families.roller_screw.rating.report import analyse
from geomgen.spec.text import to_toml

DUTY = [
    {"force": "8 kN", "share": "20 %", "speed": 300},
    {"force": -2000, "share": 70},
    {"force": 0, "share": 10, "speed": 3000},
]


def design(**load):
    return read_design("planetary", {f"load.{key}": value for key, value in load.items()})


def test_the_damage_of_the_steps_adds_up():
    result = analyse(design(duty=DUTY, speed=1500))
    heavy, light = (analyse(design(force=force)) for force in (8000, 2000))
    turns = 1 / (0.2 / heavy["life"]["million_turns"] + 0.7 / light["life"]["million_turns"])
    minutes = turns * 1e6 * (0.2 / 300 + 0.7 / 1500 + 0.1 / 3000)
    assert result["life"]["million_turns"] == pytest.approx(turns)
    assert result["life"]["hours"] == pytest.approx(minutes / 60)
    assert result["load"]["mean_force"] == pytest.approx(4762.2, abs=0.1)
    assert result["load"]["mean_speed"] == pytest.approx(857.14, abs=0.01)
    assert result["safety"]["static"] == heavy["safety"]["static"]
    assert result["stress"] == heavy["stress"]
    assert result["safety"]["speed"] == pytest.approx(result["shaft"]["critical_speed"] / 3000)
    power = 2000 * 0.010 * 1500 / 60 / result["efficiency"]["forward"]
    assert result["load"]["power"] == pytest.approx(power)


def test_a_force_beside_a_duty_is_a_peak_that_costs_no_life():
    plain, peaked = analyse(design(duty=DUTY)), analyse(design(duty=DUTY, force=16_000))
    assert peaked["life"] == plain["life"] and "hours" not in plain["life"]
    assert peaked["safety"]["static"] == pytest.approx(plain["safety"]["static"] / 2)


def test_a_duty_is_stored_and_read_again():
    spec = design(duty=DUTY).spec
    assert parse_spec(to_toml(spec)).load == spec.load


@pytest.mark.parametrize(
    "duty", [[], [{"share": 1}], [{"force": 0}], [{"force": 5, "share": 0}], [{"force": "a"}], [5]]
)
def test_a_duty_that_says_nothing_is_refused(duty):
    with pytest.raises(SpecError) as refusal:
        design(duty=duty)
    assert refusal.value.key.startswith("load.duty")


def test_two_halves_under_the_same_force_fail_sooner_than_one():
    path = load_path(design(force=4000))
    both = Rating(replace(path, halves=lambda force: (force, force)))
    assert both.life.value == pytest.approx(Rating(path).life.value * 2**-0.9)

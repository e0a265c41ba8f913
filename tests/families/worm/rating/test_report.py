import math

import numpy as np
import pytest

from geomgen.families.registry import advice_on, parse_spec, read_design
from geomgen.families.worm.rating.cautions import warnings
from geomgen.families.worm.rating.report import sections
from geomgen.model.figure import described, plain
from geomgen.spec.text import to_toml

GLOBOID = {"kind": "globoid", "center_distance": 100, "ratio": 40}
EVERYDAY = {
    "kind": "worm",
    "module": 2,
    "worm": {"starts": 1, "diameter": 22.4, "length": 32},
    "wheel": {"teeth": 40, "face_width": 14},
}


def figures(source, keys=None, **load):
    keys = (keys or {}) | {f"load.{key}": value for key, value in load.items()}
    return plain(sections(read_design(source, keys).rating))


@pytest.mark.parametrize(("starts", "friction"), [(1, 0.05), (1, 0.12), (4, 0.05), (6, 0.0)])
def test_efficiency_and_forces_follow_from_the_friction_angle(starts, friction):
    keys = {"ratio": None, "worm.diameter": 40, "worm.starts": starts, "wheel.teeth": 40}
    found = figures(GLOBOID, keys, friction=friction, torque=400, speed=900)
    efficiency, forces = found["efficiency"], found["forces"]
    lead = np.arctan(starts * 4 / 40)
    normal = np.array([np.tan(lead), np.tan(np.radians(20)), 1])  # around, outwards, along
    normal /= np.linalg.norm(normal)
    angle = np.arctan(friction / np.hypot(normal[0], normal[2]))
    forward = np.tan(lead) / np.tan(lead + angle)
    assert efficiency["worm_driving"] == pytest.approx(forward)
    assert efficiency["wheel_driving"] == pytest.approx(max(np.tan(lead - angle) / np.tan(lead), 0))
    assert efficiency["self_locking"] == efficiency["self_locking_at_rest"] == (lead < angle)

    assert forces["worm_torque"] * forward * 40 / starts == pytest.approx(400)
    assert forces["wheel_tangential_force"] == pytest.approx(400 / 0.080)
    sliding = np.array([np.cos(lead), 0, -np.sin(lead)])
    names = "worm_tangential_force", "radial_force", "worm_axial_force"
    total = forces["normal_force"] * (normal + friction * sliding)
    assert [forces[name] for name in names] == pytest.approx(total)
    rubbing = friction * forces["normal_force"] * efficiency["sliding_speed"]
    assert found["power"]["heat"] == pytest.approx(rubbing, abs=1e-9)


def test_the_everyday_pair_takes_the_lower_rating_and_locks_at_rest_only():
    found = figures(EVERYDAY, torque=20, speed=1500)
    rating, efficiency = found["rating"], found["efficiency"]
    assert rating["agma_torque"] == pytest.approx(72.31, abs=0.005)
    assert rating["torque"] == rating["jgma_torque"] == pytest.approx(25.78, abs=0.005)
    assert rating["bending_torque"] is None and "not seen" in rating["trust"]
    assert found["verdict"]["safety"] == found["safety"]["torque"] == rating["torque"] / 20
    assert found["verdict"]["holds"] is True and "JGMA" in found["verdict"]["limit"]
    assert efficiency["worm_driving"] == pytest.approx(0.7077, abs=5e-5)
    assert (efficiency["self_locking"], efficiency["self_locking_at_rest"]) == (False, True)
    assert figures(EVERYDAY, torque=26, speed=1500)["verdict"]["holds"] is False
    assert figures(EVERYDAY, torque=26, speed=1500)["rating"] == rating


def test_khks_ag_wheel():
    """Module 0.8, 40 teeth, on a KWG worm: listed with 3.82 N·m, at a speed inferred as 600 rpm."""
    keys = {"module": 0.8, "worm.diameter": 12, "worm.length": None, "wheel.face_width": 8}
    assert figures(EVERYDAY, keys, speed=600)["rating"]["torque"] == pytest.approx(3.82, rel=0.1)


def test_the_reference_globoid():
    found = figures(GLOBOID, speed=1750)
    assert (
        found["rating"]["torque"] == found["rating"]["agma_torque"] == pytest.approx(658, abs=0.5)
    )
    assert found["efficiency"]["worm_driving"] == pytest.approx(0.798, abs=5e-4)
    assert found["rating"]["jgma_torque"] is None
    assert figures(GLOBOID, speed=1750, friction=0)["rating"] == found["rating"]


def test_a_printed_wheel_is_rated_by_bending():
    printed = {"fit.process": "filament"}
    found = figures(EVERYDAY, printed, torque=1, speed=300)
    assert found["rating"]["torque"] == pytest.approx(2.628, abs=0.001)
    assert found["rating"]["agma_torque"] is found["rating"]["jgma_torque"] is None
    assert found["efficiency"]["friction"] == 0.2
    assert [each["name"] for each in found["materials"].values()] == ["pla", "pla"]
    strong = figures(EVERYDAY, printed | {"material.layer_strength": 45})
    assert strong["rating"]["torque"] == pytest.approx(1.5 * 2.628, abs=0.002)
    bought = figures(EVERYDAY, printed | {"worm.bought": True})["materials"]
    assert (bought["worm"]["density"], bought["wheel"]["density"]) == (7850, 1240)


@pytest.mark.parametrize("keys", [{"center_distance": 40}, {"material.wheel": "nitrided-steel"}])
def test_a_pair_that_no_method_rates_gets_no_number_and_no_yes(keys):
    found = figures(GLOBOID, keys, torque=1, speed=1000)
    assert found["rating"]["torque"] is found["safety"]["torque"] is None
    assert found["verdict"]["holds"] is None and "not rated" in found["rating"]["trust"]


def test_the_worm_bends_as_a_beam_of_its_root():
    found = figures(EVERYDAY, {"worm.shaft_length": 0}, torque=20, speed=1500, span=300)
    force = math.hypot(found["forces"]["radial_force"], found["forces"]["worm_tangential_force"])
    bend = force * 300**3 / (48 * 210_000 * math.pi * 17.6**4 / 64)
    assert found["shaft"]["deflection"] == pytest.approx(bend)
    assert found["shaft"]["allowed_deflection"] == pytest.approx(0.0632, abs=1e-4)
    assert found["verdict"]["holds"] is False and "deflection" in found["verdict"]["limit"]


def test_without_a_load_none_is_shown_or_stored():
    design = read_design(GLOBOID)
    report = design.report()
    assert not {"verdict", "safety", "power", "shaft"} & set(report) and not design.cautions
    assert report["forces"]["wheel_torque"] == 1
    assert dict(described(design.figures))["forces",].hidden
    assert (report["efficiency"]["friction"], report["rating"]["speed"]) == (0.05, 1450)
    assert parse_spec(to_toml(design.spec)).load.model_dump(exclude_none=True) == {}


@pytest.mark.parametrize(
    ("source", "keys", "topic"),
    [
        (GLOBOID, {"load.torque": 2000}, "overload"),
        (GLOBOID, {"load.torque": 1e7, "load.speed": 500}, "deflection"),
        (GLOBOID, {"load.torque": 400, "load.speed": 50}, "unrated"),
        (GLOBOID, {"load.torque": 4, "center_distance": 32}, "unrated"),
        (EVERYDAY, {"load.torque": 40, "load.speed": 900}, "overload"),
        (EVERYDAY, {"load.torque": 4, "load.speed": 9000}, "unrated"),
        (EVERYDAY, {"load.torque": 4, "material.name": "nitrided-steel"}, "unrated"),
        (EVERYDAY, {"load.torque": 20, "load.span": 400}, "deflection"),
        (EVERYDAY, {"load.speed": 900, "material.wheel": "pom"}, "sliding speed"),
    ],
)
def test_the_advice_of_each_warning_clears_it_and_keeps_the_load(source, keys, topic):
    design = read_design(source, keys)
    cautions, advice = warnings(design.rating), advice_on(design)
    assert topic in [each.topic for each in cautions]
    for caution in cautions:
        cure = next(each.cure for each in advice if each.text.startswith(caution.text))
        assert cure and cure != {"load.torque": None}, caution
        cured = read_design(source, keys | cure)
        assert caution.topic not in [each.topic for each in warnings(cured.rating)]

"""Any sufficient sizes define a pair; further ones must agree with them."""

import itertools
import math

import pytest

import geomgen
from geomgen.families.registry import read_design, read_spec
from geomgen.families.worm.sizes import pitch_sizes

LEAD_ANGLE = math.atan(2 * 2.5 / 26.5)
SIZES = {
    "module": 2.5,
    "normal_module": 2.5 * math.cos(LEAD_ANGLE),
    "circular_pitch": 2.5 * math.pi,
    "diametral_pitch": 10.16,
    "worm.lead": 5 * math.pi,
    "wheel.diameter": 97.5,
    "worm.diameter": 26.5,
    "worm.lead_angle": math.degrees(LEAD_ANGLE),
    "center_distance": 62,
}
COUNTS = {"worm.starts": 2, "wheel.teeth": 39}
MODULES = {"module", "circular_pitch", "diametral_pitch", "worm.lead", "wheel.diameter"}
KINDS = ["globoid", "worm"]


def pitches(kind, keys):
    return pitch_sizes(read_spec({"kind": kind}, keys))


def geometry(kind, keys):
    return geomgen.load({"kind": kind}, keys).report()["geometry"]


@pytest.mark.parametrize("kind", KINDS)
def test_any_two_independent_sizes_and_any_more_give_the_same_pair(kind):
    unshifted = {"wheel.profile_shift": 0} if kind == "worm" else {}
    for count in (2, 3, len(SIZES)):
        for keys in itertools.combinations(SIZES, count):
            if not MODULES.issuperset(keys):
                found = pitches(kind, {key: SIZES[key] for key in keys} | COUNTS | unshifted)
                assert found == pytest.approx((2, 39, 2.5, 26.5, 62), abs=1e-7), keys


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "keys",
    [
        {"worm.starts": 2, "module": 2.5, "wheel.diameter": 97.5, "worm.diameter": 26.5},
        {"worm.starts": 2, "module": 2.5, "center_distance": 62, "worm.diameter": 26.5},
        {"wheel.teeth": 39, "module": 2.5, "worm.lead_angle": 10.68, "worm.diameter": 26.5},
        {"module": 2.5, "worm.lead": 15.71, "wheel.diameter": 97.5, "center_distance": 62}
        | {"worm.diameter": 26.5},
    ],
)
def test_a_missing_count_follows_from_the_sizes(kind, keys):
    assert pitches(kind, keys) == pytest.approx((2, 39, 2.5, 26.5, 62))


@pytest.mark.parametrize("kind", KINDS)
def test_the_wheel_chooses_among_the_counts_of_a_ratio(kind):
    assert pitches(kind, {"ratio": 10, "module": 2, "wheel.diameter": 80})[:2] == (4, 40)


@pytest.mark.parametrize("kind", KINDS)
def test_rounded_sizes_agree_and_leave_the_exact_ones_alone(kind):
    rounded = {"circular_pitch": 7.854, "normal_module": 2.46, "worm.lead_angle": 10.7}
    rounded |= {"worm.lead": "0.618 in", "module": 2.5, "worm.diameter": 26.5}
    assert pitches(kind, rounded | COUNTS) == (2, 39, 2.5, 26.5, 62)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "keys",
    [
        {"module": 2.5, "circular_pitch": 7.86},
        {"module": 2.5, "diametral_pitch": 10},
        {"module": 2.5, "wheel.diameter": 98},
        {"module": 2.5, "normal_module": 2.6},
        {"module": 2.5, "worm.diameter": 26.5, "worm.lead_angle": 10.8},
        {"pressure_angle": 20, "normal_pressure_angle": 22},
    ],
    ids=" ".join,
)
def test_a_contradiction_names_all_its_keys(kind, keys):
    with pytest.raises(geomgen.SpecError) as refused:
        geomgen.load({"kind": kind}, keys | COUNTS)
    assert all(key in f"{refused.value.key} {refused.value.cause}" for key in keys)
    geomgen.load({"kind": kind}, keys | COUNTS | refused.value.cure)


@pytest.mark.parametrize("ratio", ["40:1", "1:40", "1/40", "40/1", " 80 : 2", "40 to 1", "40"])
def test_a_ratio_is_read_either_way_round(ratio):
    assert pitches("worm", {"ratio": ratio})[:2] == (1, 40)


@pytest.mark.parametrize("ratio", ["40:0", "40:", "1:2:3", "-40:1"])
def test_what_is_no_ratio_is_refused(ratio):
    with pytest.raises(geomgen.SpecError, match="ratio"):
        pitches("worm", {"ratio": ratio})


def test_a_centre_distance_sets_the_profile_shift_and_the_other_way_round():
    keys = {"module": 2.5, "worm.diameter": 26.5} | COUNTS
    wheel = geometry("worm", keys | {"center_distance": 63})["wheel"]
    sizes = [wheel[f"{name}_diameter"] for name in ("pitch", "throat", "root")]
    assert wheel["profile_shift"] == 0.4 and sizes == pytest.approx([97.5, 104.5, 93.5])
    assert pitches("worm", keys | {"wheel.profile_shift": 0.4}).center_distance == 63


@pytest.mark.parametrize(("distance", "diameter"), [(51, 20), (63, 46)])
def test_the_usual_worm_is_kept_while_a_usual_shift_suffices(distance, diameter):
    keys = {"module": 2, "ratio": 40, "center_distance": distance}
    assert pitches("worm", keys).diameter == diameter


def test_depths_follow_the_system_that_the_size_is_given_in():
    normal = geometry(
        "worm", {"normal_module": 0.8, "worm.diameter": 14, "ratio": "20:2"} | {"worm.starts": 2}
    )
    assert normal["lead_angle"] == pytest.approx(6 + 34 / 60, abs=1 / 120)
    assert normal["wheel"]["pitch_diameter"] == pytest.approx(16.11, abs=0.005)
    assert normal["whole_depth"] == pytest.approx(2.25 * 0.8)
    inch = geometry("worm", {"diametral_pitch": 12, "worm.diameter": "1 in", "ratio": 30})
    assert inch["whole_depth"] == pytest.approx(2.157 / 12 * 25.4)
    assert inch["center_distance"] == pytest.approx(1.75 * 25.4)


@pytest.mark.parametrize(
    ("module", "starts", "teeth", "distance", "worm", "lead_angle", "throat", "outside"),
    [  # KHK's AG wheels with KWG and SWG worms; the small ones have no throat.
        (0.5, 1, 20, 9.5, 9, 3.183, 11, 11),
        (0.5, 2, 30, 12, 9, 6.333, 16, 16),
        (0.8, 2, 20, 14, 12, 7.6, 17.6, 17.6),
        (1, 1, 20, 18, 16, 3.583, 22, 23),
    ],
)
def test_catalogue_pairs(module, starts, teeth, distance, worm, lead_angle, throat, outside):
    keys = {"module": module, "worm.starts": starts, "wheel.teeth": teeth, "worm.diameter": worm}
    keys |= {"normal_pressure_angle": 20, "wheel.face_width": 10 * module}
    found = geometry("worm", keys | ({"wheel.outer_diameter": throat} if outside == throat else {}))
    assert found["center_distance"] == distance
    assert found["lead_angle"] == pytest.approx(lead_angle, abs=1 / 120)
    assert found["normal_pressure_angle"] == pytest.approx(20)
    sizes = [found["wheel"][f"{name}_diameter"] for name in ("throat", "outer")]
    assert sizes == pytest.approx([throat, outside])


def test_a_globoid_takes_its_wrap_angle_from_its_length():
    keys = {"module": 2, "ratio": "30:1", "worm.length": 24}
    worm = geometry("globoid", keys)["worm"]
    assert worm["thread_length"] == pytest.approx(24)
    assert geometry("globoid", keys | {"worm.wrap_angle": round(worm["wrap_angle"], 1)})
    with pytest.raises(geomgen.SpecError, match=r"worm.length.*contradicts worm.wrap_angle"):
        geometry("globoid", keys | {"worm.wrap_angle": 40})


def test_a_plane_worm_takes_its_base_circle_or_its_pressure_angle():
    keys = {"worm.form": "plane", "center_distance": 100, "worm.diameter": 40}
    assert read_design({"kind": "globoid"}, keys).size.pressure_angle == pytest.approx(23.188, 1e-4)
    spec = read_design({"kind": "globoid"}, keys | {"pressure_angle": 20}).spec
    assert spec.worm.base_diameter == pytest.approx(160 * math.sin(math.radians(20)))
    with pytest.raises(geomgen.SpecError, match=r"base_diameter.*contradicts pressure_angle"):
        read_design({"kind": "globoid"}, keys | {"pressure_angle": 20, "worm.base_diameter": 63})


@pytest.mark.parametrize("process", ["machining", "filament"])
def test_a_bought_worm_keeps_its_standard_thread(process):
    keys = {"module": 2, "worm.diameter": 25, "worm.bought": True, "fit.process": process}
    design = read_design({"kind": "worm"}, keys)
    size = design.size
    assert design.parts["worm"].role == "bought" and design.parts["wheel"].role == "made"
    assert (size.tip_diameter, size.root_diameter) == pytest.approx((29, 20.2))
    assert size.worm.half_thickness(12.5) == pytest.approx(math.pi / 2)
    assert size.hob.half_thickness(12.5) == pytest.approx((math.pi + size.backlash) / 2)
    assert size.backlash > (0.3 if process == "filament" else 0.05)

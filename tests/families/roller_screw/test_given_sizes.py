"""Any sufficient set of sizes defines a design, and sizes that disagree are refused."""

import math
from itertools import combinations

import numpy as np
import pytest

from geomgen.errors import SpecError
from geomgen.families.registry import parse_design, read_design, read_spec
from geomgen.families.roller_screw.layouts import design_roller_screw
from geomgen.spec.text import to_toml

WORKED_EXAMPLE = {
    "thread.pitch": 6,
    "lead": 36,
    "screw.starts": 6,
    "screw.diameter": 36,
    "roller.diameter": 9,
    "nut.diameter": 54,
    "screw.lead_angle": math.degrees(math.atan(1 / math.pi)),
}


def design(sizes, layout="standard"):
    return read_design({"kind": "roller-screw", "layout": layout}, sizes)


def is_sufficient(keys):
    """Whether these keys fix pitch, starts and diameter, by the slopes of their logarithms."""
    slopes = {  # over pitch, starts and the screw's diameter
        "thread.pitch": (1, 0, 0),
        "lead": (1, 1, 0),
        "screw.starts": (0, 1, 0),
        "screw.diameter": (0, 0, 1),
        "roller.diameter": (0, -1.5, 1),
        "nut.diameter": (0, -0.5, 1),
        "screw.lead_angle": (1, 1, -1),
    }
    return np.linalg.matrix_rank([slopes[key] for key in keys]) == 3


def test_every_sufficient_three_of_the_worked_examples_sizes_give_it():
    sets = [keys for keys in combinations(WORKED_EXAMPLE, 3) if is_sufficient(keys)]
    assert len(sets) > 25
    for keys in sets:
        members = design({key: WORKED_EXAMPLE[key] for key in keys}).members
        sizes = members.pitch, *members.mates["screw"], *members.mates["nut"], *members.roller
        assert sizes == pytest.approx((6, 36, 6, 54, 6, 9, 1), rel=1e-12), keys


@pytest.mark.parametrize(
    ("layout", "sizes", "expected"),
    [
        ("standard", {"lead": 10, "screw.diameter": 35, "screw.starts": 4}, (2.5, 35, 4, 17.5)),
        ("standard", {"lead": 10, "screw.diameter": 19.5}, (2, 19.5, 5, 6.5)),
        (
            "standard",
            {"gear.module": 1, "gear.teeth": 9, "lead": 36, "thread.pitch": 6},
            (6, 36, 6, 9),
        ),
        (
            "standard",
            {"thread.pitch": "20 tpi", "screw.diameter": "0.6 in"},
            (1.27, 15.24, 5, 5.08),
        ),
        (
            "standard",
            {"thread.pitch": 2, "screw.diameter": 26, "screw.lead_angle": 8.4},
            (2, 26, 6, 6.5),
        ),
        ("standard", {"screw.diameter": 20, "roller.diameter": 6.67}, (2, 20, 5, 20 / 3)),
        (
            "inverted",
            {"thread.pitch": 4, "screw.starts": 3, "nut.diameter": 40.7},
            (4, 24.42, 3, 8.14),
        ),
        ("general", {"roller.diameter": 10, "nut.diameter": 40, "lead": 6}, (3, 20, 1, 10)),
        ("screw-only", {"thread.designation": "Tr30x6", "lead": 15}, (6, 27, 1, 18)),
        ("screw-only", {"thread.designation": "Tr30x6", "lead": 6}, (6, 27, 1, 13.5)),
        ("nut-only", {"roller.diameter": 10, "lead": 6}, (2, 40, 1, 10)),
    ],
)
def test_the_other_sizes_follow_and_the_filled_spec_keeps_them(layout, sizes, expected):
    made = design(sizes, layout)
    members = made.members
    found = members.pitch, *members.mates[members.first], members.roller.diameter
    assert found == pytest.approx(expected, rel=1e-12)
    assert abs(made.kinematics.lead) == sizes.get("lead", abs(made.kinematics.lead))
    again = parse_design(to_toml(made.spec))
    assert (again.members, again.cage, again.nut) == (members, made.cage, made.nut)


def test_a_module_gives_the_teeth():
    gear = design({"screw.diameter": 24, "gear.module": 0.5}).report()["gear"]
    assert (gear["module"], gear["roller"]["teeth"], gear["nut"]["teeth"]) == (0.5, 16, 80)


@pytest.mark.parametrize(
    ("layout", "sizes"),
    [
        ("standard", {"screw.diameter": 35, "roller.diameter": 17}),
        ("standard", {"screw.diameter": 30, "nut.diameter": 20}),
        ("standard", {"roller.diameter": 8, "gear.module": 0.7}),
        ("general", {"screw.diameter": 30, "nut.diameter": 20}),
        ("general", {"screw.diameter": 20, "roller.diameter": 10, "nut.diameter": 44}),
        ("screw-only", {"thread.designation": "M18x1", "thread.pitch": 2}),
        ("screw-only", {"thread.designation": "Tr30x6", "screw.lead_angle": 9}),
    ],
)
def test_a_contradiction_names_every_key_in_it(layout, sizes):
    with pytest.raises(SpecError) as refusal:
        design(sizes, layout)
    assert all(key in f"{refusal.value.key} {refusal.value.cause}" for key in sizes)
    design(sizes | refusal.value.cure, layout)


def test_a_lead_that_is_no_multiple_of_the_pitch_names_the_pitch():
    with pytest.raises(SpecError, match=r"lead: it is 9 with thread\.pitch, not 10"):
        design({"screw.diameter": 35, "lead": 10, "thread.pitch": 3})


def test_the_finest_pitch_needs_no_other_tolerance():
    made = design({"screw.diameter": 3, "thread.pitch": 0.05}, "inverted")
    assert parse_design(to_toml(made.spec)).spec == made.spec


def test_a_fit_tolerance_that_the_build_would_refuse_is_refused_at_once():
    with pytest.raises(SpecError, match=r"output\.mesh_tolerance") as refusal:
        design_roller_screw(read_spec("planetary", {"output.fit_tolerance": 0.005}))
    assert refusal.value.key == "output.fit_tolerance"

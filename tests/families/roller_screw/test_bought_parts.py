"""Catalogue nuts, standard rings, supports and seats, measured on the meshed parts."""

import math

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold
from rolling import overlap, placed, solid

from geomgen.errors import SpecError
from geomgen.families.registry import parse_design, read_design
from geomgen.spec.text import to_toml

SLIM_NUTS = [
    (4, 2, 3, 19, 40),
    (7, 2, 4, 19, 31),
    (12, 4, 5, 26, 31),
    (30, 25, 5, 62, 71),
    (44, 30, 6, 80, 90),
    (56, 36, 6, 100, 112),
    (80, 24, 6, 140, 158),
    (92, 36, 6, 160, 179),
]
"""Screw, lead, starts, and the nut's diameter and length: Rollvis RV (2024) and Helix SRS."""
SHORT = {"screw.diameter": 19.5, "screw.length": 12, "roller.length": 14, "lead": 10}


def design(sizes, layout="standard"):
    made = read_design({"kind": "roller-screw", "layout": layout}, sizes)
    again = parse_design(to_toml(made.spec))
    assert (again.cage, again.screw, again.nut) == (made.cage, made.screw, made.nut)
    return made


def diameters(made, part, height):
    """The least and the largest of the part's outline at a height."""
    radii = np.hypot(*np.concatenate(solid(made, part).slice(height).to_polygons()).T)
    return 2 * radii.min(), 2 * radii.max()


def outside(made, part, *heights):
    return pytest.approx([diameters(made, part, height)[1] for height in heights], abs=0.02)


@pytest.mark.parametrize("style", ["plain", "keyed"])
@pytest.mark.parametrize(("diameter", "lead", "starts", "outer", "length"), SLIM_NUTS)
def test_a_catalogue_nut_has_its_listed_size(diameter, lead, starts, outer, length, style):
    screw = {"screw.diameter": diameter, "screw.starts": starts, "lead": lead}
    made = design(screw | {"nut.outer_diameter": outer, "nut.length": length, "nut.style": style})
    assert (2 * made.nut.outer_radius, made.nut.length) == (outer, length)
    assert made.nut.wall > 0.5 and (made.nut.key is not None) == (style == "keyed")


def test_the_key_of_a_catalogue_nut_is_the_one_it_is_sold_with():
    nut = {"nut.outer_diameter": 45, "nut.length": 64, "nut.style": "keyed"}
    made = design({"thread.pitch": 1, "screw.diameter": 21} | nut)
    assert [each.designation for each in made.supplies] == ["DIN 6885 - A 5 × 5 × 20"]


def test_a_stout_nut_keeps_the_key_of_a_solid_shaft():
    made = design({"screw.diameter": 24, "nut.outer_diameter": 65, "nut.style": "keyed"})
    assert made.nut.key.width == 18


def test_a_keyway_is_cut_as_it_is_set():
    nut = SHORT | {"nut.outer_diameter": 44}
    key = {"nut.style": "keyed", "nut.key_width": 4, "nut.key_length": 12, "nut.key_depth": 2}
    air = Manifold.cube((6, 2.5, 16)).translate((-3, -21.5, -8)) - solid(design(nut | key), "nut")
    assert air.bounding_box() == pytest.approx((-2, -21.5, -6, 2, -20, 6), abs=0.01)


@pytest.mark.parametrize(
    ("layout", "sizes", "designation", "seat", "groove", "width"),
    [
        ("standard", SHORT, "DIN 472 - 37 × 1.5", 37, 39, 1.6),
        ("inverted", {"screw.diameter": 18, "nut.length": 25}, "DIN 471 - 12 × 1", 12, 11.5, 1.1),
    ],
)
def test_a_standard_ring_sits_in_its_groove(layout, sizes, designation, seat, groove, width):
    made = design(sizes | {"fit.retaining_rings": "standard"}, layout)
    part, holder = made.parts["retaining_ring"], made.members.geared
    assert (part.role, part.description) == ("bought", designation)
    pose = made.pose()["retaining_ring_2"]
    heights = pose[2, 3] + (width / 2 + 0.01 * np.array([-1, 1]))
    found = [diameters(made, holder, height)[holder == "screw"] for height in heights]
    assert found == pytest.approx([groove, seat], abs=0.02)
    assert overlap(placed(made, "retaining_ring_2"), placed(made, holder)) == 0
    for way in (1, -1):
        nudged = placed(made, "retaining_ring_2").translate((0, 0, way * 0.07))
        assert overlap(nudged, placed(made, holder)) > 0


def test_without_a_standard_size_the_rings_are_made_and_it_is_said():
    sizes = {"screw.diameter": 18, "screw.end_diameter": 12.5, "fit.retaining_rings": "standard"}
    made = design(sizes, "inverted")
    assert made.parts["retaining_ring"].role == "made"
    assert "rings" in [caution.topic for caution in made.cautions]


def test_the_ends_for_supports_are_the_catalogues():
    made = design(SHORT | {"screw.supports": "BK12/BF12"})
    assert solid(made, "screw").bounding_box()[2::3] == pytest.approx((-6 - 11, 6 + 36 + 15))
    assert outside(made, "screw", 6.1, 41, 42.1, 56) == [12, 12, 10, 10]
    assert outside(made, "screw", -6.1, -13.95, -14.05, -15.1, -15.2) == [10, 10, 9.6, 9.6, 10]
    bought = " ".join(each.designation for each in made.supplies)
    assert all(each in bought for each in ("BK12", "BF12", "M12×1", "DIN 471 - 10 × 1"))


def test_the_lengths_of_the_ends_can_be_set():
    ends = {"fixed_length": 45, "end_length": 25, "floating_length": 15, "groove_place": 12}
    made = design(SHORT | {"screw.supports": "FK/FF"} | {f"screw.{k}": v for k, v in ends.items()})
    assert made.spec.screw.supports == "FK15/FF15" and made.screw.ends == (-21, 76)
    assert outside(made, "screw", 50, 51.1, -17.9, -18.1) == [15, 12, 14.3, 15]


@pytest.mark.parametrize(
    ("sizes", "words"),
    [
        ({"screw.supports": "BK20/BF20"}, "no shoulder"),
        ({"screw.supports": "BK13"}, "10, 12, 15"),
        ({"screw.supports": "BK", "screw.groove_place": 5}, "no floating support"),
        ({"screw.supports": "BK", "screw.end_diameter": 15}, "lock nut"),
        ({"screw.bore_shape": "hex"}, "across the flats"),
        ({"nut.rotor_diameter": 30}, "too small"),
        ({"nut.rotor_length": 60, "nut.length": 50}, "no body"),
        ({"nut.style": "keyed", "nut.key_width": 12, "nut.outer_diameter": 42}, "wall"),
    ],
)
def test_what_does_not_fit_is_refused_with_a_cure(sizes, words):
    with pytest.raises(SpecError, match=words) as refusal:
        design(SHORT | sizes)
    design(SHORT | sizes | refusal.value.cure)


def test_the_seats_step_down_to_the_ends_of_the_nut():
    seats = {"bearing_diameter": 35, "bearing_length": 5, "rotor_diameter": 38, "rotor_length": 12}
    nut = {f"nut.{key}": value for key, value in (seats | {"length": 28}).items()}
    made = design({"screw.diameter": 18} | nut, "inverted")
    heights = -13, -9.1, -8.9, -3.1, -2.9, 8.9, 9.1, 13
    assert outside(made, "nut", *heights) == [35, 35, 41, 41, 38, 38, 35, 35]


@pytest.mark.parametrize("style", ["plain", "keyed", "flanged"])
@pytest.mark.parametrize("length", [30, 200])
def test_seats_of_the_usual_size_suit_any_nut(style, length):
    nut = {"nut.seats": "both", "nut.style": style, "nut.length": length}
    seats = design({"screw.diameter": 18, "lead": 6} | nut, "inverted").nut.seats
    assert [seat.diameter for seat in seats] == [40, 43, 40][style == "flanged" :]


def test_a_hex_bore_is_measured_across_its_flats():
    made = design(SHORT | {"screw.bore": 8, "screw.bore_shape": "hex"})
    removed = solid(design(SHORT), "screw").volume() - solid(made, "screw").volume()
    assert removed == pytest.approx(math.sqrt(3) / 2 * 8**2 * 12)
    gauges = (Manifold.cylinder(20, radius, radius, 96, True) for radius in (3.99, 4.01))
    assert [(solid(made, "screw") ^ gauge).is_empty() for gauge in gauges] == [True, False]


@pytest.mark.parametrize(
    ("layout", "sizes"),
    [
        ("standard", SHORT | {"screw.bore": 10, "screw.bore_shape": "hex", "nut.style": "keyed"}),
        ("standard", {"screw.diameter": 20, "lead": 20, "screw.length": 20, "screw.end": "keyway"}),
        (
            "nut-only",
            {"nut.diameter": 30, "nut.length": 14, "roller.starts": 0, "roller.length": 9},
        ),
    ],
)
def test_the_bulk_of_short_and_coarse_parts(layout, sizes):
    made = design(sizes, layout)
    for name, part in made.parts.items():
        arrays, bulk = solid(made, name).to_mesh64(), part.bulk()
        mesh = trimesh.Trimesh(arrays.vert_properties, arrays.tri_verts, process=False)
        measured = mesh.volume, mesh.moment_inertia_frame(np.eye(4))[2, 2]
        assert (bulk.volume, bulk.polar_moment) == pytest.approx(measured, rel=0.015), name

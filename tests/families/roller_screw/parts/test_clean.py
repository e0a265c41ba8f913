"""No slivers, blunt thread ends, sharp threads, and fillets that touch nothing."""

import math
from dataclasses import replace

import numpy as np
import pytest
from manifold3d import CrossSection
from rolling import overlap, placed, roller_screw

from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.parts.roller import geared_ends
from geomgen.families.roller_screw.parts.thread_ends import run_out_length
from geomgen.families.roller_screw.sections import gear_outline
from geomgen.geometry.features import smallest_features
from geomgen.geometry.primitives import mirrored
from geomgen.geometry.sewing import sew_body
from geomgen.mesh.body import mesh_body

GEARED = {
    "a pitch of 1 mm": {"thread": {"pitch": 1}, "screw": {"diameter": 12}},
    "a space's end at another's corner": {
        "thread": {"pitch": 2, "backlash": 0.2},
        "screw": {"diameter": 19.5},
        "roller": {"length": 24},
    },
    "steep flanks and low teeth": {
        "thread": {"pitch": 3, "profile": "trapezoidal"},
        "screw": {"diameter": 24},
        "gear": {"teeth": 24},
    },
    "two starts, left hand": {
        "layout": "general",
        "thread": {"pitch": 1.5},
        "screw": {"diameter": 20, "starts": 1},
        "roller": {"diameter": 10, "starts": 2, "hand": "left"},
        "nut": {"starts": 8, "hand": "left"},
    },
}


@pytest.mark.parametrize("name", GEARED)
def test_a_geared_roller_has_no_slivers(name):
    design = roller_screw(**GEARED[name])
    body, pitch = design.parts["roller"].body, design.members.pitch
    assert design.core.gears and smallest_features(body).faults(pitch) == []
    mesh_body(body, pitch / 100)


@pytest.mark.parametrize("width", [None, 2.5])
def test_every_tooth_has_a_ridge_beside_the_ring_gear_and_every_space_is_free(width):
    design = read_design("planetary", {"gear.width": width} if width else {})
    thread, cage, wheel = design.threads["roller"], design.cage, design.core.gears.roller
    half, radius = cage.roller_length / 2, np.array(thread.pitch_radius)
    shape = replace(geared_ends(thread, wheel, cage), outline=mirrored([(0, half), (9, half)]))
    teeth = math.tau * np.arange(wheel.teeth)[:, None] / wheel.teeth
    for way in (1, -1):
        heights = way * np.linspace(cage.gear_start, half, 200)
        engaged = shape.holds(radius, teeth, heights).mean(axis=1) * (half - cage.gear_start)
        assert engaged.min() > thread.pitch / 12
        assert not shape.holds(radius, teeth + math.pi / wheel.teeth, heights).any()


def test_the_short_pieces_of_a_conjugate_flank_are_merged_without_adding_material():
    design = roller_screw(
        "general",
        thread={"pitch": 0.13},
        screw={"diameter": 4.3, "starts": 7, "hand": "left"},
        roller={"diameter": 1.075, "starts": 0, "profile": "conjugate", "length": 0.8},
    )
    roller = design.threads["roller"]
    assert len(roller.filleted.upper.pieces) < len(roller.upper.pieces)
    radii = np.linspace(roller.root_radius, roller.tip_radius, 2000)
    assert roller.filleted.thickness(radii) == pytest.approx(roller.thickness(radii), abs=1e-12)
    for name in ("roller", "nut"):
        assert smallest_features(design.parts[name].body).faults(0.13) == []


@pytest.mark.parametrize(
    "tables",
    [
        {
            "thread": {"pitch": 2.1, "profile": "round", "backlash": 0.0133},
            "screw": {"starts": 6, "hand": "left", "diameter": 52.9},
            "roller": {"starts": 1, "hand": "left", "diameter": 24.6, "length": 10},
        },
        {
            "thread": {"pitch": 0.58, "profile": "trapezoidal"},
            "screw": {"starts": 5, "hand": "left", "diameter": 10.4},
            "roller": {"starts": 1, "diameter": 10.2, "length": 3},
            "nut": {"starts": 1, "hand": "right"},
        },
    ],
    ids=["in the middle", "at the tip"],
)
def test_a_short_piece_in_a_hollow_is_bevelled_without_adding_material(tables):
    design = roller_screw("general", **tables)
    nut = replace(design.threads["nut"], fillet=0.0)
    radii = np.linspace(nut.tip_radius, nut.root_radius, 5000)
    removed = nut.upper.half_thickness(radii) - nut.filleted.upper.half_thickness(radii)
    assert removed.min() > -3e-5 and 0 < removed.max() < 0.004
    assert smallest_features(design.parts["nut"].body).faults(nut.pitch) == []


def test_the_relief_of_a_conjugate_flank_leaves_a_root_that_is_no_sliver():
    screw = {"diameter": 4.6, "starts": 8, "hand": "left"}
    thread, roller = {"pitch": 0.33, "backlash": 0}, {"profile": "conjugate"}
    nut = roller_screw(thread=thread, screw=screw, roller=roller).threads["nut"]
    assert 0.33 - nut.thickness(nut.root_radius) >= 0.02 * 0.33


@pytest.mark.parametrize("length", [8, 8 + 1e-4, 8.7])
def test_every_start_ends_in_a_face_of_the_whole_ridge(length):
    tables = {"thread": {"pitch": 2, "root_radius": 0}, "roller": {"diameter": 8}}
    design = roller_screw(
        "screw-only", screw={"diameter": 16, "starts": 3, "length": length}, **tables
    )
    thread, body = design.threads["screw"], design.parts["screw"].body
    shell, ends = sew_body(body, 1e-4), []
    for face in shell.faces:
        corners = shell.vertices[[v for edge in face.edges for v in shell.edges[edge][2:]]]
        directions = corners[:, 0] + 1j * corners[:, 1]
        if np.abs(np.angle(directions / directions[0])).max() < 1e-6:
            assert np.ptp(np.abs(directions)) == pytest.approx(thread.depth)
            assert np.ptp(corners[:, 2]) == pytest.approx(thread.thickness(thread.root_radius))
            ends.append(length / 2 - abs(corners[:, 2].mean()))
    assert ends == pytest.approx([run_out_length(thread)] * 6, abs=0.03)
    assert smallest_features(body).wedge.size > 75


POINTED = {"pitch": 6, "points": [[-3, -1], [0, 1], [3, -1]]}
SHARP_V = {"pitch": 2, "flank_angle": 30, "addendum": 0.866, "dedendum": 0.866}


@pytest.mark.parametrize(
    ("layout", "thread", "height", "first", "roller"),
    [
        ("screw-only", POINTED, 1, {"diameter": 10, "starts": 1}, {"diameter": 10}),
        ("screw-only", POINTED, 1, {"diameter": 10, "starts": 0}, {"diameter": 10}),
        ("nut-only", SHARP_V, math.sqrt(3) / 2, {"diameter": 30}, {"diameter": 9, "starts": 0}),
        ("standard", SHARP_V, math.sqrt(3) / 2, {"diameter": 24, "starts": 4}, {"length": 16}),
    ],
)
def test_a_sharp_thread_builds_as_drawn_and_runs_free(layout, thread, height, first, roller):
    name = "nut" if layout == "nut-only" else "screw"
    member = {name: first | {"length": 5 * thread["pitch"]}}
    design = roller_screw(layout, thread=thread, roller=roller, **member)
    made, middle = design.threads[name].filleted, first["diameter"] / 2
    assert (made.upper.low, made.upper.high) == pytest.approx((middle - height, middle + height))
    assert made.thickness([made.tip_radius, made.root_radius]) == pytest.approx([0, made.pitch])
    for mate in design.pairs:
        one, other = placed(design, "roller_1"), placed(design, mate)
        assert overlap(one, other) <= design.spec.output.mesh_tolerance
        assert overlap(one.translate((0, 0, made.pitch / 12)), other) > made.pitch / 200
        assert smallest_features(design.parts[mate].body).faults(made.pitch) == []


@pytest.mark.parametrize("template", ["planetary", "inverted", "screw-only", "nut-only"])
def test_thread_fillets_stay_below_the_rollers_tips(template):
    design = read_design(template)
    orbit, tip = design.members.orbit, design.threads["roller"].tip_radius
    for name, reach in (("screw", orbit - tip), ("nut", orbit + tip)):
        if thread := design.threads.get(name):
            made, root = thread.filleted, thread.root_radius
            working = np.linspace(reach, thread.tip_radius, 200)
            assert made.thickness(working) == pytest.approx(thread.thickness(working), abs=1e-12)
            assert made.root_radius == root
            assert made.thickness(root) - thread.thickness(root) > thread.pitch / 20


def test_tooth_fillets_add_material_but_none_that_the_other_wheel_reaches():
    design = read_design("planetary")
    gears, orbit = design.core.gears, design.members.orbit
    reaches = gears.mate.tip_radius - orbit, orbit + gears.roller.tip_radius
    for wheel, reach in zip((gears.roller, gears.mate), reaches, strict=True):
        working = np.linspace(reach, wheel.tip_radius, 200)
        assert np.array_equal(*(f.half_thickness(working) for f in (wheel.outline, wheel.flank)))
    sharp = read_design("planetary", {"gear.root_radius": 0}).core.gears
    areas = [CrossSection([gear_outline(g.roller, 0.0)]).area() for g in (gears, sharp)]
    # Each fillet fills a corner of about a right angle.
    square_corners = 2 * gears.roller.teeth * (1 - math.pi / 4) * gears.root_fillet**2
    assert areas[0] - areas[1] == pytest.approx(square_corners, rel=0.1)


@pytest.mark.parametrize("key", ["thread.root_radius", "gear.root_radius"])
def test_a_fillet_has_the_given_radius_or_is_refused(key):
    def radii(design):
        gears = design.core.gears
        found = (
            (gears.roller, gears.mate) if "gear" in key else map(design.threads.get, design.pairs)
        )
        return [each.fillet for each in found]

    assert radii(read_design("planetary", {key: 0.05})) == pytest.approx([0.05, 0.05])
    assert radii(read_design("planetary", {key: 0})) == [0, 0]
    with pytest.raises(SpecError, match=f"{key}: a fillet of 0.5 mm has no room"):
        read_design("planetary", {key: 0.5})


def test_a_flatter_arc_keeps_the_play():
    tables = {"thread": {"pitch": 2, "backlash": 0.1}, "screw": {"diameter": 16, "length": 8}}
    roller = {"diameter": 8, "length": 8, "flank_radius": 12}
    design = roller_screw("screw-only", roller=roller, output={"mesh_tolerance": 0.002}, **tables)
    flank = design.threads["roller"].upper
    assert flank.bend(4.0) / (1 + flank.slope(4.0) ** 2) ** 1.5 == pytest.approx(-1 / 12, rel=1e-4)
    one, screw = placed(design, "roller_1"), placed(design, "screw")
    for way in (1, -1):
        assert overlap(one.translate((0, 0, way * 0.044)), screw) == 0
        assert overlap(one.translate((0, 0, way * 0.056)), screw) > 0

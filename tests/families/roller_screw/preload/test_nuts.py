"""Split and double nuts: without play, without overlap, tied together, and rated by halves."""

import math
from functools import cache, reduce

import pytest
from fitting import (
    assert_points_lie_on_parts,
    assert_rebuilds,
    assert_sound,
    assert_touching,
    follow,
    screwed,
    slid,
)
from rolling import overlap, placed, roller_screw

from geomgen.check.measure import check_design
from geomgen.errors import SpecError
from geomgen.families.registry import advice_on, make_design, read_design, warnings_of
from geomgen.geometry.surfaces import Cone
from geomgen.geometry.transforms import rotation_z, translation
from geomgen.spec.reading import given_values

TOLERANCE = 0.015
METHODS = ["split-nut", "double-nut"]
SMALL = {
    "standard": {
        "screw": {"diameter": 16, "starts": 4, "hand": "left"},
        "roller": {"count": 3, "length": 25},
        "gear": {"teeth": 9, "backlash": 0.1},
        "nut": {"style": "flanged"},
    },
    "recirculating": {
        "screw": {"diameter": 18},
        "roller": {"diameter": 6, "count": 4, "length": 13},
    },
    "differential": {
        "screw": {"diameter": 12},
        "roller": {"diameter": 7, "count": 3, "length": 16},
        "nut": {"style": "keyed"},
    },
}
each_nut = pytest.mark.parametrize(("layout", "method"), [(a, b) for a in SMALL for b in METHODS])


@cache
def small(layout, method):
    tables = SMALL[layout]
    length = tables["roller"]["length"] * (3.3 if method == "double-nut" else 1.4)
    return roller_screw(
        layout,
        **tables | {"screw": tables["screw"] | {"length": length}},
        thread={"pitch": 2, "backlash": 0.2},
        fit={"seat": 0.05},
        preload={"method": method},
        output={"mesh_tolerance": TOLERANCE},
    )


def planetary(preload=None, **tables):
    tables = {"screw": {"diameter": 30}, "roller": {"length": 80}} | tables
    return roller_screw(**tables, **({} if preload is None else {"preload": preload}))


@each_nut
def test_nothing_collides(layout, method):
    design = small(layout, method)
    assert check_design(design, steps=2).passed
    assert_sound(design, ["nut_1", "nut_2", "shim", "key"])


@each_nut
def test_the_shim_takes_the_play_out(layout, method):
    """A thicker one would press each half into its rollers, and they into the screw."""
    design, nudge = small(layout, method), 3 * TOLERANCE
    pose, shim = design.pose(), placed(design, "shim")
    last = f"roller_{design.spec.roller.count}"
    for half, way in (("nut_1", -1), ("nut_2", 1)):
        own = [n for n in pose if n.startswith("roller") and way * pose[n][2, 3] > -4]
        name = last if last in own else own[-1]
        apart, together = (translation(z=sign * way * nudge) @ pose[half] for sign in (1, -1))
        assert overlap(placed(design, half, apart), placed(design, name)) > 0
        assert overlap(placed(design, half, together), placed(design, name)) == 0
        assert overlap(placed(design, half, together), shim) > 0
        pressed = placed(design, name, translation(z=way * nudge) @ pose[name])
        assert overlap(pressed, placed(design, "screw")) > 0


@each_nut
def test_the_key_keeps_the_halves_and_the_shim_from_turning(layout, method):
    design = small(layout, method)
    for name in ("nut_1", "shim", "nut_2"):
        turned = placed(design, name, rotation_z(0.01) @ design.pose()[name])
        assert overlap(turned, placed(design, "key")) > 2 * TOLERANCE


@each_nut
def test_points_lie_on_the_halves_and_the_spec_rebuilds_them(layout, method):
    design = small(layout, method)
    assert_points_lie_on_parts(design, ["nut_1", "nut_2"])
    assert_touching(design, 0.1, {"screw": "screw", "nut": "nut_2"})
    assert_rebuilds(design)


def test_the_end_faces_of_a_half_are_planes():
    design = read_design("planetary", {"preload.method": "split-nut", "nut.style": "keyed"})
    for name in ("nut_1", "nut_2"):
        surfaces = (face.surface for face in design.parts[name].body.faces)
        assert max(abs(each.lean) for each in surfaces if isinstance(each, Cone)) < 1


def test_a_sunk_key_stays_inside_the_nuts_diameter():
    design = small("standard", "split-nut")
    x, y, _ = placed(design, "key").to_mesh64().vert_properties[:, :3].T
    assert design.nut.outer_radius - 0.1 < max(x**2 + y**2) ** 0.5 <= design.nut.outer_radius


def test_the_second_nut_screws_on_until_the_key_goes_in():
    design = small("differential", "double-nut")
    rest, lead = design.pose(), design.single.kinematics.lead
    follow(design, [("shim", slid(20, 3))], ["screw", "nut_1"])
    # Seen from the screw, the nut's motion law run backwards.
    for turns in (0.3, 2.6):
        pose = design.pose(-turns)
        back = rotation_z(math.tau * turns)
        assert (back @ pose["nut_2"])[2, 3] == pytest.approx(rest["nut_2"][2, 3] + turns * lead)
        follow(design, [("nut_2", screwed(lead, turns))], ["shim", "nut_1"])
    outside = [translation(*(each * rest["key"][:3, 2])) for each in (1, 0.3)]
    follow(design, [("key", outside)], ["nut_1", "shim", "nut_2"])


def test_a_split_nut_has_the_ratings_of_a_half_and_a_double_nut_keeps_its_own():
    whole, split, double = (
        planetary(preload).report()["rating"]
        for preload in (None, *({"method": m} for m in METHODS))
    )
    kept = 1 - planetary({}).gap / 80
    assert split["catalogue_static"] / whole["catalogue_static"] == pytest.approx(0.5 * kept)
    ratio = split["catalogue_dynamic"] / whole["catalogue_dynamic"]
    assert ratio == pytest.approx(0.63 * kept ** (2 / 3), rel=1e-3)
    assert 0.4 < split["static"] / whole["static"] < 0.5
    assert double == whole


@pytest.mark.parametrize("method", METHODS)
def test_the_report_follows_the_laws(method):
    report = planetary({"method": method, "force": 2000}, load={"force": 3000}).report()
    own, lead = report["preload"], report["geometry"]["lead"]
    assert own["shim"] == pytest.approx(own["backlash"] + 2 * own["deflection"])
    assert own["stiffness"] == pytest.approx(3 * 2000 / own["deflection"] / 1000)
    assert own["lift_off_force"] == pytest.approx(5657, abs=0.5)
    loss = lead * (1 / report["efficiency"]["forward"] - 1)
    assert own["drag_torque"] == pytest.approx(2 * loss / math.pi, rel=0.03)
    lives = [(report["rating"]["usable_dynamic"] / force) ** 3 for force in (3695, 695)]
    life = reduce(lambda a, b: (a ** (-10 / 9) + b ** (-10 / 9)) ** -0.9, lives)
    assert own["life"] == report["life"]["million_turns"] == pytest.approx(life, rel=1e-3)
    assert report["safety"]["static"] == pytest.approx(
        report["rating"]["usable_static"] / 3695, 1e-3
    )
    assert report["geometry"]["backlash"] == 0


def test_a_double_nut_keeps_the_stroke_unless_the_screw_is_given():
    stroke = planetary().report()["geometry"]["stroke"]
    double = planetary({"method": "double-nut"})
    assert double.report()["geometry"]["stroke"] == pytest.approx(stroke, abs=1)
    short = planetary({"method": "double-nut"}, screw={"diameter": 30, "length": 320})
    assert short.report()["geometry"]["stroke"] == pytest.approx(stroke - short.spacing)


def test_the_usual_force_suits_the_load_and_the_rating():
    rated = planetary({}).report()["rating"]["usable_dynamic"]
    assert planetary({}).force == pytest.approx(0.05 * rated, rel=0.05)
    light, heavy = (planetary({}, load={"force": share * rated}) for share in (0.1, 0.4))
    assert light.preload.lift_off == pytest.approx(0.1 * rated, rel=0.1) and not warnings_of(light)
    assert heavy.force == pytest.approx(0.1 * rated, rel=0.1)
    assert any("lifts off" in text and "preload.force" in text for text in warnings_of(heavy))
    assert advice_on(planetary({"force": 0.3 * rated}))


@pytest.mark.parametrize(
    ("key", "keys"),
    [
        ("roller.length", {"screw.starts": 4, "thread.pitch": 27, "thread.profile": "trapezoidal"}),
        (
            "nut.flange_thickness",
            {"screw.starts": 8, "thread.pitch": 1.8, "roller.length": 25, "nut.style": "flanged"},
        ),
    ],
)
def test_a_size_that_the_spec_leaves_open_suits_a_split_nut(key, keys):
    spec = {"kind": "roller-screw", "screw": {"diameter": 120}}
    usual = given_values(read_design(spec, keys).spec)[key]
    keys = keys | {"preload.method": "split-nut"}
    with pytest.raises(SpecError):
        read_design(spec, keys | {key: usual})
    split = read_design(spec, keys)
    assert given_values(split.spec)[key] != usual
    assert make_design(split.spec).nut == split.nut


@pytest.mark.parametrize(
    ("template", "overrides", "key"),
    [
        ("inverted", {}, "preload"),
        ("screw-only", {}, "preload"),
        ("nut-only", {}, "preload"),
        ("planetary", {"preload.method": "double-nut", "screw.length": 50}, "screw.length"),
        ("planetary", {"roller.length": 16}, "preload.method"),
        ("planetary", {"nut.flange_thickness": 20}, "nut.flange_thickness"),
    ],
)
def test_where_it_cannot_work_it_is_refused_with_a_cure(template, overrides, key):
    with pytest.raises(SpecError) as caught:
        read_design(template, {"preload.force": 100} | overrides)
    assert caught.value.key == key and caught.value.cure

import math

import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeVertex
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.BRepLProp import BRepLProp_SLProps
from OCP.gp import gp_Pnt
from OCP.TopAbs import TopAbs_REVERSED, TopAbs_SHELL
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from geomgen.cad.solid import make_solid
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.rating.friction import slip_per_turn
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.families.roller_screw.rating.report import analyse
from geomgen.model.figure import plain


def make(**tables):
    return read_design({"kind": "roller-screw", **tables})


def catalogue_size(profile="arc", **tables):
    sizes = {"screw": {"diameter": 19.5, "starts": 5, "length": 24}, "thread": {"pitch": 2}}
    return make(roller={"profile": profile, "length": 16}, **sizes | tables)


def trapezoidal(roller="conjugate", hand="left", **thread):
    return make(
        layout="screw-only",
        thread={"pitch": 6, "profile": "trapezoidal", **thread},
        screw={"diameter": 36, "starts": 1, "length": 30},
        roller={"diameter": 16, "starts": 1, "hand": hand, "profile": roller, "length": 24},
    )


def test_the_reference_point_contact():
    """Values computed by a separate program for this screw under 100 N."""
    expected = {
        "screw": [0.2028, 0.3058, 0.1575, 0.1198, 2531, 4.71e-3],
        "nut": [0.1622, 0.2303, 0.1681, 0.1331, 2135, 4.33e-3],
    }
    for contact in Rating(catalogue_size()).contacts:
        patch = contact.patch
        report = plain(patch.report(100.0))
        found = [*report["relative_curvatures"], *report["half_axes"]]
        found += [patch.stress(100.0), patch.approach(100.0)]
        assert found == pytest.approx(expected.pop(contact.name), rel=0.002)
    assert not expected


def measured_curvatures(solid, point):
    """By the kernel, on the face under the point; convex is positive."""
    vertex = BRepBuilderAPI_MakeVertex(gp_Pnt(*point)).Vertex()
    nearest = BRepExtrema_DistShapeShape(TopExp_Explorer(solid, TopAbs_SHELL).Current(), vertex)
    assert nearest.Value() < 2e-4
    face = TopoDS.Face_s(nearest.SupportOnShape1(1))
    local = BRepLProp_SLProps(BRepAdaptor_Surface(face), *nearest.ParOnFaceS1(1), 2, 1e-9)
    sign = 1 if face.Orientation() == TopAbs_REVERSED else -1
    return sorted([sign * local.MinCurvature(), sign * local.MaxCurvature()])


@pytest.mark.parametrize("design", [catalogue_size, trapezoidal])
def test_curvatures_are_those_of_the_built_faces(design):
    design = design()
    solids = {name: make_solid(design.parts[name].body) for name in design.threads}
    for contact in Rating(design).contacts:
        patch = contact.patch
        for name, shape, centre in (
            (contact.name, patch.mate, 0.0),
            ("roller", patch.roller, contact.distance),
        ):
            radii = np.hypot(patch.points[:, 0] - centre, patch.points[:, 1])
            for radius, ours in zip(radii[::7], shape.principal()[0][::7], strict=True):
                point = design.threads[name].flank_points(1, radius, 0.4)
                theirs = measured_curvatures(solids[name], point)
                assert ours == pytest.approx(theirs, abs=0.005 * np.abs(theirs).max()), name


def gap(contact, points):
    """Along Z, from the flanks' heights alone."""
    mate, roller = contact.flanks.mate, contact.flanks.roller
    place = points[:, 0] + 1j * points[:, 1]
    facing = -contact.flanks.meshing.outward * (place - contact.distance)
    below = mate.flank_points(1, np.abs(place), np.angle(place))[:, 2]
    return roller.flank_points(-1, np.abs(facing), np.angle(facing))[:, 2] - below


@pytest.mark.parametrize(
    "design",
    [
        trapezoidal,
        lambda: trapezoidal(hand="right"),
        lambda: catalogue_size("conjugate"),
        lambda: catalogue_size("straight"),
    ],
)
def test_the_gap_opens_across_the_line_as_the_two_cones_say(design):
    for contact in Rating(design()).contacts:
        patch, step = contact.patch, 0.004
        before, here, after = (
            gap(contact, patch.points + way * step * patch.across) for way in (-1, 0, 1)
        )
        assert np.ptp(here) < 0.003
        assert np.abs(after - before).max() / step < 0.01
        opening = (before - 2 * here + after) / step**2 * patch.mate.normals[:, 2]
        assert 1 / patch.cones.radii[1:-1] == pytest.approx(opening[1:-1], rel=0.01)
        chords = np.linalg.norm(np.diff(patch.points, axis=0), axis=1)
        assert chords == pytest.approx(patch.length / len(patch.points), rel=0.02)


def test_ring_flanks_touch_as_two_plain_cones():
    design = make(
        layout="screw-only",
        thread={"pitch": 4, "profile": "trapezoidal", "flank_angle": 20},
        screw={"diameter": 30, "starts": 0},
        roller={"diameter": 14, "starts": 0},
    )
    patch = Rating(design).contacts[0].patch
    radii, sine = patch.points[:, 0], math.sin(math.radians(20))
    assert 1 / patch.cones.first == pytest.approx(radii / sine, rel=1e-3)
    assert 1 / patch.cones.second == pytest.approx((22 - radii) / sine, rel=1e-3)


@pytest.mark.parametrize("template", ["planetary", "inverted", "general", "screw-only", "nut-only"])
def test_flanks_slide_along_each_other_at_the_speed_of_the_kinematics(template):
    design = read_design(template)
    contacts = Rating(design).contacts
    assert abs(sum(each.advance for each in contacts)) == pytest.approx(abs(design.kinematics.lead))
    for contact in contacts:
        slip = slip_per_turn(contact, contact.patch.points)
        assert np.abs((slip * contact.patch.mate.normals).sum(axis=1)).max() < 0.02
        sliding = design.kinematics.sliding(contact.name, design.pairs[contact.name])
        speeds = np.linalg.norm(slip, axis=1)
        assert sliding.min() - 0.05 <= speeds.min() <= speeds.max() <= sliding.max() + 0.05


def test_a_patch_that_runs_over_the_edge_is_reported_and_bears_less():
    fine = {"thread": {"pitch": 0.4}}
    light, heavy = (analyse(catalogue_size(**fine, load={"force": f})) for f in (500, 30_000))
    assert light["stress"]["screw"]["edge_overrun"] == 0
    assert light["warnings"] == []
    assert heavy["stress"]["screw"]["edge_overrun"] > 0.1
    assert any("over a flank's edge" in warning for warning in heavy["warnings"])

    patch = Rating(catalogue_size(**fine)).contacts[0].patch
    assert patch.load_at_stress(4200) < 0.8 * patch.hertz.load_at_stress(4200)
    assert patch.stress(patch.load_at_stress(4200)) == pytest.approx(4200)


def test_contact_on_a_crest_alone_is_named_and_rated_low():
    on_edge = analyse(trapezoidal("arc", "right", flank_angle=3))
    assert any("only on a flank's edge" in warning for warning in on_edge["warnings"])
    on_flank = analyse(trapezoidal("arc", "left", flank_angle=30))
    assert on_edge["rating"]["static"] < on_flank["rating"]["static"] / 5


def test_a_buttress_thread_is_rated_on_its_weaker_flank_whichever_way_it_points():
    def static(upper, lower):
        ridge = [(-1.5 - lower, -1), (-1.5 + lower, 1), (1.5 - upper, 1), (1.5 + upper, -1)]
        return Rating(trapezoidal(profile="points", points=ridge)).static

    assert static(0.3, 0.9) == pytest.approx(static(0.9, 0.3), rel=1e-3)
    assert static(0.3, 0.9) == pytest.approx(static(0.9, 0.9), rel=0.02)
    assert static(0.3, 0.9) < static(0.3, 0.3) / 2


def flatter(radius, **load):
    roller = {"length": 16, "flank_radius": radius}
    sizes = {"screw": {"diameter": 19.5, "starts": 5, "length": 24}, "thread": {"pitch": 2}}
    return make(roller=roller, load=load, **sizes)


@pytest.mark.parametrize("radius", [3, 8, 20])
def test_a_given_flank_radius_curves_the_gap_as_the_stress_assumes(radius):
    for contact in Rating(flatter(radius)).contacts:
        patch, step = contact.patch, 0.01
        (directions,) = patch.mate.against(patch.roller).principal()[1]
        before, here, after = (
            gap(contact, patch.points + way * step * directions) for way in (-1, 0, 1)
        )
        assert np.abs(after - before).max() / step < 1e-3
        opening = (before - 2 * here + after) / step**2 * contact.axial_share
        assert patch.hertz.curvatures == pytest.approx(opening, rel=0.002)
        downhill = np.cross(np.cross(patch.roller.normals, (0, 0, 1)), patch.roller.normals)
        downhill /= np.linalg.norm(downhill)
        assert patch.roller.along(downhill) == pytest.approx(1 / radius, abs=0.015)


def test_a_flatter_flank_bears_more_until_its_ellipse_runs_off():
    usual, flat = (analyse(flatter(radius, force=3000)) for radius in (None, 8))
    assert flat["stress"]["screw"]["peak"] < 0.93 * usual["stress"]["screw"]["peak"]
    assert flat["rating"]["static"] > 1.3 * usual["rating"]["static"]
    reach = analyse(flatter(30))["rating"]["within_flanks"]
    inside, outside = (analyse(flatter(30, force=part * reach)) for part in (0.99, 1.01))
    assert inside["warnings"] == []
    assert any("over a flank's edge" in warning for warning in outside["warnings"])

"""Threads and teeth against closed forms, and against booleans on twisted extrusions."""

import math
from dataclasses import replace

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold
from OCP.BRepAdaptor import BRepAdaptor_Surface

from geomgen.cad.solid import make_solid, volume_of
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.involute import key_flank
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.threaded.endings import milled
from geomgen.geometry.threaded.faces import threaded_body
from geomgen.geometry.threaded.shape import Shape, Teeth
from geomgen.mesh.body import mesh_body

PITCH, ROOT, TIP, AT_ROOT, AT_TIP = 2.0, 4.0, 5.0, 0.8, 0.2
FLANK = Flank((Segment.line((ROOT, AT_ROOT), (TIP, AT_TIP)),))


def rod(starts, length, **more):
    outline = [(0.0, 0.0), (6.0, 0.0), (6.0, length), (0.0, length)]
    return Shape(outline, Thread(PITCH, starts, 4.5, FLANK, FLANK), **more)


def section_area():
    """Every transverse section is the same: the core, and the ridge by Pappus's rule."""
    centroid = ROOT + (TIP - ROOT) * (AT_ROOT + 2 * AT_TIP) / (3 * (AT_ROOT + AT_TIP))
    return math.pi * ROOT**2 + math.tau * centroid * (AT_ROOT + AT_TIP) * (TIP - ROOT) / PITCH


def twisted(starts, length):
    angles = np.linspace(0, math.tau, 120 * abs(starts), endpoint=False)
    along = np.abs((angles * starts / math.tau + 0.5) % 1 - 0.5) * PITCH
    radii = np.interp(along, [AT_TIP, AT_ROOT], [TIP, ROOT])
    section = CrossSection([np.column_stack([radii * np.cos(angles), radii * np.sin(angles)])])
    return section.extrude(length, round(60 * length), 360 * length / (PITCH * starts))


@pytest.mark.parametrize(
    ("starts", "length"),
    [(1, 21.5), (1, 20), (-1, 20 + 1e-7), (2, 20 - 1e-3), (-3, 5), (8, 7.3), (1, 101), (5, 0.7)],
)
def test_a_rod_has_the_volume_of_the_closed_form(starts, length):
    solid = make_solid(threaded_body(rod(starts, length)))
    assert volume_of(solid, 1e-8) == pytest.approx(section_area() * length, rel=1e-5)


@pytest.mark.parametrize("starts", [1, -2])
def test_a_toothed_rod_is_the_twisted_section_less_its_spaces(starts):
    teeth = Teeth(5, key_flank(1.5, (3.5, 5.5)), phase=0.4, spans=[(3.3, math.inf)])
    ours = mesh_body(threaded_body(rod(starts, 6, teeth=[teeth])), 0.002).manifold()
    kept = Manifold.cylinder(3.3, 7, 7) + Manifold.cylinder(6, 3.5, 3.5, 200)
    for number in range(5):
        tooth = Manifold.cube((6, 1.5, 6)).translate((0, -0.75, 0))
        kept += tooth.rotate((0, 0, math.degrees(0.4) + 72 * number))

    def apart(other):
        return ((ours - other).volume() + (other - ours).volume()) / ours.surface_area()

    assert apart(twisted(starts, 6) ^ kept) < 0.005
    assert apart(twisted(-starts, 6) ^ kept) > 0.1


@pytest.mark.parametrize(("starts", "span"), [(1, (1.3, 8.2)), (-3, (1, 9)), (8, (4.1, 5.2))])
def test_milled_ridges_have_the_volume_of_pappus(starts, span):
    """Those of eight starts are so short that they stand as islands on the root."""
    shape = rod(starts, 10)
    milling = milled(shape.thread, ROOT, span, shape.seams)
    solid = make_solid(threaded_body(replace(shape, millings=[milling])))
    core, climb = math.pi * ROOT**2, milling.highest[0] - milling.lowest[0]
    assert span[1] - span[0] - 0.2 < climb <= span[1] - span[0]
    assert volume_of(solid, 1e-8) == pytest.approx(
        10 * core + (section_area() - core) * climb, rel=1e-5
    )


def test_crests_and_ends_are_true_cylinders_and_planes_of_half_a_turn_at_most():
    import cadquery as cq

    faces = cq.Solid(make_solid(threaded_body(rod(2, 9)))).Faces()
    kinds = [face.geomType() for face in faces]
    assert set(kinds) == {"BSPLINE", "CYLINDER", "PLANE"} and kinds.count("PLANE") == 2
    for face in (face for face in faces if face.geomType() == "CYLINDER"):
        surface = BRepAdaptor_Surface(face.wrapped)
        assert surface.Cylinder().Radius() in (ROOT, TIP)
        assert surface.LastUParameter() - surface.FirstUParameter() <= math.pi + 1e-6


@pytest.mark.parametrize("tolerance", [1e-3, 1e-4, 1e-5])
def test_built_flanks_follow_the_helicoid_within_the_fit_tolerance(tolerance):
    import cadquery as cq

    shape, random = rod(-3, 5), np.random.default_rng(2)
    for face in cq.Solid(make_solid(threaded_body(shape), tolerance)).Faces():
        if face.geomType() == "BSPLINE":
            surface = BRepAdaptor_Surface(face.wrapped)
            x, y, z = np.array([surface.Value(*at).Coord() for at in random.random((40, 2))]).T
            along = np.abs((z / PITCH + 3 * np.arctan2(y, x) / math.tau + 0.5) % 1 - 0.5) * PITCH
            wanted = AT_ROOT + (AT_TIP - AT_ROOT) * (np.hypot(x, y) - ROOT)
            assert np.abs(along - wanted).max() <= tolerance

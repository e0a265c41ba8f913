"""The fitted faces of every form's wheel against a sweep of its hob, from small to large."""

import numpy as np
import pytest
from hobbing import cut_faces, least_gap

from geomgen.families.registry import read_design
from geomgen.families.worm.wheel.body import wheel_body, wheel_bulk
from geomgen.families.worm.wheel.flanks.ledges import ledge_faces
from geomgen.families.worm.wheel.sections import wheel_grids
from geomgen.geometry.features import smallest_features
from geomgen.geometry.surfaces import Plane
from geomgen.geometry.transforms import cylindrical
from geomgen.mesh.body import mesh_body, mesh_uncut
from geomgen.spec.sampling import Sampling


def pair(kind, form, module, starts, teeth, **keys):
    sizes = {"module": module, "worm.form": form, "worm.starts": starts, "wheel.teeth": teeth}
    return {"kind": kind}, sizes | {key.replace("__", "."): value for key, value in keys.items()}


PAIRS = {
    "ZA, the smallest": pair("worm", "ZA", 0.3, 1, 30),
    "ZA, undercut towards one side": pair("worm", "ZA", 4, 4, 24, worm__diameter=40),
    "ZA, no throat": pair("worm", "ZA", 1, 1, 20, wheel__outer_diameter=22),
    "ZN, left hand, the largest": pair("worm", "ZN", 25, 3, 24, worm__hand="left"),
    "ZN, 12 teeth": pair("worm", "ZN", 0.5, 1, 12),
    "ZI, eight starts": pair("worm", "ZI", 3, 8, 32, worm__diameter=51),
    "ZI, oversize hob": pair("worm", "ZI", 4, 4, 30, hob__oversize=0.1),
    "ZK, a fillet that closes": pair("worm", "ZK", 2.5, 2, 25, wheel__profile_shift=0.5),
    "straight, the largest": pair("globoid", "straight", 60, 1, 24),
    "straight, fillet out to the side": pair("globoid", "straight", 1.82, 8, 40),
    "straight, a thick worm": pair("globoid", "straight", 1, 1, 20, worm__diameter=100),
    "plane, left hand": pair("globoid", "plane", 25, 2, 30, worm__hand="left"),
    "plane, cut by both ends": pair("globoid", "plane", 1.71, 1, 40, worm__wrap_angle=18),
    "plane, the smallest": pair("globoid", "plane", 0.5, 1, 18),
    "plane, every layer a face": pair("globoid", "plane", 16, 1, 40),
    "plane, three ridges": pair("globoid", "plane", 4, 4, 40),
    "plane, a ridge right across": pair("globoid", "plane", 4, 4, 40, wheel__face_width=14),
    "plane, contacts meet near the end": pair("globoid", "plane", 4, 1, 40, worm__wrap_angle=24),
}


# How far the root may be from the sweep, where a true face or edge there would be a sliver.
SIMPLIFIED = {
    "plane, left hand": 5e-3,
    "plane, cut by both ends": 5e-3,
    "plane, the smallest": 0.012,
}


@pytest.mark.parametrize("name", PAIRS)
def test_faces_lie_within_the_fit_tolerance_of_the_swept_hob_and_are_no_slivers(name):
    design = read_design(*PAIRS[name])
    rim, hob = design.rim, design.size.hob
    body = wheel_body(rim, design.wheel_seat)
    faces = [points for _, points in cut_faces(body)]
    # Leaves out the tips: the throat, and the lands on either side of it.
    tips = [np.allclose(np.hypot(*p.T[:2]), rim.radius(p[:, 2]), 0, 1e-4) for p in faces]
    assert sum(tips) == 2 * len(rim.corners) - 1
    points = np.concatenate([each for each, tip in zip(faces, tips, strict=True) if not tip])[::2]
    assert len(points) > 100 and np.ptp(points[:, 2]) > 1.99 * rim.half_width
    limit = np.full(len(points), 1e-4)
    if design.size.form == "plane":  # its ledges lie under the track of the tip's middle
        low = np.hypot(*points.T[:2]) < rim.envelope.tip_radius(points[:, 2], 0) + 1e-3
        limit[low] = SIMPLIFIED.get(name, 1e-3)
    assert (np.abs(least_gap(hob, points)) < limit).all()
    assert smallest_features(body, 1e-4).faults(np.pi * design.size.module) == []


def test_a_finer_fit_tolerance_is_kept_too():
    design = read_design(*pair("worm", "ZA", 2, 1, 18, output__fit_tolerance=1e-5))
    fillet, flank, *_ = cut_faces(design.parts["wheel"].body, 1e-5)
    assert np.abs(least_gap(design.size.hob, np.concatenate([fillet[1], flank[1]]))).max() < 1e-5


def test_a_fillet_that_would_be_a_sliver_is_left_out():
    design = read_design(*pair("globoid", "straight", 0.5, 1, 12, worm__diameter=4.072))
    body = wheel_body(design.rim, design.wheel_seat)
    assert smallest_features(body, 1e-4).faults(np.pi / 2) == []
    points = np.concatenate([points for _, points in cut_faces(body)][:3])
    assert 1e-4 < least_gap(design.size.hob, points).max() < 5e-3


def test_ledges_and_ridges_have_their_volume_and_are_in_the_grids():
    design = read_design(*PAIRS["plane, three ridges"])
    rim = design.rim
    # Counts the random points of one tooth space, near its root, that the swept hob leaves.
    shares = np.random.default_rng(1).random((3, 1500))
    z = (2 * shares[0] - 1) * rim.half_width
    height = rim.envelope.tip_radius(z, 0) - rim.root(z)
    radius = rim.root(z) + shares[1] * height
    upper, lower = rim.envelope.flank(radius, z), -rim.envelope.flank(radius, -z)
    left = (
        least_gap(design.size.hob, cylindrical(radius, lower + shares[2] * (upper - lower), z)) > 0
    )
    stock = 40 * 2 * rim.half_width * np.mean(left * height * radius * (upper - lower))
    assert 80 * ledge_faces(rim.envelope, rim.half_width, 1e-4, 0.022)[1] == pytest.approx(
        stock, rel=0.2
    )
    points = wheel_grids(rim, Sampling(across=[0.95, 1.0]))["upper_flank"].reshape(-1, 3)
    assert np.abs(least_gap(design.size.hob, points)).max() < 1e-5


def test_half_a_plane_generated_flank_is_a_true_plane():
    design = read_design(*PAIRS["plane, left hand"])
    faces = cut_faces(design.parts["wheel"].body)
    flat = [points for shape, points in faces if isinstance(shape.sheet, Plane)]
    assert len(flat) == 2 and np.ptp(flat[0][:, 2]) > 0.6 * design.rim.half_width


@pytest.mark.parametrize("name", ["ZN, 12 teeth", "ZA, no throat", "plane, the smallest"])
def test_volume_bulk_and_outline_agree_with_the_mesh(name):
    design = read_design(*PAIRS[name])
    body = design.parts["wheel"].body
    mesh = mesh_uncut(body, 5e-4, 1e-4)
    assert body.volume == pytest.approx(mesh.volume, abs=2e-4 * mesh.area)
    assert wheel_bulk(design.rim, design.wheel_seat).volume == pytest.approx(body.volume, rel=2e-3)
    x, y = design.outlines()["wheel"]["gear"].T
    inside = (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2 - design.wheel_seat.hole.area
    assert inside == pytest.approx(mesh.manifold().slice(1e-7).area(), rel=1e-3)


@pytest.mark.parametrize("name", ["ZN, 12 teeth", "ZI, oversize hob", "plane, the smallest"])
def test_the_sweep_sees_a_flank_that_is_a_micrometre_off(name):
    design = read_design(*PAIRS[name])
    rim, hob = design.rim, design.size.hob
    z = np.linspace(-0.9, 0.9, 7)[:, None] * rim.half_width
    radius = rim.root(z) + np.array([0.4, 0.9]) * (rim.radius(z) - rim.root(z))
    angle = rim.envelope.flank(radius, z)
    for way in (1, 0, -1):
        turned = radius * np.exp(1j * (angle + way * 1e-3 / radius))
        points = np.stack([turned.real, turned.imag, z + 0 * radius], -1).reshape(-1, 3)
        assert least_gap(hob, points) == pytest.approx(way * 1e-3, abs=3e-4 if way else 1e-6)


def test_a_fillet_that_closes_at_the_side_survives_single_precision():
    keys = {"worm__diameter": 10, "wheel__face_width": 6, "wheel__profile_shift": 0.40587}
    design = read_design(*pair("worm", "ZA", 1, 1, 30, **keys))
    body = design.parts["wheel"].body
    assert mesh_body(body, design.spec.output.mesh_tolerance).volume == pytest.approx(
        body.volume, rel=1e-3
    )

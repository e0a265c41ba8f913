"""The worm's body in every form: its faces, its root fillets and its milled ends."""

import math
from functools import cache

import numpy as np
import pytest

from geomgen.families.registry import read_design
from geomgen.geometry.fitting import SplineSurface
from geomgen.geometry.sewing import sew_body
from geomgen.mesh.body import mesh_body

FORMS = ["straight", "plane", "ZA", "ZN", "ZI", "ZK"]


@cache
def design(form, module=2, starts=2, hand="right"):
    keys = {"kind": "worm" if form.startswith("Z") else "globoid", "module": module}
    worm = {"form": form, "starts": starts, "hand": hand, "shaft_length": 0}
    return read_design(keys | {"worm": worm, "wheel": {"teeth": 30}})


def arc(size, side, angle):
    """Three points of the fillet's section, and its centre, as radius + i·z."""
    radius, z = size.worm.section(*size.ridge.slopes[1].place(side, angle, [[0], [0.4], [1]]))
    first, middle, last = points = radius + 1j * z
    turn = (last - first) / (middle - first)
    return points, first + (middle - first) * (turn - abs(turn) ** 2) / (2j * turn.imag)


def off_equation(size, points):
    """In the axial section, which is never less than along the normal."""
    worm, (x, y, z) = size.worm, points.T
    distance, swing = worm.place(np.hypot(x, y), z)
    if np.ptp(distance) < 1e-3:
        return np.abs(distance[:, None] - [worm.tip, worm.root]).min(axis=1)
    azimuth, lag = np.arctan2(worm.hand * x, -y), math.tau / worm.starts
    angle = azimuth + lag * np.round((swing / worm.ratio - azimuth) / lag)
    side = int(np.sign(np.median(swing - worm.ratio * angle)))
    if distance.min() < worm.tip + 1e-3:
        miss = swing - worm.ratio * angle - worm.flank(side, angle, distance)
        return np.abs(miss) * worm.swing_radius(distance)
    (first, _, _), centre = arc(size, side, angle)
    return np.abs(np.abs(np.hypot(x, y) + 1j * z - centre) - np.abs(first - centre))


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("module", "starts", "hand"), [(0.3, 3, "left"), (25, 2, "right")])
def test_every_spline_face_lies_on_its_equation(form, module, starts, hand):
    pair = design(form, module, starts, hand)
    u, v = np.r_[np.random.default_rng(0).random((60, 2)), [[0.5, 0], [0.5, 1]]].T
    faces = sew_body(pair.parts["worm"].body, 1e-4).faces
    splines = [face for face in faces if isinstance(face.shape.sheet, SplineSurface)]
    assert pair.size.root_fillet > 0 and len(splines) >= 4 * starts
    for face in splines:
        points = face.motion.apply(face.shape.sheet.at(u, v))
        assert off_equation(pair.size, points).max() < 1e-4


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("side", [1, -1])
def test_the_fillet_is_a_tangent_arc_that_the_wheel_never_reaches(form, side):
    size = design(form).size
    worm, angle = size.worm, np.array([0, -0.7, 0.7]) * size.ridge.last_angle
    (top, _, foot), centre = arc(size, side, angle)
    radius = np.abs(top - centre)
    assert radius[0] == pytest.approx(size.root_fillet, rel=1e-6)
    assert radius == pytest.approx(size.root_fillet, rel=0.15 if form == "plane" else 1e-6)

    # A circle is tangent to a curve if the curve's nearest point is a radius from its centre.
    distance = np.linspace(worm.tip, worm.root, 2001)[:, None]
    across, z = worm.section(distance, worm.ratio * angle + worm.flank(side, angle, distance))
    assert np.abs(across + 1j * z - centre).min(axis=0) == pytest.approx(radius, abs=1e-5)
    assert worm.root - worm.place(centre.real, centre.imag)[0] == pytest.approx(radius)
    assert worm.place(foot.real, foot.imag)[0] == pytest.approx(worm.root)
    assert (worm.place(top.real, top.imag)[0] > size.wheel_throat_diameter / 2).all()


def test_the_volume_of_a_milled_za_thread():
    keys = {"module": 2, "worm.diameter": 20, "worm.length": 30, "worm.root_fillet": 0}
    ridge = read_design({"kind": "worm"}, keys | {"backlash": 0}).size.ridge
    radius = np.linspace(7.6, 12, 20001)
    half = math.pi / 2 - (radius - 10) * math.tan(math.radians(20))
    # The thread rises 1 mm a radian. At each end a triangle of the unrolled thread is gone.
    ridge_volume = np.trapezoid(radius * (2 * half * 30 - half**2), radius)
    assert ridge.bulk().volume == pytest.approx(math.pi * 7.6**2 * 30 + ridge_volume, rel=1e-8)


@pytest.mark.parametrize("form", ["straight", "plane", "ZK"])
def test_the_outline_is_the_section_of_the_mesh(form):
    pair = design(form, starts=3)
    solid = mesh_body(pair.parts["worm"].body, 0.005).manifold()
    half = solid.trim_by_plane((0, -1, 0), 0).rotate((0, 90, 0))
    z, radius = pair.outlines()["worm"]["axial"].T
    area = abs(z[:-1] @ radius[1:] - z[1:] @ radius[:-1]) / 2
    assert half.slice(1e-6).area() == pytest.approx(area, abs=0.005 * np.ptp(z))

"""The built wheel against a brute-force sweep of the hob that shares no code with it."""

import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTopAdaptor import BRepTopAdaptor_FClass2d
from OCP.GeomAbs import GeomAbs_BSplineSurface
from OCP.gp import gp_Pnt2d
from OCP.TopAbs import TopAbs_FACE, TopAbs_IN
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

from geomgen.cad.solid import make_solid
from geomgen.families.registry import read_design
from geomgen.model.design import Sampling

PAIRS = {
    "one start": {"worm.diameter": 38.255, "worm.wrap_angle": 45},
    "four starts, left hand": {
        "center_distance": 80,
        "pressure_angle": 22,
        "worm.starts": 4,
        "worm.hand": "left",
        "worm.diameter": 32,
        "worm.wrap_angle": 40,
        "wheel.teeth": 41,
    },
    "four starts, fillet out to the side": {"worm.starts": 4},
}


class Sweep:
    """A hob from the spec's numbers alone, turning with the wheel in its generating motion."""

    def __init__(self, spec):
        worm = spec.worm
        self.distance, self.starts, self.teeth = spec.center_distance, worm.starts, spec.wheel.teeth
        self.hand = 1 if worm.hand == "right" else -1
        self.radius = self.distance - worm.diameter / 2
        self.half_thickness = worm.thickness * np.pi * self.radius / self.teeth
        self.lean = np.radians(spec.pressure_angle)
        self.tip = self.radius - worm.addendum - spec.clearance
        self.root = self.radius + worm.dedendum
        self.half_length = self.root * np.sin(np.radians(worm.wrap_angle) / 2)

    def in_hob(self, points, wheel_angle):
        """Distance from the wheel's centre, z, and place in the thread's own axial profile."""
        turned = (points[:, :1] + 1j * points[:, 1:2]) * np.exp(1j * wheel_angle)
        x, y, z = points[:, 2:], turned.real - self.distance, turned.imag
        hob_angle = -self.hand * wheel_angle * self.teeth / self.starts
        thread_angle = self.hand * (np.arctan2(x, -y) - hob_angle)
        section = self.distance - np.hypot(x, y) + 1j * z
        pitch = 2 * np.pi / self.teeth
        swing = np.angle(section) - thread_angle * self.starts / self.teeth
        swing = (swing + pitch / 2) % pitch - pitch / 2
        return np.abs(section), z, np.abs(section) * np.exp(1j * swing)

    def outside(self, points, wheel_angle):
        """How far points are outside the hob's thread, in its axial section; negative inside."""
        distance, z, place = self.in_hob(points, wheel_angle)
        width = self.half_thickness + (place.real - self.radius) * np.tan(self.lean)
        flank = (np.abs(place.imag) - width) * np.cos(self.lean)
        return np.maximum.reduce([flank, self.tip - distance, np.abs(z) - self.half_length])

    def least(self, points):
        """Over the whole motion: in 32 stretches, each searched on finer and finer steps."""
        start = -np.arctan2(points[:, 1], points[:, 0])[:, None]
        least = np.full(len(points), np.inf)
        for middle in np.linspace(-0.62, 0.62, 32):
            best, reach = start + middle, 0.02
            for _ in range(6):
                angles = best + reach * np.linspace(-1, 1, 13)
                found = self.outside(points, angles)
                best = np.take_along_axis(angles, found.argmin(axis=1)[:, None], axis=1)
                reach /= 6
            least = np.minimum(least, found.min(axis=1))
        return least


def spline_faces(solid, low, high):
    """Points inside each spline face whose middle lies between two angles about the axis."""
    explorer = TopExp_Explorer(solid, TopAbs_FACE)
    while explorer.More():
        face = TopoDS.Face_s(explorer.Current())
        explorer.Next()
        surface = BRepAdaptor_Surface(face)
        if surface.GetType() != GeomAbs_BSplineSurface:
            continue
        shares = np.linspace(0.002, 0.998, 21)
        us = np.interp(shares, (0, 1), (surface.FirstUParameter(), surface.LastUParameter()))
        vs = np.interp(shares, (0, 1), (surface.FirstVParameter(), surface.LastVParameter()))
        middle = surface.Value(us[10], vs[10])
        if low < np.arctan2(middle.Y(), middle.X()) < high:
            outline = BRepTopAdaptor_FClass2d(face, 1e-9)
            inside = [
                (u, v) for u in us for v in vs if outline.Perform(gp_Pnt2d(u, v)) == TopAbs_IN
            ]
            yield np.array([surface.Value(u, v).Coord() for u, v in inside])


@pytest.mark.parametrize("keys", PAIRS.values(), ids=PAIRS)
def test_every_face_lies_within_the_fit_tolerance_of_the_swept_hob(keys):
    design = read_design("globoid", keys)
    sweep, pitch = Sweep(design.spec), 2 * np.pi / design.spec.wheel.teeth
    solid = make_solid(design.parts["wheel"].body)
    cut, tips = [], []
    for points in spline_faces(solid, 6.55 * pitch, 7.55 * pitch):
        (tips if np.hypot(*points.T[:2]).min() > sweep.radius else cut).append(points)

    # The root, and on each flank at least an end-cut zone, the envelope and its fillet.
    assert len(cut) >= 7
    assert min(len(points) for points in cut) > 20
    points = np.concatenate(cut)
    assert np.ptp(points[:, 2]) > 0.99 * design.spec.wheel.face_width
    assert np.abs(sweep.least(points)).max() < 1e-4

    (throat,) = tips
    angles = np.linspace(-0.7, 0.7, 7001) - 7 * pitch
    distance, z, _ = sweep.in_hob(throat, angles)
    nearest = np.where(np.abs(z) <= sweep.half_length, distance, 0).max(axis=1)
    assert sweep.root - nearest == pytest.approx(design.spec.clearance, abs=1e-3)


def test_the_sweep_sees_a_wheel_that_is_five_micrometres_off():
    design = read_design("globoid")
    sweep = Sweep(design.spec)
    points = design.grids(Sampling(across=[0.1, 0.5, 0.8]))["wheel"]["upper_flank"].reshape(-1, 3)
    assert np.abs(sweep.least(points)).max() < 2e-5
    for way in (1, -1):
        turned = (points[:, 0] + 1j * points[:, 1]) * np.exp(way * 5e-3j / sweep.radius)
        off = way * sweep.least(np.column_stack([turned.real, turned.imag, points[:, 2]]))
        assert off.min() > 3e-3

"""The plane-generated thread against values from a separate program."""

from dataclasses import replace

import numpy as np
import pytest

from geomgen.families.worm.forms import plane

RADIUS = 100 - 38.255 / 2
MODULE = RADIUS / 20


def threads(starts=1, wrap_angle=36):
    depth = np.pi * MODULE * np.cos(np.arctan(starts * MODULE / 38.255)) / 2
    hob = plane.PlaneThread(
        center_distance=100,
        starts=starts,
        teeth=40,
        hand=1,
        tip=RADIUS - 0.55 * depth,
        root=RADIUS + 0.55 * depth,
        plain_ends=True,
        wrap_angle=np.radians(wrap_angle),
        pressure_angle=plane.trace_angle(31.5, RADIUS, 0.45, 40),
        base_radius=31.5,
        plane_angle=np.radians(8),
    )
    return replace(hob, tip=RADIUS - 0.45 * depth, plain_ends=False, thinning=0.1 / RADIUS), hob


@pytest.mark.parametrize(
    ("side", "radius", "z", "degrees"),
    [(1, 19.1275, 0, -76.7792), (1, 22, 20, 503.0577), (-1, 22, 20, 642.9665)],
)
def test_the_flank_passes_its_reference_points(side, radius, z, degrees):
    worm, _ = threads()
    angle = worm.angle_at(side, *worm.place(radius, z))
    assert np.degrees(angle) == pytest.approx(degrees, abs=6e-5)


@pytest.mark.parametrize("side", [1, -1])
def test_flank_and_angle_are_inverses_under_end_relief(side):
    worm = replace(threads()[0], relief=5e-4)
    distance, swing = np.linspace(worm.tip, worm.root, 5)[:, None], np.linspace(-0.31, 0.31, 21)
    angle = worm.angle_at(side, distance, swing)
    assert np.abs(worm.flank(side, angle, distance) + angle / 40 - swing).max() < 1e-12


@pytest.mark.parametrize(
    ("starts", "wrap_angle", "window"),
    [
        (1, 36, (4.9, 12.0)),
        (2, 36, (10.9, 16.2)),
        (4, 36, (23.4, 24.2)),
        (1, 45, (5.2, 10.1)),
        (2, 45, (10.9, 14.3)),
    ],
)
def test_the_window_of_plane_angles(starts, wrap_angle, window):
    worm, hob = threads(starts, wrap_angle)
    # The reference looks at the worm alone; the hob's taller crest closes the window earlier.
    found = plane.plane_angle_window(worm, worm, MODULE)
    assert np.degrees(found) == pytest.approx(window, abs=0.1)
    _, steepest = plane.plane_angle_window(worm, hob, MODULE)
    crest = replace(hob, plane_angle=steepest).narrowest_crest
    assert crest == pytest.approx(0.05 * MODULE, rel=0.05)


def test_the_usual_plane_angle_lies_in_its_window():
    found = [np.degrees(plane.usual_plane_angle(*threads(starts), MODULE)) for starts in (1, 2, 4)]
    assert found[:2] == pytest.approx([8.05, 14.03], abs=0.005)
    assert 23.4 < found[2] < 24.2
    assert plane.usual_plane_angle(*threads(4, 45), MODULE) is None

"""The inspection sizes against the meshes of the solids."""

import math

import numpy as np
import pytest
from gauges import largest_ball

from geomgen.check.meshes import part_mesh
from geomgen.families.registry import read_design
from geomgen.families.worm.drawing.inspection import over_wires, wheel_chord, worm_chord

TOLERANCE = 0.003
GLOBOID = {
    "kind": "globoid",
    "center_distance": 30,
    "worm": {"starts": 3, "hand": "left", "key": "none"},
    "wheel": {"teeth": 20, "key": "none"},
}
CYLINDRICAL = {"kind": "worm", "module": 2, "worm": {"starts": 4, "diameter": 20, "form": "ZN"}}
CYLINDRICAL["wheel"] = {"teeth": 24}


def caliper(mesh, angle, depth):
    """The least width of the tooth towards `angle`, in the plane at this distance from the axis."""
    upright = mesh.manifold().rotate((0, 0, -math.degrees(angle))).rotate((0, -90, 0))
    widths = []
    for loop in upright.slice(depth).to_polygons():
        start = loop @ (1, 1j)
        step = np.roll(start, 1) - start
        widths.append(2 * np.abs(start + np.clip((-start / step).real, 0, 1) * step).min())
    return min(widths)


@pytest.mark.parametrize("spec", [GLOBOID, CYLINDRICAL], ids=["globoid", "ZN"])
def test_a_caliper_reads_the_chordal_thickness(spec):
    pair = read_design(spec)
    size = pair.size
    for name, chord, angle, tip in (
        ("worm", worm_chord(pair), -math.pi / 2, size.tip_diameter / 2),
        ("wheel", wheel_chord(pair), math.pi / size.teeth, size.wheel_throat_diameter / 2),
    ):
        reading = caliper(part_mesh(pair, name, TOLERANCE), angle, tip - chord.height)
        assert reading == pytest.approx(chord.thickness, abs=2 * TOLERANCE), name


def test_the_wire_fills_the_groove_at_the_stated_measure():
    pair = read_design(CYLINDRICAL)
    wire, measure = over_wires(pair)
    mesh, groove = part_mesh(pair, "worm", TOLERANCE), (0.6, 5.6)
    ball = largest_ball(mesh, (measure - wire) / 2, -math.pi / 2, groove, wire)
    assert ball == pytest.approx(wire, abs=2.5 * TOLERANCE)
    assert measure > pair.size.tip_diameter
    assert over_wires(read_design(GLOBOID)) is None

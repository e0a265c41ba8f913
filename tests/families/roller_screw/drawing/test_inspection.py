"""The inspection sizes against the meshes of the solids."""

import math

import numpy as np
import pytest
from gauges import distance, largest_ball

from geomgen.check.meshes import part_mesh
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.drawing.inspection import inspection
from geomgen.families.roller_screw.drawing.lead_grades import mean_travel_error
from geomgen.model.figure import plain

TOLERANCE = 0.002
STANDARD = {
    "kind": "roller-screw",
    "thread": {"pitch": 2},
    "screw": {"diameter": 15, "starts": 5, "hand": "left", "length": 24},
    "roller": {"count": 3, "length": 16},
    "gear": {"teeth": 13},
}
BUTTRESS = {
    "kind": "roller-screw",
    "layout": "screw-only",
    "thread": {"pitch": 3, "points": [[-0.9, -0.7], [-0.7, 0.6], [0.1, 0.6], [1.2, -0.7]]},
    "screw": {"diameter": 16, "starts": 1, "length": 24},
}


@pytest.mark.parametrize(
    ("spec", "name"),
    [(STANDARD, "screw"), (STANDARD, "roller"), (STANDARD, "nut"), (BUTTRESS, "screw")],
)
def test_the_wire_fills_the_groove_at_the_stated_measure(spec, name):
    design = read_design(spec)
    sizes, pitch = plain(inspection(design))[name], design.members.pitch
    size = sizes["ball_diameter" if name == "nut" else "wire_diameter"]
    across = sizes["between_balls"] + size if name == "nut" else sizes["over_wires"] - size
    mesh = part_mesh(design, name, TOLERANCE)
    assert largest_ball(mesh, across / 2, 0.0, (0.1 * pitch, 0.9 * pitch), size) == pytest.approx(
        size, abs=2.5 * TOLERANCE
    )
    assert abs(across / 2 - design.threads[name].tip_radius) < size / 2


@pytest.mark.parametrize("name", ["roller", "ring_gear"])
def test_the_pin_touches_the_teeth_at_the_stated_measure(name):
    design = read_design(STANDARD)
    sizes, gears = plain(inspection(design))[name], design.core.gears
    size, teeth = sizes["pin_diameter"], (gears.roller if name == "roller" else gears.mate).teeth
    across = sizes["over_pins"] - size if name == "roller" else sizes["between_pins"] + size
    assert teeth % 2
    radius = across / 2 / math.cos(math.pi / 2 / teeth)
    angle, middle = 0.0, 0.0
    if name == "roller":
        angle, middle = math.pi / teeth, (design.cage.roller_length - design.cage.gear_width) / 2
    mesh, centre = part_mesh(design, name, TOLERANCE), radius * np.exp(1j * angle)
    heights = middle + np.linspace(-0.35, 0.35, 21) * design.cage.gear_width
    nearest = min(distance(mesh, (centre.real, centre.imag, z), size) for z in heights)
    assert nearest == pytest.approx(size / 2, abs=1.2 * TOLERANCE)


def test_the_mean_travel_error_grows_with_the_travel():
    errors = [mean_travel_error(5, travel) for travel in (100, 315, 316, 2000, 2001)]
    assert errors == [23, 23, 25, 65, None]
    assert mean_travel_error(7, 100) is None

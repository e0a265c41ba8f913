import math

import numpy as np
import pytest
import trimesh

import geomgen
from geomgen.families.registry import read_design
from geomgen.mesh.body import mesh_body
from geomgen.model.bulk import revolved_bulk


def test_a_cone_has_its_closed_form():
    bulk = revolved_bulk([(0, 0), (2, 0), (0, 3)])
    assert bulk.volume == pytest.approx(4 * math.pi)
    assert bulk.polar_moment == pytest.approx(0.3 * bulk.volume * 2**2)


@pytest.mark.parametrize("template", geomgen.templates())
def test_every_part_weighs_and_turns_as_its_solid_does(template):
    design = read_design(template)
    for name, part in design.parts.items():
        # The facets of a set screw would otherwise cost it 3 % of its moment.
        tolerance = min(design.spec.output.mesh_tolerance, part.body.volume ** (1 / 3) / 800)
        mesh = mesh_body(part.body, tolerance)
        solid, bulk = trimesh.Trimesh(mesh.vertices, mesh.triangles, process=False), part.bulk()
        moment = solid.moment_inertia_frame(np.eye(4))[2, 2]
        assert (bulk.volume, bulk.polar_moment) == pytest.approx(
            (solid.volume, moment), rel=0.02
        ), name


def test_the_inertia_of_a_pair_is_the_worms_and_the_wheels_over_the_ratio_squared():
    pair = geomgen.load("globoid", {"wheel.teeth": 20, "worm.starts": 4})
    report, moments = pair.report(), {}
    for name in ("worm", "wheel"):
        solid = trimesh.Trimesh(pair.mesh(name).vertices, pair.mesh(name).triangles)
        solid.density = report["materials"][name]["density"] * 1e-9
        assert report["mass"]["parts"][name]["mass"] == pytest.approx(solid.mass, rel=0.02)
        moments[name] = solid.moment_inertia_frame(np.eye(4))[2, 2] / 100
    expected = moments["worm"] + moments["wheel"] / 5**2
    assert report["mass"]["input_inertia"] == pytest.approx(expected, rel=0.02)


def test_the_inertia_of_a_screw_counts_orbit_spin_and_travel():
    design = read_design("planetary")
    report = geomgen.load("planetary").report()
    mass = {name: each["mass"] for name, each in report["mass"]["parts"].items()}
    moment = {n: mass[n] * p.bulk().polar_moment / p.bulk().volume for n, p in design.parts.items()}
    rates, count = report["kinematics"]["screw_driving"], design.roller_count
    orbiting = 2 * moment["carrier"] + count * mass["roller"] * design.members.orbit**2
    travelling = report["mass"]["total"] - mass["screw"]
    expected = (
        moment["screw"]
        + orbiting * rates["carrier_turns"] ** 2
        + count * moment["roller"] * rates["roller_turns"] ** 2
        + travelling * (rates["travel_per_turn"] / math.tau) ** 2
    )
    assert report["mass"]["input_inertia"] == pytest.approx(expected / 100, rel=1e-4)

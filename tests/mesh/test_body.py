"""Meshes are closed and lie within their tolerance of the true shape."""

import math
from dataclasses import replace

import numpy as np
import pytest
import trimesh

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body
from geomgen.geometry.edges import shape_edge
from geomgen.geometry.primitives import cylinder, revolve
from geomgen.geometry.profiles import Segment
from geomgen.mesh.body import mesh_body
from geomgen.mesh.faces import divide_edge
from geomgen.mesh.triangles import Mesh, require_closed


def spherical_zone():
    """Of radius 10, from the height 2 to 8."""
    low, high = math.sqrt(100 - 64), math.sqrt(100 - 4)
    side = Segment(low, high, lambda radius: np.sqrt(100 - radius**2))
    faces = revolve([(0, 2), (high, 2), (low, 8), (0, 8)], bends={1: side})
    return Body(faces, math.pi * (100 * 6 - (8**3 - 2**3) / 3))


@pytest.mark.parametrize("tolerance", [0.05, 0.005])
def test_a_mesh_is_within_its_tolerance_and_not_much_finer(tolerance):
    mesh = mesh_body(spherical_zone(), tolerance)
    other = trimesh.Trimesh(mesh.vertices, mesh.triangles)
    points, _ = trimesh.sample.sample_surface(other, 20000, seed=1)
    curved = points[np.abs(points[:, 2] - 5) < 3 - 1e-6]
    assert other.is_volume
    assert tolerance / 3 < np.abs(np.linalg.norm(curved, axis=1) - 10).max() <= tolerance


def test_a_mesh_of_the_wrong_volume_is_refused():
    body = cylinder(5, 0, 10)
    with pytest.raises(BuildError, match="holds"):
        mesh_body(replace(body, volume=1.05 * body.volume), 0.01)


def test_open_and_inverted_meshes_are_refused():
    mesh = mesh_body(cylinder(5, 0, 10), 0.1)
    with pytest.raises(BuildError, match="not closed"):
        require_closed(Mesh(mesh.vertices, mesh.triangles[1:]))
    with pytest.raises(BuildError, match="inside out"):
        require_closed(Mesh(mesh.vertices, mesh.triangles[:, ::-1]))


def test_an_edge_is_divided_at_a_bend_that_even_samples_would_miss():
    def path(t):
        return np.column_stack([t, 0.01 * np.exp(-300 * t), 0.002 * t**2])

    edge = shape_edge(path, 1e-6)
    corners, points = edge.at(divide_edge(edge, 5e-4)), path(np.linspace(0, 1, 4001) ** 2)
    chords = np.interp(points[:, 0], corners[:, 0], corners[:, 1])
    slopes = np.gradient(chords, points[:, 0])
    assert (np.abs(chords - points[:, 1]) / np.hypot(1, slopes)).max() < 3.2e-4

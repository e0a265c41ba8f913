"""Binary STL, read back by trimesh."""

import numpy as np
import pytest
import trimesh

from geomgen.export.stl import write_stl
from geomgen.geometry.primitives import box
from geomgen.mesh.body import mesh_body


def test_a_box_is_closed_outward_and_has_its_normals(tmp_path):
    path = tmp_path / "solid.stl"
    write_stl(mesh_body(box((0, 0, 0), (1, 2, 3)), 0.01), path)
    mesh = trimesh.load_mesh(path)
    assert mesh.is_volume and mesh.volume == pytest.approx(6)
    content = path.read_bytes()
    assert len(content) == 84 + 50 * len(mesh.faces) and not content.startswith(b"solid")
    normals = np.ndarray((len(mesh.faces), 3), "<f4", content, offset=84, strides=(50, 4))
    assert np.allclose(normals, trimesh.triangles.normals(mesh.triangles)[0])

"""Binary STL."""

from pathlib import Path

import numpy as np

from geomgen.mesh.triangles import Mesh

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


def write_stl(mesh: Mesh, path: Path) -> None:
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(normals, axis=1, keepdims=True)
    facets = np.zeros(len(corners), _FACET)
    facets["normal"] = normals / np.where(lengths > 0, lengths, 1.0)
    facets["corners"] = corners
    with path.open("wb") as file:
        file.write(f"geomgen {path.stem}, millimetres".encode().ljust(80)[:80])
        file.write(len(facets).to_bytes(4, "little"))
        file.write(facets.data)

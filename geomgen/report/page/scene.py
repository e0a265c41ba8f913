"""The 3-D view as one piece of HTML: the viewer's script, the meshes and the motion."""

import base64
import functools
import gzip
import importlib.util
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from geomgen.errors import MachineError
from geomgen.export.colours import hex_colour
from geomgen.mesh.body import mesh_body
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.model.exploded import exploded, is_in_stand
from geomgen.model.key_frames import quaternions, sample_motion

MOST_TRIANGLES = 600_000
"""Of one part in the page."""
COARSEST = 0.002
"""The largest mesh tolerance of a part in the page, as a share of its diameter."""
LEVELS = 2**20
"""Steps across a part's longest side to which its points are rounded: 2 µm in 2 m."""


def scene_values(design: Design, meshes: Mapping[str, Mesh]) -> dict[str, Any]:
    """What scene.html is filled with."""
    return model_values(design, meshes) | viewer_values()


def viewer_values() -> dict[str, str]:
    return {
        "viewer_script": _viewer_file("js/three-cad-viewer.esm.js"),
        "viewer_style": _viewer_file("css/three-cad-viewer.css"),
    }


def model_values(design: Design, meshes: Mapping[str, Mesh]) -> dict[str, Any]:
    """`model` and `arrays` are what the view's `show` takes."""
    parts = list(dict.fromkeys(design.instances.values()))
    packed = {part: _pack(lightened(design, part, meshes[part])) for part in parts}
    motion, rest, apart = sample_motion(design), design.pose(0.0), exploded(design)
    instances = []
    for name, part in design.instances.items():
        poses = motion.poses.get(name, rest[name][None])
        instances.append(
            {
                "name": name,
                "part": part,
                "positions": np.round(poses[:, :3, 3], 4).ravel().tolist(),
                "quaternions": np.round(quaternions(poses), 6).ravel().tolist(),
                **apart[name]._asdict(),
                "core": design.parts[part].layer == "core",
                "stand": is_in_stand(design, name),
                "cut": design.parts[part].layer in ("between", "shell")
                and np.hypot(*rest[name][:2, 3]).item() < 1e-6,
            }
        )
    colours = {part: hex_colour(design.parts[part].colour) for part in parts}
    model = {
        "parts": {part: packed[part][0] | {"colour": colours[part]} for part in parts},
        "instances": instances,
        "times": np.round(motion.times, 5).tolist(),
        "turns": np.round(motion.turns, 6).tolist(),
    }
    return {
        "colours": colours,
        "model": _encoded(json.dumps(model, separators=(",", ":")).encode()),
        "arrays": _encoded(b"".join(packed[part][1] for part in parts)),
    }


def lightened(design: Design, part: str, mesh: Mesh) -> Mesh:
    """Meshed again, coarser, if a browser would struggle with it."""
    excess, output = len(mesh.triangles) / MOST_TRIANGLES, design.spec.output
    width = float(np.ptp(mesh.vertices[:, :2]))
    # Along a thread, the count of triangles falls with the root of the tolerance.
    tolerance = min(output.mesh_tolerance * (2 * excess) ** 2, COARSEST * width)
    if excess <= 1 or tolerance < 2 * output.mesh_tolerance:
        return mesh
    return mesh_body(design.parts[part].body, tolerance, output.fit_tolerance)


def _pack(mesh: Mesh) -> tuple[dict[str, Any], bytes]:
    """Whole numbers as differences from their predecessors, byte by byte: they compress well."""
    vertices, triangles = mesh.vertices, mesh.triangles
    low = vertices.min(0)
    step = float(np.ptp(vertices, axis=0).max()) / LEVELS
    columns = [*np.round((vertices - low) / step).T, *triangles.T]
    differences = np.concatenate([np.diff(column.astype("i4"), prepend=0) for column in columns])
    unsigned = ((differences << 1) ^ (differences >> 31)).astype("<u4")
    header = {"points": len(vertices), "triangles": len(triangles), "low": low.tolist()}
    return header | {"step": step}, unsigned.view("u1").reshape(-1, 4).T.tobytes()


def _encoded(data: bytes) -> str:
    return base64.b64encode(gzip.compress(data, compresslevel=4, mtime=0)).decode()


@functools.cache
def _viewer_file(name: str) -> str:
    """A file of three-cad-viewer from the ocp-viewer package, whose import loads the kernel."""
    package = importlib.util.find_spec("ocp_viewer")
    path = Path(package.origin or "").parent / "server" / "static" / name if package else None
    if path is None or not path.is_file():
        raise MachineError(f"the viewer's {name} is missing; run: pip install ocp-viewer")
    return _encoded(path.read_bytes())

"""The assembly and its motion as binary glTF.

Written directly: trimesh's exporter has no animation, and the format is a JSON table over arrays.
"""

import json
import math
import struct
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from geomgen.export.colours import linear_colour
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.model.key_frames import quaternions, sample_motion

CREASE_ANGLE = 25.0
"""Degrees between neighbouring triangles above which their edge is shaded as sharp."""
_FLOAT, _UNSIGNED = 5126, 5125
_VERTEX_BUFFER, _INDEX_BUFFER = 34962, 34963


class _Buffer:
    """The binary chunk, and the tables that say what is where in it."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def add(self, values: ArrayLike, target: int | None = None) -> int:
        indices = target == _INDEX_BUFFER
        array = np.ascontiguousarray(values, "<u4" if indices else "<f4")
        array = array.reshape(len(array), -1)
        view = {"buffer": 0, "byteOffset": len(self.data), "byteLength": array.nbytes}
        self.views.append(view | ({"target": target} if target else {}))
        self.accessors.append(
            {
                "bufferView": len(self.views) - 1,
                "componentType": _UNSIGNED if indices else _FLOAT,
                "count": len(array),
                "type": {1: "SCALAR", 3: "VEC3", 4: "VEC4"}[array.shape[1]],
                "min": array.min(0).tolist(),
                "max": array.max(0).tolist(),
            }
        )
        self.data += array.tobytes()
        return len(self.accessors) - 1


def write_glb(design: Design, meshes: Mapping[str, Mesh], path: Path) -> None:
    buffer = _Buffer()
    parts = list(dict.fromkeys(design.instances.values()))
    rest = design.pose(0.0)
    nodes: list[dict[str, Any]] = [
        {
            "name": name,
            "mesh": parts.index(part),
            "translation": rest[name][:3, 3].tolist(),
            "rotation": quaternions(rest[name][None])[0].tolist(),
        }
        for name, part in design.instances.items()
    ]
    # glTF is in metres with Y up; below this node everything keeps geomgen's frames.
    root = {
        "name": "assembly",
        "children": list(range(len(nodes))),
        "scale": [0.001] * 3,
        "rotation": [-math.sqrt(0.5), 0.0, 0.0, math.sqrt(0.5)],
    }
    document = {
        "asset": {"version": "2.0", "generator": "geomgen"},
        "scene": 0,
        "scenes": [{"name": design.spec.name or "assembly", "nodes": [len(nodes)]}],
        "nodes": [*nodes, root],
        "meshes": [
            {"name": part, "primitives": [_primitive(meshes[part], index, buffer)]}
            for index, part in enumerate(parts)
        ],
        "materials": [
            {
                "name": part,
                "pbrMetallicRoughness": {
                    "baseColorFactor": [*linear_colour(design.parts[part].colour), 1.0],
                    "metallicFactor": 0.4,
                    "roughnessFactor": 0.5,
                },
            }
            for part in parts
        ],
        "animations": [_animation(design, buffer)],
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{"byteLength": len(buffer.data)}],
    }
    text = json.dumps(document, separators=(",", ":")).encode()
    text += b" " * (-len(text) % 4)
    with path.open("wb") as file:
        file.write(struct.pack("<4sII", b"glTF", 2, 28 + len(text) + len(buffer.data)))
        file.write(struct.pack("<I4s", len(text), b"JSON") + text)
        file.write(struct.pack("<I4s", len(buffer.data), b"BIN\0") + buffer.data)


def _primitive(mesh: Mesh, material: int, buffer: _Buffer) -> dict[str, Any]:
    shaded = mesh.manifold().calculate_normals(min_sharp_angle=CREASE_ANGLE).to_mesh()
    properties = np.asarray(shaded.vert_properties)
    return {
        "attributes": {
            "POSITION": buffer.add(properties[:, :3], _VERTEX_BUFFER),
            "NORMAL": buffer.add(properties[:, 3:6], _VERTEX_BUFFER),
        },
        "indices": buffer.add(np.ravel(shaded.tri_verts), _INDEX_BUFFER),
        "material": material,
    }


def _animation(design: Design, buffer: _Buffer) -> dict[str, Any]:
    motion = sample_motion(design)
    times = buffer.add(motion.times)
    samplers: list[dict[str, int]] = []
    channels = []
    for name, poses in motion.poses.items():
        node = list(design.instances).index(name)
        for kind, values in (("translation", poses[:, :3, 3]), ("rotation", quaternions(poses))):
            channels.append({"sampler": len(samplers), "target": {"node": node, "path": kind}})
            samplers.append({"input": times, "output": buffer.add(values)})
    return {"name": "motion", "samplers": samplers, "channels": channels}

"""Sections through the recirculating, the differential and the preloaded nuts."""

import io
import math
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np
import pictures
from manifold3d import Manifold
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Polygon
from PIL import Image

from geomgen.check.meshes import part_mesh
from geomgen.families.registry import read_design
from geomgen.geometry.transforms import Array, rotation_y, rotation_z, translation
from geomgen.model.design import Design

COARSE = {"output.mesh_tolerance": 0.01, "screw.end": "none"}
ALONG = rotation_y(math.pi / 2)
"""Turns the plane x = 0 into the picture's, with the axis to the right."""


def draw(folder: Path) -> None:
    _save(folder / "recirculating-sections.png", _recirculating, (1, 1, 1.15))
    _save(folder / "differential-section.png", _differential, (1,))
    _save(folder / "preload-sections.png", _preloaded, (1, 1.4))


def _recirculating(across: Axes, along: Axes, cam: Axes) -> None:
    design = read_design("recirculating", COARSE | {"screw.length": 36, "nut.style": "plain"})
    meets, middle = design.critical_turns[3:5]
    _section(across, design, middle, translation(z=-0.25), "across the groove")
    across.set(xlim=(-9, 9), ylim=(-21, -6))
    _section(along, design, middle, ALONG, "along the groove")
    along.set(xlim=(0, 18), ylim=(-21, -6))
    # A plane that touches the cams' middle circle, seen from the axis.
    view = ALONG @ translation(x=13.5) @ rotation_z(-math.pi / 2 - 0.12)
    _section(cam, design, (meets + middle) / 2, rotation_z(math.pi / 2) @ view, "the upper cam")
    cam.set(xlim=(-6, 4), ylim=(6.5, 13.75))


def _differential(axes: Axes) -> None:
    design = read_design("differential", COARSE | {"screw.length": 34})
    _section(axes, design, 0.0, ALONG @ rotation_z(math.pi / 2), "rollers 1 and 4")
    axes.set(xlim=(-18, 18), ylim=(-13.5, 13.5))


def _preloaded(split: Axes, double: Axes) -> None:
    plain = COARSE | dict.fromkeys(("nut.key_width", "nut.key_length")) | {"nut.style": "plain"}
    for axes, method, length in ((split, "split-nut", 36), (double, "double-nut", 24)):
        keys = {"preload.method": method, "roller.length": length, "screw.length": 84}
        rollers = {"roller.count": 2, "roller.angles": [54, 234]}  # in the plane of the key
        design = read_design("preloaded", plain | keys | rollers)
        _section(axes, design, 0.0, ALONG, method)
        half = 30 if method == "split-nut" else 42
        axes.set(xlim=(-half, half), ylim=(-25, 25))


@cache
def _solid(design: Design, part: str) -> Manifold:
    return part_mesh(design, part, design.spec.output.mesh_tolerance).manifold()


def _section(axes: Axes, design: Design, turns: float, view: Array, title: str) -> None:
    """Seen from the nut, by the plane that `view` turns into z = 0."""
    pose = design.pose(turns)
    view = view @ np.linalg.inv(pose["shim" if "shim" in pose else "nut"])
    for name, part in design.instances.items():
        loops = _solid(design, part).transform((view @ pose[name])[:3]).slice(1e-3).to_polygons()
        if loops:
            closed = (Polygon(np.vstack([loop, loop[:1]]), closed=True) for loop in loops)
            shape, colour = Polygon.make_compound_path(*closed), design.parts[part].colour
            axes.add_patch(PathPatch(shape, facecolor=colour, edgecolor="#30363d", lw=0.3))
    axes.set_title(title, fontsize=9)
    axes.set_aspect("equal")
    axes.set_axis_off()


def _save(path: Path, fill: Callable[..., None], widths: tuple[float, ...]) -> None:
    figure = Figure(figsize=(4.4 if len(widths) == 1 else 9, 3.2), dpi=130, layout="constrained")
    fill(*figure.subplots(1, len(widths), width_ratios=widths, squeeze=False)[0])
    stream = io.BytesIO()
    figure.savefig(stream, format="png")
    pictures.save(Image.open(stream), path)

"""A picture of each form of worm: the part, its axial profile, and its lines of contact."""

import io
from pathlib import Path

import numpy as np
import pictures
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from PIL import Image

from geomgen.families.registry import read_design
from geomgen.families.worm.design import FORMS, WormDesign
from geomgen.families.worm.pair import STEEL
from geomgen.families.worm.plots import contact_line_panel
from geomgen.geometry.transforms import apply, rotation_x, rotation_y, rotation_z
from geomgen.mesh.body import mesh_body
from geomgen.model.plot import BLUE

LIGHT = np.array([-0.35, 0.5, 0.79])


def draw(folder: Path) -> None:
    for form in FORMS:
        kind = "worm" if form.startswith("Z") else "globoid"
        worm = {"form": form, "starts": 4, "diameter": 40, "shaft_length": 8, "key": "none"}
        design = read_design({"kind": kind, "module": 4, "worm": worm, "wheel": {"teeth": 40}})
        assert isinstance(design, WormDesign)
        figure = Figure(figsize=(8.4, 2.1), dpi=100, layout="constrained")
        part, profile, lines = figure.subplots(1, 3, width_ratios=(1.1, 0.9, 1.5))
        _draw_worm(part, design)
        _draw_profile(profile, design)
        for mark in contact_line_panel(design, 1).marks:
            lines.plot(mark.x, mark.y, color=mark.colour, lw=0.7 * mark.width)
        lines.set_aspect("equal")
        lines.set_title("lines of contact on a wheel's tooth", fontsize=9)
        for axes in (profile, lines):
            axes.tick_params(labelsize=8)
        stream = io.BytesIO()
        figure.savefig(stream, format="png")
        pictures.save(Image.open(stream), folder / f"form-{form.lower()}.png")


def _draw_worm(axes: Axes, design: WormDesign) -> None:
    mesh = mesh_body(design.parts["worm"].body, 0.01)
    solid = mesh.manifold().refine_to_length(1.0).to_mesh64()
    view = rotation_x(0.2) @ rotation_y(1.25) @ rotation_z(0.6)
    corners = apply(view, np.asarray(solid.vert_properties)[:, :3])[solid.tri_verts]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    order = np.argsort(corners[..., 2].mean(axis=1))
    order = order[normals[order, 2] > 0]
    lit = normals[order] @ LIGHT / np.linalg.norm(normals[order], axis=1)
    colours = np.outer(0.5 + 0.8 * np.maximum(lit, 0), STEEL)
    axes.add_collection(
        PolyCollection(corners[order, :, :2], facecolors=colours, edgecolors=colours, lw=0.3)
    )
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()


def _draw_profile(axes: Axes, design: WormDesign) -> None:
    """The forms differ too little to be told apart at their true scale."""
    worm = design.size.worm
    distance = np.linspace(worm.tip, worm.root, 60)
    radius, z = worm.section(distance, worm.flank(1, 0.0, distance))
    chord = z[0] + (z[-1] - z[0]) * (radius - radius[0]) / (radius[-1] - radius[0])
    axes.plot(1000 * (z - chord), radius, color=BLUE, lw=2)
    axes.axvline(0, color="#444444", lw=0.6)
    axes.set(xlim=(-100, 300), ylim=(15, 24.5))
    axes.set_ylabel("radius, mm", fontsize=8)
    axes.set_title("bulge of the axial profile, µm", fontsize=9)


if __name__ == "__main__":
    draw(Path(__file__).resolve().parents[1] / "images")

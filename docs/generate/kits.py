"""The pictures of docs/printing.md: a kit's plates, and the kit put together."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pictures
from PIL import Image, ImageDraw

from geomgen.check.meshes import part_meshes
from geomgen.export.print_plates import plates_of
from geomgen.families.registry import read_design
from geomgen.geometry.primitives import box
from geomgen.geometry.transforms import apply, rotation_x, rotation_y, rotation_z, translation
from geomgen.mesh.body import mesh_body
from geomgen.mesh.triangles import Mesh

FROM_ABOVE = rotation_x(-0.85) @ rotation_z(-0.12)
ON_THE_TABLE = rotation_x(0.5) @ rotation_y(-0.95)
"""For a stand, whose +Y is up."""
LIGHT = np.array([-0.35, 0.55, 0.76])
BED = (0.35, 0.37, 0.4)


def painted(things: Iterable[tuple], view: np.ndarray, width: int) -> Image.Image:
    """Each thing is a mesh, its placement and its colour. Far triangles are painted first."""
    triangles, colours = [], []
    for mesh, placement, colour in things:
        # Small triangles, or one would hide what lies before its far end.
        fine = Mesh.from_manifold(mesh.manifold().refine_to_length(1.6))
        corners = apply(view @ placement, fine.vertices)[fine.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        corners, normals = corners[normals[:, 2] > 0], normals[normals[:, 2] > 0]
        lit = normals @ LIGHT / np.linalg.norm(normals, axis=1)
        triangles.append(corners)
        colours.append(255 * np.outer(0.5 + 0.55 * lit.clip(-0.2), colour).clip(0, 1))
    corners, shades = np.concatenate(triangles), np.concatenate(colours).astype(int)
    order = np.argsort(corners[..., 2].mean(axis=1))
    flat = corners[order, :, :2] * (1, -1)
    flat -= flat.min(axis=(0, 1))
    flat *= 2 * width / flat[..., 0].max()
    picture = Image.new("RGB", (2 * width, int(flat[..., 1].max()) + 2), "white")
    pen = ImageDraw.Draw(picture)
    for points, shade in zip(flat.reshape(-1, 6).tolist(), shades[order].tolist(), strict=True):
        pen.polygon(points, tuple(shade))
    return picture.reduce(2)


def plates(design, meshes, width: int) -> Image.Image:
    x, y, _ = design.spec.print.bed
    bed, things = mesh_body(box((0, 0, -4), (x, y, -1.5)), 1.0), []
    for number, plate in enumerate(plates_of(design, meshes).values()):
        place = translation(1.06 * x * number)
        things += [(laid.mesh, place @ laid.placement, laid.piece.colour) for laid in plate]
        things.append((bed, place, BED))
    return painted(things, FROM_ABOVE, width)


def assembled(design, meshes, width: int) -> Image.Image:
    pose, parts = design.pose(0.0), design.parts
    things = [(meshes[part], pose[n], parts[part].colour) for n, part in design.instances.items()]
    return painted(things, ON_THE_TABLE, width)


def draw(folder: Path) -> None:
    stands = []
    for name, width in (("planetary", 470), ("globoid", 330)):
        design = read_design(f"{name}-printed", {"output.mesh_tolerance": 0.04})
        meshes = part_meshes(design, design.instances.values())
        pictures.save(plates(design, meshes, 2 * width + 60), folder / f"plates-{name}.png")
        stands.append(assembled(design, meshes, width))
    both = Image.new("RGB", (860, max(each.height for each in stands)), "white")
    for picture, left in zip(stands, (0, 530), strict=True):
        both.paste(picture, (left, both.height - picture.height))
    pictures.save(both, folder / "stands.png")

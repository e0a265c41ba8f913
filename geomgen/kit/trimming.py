"""What is cut from a part's mesh so that it prints without support. Nothing here adds material."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from manifold3d import CrossSection, Manifold
from numpy.typing import NDArray

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Cut
from geomgen.geometry.transforms import Array, apply
from geomgen.mesh.triangles import Mesh, as_stored, require_closed

STEEPEST = math.radians(58)
"""From upright: the most that a face may lean over the bed."""
DOWEL = 1.75
"""The diameter of a dowel in a joint: a piece of filament."""
GLUE = 0.01
"""Millimetres taken from each face of a joint; it also keeps the cut off the mesh's seams."""
_PROUD = 0.02
"""How far a cutter stands out of a face that it would otherwise only touch."""
_SIDES = 96


class Ledge(NamedTuple):
    """Where to look for faces that hang over the bed, in a part that stands on its axis."""

    low: float
    high: float
    inner: float = 0.0
    outer: float = math.inf
    way: int = 1
    """1 where the part widens upwards, -1 where its bore narrows."""
    reach: float | None = None
    """The radius to which the cone goes on. It has to cross a thread that begins beside the ledge,
    or it would cut a ridge off its root and leave the crest hanging."""


def overhanging(mesh: Mesh) -> NDArray[np.bool_]:
    """The triangles that need support or a bridge."""
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    leaning = -normals[:, 2] > math.sin(STEEPEST) * np.linalg.norm(normals, axis=1)
    return leaning & (corners[..., 2].max(axis=1) > mesh.vertices[:, 2].min() + _PROUD)


def with_run_outs(solid: Manifold, ledges: Iterable[Ledge]) -> Manifold:
    """Turns each ledge back to a cone of 45°."""
    mesh = Mesh.from_manifold(solid)
    points = mesh.vertices[np.unique(mesh.triangles[overhanging(mesh)])]
    radii, heights = np.hypot(points[:, 0], points[:, 1]), points[:, 2]
    for low, high, inner, outer, way, reach in ledges:
        found = (low < heights) & (heights < high) & (inner < radii) & (radii < outer)
        if not found.any():
            continue
        outward, z = way * radii[found], heights[found]
        # Chords of the mesh and of the cutter both lie inside their circles.
        proud = _PROUD + radii[found].max() * (1 - math.cos(math.pi / _SIDES))
        start, far, floor = (outward - z).min() - proud, outward.max() + 2 * proud, z.min() - _PROUD
        far = far if reach is None else max(far, way * reach + 2 * proud)
        section = np.array([(start + floor, floor), (far, floor), (far, far - start)]) * (way, 1)
        cutter = Manifold.revolve(CrossSection.even_odd([section]), _SIDES)
        solid -= cutter.rotate((0, 0, 1.0))
    return solid


def with_gables(solid: Manifold, cuts: Sequence[Cut]) -> Manifold:
    """Roofs each keyway, slot and cross hole at 45°; a round hole becomes a teardrop."""
    for cut in cuts:
        along = np.linspace(0, 1, 25)
        curves = (curve for face in cut.body.faces for curve in face.curves)
        points = apply(cut.placement, np.concatenate([curve.at(along) for curve in curves]))
        middle = points.mean(axis=0)
        sideways = np.array([-middle[1], middle[0], 0.0]) / math.hypot(*middle[:2])
        aside = ((points - middle) @ sideways)[:, None]
        ridge = points - aside * sideways + np.abs(aside) * (0, 0, 1)
        roof = np.concatenate([points, ridge]) - middle
        solid -= Manifold.hull_points(middle + roof * (1 + 2 * _PROUD / np.ptp(roof, axis=0)))
    return solid


def dowel_hole(diameter: float, depth: float) -> Manifold:
    """Along Z, this deep on both sides of z = 0, with a cone at each end."""
    radius = diameter / 2
    section = [(0, -depth - radius), (radius, -depth), (radius, depth), (0, depth + radius)]
    return Manifold.revolve(CrossSection.even_odd([np.array(section, float)]), 24)


def between(solid: Manifold, axis: int, low: float, high: float) -> Manifold:
    """The share between two planes across an axis; either may be infinitely far."""
    normal: Array = np.eye(3)[axis]
    if math.isfinite(low):
        solid = solid.trim_by_plane(tuple(normal), low + GLUE)
    return solid.trim_by_plane(tuple(-normal), GLUE - high) if math.isfinite(high) else solid


def finished(solid: Manifold, name: str) -> Mesh:
    """One closed mesh, without the crumbs that a cut through a thread's end sets free."""
    whole = solid.volume()
    solid = max(solid.decompose(), key=Manifold.volume)
    if solid.volume() < 0.995 * whole:
        raise BuildError(f"{name}: the cuts for printing do not leave one piece")
    mesh = as_stored(Mesh.from_manifold(solid.as_original().simplify(2e-4)))
    try:
        require_closed(mesh)
    except BuildError as error:
        raise BuildError(f"{name}: {error}") from error
    return mesh

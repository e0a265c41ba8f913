"""The mesh of a whole body. Faces share the points of their edges, so it closes by itself."""

from collections.abc import Callable
from functools import cache

import numpy as np
from manifold3d import Manifold, OpType

from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body
from geomgen.geometry.edges import EdgeShape
from geomgen.geometry.sewing import SewnFace, Shell, sew_body
from geomgen.geometry.sewn_solid import Expected, SewnSolid
from geomgen.geometry.splines import SplineSurface
from geomgen.geometry.trimming import FaceShape
from geomgen.mesh.faces import divide_edge, mesh_faces
from geomgen.mesh.triangles import Mesh, as_stored, require_closed

MOST_TRIANGLES = 12_000_000
"""In one part: an STL file of 600 MB."""
ROUGHER = 100
"""Times the tolerance, for faces that only have to close a mesh."""
VOLUME_TOLERANCE = 5e-5
"""Relative, between the kernel's volume and the independent integral."""


def mesh_body(body: Body, mesh_tolerance: float, fit_tolerance: float = 1e-4) -> Mesh:
    """A checked mesh: closed, outward, one piece, and of the body's volume."""
    mesh = mesh_uncut(body, mesh_tolerance, fit_tolerance)
    if body.cuts:
        remainder = mesh.manifold() - cutters(body, mesh_tolerance, fit_tolerance)
        if len(remainder.decompose()) != 1:
            raise BuildError("the cuts do not leave one body")
        # Drops the needle triangles of the cut, which single precision would fold over.
        mesh = Mesh.from_manifold(remainder.as_original().simplify(mesh_tolerance / 50))
    mesh = as_stored(mesh)
    require_closed(mesh)
    return mesh


def sewn_solid(body: Body, fit_tolerance: float = 1e-4) -> SewnSolid:
    """For the kernel. What its booleans must remove comes from the same cuts on a mesh."""
    shell = sew_body(body, fit_tolerance)
    # A coarser fit may move every face by its tolerance.
    uncut = Expected(body.volume, VOLUME_TOLERANCE * max(1.0, fit_tolerance / 1e-4) * body.volume)
    if not body.cuts:
        return SewnSolid(shell, uncut)
    tolerance = float(np.hypot(shell.vertices[:, 0], shell.vertices[:, 1]).max()) / 2000
    taken = chips(body, tolerance, fit_tolerance)
    removed = Expected(taken.volume(), tolerance * taken.surface_area() + 1e-6 * body.volume)
    cuts = [(sewn_solid(cut.body, fit_tolerance), cut.placement) for cut in body.cuts]
    return SewnSolid(shell, uncut, cuts, removed)


def mesh_uncut(body: Body, mesh_tolerance: float, fit_tolerance: float) -> Mesh:
    mesh = _mesh_shell(sew_body(body, fit_tolerance), lambda _: mesh_tolerance)
    if abs(mesh.volume - body.volume) > mesh_tolerance * mesh.area:
        raise BuildError(f"the mesh holds {mesh.volume:.6g} mm³, not {body.volume:.6g} mm³")
    return mesh


def cutters(body: Body, mesh_tolerance: float, fit_tolerance: float) -> Manifold:
    """All that the body's cuts take away, and the air around it."""
    tools = [
        mesh_uncut(cut.body, mesh_tolerance, fit_tolerance).manifold().transform(cut.placement[:3])
        for cut in body.cuts
    ]
    return Manifold.batch_boolean(tools, OpType.Add)


def chips(body: Body, mesh_tolerance: float, fit_tolerance: float) -> Manifold:
    """What the body's cuts take away. Splines that they cannot reach are meshed roughly."""
    shell, tools = sew_body(body, fit_tolerance), cutters(body, mesh_tolerance, fit_tolerance)
    boxes = np.array([tool.bounding_box() for tool in tools.decompose()])

    def is_near(face: SewnFace) -> bool:
        if not isinstance(face.shape.sheet, SplineSurface):
            return True
        # A spline lies within its poles, and so does any mesh of it.
        poles = face.motion.apply(face.shape.sheet.poles.reshape(-1, 3))
        meeting = (poles.min(axis=0) <= boxes[:, 3:]) & (poles.max(axis=0) >= boxes[:, :3])
        return bool(meeting.all(axis=1).any())

    near = [face for face in shell.faces if is_near(face)]
    fine = {face.shape for face in near} | {shell.edges[n].shape for f in near for n in f.edges}
    mesh = _mesh_shell(shell, lambda shape: mesh_tolerance * (1 if shape in fine else ROUGHER))
    return mesh.manifold() ^ tools


def _mesh_shell(shell: Shell, tolerance_of: Callable[[EdgeShape | FaceShape], float]) -> Mesh:
    divided = cache(lambda shape: divide_edge(shape, tolerance_of(shape)))
    between = cache(lambda shape: shape.at(divided(shape))[1:-1])
    expected = sum(
        len(divided(shell.edges[edge].shape)) for face in shell.faces for edge in face.edges
    )
    if expected <= MOST_TRIANGLES:
        meshed = mesh_faces([*dict.fromkeys(f.shape for f in shell.faces)], divided, tolerance_of)
        expected = sum(len(meshed[face.shape].triangles) for face in shell.faces)
    if expected > MOST_TRIANGLES:
        raise BuildError(
            f"the mesh would have over {MOST_TRIANGLES:,} triangles; raise output.mesh_tolerance"
        )
    points, count, runs = [shell.vertices], len(shell.vertices), []
    for edge in shell.edges:
        points.append(edge.motion.apply(between(edge.shape)))
        inner = np.arange(count, count + len(points[-1]))
        runs.append(np.concatenate([[edge.start], inner, [edge.end]]))
        count += len(inner)
    triangles = []
    for face, flipped in zip(shell.faces, shell.flipped, strict=True):
        mesh = meshed[face.shape]
        numbers = [
            runs[face.edges[index]][:-1] if forward else runs[face.edges[index]][:0:-1]
            for loop in face.shape.loops
            for index, forward in loop
        ]
        numbers.append(np.arange(count, count + len(mesh.inner)))
        points.append(face.motion.apply(mesh.inner))
        count += len(mesh.inner)
        triangles.append(np.concatenate(numbers)[mesh.triangles][:, :: -1 if flipped else 1])
    whole = Mesh(np.concatenate(points), np.concatenate(triangles).astype(np.int64))
    if whole.volume < 0:
        return Mesh(whole.vertices, np.ascontiguousarray(whole.triangles[:, ::-1]))
    return whole

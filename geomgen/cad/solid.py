"""A body as a checked solid of the kernel."""

import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Shape, TopoDS_Solid

from geomgen.cad.cuts import cut_away
from geomgen.cad.repeats import Repeats
from geomgen.cad.topology import enclose, kernel_faces
from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.sewing import sew_body
from geomgen.mesh.body import chips

VOLUME_TOLERANCE = 5e-5
"""Relative, between the kernel's volume and the independent integral."""


def make_solid(body: Body, fit_tolerance: float = 1e-4) -> TopoDS_Solid:
    """One valid solid with the body's volume, or a BuildError."""
    solid, repeats = _uncut(body, fit_tolerance)
    if body.cuts:
        volume = repeats.volume(solid)
        solid = cut_away(solid, (_placed(cut, fit_tolerance) for cut in body.cuts))
        _require_removed(volume - repeats.volume(solid), body, fit_tolerance)
    if not repeats.is_valid(solid):
        raise BuildError("the solid is not valid")
    return solid


def volume_of(shape: TopoDS_Shape, precision: float | None = None) -> float:
    """By a fixed Gauss rule, or by a slower adaptive one when a precision is given."""
    properties = GProp_GProps()
    if precision is None:
        BRepGProp.VolumeProperties_s(shape, properties)
    else:
        BRepGProp.VolumeProperties_s(shape, properties, precision)
    return float(properties.Mass())


def _uncut(body: Body, fit_tolerance: float) -> tuple[TopoDS_Solid, Repeats]:
    shell = sew_body(body, fit_tolerance)
    faces = kernel_faces(shell)
    solid, repeats = enclose(faces), Repeats(shell, faces)
    volume = repeats.volume(solid)
    if volume < 0:
        solid, volume = enclose(face.Reversed() for face in faces), -volume
    # A coarser fit may move every face by its tolerance.
    allowed = VOLUME_TOLERANCE * max(1.0, fit_tolerance / 1e-4) * body.volume
    if abs(volume - body.volume) > allowed:
        exact = volume_of(solid, 1e-7)
        if not abs(exact - body.volume) <= allowed:
            raise BuildError(f"the solid holds {exact:.8g} mm³, not {body.volume:.8g} mm³")
    return solid, repeats


def _placed(cut: Cut, fit_tolerance: float) -> TopoDS_Shape:
    transformation = gp_Trsf()
    transformation.SetValues(*cut.placement[:3].ravel().tolist())
    tool, _ = _uncut(cut.body, fit_tolerance)
    return BRepBuilderAPI_Transform(tool, transformation, True).Shape()


def _require_removed(removed: float, body: Body, fit_tolerance: float) -> None:
    """The same cuts on a mesh, by another library, must take away as much."""
    vertices = sew_body(body, fit_tolerance).vertices
    tolerance = float(np.hypot(vertices[:, 0], vertices[:, 1]).max()) / 2000
    taken = chips(body, tolerance, fit_tolerance)
    if abs(removed - taken.volume()) > tolerance * taken.surface_area() + 1e-6 * body.volume:
        raise BuildError(f"the cuts remove {removed:.6g} mm³, not {taken.volume():.6g} mm³")

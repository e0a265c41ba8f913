"""A body as a checked solid of the kernel."""

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.TopoDS import TopoDS_Shape, TopoDS_Solid

from geomgen.cad.cuts import cut_away
from geomgen.cad.repeats import Repeats
from geomgen.cad.topology import enclose, kernel_faces
from geomgen.errors import BuildError
from geomgen.geometry.boundary import Body
from geomgen.geometry.sewn_solid import SewnSolid
from geomgen.geometry.transforms import Array


def make_solid(body: Body, fit_tolerance: float = 1e-4) -> TopoDS_Solid:
    """One valid solid with the body's volume, or a BuildError."""
    from geomgen.mesh.body import sewn_solid  # Late: a build sews in its other process.

    return solid_from(sewn_solid(body, fit_tolerance))


def solid_from(sewn: SewnSolid) -> TopoDS_Solid:
    solid, repeats = _uncut(sewn)
    if sewn.cuts:
        volume = repeats.volume(solid)
        solid = cut_away(solid, (_placed(*cut) for cut in sewn.cuts))
        if not sewn.removed.holds(removed := volume - repeats.volume(solid)):
            raise BuildError(
                f"the cuts remove {removed:.6g} mm³, not {sewn.removed.volume:.6g} mm³"
            )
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


def _uncut(sewn: SewnSolid) -> tuple[TopoDS_Solid, Repeats]:
    faces = kernel_faces(sewn.shell)
    solid, repeats = enclose(faces), Repeats(sewn.shell, faces)
    volume = repeats.volume(solid)
    if volume < 0:
        solid = enclose(face.Reversed() for face in faces)
    if not sewn.uncut.holds(abs(volume)) and not sewn.uncut.holds(exact := volume_of(solid, 1e-7)):
        raise BuildError(f"the solid holds {exact:.8g} mm³, not {sewn.uncut.volume:.8g} mm³")
    return solid, repeats


def _placed(tool: SewnSolid, placement: Array) -> TopoDS_Shape:
    transformation = gp_Trsf()
    transformation.SetValues(*placement[:3].ravel().tolist())
    return BRepBuilderAPI_Transform(_uncut(tool)[0], transformation, True).Shape()

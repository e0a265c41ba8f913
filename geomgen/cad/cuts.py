"""The kernel's boolean, for keyways, flats and cross holes."""

from collections.abc import Iterable

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.GeomAbs import GeomAbs_CurveType
from OCP.TopAbs import TopAbs_EDGE, TopAbs_SOLID
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Shape, TopoDS_Solid
from OCP.TopTools import TopTools_ListOfShape

from geomgen.cad.curves import kernel_spline
from geomgen.cad.repeats import within
from geomgen.errors import BuildError
from geomgen.geometry.fitting import fit_curve
from geomgen.geometry.transforms import Array

_OPEN_CONICS = (GeomAbs_CurveType.GeomAbs_Hyperbola, GeomAbs_CurveType.GeomAbs_Parabola)
"""A flat through a chamfer leaves these, and not every STEP reader knows them."""


def cut_away(solid: TopoDS_Solid, tools: Iterable[TopoDS_Shape]) -> TopoDS_Solid:
    operation = BRepAlgoAPI_Cut()
    operation.SetArguments(_listed([solid]))
    operation.SetTools(_listed(tools))
    operation.SetCheckInverted(False)
    operation.SetToFillHistory(False)
    operation.Build()
    if not operation.IsDone():
        raise BuildError("the kernel could not make a cut")
    solids = list(within(operation.Shape(), TopAbs_SOLID))
    if len(solids) != 1:
        raise BuildError(f"the cuts leave {len(solids)} solids")
    for edge in map(TopoDS.Edge_s, within(solids[0], TopAbs_EDGE)):
        if BRepAdaptor_Curve(edge).GetType() in _OPEN_CONICS:
            _make_spline(edge)
    return TopoDS.Solid_s(solids[0])


def _listed(shapes: Iterable[TopoDS_Shape]) -> TopTools_ListOfShape:
    listed = TopTools_ListOfShape()
    for shape in shapes:
        listed.Append(shape)
    return listed


def _make_spline(edge: TopoDS_Edge) -> None:
    """With the same parameter, and so close that the edge's traces still hold."""
    curve, tolerance = BRepAdaptor_Curve(edge), BRep_Tool.Tolerance_s(edge)
    start, extent = curve.FirstParameter(), curve.LastParameter() - curve.FirstParameter()

    def path(parameters: Array) -> Array:
        return np.array([curve.Value(start + each * extent).Coord() for each in parameters])

    spline = kernel_spline(fit_curve(path, tolerance / 100), start, extent)
    BRep_Builder().UpdateEdge(edge, spline, tolerance)

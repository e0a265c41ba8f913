"""Fitted curves and surfaces as the kernel's geometry."""

import math

import numpy as np
from OCP.Geom import (
    Geom_BSplineCurve,
    Geom_BSplineSurface,
    Geom_Circle,
    Geom_ConicalSurface,
    Geom_Curve,
    Geom_CylindricalSurface,
    Geom_Line,
    Geom_Plane,
    Geom_Surface,
)
from OCP.Geom2d import Geom2d_BSplineCurve, Geom2d_Curve, Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from geomgen.geometry.edges import Arc, EdgeShape, Line
from geomgen.geometry.splines import Basis, SplineCurve
from geomgen.geometry.surfaces import Cone, Plane
from geomgen.geometry.trimming import Sheet


def kernel_curve(shape: EdgeShape) -> Geom_Curve:
    if isinstance(shape, Line):
        return Geom_Line(gp_Pnt(*shape.start), gp_Dir(*(shape.end - shape.start)))
    if isinstance(shape, Arc):
        frame = gp_Ax2(gp_Pnt(*shape.centre), gp_Dir(*shape.axes[2]), gp_Dir(*shape.axes[0]))
        return Geom_Circle(frame, shape.radius)
    return kernel_spline(shape.spline)


def kernel_spline(spline: SplineCurve, start: float = 0.0, extent: float = 1.0) -> Geom_Curve:
    poles = TColgp_Array1OfPnt(1, len(spline.poles))
    for index, pole in enumerate(spline.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt(*pole))
    return Geom_BSplineCurve(poles, *_knots(spline.basis, extent, start), spline.basis.degree)


def kernel_trace(spline: SplineCurve, extent: float) -> Geom2d_Curve:
    """An edge's trace in a surface, over the edge's own range of parameters."""
    chord = spline.poles[-1] - spline.poles[0]
    if spline.basis.degree == 1 and abs(math.hypot(*chord) - extent) < 1e-10:
        return Geom2d_Line(gp_Pnt2d(*spline.poles[0]), gp_Dir2d(*chord))
    poles = TColgp_Array1OfPnt2d(1, len(spline.poles))
    for index, pole in enumerate(spline.poles.tolist(), 1):
        poles.SetValue(index, gp_Pnt2d(*pole))
    return Geom2d_BSplineCurve(poles, *_knots(spline.basis, extent), spline.basis.degree)


def kernel_surface(sheet: Sheet) -> Geom_Surface:
    if isinstance(sheet, Plane):
        origin = gp_Pnt(*np.asarray(sheet.origin, float))
        return Geom_Plane(gp_Ax3(origin, gp_Dir(*sheet.axes[2]), gp_Dir(*sheet.axes[0])))
    if isinstance(sheet, Cone):
        seam = gp_Dir(-math.cos(sheet.middle), -math.sin(sheet.middle), 0)
        frame = gp_Ax3(gp_Pnt(*sheet.centre, sheet.height), gp_Dir(0, 0, 1), seam)
        if sheet.lean == 0:
            return Geom_CylindricalSurface(frame, sheet.radius)
        return Geom_ConicalSurface(frame, sheet.lean, sheet.radius)
    poles = TColgp_Array2OfPnt(1, sheet.poles.shape[0], 1, sheet.poles.shape[1])
    for row, line in enumerate(sheet.poles.tolist(), 1):
        for column, pole in enumerate(line, 1):
            poles.SetValue(row, column, gp_Pnt(*pole))
    (u_knots, u_counts), (v_knots, v_counts) = _knots(sheet.u_basis), _knots(sheet.v_basis)
    degrees = sheet.u_basis.degree, sheet.v_basis.degree
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_counts, v_counts, *degrees)


def _knots(
    basis: Basis, extent: float = 1.0, start: float = 0.0
) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    count = len(basis.breaks)
    knots, multiplicities = TColStd_Array1OfReal(1, count), TColStd_Array1OfInteger(1, count)
    for index, knot in enumerate(basis.breaks, 1):
        knots.SetValue(index, start + knot * extent)
        multiplicities.SetValue(index, basis.degree + 1 if index in (1, count) else 1)
    return knots, multiplicities

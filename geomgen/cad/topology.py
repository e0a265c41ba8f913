"""A sewn shell as the kernel's faces, edges and vertices, built directly: nothing is searched."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.gp import gp, gp_Pnt, gp_Trsf, gp_Vec
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import (
    TopoDS_Edge,
    TopoDS_Face,
    TopoDS_Shape,
    TopoDS_Shell,
    TopoDS_Solid,
    TopoDS_Vertex,
    TopoDS_Wire,
)

from geomgen.cad.curves import kernel_curve, kernel_surface, kernel_trace
from geomgen.geometry.boundary import Motion
from geomgen.geometry.sewing import Shell

CONFUSION = 1e-7
"""The kernel's least tolerance, in millimetres."""
GAP_MARGIN = 1.5
"""Gaps are measured at samples; this covers the places between them."""
_AXIS = gp.OZ_s()


def kernel_faces(shell: Shell) -> list[TopoDS_Shape]:
    builder, nowhere = BRep_Builder(), TopLoc_Location()
    edge_tolerances, vertex_tolerances = _tolerances(shell)
    vertices = []
    for point, tolerance in zip(shell.vertices.tolist(), vertex_tolerances, strict=True):
        vertices.append(TopoDS_Vertex())
        builder.MakeVertex(vertices[-1], gp_Pnt(*point), tolerance)

    curve_of, surface_of = cache(kernel_curve), cache(kernel_surface)
    trace_of, moving = cache(kernel_trace), cache(_moving)
    edges = []
    for edge, tolerance in zip(shell.edges, edge_tolerances, strict=True):
        made = TopoDS_Edge()
        builder.MakeEdge(made, curve_of(edge.shape).Transformed(moving(edge.motion)), tolerance)
        builder.Add(made, vertices[edge.start].Oriented(TopAbs_FORWARD))
        builder.Add(made, vertices[edge.end].Oriented(TopAbs_REVERSED))
        builder.Range(made, 0.0, edge.shape.extent)
        edges.append(made)

    faces = []
    for face, flipped in zip(shell.faces, shell.flipped, strict=True):
        surface = surface_of(face.shape.sheet).Transformed(moving(face.motion))
        made = TopoDS_Face()
        builder.MakeFace(made, surface, CONFUSION)
        for loop in face.shape.loops:
            wire = TopoDS_Wire()
            builder.MakeWire(wire)
            for index, forward in loop:
                trim, border = face.shape.trims[index], edges[face.edges[index]]
                if trim.spline is not None:
                    trace = trace_of(trim.spline, trim.border.shape.extent)
                    builder.UpdateEdge(border, trace, surface, nowhere, CONFUSION)
                builder.Add(wire, border if forward else border.Reversed())
            wire.Closed(True)
            builder.Add(made, wire)
        faces.append(made.Reversed() if flipped else made)
    return faces


def enclose(faces: Iterable[TopoDS_Shape]) -> TopoDS_Solid:
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return solid


def _tolerances(shell: Shell) -> tuple[list[float], list[float]]:
    """Of edges and of vertices: as tight as the measured gaps allow."""
    edges = [CONFUSION] * len(shell.edges)
    for face in shell.faces:
        for number, trim in zip(face.edges, face.shape.trims, strict=True):
            edges[number] = max(edges[number], GAP_MARGIN * trim.gap)
    vertices = np.zeros(len(shell.vertices))
    ends = np.array([(edge.start, edge.end) for edge in shell.edges])
    np.maximum.at(vertices, ends, np.array(edges)[:, None])
    return edges, (vertices + GAP_MARGIN * shell.vertex_gaps).tolist()


def _moving(motion: Motion) -> gp_Trsf:
    transformation = gp_Trsf()
    transformation.SetRotation(_AXIS, motion.turn)
    transformation.SetTranslationPart(gp_Vec(0.0, 0.0, motion.shift))
    return transformation

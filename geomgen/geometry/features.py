"""A body's smallest edge, narrowest face and sharpest wedge, measured without the CAD kernel.

They are measured on the sewn boundary, each repeated edge and face once. Keyways and other cuts
are not seen.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import Body
from geomgen.geometry.edges import EdgeShape, Fitted
from geomgen.geometry.sewing import Shell, sew_body
from geomgen.geometry.slivers import NARROWEST_FACE, SHARPEST_WEDGE, SHORTEST_EDGE, sliver_scale
from geomgen.geometry.surfaces import Plane
from geomgen.geometry.transforms import Array, cross, stack
from geomgen.geometry.trimming import FaceShape, Sheet

_ALONG = np.linspace(0, 1, 17)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Feature(NamedTuple):
    size: float
    place: tuple[float, float, float]
    """A point on it, in the body's frame."""


class Features(NamedTuple):
    edge: Feature
    """The shortest, in millimetres."""
    face: Feature
    """The narrowest: twice the area over the perimeter."""
    wedge: Feature
    """The sharpest, in degrees of material or of air between two faces at an edge's middle."""

    def faults(self, pitch: float) -> list[str]:
        """Those that an import check would flag, such as "an edge of 0.008 mm at (1, 0, 2.5)"."""
        scale = sliver_scale(pitch)
        limits = (
            (self.edge, SHORTEST_EDGE * scale, "an edge of {:.2g} mm"),
            (self.face, NARROWEST_FACE * scale, "a face {:.2g} mm wide"),
            (self.wedge, SHARPEST_WEDGE, "a knife edge of {:.1f}°"),
        )
        return [
            f"{text.format(size)} at ({', '.join(f'{round(x, 2) + 0.0:g}' for x in place)})"
            for (size, place), limit, text in limits
            if size < limit
        ]


def smallest_features(body: Body, fit_tolerance: float = 1e-4) -> Features:
    shell, length = sew_body(body, fit_tolerance), cache(_length)
    shapes: dict[Sheet, dict[FaceShape, None]] = defaultdict(dict)
    for face in shell.faces:
        shapes[face.shape.sheet][face.shape] = None
    measured = {
        shape: measures
        for sheet, on_it in shapes.items()
        for shape, measures in zip(on_it, _areas_and_normals(sheet, [*on_it]), strict=True)
    }

    def width(shape: FaceShape) -> float:
        return 2 * measured[shape][0] / sum(length(trim.border.shape) for trim in shape.trims)

    lengths = np.array([length(edge.shape) for edge in shell.edges])
    widths = np.array(list(map(cache(width), (face.shape for face in shell.faces))))
    normals: dict[int, list[tuple[float, ...]]] = defaultdict(list)
    for face, flipped in zip(shell.faces, shell.flipped, strict=True):
        for edge, normal in zip(face.edges, measured[face.shape][1], strict=True):
            normals[edge].append((*normal, face.motion.turn, -1 if flipped else 1))
    x, y, z, turn, sign = np.array([normals[edge] for edge in range(len(lengths))]).T
    across, upward = sign * (x + 1j * y) * np.exp(1j * turn), sign * z
    cosines = (across[0] * across[1].conj()).real + upward[0] * upward[1]
    wedges = 180 - np.degrees(np.arccos(np.clip(cosines, -1, 1)))
    return Features(
        Feature(float(lengths.min()), _middle(shell, int(lengths.argmin()))),
        Feature(float(widths.min()), _middle(shell, shell.faces[int(widths.argmin())].edges[0])),
        Feature(float(wedges.min()), _middle(shell, int(wedges.argmin()))),
    )


def _middle(shell: Shell, number: int) -> tuple[float, float, float]:
    edge = shell.edges[number]
    x, y, z = edge.motion.apply(edge.shape.at(np.array([0.5])))[0].tolist()
    return x, y, z


def _length(shape: EdgeShape) -> float:
    if isinstance(shape, Fitted):
        return float(np.linalg.norm(np.diff(shape.at(_ALONG), axis=0), axis=1).sum())
    return shape.extent * getattr(shape, "radius", 1.0)


def _crossed_tangents(sheet: Sheet, u: Array, v: Array) -> Array:
    """Along the normal, as long as the area for each unit of u and v."""
    if isinstance(sheet, Plane):
        return np.tile(sheet.axes[2], (len(u), 1))
    return cross(*sheet.with_tangents(stack(u, v))[1:])


def _areas_and_normals(
    sheet: Sheet, shapes: Sequence[FaceShape]
) -> Iterator[tuple[float, list[list[float]]]]:
    """For each face on a surface: its area by Green's theorem, and the unit normal at the middle
    of each of its trims."""
    rows: dict[Callable[[Array], Array], int] = {}
    own = [[rows.setdefault(trim.trace, len(rows)) for trim in shape.trims] for shape in shapes]
    traces = np.array([trace(_ALONG) for trace in rows])
    u, v = ((traces[:, 1:] + traces[:, :-1]) / 2).transpose(2, 0, 1)
    strips = u - u.mean()
    if not isinstance(sheet, Plane):
        nodes = u.mean() + strips * (1 + _NODES[:, None, None]) / 2
        density = np.linalg.norm(_crossed_tangents(sheet, nodes, v), axis=-1)
        strips = strips * np.tensordot(_WEIGHTS / 2, density, 1)
    swept = (strips * np.diff(traces[..., 1], axis=1)).sum(axis=1).tolist()
    normals = _crossed_tangents(sheet, *traces[:, len(_ALONG) // 2].T)
    units = (normals / np.linalg.norm(normals, axis=1, keepdims=True)).tolist()
    for shape, numbers in zip(shapes, own, strict=True):
        uses = (use for loop in shape.loops for use in loop)
        area = sum(swept[numbers[index]] * (1 if forward else -1) for index, forward in uses)
        yield abs(area), [units[number] for number in numbers]

"""Meshes as manifolds, cropped to where they can meet: a boolean costs by the triangle."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from manifold3d import Manifold

from geomgen.geometry.transforms import Array
from geomgen.mesh.triangles import Mesh

_SIDES = 32
"""Of the prisms that stand for cylinders."""


@dataclass(frozen=True)
class Tube:
    """The space that a part takes when it turns about its own Z axis."""

    inner: float
    outer: float
    bottom: float
    top: float

    @staticmethod
    def around(mesh: Mesh) -> "Tube":
        x, y, z = mesh.vertices.T
        corners = (x + 1j * y)[mesh.triangles]
        sides = np.roll(corners, -1, axis=1) - corners
        products = corners.conj() * sides
        over_axis = (products.imag > 0).all(axis=1) | (products.imag < 0).all(axis=1)
        along = np.clip(-products.real / np.maximum(np.abs(sides) ** 2, 1e-30), 0, 1)
        inner = 0.0 if over_axis.any() else float(np.abs(corners + along * sides).min())
        return Tube(inner, float(np.hypot(x, y).max()), float(z.min()), float(z.max()))

    def heights(self, placement: Array) -> tuple[float, float]:
        """The range of z that it covers in another frame."""
        ends = [placement[2, 3] + placement[2, 2] * z for z in (self.bottom, self.top)]
        tilt = self.outer * math.hypot(*placement[2, :2])
        return min(ends) - tilt, max(ends) + tilt

    def is_clear_of(self, other: "Tube", placement: Array, reach: float) -> bool:
        """Whether the other, placed in this one's frame, is surely further away than `reach`."""
        low, high = other.heights(placement)
        if max(low - self.top, self.bottom - high) > reach:
            return True
        if math.hypot(*placement[:2, 2]) > 1e-9:
            return False
        apart = math.hypot(*placement[:2, 3])
        beside = apart - self.outer - other.outer
        within = max(self.inner - other.outer, other.inner - self.outer) - apart
        return max(beside, within) > reach

    def room(self, margin: float) -> Manifold:
        """A solid that holds the tube and `margin` around it."""
        height = self.top - self.bottom + 2 * margin
        outer = (self.outer + margin) / math.cos(math.pi / _SIDES)
        room = Manifold.cylinder(height, outer, outer, _SIDES)
        if (inner := self.inner - margin) > 0:
            room -= Manifold.cylinder(3 * height, inner, inner, _SIDES, center=True)
        return room.translate((0.0, 0.0, self.bottom - margin))


class MeshedPart:
    """One part in its own frame. Its mesh is made when it is first needed."""

    def __init__(self, make: Callable[[], Mesh]) -> None:
        self._make = make
        self._slabs: dict[tuple[int, int], Manifold] = {}

    @cached_property
    def mesh(self) -> Mesh:
        return self._make()

    @cached_property
    def tube(self) -> Tube:
        return Tube.around(self.mesh)

    @cached_property
    def solid(self) -> Manifold:
        return self.mesh.manifold()

    def level_with(self, other: Tube, placement: Array, margin: float) -> Manifold:
        """At least all of this part that is at the height of the other."""
        low, high = other.heights(placement)
        # Rounded outwards, so that many poses share a slab. An odd count of layers keeps the
        # cuts off the faces and seams that lie at round fractions of the length.
        layers = 23
        layer = (self.tube.top - self.tube.bottom) / layers
        first = max(0, math.floor((low - margin - self.tube.bottom) / layer))
        last = min(layers, math.ceil((high + margin - self.tube.bottom) / layer))
        if last <= first:
            return Manifold()
        if last - first > 0.7 * layers:
            return self.solid
        if (first, last) not in self._slabs:
            bottom, top = (self.tube.bottom + n * layer for n in (first - 0.01, last + 0.01))
            slab = Tube(0.0, 2 * self.tube.outer, bottom, top)
            self._slabs[first, last] = self.solid ^ slab.room(0.0)
        return self._slabs[first, last]


def thickest(shared: Manifold) -> float:
    """Mean thickness of the thickest separate piece."""
    pieces = ((piece.volume(), piece.surface_area()) for piece in shared.decompose())
    return max((2 * volume / area for volume, area in pieces if area > 0), default=0.0)


def inverted(placement: Array) -> Array:
    return np.asarray(np.linalg.inv(placement), np.float64)

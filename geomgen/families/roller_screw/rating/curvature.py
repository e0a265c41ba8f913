"""Normals and curvatures of helicoid flanks, z = ±f(r) + rise·θ, from their equation."""

from dataclasses import dataclass

import numpy as np

from geomgen.geometry.transforms import Array, stack


@dataclass(frozen=True, eq=False)
class Curvature:
    """A surface to second order at n points. Convex curvature is positive."""

    normals: Array
    """(n, 3), out of the material."""
    forms: Array
    """(n, 3, 3): the curvature along a unit tangent t is t·form·t."""

    def along(self, tangents: Array) -> Array:
        return np.einsum("ni,nij,nj->n", tangents, self.forms, tangents)

    def principal(self) -> tuple[Array, Array]:
        """Curvatures (n, 2), the smaller first, and their directions (n, 2, 3)."""
        first = np.cross(self.normals, (0.0, 1.0, 0.0))  # a flank never faces along Y
        first /= np.linalg.norm(first, axis=1, keepdims=True)
        basis = np.stack([first, np.cross(self.normals, first)], axis=1)
        curvatures, mixes = np.linalg.eigh(basis @ self.forms @ basis.swapaxes(1, 2))
        return curvatures, mixes.swapaxes(1, 2) @ basis

    def against(self, other: "Curvature") -> "Curvature":
        """The gap to a surface that touches this one: its curvatures are the relative ones."""
        return Curvature(self.normals, self.forms + other.forms)


def helicoid(
    radius: Array, angle: Array, slope: Array, bend: Array, rise: float, side: int
) -> Curvature:
    """A flank where f′ is `slope` and f″ is `bend`; `side` is 1 if it faces +Z, otherwise −1."""
    outward = stack(np.cos(angle), np.sin(angle), 0.0)
    around = stack(-np.sin(angle), np.cos(angle), 0.0)
    lean = side * rise / radius
    stretch = np.sqrt(1 + slope**2 + lean**2)
    normals = (0.0, 0.0, side) - slope[:, None] * outward - lean[:, None] * around

    basis = np.stack([outward, around], axis=1)
    twist = -lean / radius
    hessian = stack(bend, twist, twist, slope / radius).reshape(-1, 2, 2)
    forms = -(basis.swapaxes(1, 2) @ hessian @ basis) / stretch[:, None, None]
    return Curvature(normals / stretch[:, None], forms)

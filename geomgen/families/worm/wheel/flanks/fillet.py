"""The narrow fillet that the edge of the hob's tip leaves between root and true envelope.

Its exact surface shrinks to a cone's apex in the mid-plane, and no CAD kernel takes that well. So
each section, square to the wheel's axis, is its chord plus a bulge fitted to the exact curve.
Points of a section are complex numbers, x + iy.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebval2d, chebvander2d

from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope
from geomgen.geometry.transforms import Array, stack

TOLERANCE = 1e-3
"""Millimetres. A bulge is refined to this, and a fillet no thicker is left out."""
DEGREES = ((2, 1), (4, 3), (6, 5), (9, 7))
"""Of the bulge, along and across; the last holds to about a ten-thousandth of the module."""
OVERHANG = 0.15
"""Of the longest chord: how far the patch reaches under the root, so that no side collapses."""


@dataclass(frozen=True, eq=False)
class Fillet:
    envelope: StraightEnvelope
    reach: float
    """The offset at which it ends: on the zone border or at the side of the teeth."""

    @cached_property
    def _offsets(self) -> Array:
        return self.reach * (1 - np.cos(np.pi * (np.arange(40)[:, None] + 0.5) / 40)) / 2

    @cached_property
    def thickness(self) -> float:
        """The most that it stands out from the envelope."""
        envelope, offsets = self.envelope, self._offsets
        root = envelope.root(offsets)
        return float(
            (root * (envelope.enveloped(root, offsets) - envelope.flank(root, offsets))).max()
        )

    @cached_property
    def _closure(self) -> tuple[float, float] | None:
        """Where it runs out: the hair of radius and of angle that its edges lack to meet."""
        envelope, reach = self.envelope, self.reach
        root = envelope.root(reach)
        height = envelope.fillet_height(reach)
        rise = float(envelope.tip_radius(reach, height) - root)
        if rise > TOLERANCE:
            return None
        return rise, float(envelope.enveloped(root, reach) - envelope.end_cut(root, reach))

    @property
    def runs_out(self) -> bool:
        return self._closure is not None

    def _closing(self, which: int, offset: Array) -> Array:
        return (self._closure or (0.0, 0.0))[which] * (offset / self.reach) ** 4

    def foot(self, offset: Array) -> Array:
        """Its edge on the root."""
        root = self.envelope.root(offset)
        return root * np.exp(1j * (self.envelope.end_cut(root, offset) + self._closing(1, offset)))

    def top(self, offset: Array) -> Array:
        """Its edge on the envelope."""
        envelope = self.envelope
        radius = envelope.tip_radius(offset, envelope.fillet_height(offset))
        radius = radius - self._closing(0, offset)
        return radius * np.exp(1j * envelope.enveloped(radius, offset))

    def _chord(self, offset: Array) -> tuple[Array, Array, Array]:
        """Foot, direction and length. At a pointed end the direction is read just inside."""
        inside = np.clip(offset, 1e-5 * self.reach, (1 - 1e-5 * self.runs_out) * self.reach)
        offsets = np.array([offset, inside])
        feet = self.foot(offsets)
        chords = self.top(offsets) - feet
        direction = chords[1] / np.abs(chords[1])
        return feet[0], direction, (chords[0] / direction).real

    @cached_property
    def _shape(self) -> tuple[float, Array]:
        """The overhang, and the Chebyshev coefficients of the bulge."""
        envelope, offsets = self.envelope, self._offsets
        foot, direction, length = self._chord(offsets)
        end = -envelope.hob.half_length
        heights = end + np.linspace(0, 1, 21) * np.maximum(envelope.fillet_height(offsets) - end, 0)
        radii = envelope.tip_radius(offsets, heights)
        exact = radii * np.exp(1j * envelope.passing_angle(radii, offsets, heights))
        local = (exact - foot) / direction
        along, longest = np.clip(local.real, 0, length), float(length.max())
        overhang = OVERHANG * longest
        u, v = np.broadcast_arrays(offsets / self.reach, (along + overhang) / (length + overhang))
        arch = (along * (length - along) / longest**2).reshape(-1, 1)
        for degrees in DEGREES:
            terms = arch * chebvander2d(2 * u.ravel() - 1, 2 * v.ravel() - 1, degrees)
            # The small ridge keeps the overhang, where there are no samples, from waving.
            normal = terms.T @ terms + 1e-6 * np.eye(terms.shape[1])
            found = np.linalg.solve(normal, terms.T @ local.imag.ravel())
            if np.abs(terms @ found - local.imag.ravel()).max() < TOLERANCE:
                break
        return overhang, found.reshape(np.add(degrees, 1)) / longest**2

    def at(self, u: Array, v: Array) -> Array:
        """Over the unit square: u along it, and v from under the root up to the envelope."""
        overhang, coefficients = self._shape
        u, v = np.broadcast_arrays(u, v)
        offsets, back = np.unique(u * self.reach, return_inverse=True)
        foot, direction, length = (each[back.reshape(u.shape)] for each in self._chord(offsets))
        along = v * (length + overhang) - overhang
        bulge = along * (length - along) * chebval2d(2 * u - 1, 2 * v - 1, coefficients)
        return foot + direction * (along + 1j * bulge)

    def locate(self, offset: Array, points: Array) -> Array:
        """u and v, as (n, 2)."""
        overhang, _ = self._shape
        foot, direction, length = self._chord(offset)
        along = ((points - foot) / direction).real
        return stack(offset / self.reach, (along + overhang) / (length + overhang))

    def end(self, parameters: Array) -> Array:
        """Its section at the side of the teeth, from foot to top."""
        reach = np.array([self.reach])
        start = self.locate(reach, self.foot(reach))[0, 1]
        return self.at(np.array(1.0), start + parameters * (1 - start))

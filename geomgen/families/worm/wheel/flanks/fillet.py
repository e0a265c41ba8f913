"""The narrow fillet that the edge of a straight hob's tip leaves between root and true envelope.

It comes to a point in the mid-plane and, unless the wheel's side cuts it off first, to another on
the border of the end zone. A patch with such collapsed sides suits no CAD kernel. So each section,
square to the wheel's axis, is taken as a graph over a fixed slanting line, and is continued a
little under the root:

                top ╱  envelope           A point of a section is a complex number:
                  ╭╯                      radius + i·arc, from the foot.
       root ───╭──╯
             ╱ foot
    overhang
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope
from geomgen.geometry.remembering import remembered
from geomgen.geometry.roots import rising_root
from geomgen.geometry.transforms import Array, cylindrical, stack

NEGLIGIBLE = 0.5
"""Tolerances. A fillet that fills the corner by less is left out."""
NARROWEST = 0.53
"""Of the least feature. A fillet of a smaller mean width would be a sliver, and is left out too."""
OVERHANG = 0.15
"""Of the longest section: how far the patch reaches under the root."""
SLANT = cmath.exp(0.25j * math.pi)
_SHARES = np.linspace(0, 1, 33)[1:]


def fillet_along(
    envelope: StraightEnvelope, root_end: float, at_side: bool, tolerance: float, least: float
) -> "Fillet | None":
    """For the envelope's zone, whose root ends at this offset: at the wheel's side or a border."""

    def outside(offset: Array) -> Array:
        return -envelope.inside(envelope.root(offset), offset)

    run_out = float(rising_root(outside, np.array(0.0), np.array(1.5 * root_end)))
    fillet = Fillet(envelope, root_end, None)
    if not (at_side and run_out > root_end and abs(fillet.chords(_SHARES)[-1]) >= least):
        if run_out > 1.4 * root_end:
            return None  # it is still growing at the side, and is a sliver even there
        fillet = Fillet(envelope, run_out if run_out < root_end - least else root_end, run_out)
    chords = fillet.chords(_SHARES)
    widths = np.abs(chords) + 1e-300
    filling = (np.abs(chords.real * chords.imag) / widths).max()
    sliver = widths.mean() < NARROWEST * least or fillet.reach < 10 * least
    return None if sliver or filling < NEGLIGIBLE * tolerance else fillet


@dataclass(frozen=True, eq=False)
class Fillet:
    """Its edges and its patch run by u, from 0 in the mid-plane to 1 at `reach`."""

    envelope: StraightEnvelope
    reach: float
    run_out: float | None
    """The offset at which it truly comes to a point, a hair from `reach`; None if it is cut off."""

    @property
    def open(self) -> bool:
        return self.run_out is None

    @cached_property
    def _closure(self) -> float:
        """The angle that its foot lacks, at a pointed end, to meet the envelope."""
        root = self.envelope.root(self.reach)
        lack = self.envelope.enveloped(root, self.reach) - self.envelope.end_cut(root, self.reach)
        return 0.0 if self.open else float(lack)

    def _foot(self, u: Array) -> Array:
        root = self.envelope.root(u * self.reach)
        angle = self.envelope.end_cut(root, u * self.reach) + self._closure * u**4
        return root + 1j * self.envelope.hob.tip * angle

    def _edge_path(self, offset: Array, height: Array | float) -> Array:
        radius = self.envelope.tip_radius(offset, height)
        return radius + 1j * self.envelope.hob.tip * self.envelope.passing_angle(
            radius, offset, height
        )

    @cached_property
    def _sections(self) -> Callable[[Array], Array]:
        return remembered(self._solve_sections)

    def _solve_sections(self, u: Array) -> Array:
        """(4, n): offset and last height of the true section; from the foot, where that section
        ends, and where the face does: on the envelope."""
        envelope, end = self.envelope, -self.envelope.hob.half_length
        offset = u * self.reach + ((self.run_out or self.reach) - self.reach) * u**8
        height = np.maximum(envelope.fillet_height(offset), end)
        rise, foot = self._edge_path(offset, height) - self._edge_path(offset, end), self._foot(u)
        radius = foot.real + rise.real
        top = radius + 1j * envelope.hob.tip * envelope.enveloped(radius, u * self.reach)
        return np.array([offset, height, rise, top - foot])

    def chords(self, u: Array) -> Array:
        return self._sections(u)[3]

    def _space(self, u: Array, points: Array) -> Array:
        points = points + self._foot(u)
        return cylindrical(points.real, points.imag / self.envelope.hob.tip, u * self.reach)

    def foot(self, u: Array) -> Array:
        """Its edge on the root."""
        return self._space(u, 0 * u)

    def top(self, u: Array) -> Array:
        """Its edge on the envelope."""
        return self._space(u, self.chords(u))

    def end(self, shares: Array) -> Array:
        """Its section at the wheel's side, from foot to top."""
        start = self.locate(self.foot(np.ones(1)))[0, 1]
        return self.at(0 * shares + 1, start + shares * (1 - start))

    @cached_property
    def _overhang(self) -> float:
        return OVERHANG * float((self.chords(_SHARES) / SLANT).real.max())

    def _graph(self, sections: Array, shares: Array) -> Array:
        """Sections' heights over the slanting line at shares of their lengths, in those lengths."""
        (offset, height), (rise, top) = sections[:2].real, sections[2:]
        end, length = -self.envelope.hob.half_length, (top / SLANT).real
        foot = self._edge_path(offset, end)

        def point(step: Array) -> Array:
            """From 0 to 1 along the path of the tip's edge."""
            found = self._edge_path(offset, end + step * (height - end)) - foot
            return (found + step**2 * (top - rise)) / SLANT

        start = np.zeros(shares.shape)
        step = rising_root(lambda step: point(step).real - shares * length, start, start + 1, 1e-8)
        return point(step).imag / length

    def at(self, u: Array, v: Array) -> Array:
        """v runs from under the root up to the envelope."""
        u, v = np.broadcast_arrays(u, v)
        own, back = np.unique(u, return_inverse=True)
        back = back.reshape(u.shape)
        length = np.maximum((self.chords(own) / SLANT).real, 1e-300)[back]
        along = v * (length + self._overhang) - self._overhang
        # At a point a section has no shape, so that is read just inside.
        sections = self._sections(np.clip(own, 1e-4, 1.0 if self.open else 1 - 1e-4))[:, back]
        # Under the root, two reflections of the section's start continue its slope and curvature.
        under = 0.3 * np.tanh(np.clip(-along, 1e-4 * length, 9 * length) / length / 0.3)
        share = np.where(along < 0, under, np.maximum(along, 0) / length)
        whole, half = self._graph(sections[:, None], np.array([share, share / 2]))
        aside = np.where(along < 0, (8 * half - 3 * whole) * along / under, whole * length)
        return self._space(u, SLANT * (along + 1j * aside))

    def locate(self, points: Array) -> Array:
        x, y, offset = points.T
        u = offset / self.reach
        point = np.hypot(x, y) + 1j * self.envelope.hob.tip * np.arctan2(y, x) - self._foot(u)
        along, length = (point / SLANT).real, (self.chords(np.clip(u, 0, 1)) / SLANT).real
        return stack(u, (along + self._overhang) / (length + self._overhang))

"""The flank that a cylindrical hob cuts: two strips across the face, the fillet and the envelope.

Both are followed by the height at which they are cut, so they stay smooth where a section runs
along a circle of the wheel or turns back. Where the fillet is too small for a face, its strip takes
in an `apron` of the root.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.polynomial import Polynomial

from geomgen.families.worm.wheel.envelopes.cylindrical import CylindricalEnvelope
from geomgen.families.worm.wheel.flanks.interface import FlankEdge, FlankFace
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.fitting import fit_curve
from geomgen.geometry.remembering import remembered
from geomgen.geometry.roots import find_root
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.surfaces import Patch
from geomgen.geometry.transforms import Array, cylindrical, stack

PINCH = 1.1
"""Tolerances. Where the hob's tip crosses the pitch line, the fillet shrinks to a corner. So that
it never closes, it is stretched along the root by this much, which moves it by half a tolerance."""
OVERSHOOT = 0.35
"""Modules. A patch that goes deeper into the hob than the rim does may pass the envelope's end."""
BORDER = 0.15
"""Tolerances by which the envelope lies under the fillet on their border, near an undercut."""


def cylindrical_faces(rim: Rim, envelope: CylindricalEnvelope, tolerance: float) -> list[FlankFace]:
    strips = _Strips(rim, envelope, tolerance)
    half, throat_end = rim.half_width, rim.corners[0][0]
    fillet, flank = remembered(strips.fillet), remembered(strips.flank)
    border = FlankEdge("flank", lambda t: flank(t, 0 * t))

    def on_rim(start: float, end: float) -> Callable[[Array], Array]:
        def path(t: Array) -> Array:
            offset = start + t * (end - start)
            return strips.point(offset, envelope.cutting_height(rim.radius(offset), offset))

        return path

    low = [border, FlankEdge("root", lambda t: fillet(t, 0 * t))]
    high = [border, FlankEdge("throat", on_rim(-throat_end, throat_end))]
    for end, u in ((-1, 0.0), (1, 1.0)):
        for number, (inner, outer) in enumerate(pairwise(rim.corners)):
            high.append(FlankEdge("land", on_rim(end * inner[0], end * outer[0]), number))
        v = strips.locate_on_flank(on_rim(0.0, end * half)(np.ones(1)))[0, 1]
        high.append(FlankEdge("side", lambda t, u=u, v=v: flank(0 * t + u, v * t)))  # type: ignore[misc]
        low.append(FlankEdge("side", lambda t, u=u: fillet(0 * t + u, t)))  # type: ignore[misc]
    return [
        FlankFace(Patch(fillet, remembered(strips.locate_on_fillet)), low),
        FlankFace(Patch(flank, remembered(strips.locate_on_flank)), high),
    ]


@dataclass(frozen=True, eq=False)
class _Strips:
    """Over unit squares: u across the face, and v upwards."""

    rim: Rim
    envelope: CylindricalEnvelope
    tolerance: float

    def offset(self, u: Array) -> Array:
        return (2 * u - 1) * self.rim.half_width

    def point(self, offset: Array, height: Array) -> Array:
        """Of the envelope."""
        ahead = self.envelope.contact(offset, height)
        angle = self.envelope.angle(ahead, offset, height)
        return cylindrical(np.hypot(ahead, height), angle, offset)

    def _edge_point(self, offset: Array, height: Array) -> tuple[Array, Array]:
        """Radius and angle of what the tip's edge cuts at this height."""
        ahead = self.envelope.tip(offset, height)
        return np.hypot(ahead, height), self.envelope.angle(ahead, offset, height)

    @cached_property
    def _top(self) -> Callable[[Array], Array]:
        """From offsets to the heights at which the flank's patch ends, just past the rim.

        A quartic keeps the spline small; where that would go too far, the rim is followed closely.
        """
        rim, envelope, module = self.rim, self.envelope, self.envelope.hob.module
        corners = np.transpose(rim.corners)[0]
        offset = np.concatenate([self.offset(np.linspace(0, 1, 41)), corners, -corners])
        heights = envelope.cutting_height(rim.radius(offset), offset)
        quartic = Polynomial.fit(offset, heights, 4)
        quartic -= (quartic(offset) - heights).max() + module / 50
        ahead, further = envelope.contact(offset, np.array([heights, heights - module / 100]))
        overshoot = (heights - quartic(offset)) * (further - ahead) * 100 / module
        if overshoot.max() < OVERSHOOT * module:
            return quartic
        return lambda offset: envelope.cutting_height(rim.cover(offset) + module / 100, offset)

    def _crossing(self, offset: Array) -> tuple[Array, Array]:
        """The heights at which envelope and fillet are cut where they cross.

        On the onset of undercut the exact crossing has a kink and lies on a cusp of the envelope.
        The place where the envelope is a hair deeper has neither.
        """
        envelope = self.envelope

        def lead(height: Array, offset: Array) -> tuple[Array, Array]:
            ahead = envelope.contact(offset, height)
            radius = np.hypot(ahead, height)
            edge = envelope.tip_crossing(radius, offset, 1)
            angle = envelope.angle(ahead, offset, height) - self._edge_point(offset, edge)[1]
            return radius * angle - BORDER * self.tolerance, edge

        start = envelope.tip_contact(offset)
        heights = start + (self._top(offset) - start) * np.linspace(0, 1, 33)[:, None] ** 3
        leads, _ = lead(heights, offset)
        past = (leads > 0).argmax(axis=0)
        around = [past - 1, past], np.arange(len(offset))
        before, after = heights[around]
        height = find_root(lambda each: lead(each, offset)[0], before, after, leads[around], 1e-7)
        return height, lead(height, offset)[1]

    @cached_property
    def _border(self) -> Callable[[Array], Array]:
        """From u to the heights (..., 2) at which envelope and fillet are cut on their border."""
        envelope = self.envelope

        def tangent(u: Array) -> Array:
            height = envelope.tip_contact(self.offset(u))
            return stack(height, height)

        def crossing(u: Array) -> Array:
            heights, offset = tangent(u), self.offset(u)
            share = np.clip((envelope.overreach(offset) - 0.3) / 0.6, 0, 1)
            near, weight = share > 0, share**3 * (10 - 15 * share + 6 * share**2)
            if near.any():
                change = stack(*self._crossing(offset[near])) - heights[near]
                heights[near] += weight[near, None] * change
            return heights

        if envelope.overreach(self.offset(np.linspace(0, 1, 65))).max() < 0.9:
            return tangent
        return fit_curve(crossing, self.tolerance).at

    def flank(self, u: Array, v: Array) -> Array:
        shares, back = np.unique(u, return_inverse=True)
        low, high = self._border(shares)[:, 0], self._top(self.offset(shares))
        back = back.reshape(u.shape)
        return self.point(self.offset(u), low[back] + v * (high - low)[back])

    def locate_on_flank(self, points: Array) -> Array:
        x, y, offset = points.T
        u = (offset / self.rim.half_width + 1) / 2
        low, high = self._border(u)[:, 0], self._top(offset)
        return stack(u, (self.envelope.cutting_height(np.hypot(x, y), offset) - low) / (high - low))

    def _pace(self, offset: Array, low: Array, high: Array) -> Array:
        """The angle per share of its section with which the fillet leaves the root."""
        steps = 1e-3 * np.array([1, -1]).reshape(2, *[1] * offset.ndim)
        ahead, behind = self._edge_point(offset, low + steps * (high - low))[1]
        return np.asarray((ahead - behind) / 2e-3)

    @cached_property
    def _apron(self) -> tuple[float, float]:
        """How much of the root the fillet's face takes in: a share of its section, and a length."""
        u = np.linspace(0, 1, 65)
        offset = self.offset(u)
        heights = np.array([self.envelope.root_height(offset), self._border(u)[:, 1]])
        radius, angle = self._edge_point(offset, heights)
        least = 1.1 * least_feature(np.pi * self.envelope.hob.module)
        if np.abs(np.diff(radius * np.exp(1j * angle), axis=0)).min() > least:
            return 0.0, 0.0
        room = float((angle[0] + angle[0, ::-1]).min()) / 6
        share = min(1 / 3, room / float(self._pace(offset, *heights).max()))
        return share, min(least, room * self.envelope.hob.tip)

    def _sections(self, u: Array) -> Callable[[Array], tuple[Array, Array]]:
        """From v to radius and angle of the fillet's sections at u."""
        offset, (under, apron) = self.offset(u), self._apron
        low, heights = self.envelope.root_height(offset), self._border(u)
        high, root = heights[..., 1], self.envelope.hob.tip
        x, y, _ = np.moveaxis(self.point(offset, heights[..., 0]), -1, 0)
        radius, angle = self._edge_point(offset, high)
        missed = np.hypot(x, y) - radius, np.arctan2(y, x) - angle
        pace = self._pace(offset, low, high)

        def section(v: Array) -> tuple[Array, Array]:
            share = v * (1 + under) - under
            risen = np.maximum(share, 0) if apron else v
            radius, angle = self._edge_point(offset, low + risen * (high - low))
            if apron:
                back = risen - share
                stretch = apron * (back / under) ** 3 + PINCH * self.tolerance * (1 - share)
                angle = angle - pace * back - stretch / root
            return radius + risen**3 * missed[0], angle + risen**3 * missed[1]

        return section

    def fillet(self, u: Array, v: Array) -> Array:
        return cylindrical(*self._sections(u)(v), self.offset(u))

    def locate_on_fillet(self, points: Array) -> Array:
        """A section runs first along the root and then upwards, so the sum of both only grows."""
        x, y, offset = points.T
        u = (offset / self.rim.half_width + 1) / 2
        section, root = self._sections(u), self.envelope.hob.tip

        def beyond(v: Array) -> Array:
            radius, angle = section(v)
            return radius - np.hypot(x, y) + root * (angle - np.arctan2(y, x))

        return stack(u, find_root(beyond, 0 * u - 0.01, 1.01, precision=1e-8))

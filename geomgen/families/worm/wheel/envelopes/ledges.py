"""What the tip of a plane-generated hob leaves between the wheel's flank and its root.

Off the mid-plane the hob's ends cut the root, but the flank is cut nearer to its middle, where the
tip does not reach as deep. So a low ledge stays under the plane, and another under the curved
flank. Where the tracks of the two ends part, a ridge stays between them: far out, and with a steep
thread around the mid-plane too. A section of any of these, square to the wheel's axis, has up to
three layers, always in this order:

                             ╱ flank
                     ╭──────╯  the tip's edge, on the lower half of the hob
                  ╭──╯         the tip's edge, on its upper half
    root ─────────╯            the edge of its upper end

A place in a section is given by its `level`: the height, without its sign, at which the hob's tip
touches that circle. Levels grow downwards, to the hob's half length at the root.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.wheel.envelopes.plane import PlaneEnvelope
from geomgen.geometry.roots import find_root, rising_root
from geomgen.geometry.transforms import Array

HAIR = 1e-6
"""Of the hob's half length. Two cuts are compared no nearer to a level at which they must agree."""


class Layer(IntEnum):
    """By what cuts it, from the top."""

    LOWER_TIP = 0
    UPPER_TIP = 1
    END = 2


@dataclass(frozen=True)
class Remnant(ABC):
    """Stock that the hob leaves on a plain root, between two offsets."""

    envelope: PlaneEnvelope
    start: float
    end: float

    @abstractmethod
    def levels(self, offset: Array) -> Array:
        """(4, n): the top of each layer, and the root."""

    @abstractmethod
    def backing(self, radius: Array, offset: Array) -> Array:
        """The angle from which its thickness counts."""

    def spaced(self, start: Array, end: Array, shares: Array) -> Array:
        """Offsets between two others, at a pace at which its levels change smoothly."""
        return start + (end - start) * shares

    def layers(self, offset: Array) -> np.ndarray:
        """(3, n): whether each layer is there."""
        return np.diff(self.levels(offset), axis=0) > 0

    @property
    def length(self) -> float:
        return self.envelope.hob.half_length

    def point(self, layer: ArrayLike, offset: ArrayLike, level: ArrayLike) -> tuple[Array, Array]:
        """Radius and angle."""
        layer, level = np.asarray(layer), np.asarray(level)
        height = np.where(layer == Layer.END, self.length, (2 * layer - 1) * level)
        radius = self.envelope.tip_radius(offset, level)
        return radius, self.envelope.passing_angle(radius, offset, height)

    def _takeovers(
        self,
        pairs: list[tuple[Layer, Layer]],
        offset: Array,
        top: Array,
        last: Array | float = np.inf,
    ) -> Array:
        """For each pair of layers, the level under which the second cuts deeper than the first.
        That is sought down to `last`, and is the root if there is none."""
        layers = np.transpose(pairs)[..., None]
        low = np.tile(self.length * np.clip(top / self.length, HAIR, 1 - HAIR), (len(pairs), 1))
        # Where a ledge begins, `last` is its top but for rounding, which must not open a search.
        last = np.where((last < low + HAIR * self.length) & (last < self.length), low, last)
        high = np.clip(last, low, (1 - HAIR) * self.length)

        def lead(level: Array) -> Array:
            first, second = self.point(layers, offset, level)[1]
            # Both halves of the tip agree at level 0; the upper one and the end agree at the root.
            near_top = np.where(layers[1] == Layer.UPPER_TIP, level, 1.0)
            near_root = np.where(layers[0] == Layer.UPPER_TIP, self.length - level, 1.0)
            return (second - first) / (near_top * near_root)

        found = rising_root(lead, low, high, 1e-6)
        return np.where(found <= low, top, np.where(found >= high, self.length, found))


@dataclass(frozen=True)
class Ledge(Remnant):
    """Its top is where the flank is cut by the hob's very tip."""

    curved: bool
    """Whether it lies under the curved flank. That one may begin under the plane."""

    @cached_property
    def turning(self) -> tuple[float, float]:
        """Height and offset at which the tip's two contacts fall together, or the hob ends."""
        height = self.envelope.tip_turning
        return height, float(self.envelope.cut_by_tip(np.array(height), self.curved)[1])

    @cached_property
    def foot(self) -> float:
        """The offset at which the upper end of the hob's tip cuts the plane."""
        return float(self.envelope.cut_by_tip(np.array(self.length), False)[1])

    @cached_property
    def riser(self) -> Array:
        """Radius and offset at which the hob's upper end, too, cuts the top of the plane's ledge.
        From there to the `foot`, the end's cut leaves the plane."""
        envelope = self.envelope

        def past(height: Array) -> Array:
            radius, offset, *_ = envelope.cut_by_tip(height, False)
            return envelope.past_contacts(radius, offset, self.length)[0]

        height = rising_root(past, np.array(-self.length), np.array(self.turning[0]), 1e-8)
        return envelope.cut_by_tip(height, False)[:2]

    def _riser_level(self, offset: Array) -> Array:
        def past(level: Array) -> Array:
            radius = self.envelope.tip_radius(offset, level)
            return self.envelope.past_contacts(radius, offset, self.length)[0]

        return rising_root(past, 0 * offset, np.array(self.length), 1e-6)

    @property
    def rises(self) -> bool:
        """Whether it begins with a `riser`, and not in a point."""
        return not self.curved and self.turning[0] < self.length

    def spaced(self, start: Array, end: Array, shares: Array) -> Array:
        if not self.rises:
            return super().spaced(start, end, shares)
        joint = self.turning[1]
        first, last = np.sqrt(np.maximum(joint - np.array([start, end]), 0.0))
        return joint - super().spaced(first, last, shares) ** 2

    def height(self, offset: Array) -> Array:
        """Where on the hob its top is cut."""
        envelope, (turning, joint) = self.envelope, self.turning
        second = self.curved & (offset >= joint)
        returning = self.curved & ~second

        def past(height: Array) -> Array:
            turns = envelope.past_contacts(envelope.tip_radius(offset, height), offset, height)
            return np.where(second, turns[1], np.where(returning, turns[0], -turns[0]))

        low, high = np.where(returning, [[turning], [self.length]], [[-self.length], [turning]])
        return rising_root(past, low, high, 1e-7)

    def levels(self, offset: Array) -> Array:
        height = self.height(offset)
        top, root = np.abs(height), np.full(offset.shape, self.length)
        pairs = [(Layer.LOWER_TIP, Layer.UPPER_TIP)]
        last = np.full((1 if self.curved else 3, len(offset)), self.length)
        if not self.curved:
            pairs += [(Layer.LOWER_TIP, Layer.END), (Layer.UPPER_TIP, Layer.END)]
            # Where the ledge begins, it leans over a corner of the plane, and has no foot.
            if (leaning := offset > self.foot).any():
                last[2, leaning] = self._riser_level(offset[leaning])
        upper, *ends = self._takeovers(pairs, offset, top, last)
        end = np.maximum(*ends) if ends else root
        return np.array([top, np.where(height < 0, np.minimum(upper, end), top), end, root])

    def backing(self, radius: Array, offset: Array) -> Array:
        return self.envelope.flank(radius, offset)


@dataclass(frozen=True)
class RidgeWall(Remnant):
    """The side of a ridge that faces as the upper flank does. The other side is the wall at the
    opposite offset, mirrored."""

    outer: bool
    """Whether the upper half of the hob cuts it, as it does towards the wheel's sides."""
    only: Layer | None = None
    """At a negative offset an outer wall may have two layers. This one then stands for both."""

    def wall(self, offset: Array, level: Array) -> tuple[Array, Array]:
        """Radius and angle, whichever layer that is."""
        if self.only is not None:
            return self.point(np.where(offset < 0, self.only, Layer.UPPER_TIP), offset, level)
        layers = [Layer.UPPER_TIP, Layer.END] if self.outer else [Layer.LOWER_TIP]
        radius, angles = self.point(np.reshape(layers, (-1, *offset.ndim * [1])), offset, level)
        return radius, angles.max(axis=0)

    def levels(self, offset: Array) -> Array:
        def thickness(level: Array) -> Array:
            return -self.wall(np.array([offset, -offset]), level)[1].sum(axis=0)

        root = np.full(offset.shape, self.length)
        top = rising_root(thickness, 0 * offset, root, 1e-9)
        if not self.outer:
            return np.array([top, root, root, root])
        if self.only is not None:
            end = np.where((offset < 0) & (self.only == Layer.END), top, root)
            return np.array([top, top, end, root])
        (end,) = self._takeovers([(Layer.UPPER_TIP, Layer.END)], offset, top)
        return np.array([top, top, end, root])

    def backing(self, radius: Array, offset: Array) -> Array:
        return np.zeros(radius.shape)


def ledges(envelope: PlaneEnvelope, half_width: float) -> list[Ledge]:
    """Each runs from the offset that the upper end of the hob's tip cuts to that of its lower."""
    ends, found = np.array([1, -1]) * envelope.hob.half_length, []
    flat, curved = (envelope.cut_by_tip(ends, second)[1] for second in (False, True))
    if envelope.tip_turning < envelope.hob.half_length:
        curved[0] = flat[0]
    for offsets, way in ((flat, -1), (curved, 1)):
        start, end = np.clip(offsets, -half_width, half_width).tolist()
        if way * (end - start) > 0:
            found.append(Ledge(envelope, start, end, way > 0))
    return found


def ridges(envelope: PlaneEnvelope, half_width: float) -> list[list[RidgeWall]]:
    """For each stretch over which the tracks of the hob's ends are apart, its walls on one flank:
    one through the mid-plane, or one on either side of it."""
    offsets, found = np.linspace(0, half_width, 65), []
    for outer in (False, True):

        def gap(offset: Array, end: int = 1 if outer else -1) -> Array:
            return -envelope.end_cut(envelope.root(offset), np.array([offset, -offset]), end).sum(0)

        apart = gap(offsets) > 0
        before = np.flatnonzero(apart[1:] != apart[:-1])
        changes = find_root(gap, offsets[before], offsets[before + 1]).tolist()
        ends = [0.0] * int(apart[0]) + changes + [half_width] * int(apart[-1])
        for start, end in zip(ends[::2], ends[1::2], strict=True):
            spans = [(-start, -end), (start, end)] if start else [(-end, end)]
            found.append([RidgeWall(envelope, *span, outer) for span in spans])
    return found

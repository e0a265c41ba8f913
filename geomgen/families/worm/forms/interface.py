"""What every flank form offers: the thread of a worm or of a hob.

In an axial half plane of the worm a point has a `distance` and a `swing`. The distance is that
from the wheel's axis, so it is least at the thread's tip. The swing is the turn of the wheel that
belongs to the point's height z. On a globoid they are polar coordinates about the wheel's centre;
on a cylindrical worm, the centre distance less the radius, and z over the wheel's pitch radius.

        globoid                 cylindrical
    ─────────────── axis    ───────────────
     ╭─╮ ╭─╮ ╭─╮    root     ┌┐  ┌┐  ┌┐
    ╰╯ ╰─╯ ╰─╯ ╰╯   tip     ─┘└──┘└──┘└─
          +  the wheel's centre   +

Either way tip and root have one distance each, and at the thread angle φ1, which runs from -Y in
the direction of the hand, the middle of the first start has the swing `ratio`·φ1.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.roots import settle
from geomgen.geometry.transforms import Array, stack

Strip = Literal["lower_flank", "tip", "upper_flank", "root"]
STRIPS: tuple[Strip, ...] = ("lower_flank", "tip", "upper_flank", "root")
FLANKS: dict[int, Strip] = {-1: "lower_flank", 1: "upper_flank"}
"""By side: the upper flank faces +Z."""


@dataclass(frozen=True, kw_only=True)
class WormThread(ABC):
    """Angles are in radians. A half turn about Y takes either flank to the other."""

    center_distance: float
    starts: int
    teeth: int
    hand: int
    """+1 for right, -1 for left."""
    tip: float
    """The distance of the tip."""
    root: float
    """The distance of the root."""
    plain_ends: bool = False
    """Whether it ends at two planes, as a hob does. A globoid worm ends at two cones."""
    thinning: float = 0.0
    """The swing by which each flank is set back: the backlash over the wheel's diameter."""
    relief: float = 0.0
    """How much further it is set back at the ends."""

    @property
    @abstractmethod
    def half_length(self) -> float:
        """Along the axis, at the root."""

    @property
    @abstractmethod
    def half_wrap(self) -> float:
        """The swing at which the root ends."""

    @abstractmethod
    def section(self, distance: ArrayLike, swing: ArrayLike) -> tuple[Array, Array]:
        """Radius and z."""

    @abstractmethod
    def place(self, radius: ArrayLike, z: ArrayLike) -> tuple[Array, Array]:
        """Distance and swing: the inverse of `section`."""

    @abstractmethod
    def swing_radius(self, distance: ArrayLike) -> Array:
        """Millimetres per radian of swing."""

    @abstractmethod
    def end_swing(self, distance: ArrayLike) -> Array:
        """Where the thread ends."""

    @abstractmethod
    def half_width(self, distance: ArrayLike) -> Array:
        """Half the swing that the thread spans at z = 0."""

    @property
    def ratio(self) -> float:
        """Wheel turns per worm turn."""
        return self.starts / self.teeth

    @property
    def angular_pitch(self) -> float:
        return math.tau / self.teeth

    def flank_distance(self, across: ArrayLike) -> Array:
        """From 0 at the tip to 1 at the root, at a pace that keeps the flank smooth."""
        return self.tip + np.asarray(across, float) * (self.root - self.tip)

    def flank(self, side: int, angle: ArrayLike, distance: ArrayLike) -> Array:
        """Swing of a flank from the middle of the thread, at φ1."""
        return side * (self.half_width(distance) - self.setback(side, angle))

    def unrelieved_angle(self, side: int, distance: ArrayLike, swing: ArrayLike) -> Array:
        """`angle_at` without the end relief. A varying profile overrides it and `flank`."""
        return (np.asarray(swing) - side * self.half_width(distance)) / self.ratio

    def angle_at(self, side: int, distance: ArrayLike, swing: ArrayLike) -> Array:
        """The φ1 at which a flank passes this place of the axial section."""
        start = self.unrelieved_angle(side, distance, swing)
        if not self.relief:
            return start
        # Contracts quickly, since a relief is far flatter than the thread.
        return settle(
            lambda angle: start + side * self.setback(side, angle) / self.ratio - angle,
            start,
            1e-13 * self.teeth,
        )

    @cached_property
    def _half_widths(self) -> tuple[float, float]:
        return float(self.half_width(self.tip)), float(self.half_width(self.root))

    def setback(self, side: int, angle: ArrayLike) -> Array:
        """The end relief at φ1. Its cubic rise keeps the flank's curvature continuous."""
        at_tip, at_root = self._half_widths
        swing = self.ratio * np.asarray(angle) + side * (at_tip + at_root) / 2
        # A flank leans, so it leaves the middle half of the wrap angle only a little later.
        start = min(self.half_wrap / 2 + (at_root - at_tip) / 2, 0.8 * self.half_wrap)
        past = np.maximum(np.abs(swing) - start, 0.0) / (self.half_wrap - start)
        return self.relief * past**3

    def width(self, distance: ArrayLike, swing: ArrayLike = 0.0) -> Array:
        """Of the thread in the axial section, in millimetres, before the end relief."""
        lower, upper = (self.unrelieved_angle(side, distance, swing) for side in FLANKS)
        return self.ratio * (lower - upper) * self.swing_radius(distance)

    def profile(self, strip: Strip, angle: ArrayLike, across: ArrayLike) -> tuple[Array, Array]:
        """Distance, and swing from the thread's middle. On a flank `across` runs from tip to root,
        elsewhere towards +Z. Tip and root lie on a blank that can be turned."""
        angle, across = np.asarray(angle, float), np.asarray(across, float)
        if strip == "tip":
            distance = np.asarray(self.tip)
            first, last = self.flank(-1, angle, distance), self.flank(1, angle, distance)
        elif strip == "root":
            distance = np.asarray(self.root)
            first = self.flank(1, angle, distance)
            last = self.angular_pitch + self.flank(-1, angle + math.tau / self.starts, distance)
        else:
            distance = self.flank_distance(across)
            return distance, self.flank(1 if strip == "upper_flank" else -1, angle, distance)
        return distance, first + across * (last - first)

    def point(self, angle: ArrayLike, distance: ArrayLike, swing: ArrayLike) -> Array:
        """Points (..., 3) in the axial section at φ1; `swing` counts from the thread's middle."""
        angle = np.asarray(angle, float)
        radius, z = self.section(distance, self.ratio * angle + swing)
        return stack(self.hand * radius * np.sin(angle), -radius * np.cos(angle), z)

    def surface(self, strip: Strip, angle: ArrayLike, across: ArrayLike) -> Array:
        """Points (..., 3) of the first start, for φ1 and `across` broadcast against each other."""
        return self.point(angle, *self.profile(strip, angle, across))

    def normal(self, side: int, angle: ArrayLike, distance: ArrayLike) -> Array:
        """Unit vectors (..., 3) out of a flank, by central differences: good to about 1e-9."""
        angle, distance = np.asarray(angle, float), np.asarray(distance, float)

        def tangent(turn: float, step: float) -> Array:
            ends = [(angle + way * turn, distance + way * step) for way in (1, -1)]
            ahead, behind = (self.point(*end, self.flank(side, *end)) for end in ends)
            return ahead - behind

        normal = np.cross(tangent(1e-4, 0.0), tangent(0.0, 1e-4 * (self.root - self.tip)))
        return side * self.hand * normal / np.linalg.norm(normal, axis=-1, keepdims=True)

    def end_angle(self, side: int, end: int, across: ArrayLike) -> Array:
        """The φ1 at which a flank's point reaches the lower (-1) or upper (+1) end."""
        distance = self.flank_distance(across)
        return self.angle_at(side, distance, end * self.end_swing(distance))

    def azimuth(self, angle: float) -> float:
        """Direction, from X, of the axial section at φ1."""
        return self.hand * angle - math.pi / 2

    def volume(self) -> float:
        """Of core and thread between the ends."""
        return self.moment(0)

    def moment(self, power: int, count: int = 32) -> float:
        """The integral of radius**power over core and thread, on `count` Gauss points each way."""
        nodes, weights = np.polynomial.legendre.leggauss(count)
        swing = self.half_wrap * nodes
        radius, z = self.section(self.root, swing)
        climb = np.sqrt(self.swing_radius(self.root) ** 2 - self._sag(z) ** 2)
        core = math.tau / (power + 2) * self.half_wrap * weights @ (radius ** (power + 2) * climb)
        depth = (self.root - self.tip) / 2
        distance = (self.tip + depth * (1 + nodes))[:, None]
        reach = self.end_swing(distance)
        swing = reach * nodes
        turn = self.angle_at(-1, distance, swing) - self.angle_at(1, distance, swing)
        area = self.swing_radius(distance) * reach * depth
        ring = self.section(distance, swing)[0] ** (power + 1) * area
        return float(core + self.starts * weights @ (ring * turn) @ weights)

    @abstractmethod
    def _sag(self, z: Array) -> Array:
        """How quickly the radius of tip or root grows with the swing, at this height."""

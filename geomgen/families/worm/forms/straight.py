"""The surfaces of a globoid thread: an axial profile swept by M1·M12·M2·M21.

In an axial half plane, a point is placed by its `distance` from the wheel's centre and its
`swing`, the angle seen from there, which is zero at the throat and grows with z.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.transforms import Array, rotation_x, rotation_z, stack, translation

Strip = Literal["lower_flank", "tip", "upper_flank", "root"]
STRIPS: tuple[Strip, ...] = ("lower_flank", "tip", "upper_flank", "root")
FLANKS: dict[int, Strip] = {-1: "lower_flank", 1: "upper_flank"}
"""By side: the upper flank faces +Z."""


@dataclass(frozen=True)
class StraightThread:
    """The thread of a worm or of a hob. Angles are in radians."""

    center_distance: float
    starts: int
    teeth: int
    hand: int
    """+1 for right, -1 for left."""
    pressure_angle: float
    base_radius: float
    """Of the circle about the wheel's centre that the straight flanks are tangent to."""
    tip: float
    """Distance of the tip from the wheel's centre."""
    root: float
    """Distance of the root from the wheel's centre."""
    wrap_angle: float
    plain_ends: bool = False
    """Whether it ends at two planes, as a hob does, instead of two cones."""
    thinning: float = 0.0
    """How far each flank is turned inward about the wheel's centre."""
    relief: float = 0.0
    """How much further it is turned at the ends."""

    @property
    def ratio(self) -> float:
        """Wheel turns per worm turn."""
        return self.starts / self.teeth

    @property
    def angular_pitch(self) -> float:
        return math.tau / self.teeth

    @property
    def half_length(self) -> float:
        return self.root * math.sin(self.wrap_angle / 2)

    def end_radius(self, distance: float) -> float:
        """Radius about the worm's axis at which an end plane has this distance."""
        return self.center_distance - math.sqrt(distance**2 - self.half_length**2)

    def chain(self, angle: ArrayLike) -> Array:
        """M1·M12·M2·M21 for the thread angles φ1: matrices (..., 4, 4)."""
        angle = np.asarray(angle, float)
        to_wheel = translation(y=self.center_distance)
        to_worm = translation(y=-self.center_distance)
        return rotation_z(self.hand * angle) @ to_worm @ rotation_x(self.ratio * angle) @ to_wheel

    def surface(self, strip: Strip, angle: ArrayLike, across: ArrayLike) -> Array:
        """Points (..., 3) of the first start, for φ1 and u broadcast against each other."""
        distance, swing = self.profile(strip, angle, across)
        y, z = distance * np.cos(swing) - self.center_distance, distance * np.sin(swing)
        return (self.chain(angle) @ stack(0.0, y, z, 1.0)[..., None])[..., :3, 0]

    def profile(self, strip: Strip, angle: ArrayLike, across: ArrayLike) -> tuple[Array, Array]:
        """Distance and swing of P(u). On a flank u runs from tip to root, elsewhere towards +Z.

        Tip and root are arcs about the wheel's centre, so they lie on a blank that can be turned.
        """
        angle, across = np.asarray(angle, float), np.asarray(across, float)
        if strip == "tip":
            distance = np.asarray(self.tip)
            first, last = self.flank(-1, angle, distance), self.flank(1, angle, distance)
        elif strip == "root":
            distance = np.asarray(self.root)
            first = self.flank(1, angle, distance)
            last = self.angular_pitch + self.flank(-1, angle + math.tau / self.starts, distance)
        else:
            near, far = (math.sqrt(end**2 - self.base_radius**2) for end in (self.tip, self.root))
            distance = np.hypot(self.base_radius, near + across * (far - near))
            return distance, self.flank(1 if strip == "upper_flank" else -1, angle, distance)
        return distance, first + across * (last - first)

    def half_width(self, distance: ArrayLike) -> Array:
        """Half the angle that the thread spans at this distance, before the end relief."""
        lean = np.arcsin(self.base_radius / np.asarray(distance))
        return self.pressure_angle - lean - self.thinning

    def flank(self, side: int, angle: ArrayLike, distance: ArrayLike) -> Array:
        """Swing of a flank from the middle of the thread."""
        return side * (self.half_width(distance) - self.setback(side, angle))

    def setback(self, side: int, angle: ArrayLike) -> Array:
        """The end relief at φ1. Its cubic rise keeps the flank's curvature continuous."""
        at_tip, at_root = float(self.half_width(self.tip)), float(self.half_width(self.root))
        swing = self.ratio * np.asarray(angle) + side * (at_tip + at_root) / 2
        # A flank leans, so it leaves the middle half of the wrap angle only a little later.
        start = min(self.wrap_angle / 4 + (at_root - at_tip) / 2, 0.4 * self.wrap_angle)
        past = np.maximum(np.abs(swing) - start, 0.0) / (self.wrap_angle / 2 - start)
        return self.relief * past**3

    def end_swing(self, distance: ArrayLike) -> Array:
        """Where the thread ends."""
        if self.plain_ends:
            return np.arcsin(self.half_length / np.asarray(distance))
        return np.full(np.shape(distance), self.wrap_angle / 2)

    def angle_at(self, side: int, distance: ArrayLike, swing: ArrayLike) -> Array:
        """The φ1 at which a flank passes this place of the axial section."""
        angle = (np.asarray(swing) - side * self.half_width(distance)) / self.ratio
        unrelieved = angle
        for _ in range(60):  # contracts quickly, since a relief is far flatter than the thread
            angle, before = unrelieved + side * self.setback(side, angle) / self.ratio, angle
            if np.abs(angle - before).max(initial=0.0) < 1e-13:
                break
        return angle

    def end_angle(self, side: int, end: int, across: ArrayLike) -> Array:
        """The φ1 at which a flank's point u reaches the lower (-1) or upper (+1) end."""
        distance, _ = self.profile(FLANKS[side], 0.0, across)
        return self.angle_at(side, distance, end * self.end_swing(distance))

    def azimuth(self, angle: float) -> float:
        """Direction, from X, of the axial section at φ1."""
        return self.hand * angle - math.pi / 2

    def volume(self) -> float:
        """Of core and thread between the end planes, by Pappus's rule over the axial section."""
        nodes, weights = np.polynomial.legendre.leggauss(32)
        radius = self.center_distance - np.sqrt(self.root**2 - (self.half_length * nodes) ** 2)
        core = math.pi * self.half_length * weights @ radius**2
        depth = (self.root - self.tip) / 2
        distance = (self.tip + depth * (1 + nodes))[:, None]
        reach = self.end_swing(distance)
        swing = reach * nodes
        turn = self.angle_at(-1, distance, swing) - self.angle_at(1, distance, swing)
        moment = (self.center_distance - distance * np.cos(swing)) * distance * reach * depth
        return float(core + self.starts * weights @ (moment * turn) @ weights)

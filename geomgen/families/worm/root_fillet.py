"""The fillet between a worm's flank and its root: in each axial section, an arc tangent to both.

It leaves the flank at one height all along the thread. Its radius is the given one in the middle
of the worm, and everywhere on a form whose profile does not vary.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import WormThread
from geomgen.geometry.roots import settle
from geomgen.geometry.transforms import Array

NARROWEST_ROOT = 0.025
"""Share of the pitch that stays level between two fillets."""


def _in_section(thread: WormThread, distance: ArrayLike, swing: ArrayLike) -> Array:
    """As complex numbers, radius + i·z."""
    radius, z = thread.section(distance, swing)
    return radius + 1j * z


def _flank_frame(
    thread: WormThread, side: int, angle: ArrayLike, distance: float
) -> tuple[Array, Array, Array]:
    """A flank's point, its normal, and the sine of its lean from the direction of the tip."""
    angle = np.asarray(angle, float)
    distances = distance + 2e-4 * (thread.root - thread.tip) * np.array([0.0, -1.0, 1.0])
    swings = thread.ratio * angle[..., None] + thread.flank(side, angle[..., None], distances)
    point, outer, inner = np.moveaxis(_in_section(thread, distances, swings), -1, 0)
    normal = side * 1j * (outer - inner) / np.abs(outer - inner)
    outward = _in_section(thread, distance - 1, swings[..., 0]) - point
    return point, normal, (normal / outward).real


def _radius(thread: WormThread, top: float, lean: Array) -> Array:
    """Of the arc that leaves the flank at the distance `top`; a globoid's root is curved."""
    shrink = thread.swing_radius(top) / thread.swing_radius(thread.root)
    return (thread.root - top) * (1 + shrink) / 2 / (1 - shrink * lean)


def largest_fillet(thread: WormThread, clearance: float) -> float:
    """The radius that stays within the clearance of the root, where the wheel never comes, and
    leaves some of the root level."""
    height = min(clearance, 0.4 * (thread.root - thread.tip))
    swings = np.linspace(-1, 1, 5) * thread.half_wrap
    angles = thread.angle_at(1, thread.root, swings)
    leans = [_flank_frame(thread, 1, angles, thread.root - up * height)[2] for up in (0.1, 1.0)]
    pitch = thread.angular_pitch * float(thread.swing_radius(thread.root))
    land = (1 - NARROWEST_ROOT) * pitch - float(thread.width(thread.root, swings).max())
    height = min(height, land / 2 * float(np.sqrt(1 - np.square(leans).max())))
    if height <= 0:
        return 0.0
    top = thread.root - height
    return float(_radius(thread, top, _flank_frame(thread, 1, 0.0, top)[2]))


@dataclass(frozen=True)
class RootFillet:
    thread: WormThread
    radius: float

    @cached_property
    def top(self) -> float:
        """The distance at which it leaves the flank."""
        thread = self.thread

        def step(height: Array) -> Array:
            top = thread.root - float(height)
            lean = _flank_frame(thread, 1, 0.0, top)[2]
            return height * (self.radius / _radius(thread, top, lean) - 1)

        return thread.root - float(settle(step, self.radius / 2, 1e-8 * self.radius))

    def place(self, side: int, angle: ArrayLike, across: ArrayLike) -> tuple[Array, Array]:
        """Distance, and swing from the middle of the worm; `across` runs from flank to root."""
        thread = self.thread
        point, normal, lean = _flank_frame(thread, side, angle, self.top)
        centre = point + normal * _radius(thread, self.top, lean)
        foot = _in_section(thread, thread.root, thread.place(centre.real, centre.imag)[1])
        turn = np.angle((foot - centre) / (point - centre))
        found = centre + (point - centre) * np.exp(1j * turn * np.asarray(across))
        return thread.place(found.real, found.imag)

    def end_angle(self, side: int, end: int, across: ArrayLike) -> Array:
        """The φ1 at which its point reaches the lower (-1) or upper (+1) end."""
        thread = self.thread

        def step(angle: Array) -> Array:
            distance, swing = self.place(side, angle, across)
            return (end * thread.end_swing(distance) - swing) / thread.ratio

        start = thread.angle_at(side, self.top, end * thread.end_swing(self.top))
        return settle(step, np.broadcast_to(start, np.shape(across)), 1e-9)

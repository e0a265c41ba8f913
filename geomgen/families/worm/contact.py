"""Where worm and wheel touch: contact lines, and the gap over a flank under mounting errors.

A side is +1 for the worm's upper flank, which faces +Z, and -1 for its lower flank. A tooth space's
`position` is the angle, about the wheel's axis, from the line of centres to its middle. The `room`
of a point of the wheel is the angle by which the wheel can turn until that point meets the worm.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.spec import MountingError
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.transforms import Array, apply, rotation_y, stack, translation

PHASES = 24
"""Worm angles in one tooth's cycle."""
COLUMNS, ROWS = 41, 15
ZOOMS = (2.0, 2.0, 1.0, 0.5, 0.2, 0.07)
"""Sizes of the finer and finer grids around a near contact, in cells of the first grid."""


@dataclass(frozen=True)
class Pattern:
    """One flank of the wheel, turned until it touches the worm. Lengths are in millimetres."""

    z: Array
    """(columns, rows), along the wheel's axis."""
    radius: Array
    gap: Array
    """The least that each point has during the mesh, along the wheel's circle; NaN where the
    worm's flank never passes."""
    worm_angles: Array
    """Radians, over one tooth's cycle."""
    approach: Array
    """How far the wheel turns from its nominal angle until it touches, on its pitch circle."""
    tip_clearance: float

    @property
    def transmission_error(self) -> float:
        """Peak to peak."""
        return float(np.ptp(self.approach))


def _positions(worm: WormThread, rim: Rim) -> Array:
    """Of the tooth spaces that can hold the thread while the first crosses the line of centres."""
    swing = worm.half_wrap
    if isinstance(worm, CylindricalThread):  # a long one leaves the rim before it ends
        swing = min(swing, math.acos(worm.tip / rim.outer_radius))
    reach = math.ceil(swing / worm.angular_pitch) + 2
    return np.arange(-reach, reach + 1, dtype=np.float64) * worm.angular_pitch


@dataclass(frozen=True)
class _Meshing:
    """The wheel against the worm's upper flank, in a housing that may be off."""

    worm: WormThread
    rim: Rim
    error: MountingError

    @cached_property
    def housing(self) -> Array:
        """From about the wheel's centre to the worm's frame."""
        distance = self.worm.center_distance + self.error.center_distance
        tilt = rotation_y(math.radians(self.error.shaft_angle))
        return translation(y=-distance, z=-self.error.worm_shift) @ tilt

    def place(self, across: Array, up: Array) -> tuple[Array, Array]:
        """z and radius, from -1 to 1 across the face and from 0 at the root to 1 at the rim."""
        if self.rim.envelope.creased:
            across = across * (0.25 + 0.75 * np.abs(across))  # densest at the crease
        z = self.rim.half_width * across
        root = self.rim.root(z)
        radius = root + up * (self.rim.radius(z) - root)
        return np.broadcast_to(z, radius.shape), radius

    def measure(self, across: Array, up: Array, position: Array) -> tuple[Array, Array]:
        """The room, which is infinite off the worm's flank, and the distance from the wheel's axis
        as the worm sees it, which is NaN past the worm's ends."""
        worm, (z, radius) = self.worm, self.place(across, up)
        angle = self.rim.envelope.flank(radius, worm.hand * z)
        turned = radius * np.exp(1j * angle) * np.exp(1j * position)
        points = apply(self.housing, stack(z + self.error.wheel_shift, turned.real, turned.imag))
        x, y, height = np.moveaxis(points, -1, 0)
        distance, swing = worm.place(np.sqrt(x * x + y * y), height)
        distance = np.where(np.abs(swing) > worm.half_wrap, np.nan, distance)
        on = distance >= worm.tip
        # The thread's angle at each point, against that at which its flank would pass there.
        angle = worm.hand * np.arctan2(x[on], -y[on]) + (position + 0 * x)[on] / worm.ratio
        passing = worm.unrelieved_angle(1, np.minimum(distance[on], worm.root), swing[on])
        room = np.full(distance.shape, np.inf)
        room[on] = worm.ratio * (passing - angle) + worm.setback(1, angle)
        return room, distance

    def closest(self, across: Array, up: Array, position: Array) -> Array:
        """The least room near points of the grid, on finer and finer grids around each."""
        steps = np.linspace(-1, 1, 5)
        wide, high = (each.ravel() for each in np.meshgrid(2 * steps / COLUMNS, steps / ROWS))
        for zoom in ZOOMS:
            across = np.clip(across[..., None] + zoom * wide, -1, 1)
            up = np.clip(up[..., None] + zoom * high, 0, 1)
            room, _ = self.measure(across, up, position[..., None])
            best = room.argmin(axis=-1, keepdims=True)
            across, up = (np.take_along_axis(each, best, -1)[..., 0] for each in (across, up))
        return room.min(axis=-1)


def _near_contacts(room: Array) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Tooth space, column and row (6, phases) of the grid points from which to search on.

    Contact is often on an edge of the worm, which passes between the points of the grid, and a line
    of near contact may end on the worm's tip, on the rim or on the wheel's side. So each of three
    regions gives its closest point on each of its two closest teeth:

        │ side │   upper half   │ side │
        │      │   lower half   │      │
    """
    numbers = np.arange(COLUMNS * ROWS).reshape(COLUMNS, ROWS)
    lower_half, upper_half = np.array_split(numbers[1:-1], 2, axis=1)
    spaces, points = [], []
    for region in (lower_half.ravel(), upper_half.ravel(), numbers[[0, -1]].ravel()):
        in_region = room.reshape(len(room), PHASES, -1)[..., region]
        closest_spaces = np.argsort(in_region.min(axis=2), axis=0, kind="stable")[:2]
        spaces.append(closest_spaces)
        points.append(region[in_region[closest_spaces, np.arange(PHASES)].argmin(axis=2)])
    column, row = np.divmod(np.concatenate(points), ROWS)
    return np.concatenate(spaces), column, row


def gap_pattern(
    worm: WormThread, rim: Rim, pitch_radius: float, side: int, error: MountingError
) -> Pattern:
    """A half turn about the line of centres makes the lower flank the upper one, and reverses the
    shifts along both axes; so without such shifts one search serves both flanks."""
    if side > 0:
        return _upper_pattern(worm, rim, pitch_radius, error)
    shifts = {"worm_shift": -error.worm_shift, "wheel_shift": -error.wheel_shift}
    upper = _upper_pattern(worm, rim, pitch_radius, error.model_copy(update=shifts))
    return replace(upper, gap=upper.gap[::-1], approach=upper.approach[-np.arange(PHASES)])


@lru_cache(maxsize=2)
def _upper_pattern(
    worm: WormThread, rim: Rim, pitch_radius: float, error: MountingError
) -> Pattern:
    meshing = _Meshing(worm, rim, error)
    across, up = np.linspace(-1, 1, COLUMNS), np.linspace(0, 1, ROWS)
    worm_angles = np.arange(PHASES) / PHASES * math.tau / worm.starts
    position = _positions(worm, rim)[:, None] - worm.hand * worm.ratio * worm_angles

    # First a grid on every tooth at every worm angle: (spaces, phases, columns, rows).
    room, distance = meshing.measure(across[:, None], up, position[..., None, None])
    # The wheel turns by the least room of all, which is searched for between the grid's points.
    space, column, row = _near_contacts(room)
    found = meshing.closest(across[column], up[row], position[space, np.arange(PHASES)])
    approach = found.min(axis=0)
    # What is then left of each point's room, at its closest, is its gap.
    z, radius = meshing.place(across[:, None], up)
    gap = radius * np.maximum((room - approach[:, None, None]).min(axis=(0, 1)), 0.0)

    clearances = worm.root - distance[..., -1], worm.tip - distance[..., 0]
    return Pattern(
        z=z,
        radius=radius,
        gap=np.where(np.isfinite(gap), gap, np.nan),
        worm_angles=worm_angles,
        approach=pitch_radius * approach,
        tip_clearance=float(np.nanmin(clearances)),
    )


def contact_lines(worm: WormThread, rim: Rim, side: int, worm_angle: float) -> list[Array]:
    """Polylines (n, 3) in the assembly's frame, on the wheel at its nominal angle.

    They are the lines along which the hob cuts, as far as the worm reaches. Backlash and end relief
    are left out, and so is the crowning by an oversize hob.
    """
    phase = -worm.hand * worm.ratio * worm_angle % worm.angular_pitch
    position = (_positions(worm, rim) + side * phase)[:, None]
    lines = []
    for radius, offset, height in rim.envelope.touching(position, rim.half_width, rim.outer_radius):
        y = np.sqrt(radius**2 - height**2) - worm.center_distance
        distance, swing = worm.place(np.hypot(offset, y), height)
        on_worm = (distance >= worm.tip - 1e-9) & (np.abs(swing) <= worm.half_wrap)
        on_both = on_worm & (radius <= rim.radius(offset)) & (np.abs(offset) <= rim.half_width)
        # Where the hob undercuts, it has since taken away what it touched.
        circle = radius[on_both], offset[on_both]
        cut = rim.envelope.flank(*circle) - rim.envelope.passing_angle(*circle, height[on_both])
        on_both[on_both] = cut < 1e-8
        points = stack(side * worm.hand * offset, y, side * height)
        used = on_both.any(axis=1)
        for row, kept in zip(points[used], on_both[used], strict=True):
            numbers = np.flatnonzero(kept)
            runs = np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1)
            lines += [row[run] for run in runs if len(run) > 1]
    return lines

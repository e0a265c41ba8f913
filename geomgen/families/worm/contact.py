"""Where worm and wheel touch: contact lines, and the gap over a flank under mounting errors.

A side is +1 for the worm's upper flank, which faces +Z, and -1 for its lower flank. A tooth space's
`position` is the angle, about the wheel's axis, from the line of centres to its middle.
"""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.spec import MountingError
from geomgen.families.worm.wheel.envelope import find_root
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.transforms import Array, apply, rotation_y, stack, translation

PHASES = 24
"""Worm angles in one tooth's cycle."""
COLUMNS, ROWS = 41, 15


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


def _spaces(worm: StraightThread) -> Array:
    """Numbers of the tooth spaces that can hold the thread while the first crosses the throat."""
    reach = math.ceil(worm.wrap_angle / 2 / worm.angular_pitch) + 2
    return np.arange(-reach, reach + 1, dtype=float)


@dataclass(frozen=True)
class _Meshing:
    """One flank of the wheel against the worm, in a housing that may be off."""

    worm: StraightThread
    rim: Rim
    side: int
    error: MountingError

    def place(self, across: Array, up: Array) -> tuple[Array, Array]:
        """z and radius, from -1 to 1 across the face and from 0 at the root to 1 at the rim."""
        z = self.rim.half_width * across * (0.25 + 0.75 * np.abs(across))  # densest at the crease
        root = self.rim.envelope.root(z)
        radius = root + up * (self.rim.radius(z) - root)
        return np.broadcast_to(z, radius.shape), radius

    def measure(self, across: Array, up: Array, position: Array) -> tuple[Array, Array]:
        """The angle that is left to the worm's flank, and the distance from the wheel's centre as
        the worm sees it. The first is infinite off that flank, the second NaN past its ends."""
        worm, side, error = self.worm, self.side, self.error
        z, radius = self.place(across, up)
        angle = side * self.rim.envelope.flank(radius, side * worm.hand * z)
        turned = radius * np.exp(1j * angle) * np.exp(1j * position)
        housing = translation(y=-worm.center_distance - error.center_distance, z=-error.worm_shift)
        housing = housing @ rotation_y(math.radians(error.shaft_angle))
        points = apply(housing, stack(z + error.wheel_shift, turned.real, turned.imag))
        x, y, height = np.moveaxis(points, -1, 0)
        from_centre = worm.center_distance - np.hypot(x, y)
        distance, swing = np.hypot(from_centre, height), np.arctan2(height, from_centre)
        thread_angle = worm.hand * np.arctan2(x, -y) + position / worm.ratio
        flank = worm.flank(side, thread_angle, np.maximum(distance, worm.tip))
        room = side * (swing - worm.ratio * thread_angle - flank)
        distance[np.abs(swing) > worm.wrap_angle / 2] = np.nan
        return np.where(distance >= worm.tip, room, np.inf), distance

    def closest(self, across: Array, up: Array, position: Array) -> Array:
        """The least room near points of the grid, on finer and finer grids around each."""
        steps = np.linspace(-1, 1, 5)
        wide, high = (each.ravel() for each in np.meshgrid(2 * steps / COLUMNS, steps / ROWS))
        for scale in (2.0, 2.0, 1.0, 0.5, 0.2, 0.07):
            across = np.clip(across[..., None] + scale * wide, -1, 1)
            up = np.clip(up[..., None] + scale * high, 0, 1)
            room, _ = self.measure(across, up, position[..., None])
            best = room.argmin(axis=-1, keepdims=True)
            across, up = (np.take_along_axis(each, best, -1)[..., 0] for each in (across, up))
        return room.min(axis=-1)


def gap_pattern(
    worm: StraightThread, rim: Rim, pitch_radius: float, side: int, error: MountingError
) -> Pattern:
    meshing = _Meshing(worm, rim, side, error)
    across, up = np.linspace(-1, 1, COLUMNS), np.linspace(0, 1, ROWS)
    worm_angles = np.arange(PHASES) / PHASES * math.tau / worm.starts
    position = _spaces(worm)[:, None] * worm.angular_pitch - worm.hand * worm.ratio * worm_angles
    room, distance = meshing.measure(across[:, None], up, position[..., None, None])

    # Contact is often on an edge of the worm, which passes between the points of the grid. A line
    # of near contact may end on the worm's tip, the rim or the wheel's side: each is searched.
    approach, numbers = np.full(PHASES, np.inf), np.arange(COLUMNS * ROWS).reshape(COLUMNS, ROWS)
    for region in (*np.array_split(numbers[1:-1], 2, axis=1), numbers[[0, -1]]):
        flat = room.reshape(*position.shape, -1)[..., region.ravel()]
        nearest = np.argsort(flat.min(axis=2), axis=0, kind="stable")[:2], np.arange(PHASES)
        column, row = np.divmod(region.ravel()[flat[nearest].argmin(axis=2)], ROWS)
        found = meshing.closest(across[column], up[row], position[nearest])
        approach = np.minimum(approach, found.min(axis=0))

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


def contact_lines(worm: StraightThread, rim: Rim, side: int, worm_angle: float) -> list[Array]:
    """Polylines (n, 3) in the assembly's frame, on the wheel at its nominal angle.

    Every tooth in mesh has a straight line in the mid-plane; on one half of the worm a tooth has a
    second, curved one on the envelope. Backlash and end relief are left out.
    """
    envelope = rim.envelope
    phase = -worm.hand * worm.ratio * worm_angle % worm.angular_pitch
    position = (_spaces(worm) * worm.angular_pitch + side * phase)[:, None]
    radius = np.linspace(worm.tip, rim.outer_radius, 97) + 0 * position

    def height_at(offset: Array) -> Array:
        height = radius * np.sin(position)
        for _ in range(4):  # on a contact line the passing angle is stationary, so few steps do
            height = radius * np.sin(position + envelope.passing_angle(radius, offset, height))
        return height

    def slope(offset: Array) -> Array:
        return envelope.slope(radius, offset, height_at(offset))

    middle, edge = 0 * radius, rim.half_width + 0 * radius
    crossing = (slope(middle) > 0) & (slope(edge) < 0)
    lines = []
    for offset, found in ((middle, True), (find_root(slope, middle, edge), crossing)):
        height = height_at(offset)
        y = np.sqrt(radius**2 - height**2) - worm.center_distance
        from_centre = worm.center_distance - np.hypot(offset, y)
        touching = (
            found
            & (np.hypot(from_centre, height) >= worm.tip - 1e-9)
            & (np.abs(np.arctan2(height, from_centre)) <= worm.wrap_angle / 2)
            & (radius <= rim.radius(offset))
        )
        points = stack(side * worm.hand * offset, y, side * height)
        lines += [row[kept] for row, kept in zip(points, touching, strict=True) if kept.sum() > 1]
    return lines

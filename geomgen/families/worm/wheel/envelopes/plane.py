"""The envelope of a plane-generated globoid hob.

Each point of such a hob touches the wheel twice as it turns. At its first contact it lies in the
plane that made it, so part of the wheel's flank is that very plane. Its second contact makes a
curved part, which joins the plane smoothly where both contacts fall together. Where neither lies
within the hob's length, the edge of one of its ends cuts the flank.

Here the flank is continued down to the root that the hob's ends cut. What the hob's tip leaves on
that, and the worm never reaches, is in `ledges`.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.plane import PlaneThread
from geomgen.families.worm.wheel.envelopes.globoid import Field, GloboidEnvelope, Zone
from geomgen.geometry.roots import find_root, rising_root
from geomgen.geometry.transforms import Array

OVERRUNS = (0.08, 0.03, 0.01)
"""Shares of the hob's length by which the curved part may be followed past its ends."""


@dataclass(frozen=True)
class PlaneEnvelope(GloboidEnvelope):
    hob: PlaneThread

    def _contacts(self, distance: Array, swing: Array) -> tuple[Array, Array, Array]:
        """The turns of a hob's point at its first and second contact, and the wheel's position at
        which it passes the line of centres."""
        hob, (radius, height) = self.hob, self.hob.section(distance, swing)
        first, trace = hob.contact(distance, swing)
        # The law of gearing is a sine wave in the turn, so its roots lie evenly about the crest.
        tilt, sine = math.tan(hob.plane_angle), np.sin(trace)
        outward = sine * np.cos(first) - tilt * np.sin(first)
        backward = tilt * np.cos(first) + sine * np.sin(first)
        crest = -np.arctan2(height * backward, radius * np.cos(trace) - height * outward)
        return first, 2 * crest - first, trace - hob.pressure_angle + hob.ratio * first

    def _passing(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        """(3, ...): how far the point that a circle meets has turned past its first and its second
        contact, and the passing angle."""
        from_axis = self.center_distance - np.sqrt(np.square(radius) - np.square(height))
        first, second, position = self._contacts(
            *self.hob.place(np.hypot(from_axis, offset), height)
        )
        turn = np.arctan2(offset, from_axis)
        angle = np.arcsin(np.divide(height, radius)) - position + self.hob.ratio * turn
        return np.array([turn - first, turn - second, angle])

    def passing_angle(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        return self._passing(radius, offset, height)[2]

    def past_contacts(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        return self._passing(radius, offset, height)[:2]

    def slope(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        return -self.past_contacts(radius, offset, height).prod(axis=0)

    def cut_by(self, distance: Array, swing: Array, second: bool = True) -> Array:
        """(4, ...): radius, offset and angle that a hob's point cuts, and the wheel's position."""
        *turns, position = self._contacts(distance, swing)
        turn, (from_axis, height) = turns[second], self.hob.section(distance, swing)
        ahead, position = (
            self.center_distance - from_axis * np.cos(turn),
            position - self.hob.ratio * turn,
        )
        angle = np.arctan2(height, ahead) - position
        return np.array([np.hypot(ahead, height), from_axis * np.sin(turn), angle, position])

    def cut_by_tip(self, height: Array, second: bool) -> Array:
        return self.cut_by(self.hob.tip + 0 * height, np.arcsin(height / self.hob.tip), second)

    def tip_contact(self, offset: Array) -> Array:
        """The height at which the hob's tip has its second contact at this offset."""
        end = np.full(offset.shape, self.hob.half_length)
        return rising_root(
            lambda height: self._passing(self.tip_radius(offset, height), offset, height)[1],
            -end,
            end,
            1e-7,
        )

    @cached_property
    def tip_turning(self) -> float:
        """The height at which both contacts of the tip fall together, or else the upper end."""
        tip, end = np.array(self.hob.tip), np.array(self.hob.half_length)

        def apart(height: Array) -> Array:
            first, second, _ = self._contacts(tip, np.arcsin(height / tip))
            return first - second

        return float(rising_root(apart, -end, end))

    @cached_property
    def _overrun(self) -> float:
        """The height up to which the hob's equations hold wherever the wheel reaches."""
        hob = replace(self.hob, root=self.hob.root - self.clearance / 2)
        for share in OVERRUNS:
            if not replace(hob, wrap_angle=hob.wrap_angle * (1 + 1.2 * share)).undercut:
                return self.hob.half_length * (1 + share)
        return self.hob.half_length

    def cutting_height(self, radius: Array, offset: Array, precision: float = 1e-6) -> Array:
        """Where a circle meets a point of the hob at that point's second contact."""
        reach = np.full(np.broadcast(radius, offset).shape, self._overrun)
        return rising_root(
            lambda height: self._passing(radius, offset, height)[1], -reach, reach, precision
        )

    def _zone_angles(self, radius: Array, offset: Array) -> tuple[Array, Array]:
        """Zones, and the angles that they give."""
        end = np.full(radius.shape, self.hob.half_length)
        middle = np.clip(self.cutting_height(radius, offset, 1e-3), -end, end)
        past, _, angles = self._passing(radius, offset, np.array([-end, end, middle]))
        zones = np.array([Zone.LOWER_END, Zone.UPPER_END, Zone.CURVED])[angles.argmax(axis=0)]
        # Between two first contacts lies a second one, so three heights find any of them.
        flat = (past.min(axis=0) < 0) & (past.max(axis=0) > 0)
        angles = np.where(flat, self.zone_angle(Zone.PLANE, radius, offset), angles.max(axis=0))
        at_end = (zones == Zone.CURVED) & (np.abs(middle) == end)
        zones = np.where(at_end, np.where(middle < 0, Zone.LOWER_END, Zone.UPPER_END), zones)
        return np.where(flat, Zone.PLANE, zones), angles

    def flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        return self._zone_angles(*np.broadcast_arrays(np.asarray(radius, float), offset))[1]

    def stepped_flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        radius, offset = np.broadcast_arrays(np.asarray(radius, float), offset)
        angle, low = np.array(self.flank(radius, offset)), radius < self.tip_radius(offset, 0.0)
        if low.any():
            radius, offset = radius[low], offset[low]
            tip, end = self.tip_height(radius, offset), np.full(len(radius), self.hob.half_length)
            halves = (self.deepest_cut(radius, offset, *h) for h in ((-end, -tip), (tip, end)))
            angle[low] = np.maximum(*halves)
        return angle

    def zone_at(self, radius: Array, offset: Array) -> Array:
        return self._zone_angles(radius, offset)[0]

    def plane_angle(self, radius: Array, offset: Array) -> Array:
        aside = offset * math.tan(self.hob.plane_angle) - self.hob.base_radius
        return self.hob.pressure_angle + np.arcsin(aside / radius)

    def zone_angle(self, zone: Zone, radius: Array, offset: Array) -> Array:
        if zone == Zone.PLANE:
            return self.plane_angle(radius, offset)
        if zone == Zone.CURVED:
            return self.passing_angle(radius, offset, self.cutting_height(radius, offset, 1e-3))
        return self.end_cut(radius, offset, 1 if zone == Zone.UPPER_END else -1)

    def extends_to(self, zone: Zone, radius: Array, offset: Array) -> bool:
        if zone != Zone.CURVED:
            return True
        return bool(np.abs(self.cutting_height(radius, offset, 1e-4)).max() < self._overrun)

    def border(self, first: Zone, second: Zone) -> Field:
        end, other = sorted((first, second))
        height = self.hob.half_length * (1 if end == Zone.UPPER_END else -1)

        def field(radius: Array, offset: Array) -> Array:
            if end == Zone.PLANE:  # both contacts fall together
                return self._passing(radius, offset, self.cutting_height(radius, offset))[0]
            if other == Zone.UPPER_END:  # both ends cut equally deep
                return np.subtract(self.end_cut(radius, offset, 1), self.end_cut(radius, offset))
            return self._passing(radius, offset, height)[int(other == Zone.CURVED)]

        return field

    def flank_start(self, offset: Array) -> Array:
        return self.root(offset)

    def usual_width(self, widest: float) -> float:
        return min(self.root_diameter, 1.9 * widest)

    def touching(self, position: Array, half_width: float, top: float) -> list[Array]:
        """For each tooth a straight line on the plane, and a curved one."""
        hob, lines = self.hob, []
        distance = np.linspace(hob.tip + self.clearance, hob.root - self.clearance, 65)

        def late(swing: Array, distance: Array, position: Array, second: bool) -> Array:
            return self.cut_by(distance, swing, second)[3] - position

        for second in (False, True):
            ends = late(
                np.array([-1, 1])[:, None, None] * hob.half_wrap, distance, position, second
            )
            rows, columns = np.nonzero(ends[0] * ends[1] < 0)
            found = distance[columns]
            search = partial(late, distance=found, position=position[rows, 0], second=second)
            swing = find_root(
                search, 0 * found - hob.half_wrap, hob.half_wrap, ends[:, rows, columns]
            )
            lines.append(np.full((3, *ends[0].shape), np.nan))
            lines[-1][:, rows, columns] = (
                *self.cut_by(found, swing, second)[:2],
                found * np.sin(swing),
            )
        return lines

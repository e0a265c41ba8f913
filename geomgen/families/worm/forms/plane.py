"""The plane-generated globoid thread (TP): the envelope of a plane that turns as the wheel does.

In the wheel's mid-plane the plane's `trace` is tangent to the base circle, like a straight flank;
off it, the plane leans by `plane_angle`. As a point of the worm turns by `turn` past the line of
centres, the plane passes it at one angle of the trace, and the deepest of these cuts is the flank.
The equations are for the upper flank of a right-hand thread.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from geomgen.errors import BuildError
from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.geometry.roots import settle
from geomgen.geometry.transforms import Array

NARROWEST_CREST = 0.25
"""Modules, for the worm."""
NARROWEST_HOB_CREST = 0.05
UNDERCUT_MARGIN = 0.005
"""Of the thread's depth: the flank must go on this far under the root, as it curls at its end."""
STEEPEST_PLANE = math.radians(55)


@dataclass(frozen=True, kw_only=True)
class PlaneThread(GloboidThread):
    plane_angle: float
    """From the wheel's axis, the way the thread rises; positive for either hand."""

    def _passing(self, radius: Array, z: Array, turn: Array) -> tuple[Array, Array, Array]:
        """The trace's angle, the meshing equation's residual, and that residual's derivative."""
        tilt = math.tan(self.plane_angle)
        x, inward = radius * np.sin(turn), radius * np.cos(turn)
        y, aside = self.center_distance - inward, x * tilt - self.base_radius
        along = np.sqrt(y**2 + z**2 - aside**2)
        trace = np.arctan2(z, y) - np.arctan2(aside, along)
        sine, cosine = np.sin(trace), np.cos(trace)
        sweep = x * sine + inward * tilt
        bend = inward * sine - x * tilt - self.ratio * x * cosine
        bend = bend - sweep / along * (x * cosine - self.ratio * aside)
        return trace, sweep - self.ratio * along, bend

    def _first_turn(self, distance: Array, swing: Array) -> Array:
        """A start on the near side of the cut, as if the trace stood still."""
        radius, tilt = self.section(distance, swing)[0], math.tan(self.plane_angle)
        sine = np.sin(swing + np.arcsin(self.base_radius / distance))
        share = self.ratio * np.sqrt(distance**2 - self.base_radius**2) / np.hypot(sine, tilt)
        return np.arctan2(sine, tilt) - np.arccos(np.minimum(share / radius, 0.8))

    def contact(self, distance: ArrayLike, swing: ArrayLike) -> tuple[Array, Array]:
        """The turn and the trace's angle at which the plane cuts this place."""
        distance, swing = np.broadcast_arrays(np.asarray(distance, float), swing)
        radius, z = self.section(distance, swing)

        def step(turn: Array) -> Array:
            _, residual, bend = self._passing(radius, z, turn)
            return np.where(bend > 0, np.clip(-residual / bend, -0.3, 0.3), -0.3)

        turn = settle(step, self._first_turn(distance, swing), 3e-6)
        return turn, self._passing(radius, z, turn)[0]

    def unrelieved_angle(self, side: int, distance: ArrayLike, swing: ArrayLike) -> Array:
        turn, trace = self.contact(distance, side * np.asarray(swing))
        return side * (turn + (trace - self.pressure_angle + self.thinning) / self.ratio)

    def _upper_swing(self, angle: ArrayLike, distance: ArrayLike) -> Array:
        """The inverse of `unrelieved_angle`: Newton's steps for swing and turn together."""
        angle, distance = np.broadcast_arrays(np.asarray(angle, float), np.asarray(distance, float))
        setting = self.pressure_angle - self.thinning + self.ratio * angle
        tilt = math.tan(self.plane_angle)

        def step(guess: Array) -> Array:
            swing, turn = guess
            radius, z = self.section(distance, swing)
            trace, residual, bend = self._passing(radius, z, turn)
            sine, cosine = np.sin(trace), np.cos(trace)
            along = (self.center_distance - radius * np.cos(turn)) * cosine + z * sine
            pace = (self.center_distance - radius) * cosine
            pace = (pace + z * (np.cos(turn) * sine - np.sin(turn) * tilt)) / along
            ahead = np.where(bend > 0, np.clip(-residual / bend, -0.3, 0.3), -0.3)
            return np.array([(setting - trace - self.ratio * turn) / pace, ahead])

        swing = setting - np.arcsin(self.base_radius / distance)
        return settle(step, [swing, self._first_turn(distance, swing)], 1e-8)[0]

    def half_width(self, distance: ArrayLike) -> Array:
        return self._upper_swing(0.0, distance)

    def flank(self, side: int, angle: ArrayLike, distance: ArrayLike) -> Array:
        angle = np.asarray(angle, float)
        unrelieved = side * angle - (self.setback(side, angle) / self.ratio if self.relief else 0.0)
        return side * self._upper_swing(unrelieved, distance) - self.ratio * angle

    @property
    def undercut(self) -> bool:
        """Whether the flank ends above the root somewhere. Nothing else may be asked of it then."""
        swing = np.linspace(-1, 1, 17)[:, None] * self.half_wrap
        radius, z = self.section(self.root + UNDERCUT_MARGIN * (self.root - self.tip), swing)
        with np.errstate(invalid="ignore"):
            _, residual, _ = self._passing(radius, z, np.linspace(-1.5, 1.5, 101))
        return not (residual > 0).any(axis=1).all()

    @property
    def narrowest_crest(self) -> float:
        """In millimetres, as far as the crest is whole: it thins towards the ends."""
        swing = np.linspace(0, 1, 5) * self.end_swing(self.tip)
        try:
            with np.errstate(invalid="ignore"):
                angle = self.unrelieved_angle(1, self.tip, swing)
                return self.tip * float((swing + self._upper_swing(-angle, self.tip)).min())
        except BuildError:
            return 0.0  # the plane does not even reach the tip


def trace_angle(base_radius: float, pitch_radius: float, thickness: float, teeth: int) -> float:
    """The thread's `pressure_angle` for a share of the pitch on the wheel's pitch circle."""
    return math.asin(base_radius / pitch_radius) + thickness * math.pi / teeth


def usual_base_diameter(center_distance: float, pitch_radius: float) -> float:
    """0.63 of the centre distance, or less where the pressure angle would pass 25 degrees."""
    return min(0.63 * center_distance, 2 * pitch_radius * math.sin(math.radians(25)))


def plane_angle_window(
    worm: PlaneThread, hob: PlaneThread, module: float
) -> tuple[float, float] | None:
    """From no undercut to the narrowest crests, whatever angle the threads have; None if empty."""

    def last(holds: Callable[[float], bool], good: float, bad: float) -> float:
        for _ in range(11):
            middle = (good + bad) / 2
            good, bad = (middle, bad) if holds(middle) else (good, middle)
        return good

    def has_flank(angle: float) -> bool:
        return not replace(worm, plane_angle=angle).undercut

    def has_crests(angle: float) -> bool:
        return has_flank(angle) and all(
            replace(thread, plane_angle=angle).narrowest_crest >= least * module
            for thread, least in ((worm, NARROWEST_CREST), (hob, NARROWEST_HOB_CREST))
        )

    if not has_flank(STEEPEST_PLANE):
        return None
    low = last(has_flank, STEEPEST_PLANE, 0.0)
    return (low, last(has_crests, low, STEEPEST_PLANE)) if has_crests(low) else None


def usual_plane_angle(worm: PlaneThread, hob: PlaneThread, module: float) -> float | None:
    """The handbooks' angle, kept out of the outer fifths of its window. None if there is no
    window: a shorter wrap angle may then open one."""
    window = plane_angle_window(worm, hob, module)
    if window is None:
        return None
    radius, reduction = module * worm.teeth / 2, 1 / worm.ratio
    pressure_angle = math.asin(worm.base_radius / radius)
    share = radius * math.cos(pressure_angle) / worm.center_distance
    further = math.radians(8 if reduction > 30 else 6 if reduction > 10 else 4)
    angle = math.atan2(worm.ratio * share, 1 - share / math.cos(pressure_angle + further))
    low, high = window
    return min(max(angle, low + (high - low) / 5), high - (high - low) / 5)

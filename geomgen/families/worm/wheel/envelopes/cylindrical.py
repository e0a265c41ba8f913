"""The envelope of a cylindrical hob, which is taken as endless.

Turning a helicoid is the same as pushing it along its axis, so the hob acts as a rack that moves by
its `rolling_radius` for each radian of the wheel. An oversize hob is swivelled about the line of
centres, and is pushed along its own, slanting axis.

A section of the tooth space is best followed by the height at which each point is cut:

         top  ╲             the envelope, cut lower and lower
               ╲
     flank_start╲  ← the tip's edge touches the envelope here, at the greatest height
                 ╰──  root, cut at about z = 0; the fillet between is the path of that edge

If the envelope's radius first falls as it leaves the tip's edge, the edge has gone past its end and
cuts into it on the way out: that is undercut. `ahead` is a point's distance from the wheel's axis
along the line of centres.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.geometry.roots import find_root, newton, settle
from geomgen.geometry.transforms import Array
from geomgen.spec.rounding import rounded

FLATTEST_RACK = 0.03
"""Tangent of the least pressure angle, in a section, at which the hob still makes a flank."""
STEADIEST_CONTACT = 0.3
"""The least pace at which contact moves along the hob, against that on a straight rack. Below it
the section of a steep hob bulges, and its envelope is about to fold."""


@dataclass(frozen=True)
class CylindricalEnvelope(Envelope):
    hob: CylindricalThread

    def _in_hob(self, offset: ArrayLike, height: ArrayLike) -> tuple[Array, Array]:
        """Offset and height, measured across and along the hob's own axis."""
        offset, height = np.asarray(offset, float), np.asarray(height, float)
        if not self.hob.swivel:
            return offset, height
        cosine, sine = math.cos(self.hob.swivel), math.sin(self.hob.swivel)
        return offset * cosine + height * sine, height * cosine - offset * sine

    def angle(self, ahead: Array, offset: ArrayLike, height: ArrayLike) -> Array:
        """`passing_angle`, for a point given by `ahead`."""
        hob, (across, along) = self.hob, self._in_hob(offset, height)
        inward = hob.center_distance - ahead
        flank = hob.rise * np.arctan2(across, inward) + hob.half_thickness(np.hypot(across, inward))
        return np.arctan2(height, ahead) - (along - flank) / hob.rolling_radius

    def _law(self, ahead: Array, offset: ArrayLike, height: ArrayLike) -> tuple[Array, Array]:
        """The rack's slope and its pitch point's distance: they touch where slope·height = that."""
        hob, (across, _) = self.hob, self._in_hob(offset, height)
        inward = hob.center_distance - ahead
        radius = np.hypot(across, inward)
        lean, lead = hob.slope(radius) / radius, hob.rise / radius**2
        pace = math.cos(hob.swivel) - math.sin(hob.swivel) * (lead * inward + lean * across)
        return lead * across - lean * inward, hob.rolling_radius - pace * ahead

    def _meshing(self, ahead: Array, offset: ArrayLike, height: ArrayLike) -> Array:
        slope, below = self._law(ahead, offset, height)
        return below - slope * np.asarray(height, float)

    def passing_angle(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        return self.angle(np.sqrt(np.square(radius) - np.square(height)), offset, height)

    def slope(self, radius: ArrayLike, offset: ArrayLike, height: ArrayLike) -> Array:
        return self._meshing(np.sqrt(np.square(radius) - np.square(height)), offset, height)

    def contact(self, offset: ArrayLike, height: ArrayLike) -> Array:
        """`ahead` of the envelope's point that is cut at this height."""
        offset, height = np.broadcast_arrays(offset, height)
        slope, _ = self._law(np.full(offset.shape, self.hob.rolling_radius), offset, 0.0)
        start = np.minimum(self.hob.rolling_radius - slope * height, self.hob.root)
        return newton(lambda ahead: self._meshing(ahead, offset, height), start, self.hob.module)

    def tip(self, offset: ArrayLike, height: ArrayLike) -> Array:
        """`ahead` of the hob's tip."""
        across, _ = self._in_hob(offset, height)
        return self.hob.center_distance - np.sqrt(np.maximum(self.hob.tip_radius**2 - across**2, 0))

    def root_height(self, offset: ArrayLike) -> Array:
        """Where the tip comes closest to the wheel's axis: at zero, unless the hob is swivelled."""
        start = np.zeros(np.shape(offset))
        if not self.hob.swivel:
            return start

        def approach(height: Array) -> Array:
            ahead, (across, _) = self.tip(offset, height), self._in_hob(offset, height)
            inward = self.hob.center_distance - ahead
            return height + ahead * across * math.sin(self.hob.swivel) / inward

        return newton(approach, start, self.hob.module)

    def tip_contact(self, offset: ArrayLike) -> Array:
        """The height at which the tip's edge touches the envelope."""
        slope, below = self._law(self.tip(offset, 0.0), offset, 0.0)
        if not self.hob.swivel:
            return below / slope
        return newton(
            lambda height: self._meshing(self.tip(offset, height), offset, height),
            below / slope,
            self.hob.module,
        )

    def _swivelled_start(self, offset: Array) -> Array:
        """The radius under which a swivelled hob makes no flank; infinite if it makes none at all.

        The swivel bends the law of meshing along the tip's edge into a parabola. Where the rack is
        nearly flat, its root is far from the plane in which the rack is sampled, or there is none.
        """
        step, height = self.hob.module, np.zeros(offset.shape)
        touching = np.full(offset.shape, True)
        for _ in range(3):
            low, middle, high = (
                self._meshing(self.tip(offset, each), offset, each)
                for each in (height - step, height, height + step)
            )
            fall = (low - high) / 2
            discriminant = fall**2 - 2 * (high + low - 2 * middle) * middle
            touching &= (fall > 0) & (discriminant > (step * FLATTEST_RACK) ** 2)
            divisor = np.where(touching, fall + np.sqrt(np.abs(discriminant)), np.inf)
            height = height + np.where(touching, 2 * middle * step / divisor, 0.0)
        # Above the mid-height the flank may be undercut, and then starts elsewhere.
        start = np.where(height < 0, np.hypot(self.tip(offset, height), height), 0.0)
        return np.where(touching, start, np.inf)

    def tip_crossing(self, radius: Array, offset: Array, way: int) -> Array:
        """The height at which a circle leaves the hob's tip, upwards (+1) or downwards (-1)."""
        lowest = self.root_height(offset)
        root = np.hypot(self.tip(offset, lowest), lowest)
        excess = np.sqrt(np.maximum(radius**2 - root**2, 0.0))
        if not self.hob.swivel:
            return way * excess

        def step(height: Array) -> Array:
            """The root of the excess is nearly linear in the height, so a proportion will do."""
            found = np.sqrt(np.abs(self.tip(offset, height) ** 2 + height**2 - root**2))
            return (height - lowest) * np.where(excess > least, excess / (found + 1e-300) - 1, 0.0)

        least = 1e-4 * self.hob.rolling_radius
        return settle(step, lowest + way * excess, 1e-4 * least)

    def flank(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        circles = np.broadcast_arrays(np.asarray(radius, float), np.asarray(offset, float))
        radii, offsets = (each.ravel() for each in circles)
        low, high = (self.tip_crossing(radii, offsets, way) for way in (-1, 1))
        return self.deepest_cut(radii, offsets, low, high).reshape(circles[0].shape)

    def overreach(self, offset: Array) -> Array:
        """How far the tip's edge goes along the line of action, as a share of the line's length."""
        step, tip = 1e-4 * self.hob.module, self.tip(offset, 0.0)
        slope, below = self._law(np.array([tip, tip + step]), offset, 0.0)
        height = below / np.maximum(slope, FLATTEST_RACK)
        return height[0] * (height[0] - height[1]) / (step * tip)

    def undercut(self, offset: Array) -> Array:
        share = np.maximum(self.overreach(offset), 1.0)
        slope, below = self._law(self.tip(offset, 0.0), offset, 0.0)
        return below * (1 - 1 / share) / (1 + slope**2)

    @cached_property
    def _ceiling(self) -> float:
        """The radius up to which a section has to be sound."""
        return self.hob.root + self.hob.module

    def flank_start(self, offset: Array) -> Array:
        """Of the less sound of the two flanks, from samples of the rack's profile."""
        hob, offset = self.hob, np.array([offset, -offset])[..., None]
        tip = self.tip(offset, 0.0)
        ahead = tip + np.maximum(hob.root - tip, hob.module) * np.linspace(0, 1, 25) ** 1.5
        height = np.zeros(ahead.shape)
        for _ in range(3 if hob.swivel else 1):
            slope, below = self._law(ahead, offset, height)
            height = below / np.maximum(slope, FLATTEST_RACK)
        radius = np.hypot(ahead, height)
        # The flank starts where the envelope cuts deeper than the tip's edge does.
        edge = np.sqrt(np.maximum(radius**2 - tip**2, 0.0))
        deeper = self.angle(ahead, offset, height) > self.angle(
            self.tip(offset, edge), offset, edge
        )
        deeper &= np.arange(25) > radius.argmin(axis=-1)[..., None]
        deeper |= self.overreach(offset) < 1
        first = deeper.argmax(axis=-1)[..., None]
        # Sound from the tip until the envelope leaves the blank.
        pace = -np.diff(height) / np.diff(ahead) * slope[..., 1:]
        rising = (np.diff(radius) > 0) | (np.arange(24) < first)
        flat = slope[..., 1:] <= FLATTEST_RACK
        sound = ~flat & rising & (pace > STEADIEST_CONTACT)
        # Above the pitch line, a rack that flattens out sends its envelope off to infinity.
        leaving = ((radius[..., :-1] > self._ceiling) | flat) & (height[..., :-1] < 0)
        past = np.cumsum(leaving, axis=-1) > 0
        sound = (sound | past).all(axis=-1) & deeper.any(axis=-1) & (slope[..., 0] > FLATTEST_RACK)
        start = np.where(sound, np.take_along_axis(radius, first, -1)[..., 0], np.inf)
        if hob.swivel:
            start = np.maximum(start, self._swivelled_start(offset[..., 0]) - hob.module / 10)
        return start.max(axis=0)

    def working_points(self) -> tuple[Array, Array]:
        """Radii and offsets (n,) spread over what the worm touches of a usual rim."""
        hob, half = self.hob, 0.48 * self.usual_width(np.inf)
        offset = np.linspace(-half, half, 25)[:, None] + np.zeros(25)
        reach = hob.tip_radius - self.clearance
        tip = hob.center_distance - np.sqrt(np.maximum(reach**2 - offset**2, 0.0))
        ahead = tip + (hob.root - tip) * np.linspace(0, 1, 25)
        slope, below = self._law(ahead, offset, 0.0)
        height = below / np.maximum(slope, FLATTEST_RACK)
        radius = np.hypot(ahead, height)
        rim = np.minimum(self.throat(offset), self.throat(0.0) + hob.module / 2)
        working = (radius < rim) & (np.abs(height) < hob.half_length)
        working &= self.flank_start(offset[:, :1]) < np.minimum(radius, rim - hob.module / 3)
        return radius[working], offset[working]

    def middle(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        offset, height = np.asarray(offset), self.root_height(offset)
        upper = self.passing_angle(radius, offset, height)
        return (upper - self.passing_angle(radius, -offset, -height)) / 2

    def root(self, offset: ArrayLike) -> Array:
        height = self.root_height(offset)
        return np.hypot(self.tip(offset, height), height)

    def throat(self, offset: ArrayLike) -> Array:
        """An arc about the worm's axis."""
        arc = self.reach(self.hob.root - self.clearance)
        return self.center_distance - np.sqrt(np.maximum(arc**2 - np.square(offset), 0.0))

    def reach(self, radius: float) -> float:
        return self.center_distance - radius

    def usual_width(self, widest: float) -> float:
        """2·m·√(q + 1): the chord of the worm's pitch circle that lies within its tip circle."""
        hob = self.hob
        radius = hob.pitch_radius - hob.center_distance + self.center_distance
        module = hob.module * math.cos(hob.lead_angle) / math.cos(hob.lead_angle + hob.swivel)
        return min(rounded(2 * math.sqrt(module * (2 * radius + module))), 1.96 * widest)

    def touching(self, position: Array, half_width: float, top: float) -> list[Array]:
        """One line for each tooth: a search in every section, along its line of action."""
        offset = np.linspace(-half_width, half_width, 97)
        high = self.tip_contact(offset)
        rim = np.minimum(self.throat(offset), top)  # a steep hob's flank may end soon above it
        low = np.minimum(self.cutting_height(rim + self.hob.module / 100, offset), high)

        def early(height: Array, offset: Array, position: Array) -> Array:
            ahead = self.contact(offset, height)
            return np.arctan2(height, ahead) - self.angle(ahead, offset, height) - position

        ends = early(np.array([low, high])[:, None], offset, position)
        rows, columns = np.nonzero(ends[0] * ends[1] < 0)
        line, offset = np.full((3, *ends[0].shape), np.nan), offset[columns]
        height = find_root(
            lambda height: early(height, offset, position[rows, 0]),
            low[columns],
            high[columns],
            values=ends[:, rows, columns],
        )
        line[:, rows, columns] = np.hypot(self.contact(offset, height), height), offset, height
        return [line]

    def cutting_height(self, radius: ArrayLike, offset: ArrayLike) -> Array:
        """Where the envelope has this radius. The slope is convex, so Newton's steps from below
        find the first root: the true one, and not that of the envelope's folded end."""
        radius, offset = np.broadcast_arrays(radius, offset)
        below = -np.sqrt(np.maximum(radius**2 - self.hob.rolling_radius**2, 0.0))
        slope, _ = self._law(np.full(radius.shape, self.hob.rolling_radius), offset, 0.0)
        start = np.maximum(below, (self.hob.rolling_radius - radius) / np.maximum(slope, 1e-3))
        start = np.where(below < 0, start, 0.0)
        return newton(lambda height: self.slope(radius, offset, height), start, self.hob.module)

"""The dimensions, parts and motion of a worm and its wheel."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.families.worm.contact import Pattern, contact_lines, gap_pattern
from geomgen.families.worm.forms.interface import FLANKS
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.ridge import Ridge
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.spec import PairSpec
from geomgen.families.worm.wheel.body import wheel_body, wheel_bulk
from geomgen.families.worm.wheel.rim import Rim
from geomgen.families.worm.worm_body import threaded_body
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.model.design import DesignedPlay
from geomgen.model.part import Part

STEEL, BRONZE, TOOL_STEEL = (0.62, 0.66, 0.71), (0.80, 0.58, 0.28), (0.36, 0.43, 0.55)
WHEEL_AXES = np.eye(4)[:, [1, 2, 0, 3]]
"""Lays the wheel's Z along X, with its X towards the worm."""


@dataclass(frozen=True, eq=False)
class WormPair:
    """The worm, the wheel that its hob cuts, and that hob."""

    spec: PairSpec
    given: PairSpec
    size: Proportions
    rim: Rim
    worm_seat: Seat
    wheel_seat: Seat

    @cached_property
    def parts(self) -> dict[str, Part]:
        size, seat = self.size, self.worm_seat
        parts = [
            Part(
                "worm",
                self._worm_description(),
                STEEL,
                lambda: threaded_body(size.ridge, seat),
                "bought" if size.bought else "made",
                layer="core",
                bulk=lambda: size.ridge.bulk() + seat.bulk(size.worm.half_length),
            ),
            Part(
                "wheel",
                f"Worm wheel, {size.teeth} teeth",
                BRONZE,
                lambda: wheel_body(self.rim, self.wheel_seat, self.spec.output.fit_tolerance),
                spread=1.4,
                bulk=lambda: wheel_bulk(self.rim, self.wheel_seat),
            ),
            Part(
                "hob",
                "Generating worm of the wheel",
                TOOL_STEEL,
                lambda: threaded_body(self.hob),
                "tool",
                bulk=lambda: self.hob.bulk(),
            ),
        ]
        return {part.name: part for part in parts}

    def _worm_description(self) -> str:
        size, bore = self.size, self.worm_seat.bore
        thread = f"{size.starts} start{'s' * (size.starts > 1)}, {self.spec.worm.hand} hand"
        if not size.bought:
            form = "" if size.form == "straight" else f", form {size.form}"
            return f"{size.shape} worm{form}, {thread}"
        module = f"axial module {size.module:.5g}"
        if round(size.normal_module, 6) == round(size.normal_module, 2):
            module = f"normal module {size.normal_module:.5g}"
        return (
            f"Worm, {module}, {thread}, {size.pressure_angle:.4g}°, pitch diameter "
            f"{size.diameter:.5g} mm" + (f", bore {bore:g} mm" if bore else "")
        )

    @cached_property
    def hob(self) -> Ridge:
        """With sharp ends and corners, since it cuts with them."""
        return Ridge(self.size.hob_of_length(self.rim.hob_length))

    @property
    def worm_span(self) -> tuple[float, float]:
        """The lowest and the highest z of the worm, with its shaft ends or its collar."""
        half, seat = self.size.thread_length / 2, self.worm_seat
        return -half - (0.0 if seat.bore else seat.length), half + seat.length

    @property
    def wheel_span(self) -> tuple[float, float]:
        """Likewise of the wheel with its hub, in its own frame."""
        half = self.rim.face_width / 2
        return -half, half + self.wheel_seat.length

    @property
    def instances(self) -> dict[str, str]:
        return {"worm": "worm", "wheel": "wheel"}

    @property
    def cycle(self) -> tuple[float, float]:
        return 0.0, 1.0

    @property
    def plays(self) -> list[DesignedPlay]:
        size = self.size
        return [DesignedPlay("backlash", "wheel", "worm", size.backlash, "turn", size.pitch_radius)]

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        worm, angle = self.size.worm, math.tau * turns
        spin = rotation_z(-worm.hand * worm.ratio * angle)
        wheel = translation(y=-worm.center_distance) @ WHEEL_AXES @ spin
        return {"worm": rotation_z(angle), "wheel": wheel}

    @cached_property
    def patterns(self) -> dict[int, Pattern]:
        """The gap over both flanks under the spec's mounting errors; +1 is the upper flank."""
        size, error = self.size, self.spec.mounting_error
        return {
            side: gap_pattern(size.worm, self.rim, size.pitch_radius, side, error)
            for side in FLANKS
        }

    @property
    def play(self) -> Array:
        """What those errors leave of the backlash, over one tooth's cycle."""
        # Adding zero turns the -0.0 of a perfect pair into 0.0.
        return (self.patterns[1].approach + self.patterns[-1].approach).round(9) + 0.0

    @property
    def tip_clearance(self) -> float:
        return min(pattern.tip_clearance for pattern in self.patterns.values())

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """Polylines (n, 3) on the wheel of `pose(turns)`, by the worm's flank."""
        return {
            name: contact_lines(self.size.worm, self.rim, side, math.tau * turns)
            for side, name in FLANKS.items()
        }

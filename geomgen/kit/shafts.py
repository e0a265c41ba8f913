"""A steel rod in two ball bearings, with the sleeves that carry the thrust to them.

The bearings go into their walls from inside, against a lip, so thrust only presses them home.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.elements.bearings import BEARINGS, Bearing
from geomgen.geometry.transforms import Array, translation
from geomgen.kit import hardware
from geomgen.kit.design import Additions
from geomgen.kit.hardware import AIR, FITTING, STEEL, UPSIDE_DOWN
from geomgen.kit.pieces import MOST_SLENDER
from geomgen.model.part import Part
from geomgen.spec.refusal import Refusal

LIP = 3.0
"""Millimetres of wall behind a bearing."""
SHORTEST_SLEEVE = 3.0
SHIMS = 0.5
"""Millimetres at each end of a shaft that is shimmed."""


class Rod(NamedTuple):
    name: str
    length: float
    top: float
    """The height of its upper end, in the frame of what it carries."""


class Fitted(NamedTuple):
    """Names of instances, the lower end's first."""

    bearings: list[str]
    sleeves: list[str]
    shims: list[str]


@dataclass(frozen=True)
class Shaft:
    """Heights are along the Z axis of its frame."""

    name: str
    frame: Array
    follows: str
    bearing: Bearing
    grip: float
    """Added to the diameter of a hole that holds a bought part."""
    carries: tuple[float, float]
    """The end faces of what sits on it."""
    walls: tuple[float, float]
    """Their inner faces."""
    flat: float = 0.0
    shims: float = 0.0

    @property
    def wall(self) -> float:
        """Its thickness."""
        return self.bearing.width + LIP

    @property
    def seat(self) -> float:
        """The radius of a bearing's pocket."""
        return (self.bearing.outer + self.grip) / 2

    def outwards(self, end: int, distance: float = 0.0) -> Array:
        """A frame at this distance into the wall of end 0 or 1, with Z pointing outwards."""
        face = self.frame @ translation(z=self.walls[end])
        return (face if end else face @ UPSIDE_DOWN) @ translation(z=distance)

    def sleeve_length(self, end: int) -> float:
        return abs(self.walls[end] - self.carries[end]) - self.shims - AIR

    def add_rod(self, kit: Additions, beyond: tuple[float, float]) -> Rod:
        """It stands out of the walls by about so much."""
        top = self.walls[1] + self.wall + beyond[1]
        length = math.ceil(top - self.walls[0] + self.wall + beyond[0])
        part = hardware.rod(f"{self.name}_rod", self.bearing.bore, length, self.flat)
        placement = self.frame @ translation(z=top - length)
        return Rod(kit.add(part, placement, follows=self.follows)[0], length, top)

    def add_fittings(self, kit: Additions) -> Fitted:
        size, ends, follows = self.bearing, (0, 1), self.follows
        part = hardware.ball_bearing(f"{self.name}_bearing", size)
        bearings = kit.add(part, *map(self.outwards, ends), follows=follows)
        lengths = [self.sleeve_length(end) for end in ends]
        places = [self.outwards(end, -self.shims - AIR - lengths[end]) for end in ends]
        if math.isclose(*lengths, abs_tol=1e-9):
            sleeves = kit.add(self._sleeve("sleeve", lengths[0]), *places, follows=follows)
        else:
            names = ["long_sleeve", "short_sleeve"][:: 1 if lengths[0] > lengths[1] else -1]
            sleeves = [
                kit.add(self._sleeve(name, length), place, follows=follows)[0]
                for name, length, place in zip(names, lengths, places, strict=True)
            ]
        if not self.shims:
            return Fitted(bearings, sleeves, [])
        text = (
            f"pack of shim rings {size.bore:g} × {size.shim:g}, {self.shims:g} mm in steps of 0.1"
        )
        outline = hardware.ring(size.bore + 2 * AIR, size.shim, self.shims)
        part = hardware.turned(f"{self.name}_shims", text, STEEL, outline, "bought")
        places = [self.outwards(end, -self.shims - AIR) for end in ends]
        return Fitted(bearings, sleeves, kit.add(part, *places, follows=follows))

    def _sleeve(self, name: str, length: float) -> Part:
        """A long one is wider than its nose, to stand on the printer's bed."""
        bore, nose = self.bearing.bore + 1.5 * self.grip + AIR, self.bearing.inner_shoulder
        outline = hardware.ring(bore, nose, length)
        if (least := length / MOST_SLENDER) > nose:
            foot = max(least, nose + 1) / 2
            outline[1:2] = [(foot, 0.0), (foot, length - foot + nose / 2)]
        text = f"sleeve, {length:.1f} mm long, that bears on the bearing's inner ring"
        return hardware.turned(f"{self.name}_{name}", text, FITTING, outline)


def bearing_on(key: str, rod: float) -> Bearing:
    """`key` is the one that gave the rod's diameter."""
    if rod in BEARINGS:
        return BEARINGS[rod]
    nearest = sorted(BEARINGS, key=lambda bore: abs(bore - rod))[:3]
    cause = f"the stand has no bearing for a rod of {rod:g} mm"
    raise Refusal(key, cause, [(key, bore) for bore in nearest])

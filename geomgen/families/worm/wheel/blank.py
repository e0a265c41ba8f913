"""How high and how wide a wheel's blank may be before its teeth are unsound."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.wheel.envelopes.globoid import GloboidEnvelope
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Change
from geomgen.spec.rounding import rounded_down, rounded_up

THINNEST_TIP = 0.25
"""Modules, measured square to the tooth."""
LOWEST_TOOTH = 0.3
"""Share of the whole depth that a tooth keeps at the sides of the wheel."""
CHAMFER = 0.2
"""Share of the whole depth."""
WIDEST_EMBRACE = 0.75
"""Sine of half the angle by which the rim may reach around the hob."""
HIGHEST_EMBRACE = 0.4
"""Share of the way from the throat to the worm's axis, on which the equations are singular."""


@dataclass(frozen=True)
class Blank:
    """The limits that the teeth set to the rim."""

    envelope: Envelope
    module: float
    slant: float
    """A tooth's thickness along the wheel's circle, over that square to the tooth."""
    throated: bool = True
    """Without a throat the teeth run out towards the sides, so they may be lower there."""

    @cached_property
    def throat(self) -> float:
        return float(self.envelope.throat(0.0))

    @property
    def depth(self) -> float:
        return self.throat - self.envelope.hob.tip

    @property
    def chamfer(self) -> float:
        return CHAMFER * self.depth * (1.0 if self.throated else 0.25)

    @cached_property
    def middle_tip(self) -> float:
        return float(self.envelope.thickness(self.throat, 0.0))

    @cached_property
    def thinnest(self) -> float:
        """What a tip must keep of its width; less where it is thin even in the mid-plane."""
        return min(THINNEST_TIP * self.module * self.slant, 0.6 * self.middle_tip)

    def last_sound(self, offsets: Array, radii: ArrayLike, highest: ArrayLike = np.inf) -> float:
        """The last offset before the teeth get too thin at these radii, or the radii too high."""
        offsets, radii = np.broadcast_arrays(offsets, radii)
        count = max(np.cumprod(radii <= highest).sum(), 1)
        sound = self.envelope.thickness(radii[:count], offsets[:count]) >= self.thinnest
        return float(offsets[max(np.cumprod(sound).sum() - 1, 0)])

    @cached_property
    def highest(self) -> float:
        """The radius up to which the throat can go on."""
        envelope = self.envelope
        ceiling = self.throat + HIGHEST_EMBRACE * (envelope.center_distance - self.throat)
        offsets = np.linspace(0, WIDEST_EMBRACE * envelope.reach(self.throat), 200)
        return float(envelope.throat(self.last_sound(offsets, envelope.throat(offsets), ceiling)))

    @cached_property
    def offsets(self) -> Array:
        """Where the side of the teeth might be."""
        return np.linspace(0, WIDEST_EMBRACE * self.envelope.reach(self.envelope.hob.tip), 200)

    @cached_property
    def lowest(self) -> Array:
        """The rim that leaves a tooth some height, and some flank above its fillet."""
        root, start = self.envelope.root(self.offsets), self.envelope.flank_start(self.offsets)
        height = LOWEST_TOOTH * self.depth * (1.0 if self.throated else 0.5)
        return np.maximum(root, start - height / 2) + height

    def widest(self, top: float) -> float:
        """The offset up to which teeth fit under a rim of this radius, with its chamfer."""
        highest = np.minimum(top - self.chamfer, self.envelope.throat(self.offsets))
        return self.last_sound(self.offsets, self.lowest, highest)

    def blunter(self) -> list[Change]:
        """Changes that widen the tips of the teeth."""
        changes: list[Change] = [("pressure_angle", 20.0), ("worm.thickness", None)]
        if not isinstance(self.envelope, GloboidEnvelope):
            closer = (self.envelope.center_distance - k * self.module for k in (0.25, 0.5, 1))
            changes[:0] = [
                *(("center_distance", rounded_down(each, 4)) for each in closer),
                ("wheel.profile_shift", None),
            ]
        return [*changes, ("worm.dedendum", None), ("pressure_angle", 17.5)]

    def less_undercut(self, excess: float) -> list[Change]:
        """Changes that take the hob's tip back by this much, or lengthen the line of action."""
        distance, teeth = self.envelope.center_distance, self.envelope.hob.teeth
        further = [rounded_up(distance + factor * excess, 4) for factor in (1.05, 1.5)]
        return [
            *(("center_distance", each) for each in further),
            *({"center_distance": each, "wheel.profile_shift": None} for each in further),
            ("pressure_angle", 25.0),
            ("pressure_angle", 30.0),
            {"wheel.teeth": round(1.5 * teeth), "center_distance": None, "ratio": None},
        ]

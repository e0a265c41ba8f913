"""The motion of a roller screw whose pitch circles roll without slip."""

import math
from dataclasses import dataclass

import numpy as np

from geomgen.families.roller_screw.members import OUTWARD, Members
from geomgen.families.roller_screw.threads.pairing import Pair
from geomgen.geometry.transforms import Array


@dataclass(frozen=True)
class Kinematics:
    """Per turn of the driver, with the other mate held from turning; or the carrier, if alone."""

    members: Members
    driver: str

    @property
    def carrier_turns(self) -> float:
        members = self.members
        diameters = {
            name: mate.diameter * (members.roller.diameter / members.roller_diameter(name))
            for name, mate in members.mates.items()
        }
        return 0.0 if len(diameters) == 1 else diameters[self.driver] / sum(diameters.values())

    def mate_turns(self, name: str) -> float:
        """Seen from the carrier."""
        return (name == self.driver) - self.carrier_turns

    @property
    def roller_turns(self) -> float:
        """Seen from the carrier."""
        ratio = self.members.mates[self.driver].diameter / self.members.roller_diameter(self.driver)
        return -OUTWARD[self.driver] * ratio * self.mate_turns(self.driver)

    def advance(self, name: str) -> float:
        """How far a mate moves past the rollers, along +Z."""
        return self.members.travel(name) * self.mate_turns(name)

    @property
    def travel(self) -> float:
        """How far the driver moves past the output: positive as a right-hand screw does."""
        mates = self.members.mates
        return sum(self.advance(name) * (1 if name == self.driver else -1) for name in mates)

    @property
    def lead(self) -> float:
        """The travel without the arithmetic's noise."""
        return round(self.travel, 9) + 0.0

    @property
    def rests_on_friction(self) -> bool:
        """Whether slip between the pitch circles would change the lead."""
        starts = [mate.starts for mate in self.members.mates.values()]
        return starts[0] != starts[1] if len(starts) == 2 else self.members.roller.starts != 0

    def action(self, name: str) -> str:
        """Whether the roller's thread adds to a mate's own lead or works against it."""
        product = self.members.mates[name].starts * OUTWARD[name] * self.members.roller.starts
        return "summing" if product > 0 else "differential" if product < 0 else "plain"

    def sliding(self, name: str, pair: Pair) -> Array:
        """How far the flanks slide over each other at each contact point."""
        point = pair.radius * np.exp(1j * pair.angle)
        around = self.mate_turns(name) * point - self.roller_turns * (point - self.members.orbit)
        return np.hypot(math.tau * np.abs(around), self.advance(name))

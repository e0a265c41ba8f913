"""The dimensions and the motion of rollers in a cage."""

import math
from dataclasses import dataclass
from functools import cached_property

from geomgen.families.roller_screw import assembly
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.kinematics import Kinematics
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.families.roller_screw.members import Members
from geomgen.families.roller_screw.parts.listing import Instance, list_parts
from geomgen.families.roller_screw.parts.thread_ends import run_out_length
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.pairing import Pair
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.model.design import DesignedPlay
from geomgen.model.part import Part


@dataclass(frozen=True, eq=False)
class RollerScrew:
    """At no turns the rollers stand in the middle of their stroke and their play."""

    spec: RollerScrewSpec
    given: RollerScrewSpec
    core: Core
    pairs: dict[str, Pair]
    cage: Cage
    screw: ScrewBody | None
    nut: NutBody | None
    order: assembly.Order

    @property
    def members(self) -> Members:
        return self.core.members

    @property
    def threads(self) -> dict[str, Thread]:
        return self.core.threads

    @property
    def roller_count(self) -> int:
        return len(self.core.placement.angles)

    @property
    def loaded_rollers(self) -> int:
        return self.roller_count

    def roller_thread(self, mate: str) -> Thread:
        """The one that runs on this mate."""
        return self.threads["roller"]

    def rated_length(self, mate: str) -> float:
        """Of a roller, as catalogue ratings count it."""
        return self.cage.roller_length

    @cached_property
    def kinematics(self) -> Kinematics:
        """With the usual driver: the long member."""
        long_nut = self.members.geared == "screw" or self.screw is None
        return Kinematics(self.members, "nut" if long_nut else "screw")

    def thread_length(self, name: str) -> float:
        body = {"screw": self.screw, "nut": self.nut}.get(name)
        return body.thread_length if body else self.cage.roller_length

    def engaged_length(self, mate: str) -> float:
        """Of whole thread that a roller shares with a mate: without gear teeth and run-outs."""
        ends = max(self.cage.gear_width, run_out_length(self.roller_thread(mate)))
        own = self.thread_length(mate) - 2 * run_out_length(self.threads[mate])
        return min(self.cage.roller_length - 2 * ends, own)

    def stroke_turns(self, kinematics: Kinematics) -> float:
        """Turns of the driver from end to end, with the rollers wholly engaged; may be infinite."""
        spare = {
            name: abs(self.thread_length(name) - self.cage.roller_length) for name in self.pairs
        }
        walks = {name: abs(kinematics.advance(name)) for name in self.pairs}
        return min((spare[name] / walk for name, walk in walks.items() if walk), default=math.inf)

    @cached_property
    def cycle(self) -> tuple[float, float]:
        """One orbit of the carrier or one turn of the driver, where the stroke allows."""
        kinematics = self.kinematics
        fastest = max(abs(kinematics.advance(name)) for name in self.pairs)
        least = self.cage.roller_length / 4 / fastest if fastest else 0.0
        turns = min(1 / (kinematics.carrier_turns or 1), max(self.stroke_turns(kinematics), least))
        return -turns / 2, turns / 2

    @cached_property
    def listed(self) -> tuple[dict[str, Part], dict[str, Instance]]:
        return list_parts(self.core, self.cage, self.screw, self.nut)

    @property
    def parts(self) -> dict[str, Part]:
        return self.listed[0]

    @property
    def instances(self) -> dict[str, str]:
        return {name: instance.part for name, instance in self.listed[1].items()}

    @property
    def plays(self) -> list[DesignedPlay]:
        clearances, geared = self.core.clearances, self.members.geared
        play = clearances.thread / len(self.pairs)
        fits = [
            DesignedPlay(f"roller in {name}", "roller_1", name, play, "slide")
            for name in self.pairs
        ]
        if geared == "nut":
            radius = self.members.roller.diameter / 2
            fits.append(
                DesignedPlay(
                    "gear teeth", "roller_1", "ring_gear_1", clearances.gear, "turn", radius
                )
            )
        return fits

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        """The driver turns in place, and the output travels without turning."""
        kinematics, angle = self.kinematics, math.tau * turns
        lift = translation(z=-turns * kinematics.advance(kinematics.driver))
        carrier = lift @ rotation_z(angle * kinematics.carrier_turns)
        frames = {"carrier": carrier, "roller": carrier}
        for name in self.pairs:
            advance = translation(z=turns * kinematics.advance(name))
            frames[name] = carrier @ advance @ rotation_z(angle * kinematics.mate_turns(name))
        spin = rotation_z(angle * kinematics.roller_turns)
        return {
            name: frames[mover] @ (placement @ spin if mover == "roller" else placement)
            for name, (_, mover, placement) in self.listed[1].items()
        }

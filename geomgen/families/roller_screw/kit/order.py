"""The order in which a kit's screw, rollers, nut and cage go together, and the way of each."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.families.roller_screw.assembly import entry_offset
from geomgen.families.roller_screw.kit import steel
from geomgen.families.roller_screw.kit.jig import JIG
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.kit.design import Additions
from geomgen.kit.steps import Leg, Move, Step


class Hubs(NamedTuple):
    """Plates on both carriers, by which a rod turns the cage."""

    moves: Sequence[Move]
    thickness: float


def add_steps(
    kit: Additions,
    design: RollerScrew,
    on_screw: Sequence[str],
    pins: Mapping[str, str],
    hubs: Hubs | None,
) -> None:
    order = _Order(design, ["screw", *on_screw], pins)
    if design.nut and not design.threads["nut"].starts:
        kit.steps += order.into_rings()
    else:
        kit.steps += order.around_screw(JIG in kit.aids)
    if hubs:
        kit.steps.append(
            Step("Lay a hub on each carrier, with its holes on the posts'.", hubs.moves)
        )
    kit.steps += steel.bolt_cage(kit, design, hubs.thickness if hubs else 0.0)
    if design.order == "into-nut" and design.screw and not design.threads["nut"].starts:
        kit.steps.append(order.screw_in())


@dataclass(frozen=True)
class _Order:
    design: RollerScrew
    screw: Sequence[str]
    """With what is fixed to it."""
    pins: Mapping[str, str]

    @property
    def far(self) -> float:
        """From the middle, past the ends of screw and nut."""
        screw, nut = self.design.screw, self.design.nut
        ends = [*map(abs, screw.ends if screw else ()), nut.length / 2 if nut else 0.0]
        return max(ends) + self.design.cage.roller_length + 20

    def slide(self, way: int) -> list[Leg]:
        return [Leg((0, 0, way * self.far))]

    def screwed(self, member: str, distance: float, centre: complex = 0j) -> Leg:
        """Along its own helix, which leaves its thread where it was."""
        turn = distance / self.design.threads[member].rise
        return Leg((0, 0, distance), turn, (centre.real, centre.imag))

    def rollers(self) -> list[tuple[list[str], complex]]:
        """Each with its pin, and the direction in which it stands."""
        names, angles = steel.rollers(self.design), self.design.core.placement.angles
        return [
            ([name, *filter(None, [self.pins.get(name)])], complex(math.cos(at), math.sin(at)))
            for name, at in zip(names, angles, strict=True)
        ]

    def close(self, end: int) -> Step:
        """Of the lower end, 1, or the upper, 2."""
        geared, slide = self.design.members.geared, self.slide(2 * end - 3)
        moves, text = [Move([f"carrier_{end}"], slide)], "put on the carrier"
        if geared == "nut":
            moves.insert(0, Move([f"ring_gear_{end}"], slide))
            text = f"slide in a ring gear with its lug in the slot, {text}"
        if geared:
            moves.append(Move([f"retaining_ring_{end}"], slide, sprung_past=geared))
            how = "squeeze" if geared == "nut" else "spread"
            text += f", and {how} a retaining ring into the groove"
        return Step(f"At the {'lower' if end == 1 else 'upper'} end, {text}.", moves)

    def around_screw(self, jig: bool) -> list[Step]:
        design, geared = self.design, self.design.members.geared
        reach = 2 * design.members.roller.diameter
        moves = [Move(self.screw)] if design.screw else []
        moves += [Move(names, [_across(reach * way)]) for names, way in self.rollers()]
        text = "Stand the rollers in a circle"
        if design.screw:
            text = "Set the rollers against the screw from the side, under a rubber band"
        if not design.threads["roller"].symmetric:
            text += ", all with the same end up"
        steps = [Step(f"{text}.", moves), *(self._with_jig() if jig else self._by_hand())]
        if geared != "nut":
            steps.append(self.close(2))
        if design.nut:
            steps.append(self._nut_on("the jig's groove" if jig else "the zero of the angles"))
        if geared == "nut":
            steps.append(self.close(2))
        if jig:
            steps.append(Step("Pull the jig off.", [Move([JIG], self.slide(-1), leaves=True)]))
        return [*steps, self.close(1)]

    def _with_jig(self) -> list[Step]:
        design, text = self.design, "Push the timing jig onto the lower pins"
        if design.members.geared == "screw":
            text += ", with its groove in line with a dimple on the screw's gear"
        if design.members.roller.starts:
            text += ". Turn each roller until the jig's peg drops into its dimple"
        if design.screw:
            text += "; if it then stands off the jig, set it one thread lower"
        return [Step(f"{text}. All must sit on the jig.", [Move([JIG], self.slide(-1))])]

    def _by_hand(self) -> list[Step]:
        """The mechanism's own steps tell each roller's place."""
        told = self.design.assembly_steps()  # type: ignore[attr-defined]
        return [Step(text) for text in told if text.startswith(("Angles run", "Roller "))]

    def _nut_on(self, zero: str) -> Step:
        design = self.design
        assert design.nut
        text = "Grease the threads. Screw the nut over the rollers from above"
        text += ", flange first" if design.nut.flange else ""
        text += ", and cut the band" if design.screw else ""
        if design.members.geared == "nut":
            lug = 90 + math.degrees(design.core.placement.mate_turns["nut"])
            text += (
                f". Stop with the rollers in its middle and its slots {lug % 360:.0f}° past "
                f"{zero}, anticlockwise seen from above"
            )
        else:
            text += ". Stop while the rollers' lower ends are within reach"
        clear = (design.nut.length + design.cage.roller_length) / 2
        return Step(f"{text}.", [Move(["nut"], [self.screwed("nut", clear), *self.slide(1)])])

    def into_rings(self) -> list[Step]:
        design, orbit = self.design, self.design.members.orbit
        assert design.nut
        moves = [Move(["nut"])]
        clear = (design.nut.length + design.cage.roller_length) / 2 + design.cage.plate_thickness
        if design.order == "into-nut":
            text = "Pass each roller along the nut's bore, then push it outwards into the rings."
            inwards = -entry_offset(design.core)
            for names, way in self.rollers():
                moves.append(Move(names, [_across(inwards * way), *self.slide(1)]))
        else:
            text = "Screw each roller into the nut's rings"
            text += ", with the screw held in the middle." if design.screw else "."
            moves += [Move(self.screw, self.slide(1))] if design.screw else []
            for names, way in self.rollers():
                legs = [self.screwed("roller", clear, orbit * way), _across(orbit * way)]
                moves.append(Move(names, legs))
        return [Step(text, moves), *self._by_hand(), self.close(2), self.close(1)]

    def screw_in(self) -> Step:
        move = Move(self.screw, [self.screwed("screw", self.far)])
        return Step("Grease the screw, and screw it into the rollers.", [move])


def _across(shift: complex) -> Leg:
    return Leg((shift.real, shift.imag, 0.0))

"""The pitch, and the diameter and starts of each member, as the layout relates them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from geomgen.families.roller_screw.spec import MemberTable, RollerScrewSpec
from geomgen.spec.refusal import Refusal

OUTWARD = {"screw": 1, "nut": -1}
"""Whether the rollers lie outside or inside each mate."""


class Member(NamedTuple):
    diameter: float
    starts: int
    """Positive for a right hand, negative for a left hand, 0 for rings."""


@dataclass(frozen=True)
class Members:
    pitch: float
    roller: Member
    mates: dict[str, Member]
    """The screw, the nut or both; the spec's thread profile is that of the first."""

    @property
    def first(self) -> str:
        return next(iter(self.mates))

    @property
    def orbit(self) -> float:
        """The distance between the rollers' axes and the main axis."""
        return (self.mates[self.first].diameter + OUTWARD[self.first] * self.roller.diameter) / 2

    @property
    def easy_hand(self) -> str:
        """The roller's hand at which its thread lies along the first member's where they meet."""
        return "left" if self.mates[self.first].starts * OUTWARD[self.first] > 0 else "right"

    def roller_diameter(self, mate: str) -> float:
        """Where it rolls on a mate; a stepped roller is thinner on the nut."""
        gap = abs(self.mates[mate].diameter - 2 * self.orbit)
        return self.roller.diameter if math.isclose(gap, self.roller.diameter) else gap

    def travel(self, mate: str) -> float:
        """How far a mate advances in one turn on the rollers, with the carrier held."""
        diameter, starts = self.mates[mate]
        turns = starts + OUTWARD[mate] * self.roller.starts * diameter / self.roller.diameter
        return 0.0 if abs(turns) < 1e-9 else self.pitch * turns

    @property
    def geared(self) -> str | None:
        """The mate that carries gears. Ring rollers need none: they do not walk when they slip."""
        if len(self.mates) == 1 or self.roller.starts == 0:
            return None
        return next((mate for mate in ("nut", "screw") if self.travel(mate) == 0), None)


class Relations(NamedTuple):
    """How a layout ties its members' diameters and starts together."""

    first: str
    """The member that the spec's thread belongs to."""
    usual_starts: int
    others: Callable[[RollerScrewSpec, Member], tuple[Member, dict[str, Member]]]
    """From the first member to the roller, and to the screw and the nut by name."""
    free: tuple[str, ...] = ()
    """The other members whose starts and hand the user chooses."""
    roller_share: Callable[[int], float] = lambda _: 0.5
    """The roller's diameter over the first member's, for so many starts; only the usual one if
    the roller is free."""
    pitch_share: float = 0.1
    """The usual pitch, likewise."""
    starts: range = range(25)
    """Those that the first member may have."""
    exact_lead: bool = False
    """Whether screw and nut have the same starts and hand, so that the lead is that of both."""
    stepped: bool = False
    """Whether the rollers have another diameter on the nut."""


def signed_starts(table: MemberTable, default: int) -> int:
    starts = abs(default) if table.starts is None else table.starts
    left = default < 0 if table.hand is None else table.hand == "left"
    return -starts if left else starts


def require(key: str, given: Any, needed: Any, cause: str) -> None:
    """Diameters may be written rounded, as 6.667 for 20/3."""
    if given is None or given == needed:
        return
    if isinstance(needed, float) and math.isclose(given, needed, rel_tol=5e-4):
        return
    shown = f"{needed:g}" if isinstance(needed, float) else needed
    raise Refusal(key, f"{cause} {shown}, not {given}", [(key, None)])


def require_starts(spec: RollerScrewSpec, screw: Member, least: int) -> None:
    if abs(screw.starts) < least:
        cause = f"the {spec.layout} layout needs at least {least} starts, not {abs(screw.starts)}"
        changes = [("screw.starts", starts) for starts in (5, 4, 3)] + [("layout", "screw-only")]
        key = "thread.designation" if spec.thread.designation else "screw.starts"
        raise Refusal(key, cause.replace("1 starts", "one start"), changes)


def dictated(
    spec: RollerScrewSpec, screw: Member, roller: Member
) -> tuple[Member, dict[str, Member]]:
    """For a layout whose nut has the screw's starts, and whose roller is not the user's choice."""
    nut = Member(screw.diameter + 2 * roller.diameter, screw.starts)
    for name, member in (("roller", roller), ("nut", nut)):
        table, cause = getattr(spec, name), f"the {spec.layout} layout needs"
        require(f"{name}.starts", table.starts, abs(member.starts), cause)
        require(f"{name}.hand", table.hand, "right" if member.starts > 0 else "left", cause)
    return roller, {"screw": screw, "nut": nut}

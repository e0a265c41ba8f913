"""What the layouts share whose ring rollers are kept, without gears, between retaining rings."""

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from geomgen.families.roller_screw.cage import MOST_ROLLER_PITCHES, Cage, Core
from geomgen.families.roller_screw.clearances import Clearances, resolve_clearances, screw_share
from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.filled_spec import filled_spec, refuse_unused_tables
from geomgen.families.roller_screw.given_sizes import resolve_members
from geomgen.families.roller_screw.member_sizes import design_nut, design_screw
from geomgen.families.roller_screw.members import Member, Members, Relations, require
from geomgen.families.roller_screw.parts.bulks import nut_bulk
from geomgen.families.roller_screw.parts.listing import Instance, list_parts
from geomgen.families.roller_screw.parts.nut import nut_body
from geomgen.families.roller_screw.placement import Placement, place_rollers
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.pairing import Pair, mesh_threads
from geomgen.families.roller_screw.threads.profiles import Profile, resolve_profile
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point
from geomgen.model.bulk import Bulk
from geomgen.model.part import Part
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy

MOST_BY_DEFAULT = 16
_THIN_ROLLERS = ("", "thread.pitch", "fit.journal", "roller.diameter", "roller.nut_side_diameter")
"""The keys of refusals that thicker rollers may cure."""
_Design = TypeVar("_Design")


@dataclass(frozen=True, eq=False)
class RingRollerDesign(RollerScrewDesign):
    """Each layout has a nut of its own inside the usual outline."""

    @property
    @abstractmethod
    def nut_bore(self) -> float:
        """The largest radius inside the nut's middle."""

    @abstractmethod
    def half_lengths(self, gap: float) -> tuple[float, float]:
        """The rated and the engaged length in one half of the nut, if a gap splits it."""

    @abstractmethod
    def turned_nut(self, rest: Sequence[Point]) -> Body:
        """`rest` runs from the face at the thread's upper end round to that at its lower end."""

    @abstractmethod
    def turned_nut_bulk(self, rest: Sequence[Point]) -> Bulk: ...

    @abstractmethod
    def refit(self, parts: dict[str, Part], instances: dict[str, Instance]) -> None:
        """Put the layout's own parts among the usual ones."""

    @cached_property
    def listed(self) -> tuple[dict[str, Part], dict[str, Instance]]:
        core, cage, nut = self.core, self.cage, self.nut
        assert nut is not None
        parts, instances = list_parts(core, cage, self.screw, nut)
        parts["nut"] = replace(
            parts["nut"],
            make=lambda: nut_body(core, cage, nut, self.turned_nut),
            bulk=lambda: nut_bulk(core, cage, nut, self.turned_nut_bulk),
        )
        self.refit(parts, instances)
        return parts, instances


class Draft(NamedTuple):
    """What follows from the spec before any thread is meshed, and the steps from there."""

    spec: RollerScrewSpec
    relations: Relations
    members: Members
    profile: Profile
    clearances: Clearances

    @staticmethod
    def of(spec: RollerScrewSpec, relations: Relations) -> "Draft":
        members = resolve_members(spec, relations)
        refuse_unused_tables(spec, members)
        profile = resolve_profile(spec.thread, members.pitch)
        return Draft(spec, relations, members, profile, resolve_clearances(spec, members))

    @property
    def roller_profile(self) -> str:
        arc = self.profile.kind == "v" or self.spec.roller.flank_radius
        return self.spec.roller.profile or ("arc" if arc else "conjugate")

    def meshed(
        self, members: Members, backlash: float
    ) -> tuple[dict[str, Thread], dict[str, Pair]]:
        table, play = self.spec.roller, (backlash, screw_share(self.spec))
        shape = table.flank_radius, table.crest_width
        return mesh_threads(members, self.profile, self.roller_profile, *play, *shape)

    def core(self, threads: dict[str, Thread], placement: Placement) -> Core:
        slope = 0.5 if self.profile.lean > 0.7 else 1.0
        return Core(self.members, threads, self.clearances, placement, None, slope)

    def fields(
        self, core: Core, pairs: dict[str, Pair], cage: Cage, **roller_keys: float
    ) -> dict[str, Any]:
        """Those that every design has; `roller_keys` go into the filled spec."""
        spec = self.spec
        screw, nut = design_screw(spec, core, cage), design_nut(spec, core, cage)
        filled = filled_spec(
            spec, self.relations, self.profile, self.roller_profile, core, cage, screw, nut
        )
        roller = filled.roller.model_copy(update={"starts": None, "hand": None, **roller_keys})
        filled = filled.model_copy(update={"roller": roller})
        sizes = {"core": core, "pairs": pairs, "cage": cage, "screw": screw, "nut": nut}
        return {"spec": filled, "given": spec, "order": "into-nut", **sizes}


def with_thinnest_rollers(
    spec: RollerScrewSpec,
    design: Callable[[RollerScrewSpec, float], _Design],
    shares: Sequence[float],
) -> _Design:
    """A coarse thread needs rollers of a larger share of the screw's diameter than the first."""
    try:
        return design(spec, shares[0])
    except Refusal as refusal:
        if refusal.key in _THIN_ROLLERS and not (spec.roller.diameter or spec.nut.diameter):
            for share in shares[1:]:
                with suppress(Refusal):
                    return design(spec, share)
        raise


def require_rings(spec: RollerScrewSpec, screw: Member, nut_starts: int) -> None:
    """Of the rollers, and of the nut if it has no starts."""
    if screw.starts == 0:
        cause = f"in the {spec.layout} layout the lead comes from the screw's thread"
        raise Refusal("screw.starts", cause, [("screw.starts", 1)])
    cause = f"the {spec.layout} layout needs"
    for name, starts in (("roller", 0), ("nut", nut_starts)):
        table = getattr(spec, name)
        require(f"{name}.starts", table.starts, abs(starts), cause)
        if starts:
            require(f"{name}.hand", table.hand, "right" if starts > 0 else "left", cause)
        elif table.hand:
            raise Refusal(f"{name}.hand", "rings have no hand", [(f"{name}.hand", None)])


def running_clearance(pitch: float, clearances: Clearances) -> float:
    """Between a roller and what it passes without touching; more than it floats in the nut."""
    return max(0.05 * pitch, clearances.seat + clearances.journal / 2, 0.3 * clearances.thread)


def roller_angles(
    spec: RollerScrewSpec,
    members: Members,
    roller: Thread,
    roomy: Callable[[float], bool],
    first: Callable[[int], float] = lambda _: 0.0,
) -> tuple[float, ...]:
    """By default as many as stand a `roomy` angle apart, from the angle `first(count)`.

    Rings mesh with the screw anywhere around it, so the nut has no say.
    """
    table = spec.roller
    if table.count is None and table.angles is None:
        counts = (count for count in range(MOST_BY_DEFAULT, 3, -1) if roomy(math.tau / count))
        table = table.model_copy(update={"count": next(counts, 3)})
    alone = replace(members, mates={"screw": members.mates["screw"]})
    angles = np.array(place_rollers(table, alone, roller.tip_radius).angles)
    if table.angles is None:
        angles = np.sort((angles + first(len(angles)) + 1e-9) % math.tau) - 1e-9
    return tuple(angles.tolist())


def roller_length(
    spec: RollerScrewSpec, pitch: float, usual: float, shortest: float, overhead: float
) -> float:
    """`overhead` is what the nut needs beyond each end."""
    usual = tidy(max(usual, shortest + 4 * pitch), math.floor, 2)
    if spec.nut.length is not None:
        usual = spec.nut.length - 2 * overhead
    if spec.screw.length is not None:
        usual = min(usual, spec.screw.length / 2)
    usual, cause = tidy(max(usual, pitch), math.floor), f"for a roller with a pitch of {pitch:g} mm"
    most = MOST_ROLLER_PITCHES * pitch
    return bounded("roller.length", spec.roller.length, usual, cause, shortest, most)

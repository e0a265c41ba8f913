"""A spec of rollers in a cage, worked out into a design."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from geomgen.families.roller_screw import assembly, report, sections
from geomgen.families.roller_screw.cage import Core, design_cage
from geomgen.families.roller_screw.clearances import resolve_clearances, screw_share
from geomgen.families.roller_screw.filled_spec import filled_spec, refuse_unused_tables
from geomgen.families.roller_screw.gears import design_gears
from geomgen.families.roller_screw.given_sizes import gear_table, resolve_members
from geomgen.families.roller_screw.headline import HEADLINE
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.member_sizes import design_nut, design_screw
from geomgen.families.roller_screw.members import Relations
from geomgen.families.roller_screw.mounting.supplies import list_supplies
from geomgen.families.roller_screw.placement import place_rollers
from geomgen.families.roller_screw.rating import report as rating_report
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.pairing import mesh_threads
from geomgen.families.roller_screw.threads.profiles import resolve_profile
from geomgen.families.roller_screw.warnings import find_warnings
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design, Sampling
from geomgen.model.figure import Section
from geomgen.model.part import Supply
from geomgen.model.plot import Plot
from geomgen.spec.refusal import Caution, Refusal
from geomgen.spec.rounding import tidy


@dataclass(frozen=True, eq=False)
class RollerScrewDesign(RollerScrew, Design):
    """The mechanism with its ratings, warnings and pictures."""

    rated_by: Callable[[RollerScrew], Rating] = field(default=Rating, kw_only=True)
    """A preloaded nut is rated by its halves."""

    @property
    def title(self) -> str:
        return f"Roller screw, {self.spec.layout} layout"

    @property
    def brief(self) -> str:
        return f"roller screw, {self.kinematics.lead:.4g} mm a turn"

    @cached_property
    def rating(self) -> Rating:
        return self.rated_by(self)

    @cached_property
    def figures(self) -> Section:
        return report.sections(self) | rating_report.sections(self.rating)

    @property
    def headline(self) -> dict[str, str]:
        return HEADLINE

    @property
    def supplies(self) -> list[Supply]:
        return list_supplies(self)

    @cached_property
    def cautions(self) -> list[Caution | str]:
        return [*find_warnings(self), *rating_report.warnings(self.rating)]

    def plots(self) -> dict[str, Plot]:
        from geomgen.families.roller_screw.plots import thread_plots
        from geomgen.families.roller_screw.rating.plots import load_plots

        return thread_plots(self) | load_plots(self.rating)

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        pose = self.pose(turns)
        return {name: sections.contact_lines(self, name, pose) for name in self.pairs}

    def assembly_steps(self) -> list[str]:
        return assembly.assembly_steps(self.core, self.cage, self.order)

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        return {
            name: sections.thread_grids(thread, self.thread_length(name), sampling)
            for name, thread in self.threads.items()
        }

    def outlines(self) -> dict[str, dict[str, Array]]:
        return sections.outlines(self)


def design_caged(spec: RollerScrewSpec, relations: Relations) -> RollerScrewDesign:
    members = resolve_members(spec, relations)
    refuse_unused_tables(spec, members)
    profile = resolve_profile(spec.thread, members.pitch, members.first == "nut")
    clearances = resolve_clearances(spec, members)
    arc, crest = spec.roller.flank_radius, spec.roller.crest_width
    roller_profile = spec.roller.profile or ("arc" if profile.kind == "v" or arc else "conjugate")
    play = clearances.thread, screw_share(spec)
    threads, pairs = mesh_threads(members, profile, roller_profile, *play, arc, crest)
    placement = place_rollers(spec.roller, members, threads["roller"].tip_radius)
    gears = None
    if members.geared:
        gears = design_gears(gear_table(spec, members), members, threads["roller"], clearances)
    core = Core(members, threads, clearances, placement, gears, 0.5 if profile.lean > 0.7 else 1.0)
    cage = design_cage(spec, core)
    screw = design_screw(spec, core, cage) if "screw" in threads else None
    nut = design_nut(spec, core, cage) if "nut" in threads else None
    filled = filled_spec(spec, relations, profile, roller_profile, core, cage, screw, nut)
    return RollerScrewDesign(
        filled, spec, core, pairs, cage, screw, nut, assembly.assembly_order(core)
    )


def design_with_free_rollers(
    spec: RollerScrewSpec, relations: Relations, shares: tuple[float, ...]
) -> RollerScrewDesign:
    """Where the usual rollers fail, others are tried, as far as the spec leaves them open.

    A coarse thread needs thicker ones, of these shares of its diameter. A steep one needs rings
    or the other hand, as does a lead that is no longer than the thread's own.
    """
    try:
        return design_caged(spec, relations)
    except Refusal as refusal:
        roller, others = spec.roller, list[dict[str, object]]()
        if refusal.key == "lead" and roller.starts is None and roller.hand is None:
            others = [{"starts": 0}, {"hand": "left"}]
        elif refusal.key in ("", "thread.pitch", "fit.journal") and roller.diameter is None:
            members = resolve_members(spec, relations)
            diameter = members.mates[members.first].diameter
            others = [{"diameter": tidy(share * diameter)} for share in shares]
            if roller.starts is None and roller.hand is None and spec.lead is None:
                easy: dict[str, object] = {"hand": members.easy_hand}
                others += [easy, {"starts": 0}, others[0] | easy, others[0] | easy | {"starts": 2}]
        for keys in others:
            with suppress(Refusal):
                other = spec.model_copy(update={"roller": roller.model_copy(update=keys)})
                return replace(design_caged(other, relations), given=spec)
        raise

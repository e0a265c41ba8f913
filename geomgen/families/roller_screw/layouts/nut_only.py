"""Rollers that turn in a carrier inside a nut."""

from geomgen.families.roller_screw.design import RollerScrewDesign, design_with_free_rollers
from geomgen.families.roller_screw.members import (
    Member,
    Relations,
    signed_starts,
)
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.spec.refusal import Refusal
from geomgen.spec.rounding import tidy


def design(spec: RollerScrewSpec) -> RollerScrewDesign:
    relations = Relations("nut", 1, _others, free=("roller",), roller_share=lambda _: 0.25)
    return design_with_free_rollers(spec, relations, (0.33, 0.4))


def _others(spec: RollerScrewSpec, nut: Member) -> tuple[Member, dict[str, Member]]:
    diameter = spec.roller.diameter or nut.diameter / 4
    if diameter >= nut.diameter / 2:
        cause = f"a roller of {diameter:g} mm reaches past the nut's axis"
        raise Refusal("roller.diameter", cause, [("roller.diameter", tidy(nut.diameter / 4))])
    return Member(diameter, signed_starts(spec.roller, 1)), {"nut": nut}

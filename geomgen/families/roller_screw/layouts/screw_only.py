"""Rollers that turn in a carrier around a screw."""

from geomgen.families.roller_screw.design import RollerScrewDesign, design_with_free_rollers
from geomgen.families.roller_screw.members import (
    Member,
    Relations,
    signed_starts,
)
from geomgen.families.roller_screw.spec import RollerScrewSpec


def design(spec: RollerScrewSpec) -> RollerScrewDesign:
    relations = Relations("screw", 1, _others, free=("roller",))
    return design_with_free_rollers(spec, relations, (0.75, 1.0, 1.5))


def _others(spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    diameter = spec.roller.diameter or screw.diameter / 2
    return Member(diameter, signed_starts(spec.roller, 1)), {"screw": screw}

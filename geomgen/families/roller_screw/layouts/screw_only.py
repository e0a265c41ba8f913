"""Rollers that turn in a carrier around a screw."""

from geomgen.families.roller_screw.design import RollerScrewDesign, design_caged
from geomgen.families.roller_screw.members import (
    Member,
    Relations,
    signed_starts,
)
from geomgen.families.roller_screw.spec import RollerScrewSpec


def design(spec: RollerScrewSpec) -> RollerScrewDesign:
    return design_caged(spec, Relations("screw", 1, _others, free=("roller",)))


def _others(spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    diameter = spec.roller.diameter or screw.diameter / 2
    return Member(diameter, signed_starts(spec.roller, 1)), {"screw": screw}

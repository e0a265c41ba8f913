"""A screw, rollers and a nut with any starts and hands."""

from geomgen.families.roller_screw.design import RollerScrewDesign, design_caged
from geomgen.families.roller_screw.members import (
    Member,
    Relations,
    signed_starts,
)
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.spec.refusal import Refusal


def design(spec: RollerScrewSpec) -> RollerScrewDesign:
    return design_caged(spec, Relations("screw", 1, _others, free=("roller", "nut")))


def _others(spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    diameter = spec.roller.diameter or screw.diameter / 2
    roller, outer = Member(diameter, signed_starts(spec.roller, 1)), screw.diameter + 2 * diameter
    keeping = roller.starts * outer / diameter
    whole = abs(keeping - round(keeping)) < 1e-9 and 0 < abs(keeping) <= 24
    nut = Member(outer, signed_starts(spec.nut, abs(round(keeping) if whole else screw.starts)))
    if spec.nut.starts is None and spec.nut.hand is None:
        nut = Member(outer, round(keeping) if whole else screw.starts)
    if screw.starts == roller.starts == nut.starts == 0:
        cause = "with rings on all three members nothing can be screwed together"
        raise Refusal("screw.starts", cause, [("screw.starts", 1)])
    return roller, {"screw": screw, "nut": nut}

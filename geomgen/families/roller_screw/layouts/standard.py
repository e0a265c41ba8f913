"""Rollers that keep their place in a short nut, which holds their gears."""

from geomgen.families.roller_screw.design import RollerScrewDesign, design_caged
from geomgen.families.roller_screw.members import (
    Member,
    Relations,
    dictated,
    require_starts,
)
from geomgen.families.roller_screw.spec import RollerScrewSpec


def design(spec: RollerScrewSpec) -> RollerScrewDesign:
    relations = Relations(
        "screw", 5, _others, roller_share=_share, starts=range(3, 25), exact_lead=True
    )
    return design_caged(spec, relations)


def _share(starts: int) -> float:
    return 1 / max(starts - 2, 1)


def _others(spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    require_starts(spec, screw, 3)
    count = abs(screw.starts)
    return dictated(spec, screw, Member(screw.diameter / (count - 2), screw.starts // count))

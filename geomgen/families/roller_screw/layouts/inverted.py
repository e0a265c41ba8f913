"""Rollers that keep their place on a short screw, which carries their gears."""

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
        "screw", 3, _others, roller_share=_share, starts=range(1, 25), exact_lead=True
    )
    return design_caged(spec, relations)


def _share(starts: int) -> float:
    return 1 / max(starts, 1)


def _others(spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    require_starts(spec, screw, 1)
    count = abs(screw.starts)
    return dictated(spec, screw, Member(screw.diameter / count, -screw.starts // count))

"""Roller screws of every layout."""

from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.model.family import Family, Late, Sizing

FAMILY = Family(
    kinds={"roller-screw": RollerScrewSpec},
    design=Late(f"{__name__}.layouts", "design_roller_screw"),
    sizing=Sizing(("force", "lead", "stroke", "life"), Late(f"{__name__}.sizing", "size")),
    kit=Late(f"{__name__}.kit.design", "design_kit"),
    sheets=Late(f"{__name__}.drawing.sheets", "sheets"),
    sweep_panels={
        "rating.static": "N",
        "rating.dynamic": "N",
        "efficiency.forward": "",
        "stiffness.nut": "N/µm",
    },
)

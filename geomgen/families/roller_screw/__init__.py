"""Roller screws of every layout."""

from geomgen.families.roller_screw.needs import SIZING
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.model.family import Family, Late

FAMILY = Family(
    kinds={"roller-screw": RollerScrewSpec},
    design=Late(f"{__name__}.layouts", "design_roller_screw"),
    sizing=SIZING,
    kit=Late(f"{__name__}.kit.design", "design_kit"),
    sheets=Late(f"{__name__}.drawing.sheets", "sheets"),
    section=Late(f"{__name__}.mesh_section", "mesh_section"),
    sweep_panels={
        "rating.usable_static": "N",
        "rating.usable_dynamic": "N",
        "efficiency.forward": "",
        "stiffness.nut": "N/µm",
    },
)

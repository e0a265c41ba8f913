"""Worms, their hobs, and the wheels that the hobs cut."""

from geomgen.families.worm.needs import SIZING
from geomgen.families.worm.spec import KINDS
from geomgen.model.family import Family, Late

FAMILY = Family(
    kinds=KINDS,
    design=Late(f"{__name__}.design", "design_pair"),
    sizing=SIZING,
    kit=Late(f"{__name__}.kit.design", "design_kit"),
    sheets=Late(f"{__name__}.drawing.sheets", "sheets"),
    section=Late(f"{__name__}.mesh_section", "mesh_section"),
    sweep_panels={
        "rating.torque": "N·m",
        "efficiency.worm_driving": "",
        "efficiency.wheel_driving": "",
        "geometry.lead_angle": "°",
        "geometry.module": "mm",
    },
)

"""Worms, their hobs, and the wheels that the hobs cut."""

from geomgen.families.worm.spec import GloboidSpec
from geomgen.model.family import Family, Late

FAMILY = Family(
    kinds={"globoid": GloboidSpec},
    design=Late(f"{__name__}.design", "design_globoid"),
    sweep_panels={
        "efficiency.worm_driving": "",
        "efficiency.wheel_driving": "",
        "geometry.lead_angle": "°",
        "geometry.module": "mm",
    },
)

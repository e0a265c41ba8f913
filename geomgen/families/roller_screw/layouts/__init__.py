"""The layouts. Each is the file of its name, and offers `design(spec)`."""

from importlib import import_module

from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.model.design import Design
from geomgen.spec.refusal import Refusal


def design_roller_screw(spec: RollerScrewSpec) -> Design:
    if spec.roller.nut_side_diameter is not None and spec.layout != "differential":
        key, cause = "roller.nut_side_diameter", f"the {spec.layout} layout has no stepped rollers"
        raise Refusal(key, cause, [(key, None), ("layout", "differential")])
    design = import_module(f"{__name__}.{spec.layout.replace('-', '_')}").design
    if spec.preload is None:
        return design(spec)
    from geomgen.families.roller_screw.preload.methods import design_preloaded

    return design_preloaded(spec, design)

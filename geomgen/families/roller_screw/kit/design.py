"""The spec of a roller screw with a [print] or a [stand] table, worked out into a kit."""

from typing import cast

from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.kit import steel
from geomgen.families.roller_screw.kit.coupon import add_coupon
from geomgen.families.roller_screw.kit.jig import add_jig
from geomgen.families.roller_screw.kit.order import add_steps
from geomgen.families.roller_screw.kit.pieces import add_pieces
from geomgen.families.roller_screw.kit.sizes import kit_keys, screw_rod
from geomgen.families.roller_screw.kit.stand import Stand
from geomgen.families.roller_screw.layouts import design_roller_screw
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.kit.design import Additions, Kit
from geomgen.kit.pieces import process_cautions
from geomgen.kit.steps import Step
from geomgen.model.part import Supply
from geomgen.spec.reading import changed
from geomgen.spec.refusal import Refusal

PRINTABLE = ("standard", "inverted", "general", "screw-only", "nut-only")


def design_kit(spec: RollerScrewSpec) -> Kit:
    _refuse_what_has_no_kit(spec)
    design = cast(RollerScrewDesign, design_roller_screw(spec))
    if keys := kit_keys(spec, design):
        design = cast(RollerScrewDesign, design_roller_screw(changed(spec, keys)))
    kit = Additions(cautions=process_cautions(spec.print, spec.fit.process))
    stand = Stand(design, spec.stand) if spec.stand else None
    rod = screw_rod(design)
    if spec.print:
        add_coupon(kit, design)
        add_pieces(kit, design)
        add_jig(kit, design)
    shaft = stand.add_rod(kit) if stand else steel.add_plain_rod(kit, design, rod)
    on_screw = steel.fix_screw(kit, design, rod, shaft) if rod and shaft else []
    pins = steel.add_pins(kit, design) if spec.print else {}
    hubs = stand.add_hubs(kit) if stand and not design.screw else None
    if spec.layout in PRINTABLE:
        add_steps(kit, design, on_screw, pins, hubs)
    else:
        kit.steps += map(Step, design.assembly_steps())
    if stand and shaft:
        stand.add_frame(kit, shaft)
    kit.supplies.append(Supply("grease", 1, "grease for plastics, silicone or PTFE"))
    return Kit(design, spec, kit)


def _refuse_what_has_no_kit(spec: RollerScrewSpec) -> None:
    without = {name: None for name in ("print", "stand") if getattr(spec, name)}
    if spec.print and spec.layout not in PRINTABLE:
        cause = f"the rollers and cage of the {spec.layout} layout do not print without support"
        note = 'fit.process = "filament" still gives printed fits, and plates of the whole parts'
        raise Refusal("print", cause, [("print", None)], note)
    if spec.preload:
        cause = "a kit takes one plain nut, with no preload"
        raise Refusal("preload", cause, [("preload", None), without])
    if spec.screw.supports not in (None, "none"):
        cause = "a kit's screw runs on a steel rod, not in bearing supports"
        raise Refusal("screw.supports", cause, [("screw.supports", None), without])

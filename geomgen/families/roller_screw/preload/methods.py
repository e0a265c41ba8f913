"""From a spec with a [preload] table to the design of its method."""

from collections.abc import Callable

from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.preload.double_nut import design_double
from geomgen.families.roller_screw.preload.split_nut import design_split
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.model.design import Design
from geomgen.spec.refusal import Change, Refusal

_WITHOUT: Change = ("preload", None)
_SIZES = ("diameter", "length")


def design_preloaded(
    spec: RollerScrewSpec, design: Callable[[RollerScrewSpec], RollerScrewDesign]
) -> Design:
    """`design` is that of the spec's layout."""
    assert spec.preload
    if spec.layout in ("screw-only", "nut-only"):
        cause = f"the {spec.layout} layout has no nut on a screw to force apart"
        raise Refusal("preload", cause, [_WITHOUT])
    single = design(spec)
    assert single.nut
    if spec.layout != "recirculating" and single.members.travel("nut"):
        cause = "the rollers travel along this nut, so they cannot stay between two halves"
        raise Refusal("preload", cause, [_WITHOUT, ("layout", "standard")])
    for seat in single.nut.seats:
        keys = {f"nut.{each.use}_{size}": None for each in single.nut.seats for size in _SIZES}
        cause = "the key between the halves of a preloaded nut needs a plain outside"
        raise Refusal(f"nut.{seat.use}_diameter", cause, [keys, _WITHOUT])
    if spec.preload.method == "split-nut":
        return design_split(spec, single, design)
    return design_double(spec, single, design)

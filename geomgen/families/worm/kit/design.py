"""The spec of a worm pair with a [print] or a [stand] table, worked out into a kit."""

from typing import Any

from geomgen.elements.bearings import usual_bearing
from geomgen.elements.bolts import BOLTS
from geomgen.families.worm.design import design_pair
from geomgen.families.worm.kit.coupon import add_coupon
from geomgen.families.worm.kit.pieces import add_pieces
from geomgen.families.worm.kit.stand import add_stand, design_frame
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.spec import PairSpec
from geomgen.kit.design import Additions, Kit
from geomgen.kit.pieces import process_cautions
from geomgen.kit.steps import Step
from geomgen.spec.reading import changed
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.rounding import rounded_down


def design_kit(spec: PairSpec) -> Kit:
    pair = design_pair(spec)
    if spec.stand and (defaults := _on_rods(spec, pair)):
        pair = design_pair(changed(spec, defaults))
    if spec.stand and spec.load.span is None:
        worm = design_frame(pair, spec.stand).worm
        span = 2 * worm.walls[1] + worm.bearing.width
        pair = design_pair(changed(spec, defaults | {"load.span": span}))
    kit = Additions(cautions=process_cautions(spec.print, spec.fit.process))
    smaller = [
        *scaled("center_distance", pair.size.center_distance, 0.85, 0.7, 0.5),
        *scaled("module", pair.size.module, 0.85, 0.7, 0.5),
    ]
    if spec.print:
        add_coupon(kit, pair)
        add_pieces(kit, pair, smaller)
    if spec.stand:
        add_stand(kit, pair, spec.stand, smaller)
    else:
        kit.steps += map(Step, pair.assembly_steps())
    return Kit(pair, spec, kit)


def _on_rods(spec: PairSpec, pair: WormPair) -> dict[str, Any]:
    """In a stand each part sits on a rod with a flat. What the spec gives is kept."""
    size, worm, wheel = pair.size, spec.worm, spec.wheel
    widest_hub = rounded_down(size.wheel_root_diameter - 1.2 * (size.addendum + size.dedendum))
    collar = min(size.root_diameter, worm.shaft_diameter or size.root_diameter)
    worm_rod = worm.bore or _rod(pair, "worm", max(0.45 * collar, min(3, collar - 2.6)))
    hub = wheel.hub_diameter or widest_hub
    wheel_rod = wheel.bore or _rod(pair, "wheel", min(max(0.3 * size.pitch_radius, 5), 0.5 * hub))
    keys: dict[str, Any] = {}
    for name, table, rod, length in (
        ("worm", worm, worm_rod, worm.shaft_length),
        ("wheel", wheel, wheel_rod, wheel.hub_length),
    ):
        if table.key not in (None, "flat", "none"):
            cause = f"a rod for a {table.key} bore cannot be pushed through the stand's bearings"
            raise Refusal(f"{name}.key", cause, [(f"{name}.key", "flat")])
        hole = BOLTS[2 if rod < 4 else 3 if rod < 12 else 4].tap_drill
        if not table.bore:
            keys[f"{name}.bore"] = rod
        if pair.parts[name].role == "bought":
            continue
        if table.key is None:
            keys[f"{name}.key"] = "flat"
        if not table.set_screw and (length is None or length >= 1.4 * hole):
            keys[f"{name}.set_screw"] = hole
    if wheel.hub_diameter is None and wheel.hub_length != 0:
        keys["wheel.hub_diameter"] = min(max(wheel_rod + 12, 1.7 * wheel_rod), widest_hub)
    return keys


def _rod(pair: WormPair, name: str, most: float) -> float:
    if bearing := usual_bearing(most):
        return bearing.bore
    changes = [
        ("worm.shaft_diameter" if name == "worm" else "wheel.hub_diameter", None),
        *scaled("worm.diameter", pair.size.diameter, 1.3, 1.6),
        *scaled("center_distance", pair.size.center_distance, 1.4, 2),
        *scaled("module", pair.size.module, 1.4, 2),
    ]
    raise Refusal("", f"the {name} is too thin for the stand's smallest rod, of 3 mm", changes)

"""What builds and runs in a worm pair's geometry, but that its designer should know."""

import math

from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.sizes.pitches import MEASURES, given_sizes
from geomgen.spec.refusal import Caution, Change
from geomgen.spec.rounding import rounded, rounded_down, rounded_up


def warnings(design: WormPair) -> list[Caution | str]:
    return [
        *design.rim.cautions(),
        *design.size.cautions(design.given),
        *_thin_tips(design),
        *_thin_walls(design),
        *_jams(design),
    ]


def _too_thin(design: WormPair, what: str, width: float, changes: list[Change]) -> Caution:
    text = (
        f"fit.nozzle: {what} is {width:.2f} mm wide, under the {design.spec.fit.nozzle:g} mm "
        "that can be made"
    )
    return Caution(what, text, changes)


def _enlarged(design: WormPair, factor: float) -> Change:
    """The same pair at a larger scale, by the keys that its spec uses."""
    sizes = {k: v for k, v in given_sizes(design.given).items() if k != "worm.lead_angle"}
    if "diametral_pitch" in sizes:
        sizes["diametral_pitch"] /= factor**2
    sizes = sizes or {"center_distance": design.size.center_distance}
    return {key: round(factor * sizes[key], 6) for key in MEASURES if key in sizes}


def _thin_tips(design: WormPair) -> list[Caution]:
    size, nozzle, found = design.size, design.spec.fit.nozzle or 0.0, []
    for part, way, width in (("worm", 1, size.tip_width), ("wheel", -1, design.rim.thinnest_tip())):
        lacking = nozzle / math.cos(size.lead_angle) - width
        if lacking <= 0 or (part == "worm" and size.bought):
            continue
        share = size.thickness + way * (1.1 * lacking / (math.pi * size.module) + 0.005)
        changes: list[Change] = [] if size.bought else [("worm.thickness", round(share, 2))]
        if part == "wheel":
            lower = size.wheel_throat_diameter + 0.2 * size.module
            changes.insert(0, ("wheel.outer_diameter", rounded_up(lower, 4)))
            changes.append(("clearance", rounded(size.clearance + 1.5 * lacking)))
        changes += [_enlarged(design, factor) for factor in (1.5, 2.0, 3.0)]
        found.append(
            _too_thin(design, f"the {part}'s tip", width * math.cos(size.lead_angle), changes)
        )
    return found


def _thin_walls(design: WormPair) -> list[Caution]:
    size, nozzle, found = design.size, design.spec.fit.nozzle or 0.0, []
    for seat, root, stub in (
        (design.worm_seat, size.root_diameter, "shaft"),
        (design.wheel_seat, size.wheel_root_diameter, "hub"),
    ):
        if seat.hole is None or (seat.part == "worm" and size.bought):
            continue
        wall = (min(root, seat.diameter) if seat.length else root) / 2 - seat.hole.reach
        if wall < nozzle:
            lacking = 2.1 * (nozzle - wall)
            changes = [
                (f"{seat.part}.{stub}_diameter", rounded_up(seat.diameter + lacking)),
                (f"{seat.part}.bore", max(rounded_down(seat.bore - lacking), 0.0)),
            ]
            found.append(
                _too_thin(design, f"the wall around the {seat.part}'s bore", wall, [*changes])
            )
    return found


def _jams(design: WormPair) -> list[Caution]:
    errors = design.spec.mounting_error.model_dump()
    if not any(errors.values()):
        return []
    size, play, found = design.size, float(design.play.min()), []
    exact = {f"mounting_error.{name}": 0 for name, value in errors.items() if value}
    if play < 0:
        text = f"mounting_error: the flanks would jam by {-play:.3g} mm"
        more = ("backlash", rounded_up(size.backlash - 1.05 * play))
        found.append(Caution("jam", text, [more, exact]))
    if design.tip_clearance < 0:
        text = f"mounting_error: a tip would run {-design.tip_clearance:.3g} mm into a root"
        more = ("clearance", rounded_up(size.clearance - 1.05 * design.tip_clearance))
        found.append(Caution("bottoming", text, [more, exact]))
    return found

"""The sections of a globoid pair's report, its warnings and its assembly steps."""

import math

from geomgen.families.worm.forms.straight import FLANKS
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.seats import Seat
from geomgen.model.figure import Figure, Section, angle, length, plain
from geomgen.spec.rounding import rounded_down


def sections(design: WormPair) -> Section:
    return {"geometry": _geometry(design), "contact": _contact(design)}


def _seat(seat: Seat, stub_name: str) -> Section:
    figures: Section = {"bore": length(seat.bore), "key": seat.key}
    if seat.length:
        figures |= {
            f"{stub_name}_diameter": length(seat.diameter),
            f"{stub_name}_length": length(seat.length),
        }
    if key := seat.parallel_key:
        figures |= {"key_width": length(key.width), "key_height": length(key.height)}
    if seat.flat_depth:
        figures["flat_depth"] = length(seat.flat_depth)
    if seat.set_screw:
        figures["set_screw"] = length(seat.set_screw)
    return figures


def _geometry(design: WormPair) -> Section:
    size, rim, seat = design.size, design.rim, design.worm_seat
    worm, hob, distance = size.worm, size.hob, size.center_distance
    return {
        "center_distance": length(distance, "Centre distance"),
        "ratio": Figure(size.teeth / size.starts),
        "module": length(size.module),
        "circular_pitch": length(math.pi * size.module),
        "lead_angle": angle(math.degrees(size.lead_angle)),
        "pressure_angle": angle(size.pressure_angle),
        "normal_pressure_angle": angle(math.degrees(size.normal_pressure_angle)),
        "whole_depth": length(size.addendum + size.dedendum),
        "clearance": length(size.clearance),
        "backlash": length(size.backlash),
        "teeth_in_mesh": Figure(size.teeth_in_mesh),
        "radial_assembly": size.wrap_angle <= size.radial_wrap_limit,
        "worm": {
            "starts": size.starts,
            "hand": design.spec.worm.hand,
            "pitch_diameter": length(size.diameter),
            "tip_diameter": length(2 * (distance - worm.tip)),
            "root_diameter": length(size.root_diameter),
            "outer_diameter": length(2 * (distance - worm.tip * math.cos(worm.wrap_angle / 2))),
            "wrap_angle": angle(size.wrap_angle),
            "thread_length": length(2 * worm.half_length),
            "length": length(2 * worm.half_length + (1 if seat.bore else 2) * seat.length),
            "tip_width": length(size.tip_width),
            "end_relief": length(size.end_relief),
            **_seat(seat, "shaft"),
        },
        "wheel": {
            "teeth": size.teeth,
            "pitch_diameter": length(2 * size.pitch_radius),
            "throat_diameter": length(2 * float(rim.envelope.throat(0.0))),
            "root_diameter": length(2 * hob.tip),
            "outer_diameter": length(2 * rim.outer_radius),
            "base_diameter": length(2 * abs(hob.base_radius)),
            "face_width": length(rim.face_width),
            "tooth_width": length(2 * rim.half_width),
            "tip_width": length(rim.thinnest_tip()),
            **_seat(design.wheel_seat, "hub"),
        },
        "hob": {
            "tip_diameter": length(2 * (distance - hob.tip)),
            "root_diameter": length(size.root_diameter),
            "length": length(2 * hob.half_length),
        },
    }


def _contact(design: WormPair) -> Section:
    patterns, error = design.patterns, design.spec.mounting_error
    # Adding zero turns the -0.0 of a perfect pair into 0.0.
    play = (patterns[1].approach + patterns[-1].approach).round(9) + 0.0
    return {
        "mounting_error": {
            "center_distance": length(error.center_distance, "Centre distance"),
            "worm_shift": length(error.worm_shift),
            "wheel_shift": length(error.wheel_shift),
            "shaft_angle": angle(error.shaft_angle),
        },
        "least_play": length(float(play.min())),
        "most_play": length(float(play.max())),
        "tip_clearance": length(min(pattern.tip_clearance for pattern in patterns.values())),
        "transmission_error": length(
            {
                FLANKS[side]: round(pattern.transmission_error, 9)
                for side, pattern in patterns.items()
            }
        ),
        "method": "rigid teeth; play and peak-to-peak error along the wheel's pitch circle",
    }


def warnings(design: WormPair) -> list[str]:
    size, spec, found = design.size, design.spec, design.rim.warnings()
    if size.wrap_angle > size.radial_wrap_limit:
        found.append(
            f"worm.wrap_angle: at {size.wrap_angle:g}° the end flanks overhang, so the wheel "
            "cannot slide in radially and has to be swung in while the worm turns; "
            f"{rounded_down(size.radial_wrap_limit):g}° or less avoids this"
        )
    if size.end_relief and size.teeth_in_mesh < 2:
        found.append(
            "worm.end_relief: with under two teeth in mesh the relieved ends carry alone at "
            "times, so the wheel runs unevenly; use 0, or a wider worm.wrap_angle"
        )
    nozzle = spec.fit.nozzle or 0.0
    widths = {
        "the worm's tip": size.tip_width * math.cos(size.lead_angle),
        "the wheel's tip": design.rim.thinnest_tip() * math.cos(size.lead_angle),
    }
    for seat, root in (
        (design.worm_seat, size.root_diameter),
        (design.wheel_seat, 2 * size.hob.tip),
    ):
        if seat.hole:
            outside = min(root, seat.diameter) if seat.length else root
            widths[f"the wall around the {seat.part}'s bore"] = outside / 2 - seat.hole.reach
    found += [
        f"fit.nozzle: {what} is {width:.2f} mm wide, under the {nozzle:g} mm that can be made"
        for what, width in widths.items()
        if width < nozzle
    ]
    if any(spec.mounting_error.model_dump().values()):
        contact = plain(_contact(design))
        if contact["least_play"] < 0:
            found.append(
                f"mounting_error: the flanks would jam by {-contact['least_play']:.3g} mm; "
                "add that much backlash, or mount the pair more exactly"
            )
        if contact["tip_clearance"] < 0:
            found.append(
                f"mounting_error: a tip would run {-contact['tip_clearance']:.3g} mm into a root; "
                "add that much clearance, or mount the pair more exactly"
            )
    return found


def _fastening(seat: Seat) -> str:
    key, shaft = seat.parallel_key, f"a shaft of {seat.bore:g} mm"
    if key:
        shaft += f" with a {key.width:g} × {key.height:g} key"
    elif seat.key == "flat":
        shaft += f" with a flat {seat.flat_depth:g} mm deep"
    screw = ", and leave its set screw loose" if seat.set_screw else ""
    return f"Slide the {seat.part} onto {shaft}{screw}."


def assembly_steps(design: WormPair) -> list[str]:
    size, seats = design.size, (design.worm_seat, design.wheel_seat)
    steps = [_fastening(seat) for seat in seats if seat.bore]
    if size.wrap_angle <= size.radial_wrap_limit:
        steps.append(
            "Push the wheel into the worm along the line of centres, turning the worm until the "
            "flanks at both ends let it in."
        )
    else:
        steps.append(
            "Mesh the wheel with one end of the thread, then swing the other end in while turning "
            "the worm: the end flanks overhang, so it does not go straight in."
        )
    steps += [
        f"Seat both in their bearings, {size.center_distance:g} mm apart and at right angles. The "
        "wheel cannot be pushed in along its axis.",
        "Shim the worm along its axis until its throat is on the line of centres, and the wheel "
        "until the middle of its teeth is on the worm's axis: a globoid pair needs both.",
    ]
    if any(seat.set_screw for seat in seats):
        steps.append("Tighten the set screws.")
    return [
        *steps,
        f"Turn the worm through a whole turn of the wheel. The play at the wheel's pitch circle "
        f"should be {size.backlash:g} mm throughout.",
    ]

"""The sections of a worm pair's report that its geometry alone decides."""

import math

from geomgen.families.worm.drawing.inspection import inspection
from geomgen.families.worm.forms.interface import FLANKS
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.seats import Seat
from geomgen.model.figure import Figure, Section, angle, length


def sections(design: WormPair) -> Section:
    return {
        "geometry": _geometry(design),
        "inspection": inspection(design),
        "contact": _contact(design),
    }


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
    size, rim, hob = design.size, design.rim, design.hob.thread
    low, high = design.worm_span
    own = size.figures()
    return {
        "center_distance": length(size.center_distance, "Centre distance"),
        "ratio": Figure(size.ratio),
        "module": length(size.module),
        "normal_module": length(size.normal_module),
        "circular_pitch": length(math.pi * size.module),
        "lead_angle": angle(math.degrees(size.lead_angle)),
        "pressure_angle": angle(size.pressure_angle),
        "axial_pressure_angle": angle(math.degrees(size.axial_pressure_angle)),
        "normal_pressure_angle": angle(math.degrees(size.normal_pressure_angle)),
        "whole_depth": length(size.addendum + size.dedendum),
        "clearance": length(size.clearance),
        "backlash": length(size.backlash),
        "teeth_in_mesh": Figure(size.teeth_in_mesh),
        "radial_assembly": size.radial_assembly,
        "worm": {
            "form": size.form,
            "starts": size.starts,
            "hand": design.spec.worm.hand,
            "lead": length(size.lead),
            "pitch_diameter": length(size.diameter),
            "tip_diameter": length(size.tip_diameter),
            "root_diameter": length(size.root_diameter),
            "outer_diameter": length(size.outer_diameter),
            "thread_length": length(size.thread_length),
            "length": length(high - low),
            "tip_width": length(size.tip_width),
            "root_fillet": length(size.root_fillet),
            **own["worm"],
            **_seat(design.worm_seat, "shaft"),
        },
        "wheel": {
            "teeth": size.teeth,
            "pitch_diameter": length(size.wheel_diameter),
            "throat_diameter": length(2 * float(rim.radius(0.0))),
            "root_diameter": length(size.wheel_root_diameter),
            "outer_diameter": length(2 * rim.outer_radius),
            **own["wheel"],
            "face_width": length(rim.face_width),
            "tooth_width": length(2 * rim.half_width),
            "tip_width": length(rim.thinnest_tip()),
            **_seat(design.wheel_seat, "hub"),
        },
        "hob": {
            **own.get("hob", {}),
            "tip_diameter": length(2 * (hob.center_distance - hob.tip)),
            "root_diameter": length(2 * (hob.center_distance - hob.root)),
            "length": length(2 * hob.half_length),
        },
    }


def _contact(design: WormPair) -> Section:
    patterns, error = design.patterns, design.spec.mounting_error
    return {
        "mounting_error": {
            "center_distance": length(error.center_distance, "Centre distance"),
            "worm_shift": length(error.worm_shift),
            "wheel_shift": length(error.wheel_shift),
            "shaft_angle": angle(error.shaft_angle),
        },
        "least_play": length(float(design.play.min())),
        "most_play": length(float(design.play.max())),
        "tip_clearance": length(design.tip_clearance),
        "transmission_error": length(
            {
                FLANKS[side]: round(pattern.transmission_error, 9)
                for side, pattern in patterns.items()
            }
        ),
        "method": "rigid teeth; play and peak-to-peak error along the wheel's pitch circle",
    }

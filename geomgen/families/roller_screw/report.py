"""The sections of report.json that describe a roller screw's geometry and motion."""

import math
from collections.abc import Callable

import numpy as np

from geomgen.families.roller_screw.drawing.inspection import inspection
from geomgen.families.roller_screw.kinematics import Kinematics
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.mounting.report import mounting_section
from geomgen.families.roller_screw.threads.pairing import Pair
from geomgen.model.figure import Figure, Section, angle, length


def sections(design: RollerScrew) -> Section:
    core, kinematics = design.core, design.kinematics
    placement = core.placement
    return {
        "geometry": {
            "layout": design.spec.layout,
            "lead": length(kinematics.lead),
            "pitch": length(design.members.pitch),
            "stroke": length(_stroke(design, kinematics)),
            "backlash": length(core.clearances.thread),
            "orbit_diameter": length(2 * design.members.orbit),
            **{
                name: _member(design, name)
                for name in ("screw", "roller", "nut")
                if name in design.threads
            },
        },
        **_gear(design),
        "inspection": inspection(design),
        **mounting_section(design),
        "contact": {name: _contact(pair) for name, pair in design.pairs.items()},
        "kinematics": {
            "driver": kinematics.driver,
            "lead_rests_on_friction": kinematics.rests_on_friction,
            "pairs": Figure(
                {
                    name: {
                        "travel_per_turn": length(design.members.travel(name)),
                        "action": kinematics.action(name),
                    }
                    for name in design.pairs
                },
                label="Each pair, carrier held",
            ),
            **{
                f"{name}_driving": _driven(design, Kinematics(design.members, name))
                for name in design.pairs
            },
        },
        "rollers": Figure(
            [
                {
                    "angle": angle(math.degrees(place)),
                    "spin": angle(round(math.degrees(spin), 9) % 360),
                    "height": length(height),
                }
                for place, spin, height in zip(
                    placement.angles, placement.spins, placement.heights, strict=True
                )
            ],
            label="Roller positions",
        ),
    }


def _stroke(design: RollerScrew, kinematics: Kinematics) -> float:
    return abs(kinematics.lead) * design.stroke_turns(kinematics) if kinematics.lead else 0.0


def _member(design: RollerScrew, name: str) -> Section:
    thread = design.threads[name]
    section: Section = {
        "pitch_diameter": length(2 * thread.pitch_radius),
        "tip_diameter": length(2 * thread.tip_radius),
        "root_diameter": length(2 * thread.root_radius),
        "starts": abs(thread.starts),
        "hand": "right" if thread.starts > 0 else "left" if thread.starts else "rings",
        "lead_angle": angle(abs(math.degrees(thread.lead_angle))),
        "flank_angle": angle(
            math.degrees(math.atan(abs(float(thread.upper.slope(thread.pitch_radius)))))
        ),
        "thickness": length(float(thread.thickness(thread.pitch_radius))),
        "crest_width": length(float(thread.thickness(thread.tip_radius))),
        "thread_length": length(design.thread_length(name)),
    }
    cage = design.cage
    if name == "roller":
        section |= {
            "length": length(cage.roller_length + 2 * cage.plate_thickness),
            "count": design.roller_count,
        }
        if cage.journal_radius:
            section["journal_diameter"] = length(2 * cage.journal_radius)
    elif name == "screw" and design.screw:
        section["length"] = length(design.screw.ends[1] - design.screw.ends[0])
    elif design.nut:
        section |= {
            "length": length(design.nut.length),
            "outer_diameter": length(2 * design.nut.outer_radius),
        }
    return section


def _gear(design: RollerScrew) -> Section:
    gears = design.core.gears
    if gears is None:
        return {}
    wheels = {"roller": gears.roller, design.members.geared: gears.mate}
    return {
        "gear": {
            "module": length(gears.module),
            "pressure_angle": angle(gears.pressure_angle),
            "profile_shift": Figure(gears.profile_shift),
            "contact_ratio": Figure(gears.contact_ratio),
            "backlash": length(design.core.clearances.gear),
            "width": length(design.cage.gear_width),
            **{
                name: {
                    "teeth": wheel.teeth,
                    "tip_diameter": length(2 * wheel.tip_radius),
                    "root_diameter": length(2 * wheel.root_radius),
                }
                for name, wheel in wheels.items()
            },
        }
    }


def _contact(pair: Pair) -> Section:
    columns = {
        "radius": length(pair.radius),
        "angle": angle(np.degrees(pair.angle)),
        "roller_radius": length(pair.roller_radius),
        "roller_angle": angle(np.degrees(pair.roller_angle)),
    }

    def at(index: int, shown: Callable[[float], float]) -> Section:
        return {name: Figure(shown(float(c.value[index])), c.unit) for name, c in columns.items()}

    if not pair.is_line:
        return {"kind": "point", **at(0, abs), "overlap": length(pair.overlap)}
    line = [at(index, float) for index in range(0, len(pair.radius), 4)]
    return {"kind": "line", "line": Figure(line, plotted=True)}


def _driven(design: RollerScrew, kinematics: Kinematics) -> Section:
    """All per turn of the driver."""
    return {
        "travel_per_turn": length(kinematics.lead),
        "carrier_turns": Figure(kinematics.carrier_turns),
        "roller_turns": Figure(kinematics.carrier_turns + kinematics.roller_turns),
        "roller_turns_in_carrier": Figure(kinematics.roller_turns),
        "sliding_per_turn": length(
            {
                name: float(kinematics.sliding(name, pair).max())
                for name, pair in design.pairs.items()
            }
        ),
        "roller_walk_per_turn": length(
            {name: 0.0 - kinematics.advance(name) for name in design.pairs}
        ),
        "stroke": length(_stroke(design, kinematics)),
    }

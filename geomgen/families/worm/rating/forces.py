"""Efficiency and tooth forces, from the inclined plane at the throat's pitch point."""

import math

from geomgen.families.worm.proportions import Proportions
from geomgen.model.figure import Figure, Section


def normal_pressure_angle(size: Proportions) -> float:
    """In radians."""
    return size.normal_pressure_angle


def efficiency(size: Proportions, friction: float) -> Section:
    cosine, tangent = math.cos(normal_pressure_angle(size)), math.tan(size.lead_angle)
    forward = (cosine - friction * tangent) / (cosine + friction / tangent)
    backward = (cosine - friction / tangent) / (cosine + friction * tangent)
    return {
        "friction": Figure(friction),
        "worm_driving": Figure(max(forward, 0.0)),
        "wheel_driving": Figure(max(backward, 0.0)),
        "self_locking": Figure(backward <= 0, label="Self-locking"),
        "locking_friction": Figure(cosine * tangent),
        "method": "inclined plane at the throat, constant friction; no bearing or oil losses",
    }


def highest_friction(size: Proportions) -> float:
    """At which the worm can no longer turn the wheel."""
    return math.cos(normal_pressure_angle(size)) / math.tan(size.lead_angle)


def forces(size: Proportions, friction: float, torque: float | None) -> Section:
    """With the worm driving against a torque on the wheel; newtons and newton metres."""
    torque = torque or 1.0
    pressure, lead = normal_pressure_angle(size), size.lead_angle
    wheel = 1000 * torque / size.pitch_radius
    normal = wheel / (math.cos(pressure) * math.cos(lead) - friction * math.sin(lead))
    worm = normal * (math.cos(pressure) * math.sin(lead) + friction * math.cos(lead))
    return {
        "wheel_torque": Figure(torque, "N·m"),
        "worm_torque": Figure(worm * size.diameter / 2000, "N·m"),
        "wheel_tangential_force": Figure(wheel, "N"),
        "worm_axial_force": Figure(wheel, "N"),
        "worm_tangential_force": Figure(worm, "N"),
        "wheel_axial_force": Figure(worm, "N"),
        "radial_force": Figure(normal * math.sin(pressure), "N"),
        "normal_force": Figure(normal, "N"),
        "method": "the whole load at the throat's pitch point, with the worm driving",
    }

"""A worm pair's ratings as sections of the report; each figure names its method."""

import math

from geomgen.families.worm.rating.bending import ALLOWED_PART
from geomgen.families.worm.rating.cautions import warnings
from geomgen.families.worm.rating.friction import efficiencies, locking_friction
from geomgen.families.worm.rating.rating import Rating
from geomgen.mechanics.materials import Constants
from geomgen.model.figure import Figure, Section, estimate, length
from geomgen.model.verdict import verdict

__all__ = ["method_names", "sections", "warnings"]


def sections(rating: Rating) -> Section:
    """Without a torque, the forces are those of one newton metre, and hidden."""
    found = {
        "verdict": Figure(_verdict(rating)),
        "rating": Figure(_ratings(rating), label="Rated torque on the wheel"),
        "safety": Figure(_safety(rating), label="Safety factors"),
        "efficiency": Figure(_efficiency(rating)),
        "power": Figure(_power(rating)),
        "forces": Figure(_forces(rating), hidden=not rating.load.torque),
        "shaft": Figure(_shaft(rating), label="Worm shaft"),
        "materials": Figure({name: _material(each) for name, each in rating.materials.items()}),
    }
    return {name: each for name, each in found.items() if each.value}


def method_names(rating: Rating) -> dict[str, str]:
    return {
        "agma_torque": "AGMA 6135" if rating.pair.size.globoid else "AGMA 6034",
        "jgma_torque": "JGMA 405",
        "bending_torque": "the bending rule",
    }


def _verdict(rating: Rating) -> Section:
    if not rating.safety:
        return {}
    margins = {"deflection of the worm": rating.safety["deflection"]}
    if rating.lowest is None:
        return verdict(margins, "the wheel's teeth, which are not rated")
    limit = "bending of the wheel's teeth"
    if rating.bronze_on_steel:
        limit = f"wear of the wheel's flanks, by {method_names(rating)[rating.lowest]}"
        limit += "" if rating.load.speed else f" at an assumed {rating.speed:g} rpm"
    return verdict(margins | {limit: rating.safety["torque"]})


def _ratings(rating: Rating) -> Section:
    names = method_names(rating)
    unseen = "second-hand, as the standard was not seen"
    casting = "" if rating.pair.size.globoid else f", {rating.spec.material.casting or 'sand'} cast"
    methods = {
        "agma_torque": f"{names['agma_torque']}: wear at a service factor of 1{casting}; {unseen}",
        "jgma_torque": f"JGMA 405: surface durability in an oil bath, with fitted charts; {unseen}",
        "bending_torque": f"one tooth takes the load at {ALLOWED_PART * rating.wheel_strength:.3g} "
        "MPa, by Lewis; a cautious rule, not tested on parts",
    }
    labels = {"agma_torque": "By AGMA", "jgma_torque": "By JGMA", "bending_torque": "By bending"}
    lowest = f"the lowest that applies: {names[rating.lowest]}" if rating.lowest else ""
    figures: Section = {
        "torque": estimate(rating.torque, "N·m", method=lowest or f"none: {rating.why_unrated}")
    }
    for key, (torque, why_not) in rating.methods.items():
        method = f"none from {names[key]}: {why_not}" if why_not else methods[key]
        figures[key] = estimate(torque, "N·m", labels[key], method)
    if rating.bronze_on_steel:
        source = "load.speed" if rating.load.speed else "assumed, as load.speed is not given"
        figures["speed"] = Figure(rating.speed, "rpm", "At a worm speed of", source)
    return figures | {"trust": Figure(_trust(rating), method="see Worm ratings in the manual")}


def _trust(rating: Rating) -> str:
    if rating.lowest is None:
        return f"The teeth are not rated: {rating.why_unrated}."
    if rating.lowest == "bending_torque":
        return "A cautious bending rule, not tested on parts; it ignores heat, wear and creep."
    unseen = "From second-hand formulas (the standards were not seen), for a well oiled pair"
    if rating.pair.size.globoid:
        return f"{unseen} of usual proportions; no second method checks it, and heat is not rated."
    if rating.methods["agma_torque"].torque is None:
        return f"{unseen}; only JGMA applies here, by rough fits, and heat is not rated."
    if rating.methods["jgma_torque"].torque is None:
        return f"{unseen}; only AGMA applies here, which allows about three times what JGMA does."
    return (
        f"{unseen}; the methods differ about threefold, the lower is used, and heat is not rated."
    )


def _safety(rating: Rating) -> Section:
    if not rating.safety:
        return {}
    rated = "rated torque over the torque" if rating.torque else f"none: {rating.why_unrated}"
    return {
        "torque": estimate(rating.safety.get("torque"), method=rated),
        "deflection": estimate(rating.safety["deflection"], method="allowed over the worm's own"),
    }


def _efficiency(rating: Rating) -> Section:
    gearing, (running, at_rest, method) = rating.gearing, rating.friction
    forward, backward = efficiencies(gearing, running)
    starting, starting_backward = efficiencies(gearing, at_rest)
    figures: Section = {
        "friction": estimate(running, method=method),
        "worm_driving": estimate(forward),
        "wheel_driving": estimate(backward),
        "self_locking": Figure(backward == 0, label="Self-locking, running"),
        "friction_at_rest": estimate(at_rest),
        "starting": estimate(starting, label="Worm driving, from rest"),
        "self_locking_at_rest": Figure(
            starting_backward == 0,
            label="Self-locking at rest",
            method="vibration can undo it, so it is no brake",
        ),
        "locking_friction": estimate(locking_friction(gearing)),
    }
    if speed := rating.load.speed:
        figures["sliding_speed"] = estimate(gearing.sliding_speed(speed), "m/s")
    return figures | {"method": "inclined plane at the pitch point; no bearing or oil losses"}


def _power(rating: Rating) -> Section:
    torque, speed = rating.load.torque, rating.load.speed
    if not (torque and speed):
        return {}
    wheel_speed = speed / rating.gearing.ratio
    output = torque * wheel_speed * math.tau / 60
    return {
        "wheel_speed": Figure(wheel_speed, "rpm"),
        "input": estimate(output / rating.efficiency, "W"),
        "output": estimate(output, "W"),
        "heat": estimate(
            output / rating.efficiency - output,
            "W",
            "Lost as heat",
            "in the teeth alone; the housing has to shed it",
        ),
    }


def _forces(rating: Rating) -> Section:
    torque = rating.load.torque or 1.0
    forces = rating.forces(torque)
    return {
        "wheel_torque": Figure(torque, "N·m"),
        "worm_torque": estimate(forces.worm * rating.gearing.diameter / 2000, "N·m"),
        "wheel_tangential_force": estimate(forces.wheel, "N"),
        "worm_axial_force": estimate(forces.wheel, "N"),
        "worm_tangential_force": estimate(forces.worm, "N"),
        "wheel_axial_force": estimate(forces.worm, "N"),
        "radial_force": estimate(forces.radial, "N"),
        "normal_force": estimate(forces.normal, "N"),
        "method": "the whole load at the pitch point, with the worm driving",
    }


def _shaft(rating: Rating) -> Section:
    if not rating.load.torque:
        return {}
    beam = "a beam of the root diameter on two bearings, loaded in its middle"
    if rating.pair.worm_seat.bore:
        beam += ", with a steel shaft through the bore"
    source = "load.span" if rating.load.span else "bearings next to the thread"
    return {
        "span": length(rating.span, method=source),
        "deflection": estimate(rating.deflection(rating.load.torque), "mm", method=beam),
        "allowed_deflection": estimate(
            rating.allowed_deflection, "mm", method="0.025·√(axial pitch), recalled from AGMA"
        ),
    }


def _material(constants: Constants) -> Section:
    return {
        "name": Figure(constants.name),
        "density": Figure(constants.density, "kg/m³"),
        "elastic_modulus": Figure(constants.elastic_modulus, "MPa"),
    }

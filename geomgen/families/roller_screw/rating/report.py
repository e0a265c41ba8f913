"""A roller screw's ratings as sections of the report; each figure names its method."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.rating.contact_areas import LinePatch, PointPatch
from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.mechanics.materials import NAMED, Constants, borrows_strength
from geomgen.model.figure import Figure, Section, plain

_LEAST_OVERRUN = {"point": 0.0, "line": 0.1}
"""A line ends at the flanks' edges in any case."""
_BARS = "screw, rollers and nut as bars, joined at each thread by the contact and two teeth"
SAFE_SPEED = 1.25
"""Catalogues allow 80 % of the critical speed."""


def sections(rating: Rating) -> Section:
    """Life and safety factors need `load.force`."""
    stresses = {contact.name: _stress(rating, contact) for contact in rating.contacts}
    found = {
        "rating": Figure(_ratings(rating), label="Load ratings"),
        "safety": Figure(_safety(rating), label="Safety factors"),
        "life": Figure(_life(rating), label="Life, L10"),
        "load": Figure(_load(rating)),
        "efficiency": Figure(_efficiency(rating)),
        "stiffness": Figure(_stiffness(rating), label="Axial stiffness"),
        "shaft": Figure(_shaft(rating)),
        "stress": Figure(stresses, label="Contact stress"),
        "load_sharing": Figure(_sharing(rating)),
        "materials": Figure({name: _material(each) for name, each in rating.materials.items()}),
    }
    return {name: each for name, each in found.items() if each.value}


def warnings(rating: Rating) -> list[str]:
    return [*_material_warnings(rating), *_edge_warnings(rating), *_load_warnings(rating)]


def analyse(design: RollerScrew) -> dict[str, Any]:
    """The sections as JSON values, and `warnings`."""
    rating = Rating(design)
    return plain(sections(rating)) | {"warnings": warnings(rating)}


def safety_factors(rating: Rating) -> dict[str, float]:
    return {name: figure.value for name, figure in _safety(rating).items()}


def _material(constants: Constants) -> Section:
    units = {"density": "kg/m³", "poisson_ratio": "", "friction": "", "name": ""}
    labels = {"poisson_ratio": "Poisson's ratio"}
    return {
        name: Figure(value, units.get(name, "MPa"), labels.get(name, ""))
        for name, value in asdict(constants).items()
    }


def _ratings(rating: Rating) -> Section:
    weakest = min(rating.contacts, key=lambda contact: contact.static_stress)
    allowed = min(contact.permissible_stress for contact in rating.contacts)
    point = weakest.patch.kind == "point"
    standard = "ISO 3408-5 and ISO 281" if point else "ISO 281"
    dynamic = (
        f"a million turns at 90 % survival: Lundberg–Palmgren with the constants of {standard}"
    )
    if allowed != NAMED["bearing-steel"].permissible_stress:
        dynamic += ", scaled from bearing steel by the permissible stress (a rough estimate)"
    return {
        "static": Figure(
            rating.static,
            "N",
            "Static, C0a",
            f"permanent dent of 1/10000, as in ISO 76: {weakest.static_stress:.4g} MPa "
            f"{'at a point' if point else 'along a line'}; threads evenly loaded, as in catalogues",
        ),
        "dynamic": Figure(
            rating.dynamic,
            "N",
            "Dynamic, Ca",
            f"{dynamic}; threads evenly loaded, as in catalogues",
        ),
        "modified_static": Figure(
            rating.modified_static, "N", method="the static rating with the sharing factor kp"
        ),
        "modified_dynamic": Figure(
            rating.modified_dynamic,
            "N",
            method="the dynamic rating with "
            + ("the given kp" if rating.load.sharing else "the load on each thread"),
        ),
        "permissible": Figure(
            rating.permissible,
            "N",
            "Permissible, Fmax",
            f"the most loaded contact reaches kH = {allowed:.4g} MPa, with kp",
        ),
        "elastic_static": Figure(
            rating.elastic_static,
            "N",
            "Elastic static, C0",
            "the smaller curvature diameter flattens elastically by 1/10000, with kp",
        ),
    }


def _safety(rating: Rating) -> Section:
    load, shaft, figures = rating.load, rating.shaft, {}
    if force := load.force:
        figures["static"] = Figure(
            rating.modified_static / force, method="modified static rating over the force"
        )
        figures["permissible"] = Figure(
            rating.permissible / force,
            method="permissible load over the force"
            + ("" if rating.permissible_binds else "; below 1 is usual, and means a finite life"),
        )
        if load.life:
            figures["life"] = Figure(rating.life / load.life, method="L10 over the required life")
        if shaft:
            figures["buckling"] = Figure(
                shaft.buckling()[0] / force, method="buckling load over the force"
            )
            figures["yield"] = Figure(
                shaft.material.yield_strength / shaft.stress(force, rating.drive.torque(force)),
                method="yield strength over the screw's von Mises stress from force and torque",
            )
    if shaft and load.speed and rating.design.kinematics.driver == "screw":
        figures["speed"] = Figure(
            shaft.critical_speed / load.speed, method="critical speed over the speed"
        )
    return figures


def _life(rating: Rating) -> Section:
    if not rating.load.force:
        return {}
    power = "3" if rating.life_exponent == 3 else "(10/3)"
    figures = {
        "million_turns": Figure(
            rating.life, method=f"L10 = (modified dynamic rating / force)^{power}"
        ),
        "kilometres": Figure(rating.life * rating.drive.lead, method="L10 times the lead"),
    }
    if speed := rating.load.speed:
        figures["hours"] = Figure(rating.life * 1e6 / (60 * speed), method="L10 over the speed")
    return figures


def _load(rating: Rating) -> Section:
    force = rating.force
    torque = rating.drive.torque(force) / 1000
    source = "load.force" if rating.load.force else "a quarter of the static rating (no load.force)"
    figures = {
        "force": Figure(force, "N", method=source),
        "drive_torque": Figure(
            torque, "N·m", method="work against the force and friction, at steady speed"
        ),
        "holding_torque": Figure(
            rating.drive.holding_torque(force) / 1000,
            "N·m",
            method="work of the force less friction; a brake should not count on that friction",
        ),
    }
    if speed := rating.load.speed:
        figures["power"] = Figure(
            torque * speed * math.tau / 60, "W", method="drive torque times speed"
        )
    return figures


def _efficiency(rating: Rating) -> Section:
    friction = " and ".join(sorted({f"{contact.friction:g}" for contact in rating.contacts}))
    method = f"Coulomb friction of {friction} on sliding and spin over the contact patches"
    if len(rating.contacts) == 1:
        method += ", and on the rollers' journals and end faces"
    return {
        "forward": Figure(rating.drive.forward, method=f"turning to travel: {method}"),
        "backward": Figure(rating.drive.backward, method="travel to turning: likewise"),
        "self_locking": Figure(
            rating.drive.backward == 0,
            "",
            "Self-locking",
            "whether the backward efficiency is 0; vibration may undo it",
        ),
    }


def _stiffness(rating: Rating) -> Section:
    nut = rating.sharing.stiffness * rating.count / 1000
    figures = {
        "nut": Figure(
            nut,
            "N/µm",
            "Engaged threads",
            f"slope of force against deflection over the engaged threads: {_BARS}",
        ),
        "deflection": Figure(
            rating.sharing.deflection, "mm", method="of the same, at the force and without play"
        ),
    }
    if rating.shaft:
        screw = rating.shaft.stiffness / 1000
        figures["screw"] = Figure(screw, "N/µm", "Screw's free length", "E·A over the free length")
        figures["total"] = Figure(
            1 / (1 / nut + 1 / screw), "N/µm", method="both in series, without the bearings"
        )
    return figures


def _shaft(rating: Rating) -> Section:
    shaft = rating.shaft
    if shaft is None:
        return {}
    buckling, method = shaft.buckling()
    return {
        "diameter": Figure(
            shaft.diameter, "mm", method="the thread's root, or the rod of a geared screw"
        ),
        "span": Figure(
            shaft.span, "mm", method="load.span" if rating.load.span else "the whole length"
        ),
        "buckling_load": Figure(buckling, "N", method=f"{method}, {shaft.ends}"),
        "critical_speed": Figure(
            shaft.critical_speed, "rpm", method=f"first mode of a uniform beam, {shaft.ends}"
        ),
        "yield_load": Figure(shaft.yield_load, "N", method="yield strength times the section"),
    }


def _stress(rating: Rating, contact: Contact) -> Section:
    load, patch = rating.highest_load(contact), contact.patch
    return {
        "kind": patch.kind,
        "threads": Figure(contact.threads, label="Threads on a roller"),
        "normal_force": Figure(load, "N"),
        "peak": Figure(patch.stress(load), "MPa", "Peak stress"),
        "approach": Figure(patch.approach(load), "mm"),
        "edge_overrun": Figure(patch.overrun(load)),
        **patch.report(load),
        "method": f"the most loaded thread: {patch.method}",
    }


def _sharing(rating: Rating) -> Section:
    given = rating.load.sharing
    solved = f"the mean over the highest thread load, for {rating.load.support} support"
    figures: Section = {
        "factor": Figure(
            min(rating.factors.values()),
            "",
            "Sharing factor, kp",
            "load.sharing" if given else solved,
        )
    }
    names = [contact.name for contact in rating.contacts]
    for support, sharing in rating.sharings.items():
        values = {
            "factor": Figure(sharing.factor),
            "stiffness": Figure(sharing.stiffness * rating.count / 1000, "N/µm", "Axial stiffness"),
            "thread_loads": Figure(
                {n: each.tolist() for n, each in zip(names, sharing.loads, strict=True)},
                "N",
                plotted=True,
            ),
        }
        figures[support.replace("-", "_")] = Figure(
            values, method=f"axial loads on one roller: {_BARS}"
        )
    return figures


def _newtons(force: float) -> str:
    return f"{force:,.0f} N" if force >= 100 else f"{force:.3g} N"


def _material_warnings(rating: Rating) -> Iterator[str]:
    if members := [member for member, each in rating.materials.items() if borrows_strength(each)]:
        material = rating.materials[members[0]]
        yield (
            f"An elastic modulus of {material.elastic_modulus:g} MPa ({', '.join(members)}) is not "
            f"that of {material.name}, whose strength the ratings use. Set material.name, or "
            "static_stress, permissible_stress and yield_strength."
        )


def _edge_warnings(rating: Rating) -> Iterator[str]:
    for contact in rating.contacts:
        patch, name = contact.patch, contact.name
        overrun, pair = patch.overrun(rating.highest_load(contact)), rating.design.pairs[name]
        if isinstance(patch, PointPatch) and patch.on_edge:
            yield (
                f"Roller and {name} touch only on a flank's edge, which is rated as worn round. "
                "Flanks that lean more, or lead angles nearer each other, carry far more."
            )
        elif overrun > _LEAST_OVERRUN[patch.kind]:
            yield (
                f"At {_newtons(rating.force)} the contact of roller and {name} runs over a flank's "
                f"edge with {max(overrun, 0.001):.1%} of its load, and the edge is stressed more "
                "than reported. A coarser thread.pitch or a lower load keeps it on the flank."
            )
        elif isinstance(patch, LinePatch) and pair.on_edge.mean() > _LEAST_OVERRUN["line"]:
            yield (
                f"Roller and {name} also touch on a flank's edge, which will wear in. The ratings "
                f"count only the {patch.length:.3g} mm where flank meets flank."
            )
        if isinstance(patch, LinePatch) and patch.cones.radii.min() < patch.cones.radii.mean() / 4:
            yield (
                f"The contact line of roller and {name} crosses a sharply curved spot, which sets "
                "the ratings; the plot of the stress shows it. The rest of the line bears far more."
            )


def _load_warnings(rating: Rating) -> Iterator[str]:
    load, safety = rating.load, safety_factors(rating)
    if load.life and not load.force:
        yield "load.life is not checked without load.force."
    bigger = "Use a larger screw or longer rollers; `geomgen size` finds one."
    if safety.get("static", 1) < 1:
        limit = rating.modified_static
        yield f"The force dents the flanks: they bear {_newtons(limit)} at rest. {bigger}"
    elif safety.get("permissible", 1) < 1 and rating.permissible_binds:
        yield f"The force is above the permissible load of {_newtons(rating.permissible)}. {bigger}"
    if safety.get("life", 1) < 1:
        yield f"The life is {rating.life:.3g} million turns, not the {load.life:g} asked. {bigger}"
    if safety.get("yield", 1) < 1:
        yield "The screw's core yields under force and torque. Use a thicker screw or rod."
    elif safety.get("buckling", 1) < 1:
        yield "The screw buckles if it is pressed. Use a thicker one or a shorter load.span."
    if rating.shaft and safety.get("speed", SAFE_SPEED) < SAFE_SPEED:
        yield (
            f"The speed is above 80 % of the screw's critical {rating.shaft.critical_speed:,.0f} "
            "rpm. Use a thicker screw or a shorter load.span, or turn the nut."
        )

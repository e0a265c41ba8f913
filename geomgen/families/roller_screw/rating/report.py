"""A roller screw's ratings as sections of the report; each figure names its method."""

import math
from dataclasses import asdict
from typing import Any

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.rating import catalogue
from geomgen.families.roller_screw.rating.cautions import warnings
from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.families.roller_screw.rating.duty import mean_force
from geomgen.families.roller_screw.rating.limits import SOURCES, safety_factors, verdict_of
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.families.roller_screw.rating.rating_figures import rating_figures
from geomgen.mechanics.materials import Constants
from geomgen.model.figure import Figure, Section, estimate, plain

__all__ = ["analyse", "sections", "warnings"]

_BARS = "screw, rollers and nut as bars, joined at each thread by the contact and two teeth"
_REFERENCE = "a quarter of the static rating"


def sections(rating: Rating) -> Section:
    """What rests on a load is hidden, or left out, when the spec gives none."""
    stresses = {contact.name: _stress(rating, contact) for contact in rating.contacts}
    idle = not rating.loaded
    found = {
        "verdict": Figure(verdict_of(rating)),
        "rating": Figure(rating_figures(rating), label="Load ratings"),
        "safety": Figure(safety_factors(rating), label="Safety factors"),
        "life": Figure(_life(rating), label="Life, L10"),
        "load": Figure(_load(rating), hidden=idle),
        "efficiency": Figure(_efficiency(rating)),
        "stiffness": Figure(_stiffness(rating), label="Axial stiffness"),
        "shaft": Figure(_shaft(rating)),
        "stress": Figure(stresses, label="Contact stress", hidden=idle),
        "load_sharing": Figure(_sharing(rating), hidden=idle),
        "materials": Figure({name: _material(each) for name, each in rating.materials.items()}),
    }
    return {name: each for name, each in found.items() if each.value}


def analyse(design: RollerScrew) -> dict[str, Any]:
    """The sections as JSON values, and `warnings` without their advice."""
    rating = getattr(design, "rating", None) or Rating(design)
    return plain(sections(rating)) | {"warnings": [each.text for each in warnings(rating)]}


def _material(constants: Constants) -> Section:
    units = {"density": "kg/m³", "poisson_ratio": "", "friction": "", "name": ""}
    labels = {"poisson_ratio": "Poisson's ratio"}
    return {
        name: Figure(value, units.get(name, "MPa"), labels.get(name, ""))
        for name, value in asdict(constants).items()
    }


def _life(rating: Rating) -> Section:
    if not rating.loaded:
        return {}
    life, speed = rating.life, rating.mean_speed
    if life is None:
        names = ("million_turns", "kilometres", "hours")[: 3 if speed else 2]
        return {name: Figure(None, method=f"none: {rating.why_no_life}") for name in names}
    power = "3" if rating.life_exponent(life.source) == 3 else "(10/3)"
    force = "mean force" if rating.load.duty else "force"
    method = f"L10 = (C / {force})^{power}, where C is {SOURCES[life.source]}"
    if rating.catalogue_dynamic:
        method += ", the lower of the two kinds"
    if len(rating.path.halves(0.0)) > 1:
        method += "; for each half under its own force, then for both together"
    figures = {
        "million_turns": estimate(life.value, method=method),
        "kilometres": estimate(life.value * rating.drive.lead, method="L10 times the lead"),
    }
    if speed:
        figures["hours"] = estimate(life.value * 1e6 / (60 * speed), method="L10 over the speed")
    return figures


def _load(rating: Rating) -> Section:
    force, steps = rating.force, rating.steps
    source = "the highest of the duty cycle" if rating.load.duty else "load.force"
    figures = {
        "force": Figure(
            force, "N", method=source if rating.loaded else f"{_REFERENCE} (no load.force)"
        ),
        "drive_torque": estimate(
            rating.torque(force) / 1000,
            "N·m",
            method="work against the force and friction, at steady speed",
        ),
        "holding_torque": estimate(
            rating.drive.holding_torque(force) / 1000,
            "N·m",
            method="work of the force less friction; a brake should not count on that friction",
        ),
    }
    moving = [(step.force, step.speed) for step in steps if step.share and step.speed]
    if moving or (rating.load.speed and not steps):
        highest = max(rating.torque(f) * n for f, n in moving or [(force, rating.load.speed or 0)])
        figures["power"] = estimate(
            highest * math.tau / 60_000, "W", method="drive torque times speed, at its highest"
        )
    if rating.load.duty:
        exponent = rating.life_exponent(rating.life.source) if rating.life else 3.0
        mean = mean_force((s.force for s in steps), (s.share for s in steps), exponent)
        method = f"mean over the travel, to the power {exponent:.3g}"
        figures["mean_force"] = estimate(mean, "N", method=method)
        if rating.mean_speed:
            figures["mean_speed"] = estimate(rating.mean_speed, "rpm", method="turns over time")
    return figures


def _efficiency(rating: Rating) -> Section:
    friction = " and ".join(sorted({f"{contact.friction:g}" for contact in rating.contacts}))
    method = f"Coulomb friction of {friction} on sliding and spin over the contact patches"
    if len(rating.contacts) == 1:
        method += ", and on the rollers' journals and end faces"
    figures = {
        "forward": estimate(rating.drive.forward, method=f"turning to travel: {method}"),
        "backward": estimate(rating.drive.backward, method="travel to turning: likewise"),
        "self_locking": Figure(
            rating.drive.backward == 0,
            "",
            "Self-locking",
            "whether the backward efficiency is 0; vibration may undo it",
        ),
    }
    if rating.spec.layout == "standard" and not rating.why_no_catalogue:
        diameter = 2 * rating.path.engagements["screw"].mate.pitch_radius
        figures["catalogue"] = estimate(
            catalogue.efficiency(rating.path.lead, diameter),
            method="turning to travel: fitted to the Rollvis tables; Helix lists about 0.09 less",
        )
    return figures


def _stiffness(rating: Rating) -> Section:
    nut = rating.sharing.stiffness * rating.count / 1000
    figures = {
        "nut": estimate(
            nut,
            "N/µm",
            "Engaged threads",
            f"slope of force against deflection at {'the force' if rating.loaded else _REFERENCE}, "
            f"over the engaged threads: {_BARS}",
        ),
        "deflection": Figure(
            rating.sharing.deflection,
            "mm",
            method="of the same, at the force and without play",
            digits=3,
            hidden=not rating.loaded,
        ),
    }
    if rating.shaft:
        screw = rating.shaft.stiffness / 1000
        figures["screw"] = estimate(
            screw, "N/µm", "Screw's free length", "E·A over the free length"
        )
        figures["total"] = estimate(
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
        "buckling_load": estimate(buckling, "N", method=f"{method}, {shaft.ends}"),
        "critical_speed": estimate(
            shaft.critical_speed, "rpm", method=f"first mode of a uniform beam, {shaft.ends}"
        ),
        "yield_load": estimate(shaft.yield_load, "N", method="yield strength times the section"),
    }


def _stress(rating: Rating, contact: Contact) -> Section:
    load, patch = rating.highest_load(contact), contact.patch
    return {
        "kind": patch.kind,
        "threads": Figure(contact.threads, label="Threads on a roller"),
        "normal_force": estimate(load, "N"),
        "peak": estimate(patch.stress(load), "MPa", "Peak stress"),
        "approach": estimate(patch.approach(load), "mm"),
        "edge_overrun": estimate(patch.overrun(load)),
        **patch.report(load),
        "method": f"the most loaded thread: {patch.method}",
    }


def _sharing(rating: Rating) -> Section:
    given = rating.load.sharing
    solved = f"the mean over the highest thread load, for {rating.load.support} support"
    figures: Section = {
        "factor": estimate(
            min(rating.factors.values()),
            "",
            "Sharing factor, kp",
            "load.sharing" if given else solved,
        )
    }
    names = [contact.name for contact in rating.contacts]
    for support, sharing in rating.sharings.items():
        values = {
            "factor": estimate(sharing.factor),
            "stiffness": estimate(
                sharing.stiffness * rating.count / 1000, "N/µm", "Axial stiffness"
            ),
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

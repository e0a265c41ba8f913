"""Clearances for the way the parts are made."""

from typing import NamedTuple

from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.members import Members
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.spec.rounding import tidy


class Clearances(NamedTuple):
    """In millimetres; each is the total of both sides."""

    thread: float
    gear: float
    journal: float
    seat: float
    nozzle: float


def resolve_clearances(spec: RollerScrewSpec, members: Members) -> Clearances:
    size = members.roller.diameter**0.5
    process = PROCESSES[spec.fit.process]
    defaults = Clearances(
        thread=(process.thread_play or members.pitch / 100) * len(members.mates),
        gear=process.spur_backlash or size / 80,
        journal=process.journal or size / 100,
        seat=process.seat or size / 125,
        nozzle=process.nozzle,
    )
    given = (
        spec.thread.backlash,
        spec.gear.backlash,
        spec.fit.journal,
        spec.fit.seat,
        spec.fit.nozzle,
    )
    pairs = zip(given, defaults, strict=True)
    return Clearances(*(tidy(usual, digits=2) if own is None else own for own, usual in pairs))


def screw_share(spec: RollerScrewSpec) -> float:
    """Of the backlash. A split nut has all of it on the nut's side, where its shim takes it out."""
    return 0.0 if spec.preload and spec.preload.method == "split-nut" else 0.5

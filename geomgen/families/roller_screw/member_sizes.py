"""Dimensions of the screw and the nut beyond their threads."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.elements.bolts import bolt_hole
from geomgen.elements.keys import LARGEST_KEYED_SHAFT, SMALLEST_KEYED_SHAFT, Key, key_for
from geomgen.elements.shaft_ends import FLAT_DEPTH, shaft_key
from geomgen.families.roller_screw.cage import Cage, Core, relief_width
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy

MOST_PITCHES = 2500


@dataclass(frozen=True)
class ScrewBody:
    length: float
    """As the spec means it."""
    thread_length: float
    ends: tuple[float, float]
    """The heights of its two end faces."""
    end: str
    end_radius: float
    end_length: float
    key: Key | None
    bore_radius: float
    wall: float
    """The thinnest, around the bore."""


class Flange(NamedTuple):
    diameter: float
    thickness: float
    bolt_count: int
    bolt_circle: float
    bolt_diameter: float


class Lug(NamedTuple):
    """The key on a ring gear's rim."""

    width: float
    height: float


@dataclass(frozen=True)
class NutBody:
    length: float
    thread_length: float
    outer_radius: float
    lug: Lug | None
    key: Key | None
    flange: Flange | None
    wall: float
    """The thinnest."""


def _length(name: str, given: float | None, usual: float, core: Core, cage: Cage) -> float:
    pitch = core.members.pitch
    if name == core.members.geared:
        least, cause = 2 * cage.least_half_length, "for the rollers, carriers and retaining rings"
    else:
        least, cause = core.shortest_thread(name), f"for a thread with a pitch of {pitch:g} mm"
    if given is not None and given > MOST_PITCHES * pitch:
        cause = f"for the limit of {MOST_PITCHES} pitches"
    return bounded(f"{name}.length", given, usual, cause, least, MOST_PITCHES * pitch)


def _nut_key(diameter: float, length: float) -> Key:
    """The key for a shaft of the nut's size or, in a short nut, the largest that has room."""
    size = min(diameter, LARGEST_KEYED_SHAFT)
    while key := key_for(size):
        if 2 * key.width <= length:
            return key
        size *= 0.95
    cause = f"no DIN 6885 key fits a nut of {diameter:g} × {length:g} mm"
    raise Refusal("nut.style", cause, [("nut.style", "flanged")])


def design_screw(spec: RollerScrewSpec, core: Core, cage: Cage) -> ScrewBody:
    table, solid = spec.screw, core.solid_radius("screw") - core.run_out("screw")
    clip = cage.clip if core.members.geared == "screw" else None
    sized = table.end_diameter is not None or table.end_length is not None
    end = table.end or ("plain" if clip or sized else "none")
    if end == "none" and (clip or sized):
        cause = "a geared screw has a rod" if clip else "an end's diameter or length is given"
        raise Refusal("screw.end", cause, [("screw.end", "plain")])
    radius = clip.seat_radius if clip else solid
    if not clip and end != "none":
        usual = tidy(1.7 * solid, math.floor, 2)
        cause = "for a journal under the thread's root"
        radius = (
            bounded("screw.end_diameter", table.end_diameter, usual, cause, solid / 5, 2 * solid)
            / 2
        )
    key = shaft_key(2 * radius, "screw.end") if end == "keyway" else None
    end_length = 0.0
    if end != "none":
        least = 2 * key.width if key else radius / 5
        rod = table.length - 2 * cage.least_half_length if clip and table.length else math.inf
        usual = tidy(min(3 * radius, max(rod, least)), math.floor, 2)
        end_length = bounded("screw.end_length", table.end_length, usual, "for this end", least)

    if clip:
        stub = cage.least_half_length
        stroke = (spec.nut.length or 3 * cage.roller_length) - cage.roller_length
        length = _length(
            "screw",
            table.length,
            tidy(2 * stub + abs(stroke) + end_length, math.ceil, 2),
            core,
            cage,
        )
        if end != "plain" and length < 2 * stub + end_length:
            cause = f"it leaves no rod for a {end} of {end_length:g} mm"
            raise Refusal(
                "screw.length", cause, [("screw.length", tidy(2 * stub + end_length, math.ceil))]
            )
        thread_length, ends = 2 * (cage.gear_start - relief_width(core)), (-stub, length - stub)
    else:
        length = thread_length = _length(
            "screw", table.length, tidy(4 * cage.roller_length), core, cage
        )
        ends = -length / 2 - end_length, length / 2 + end_length

    cuts = [key.shaft_depth if key else 2 * radius * FLAT_DEPTH * (end == "flat")]
    thinnest = radius - max([*cuts, clip.groove_depth] if clip else cuts)
    if table.bore:
        bounded(
            "screw.bore", table.bore, 0, "for this screw and its ends", solid / 50, 1.9 * thinnest
        )
    bore = table.bore / 2
    return ScrewBody(
        length, thread_length, ends, end, radius, end_length, key, bore, thinnest - bore
    )


def design_nut(spec: RollerScrewSpec, core: Core, cage: Cage) -> NutBody:
    table, clearances = spec.nut, core.clearances
    clip = cage.clip if core.members.geared == "nut" else None
    walks = core.members.travel("nut") != 0
    usual = 0.0 if clip else tidy(cage.roller_length * (3 if walks else 1))
    usual = max(usual, SMALLEST_KEYED_SHAFT * (table.style == "keyed"))
    length = _length("nut", table.length, usual, core, cage)
    hollow, lug = core.solid_radius("nut") + core.run_out("nut"), None
    if clip:
        rim = clip.seat_radius - core.solid_radius("nut")
        lug = Lug(
            tidy(min(1.5 * rim, clip.seat_radius / 4), digits=2),
            tidy(1.6 * clip.groove_depth, digits=2),
        )
        hollow = math.hypot(
            clip.seat_radius + lug.height + clearances.seat, lug.width / 2 + clearances.seat
        )

    def keyway(diameter: float) -> Key | None:
        return _nut_key(diameter, length) if table.style == "keyed" else None

    usual = 2 * max(
        1.12 * hollow, hollow + 5 * clearances.nozzle, hollow + core.threads["nut"].depth
    )
    if table.outer_diameter is None and (key := keyway(max(1.3 * usual, SMALLEST_KEYED_SHAFT))):
        usual = max(usual + 2 * key.shaft_depth, SMALLEST_KEYED_SHAFT)
    key = keyway(table.outer_diameter or tidy(usual, math.ceil, 2))
    hollow += key.shaft_depth if key else 0.0
    cause = "to leave a wall around the nut's bore"
    outer = bounded(
        "nut.outer_diameter", table.outer_diameter, tidy(usual, math.ceil, 2), cause, 2.03 * hollow
    )
    thread_length = 2 * cage.gear_start if clip else length
    flange = _flange(spec, outer, length)
    return NutBody(length, thread_length, outer / 2, lug, key, flange, outer / 2 - hollow)


def _flange(spec: RollerScrewSpec, outer: float, length: float) -> Flange | None:
    table = spec.nut
    if table.style != "flanged":
        for name in (
            "flange_diameter",
            "flange_thickness",
            "bolt_count",
            "bolt_circle",
            "bolt_diameter",
        ):
            if getattr(table, name) is not None:
                cause = f"a {table.style} nut has no flange"
                raise Refusal(f"nut.{name}", cause, [("nut.style", "flanged")])
        return None
    usual = bolt_hole(outer / 8)
    if table.flange_diameter:
        usual = min(usual, bolt_hole(max(table.flange_diameter - outer, outer / 50) / 3.5))
    hole = bounded(
        "nut.bolt_diameter", table.bolt_diameter, usual, "for this nut", outer / 200, outer
    )
    usual = (
        (outer + table.flange_diameter) / 2
        if table.flange_diameter
        else tidy(outer + 2 * hole, math.ceil, 2)
    )
    cause = "to keep the holes off the nut's body"
    circle = bounded("nut.bolt_circle", table.bolt_circle, usual, cause, outer + 1.1 * hole)
    usual, cause = tidy(circle + 2 * hole, math.ceil, 2), "to hold the bolt holes"
    diameter = bounded(
        "nut.flange_diameter", table.flange_diameter, usual, cause, circle + 1.1 * hole
    )
    usual, cause = tidy(min(outer / 5, length / 3), digits=2), "for the nut's length"
    thickness = bounded(
        "nut.flange_thickness", table.flange_thickness, usual, cause, length / 1000, 0.95 * length
    )
    most = math.floor(math.pi / math.asin(min(1.1 * hole / circle, 1)))
    count = table.bolt_count or min(6, most)
    if count > most:
        raise Refusal(
            "nut.bolt_count", f"{count} holes would run into each other", [("nut.bolt_count", most)]
        )
    return Flange(diameter, thickness, count, circle, hole)

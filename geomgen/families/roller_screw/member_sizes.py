"""Dimensions of the screw and the nut beyond their threads."""

import math
from dataclasses import dataclass

from geomgen.elements.keys import SMALLEST_KEYED_SHAFT, Key
from geomgen.elements.shaft_ends import FLAT_DEPTH, shaft_key
from geomgen.families.roller_screw.cage import Cage, Core, relief_width
from geomgen.families.roller_screw.clips import USUAL_WALL, Lug
from geomgen.families.roller_screw.mounting.flange import Flange, design_flange
from geomgen.families.roller_screw.mounting.keyway import (
    Inside,
    Keyway,
    design_keyway,
    outer_diameter,
)
from geomgen.families.roller_screw.mounting.seats import (
    Seat,
    length_for,
    place_seats,
    seat_sizes,
    with_shoulder,
)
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
    keyway: Keyway | None = None
    seats: tuple[Seat, ...] = ()
    """From the lower end upwards."""

    @property
    def least_radius(self) -> float:
        """Of its outside."""
        return min([self.outer_radius, *(seat.diameter / 2 for seat in self.seats)])


def _length(name: str, given: float | None, usual: float, core: Core, cage: Cage) -> float:
    pitch = core.members.pitch
    if cage.clip and cage.clip.holder == name:
        least, cause = 2 * cage.least_half_length, "for the rollers, carriers and retaining rings"
    else:
        least, cause = core.shortest_thread(name), f"for a thread with a pitch of {pitch:g} mm"
    if given is not None and given > MOST_PITCHES * pitch:
        cause = f"for the limit of {MOST_PITCHES} pitches"
    return bounded(f"{name}.length", given, usual, cause, least, MOST_PITCHES * pitch)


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
    clip = cage.clip if cage.clip and cage.clip.holder == "nut" else None
    threaded = hollow = core.solid_radius("nut") + core.run_out("nut")
    lug = clip.lug(core.solid_radius("nut")) if clip and cage.gear_width else None
    if clip:
        hollow = max(clip.reach(lug, clearances.seat), threaded)
    usual_outer = 2 * max(
        USUAL_WALL * hollow, hollow + 5 * clearances.nozzle, hollow + core.threads["nut"].depth
    )
    seats = seat_sizes(table, hollow, usual_outer)

    walks = core.members.travel("nut") != 0
    usual = 0.0 if clip else tidy(cage.roller_length * (3 if walks else 1))
    usual = max(usual, SMALLEST_KEYED_SHAFT * (table.style == "keyed"), length_for(table, seats))
    length = _length("nut", table.length, usual, core, cage)
    thread_length = 2 * cage.gear_start if clip else length

    inside = Inside(hollow, threaded, thread_length / 2)
    outer = outer_diameter(table, max([usual_outer, *map(with_shoulder, seats)]), length, inside)
    flange = design_flange(table, outer, length)
    steps, body = place_seats(table, seats, outer, length, flange.thickness if flange else 0.0)
    keyway = design_keyway(table, outer, body, inside)
    wall = min([outer / 2, *(seat.diameter / 2 for seat in steps)]) - hollow
    if keyway:
        wall = min(wall, keyway.wall)
    key = keyway.key if keyway else None
    return NutBody(length, thread_length, outer / 2, lug, key, flange, wall, keyway, steps)

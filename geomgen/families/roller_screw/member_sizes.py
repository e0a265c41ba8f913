"""Dimensions of the screw and the nut beyond their threads."""

import math
from dataclasses import dataclass

from geomgen.elements.keys import SMALLEST_KEYED_SHAFT, Key
from geomgen.elements.shaft_ends import FLAT_DEPTH, shaft_key
from geomgen.families.roller_screw.cage import Cage, Core, relief_width
from geomgen.families.roller_screw.clips import USUAL_WALL, Clip, Lug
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
from geomgen.families.roller_screw.mounting.supports import Supports, design_supports
from geomgen.families.roller_screw.spec import RollerScrewSpec, ScrewTable
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy

MOST_PITCHES = 2500
HEXAGON_CORNERS = 2 / math.sqrt(3)
"""Over the flats."""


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
    hexagonal: bool = False
    """Whether the bore is; its radius is then that of its flats."""
    supports: Supports | None = None
    """With them, the end's radius and length are those of the pin beyond the fixed journal."""

    @property
    def bore_reach(self) -> float:
        return self.bore_radius * (HEXAGON_CORNERS if self.hexagonal else 1)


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


def _drive_end(
    table: ScrewTable, solid: float, rod: Clip | None, room: float, supports: Supports | None
) -> tuple[str, float, float, Key | None]:
    """Its kind, radius, length and key. `room` is the free length of a geared screw's rod."""
    sized = table.end_diameter is not None or table.end_length is not None
    end = table.end or ("plain" if rod or sized or supports else "none")
    if end == "none":
        if rod or sized:
            cause = "a geared screw has a rod" if rod else "an end's diameter or length is given"
            raise Refusal("screw.end", cause, [("screw.end", "plain")])
        return end, supports.fixed.diameter / 2 if supports else solid, 0.0, None
    if rod:
        diameter = 2 * rod.seat_radius
    elif supports:
        fixed = supports.fixed
        cause = f"for a pin that the lock nut of screw.supports, {fixed.thread}, can pass"
        usual, least, most = fixed.pin_diameter, solid / 50, fixed.diameter - fixed.thread_pitch
        diameter = bounded("screw.end_diameter", table.end_diameter, usual, cause, least, most)
    else:
        usual, cause = tidy(1.7 * solid, math.floor, 2), "for a journal under the thread's root"
        least, most = solid / 5, 2 * solid
        diameter = bounded("screw.end_diameter", table.end_diameter, usual, cause, least, most)
    radius, key = diameter / 2, shaft_key(diameter, "screw.end") if end == "keyway" else None
    least = 2 * key.width if key else radius / 5
    usual = tidy(min(3 * radius, max(room, least)), math.floor, 2)
    usual = supports.fixed.pin_length if supports else usual
    length = bounded("screw.end_length", table.end_length, usual, "for this end", least)
    return end, radius, length, key


def design_screw(spec: RollerScrewSpec, core: Core, cage: Cage) -> ScrewBody:
    table, solid = spec.screw, core.solid_radius("screw") - core.run_out("screw")
    rod, stub = cage.clip if core.members.geared == "screw" else None, cage.least_half_length
    supports = design_supports(table, 2 * solid, rod is not None)
    room = table.length - 2 * stub if rod and table.length else math.inf
    end, radius, end_length, key = _drive_end(table, solid, rod, room, supports)
    thinnest = radius - (key.shaft_depth if key else 2 * radius * FLAT_DEPTH * (end == "flat"))
    if rod:
        stroke = abs((spec.nut.length or 3 * cage.roller_length) - cage.roller_length)
        usual = tidy(2 * stub + stroke + end_length, math.ceil, 2)
        length = _length("screw", table.length, usual, core, cage)
        if end != "plain" and length < 2 * stub + end_length:
            cause = f"it leaves no rod for a {end} of {end_length:g} mm"
            longer = tidy(2 * stub + end_length, math.ceil)
            raise Refusal("screw.length", cause, [("screw.length", longer)])
        thread_length, ends = 2 * (cage.gear_start - relief_width(core)), (-stub, length - stub)
        thinnest = min(thinnest, radius - rod.groove_depth)
    else:
        usual = tidy(4 * cage.roller_length)
        length = thread_length = _length("screw", table.length, usual, core, cage)
        lower = upper = end_length
        if supports:
            fixed, floating = supports
            lower, upper = floating.length if floating else 0.0, fixed.length + end_length
            thinnest = min(thinnest, floating.ring.groove_diameter / 2 if floating else solid)
        ends = -length / 2 - lower, length / 2 + upper

    hexagonal = table.bore_shape == "hex"
    corners = HEXAGON_CORNERS if hexagonal else 1.0
    most, cause = 1.9 * thinnest / corners, "for this screw and its ends"
    if hexagonal and not table.bore:
        changes = [("screw.bore", tidy(most / 2, math.floor, 1)), ("screw.bore_shape", None)]
        raise Refusal("screw.bore", "a hex bore needs its size across the flats", changes)
    if table.bore:
        bounded("screw.bore", table.bore, 0, cause, solid / 50, most)
    bore = table.bore / 2
    drive = end, radius, end_length, key
    wall = thinnest - corners * bore
    return ScrewBody(length, thread_length, ends, *drive, bore, wall, hexagonal, supports)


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

"""Seats on the nut, for its bearings and for the rotor of the motor that turns it.

lower end                                       upper end
           +---------+
           |         +-------------------+
 +---------+         |                   +---------+
 | bearing |  body   |       rotor       | bearing |
"""

import math
from typing import NamedTuple

from geomgen.families.roller_screw.clips import LEAST_WALL
from geomgen.families.roller_screw.spec import NutTable
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy

LONGEST = 10_000.0
LEAST_STEP = 0.1
"""Between two diameters that are not the same."""
_BEARING_BORES = (4, 5, 6, 7, 8, 9, 10, 12, 15, 17, *range(20, 110, 5), *range(110, 1300, 10))


class Seat(NamedTuple):
    use: str
    """For a bearing or a rotor."""
    diameter: float
    length: float
    start: float = 0.0
    """The height of its lower end."""


def seat_sizes(table: NutTable, hollow: float, usual: float) -> list[Seat]:
    """Those that the spec asks for. `usual` is the diameter of a sound wall."""
    seats, least = [], 2 * LEAST_WALL * hollow
    most, cause = table.outer_diameter or math.inf, "for the nut's bore and its outer diameter"
    if most < least:
        return []
    room = table.length or LONGEST
    if _is_wanted(table, "bearing", "bearings"):
        bores = [bore for bore in _BEARING_BORES if usual <= bore <= most]
        bore = bores[0] if bores else tidy(usual, math.ceil, 2)
        diameter = bounded("nut.bearing_diameter", table.bearing_diameter, bore, cause, least, most)
        length = table.bearing_length or min(
            tidy(diameter / 5, math.ceil, 1), tidy(0.15 * room, math.floor, 2)
        )
        seats.append(Seat("bearing", float(diameter), length))
    if _is_wanted(table, "rotor", "rotor"):
        usual = with_shoulder(seats[0]) if seats else tidy(usual, math.ceil, 2)
        diameter = bounded("nut.rotor_diameter", table.rotor_diameter, usual, cause, least, most)
        length = table.rotor_length or tidy(min(diameter, 0.45 * room), math.floor, 2)
        seats.append(Seat("rotor", diameter, length))
    return seats


def _is_wanted(table: NutTable, use: str, choice: str) -> bool:
    given = [key for key in (f"{use}_diameter", f"{use}_length") if getattr(table, key)]
    if given and table.seats not in (None, choice, "both"):
        cause = f'nut.seats = "{table.seats}" has no seat for a {use}'
        dropped = {f"nut.{key}": None for key in given}
        raise Refusal(f"nut.{given[0]}", cause, [("nut.seats", None), dropped])
    return bool(given) or table.seats in (choice, "both")


def with_shoulder(seat: Seat) -> float:
    """The diameter that what sits on the seat can bear against."""
    return tidy(seat.diameter + min(max(0.06 * seat.diameter, 2), seat.diameter / 5), math.ceil, 2)


def _on_nut(table: NutTable, seats: list[Seat]) -> tuple[list[Seat], list[Seat]]:
    """Those at the lower and at the upper end, from the end inwards."""
    lower = [seat for seat in seats if seat.use == "bearing" and table.style != "flanged"]
    return lower, sorted(seats, key=lambda seat: seat.diameter)


def length_for(table: NutTable, seats: list[Seat]) -> float:
    """Of a nut that has room for the seats, a keyway and a flange."""
    body = max(1.5 * (table.key_length or 0), 1.5 * (table.flange_thickness or 0) * bool(seats))
    body = max(body, 3 * (table.key_width or 0))
    taken = sum(seat.length for end in _on_nut(table, seats) for seat in end)
    share = 0.15 if table.style == "plain" else 0.7
    return tidy(taken + max(body, share * taken), math.ceil, 2)


def place_seats(
    table: NutTable, seats: list[Seat], outer: float, length: float, flange: float
) -> tuple[tuple[Seat, ...], tuple[float, float]]:
    """The seats from the lower end upwards, and the heights between which the body remains."""
    lower, upper = _on_nut(table, seats)
    if not seats:
        return (), (-length / 2, length / 2)
    for seat, larger in zip(upper, [*(each.diameter for each in upper[1:]), outer], strict=True):
        if 0 < larger - seat.diameter < LEAST_STEP - 1e-9:
            key, cause = f"nut.{seat.use}_diameter", f"it leaves a step of under {LEAST_STEP} mm"
            raise Refusal(key, cause, [(key, larger), (key, tidy(larger - 1, math.floor))])
        bounded(f"nut.{seat.use}_length", seat.length, 0, "for a seat", seat.diameter / 50)
    taken, free = sum(seat.length for seat in lower + upper), 0.97 * length - flange
    if taken > free:
        shorter = {
            f"nut.{seat.use}_length": tidy(0.9 * seat.length * free / taken, math.floor, 2)
            for seat in seats
        }
        key = f"nut.{max(seats, key=lambda seat: seat.length).use}_length"
        cause = f"the seats take {taken:g} mm, which leaves no body on a nut.length of {length:g}"
        longer = ("nut.length", tidy(1.15 * (taken + flange), math.ceil, 2))
        raise Refusal(key, cause, [shorter, longer])
    placed = [seat._replace(start=-length / 2) for seat in lower]
    top = length / 2
    for seat in upper:
        top -= seat.length
        placed.insert(len(lower), seat._replace(start=top))
    return tuple(placed), (sum(seat.length for seat in lower) + flange - length / 2, top)

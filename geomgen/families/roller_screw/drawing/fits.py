"""The ISO fits of a machined roller screw.

A part's shape already holds its running clearances, so h and H keep them.
"""

from collections.abc import Iterator

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.model.sheet import Fit, PlainThread


def lock_threads(design: RollerScrew) -> list[PlainThread]:
    """For the nut of the screw's fixed support, if it has one."""
    if not (design.screw and design.screw.supports):
        return []
    fixed = design.screw.supports.fixed
    end = design.screw.thread_length / 2 + fixed.length
    return [PlainThread(fixed.diameter, fixed.thread_pitch, (end - fixed.thread_length, end))]


def fits_of(design: RollerScrew, part: str) -> Iterator[Fit]:
    cage, screw, nut, clearances = design.cage, design.screw, design.nut, design.core.clearances
    clip, in_nut = cage.clip, bool(cage.clip and cage.clip.holder == "nut")
    if part == "screw" and screw:
        if screw.supports:
            (fixed, floating), half = screw.supports, screw.thread_length / 2
            yield Fit(fixed.diameter, "Ø<> h6", span=(half, lock_threads(design)[0].span[0]))
            if floating:
                yield Fit(floating.diameter, "Ø<> h6")
                yield Fit(floating.ring.groove_diameter, "Ø<> h11")
        yield Fit(2 * screw.end_radius, "Ø<> h6")
        if clip and not in_nut:
            yield Fit(2 * (clip.seat_radius - clip.groove_depth), "Ø<> h11")
    elif part == "roller":
        yield Fit(2 * cage.journal_radius, "Ø<> h6")
    elif part == "nut" and nut:
        for seat in nut.seats:
            text = "Ø<> k6" if seat.use == "bearing" else "Ø<> h6"
            yield Fit(seat.diameter, text, span=(seat.start, seat.start + seat.length))
        if not nut.seats:
            yield Fit(2 * nut.outer_radius, "Ø<> g6")
        if clip and in_nut:
            yield Fit(2 * clip.seat_radius, "Ø<> H7", internal=True)
            yield Fit(2 * (clip.seat_radius + clip.groove_depth), "Ø<> H11", internal=True)
    elif part in ("ring_gear", "cam_ring") and clip:
        yield Fit(2 * clip.seat_radius - clearances.seat, "Ø<> h6")
    elif part == "carrier":
        yield Fit(2 * cage.journal_radius + clearances.journal, "Ø<> H7", internal=True)
        if in_nut:
            yield Fit(2 * cage.plate_radii[1], "Ø<> h7")
        elif clip:
            yield Fit(2 * cage.plate_radii[0], "Ø<> H7", internal=True)

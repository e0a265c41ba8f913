"""The ISO fits of a machined roller screw.

A part's shape already holds its running clearances, so h and H keep them.
"""

from collections.abc import Iterator

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.model.sheet import Fit


def fits_of(design: RollerScrew, part: str) -> Iterator[Fit]:
    cage, screw, nut, clearances = design.cage, design.screw, design.nut, design.core.clearances
    clip, in_nut = cage.clip, design.members.geared == "nut"
    if part == "screw" and screw:
        yield Fit(2 * screw.end_radius, "Ø<> h6")
        if clip and not in_nut:
            yield Fit(2 * (clip.seat_radius - clip.groove_depth), "Ø<> h11")
    elif part == "roller":
        yield Fit(2 * cage.journal_radius, "Ø<> h6")
    elif part == "nut" and nut:
        yield Fit(2 * nut.outer_radius, "Ø<> g6")
        if clip and in_nut:
            yield Fit(2 * clip.seat_radius, "Ø<> H7", internal=True)
            yield Fit(2 * (clip.seat_radius + clip.groove_depth), "Ø<> H11", internal=True)
    elif part == "ring_gear" and clip:
        yield Fit(2 * clip.seat_radius - clearances.seat, "Ø<> h6")
    elif part.startswith("carrier"):
        yield Fit(2 * cage.journal_radius + clearances.journal, "Ø<> H7", internal=True)
        if in_nut:
            yield Fit(2 * cage.plate_radii[1], "Ø<> h7")
        elif clip:
            yield Fit(2 * cage.plate_radii[0], "Ø<> H7", internal=True)

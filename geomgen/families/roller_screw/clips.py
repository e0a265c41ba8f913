"""The retaining rings that close a cage, and the bore or rod that they sit in."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from geomgen.elements.retaining_rings import Ring, standard_rings
from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.spec import NutTable, RollerScrewSpec
from geomgen.spec.refusal import Refusal, bounded, scaled
from geomgen.spec.rounding import tidy

LEAST_WALL, USUAL_WALL = 1.015, 1.12
"""A nut's outer radius over that of what lies in it."""
_SLIMMER = (0.85, 0.7, 0.55, 0.45, 0.35, 0.25)
"""Shares of the usual seat that are tried in a slim nut."""


class Lug(NamedTuple):
    """The key on a ring gear's rim."""

    width: float
    height: float


class Clip(NamedTuple):
    """A retaining ring and the bore or rod that it sits in."""

    seat_radius: float
    groove_depth: float
    thickness: float
    holder: str
    """The nut or the screw."""
    groove_width: float
    margin: float
    """From the groove to the holder's end."""
    ring: Ring | None = None
    """The standard ring, if it is bought."""

    def lug(self, bore_radius: float) -> Lug:
        """For a ring that fills the seat down to this radius."""
        width = min(1.5 * (self.seat_radius - bore_radius), self.seat_radius / 4)
        height = self.groove_depth * (1.2 if self.ring else 1.6)
        return Lug(tidy(width, digits=2), tidy(height, digits=2))

    def reach(self, lug: Lug | None, slack: float) -> float:
        """The largest radius of what is cut into a nut: the slot for a lug, or else the groove."""
        if lug is None:
            return self.seat_radius + self.groove_depth
        return math.hypot(self.seat_radius + lug.height + slack, lug.width / 2 + slack)


class Bore(NamedTuple):
    """What the seat in a nut has to lie outside of."""

    radius: float
    usual_rim: float
    least_rim: float
    passing_radius: float
    """Of what passes through the retaining ring."""


def slimmest_diameter(table: NutTable) -> float:
    """Of the nut's outside, as far as the spec says."""
    given = table.outer_diameter, table.bearing_diameter, table.rotor_diameter
    return min(diameter or math.inf for diameter in given)


def clip_in_bore(spec: RollerScrewSpec, clearances: Clearances, bore: Bore) -> Clip:
    """The usual seat where it leaves a wall. In a slimmer nut, it shrinks to leave a third."""
    room = slimmest_diameter(spec.nut) / 2

    def seat(rim: float) -> float:
        return tidy(2 * (bore.radius + rim + clearances.seat / 2), math.ceil) / 2

    def reach(clip: Clip) -> float:
        return clip.reach(clip.lug(bore.radius), clearances.seat)

    def chosen(clips: list[Clip], wall: float) -> Clip | None:
        if clips and wall * reach(clips[0]) <= room + 5e-10:
            return clips[0]
        fitting = [clip for clip in clips if LEAST_WALL * reach(clip) <= room + 5e-10]
        wanted = room - (room - bore.radius) / 3
        roomy = [clip for clip in fitting if reach(clip) <= wanted]
        return next(iter(roomy or fitting[::-1]), None)

    usual, least = seat(bore.usual_rim), seat(bore.least_rim)
    if spec.fit.retaining_rings == "standard":
        rings = [
            ring
            for ring in standard_rings(internal=True)
            if max(least, bore.passing_radius + ring.eye_height) <= ring.seat_diameter / 2
        ]
        larger = [ring for ring in rings if usual <= ring.seat_diameter / 2 <= 1.4 * usual]
        smaller = [ring for ring in reversed(rings) if ring.seat_diameter / 2 < usual]
        if clip := chosen([_bought(ring) for ring in larger[:1] + smaller[:8]], USUAL_WALL):
            return clip
    first = _made(usual, "nut", clearances)

    def slimmer() -> Iterator[Clip]:
        for share in _SLIMMER:
            radius = min(max(seat(share * bore.usual_rim), least), usual)
            yield _made(radius, "nut", clearances, max(share, 0.4))

    clips = [first, *slimmer()] if LEAST_WALL * reach(first) > room else [first]
    return chosen(clips, LEAST_WALL) or clips[-1]


def clip_on_rod(
    spec: RollerScrewSpec, clearances: Clearances, solid: float, most: float, passing_radius: float
) -> Clip:
    """`solid` is the radius of the screw's core, and `most` the largest radius of its rod."""
    given, usual = spec.screw.end_diameter, tidy(1.5 * solid, math.floor, 2)
    cause = "for the rod of this geared screw"
    diameter = bounded("screw.end_diameter", given, usual, cause, solid / 2, 2 * most)
    if spec.fit.retaining_rings == "standard":
        rings = [
            ring
            for ring in standard_rings(internal=False)
            if solid / 4 <= ring.seat_diameter / 2 <= min(most, passing_radius - ring.eye_height)
            and given in (None, ring.seat_diameter)
        ]
        if rings:
            smaller = [ring for ring in rings if ring.seat_diameter <= diameter]
            return _bought(smaller[-1] if smaller else rings[0])
    return _made(diameter / 2, "screw", clearances)


def _bought(ring: Ring) -> Clip:
    holder = "nut" if ring.internal else "screw"
    sizes = ring.seat_diameter / 2, ring.groove_depth, ring.thickness
    return Clip(*sizes, holder, ring.groove_width, ring.margin, ring)


def _made(seat: float, holder: str, clearances: Clearances, share: float = 1.0) -> Clip:
    """`share` makes the groove shallower, as far as the clearances allow."""
    bridged = 0.75 * clearances.seat + clearances.journal / 4
    depth = min(max(0.035 * seat, 1.5 * clearances.nozzle) + clearances.seat / 2, seat / 5)
    if depth < bridged:
        key = "fit.seat" if 3 * clearances.seat > clearances.journal else "fit.journal"
        cause = "the clearance is more than a retaining ring of this size can bridge"
        raise Refusal(key, cause, scaled(key, depth, 0.5, 0.2))
    depth = min(max(share * depth, 2 * bridged, 1.5 * clearances.nozzle), depth)
    depth = tidy(depth, math.ceil, 2)
    thickness = tidy(max(0.06 * seat, 3 * clearances.nozzle), math.ceil, 2)
    margin = max(1.5 * thickness, 2 * depth)
    return Clip(seat, depth, thickness, holder, thickness + clearances.seat, margin)

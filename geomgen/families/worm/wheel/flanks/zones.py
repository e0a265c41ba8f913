"""The flank that a globoid hob cuts, divided into its zones.

The outline is first split into runs that each lie in one zone. The zones are then closed one by
one: an ear, whose run has the same zone before and after it, by one border across the flank; any
other by two borders that meet inside the flank.

      ┌─────┬───────┬──────────┬──┐
      │ end╱ plane ╱  curved    ╲ │ end      ears: both end zones; then the plane
      ├───╯       │              ╰┤
      └───────────┴───────────────┘
"""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebval

from geomgen.errors import BuildError
from geomgen.families.worm.wheel.envelopes.globoid import Field, GloboidEnvelope, Zone
from geomgen.families.worm.wheel.flanks.outline import Outline, Stretch, straight
from geomgen.geometry.roots import newton, settle
from geomgen.geometry.transforms import Array

NEGLIGIBLE = 0.4
"""Tolerances. A zone that stands no more above its neighbour's surface is left to that surface."""
SAME_SURFACE = 0.1
"""Tolerances. A border moves into a corner where both its zones agree this well."""
_NODES = (1 - np.cos(np.linspace(0, np.pi, 11))) / 2


@dataclass
class Region:
    """A zone with its outline, or as much of that as is known."""

    zone: Zone
    stretches: list[Stretch]
    """In order, where they are on the flank's outline."""
    start: Array
    """Radius and offset."""


def divide_flank(
    outline: Outline, envelope: GloboidEnvelope, tolerance: float, least: float
) -> list[Region]:
    """No border ends nearer than `least` to a corner, unless it ends in it."""
    changes = _without_slivers(outline, envelope, _changes(outline, envelope), tolerance)
    if len(changes) < 2:
        zone = Zone(int(envelope.zone_at(*outline.at([0.5]))[0]))
        return [Region(zone, list(outline.stretches), outline.at(0.0))]
    places = _clear_of_corners(outline, envelope, changes, tolerance, least)
    runs = [
        Region(zone, outline.between(start, end), outline.at(start))
        for (_, zone), start, end in zip(changes, places, np.roll(places, -1), strict=True)
    ]
    closed = []
    while len(runs) > 1:
        closed.append(_close_one(outline, envelope, runs))
    return [*closed, *runs]


def _changes(outline: Outline, envelope: GloboidEnvelope) -> list[tuple[float, Zone]]:
    """The places at which another zone begins, found in finer and finer steps."""
    places = np.linspace(0, len(outline), 48 * len(outline) + 1)[None]
    zones = envelope.zone_at(*outline.at(places))
    for finer in (True, True, False):
        rows, before = np.nonzero(zones[:, 1:] != zones[:, :-1])
        low, high = places[rows, before], places[rows, before + 1]
        if finer:
            places = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, 25)
            # The ends are not asked again: on a border the answer might differ, and hide it.
            between = envelope.zone_at(*outline.at(places[:, 1:-1]))
            zones = np.column_stack([zones[rows, before], between, zones[rows, before + 1]])
    changes = []
    for row, column, start, end in zip(rows, before, low, high, strict=True):
        old, new = (Zone(int(each)) for each in zones[row, column : column + 2])
        first, last = envelope.border(old, new)(*outline.at([start, end]))
        share = first / (first - last) if first * last <= 0 else 0.5
        changes.append((float(start + share * (end - start)), new))
    return changes


def _apart(envelope: GloboidEnvelope, first: Zone, second: Zone, points: Array) -> float:
    """The most that the surfaces of two zones are from each other at these points."""
    if not (envelope.extends_to(first, *points) and envelope.extends_to(second, *points)):
        return np.inf
    angles = envelope.zone_angle(first, *points) - envelope.zone_angle(second, *points)
    return float(np.abs(points[0] * angles).max())


def _without_slivers(
    outline: Outline, envelope: GloboidEnvelope, changes: list[tuple[float, Zone]], tolerance: float
) -> list[tuple[float, Zone]]:
    for number, (start, zone) in enumerate(changes):
        before, (end, after) = changes[number - 1][1], changes[(number + 1) % len(changes)]
        if before != after and sum(each == zone for _, each in changes) > 1:
            continue  # one end of a band, which may be wide at its other end
        places = start + (end - start) % len(outline) * np.linspace(0, 1, 17)
        corners = np.arange(np.ceil(places[0]), places[-1])
        points = outline.at(np.concatenate([places, corners]))
        for heir in dict.fromkeys((before, after)):
            if _apart(envelope, zone, heir, points) < NEGLIGIBLE * tolerance:
                changes[number] = start, heir
                kept = [each for n, each in enumerate(changes) if each[1] != changes[n - 1][1]]
                return _without_slivers(outline, envelope, kept, tolerance)
    return changes


def _clear_of_corners(
    outline: Outline,
    envelope: GloboidEnvelope,
    changes: list[tuple[float, Zone]],
    tolerance: float,
    least: float,
) -> Array:
    """Zones meet tangentially, so a border can move a little: into a corner, or away from it."""
    places = np.array([place for place, _ in changes])
    corners = np.round(places)
    distances = np.hypot(*(outline.at(places) - outline.at(corners)))
    for number, (place, zone) in enumerate(changes):
        corner, distance = corners[number], distances[number]
        if distance > 20 * least or (corners[distances < 20 * least] == corner).sum() > 1:
            continue
        apart = _apart(envelope, changes[number - 1][1], zone, outline.at([corner]))
        if apart < SAME_SURFACE * tolerance:
            places[number] = corner
        elif distance < least:
            moved = corner + (place - corner) * least / distance * (distance > least / 2)
            apart = _apart(envelope, changes[number - 1][1], zone, outline.at([moved]))
            places[number] = moved if apart < 2 * NEGLIGIBLE * tolerance else place
    return places


def _close_one(outline: Outline, envelope: GloboidEnvelope, runs: list[Region]) -> Region:
    """Takes a run out of the ring, and hands its borders to its neighbours."""
    rings = [runs[number:] + runs[:number] for number in range(len(runs))]
    rings.sort(key=lambda ring: (ring[-1].zone != ring[1].zone, ring[0].zone))
    for run, *others in rings:
        before, after = others[-1], others[0]
        if before.zone == after.zone:
            border = _border(envelope.border(run.zone, after.zone), run.start, after.start)
            # The same curve may join these two points outside the flank, around a corner.
            if len(others) > 1 and not outline.holds(border.at(0.5)):
                continue
            run.stretches.append(border)
            before.stretches.append(border)
            if before is not after:
                before.stretches += others.pop(0).stretches
        else:
            zones = before.zone, run.zone, after.zone
            meeting = _meeting(envelope, zones, (run.start + after.start) / 2)
            if meeting is None or not outline.holds(meeting):
                continue
            for neighbour, end in ((before, run.start), (after, after.start)):
                field = envelope.border(run.zone, neighbour.zone)
                border = _border(field, end, meeting, meets=True)
                run.stretches.append(border)
                neighbour.stretches.append(border)
            after.start = meeting
        runs[:] = others
        return run
    raise BuildError("the zones of the wheel's flank cannot be told apart")


def _meeting(envelope: GloboidEnvelope, zones: tuple[Zone, ...], start: Array) -> Array | None:
    """Where three zones meet: the crossing of the two borders that are not tangent there."""
    pairs = [pair for pair in combinations(zones, 2) if pair[0].at_end != pair[1].at_end]
    fields, depth = [envelope.border(*pair) for pair in pairs], envelope.hob.root - envelope.hob.tip
    nudges = 1e-5 * depth * np.array([[0, 1, 0], [0, 0, 1]])

    def step(point: Array) -> Array:
        values = np.array([field(*(point[:, None] + nudges)) for field in fields])
        change = np.linalg.solve(values[:, 1:] - values[:, :1], -1e-5 * depth * values[:, 0])
        return change / max(1.0, 4 * float(np.hypot(*change)) / depth)

    try:
        with np.errstate(invalid="ignore"):
            return settle(step, start, 1e-7 * depth)
    except (BuildError, np.linalg.LinAlgError):
        return None  # the search has left the flank


def _border(field: Field, start: Array, end: Array, meets: bool = False) -> Stretch:
    """A series for its distance from the chord: borders are nearly straight.

    An end at which it `meets` two others is not solved for: the field may have a saddle there.
    """
    chord, length = straight(start, end), float(np.hypot(*(end - start)))
    upwards, sideways = (start[1] - end[1]) / length, (end[0] - start[0]) / length
    radius, offset = chord(_NODES[:-1] if meets else _NODES)
    aside = np.zeros(len(_NODES))
    aside[: len(radius)] = newton(
        lambda aside: field(radius + aside * upwards, offset + aside * sideways),
        0 * radius,
        max(length, 1e-3 * start[0]) / 4,
    )
    # An end that has moved along the outline takes the border with it.
    aside -= aside[0] * (1 - _NODES) + aside[-1] * _NODES
    series = chebfit(2 * _NODES - 1, aside, len(_NODES) - 1)

    def trace(t: Array) -> tuple[Array, Array]:
        (radius, offset), aside = chord(t), chebval(2 * t - 1, series)
        return radius + aside * upwards, offset + aside * sideways

    return Stretch("flank", trace)

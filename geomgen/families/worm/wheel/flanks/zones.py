"""One flank of the wheel, divided into its zones: as outlines of (offset, radius).

The flank is that of `envelope.py`: end-cut at negative offsets, and past the crease in the
mid-plane a true envelope, out to a border beyond which it is end-cut again. A fillet joins the
envelope to the root.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Any

import numpy as np

from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope
from geomgen.families.worm.wheel.flanks.fillet import TOLERANCE, Fillet
from geomgen.families.worm.wheel.flanks.interface import FlankEdge, FlankFace, remembered
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.roots import find_root
from geomgen.geometry.surfaces import Patch
from geomgen.geometry.transforms import Array, cylindrical, stack

SAME_SURFACE = 4e-6
"""Millimetres. A border moves into a corner where both zones agree this well, so that no tiny
edge is left."""
NEGLIGIBLE_ZONE = 2e-4
"""Millimetres. An end-cut zone that stands less above the envelope would be a sliver."""

Trace = Callable[[Array], tuple[Array, Array]]
"""Parameters from 0 to 1 to offsets and radii."""


@dataclass(frozen=True, eq=False)
class Side:
    """A stretch of a zone's outline."""

    neighbour: str
    """"root", "side", "throat", "land" or, inside the flank, "crease" or "border"."""
    trace: Trace
    enveloped: bool = False
    land: int = 0
    """Counts the lands of the rim outwards."""
    section: Callable[[Array], Array] | None = None
    """On the fillet, where a radius hardly fixes a point: parameters to x + iy."""

    def part(self, start: float, end: float) -> "Side":
        return replace(self, trace=lambda t: self.trace(start + t * (end - start)))

    def mirrored(self) -> "Side":
        def trace(t: Array) -> tuple[Array, Array]:
            offset, radius = self.trace(t)
            return -offset, radius

        return replace(self, trace=trace)


@dataclass(frozen=True)
class Zone:
    enveloped: bool
    sides: list[Side]
    fillet: Fillet | None = None

    def offsets(self) -> tuple[float, float]:
        """The least and the greatest."""
        found = np.array([side.trace(np.linspace(0, 1, 9))[0] for side in self.sides])
        return float(found.min()), float(found.max())


def _straight(first: Sequence[Any], last: Sequence[Any]) -> Trace:
    return lambda t: (first[0] + t * (last[0] - first[0]), first[1] + t * (last[1] - first[1]))


def _half_outline(rim: Rim) -> list[Side]:
    """From the crease along the root, up the side, and back over the rim."""
    envelope, half, throat = rim.envelope, rim.half_width, rim.corners[0][0]
    lands = [
        Side("land", _straight(outer, inner), land=number)
        for number, (inner, outer) in enumerate(pairwise(rim.corners))
    ]
    return [
        Side("root", lambda t: (t * half, envelope.root(t * half))),
        Side("side", _straight((half, float(envelope.root(half))), rim.corners[-1])),
        *reversed(lands),
        Side("throat", lambda t: ((1 - t) * throat, envelope.throat((1 - t) * throat))),
    ]


def divide_flank(rim: Rim) -> list[Zone]:
    envelope, outline = rim.envelope, _half_outline(rim)
    crease = Side("crease", _straight((0.0, envelope.hob.tip), (0.0, float(envelope.throat(0.0)))))
    zones = [Zone(False, [crease, *(side.mirrored() for side in outline)])]
    enveloped, spans = [crease], _spans(envelope, outline)
    for inside, run in groupby(spans, key=lambda span: span[3]):
        sides = [replace(side.part(start, end), enveloped=inside) for side, start, end, _ in run]
        if inside:
            enveloped += sides
        else:
            border = _border(envelope, sides[0], sides[-1])
            enveloped.append(border)
            zones.append(Zone(False, [*sides, border]))
    return [*zones, *_with_fillet(envelope, enveloped)]


def _with_fillet(envelope: StraightEnvelope, sides: list[Side]) -> list[Zone]:
    """The zone of the true envelope, whose outline starts with crease and root, and its fillet."""
    crease, root, following, *others = sides
    reach = float(root.trace(np.array(1.0))[0])
    fillet = Fillet(envelope, reach)
    if fillet.thickness < TOLERANCE:
        return [Zone(True, sides)]

    def along(neighbour: str, edge: Callable[[Array], Array], start: float, end: float) -> Side:
        def offset(t: Array) -> Array:
            return start + t * (end - start)

        return Side(
            neighbour,
            lambda t: (offset(t), np.abs(edge(offset(t)))),
            section=lambda t: edge(offset(t)),
        )

    # Two halves, since a face between only two edges could be meshed as nothing at all.
    top = [along("border", fillet.top, *span) for span in pairwise((0.0, reach / 2, reach))]
    own = [along("root", fillet.foot, 0.0, reach), *top]
    if not fillet.runs_out:
        end = Side("side", lambda t: (0 * t + reach, np.abs(fillet.end(t))), section=fillet.end)
        own.append(end)
        corner = top[-1].trace(np.array(1.0)), following.trace(np.array(1.0))
        following = replace(following, trace=_straight(*corner))
    return [Zone(True, [crease, *top, following, *others]), Zone(False, own, fillet)]


def _apart(envelope: StraightEnvelope, side: Side, parameters: Array) -> Array:
    """How far the surfaces of the two zones are from each other."""
    offset, radius = side.trace(parameters)
    return radius * np.abs(envelope.enveloped(radius, offset) - envelope.end_cut(radius, offset))


def _spans(
    envelope: StraightEnvelope, outline: list[Side]
) -> list[tuple[Side, float, float, bool]]:
    """The outline, cut where the border meets it: side, start, end, and whether enveloped."""
    spans = []
    for side in outline:

        def inside(parameters: Array, side: Side = side) -> Array:
            offset, radius = side.trace(parameters)
            return envelope.inside(radius, offset)

        samples = np.linspace(0, 1, 65)
        signs = inside(samples) > 0
        before = np.flatnonzero(signs[1:] != signs[:-1])
        cuts = [0.0, 1.0]
        if len(before):
            found = find_root(inside, samples[before], samples[before + 1])
            corners = np.round(found)
            apart = np.maximum(*_apart(envelope, side, np.array([corners, (corners + found) / 2])))
            at_crease = side.trace(corners)[0] == 0
            cuts[1:1] = found[(apart > SAME_SURFACE) | at_crease].tolist()
        for start, end in pairwise(cuts):
            spans.append((side, start, end, bool(inside(np.array((start + end) / 2)) > 0)))

    kept: list[tuple[Side, float, float, bool]] = []
    for enveloped, group in groupby(spans, key=lambda span: span[3]):
        run = list(group)
        enveloped = enveloped or all(
            _apart(envelope, side, np.linspace(start, end, 9)).max() < NEGLIGIBLE_ZONE
            for side, start, end, _ in run
        )
        for side, start, end, _ in run:
            if kept and kept[-1][0] is side and kept[-1][3] == enveloped:
                start = kept.pop()[1]
            kept.append((side, start, end, enveloped))
    return kept


def _border(envelope: StraightEnvelope, first: Side, last: Side) -> Side:
    """From where one side starts to where the other ends."""
    start, end = np.array(first.trace(np.array(0.0))), np.array(last.trace(np.array(1.0)))
    across = np.array([end[1] - start[1], start[0] - end[0]]) / np.hypot(*(end - start))

    def solved(t: Array) -> Array:
        """The distance from the chord, by Newton's method: the border is nearly straight."""
        offset, radius = _straight(tuple(start), tuple(end))(t)
        aside, step = np.zeros_like(offset), 1e-6 * start[1]
        for _ in range(6):
            probes = np.array([aside, aside - step, aside + step])
            here, behind, ahead = envelope.inside(
                radius + probes * across[1], offset + probes * across[0]
            )
            aside = aside - here * 2 * step / (ahead - behind)
        return aside

    missed = solved(np.array([0.0, 1.0]))  # not zero where an end has moved into a corner

    def trace(t: Array) -> tuple[Array, Array]:
        offset, radius = _straight(tuple(start), tuple(end))(t)
        aside = solved(t) - (missed[0] + t * (missed[1] - missed[0]))
        return offset + aside * across[0], radius + aside * across[1]

    return Side("border", trace)


def straight_faces(rim: Rim) -> list[FlankFace]:
    envelope = rim.envelope

    def place(enveloped: bool, offset: Array, radius: Array) -> Array:
        angle = (envelope.enveloped if enveloped else envelope.end_cut)(radius, offset)
        return cylindrical(radius, angle, offset)

    def edge(side: Side) -> FlankEdge:
        def path(t: Array) -> Array:
            if side.section:
                points = side.section(t)
                return stack(points.real, points.imag, side.trace(t)[0])
            return place(side.enveloped, *side.trace(t))

        inner = side.neighbour in ("crease", "border")
        return FlankEdge("flank" if inner else side.neighbour, path, side.land)

    def patch(zone: Zone) -> Patch:
        (low, high), top, fillet = zone.offsets(), rim.outer_radius, zone.fillet

        def at(u: Array, v: Array) -> Array:
            if fillet:
                points = fillet.at(u, v)
                return stack(points.real, points.imag, u * fillet.reach)
            offset = low + u * (high - low)
            root = envelope.root(offset)
            return place(zone.enveloped, offset, root + v * (top - root))

        def locate(points: Array) -> Array:
            x, y, offset = points.T
            if fillet:
                return fillet.locate(offset, x + 1j * y)
            root = envelope.root(offset)
            return stack((offset - low) / (high - low), (np.hypot(x, y) - root) / (top - root))

        return Patch(remembered(at), locate)

    return [
        FlankFace(patch(zone), [edge(each) for each in zone.sides]) for zone in divide_flank(rim)
    ]

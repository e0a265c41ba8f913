"""The faces of the ledges and the ridge that a plane-generated hob leaves on the root.

Each layer is a face. One that would be a sliver is merged with the next, and a ledge or a ridge
that still has a sliver is left out.
"""

import math
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from geomgen.families.worm.wheel.envelopes.ledges import (
    Layer,
    Ledge,
    Remnant,
    RidgeWall,
    ledges,
    ridges,
)
from geomgen.families.worm.wheel.envelopes.plane import PlaneEnvelope
from geomgen.families.worm.wheel.flanks.interface import RIDGE, FlankEdge
from geomgen.families.worm.wheel.flanks.layers import (
    ROOT,
    TOP,
    Layers,
    Seam,
    stops_of,
    trace_layers,
)
from geomgen.families.worm.wheel.flanks.outline import Stretch, straight
from geomgen.families.worm.wheel.flanks.scattered import patch_through
from geomgen.geometry.boundary import Path
from geomgen.geometry.surfaces import Patch
from geomgen.geometry.transforms import Array, cylindrical

MERGERS = ((0, 1, 2), (0, 1, 1), (0, 0, 2), (0, 0, 0))
"""The face that each layer belongs to, in the order in which they are tried."""
_ALONG = (1 - np.cos(np.linspace(0, np.pi, 129))) / 2
_ENDS = np.array([0.0, 1.0])


@dataclass
class LedgeFace:
    surface: Patch
    edges: list[FlankEdge]
    stretches: list[Stretch]
    """Its edges on the flank, towards a larger offset. The flank's zones may still split them."""


def ledge_faces(
    envelope: PlaneEnvelope, half_width: float, tolerance: float, least: float
) -> tuple[list[LedgeFace], float]:
    """The faces on one flank, with their stretches in order, and the volume that they add."""
    made = []
    found = ledges(envelope, half_width)
    # What stays of the flank's edge on the root, beside and between them, must be no sliver.
    marks = np.array([-half_width, half_width, *(ledge.start for ledge in found[1:])])
    for ledge in found:
        beside = np.abs(marks[:, None] - (ledge.start, ledge.end))
        if _is_long(ledge, least) and not ((beside > 0) & (beside < least)).any():
            traced = _Traced.under_flank(ledge, least)
            made.append((traced, traced.faces(half_width, tolerance, least)))
    for walls in ridges(envelope, half_width):
        if _is_long(walls[0], least):
            made += _ridge(walls, half_width, tolerance, least)
    volume = sum(strip.volume for traced, faces in made if faces for strip in traced.layers.strips)
    return [face for _, faces in made for face in faces], volume


def _ridge(
    walls: list[RidgeWall], half_width: float, tolerance: float, least: float
) -> list[tuple["_Traced", list[LedgeFace]]]:
    """All its walls or none. If a layer would be a sliver, the wall's larger one stands for it."""
    stops = sorted(abs(stop) for wall in walls for stop in stops_of(wall, least))
    traced = [_Traced.in_ridge(wall, stops, least) for wall in walls]
    made = [(each, each.faces(half_width, tolerance, least, MERGERS[:1])) for each in traced]
    if all(faces for _, faces in made):
        return made
    if not stops or walls[0].only is not None:
        return []
    only = Layer(max(traced[0].layers.strips, key=lambda strip: strip.area).layer)
    return _ridge([replace(wall, only=only) for wall in walls], half_width, tolerance, least)


def _is_long(remnant: Remnant, least: float) -> bool:
    return abs(remnant.end - remnant.start) > 4 * least


class _Border(NamedTuple):
    """Of one face."""

    seams: list[Seam]
    stretches: list[Stretch]
    curves: list[Array]
    """Points along both."""
    sides: list[Array]
    """Both ends of each edge on a side of the wheel."""

    def closes(self, tolerance: float) -> bool:
        """Whether it is one loop of smooth curves: layers may not come in their usual order."""
        corners = np.concatenate([*(curve[[0, -1]] for curve in self.curves), *self.sides])
        near = np.linalg.norm(corners[:, None] - corners, axis=2) < tolerance / 2
        smooth = all(seam.error < tolerance / 5 for seam in self.seams)
        return smooth and bool((near.sum(axis=1) == 2).all())


@dataclass(frozen=True)
class _Traced:
    layers: Layers
    seams: list[Seam]
    riser: tuple[int, Stretch] | None = None
    """The edge at which the cut of the hob's end leaves the plane, after its layer."""

    @staticmethod
    def in_ridge(wall: RidgeWall, stops: list[float], least: float) -> "_Traced":
        """Every crest gets a stop, as a face between two edges could be meshed as nothing."""
        own = np.copysign(stops, wall.end).tolist() or [(wall.start + wall.end) / 2]
        layers = trace_layers(wall, [wall.start, *own, wall.end])
        return _Traced(layers, _pointed(layers, least))

    @staticmethod
    def under_flank(ledge: Ledge, least: float) -> "_Traced":
        envelope, foot = ledge.envelope, ledge.start
        if ledge.rises:
            radius, start = ledge.riser.tolist()
            height = radius - float(envelope.root(foot))
            # Too short a riser is made to lean back, as both its faces nearly agree around it.
            if math.hypot(height, start - foot) < least:
                start = foot - math.sqrt(least**2 - height**2)
            ledge = replace(ledge, start=start)
        layers = trace_layers(ledge, [ledge.start, *stops_of(ledge, least), ledge.end])
        seams = _pointed(layers, least)
        if not ledge.rises:
            return _Traced(layers, seams)
        radius, start = _contact(ledge, ledge.start, ledge.end).at(0.0)
        riser = Stretch("ledge", straight((radius, start), (float(envelope.root(foot)), foot)))
        top = cylindrical(radius, envelope.plane_angle(radius, start), start)
        lowest = layers.chains[0][-2]
        for number, seam in enumerate(seams):
            if seam.start == ledge.start and seam.lower == ROOT:
                seams[number] = seam._replace(start=foot, path=_foot(ledge, lowest, foot, seam.end))
            elif seam.start == ledge.start:
                seams[number] = seam._replace(path=_led(seam.path, 0.0, top))
        return _Traced(layers, seams, (lowest, riser))

    def faces(
        self, half_width: float, tolerance: float, least: float, tried: tuple = MERGERS
    ) -> list[LedgeFace]:
        """Towards a larger offset; none if no merger of the layers is sound."""
        remnant, there = self.layers.remnant, sorted({strip.layer for strip in self.layers.strips})
        mergers = dict.fromkeys(
            tuple(tuple(group) for _, group in groupby(there, merger.__getitem__))
            for merger in tried
        )
        for merger in mergers:
            found = ((own, self._border(own, half_width, least)) for own in merger)
            borders = {own: each for own, each in found if each and each.closes(tolerance)}
            if len(borders) < len(merger):
                continue
            faces = [face for each in borders.items() if (face := self._face(*each, tolerance))]
            if len(faces) == len(merger):
                return faces[::-1] if isinstance(remnant, Ledge) and remnant.curved else faces
        return []

    def _border(self, own: tuple[int, ...], half_width: float, least: float) -> _Border | None:
        """Of the face of these layers; None if it is a sliver, or in two pieces."""
        seams = [seam for seam in self.seams if (seam.upper in own) != (seam.lower in own)]
        remnant, stretches = self.layers.remnant, []
        if isinstance(remnant, Ledge):
            stretches = _tops(remnant, seams, half_width, least)
            seams = [seam for seam in seams if seam.upper != TOP]
        if self.riser and self.riser[0] in own:
            stretches.append(self.riser[1])
        curves = [seam.path(_ALONG) for seam in seams]
        for radius, offset in (stretch.trace(_ALONG) for stretch in stretches):
            curves.append(cylindrical(radius, remnant.envelope.flank(radius, offset), offset))
        corners = np.concatenate([curve[[0, -1]] for curve in curves])
        sides = [corners[np.abs(corners[:, 2] - end * half_width) < 1e-6] for end in (-1, 1)]
        sides = [side for side in sides if len(side) and np.ptp(side, axis=0).max() > 1e-6]
        lengths = [np.linalg.norm(np.diff(c, axis=0), axis=1).sum() for c in (*curves, *sides)]
        strips = [strip for strip in self.layers.strips if strip.layer in own]
        runs, width = (
            {strip.run for strip in strips},
            2 * sum(s.area for s in strips) / sum(lengths),
        )
        if min(*lengths, 2 * width) < 0.95 * least or len(runs) <= max(runs) - min(runs):
            return None
        return _Border(seams, stretches, curves, sides)

    def _face(self, own: tuple[int, ...], border: _Border, tolerance: float) -> LedgeFace | None:
        seams, stretches, curves, sides = border
        points = np.concatenate(curves)
        patch = patch_through(self._sections(own), points, self._top(points), tolerance)
        if patch is None:
            return None
        land = 0 if isinstance(self.layers.remnant, Ledge) else RIDGE
        edges = [FlankEdge("root" if s.lower == ROOT else "flank", s.path, land) for s in seams]
        edges += [FlankEdge("side", _across(patch, side), land) for side in sides]
        return LedgeFace(patch, edges, stretches)

    def _sections(self, own: tuple[int, ...]) -> Array:
        """Those of merged layers are joined. One is repeated, to give all as many points."""
        runs: dict[int, list[Array]] = {}
        for strip in self.layers.strips:
            if strip.layer in own:
                runs.setdefault(strip.run, []).append(strip.points)
        most = max(map(len, runs.values()))
        joined = [np.hstack([*[each[0]] * (most - len(each)), *each]) for each in runs.values()]
        return np.concatenate(joined)

    def _top(self, outline: Array) -> Array:
        remnant = self.layers.remnant
        offsets = outline[:, 2].min() + np.ptp(outline[:, 2]) * _ALONG[::4]
        if isinstance(remnant, RidgeWall):
            return cylindrical(*remnant.wall(offsets, remnant.levels(offsets)[0]), offsets)
        assert isinstance(remnant, Ledge)
        # Under the plane the curved ledge's top turns sharply; the second contact goes straight on.
        height = (
            remnant.envelope.tip_contact(offsets) if remnant.curved else remnant.height(offsets)
        )
        return cylindrical(*remnant.point(Layer.UPPER_TIP, offsets, height), offsets)


def _contact(ledge: Ledge, start: float, end: float) -> Stretch:
    """Part of a ledge's top, by the hob's height: by the offset it may begin like a square root."""
    first, last = ledge.height(np.array([start, end]))
    turning, joint = ledge.turning
    second = ledge.curved and start + end > 2 * joint
    if ledge.curved:
        first, last = (turning if at == joint else h for at, h in ((start, first), (end, last)))

    def trace(t: Array) -> tuple[Array, Array]:
        radius, offset, *_ = ledge.envelope.cut_by_tip(first + t * (last - first), second)
        return radius, offset

    return Stretch("ledge", trace)


def _tops(ledge: Ledge, seams: list[Seam], half_width: float, least: float) -> list[Stretch]:
    """Where the face with these seams meets the flank. Near its ends it is nearly tangent to the
    flank, so there the line may move a little, to avoid a short edge."""
    offsets = sorted(end for seam in seams if seam.upper == TOP for end in (seam.start, seam.end))
    if not offsets:
        return []
    joint = ledge.turning[1]
    inner = [joint] if ledge.curved and offsets[0] + 1e-9 < joint < offsets[-1] else []
    tops = [_contact(ledge, *ends) for ends in pairwise([offsets[0], *inner, offsets[-1]])]
    if inner and np.hypot(*(tops[0].at(0.0) - tops[0].at(1.0))) < least:
        tops = [_drawn(tops[1], 0.0, tops[0].at(0.0) - tops[1].at(0.0))]
    at_side = [seam.path(_ENDS)[1] for seam in seams if seam.end == ledge.end]
    if abs(ledge.end) == half_width and ledge.end in offsets:
        lack = least - float(np.linalg.norm(at_side[0] - at_side[1]))
        if lack > 0:
            tops[-1] = _drawn(tops[-1], float(ledge.curved), np.array([1.3 * lack, 0.0]))
    return tops


def _drawn(stretch: Stretch, end: float, shift: Array) -> Stretch:
    """With one end moved, by a radius and an offset."""

    def trace(t: Array) -> tuple[Array, Array]:
        (radius, offset), share = stretch.trace(t), (1 - np.abs(t - end)) ** 16
        return radius + share * shift[0], offset + share * shift[1]

    return replace(stretch, trace=trace)


def _foot(ledge: Ledge, layer: int, start: float, end: float) -> Path:
    def path(t: Array) -> Array:
        offset = start + t * (end - start)
        return cylindrical(*ledge.point(layer, offset, ledge.length), offset)

    return path


def _pointed(layers: Layers, least: float) -> list[Seam]:
    """The seams. A lowest layer that is about to run out at the wheel's side is made to do so."""
    seams, lowest = layers.seams(), layers.chains[-1][-2]
    last = [(number, seam) for number, seam in enumerate(seams) if seam.end == layers.stops[-1]]
    number, over = next(each for each in last if each[1].lower == lowest)
    foot = next(seam for _, seam in last if seam.lower == ROOT).path(_ENDS)[1]
    if over.upper != TOP and np.linalg.norm(over.path(_ENDS)[1] - foot) < least:
        seams[number] = over._replace(path=_led(over.path, 1.0, foot))
    return seams


def _led(path: Path, end: float, point: Array) -> Path:
    """With one end moved to a point."""
    miss = point - path(np.array([end]))[0]
    return lambda t: path(t) + (1 - np.abs(t[:, None] - end)) ** 16 * miss


def _across(patch: Patch, ends: Array) -> Path:
    assert patch.locate is not None
    (u, first), (_, last) = patch.locate(ends)
    return lambda t: patch.at(np.round(u) + 0 * t, first + t * (last - first))

"""The faces of the flank that a globoid hob cuts: one for each zone, and the fillet."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from geomgen.families.worm.wheel.envelopes.globoid import GloboidEnvelope, Zone
from geomgen.families.worm.wheel.envelopes.plane import PlaneEnvelope
from geomgen.families.worm.wheel.envelopes.straight import StraightEnvelope
from geomgen.families.worm.wheel.flanks.fillet import Fillet, fillet_along
from geomgen.families.worm.wheel.flanks.interface import FlankEdge, FlankFace
from geomgen.families.worm.wheel.flanks.ledges import LedgeFace, ledge_faces
from geomgen.families.worm.wheel.flanks.outline import Outline, Stretch, straight
from geomgen.families.worm.wheel.flanks.zones import Region, divide_flank
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.boundary import Path
from geomgen.geometry.remembering import remembered
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.surfaces import Patch, Plane
from geomgen.geometry.transforms import Array, cylindrical, stack

_ENDS = np.array([0.0, 0.5, 1.0])


def globoid_faces(
    rim: Rim, envelope: GloboidEnvelope, tolerance: float
) -> tuple[list[FlankFace], float]:
    """The faces, and the volume of the ledges among them, which the envelope's flank leaves out."""
    least = least_feature(envelope.hob.angular_pitch * envelope.hob.root)
    ledges, volume = list[LedgeFace](), 0.0
    if isinstance(envelope, PlaneEnvelope):
        ledges, volume = ledge_faces(envelope, rim.half_width, tolerance, least)
    raised = [replace(top, land=n) for n, ledge in enumerate(ledges) for top in ledge.stretches]
    regions = divide_flank(Outline(rim, raised), envelope, tolerance, least)
    edges: dict[Stretch, FlankEdge] = {}
    faces = []
    # A border lies on both its zones; the end zones come first, as they are the quickest to solve.
    for region in sorted(regions, key=lambda region: region.zone):
        surface = _surface(rim, envelope, region)
        own: list[FlankEdge] = []
        if isinstance(envelope, StraightEnvelope) and region.zone == Zone.CURVED:
            faces += _cut_off_fillet(envelope, region, own, tolerance, least)
        for stretch in region.stretches:
            own.append(edges.setdefault(stretch, _edge(envelope, region.zone, stretch)))
        faces.append(FlankFace(surface, own))
    for number, ledge in enumerate(ledges):
        tops = [edge for edge in edges.values() if (edge.neighbour, edge.land) == ("ledge", number)]
        faces.append(FlankFace(ledge.surface, [*ledge.edges, *tops]))
    return _joined(faces, 5 * tolerance), volume


def _edge(envelope: GloboidEnvelope, zone: Zone, stretch: Stretch) -> FlankEdge:
    def path(t: Array) -> Array:
        radius, offset = stretch.trace(t)
        return cylindrical(radius, envelope.zone_angle(zone, radius, offset), offset)

    return FlankEdge(stretch.neighbour, remembered(path), stretch.land)


def _cut_off_fillet(
    envelope: StraightEnvelope, region: Region, own: list[FlankEdge], tolerance: float, least: float
) -> list[FlankFace]:
    """Takes the fillet's place out of the region's stretches, and adds their border to `own`."""
    stretches = region.stretches
    root = next(each for each in stretches if each.neighbour == "root" and each.at(0.0)[1] < least)
    corner = root.at(1.0)
    sides = [each for each in stretches if each.neighbour == "side"]
    side = next((each for each in sides if np.allclose(each.at(0.0), corner, 0, 1e-9)), None)
    fillet = fillet_along(envelope, float(corner[1]), side is not None, tolerance, least)
    if fillet is None:
        return []
    stretches.remove(root)
    if fillet.reach < corner[1]:
        stretches.append(root.part(fillet.reach / corner[1], 1.0))
    # Two halves, since a face between only two edges could be meshed as nothing at all.
    top = [FlankEdge("flank", _along(fillet.top, start, start + 0.5)) for start in (0.0, 0.5)]
    edges = [FlankEdge("root", fillet.foot), *top]
    if side and fillet.open:
        edges.append(FlankEdge("side", fillet.end))
        start = math.hypot(*fillet.top(np.ones(1))[0, :2]), corner[1]
        stretches[stretches.index(side)] = replace(side, trace=straight(start, side.at(1.0)))
    own += top
    return [FlankFace(_fillet_patch(fillet), edges)]


def _along(path: Path, start: float, end: float) -> Path:
    return remembered(lambda t: path(start + t * (end - start)))


def _fillet_patch(fillet: Fillet) -> Patch:
    return Patch(remembered(fillet.at), remembered(fillet.locate))


def _surface(rim: Rim, envelope: GloboidEnvelope, region: Region) -> Patch | Plane:
    steps = np.linspace(0, 1, 17)
    radius, offset = np.concatenate([each.trace(steps) for each in region.stretches], axis=1)
    if isinstance(envelope, PlaneEnvelope) and region.zone == Zone.PLANE:
        hob = envelope.hob
        sine, cosine = math.sin(hob.pressure_angle), math.cos(hob.pressure_angle)
        origin = hob.base_radius * np.array([sine, -cosine, 0.0])
        return Plane(origin, np.array([-sine, cosine, -math.tan(hob.plane_angle)]))
    if isinstance(envelope, PlaneEnvelope) and region.zone == Zone.CURVED:
        return _second_contact(envelope, radius, offset)

    def point(offset: Array, share: Array) -> Array:
        root = rim.root(offset)
        radius = root + share * (rim.cover(offset) - root)
        return cylindrical(radius, envelope.zone_angle(region.zone, radius, offset), offset)

    def place(radius: Array, offset: Array) -> Array:
        root = rim.root(offset)
        return stack(offset, (radius - root) / (rim.cover(offset) - root))

    return _patch_around(point, place, radius, offset)


def _second_contact(envelope: PlaneEnvelope, radius: Array, offset: Array) -> Patch:
    """Over the points of the hob that cut it, for which it has a closed form."""
    hob = envelope.hob

    def point(height: Array, distance: Array) -> Array:
        radius, offset, angle, _ = envelope.cut_by(distance, np.arcsin(height / distance))
        return cylindrical(radius, angle, offset)

    def place(radius: Array, offset: Array) -> Array:
        height = envelope.cutting_height(radius, offset)
        from_axis = hob.center_distance - np.sqrt(radius**2 - height**2)
        return stack(height, hob.place(np.hypot(from_axis, offset), height)[0])

    return _patch_around(point, place, radius, offset)


def _patch_around(
    point: Callable[[Array, Array], Array],
    place: Callable[[Array, Array], Array],
    radius: Array,
    offset: Array,
) -> Patch:
    """The part of a surface, by any two coordinates, that holds the circles of an outline."""
    places = place(radius, offset)
    low, span = places.min(axis=0), np.ptp(places, axis=0)
    # An outline may bulge a little between its samples, but no side goes past the crease.
    margin = 2e-3 * span * (np.abs(low) > 1e-9)
    low, span = low - margin, 1.002 * span + margin

    def at(u: Array, v: Array) -> Array:
        return point(low[0] + u * span[0], low[1] + v * span[1])

    def locate(points: Array) -> Array:
        return (place(np.hypot(points[:, 0], points[:, 1]), points[:, 2]) - low) / span

    return Patch(remembered(at), remembered(locate))


def _joined(faces: list[FlankFace], reach: float) -> list[FlankFace]:
    """Where a border has moved, the edges at its end miss each other by a hair: each is led to
    the middle of them all."""
    paths = list(dict.fromkeys(edge.path for face in faces for edge in face.edges))
    ends = np.concatenate([path(_ENDS)[::2] for path in paths])
    near = np.linalg.norm(ends[:, None] - ends, axis=2) < reach
    misses = (near @ ends / near.sum(axis=1, keepdims=True) - ends).reshape(-1, 2, 3)

    def led(path: Path, miss: Array) -> Path:
        if np.abs(miss).max() < 1e-9:
            return path
        return lambda t: path(t) + (1 - t[:, None]) * miss[0] + t[:, None] * miss[1]

    joined = {path: led(path, miss) for path, miss in zip(paths, misses, strict=True)}
    return [
        FlankFace(face.surface, [edge._replace(path=joined[edge.path]) for edge in face.edges])
        for face in faces
    ]

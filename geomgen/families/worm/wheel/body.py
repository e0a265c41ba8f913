"""The boundary of the wheel: one tooth space and one tip, then repeated.

The wheel's axis is Z, and in its mid-plane a tooth space is centred on +X. Going anticlockwise:

     lower flank   root   upper flank   throat, lands and chamfers   the next lower flank
      (side -1)           (side +1)

The flanks come with their edges; the turned faces between them are bounded by those edges and by
arcs that join their corners.
"""

import math
from collections import defaultdict
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from geomgen.elements.bores import End, close_ends
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.wheel.envelopes.cylindrical import CylindricalEnvelope
from geomgen.families.worm.wheel.envelopes.globoid import GloboidEnvelope
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.families.worm.wheel.flanks.cylindrical import cylindrical_faces
from geomgen.families.worm.wheel.flanks.globoid import globoid_faces
from geomgen.families.worm.wheel.flanks.interface import RIDGE, FlankFace, Neighbour
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.boundary import Body, Curve, Face, Motion, Path, arc
from geomgen.geometry.primitives import Point
from geomgen.geometry.remembering import remembered
from geomgen.geometry.surfaces import Cone, Patch, Plane
from geomgen.geometry.transforms import Array, cylindrical, stack
from geomgen.model.bulk import Bulk, tube_bulk


def wheel_body(rim: Rim, seat: Seat, tolerance: float = 1e-4) -> Body:
    """`tolerance` is the fit tolerance: features that are far smaller get no face of their own."""
    flank, ledges = _flank_faces(rim, min(tolerance, 1e-4))
    hob, tooth = rim.envelope.hob, _Tooth(rim, flank)
    turns = [Motion(number * hob.angular_pitch) for number in range(hob.teeth)]
    lower, upper = (
        End(
            end * rim.half_width,
            [curve.moved(turn) for turn in turns for curve in tooth.side_edges(end)],
            side_outline(rim, seat, end),
        )
        for end in (-1, 1)
    )
    closing, added = close_ends(lower, upper, seat.hole)
    faces = [*tooth.flanks, *tooth.lands(-1), *tooth.lands(1), *tooth.roots(), tooth.throat()]
    toothed = [face.moved(turn) for turn in turns for face in faces]
    volume = _toothed_bulk(rim, 14, 32).volume + 2 * hob.teeth * ledges + added
    return Body([*toothed, *closing], volume, seat.cuts(rim.face_width / 2))


def wheel_bulk(rim: Rim, seat: Seat) -> Bulk:
    bulk = _toothed_bulk(rim, 3, 5) + seat.bulk(rim.face_width / 2)
    return bulk + tube_bulk(0.0, _body_radius(rim), rim.face_width - 2 * rim.half_width)


def _body_radius(rim: Rim) -> float:
    """Beside teeth that are narrower than the wheel."""
    hob = rim.envelope.hob
    return hob.tip - (hob.root - hob.tip) / 8


def side_outline(rim: Rim, seat: Seat, end: int) -> list[Point]:
    """What stands out from one side of the teeth: a body wider than they are, and the hub."""
    radius, steps = _body_radius(rim), []
    if rim.face_width > 2 * rim.half_width:
        steps += [(radius, end * rim.half_width), (radius, end * rim.face_width / 2)]
    return steps + (seat.outline(rim.face_width / 2) if end > 0 else [])


def _flank_faces(rim: Rim, tolerance: float) -> tuple[list[FlankFace], float]:
    """With the volume that one flank has besides that under the envelope's equation."""
    if isinstance(rim.envelope, CylindricalEnvelope):
        return cylindrical_faces(rim, rim.envelope, tolerance), 0.0
    assert isinstance(rim.envelope, GloboidEnvelope)
    return globoid_faces(rim, rim.envelope, tolerance)


class _Tooth:
    """The first tooth space and the tooth that follows it. An `end` is the sign of z."""

    def __init__(self, rim: Rim, flank: list[FlankFace]) -> None:
        self.rim, self.envelope = rim, rim.envelope
        self.flanks: list[Face] = []
        self.edges: dict[tuple[int, Neighbour, int, int], list[Curve]] = defaultdict(list)
        """By side, neighbour, end and land; the end is 0 for root and throat, which span both."""
        solved = {edge.path: remembered(edge.path) for face in flank for edge in face.edges}
        for side in (1, -1):
            mirror = np.array([1, side, side * rim.envelope.hob.hand], float)
            curves = {path: _mirrored_curve(each, mirror) for path, each in solved.items()}
            for face in flank:
                own = [curves[edge.path] for edge in face.edges]
                self.flanks.append(Face(_mirrored_surface(face.surface, mirror), own))
                for edge, curve in zip(face.edges, own, strict=True):
                    outer = edge.neighbour in ("land", "side")
                    end = int(np.sign(curve.at([0.0, 0.5, 1.0])[1, 2])) if outer else 0
                    self.edges[side, edge.neighbour, end, edge.land].append(curve)
        self.corners = {side: self._outer_corners(side) for side in (1, -1)}
        self.tip_arcs = {
            end: [self._tip_arc(radius, end * offset) for offset, radius in rim.corners]
            for end in (-1, 1)
        }
        self.root_arcs = {end: self._root_arcs(end) for end in (-1, 1)}

    def _outer_corners(self, side: int) -> Array:
        """From a flank's own edges: its equation may differ where a tiny zone was left out."""
        keys = [key for key in self.edges if key[0] == side and key[2]]
        return _ends([c for key in keys if key[1::2] != ("side", RIDGE) for c in self.edges[key]])

    def _nearest_corners(self, radius: float, z: float) -> list[float]:
        return [_nearest_angle(self.corners[side], radius, z) for side in (1, -1)]

    def _tip_arc(self, radius: float, z: float) -> Curve:
        upper, lower = self._nearest_corners(radius, z)
        return arc(radius, upper, lower + self._turn(True), z)

    def _root_arcs(self, end: int) -> list[Curve]:
        """From flank to flank, or from each to the foot of a ridge."""
        radius, z = float(self.rim.root(self.rim.half_width)), end * self.rim.half_width
        upper, lower = self._nearest_corners(radius, z)
        walls = [self.edges[side, "side", end, RIDGE] for side in (-1, 1)]
        angles = [upper, *(_nearest_angle(_ends(wall), radius, z) for wall in walls if wall), lower]
        return [arc(radius, angles[at], angles[at + 1], z) for at in range(0, len(angles), 2)]

    def _turn(self, tooth: bool) -> float:
        """Over a tooth, the lower flank is that of the next space."""
        return self.envelope.hob.angular_pitch if tooth else 0.0

    def _along(self, neighbour: Neighbour, tooth: bool, end: int = 0, land: int = 0) -> list[Curve]:
        """Both flanks' edges on a face that lies between them."""
        upper, lower = (self.edges[side, neighbour, end, land] for side in (1, -1))
        return upper + [curve.moved(Motion(self._turn(tooth))) for curve in lower]

    def side_edges(self, end: int) -> list[Curve]:
        sides = [*self._along("side", False, end), *self._along("side", False, end, RIDGE)]
        return [self.tip_arcs[end][-1], *self.root_arcs[end], *sides]

    def lands(self, end: int) -> list[Face]:
        """The cylinder and the chamfer outside the throat."""
        corners = [(radius, end * offset) for offset, radius in self.rim.corners]
        faces = []
        for land, arcs in enumerate(pairwise(self.tip_arcs[end])):
            x, y, _ = arcs[0].at([0.5])[0]
            cone = Cone.through(corners[land], corners[land + 1], math.atan2(y, x))
            faces.append(Face(cone, [*arcs, *self._along("land", True, end, land)]))
        return faces

    def roots(self) -> list[Face]:
        """One, unless a ridge runs from side to side."""
        patch = _turned_patch(self.envelope, self.envelope.root, self.rim.half_width, False)
        feet = {side: self.edges[side, "root", 0, RIDGE] for side in (1, -1)}
        if any(np.ptp(_ends([foot])[:, 2]) > 2 * self.rim.half_width - 1e-6 for foot in feet[1]):
            halves = zip((1, -1), *self.root_arcs.values(), strict=True)
            return [
                Face(patch, [*arcs, *self.edges[side, "root", 0, 0], *feet[-side]])
                for side, *arcs in halves
            ]
        arcs = [*self.root_arcs[-1], *self.root_arcs[1]]
        return [Face(patch, [*arcs, *self._along("root", False), *feet[1], *feet[-1]])]

    def throat(self) -> Face:
        curves = [self.tip_arcs[-1][0], self.tip_arcs[1][0], *self._along("throat", True)]
        if not self.rim.throated:
            return Face(Cone(self.rim.outer_radius, self._turn(True) / 2), curves)
        half = self.rim.corners[0][0]
        return Face(_turned_patch(self.envelope, self.envelope.throat, half, True), curves)


def _mirrored_curve(path: Path, mirror: Array) -> Curve:
    return Curve(lambda t: path(t) * mirror)


def _mirrored_surface(surface: Patch | Plane, mirror: Array) -> Patch | Plane:
    if isinstance(surface, Plane):
        return Plane(mirror * np.asarray(surface.origin), mirror * np.asarray(surface.normal))
    at, locate = surface.at, surface.locate
    assert locate is not None
    return Patch(lambda u, v: at(u, v) * mirror, lambda points: locate(points * mirror))


def _ends(curves: list[Curve]) -> Array:
    return np.concatenate([curve.at([0.0, 0.5, 1.0])[::2] for curve in curves])


def _nearest_angle(points: Array, radius: float, z: float) -> float:
    apart = np.hypot(np.hypot(*points.T[:2]) - radius, points[:, 2] - z)
    x, y, _ = points[np.argmin(apart)]
    return math.atan2(y, x)


def _turned_patch(
    envelope: Envelope, profile: Callable[[Array], Array], half: float, tooth: bool
) -> Patch:
    """A band of a surface of revolution that holds a root, or the tip of a tooth."""
    hob = envelope.hob
    shift = hob.angular_pitch / 2 if tooth else 0.0

    def middle(z: Array) -> Array:
        return envelope.middle(profile(z), hob.hand * z) + shift

    heights = np.linspace(-half, half, 33)
    upper = envelope.flank(profile(heights), hob.hand * heights)
    width = 2.1 * np.abs(upper - middle(heights)).max()

    def at(u: Array, v: Array) -> Array:
        z = (2 * u - 1) * half
        return cylindrical(profile(z), middle(z) + (v - 0.5) * width, z)

    def locate(points: Array) -> Array:
        x, y, z = points.T
        turn = np.angle((x + 1j * y) * np.exp(-1j * middle(z)))
        return stack((z / half + 1) / 2, turn / width + 0.5)

    return Patch(at, locate)


def _toothed_bulk(rim: Rim, across: int, up: int) -> Bulk:
    """Between the sides of the teeth: a disc up to the root, and the teeth's thickness above it."""
    (shares, widths), (steps, weights) = (_gauss(count) for count in (across, up))
    ends = np.array([0.0, *(offset for offset, _ in rim.corners)])[:, None]
    offset, widths = (ends[:-1] + shares * np.diff(ends, axis=0)), widths * np.diff(ends, axis=0)
    root = rim.root(offset)
    height = (rim.radius(offset) - root)[..., None]
    # A fillet leaves the root like a square root, so the radii go by squares.
    radius, weights = root[..., None] + steps**2 * height, 2 * steps * weights * height
    teeth = rim.envelope.hob.teeth * rim.envelope.thickness(radius, offset[..., None]) * weights
    area = math.pi * root**2 + teeth.sum(axis=-1)
    moment = math.pi * root**4 / 2 + (teeth * radius**2).sum(axis=-1)
    return Bulk(2 * float((widths * area).sum()), 2 * float((widths * moment).sum()))


def _gauss(count: int) -> tuple[Array, Array]:
    """Nodes and weights from 0 to 1."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2

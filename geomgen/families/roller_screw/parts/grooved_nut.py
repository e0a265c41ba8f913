"""The nut of a recirculating screw, whose thread is cut through by the return groove.

The groove parts the thread into ridges of less than a turn. Only whole ones are kept, so each
starts and ends in the groove's wall, and none runs out into a knife edge.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.roller_screw.parts.return_path import GROOVE, ReturnPath
from geomgen.families.roller_screw.parts.rings import ring_bulk, whole_rings
from geomgen.geometry.boundary import Body, Curve, Face, Motion, arc, circle, line
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point, revolve, revolved_volume
from geomgen.geometry.profiles import Segment
from geomgen.geometry.surfaces import Cone, Patch, Plane
from geomgen.geometry.transforms import Array, cylindrical, stack
from geomgen.model.bulk import Bulk, revolved_bulk, tube_bulk

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


def ridge_heights(thread: Thread, path: ReturnPath, low: float, high: float) -> tuple[float, ...]:
    """Opposite the groove, where the roller at z = 0 has a ring between each two."""
    climb = abs(thread.rise) * (math.pi - float(path.groove_angle(thread.root_radius)))
    return whole_rings(thread, low, high, thread.pitch / 2, climb).heights


def grooved_body(thread: Thread, path: ReturnPath, rest: Sequence[Point]) -> Body:
    """`rest` runs from the face at the thread's upper end round to that at its lower end."""
    (_, low), (_, high), root = rest[-1], rest[0], thread.root_radius
    thread, heights = thread.filleted, ridge_heights(thread, path, low, high)
    faces, wall = [], []
    rims: dict[float, list[Curve]] = {low: [], high: []}
    for way in (1, -1):
        side = _Side(thread, path, way)
        own = side.faces(heights, low, high)
        faces += own
        wall += [curve for face in own for curve in face.curves[:1]]
        for height, rim in rims.items():
            rim.append(side.level(height))
    mouth = cylindrical(root, path.groove_angle(root), 0.0)
    half = math.atan2(mouth[1], mouth[0] - path.centre)
    for height, rim in rims.items():
        rim.append(arc(path.groove_radius, -half, half, height, (path.centre, 0.0)))
        wall.append(rim[-1])
    faces.append(Face(Cone(path.groove_radius, 0.0, centre=(path.centre, 0.0)), wall))

    turn = Motion(GROOVE)
    faces = [face.moved(turn) for face in faces] + revolve(rest, closed=False)
    for radius, height in (rest[0], rest[-1]):
        rim = [curve.moved(turn) for curve in rims[height]]
        faces.append(Face(Plane((0.0, 0.0, height)), [*circle(radius, height), *rim]))
    volume = revolved_volume([(root, low), (root, high), *rest])
    volume += len(heights) * _ridge_volume(thread, path) - path.groove_area(root) * (high - low)
    return Body(faces, volume)


def grooved_bulk(thread: Thread, path: ReturnPath, rest: Sequence[Point]) -> Bulk:
    (_, low), (_, high), root = rest[-1], rest[0], thread.root_radius
    kept = 1 - float(path.groove_angle(thread.pitch_radius)) / math.pi
    ridges = ring_bulk(thread) * (kept * len(ridge_heights(thread, path, low, high)))
    around = tube_bulk(root, path.groove_floor, high - low)
    groove = around * (path.groove_area(root) * (high - low) / around.volume)
    return revolved_bulk([(root, low), (root, high), *rest]) + ridges - groove


def _ridge_volume(thread: Thread, path: ReturnPath) -> float:
    pieces = [piece for flank in thread.flanks.values() for piece in flank.pieces]
    volume = 0.0
    for piece in pieces:
        # The cosine takes the square roots at round crests and roots out of the integrand.
        angles, half = (1 + _NODES) * math.pi / 2, (piece.high - piece.low) / 2
        radii = piece.low + half * (1 - np.cos(angles))
        around = 2 * radii * (math.pi - path.groove_angle(radii))
        volume += half * math.pi / 2 * _WEIGHTS @ (np.sin(angles) * around * piece.value(radii))
    return float(volume)


class _Side:
    """The bore's faces from the groove, on +X, one way round to -X.

    The first curve of each face is its edge in the groove's wall.
    """

    def __init__(self, thread: Thread, path: ReturnPath, way: int) -> None:
        self.thread, self.path, self.way = thread, path, way

    def at(self, radius: ArrayLike, share: ArrayLike, height: ArrayLike) -> Array:
        """On the helix that has `height` on -X, where `share` is 1."""
        back = self.way * (math.pi - self.path.groove_angle(radius)) * np.subtract(1, share)
        heights = np.subtract(height, self.thread.rise * back)
        return cylindrical(radius, self.way * math.pi - back, heights)

    def helix(self, radius: float, height: float) -> Curve:
        return Curve(partial(self.at, radius, height=height))

    def level(self, height: float) -> Curve:
        root = self.thread.root_radius
        return arc(root, self.way * float(self.path.groove_angle(root)), self.way * math.pi, height)

    def faces(self, heights: Sequence[float], low: float, high: float) -> list[Face]:
        thread = self.thread
        tip, root = thread.tip_radius, thread.root_radius
        crest, foot = (
            [self.helix(r, s * float(thread.flanks[s].half_thickness(r))) for s in (-1, 1)]
            for r in (tip, root)
        )
        ridge = [self.flank(piece, s) for s in (-1, 1) for piece in thread.flanks[s].pieces]
        ridge += self.land(tip, *crest)
        between = self.land(root, foot[1], foot[0].moved(Motion(0.0, thread.pitch)))
        motions = [Motion(0.0, height) for height in heights]
        return [
            *(face.moved(motion) for motion in motions for face in ridge),
            *(face.moved(motion) for motion, _ in pairwise(motions) for face in between),
            *self.land(root, self.level(low), foot[0].moved(motions[0])),
            *self.land(root, foot[1].moved(motions[-1]), self.level(high)),
        ]

    def land(self, radius: float, lower: Curve, upper: Curve) -> list[Face]:
        """A strip of a cylinder; none where a round crest or root has no flat."""
        ends = list(zip(lower.at([0, 1]), upper.at([0, 1]), strict=True))
        if math.dist(*ends[0]) < 1e-6:
            return []
        sides = [line(*pair) for pair in ends]
        return [Face(Cone(radius, self.way * math.pi / 2), [*sides, lower, upper])]

    def flank(self, piece: Segment, side: int) -> Face:
        def at(u: ArrayLike, v: ArrayLike) -> Array:
            radius = piece.radius(v)
            return self.at(radius, u, side * piece.value(radius))

        def locate(points: Array) -> Array:
            x, y, _ = points.T
            radius, back = np.hypot(x, y), np.arctan2(self.way * y, -x)
            share = 1 - back / (math.pi - self.path.groove_angle(radius))
            return stack(share, piece.parameter(radius))

        edges: list[Callable[[Array], Array]] = [partial(at, u) for u in (0.0, 1.0)]
        edges += [partial(at, v=v) for v in (0.0, 1.0)]
        return Face(Patch(at, locate), [Curve(edge) for edge in edges])

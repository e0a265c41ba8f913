"""Where two flanks carry load: at a point, along a line, or on a crest's edge."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.families.roller_screw.rating.contact_areas import Crest, LinePatch, Patch, PointPatch
from geomgen.families.roller_screw.rating.curvature import Curvature, helicoid
from geomgen.families.roller_screw.threads.axial_gap import Meshing
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.transforms import Array, cylindrical, stack

EDGE_RADIUS = 0.05
"""In pitches: a sharp edge has no finite stress, so a loaded one is taken as worn this round."""
_SLIGHT = math.radians(2)  # about the tilt that a patch at its static rating takes up
_SCAN, _SAMPLES = 129, 24


@dataclass(frozen=True, eq=False)
class Flanks:
    """The upper flank of a screw or a nut against the lower flank of a roller."""

    meshing: Meshing
    mate: Thread
    roller: Thread
    modulus: float
    permissible_stress: float
    static_stress: float

    @cached_property
    def crests(self) -> tuple[Crest, Crest]:
        return (
            Crest(0.0, self.mate.tip_radius, self.meshing.outward),
            Crest(self.meshing.orbit, self.roller.tip_radius, 1),
        )

    @cached_property
    def _flattest(self) -> float:
        """The curvature whose patch, at the static stress, reaches to where the crests cross."""
        tips = (np.array(thread.tip_radius) for thread in (self.mate, self.roller))
        half_length = self.roller.tip_radius * float(self.meshing.angles(*tips)[1])
        return 2 * self.static_stress / (self.modulus * half_length)

    def _at(self, radius: Array, roller_radius: Array) -> tuple[Array, Curvature, Curvature]:
        angle = self.meshing.angles(radius, roller_radius)[0]
        angle = np.where(self.meshing.skew(radius, roller_radius) < 0, -angle, angle)
        upper, lower = self.mate.upper, self.roller.lower
        points = cylindrical(radius, angle, upper.half_thickness(radius) + self.mate.rise * angle)
        turn = np.arctan2(points[:, 1], points[:, 0] - self.meshing.orbit)
        slope, bend = lower.slope(roller_radius), lower.bend(roller_radius)
        return (
            points,
            helicoid(radius, angle, upper.slope(radius), upper.bend(radius), self.mate.rise, 1),
            helicoid(roller_radius, turn, slope, bend, self.roller.rise, -1),
        )

    def patch(self, conjugate: bool, point: tuple[float, float] | None) -> Patch:
        """`point` is the mate's and the roller's radius at the least gap, where that is known."""
        flanks = self.mate.upper, self.roller.lower
        straight = all(piece.straight for flank in flanks for piece in flank.pieces)
        if (conjugate or straight) and (line := self._line()):
            return line
        radius, roller_radius = point or self.meshing.least_gap(*flanks)[1:]
        points, mate, roller = self._at(np.array([radius]), np.array([roller_radius]))
        patch = PointPatch(points, mate, roller, self.crests, self.modulus, self._flattest)
        if -mate.normals[0] @ roller.normals[0] > math.cos(_SLIGHT):
            return patch
        return self._on_edge(patch, (radius, roller_radius))

    def _line(self) -> LinePatch | None:
        """The valley of the gap between the flanks, as far as the permissible stress closes it.

        Conjugate flanks close it fully. Straight ones nearly do, and first touch at an end of it.
        """
        lower, outward = self.roller.lower, self.meshing.outward
        first = max(lower.low, float(self.meshing.facing(self.mate.tip_radius, False)))
        radii = np.linspace(first + 1e-6 * (lower.high - first), lower.high, _SCAN)
        limit = self.meshing.limit(radii, self.mate.upper, True)
        gaps = limit.half_thickness - lower.half_thickness(radii)
        steps = np.linalg.norm(np.diff(self._at(limit.other_radius, radii)[0], axis=0), axis=1)
        neighbours = np.minimum(np.r_[steps[1], steps[:-1]], np.r_[steps[1:], steps[-2]])
        unbroken = (np.diff(limit.regime) == 0) | (steps < 2 * neighbours)

        line = None
        bearing = limit.regime % 2 == 0
        for _ in range(2):
            lengths = steps * (unbroken & bearing[1:] & bearing[:-1])
            if np.count_nonzero(lengths) < 4:
                return None
            along = np.r_[0, np.cumsum(lengths)]
            middles = np.interp((np.arange(_SAMPLES) + 0.5) / _SAMPLES * along[-1], along, radii)
            line = self._along(middles[::-outward], float(along[-1]))
            # A gap that opens evenly to the whole approach carries like half its length.
            load = math.pi * self.permissible_stress**2 / self.modulus * line.length
            closed = line.approach(load * float(np.median(line.cones.radii))) / 2
            if (gaps[bearing] <= gaps.min() + closed).all():
                break
            bearing &= gaps <= gaps.min() + closed
        return line

    def _along(self, roller_radii: Array, length: float) -> LinePatch:
        radii = self.meshing.limit(roller_radii, self.mate.upper, True).other_radius
        points, mate, roller = self._at(radii, roller_radii)
        across = mate.against(roller).principal()[1][:, 1]
        sharpest = 1 / (EDGE_RADIUS * self.mate.pitch)
        return LinePatch(
            points,
            mate,
            roller,
            self.crests,
            self.modulus,
            self._flattest,
            across,
            length,
            sharpest,
        )

    def _on_edge(self, patch: PointPatch, radii: tuple[float, float]) -> PointPatch:
        """The normals differ, so a corner of one profile or of both does the touching."""
        threads, flanks = (self.mate, self.roller), (self.mate.upper, self.roller.lower)
        nearness = [
            min(abs(radius - end) for piece in flank.pieces for end in (piece.low, piece.high))
            for radius, flank in zip(radii, flanks, strict=True)
        ]
        sharp = [near <= max(min(nearness), 1e-4 * self.mate.pitch) for near in nearness]
        outwards = [crest.outward(patch.points)[0] for crest in self.crests]
        tangents = [
            stack(-outward[1] * radius, outward[0] * radius, thread.rise)
            / math.hypot(radius, thread.rise)
            for outward, radius, thread in zip(outwards, radii, threads, strict=True)
        ]
        normal = -patch.roller.normals[0] if sharp[0] else patch.mate.normals[0]
        crossing = np.cross(tangents[0], tangents[1])
        if all(sharp) and abs(crossing[2]) > 1e-3:
            normal = crossing / math.copysign(np.linalg.norm(crossing), crossing[2])

        shapes = [patch.mate, patch.roller]
        for index, side in enumerate((1, -1)):
            if sharp[index]:
                along, radius = tangents[index], radii[index]
                across = np.cross(normal, along)
                bend = side * normal @ outwards[index] * radius
                bend /= radius**2 + threads[index].rise ** 2
                form = bend * np.outer(along, along)
                form += np.outer(across, across) / (EDGE_RADIUS * self.mate.pitch)
                shapes[index] = Curvature(side * normal[None], form[None])
        return replace(patch, mate=shapes[0], roller=shapes[1], on_edge=True)

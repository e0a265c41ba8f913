"""The axial room that one thread leaves for another on a parallel axis.

Both threads are unchanged by their own screw motions, so the motion does not matter. Where a
mate's radius r and a roller's radius ρ cross, at angles θ and β from the line of centres, flanks
of half thickness f lie

    P/2 − f_mate(r) − f_roller(ρ) − |rise_mate·θ ± rise_roller·β|

apart, with + for a screw and − for a nut. The room is the least of that around a circle.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array

_GRID = np.linspace(0, 1, 17)
_ZOOMS = 6
"""Each narrows a search eightfold."""


class Room(NamedTuple):
    half_thickness: Array
    touching: Array
    """The radius on the other thread that sets it."""
    regime: np.ndarray
    """Changes where the touching point moves to another piece, corner or side; odd on a corner."""


@dataclass(frozen=True)
class Meshing:
    """A roller beside a screw (`outward` 1) or in a nut (-1)."""

    pitch: float
    orbit: float
    outward: int
    mate_rise: float
    roller_rise: float

    def angles(self, radius: Array, roller_radius: Array) -> tuple[Array, Array]:
        """θ and β, by half-angle formulas that keep their digits near the line of centres."""
        orbit, way = self.orbit, self.outward
        depth = np.maximum(way * (radius - orbit) + roller_radius, 0)
        mate = depth * (roller_radius - way * (radius - orbit)) / (4 * radius * orbit)
        roller = depth * (radius + orbit - way * roller_radius) / (4 * orbit * roller_radius)
        mate, roller = (2 * np.arcsin(np.sqrt(np.clip(square, 0, 1))) for square in (mate, roller))
        return mate, roller

    def skew(self, radius: Array, roller_radius: Array) -> Array:
        """How far the two leads carry the flanks towards each other, off the line of centres."""
        mate, roller = self.angles(radius, roller_radius)
        return self.mate_rise * mate + self.outward * self.roller_rise * roller

    def facing(self, radii: Array | float, of_roller: bool) -> Array:
        """The radius on the other member that meets these on the line of centres."""
        if of_roller:
            return np.asarray(self.orbit - self.outward * radii)
        return np.asarray(self.outward * (self.orbit - radii))

    def room(self, radii: Array, other: Flank, for_roller: bool) -> Room:
        """For radii that the other thread's tip reaches and its root does not."""
        searches = [_Search(self, radii, piece, for_roller) for piece in other.pieces]
        coarse = np.min([search.best for search in searches], axis=0)
        for search in searches:
            if (search.best - search.doubt <= coarse).any():
                search.refine()
        winners = np.argmin([search.best for search in searches], axis=0)
        best, touching = (
            np.array([getattr(search, name) for search in searches])[winners, range(len(radii))]
            for name in ("best", "touching")
        )
        corners = np.array([other.low, *(piece.high for piece in other.pieces)])
        distances = np.abs(touching[:, None] - corners)
        on_corner = distances.min(axis=1) < 1e-9 * self.pitch
        skew = self.skew(touching, radii) if for_roller else self.skew(radii, touching)
        place = np.where(on_corner, distances.argmin(axis=1), winners)
        return Room(best, touching, 4 * place + 2 * (skew > 0) + on_corner)

    def least_gap(self, mate: Flank, roller: Flank) -> tuple[float, float, float]:
        """The least axial gap, and the mate's and the roller's radius there."""
        tip = mate.high if self.outward > 0 else mate.low
        low, high = max(roller.low, float(self.facing(tip, False)) + 1e-12 * tip), roller.high
        for _ in range(4):
            radii = np.linspace(low, high, 33)
            room = self.room(radii, mate, True)
            gaps = room.half_thickness - roller.half_thickness(radii)
            best = int(gaps.argmin())
            low, high = radii[max(best - 1, 0)], radii[min(best + 1, 32)]
        return float(gaps[best]), float(room.touching[best]), float(radii[best])


class _Search:
    """The least room that one piece of the other flank leaves, at many radii at once."""

    def __init__(self, meshing: Meshing, radii: Array, piece: Segment, for_roller: bool) -> None:
        self.meshing, self.radii, self.piece, self.for_roller = meshing, radii, piece, for_roller
        nearest = meshing.facing(radii, for_roller)
        inward = for_roller and meshing.outward < 0
        self.far = piece.low if inward else piece.high
        self.missed = nearest < self.far if inward else nearest > self.far
        self.near = np.clip(nearest, piece.low, piece.high)
        self.low, self.high = np.zeros(len(radii)), np.ones(len(radii))
        values = self._zoom()
        self.doubt = np.abs(np.diff(values)).max(axis=1)

    def refine(self) -> None:
        for _ in range(_ZOOMS - 1):
            self._zoom()

    def _zoom(self) -> Array:
        steps = self.low[:, None] + (self.high - self.low)[:, None] * _GRID
        # Squared, since the angles grow as the root of the distance from the line of centres.
        theirs = self.near[:, None] + (self.far - self.near)[:, None] * steps**2
        own = self.radii[:, None]
        skew = self.meshing.skew(theirs, own) if self.for_roller else self.meshing.skew(own, theirs)
        values = self.meshing.pitch / 2 - self.piece.value(theirs) - np.abs(skew)
        rows, best = np.arange(len(values)), values.argmin(axis=1)
        self.low = steps[rows, np.maximum(best - 1, 0)]
        self.high = steps[rows, np.minimum(best + 1, len(_GRID) - 1)]
        self.best = np.where(self.missed, np.inf, values[rows, best])
        self.touching = theirs[rows, best]
        return values

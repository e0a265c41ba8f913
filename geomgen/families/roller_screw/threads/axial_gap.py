"""How thick a thread may be beside another on a parallel axis.

Both threads are unchanged by their own screw motions, so the motion does not matter. Where a
mate's radius r and a roller's radius ρ cross, at angles θ and β from the line of centres, flanks
of half thickness f lie

    P/2 − f_mate(r) − f_roller(ρ) − |rise_mate·θ ± rise_roller·β|

apart, with + for a screw and − for a nut. Seen along the axes:

            . X .            X is where the two circles cross
       r .    |    . ρ
      . θ     |     β .
    mate -------------- roller

Hold one of the two radii and let X run round that circle, through all radii of the other thread.
The half thickness that closes the gap at the tightest place is the limit for the held radius.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array

_GRID = np.linspace(0, 1, 17)
_ZOOMS = 6
"""Each narrows a search eightfold."""


class Limit(NamedTuple):
    """The thickest that a flank can be at some radii, and what on the other thread sets that."""

    half_thickness: Array
    other_radius: Array
    """Where it would touch the other flank."""
    other_place: np.ndarray
    """The number of the other flank's piece there, or of its corner."""
    on_corner: np.ndarray
    ahead: np.ndarray
    """On which side of the line of centres."""

    @property
    def regime(self) -> np.ndarray:
        """A label for the kind of contact. The limit is smooth only while this stays the same."""
        return 4 * self.other_place + 2 * self.ahead + self.on_corner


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

    def limit(self, radii: Array, other: Flank, for_roller: bool) -> Limit:
        """For radii that the other thread's tip reaches and its root does not."""
        # Scan every piece of the other flank; narrow down only those that might be the tightest.
        searches = [_Search(self, radii, piece, for_roller) for piece in other.pieces]
        coarse = np.min([search.half_thickness for search in searches], axis=0)
        for search in searches:
            if (search.half_thickness - search.doubt <= coarse).any():
                search.refine()

        # At each radius, the tightest piece sets the limit.
        halves = np.array([search.half_thickness for search in searches])
        piece, columns = halves.argmin(axis=0), np.arange(len(radii))
        other_radius = np.array([search.other_radius for search in searches])[piece, columns]

        # It touches inside that piece, or on a corner between two pieces or at the tip.
        corners = np.array([other.low, *(each.high for each in other.pieces)])
        distances = np.abs(other_radius[:, None] - corners)
        on_corner = distances.min(axis=1) < 1e-9 * self.pitch
        place = np.where(on_corner, distances.argmin(axis=1), piece)
        skew = self.skew(other_radius, radii) if for_roller else self.skew(radii, other_radius)
        return Limit(halves[piece, columns], other_radius, place, on_corner, skew > 0)

    def least_gap(self, mate: Flank, roller: Flank) -> tuple[float, float, float]:
        """The least axial gap, and the mate's and the roller's radius there."""
        tip = mate.high if self.outward > 0 else mate.low
        low, high = max(roller.low, float(self.facing(tip, False)) + 1e-12 * tip), roller.high
        for _ in range(4):  # Each round keeps a sixteenth of the roller's radii.
            radii = np.linspace(low, high, 33)
            limit = self.limit(radii, mate, True)
            gaps = limit.half_thickness - roller.half_thickness(radii)
            best = int(gaps.argmin())
            low, high = radii[max(best - 1, 0)], radii[min(best + 1, 32)]
        return float(gaps[best]), float(limit.other_radius[best]), float(radii[best])


class _Search:
    """The limit that one piece of the other flank sets, at many radii at once.

    It scans the piece from the radius nearest the line of centres to its far end. `low` and `high`
    are the shares of that way which still hold the tightest place.
    """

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
        """By how much narrowing down could still lower the limit."""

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
        self.half_thickness = np.where(self.missed, np.inf, values[rows, best])
        self.other_radius = theirs[rows, best]
        return values

"""Retaining rings for shafts (DIN 471) and bores (DIN 472), and their grooves.

The sizes are the usual ones of the tables in FreeCAD's Fasteners workbench; the standards were not
seen. Groove widths and margins are the customary ones.
"""

import math
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import mirrored
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.threaded.faces import threaded_body
from geomgen.geometry.threaded.shape import Shape, Teeth

_Rows = dict[tuple[int, ...], tuple[float, float]]
"""By seat diameters: by how much the groove's diameter differs, and the ring's thickness."""
_ON_SHAFTS: _Rows = {
    (3, 4): (0.2, 0.4),
    (5,): (0.2, 0.6),
    (6,): (0.3, 0.7),
    (7,): (0.3, 0.8),
    (8,): (0.4, 0.8),
    (9, 10): (0.4, 1),
    (11, 12): (0.5, 1),
    (13, 14): (0.6, 1),
    (15,): (0.7, 1),
    (16, 17): (0.8, 1),
    (18, 19, 20, 21, 22): (1, 1.2),
    (24, 25, 26): (1.1, 1.2),
    (28, 30): (1.4, 1.5),
    (32, 34): (1.7, 1.5),
    (35,): (2, 1.5),
    (36, 38): (2, 1.75),
    (40, 42, 45, 48): (2.5, 1.75),
    (50, 55, 58, 60, 62): (3, 2),
    (65, 68, 70, 72, 75, 78): (3, 2.5),
    (80, 82): (3.5, 2.5),
    (85, 88, 90, 95, 100): (3.5, 3),
    tuple(range(105, 150, 5)): (4, 4),
    tuple(range(150, 205, 5)): (5, 4),
    tuple(range(210, 260, 10)): (6, 5),
    tuple(range(260, 310, 10)): (8, 5),
}
_IN_BORES: _Rows = {
    (8, 9): (0.4, 0.8),
    (10, 11): (0.4, 1),
    (12,): (0.5, 1),
    (13, 14): (0.6, 1),
    (15,): (0.7, 1),
    (16, 17): (0.8, 1),
    (18, 19, 20, 21, 22): (1, 1),
    (24, 25, 26): (1.2, 1.2),
    (28, 30): (1.4, 1.2),
    (31, 32): (1.7, 1.2),
    (34,): (1.7, 1.5),
    (35, 36, 37, 38): (2, 1.5),
    (40, 42, 45, 47, 48): (2.5, 1.75),
    (50, 52, 55, 56, 58, 60, 62, 63): (3, 2),
    (65, 68, 70, 72, 75, 78): (3, 2.5),
    (80, 82): (3.5, 2.5),
    (85, 88, 90, 92, 95, 98): (3.5, 3),
    (102, 105, 108, 110, 112, *range(115, 150, 5)): (4, 4),
    tuple(range(150, 205, 5)): (5, 4),
    tuple(range(210, 260, 10)): (6, 5),
    (260, 270, 280, 300): (8, 5),
}
_SEATS = (3, 8, 12, 20, 30, 40, 50, 65, 80, 100, 150, 200, 300)
_WIDTHS = {
    False: (0.8, 1.5, 1.8, 2.6, 3.5, 4.4, 5.1, 6.3, 7.4, 9.0, 11.8, 14, 16),
    True: (0.8, 1.1, 1.7, 2.3, 3.0, 3.9, 4.6, 5.8, 7.0, 8.4, 11.2, 14, 16),
}
_EYES = (2, 3.2, 3.4, 4.2, 5.0, 6.0, 6.9, 7.8, 8.6, 9.6, 13, 14.2, 16.2)
"""With the widths, at some seat diameters; sizes between them are interpolated."""


class Ring(NamedTuple):
    """In millimetres."""

    internal: bool
    seat_diameter: float
    groove_depth: float
    thickness: float

    @property
    def designation(self) -> str:
        standard = "DIN 472" if self.internal else "DIN 471"
        return f"{standard} - {self.seat_diameter:g} × {self.thickness:g}"

    @property
    def groove_diameter(self) -> float:
        return round(self.seat_diameter + self.groove_depth * (2 if self.internal else -2), 9)

    @property
    def groove_width(self) -> float:
        return round(self.thickness + (0.1 if self.thickness < 2 else 0.15), 9)

    @property
    def margin(self) -> float:
        """The least material between the groove and the end."""
        return round(3 * self.groove_depth, 9)

    @property
    def width(self) -> float:
        """Radially, opposite the gap."""
        return float(np.interp(self.seat_diameter, _SEATS, _WIDTHS[self.internal]))

    @property
    def eye_height(self) -> float:
        """The radial room that the eyes for the pliers take, from the seat."""
        return float(np.interp(self.seat_diameter, _SEATS, _EYES))

    @property
    def gap(self) -> float:
        """The angle that it leaves open, as drawn."""
        return math.tau * self.groove_depth / (self.seat_diameter / 2) + 0.15

    def radii(self, play: float) -> tuple[float, float]:
        """The inner and the outer, drawn `play` off the groove's floor."""
        way = 1 if self.internal else -1
        seated = self.groove_diameter / 2 - way * min(play, self.groove_depth / 5)
        inner, outer = sorted((seated, seated - way * self.width))
        return inner, outer


def standard_rings(internal: bool) -> list[Ring]:
    """By rising diameter."""
    return [
        Ring(internal, float(seat), change / 2, float(thickness))
        for seats, (change, thickness) in (_IN_BORES if internal else _ON_SHAFTS).items()
        for seat in seats
    ]


def shaft_ring(diameter: float) -> Ring | None:
    return next((ring for ring in standard_rings(False) if ring.seat_diameter == diameter), None)


def ring_body(ring: Ring, play: float) -> Body:
    """Simplified to an even width, without the eyes; centred on z = 0 and open towards -X."""
    inner, outer = ring.radii(play)
    half = math.pi - ring.gap / 2
    flank = Flank((Segment.line((0.9 * inner, half), (1.1 * outer, half)),))
    outline = mirrored([(inner, ring.thickness / 2), (outer, ring.thickness / 2)])
    return threaded_body(Shape(outline, teeth=[Teeth(1, flank)]))

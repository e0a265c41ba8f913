"""Bought bearing supports for screws, and the shaft ends that they take.

Sizes 10 to 25 are those of the TPI catalogue (2013), known second-hand; the others are from
memory. Makers' lengths differ by a few millimetres.
"""

from typing import NamedTuple

from geomgen.elements.retaining_rings import Ring, shaft_ring


class FixedEnd(NamedTuple):
    """From the shoulder: a journal that ends in the lock nut's thread, then a pin for the drive."""

    support: str
    diameter: float
    length: float
    """With the thread."""
    thread_pitch: float
    thread_length: float
    pin_diameter: float
    pin_length: float

    @property
    def thread(self) -> str:
        return f"M{self.diameter:g}×{self.thread_pitch:g}"


class FloatingEnd(NamedTuple):
    """A journal, with a groove for the ring that keeps the bearing on it."""

    support: str
    diameter: float
    length: float
    groove_width: float
    groove_place: float
    """From the shoulder to the groove's far wall."""

    @property
    def ring(self) -> Ring:
        ring = shaft_ring(self.diameter)
        assert ring is not None
        return ring


def _by_name(rows: list[tuple], make: type) -> dict:
    return {name: make(name, *map(float, sizes)) for name, *sizes in rows}


FIXED_ENDS: dict[str, FixedEnd] = _by_name(
    [
        ("BK10", 10, 36, 1, 12, 8, 15),
        ("BK12", 12, 36, 1, 12, 10, 15),
        ("BK15", 15, 40, 1, 12, 12, 20),
        ("BK17", 17, 53, 1, 17, 15, 23),
        ("BK20", 20, 53, 1, 15, 17, 25),
        ("BK25", 25, 66, 1.5, 20, 20, 30),
        ("BK30", 30, 72, 1.5, 25, 25, 38),
        ("BK35", 35, 83, 1.5, 28, 30, 45),
        ("BK40", 40, 98, 1.5, 35, 35, 50),
        ("FK6", 6, 30, 0.75, 8, 4, 8),
        ("FK8", 8, 35, 1, 10, 6, 10),
        ("FK10", 10, 36, 1, 12, 8, 15),
        ("FK12", 12, 36, 1, 12, 10, 15),
        ("FK15", 15, 48, 1, 13, 12, 20),
        ("FK17", 17, 59, 1, 17, 15, 23),
        ("FK20", 20, 64, 1, 16, 17, 25),
        ("FK25", 25, 76, 1.5, 20, 20, 30),
        ("FK30", 30, 72, 1.5, 25, 25, 38),
    ],
    FixedEnd,
)
FLOATING_ENDS: dict[str, FloatingEnd] = _by_name(
    [
        ("BF10", 8, 10, 0.9, 7.9),
        ("BF12", 10, 11, 1.15, 9.15),
        ("BF15", 15, 13, 1.15, 10.15),
        ("BF17", 17, 16, 1.15, 13.15),
        ("BF20", 20, 16, 1.35, 13.35),
        ("BF25", 25, 20, 1.35, 16.35),
        ("BF30", 30, 21, 1.75, 17.75),
        ("BF35", 35, 22, 1.75, 18.75),
        ("BF40", 40, 24, 1.95, 19.95),
        ("FF6", 6, 9, 0.8, 6.8),
        ("FF10", 8, 10, 0.9, 7.9),
        ("FF12", 10, 11, 1.15, 9.15),
        ("FF15", 15, 13, 1.15, 10.15),
        ("FF17", 17, 16, 1.15, 13.15),
        ("FF20", 20, 19, 1.35, 15.35),
        ("FF25", 25, 20, 1.35, 16.35),
        ("FF30", 30, 21, 1.75, 17.75),
    ],
    FloatingEnd,
)

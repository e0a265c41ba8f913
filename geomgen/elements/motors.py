"""Stepper motors by their NEMA frame, and shaft couplings; the usual sizes of dealers' tables."""

from typing import NamedTuple

from geomgen.elements.bolts import BOLTS, Bolt


class Motor(NamedTuple):
    """In millimetres."""

    name: str
    width: float
    length: float
    pilot: float
    shaft: float
    shaft_length: float
    """From the mounting face."""
    hole_spacing: float
    bolt: Bolt
    flange: float
    """Its thickness where bolts pass through it; 0 where the holes are tapped."""


MOTORS = {
    "nema17": Motor("NEMA 17", 42.3, 40, 22, 5, 24, 31, BOLTS[3], 0),
    "nema23": Motor("NEMA 23", 56.4, 56, 38.1, 6.35, 21, 47.14, BOLTS[4], 5),
}
_COUPLINGS = {8: (19, 25), 12: (25, 30), 17: (32, 40), 25: (40, 50)}


def coupling_for(shaft: float) -> tuple[float, float]:
    """Its diameter and length."""
    return next(size for largest, size in _COUPLINGS.items() if shaft <= largest)

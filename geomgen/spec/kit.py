"""The [print] and [stand] tables, which turn a mechanism into a kit."""

from typing import Literal

from geomgen.spec.base import Length, Table


class PrintTable(Table):
    """Turns on design for printing: pieces that need no support, a fit coupon and a jig."""

    bed: tuple[Length, Length, Length] = (220.0, 220.0, 250.0)
    """The printer's room in X, Y and Z. The plates keep 4 mm from its edges."""


class StandTable(Table):
    """Adds what the mechanism runs in: a printed frame, with bought bearings, rods and screws."""

    drive: Literal["crank", "nema17", "nema23"] = "crank"
    """What turns the input: a printed crank, or a stepper motor of that frame."""

"""The [print] and [stand] tables, which turn a mechanism into a kit."""

from typing import Literal

from geomgen.spec.base import Length, Table


class PrintTable(Table):
    """Turns on design for printing."""

    bed: tuple[Length, Length, Length] = (220.0, 220.0, 250.0)
    """The printer's room in X, Y and Z."""


class StandTable(Table):
    """Adds what the mechanism runs in."""

    drive: Literal["crank", "nema17", "nema23"] = "crank"
    """What turns the input."""

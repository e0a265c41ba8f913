"""Ball bearings that any dealer stocks, with the shim rings (DIN 988) for their bore."""

from typing import NamedTuple


class Bearing(NamedTuple):
    """Diameters and width in millimetres."""

    name: str
    bore: float
    outer: float
    width: float
    shim: float
    """The outer diameter of a shim ring."""

    @property
    def inner_shoulder(self) -> float:
        """The largest diameter that may press on the inner ring."""
        return self.bore + 0.3 * (self.outer - self.bore)

    @property
    def outer_shoulder(self) -> float:
        """The smallest that may press on the outer ring."""
        return self.outer - 0.25 * (self.outer - self.bore)


BEARINGS = {
    bearing.bore: bearing
    for bearing in (
        Bearing("623", 3, 10, 4, 6),
        Bearing("624", 4, 13, 5, 8),
        Bearing("625", 5, 16, 5, 10),
        Bearing("626", 6, 19, 6, 12),
        Bearing("608", 8, 22, 7, 14),
        Bearing("6000", 10, 26, 8, 16),
        Bearing("6001", 12, 28, 8, 18),
        Bearing("6002", 15, 32, 9, 21),
        Bearing("6003", 17, 35, 10, 24),
        Bearing("6004", 20, 42, 12, 28),
        Bearing("6005", 25, 47, 12, 35),
    )
}


def usual_bearing(most: float) -> Bearing | None:
    """The one with the largest bore up to this, passing over the rarer 626."""
    return next((BEARINGS[bore] for bore in reversed(BEARINGS) if most >= bore != 6), None)

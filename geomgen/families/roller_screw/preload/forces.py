"""How two halves that are forced apart share an outer force. Newtons and millimetres."""

import math
from dataclasses import dataclass

POINT_EXPONENT = 2 / 3


@dataclass(frozen=True)
class Preload:
    force: float
    deflection: float
    """Of one half under that force."""
    exponent: float = POINT_EXPONENT
    """A half's deflection goes with this power of its force."""

    @property
    def lift_off(self) -> float:
        """The outer force that unloads one half."""
        return self.force * 2 ** (1 / self.exponent)

    def shim(self, backlash: float) -> float:
        """The extra distance between the halves, from where their threads are one helix."""
        return backlash + 2 * self.deflection

    def halves(self, outer: float) -> tuple[float, float]:
        """The force on each; a positive outer force adds to the first."""
        size, free, loaded = abs(outer), 0.0, self.force
        if size < self.lift_off:
            # What one half's deflection gains, the other's loses.
            for _ in range(60):
                middle = (free + loaded) / 2
                together = self._deflection(middle) + self._deflection(middle + size)
                free, loaded = (
                    (middle, loaded) if together < 2 * self.deflection else (free, middle)
                )
        return (free + size, free) if outer >= 0 else (free, free + size)

    def travel(self, outer: float) -> float:
        """Of the nut along the screw."""
        return self._deflection(max(self.halves(outer))) - self.deflection

    def stiffness(self, outer: float = 0.0) -> float:
        """The slope of the outer force against the travel, in N/mm."""
        slopes = (half / self._deflection(half) for half in self.halves(outer) if half)
        return sum(slopes) / self.exponent

    def _deflection(self, force: float) -> float:
        return self.deflection * (force / self.force) ** self.exponent


def drag_torque(force: float, loss: float) -> float:
    """In N·mm, of two halves under a preload. `loss` is lead·(1/η − 1), for one turn of one."""
    return force * loss / math.pi

"""All that the CAD kernel needs to make and check a solid, in a form that can be pickled."""

from collections.abc import Sequence
from typing import NamedTuple

from geomgen.geometry.sewing import Shell
from geomgen.geometry.transforms import Array


class Expected(NamedTuple):
    """A volume that was found without the kernel, and how far the kernel's may lie from it."""

    volume: float
    allowance: float

    def holds(self, volume: float) -> bool:
        return abs(volume - self.volume) <= self.allowance


class SewnSolid(NamedTuple):
    shell: Shell
    uncut: Expected
    cuts: Sequence[tuple["SewnSolid", Array]] = ()
    """Each tool and its placement."""
    removed: Expected = Expected(0.0, 0.0)

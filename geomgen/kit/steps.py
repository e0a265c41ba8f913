"""Steps of assembly, each with the way that its parts take."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geomgen.geometry.transforms import Array, rotation_z, translation


class Leg(NamedTuple):
    """A slide in the assembly's frame, with a turn about a line parallel to Z."""

    shift: ArrayLike
    turn: float = 0.0
    centre: tuple[float, float] = (0.0, 0.0)

    def motion(self, share: float) -> Array:
        x, y = self.centre
        turned = translation(x, y) @ rotation_z(share * self.turn) @ translation(-x, -y)
        return translation(*share * np.asarray(self.shift, float)) @ turned


class Move(NamedTuple):
    """Instances that go in together. The legs lead from their place outwards."""

    names: Sequence[str]
    legs: Sequence[Leg] = ()
    into: Sequence[str] = ()
    """For work on the bench: the instances that these are fitted to, away from all others."""
    sprung_past: str = ""
    """The instance that a retaining ring is bent to pass."""
    leaves: bool = False
    """Whether it is taken out again, as a jig is."""

    def motions(self, count: int) -> Iterator[Array]:
        """So many along each leg, to be put before the placements at rest."""
        done = np.eye(4)
        for leg in self.legs:
            # Squared, since a way is tightest where it begins.
            yield from (leg.motion((each / count) ** 2) @ done for each in range(1, count + 1))
            done = leg.motion(1.0) @ done


class Step(NamedTuple):
    text: str
    moves: Sequence[Move] = ()


def along(frame: Array, distance: float) -> list[Leg]:
    """A slide along the Z axis of a frame."""
    return [Leg(distance * frame[:3, 2])]


def one_by_one(names: Sequence[str], legs: Sequence[Leg]) -> list[Move]:
    return [Move([name], legs) for name in names]

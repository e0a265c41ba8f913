"""The faces of one flank: the upper flank of a right-hand hob, with the offset along Z."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from geomgen.geometry.boundary import Path
from geomgen.geometry.surfaces import Patch, Plane
from geomgen.geometry.transforms import Array

Neighbour = Literal["root", "throat", "land", "side", "flank", "ledge"]
RIDGE = 1
"""The `land` of the edges of a ridge that stands on the root."""


class FlankEdge(NamedTuple):
    neighbour: Neighbour
    """The face across it."""
    path: Path
    land: int = 0
    """Counts the lands of the rim outwards."""


class FlankFace(NamedTuple):
    surface: Patch | Plane
    edges: Sequence[FlankEdge]


def remembered(function: Callable[..., Array]) -> Callable[..., Array]:
    """Solves once for each set of arguments: both flanks are fitted at the same parameters."""
    known: dict[tuple, Array] = {}

    def recall(*arrays: Array) -> Array:
        key = tuple((np.shape(each), np.asarray(each).tobytes()) for each in arrays)
        if key not in known:
            known[key] = function(*arrays)
        return known[key]

    return recall

"""The faces of one flank: the upper flank of a right-hand hob, with the offset along Z."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from geomgen.geometry.boundary import Path
from geomgen.geometry.surfaces import Patch, Plane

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

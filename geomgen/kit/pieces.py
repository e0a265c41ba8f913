"""What goes on the printer's plates."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import itemgetter

import numpy as np

from geomgen.geometry.transforms import Array
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.model.part import Colour
from geomgen.spec.kit import PrintTable
from geomgen.spec.refusal import Caution, Change, Refusal
from geomgen.spec.rounding import rounded_up

MARGIN = 4.0
"""Millimetres that stay free along the edges of the bed."""
MOST_SLENDER = 7.8
"""A piece's height over the width of its foot. A taller one sways, or is knocked over."""
AID_COLOUR = (0.86, 0.84, 0.78)

Meshes = Mapping[str, Mesh]


@dataclass(frozen=True, eq=False)
class Piece:
    """A part, a share of one, or an aid such as a jig."""

    name: str
    make: Callable[[Meshes], Mesh]
    """From the meshes of the parts. It stays in its part's frame, and inside that part."""
    part: str = ""
    """Empty for an aid."""
    turn: Array = field(default_factory=lambda: np.eye(4))
    """Lays it as it is printed."""
    lies: str = "as modelled"
    quantity: int = 1
    colour: Colour = AID_COLOUR


def whole_pieces(design: Design) -> list[Piece]:
    """Each made part as it is, with its axis upright."""
    return [
        Piece(name, itemgetter(name), name, quantity=count, colour=design.parts[name].colour)
        for name, count in Counter(design.instances.values()).items()
        if design.parts[name].role == "made"
    ]


def room_on(bed: Sequence[float]) -> tuple[float, float, float]:
    return bed[0] - 2 * MARGIN, bed[1] - 2 * MARGIN, bed[2]


def require_room(
    table: PrintTable | None, name: str, size: Sequence[float], changes: Iterable[Change]
) -> None:
    """Refuses a piece that the bed cannot hold, either way round."""
    if table is None:
        return
    room, footprint = room_on(table.bed), sorted(size[:2], reverse=table.bed[0] >= table.bed[1])
    needed = [*footprint, size[2]]
    if all(each <= most for each, most in zip(needed, room, strict=True)):
        return
    bed = [
        max(given, rounded_up(each + given - most))
        for given, each, most in zip(table.bed, needed, room, strict=True)
    ]
    measures = " × ".join(f"{each:.0f}" for each in needed)
    cause = f"the {name} measures {measures} mm, and has no room on the bed"
    raise Refusal("print.bed", cause, [*changes, ("print.bed", bed)])


def process_cautions(table: PrintTable | None, process: str) -> list[Caution]:
    if table is None or process != "machining":
        return []
    text = "The parts are laid out for a printer, but have the clearances of machining"
    return [Caution("printed fits", text, [("fit.process", "filament")])]

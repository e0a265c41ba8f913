"""A part of a mechanism."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from geomgen.geometry.boundary import Body
from geomgen.model.bulk import Bulk

Colour = tuple[float, float, float]
"""sRGB, each from 0 to 1."""
Role = Literal["made", "tool", "bought"]
"""A tool helps to make the others and is not in the assembly. A bought part is a simple solid."""


class Supply(NamedTuple):
    """Something to buy that has no solid, such as a lock nut or grease."""

    name: str
    quantity: int
    designation: str


@dataclass(frozen=True, eq=False)
class Part:
    """Its boundary is computed when first asked for."""

    name: str
    description: str
    """For a bought part, what to ask a dealer for."""
    colour: Colour
    make: Callable[[], Body]
    role: Role = "made"
    layer: Literal["core", "between", "shell", "stand"] = "between"
    """An exploded or cut-away view leaves the core as it is, and takes the shell off last.
    The stand is never cut, and is left out of an exploded view."""
    spread: float = 1.9
    """Factor on its distance from the axis in an exploded view."""
    bulk: Callable[[], Bulk] | None = None
    """Quick, and within 1.5 % of the solid. Without it, the part is meshed to be weighed."""
    density: float | None = None
    """In kg/m³. Default: steel's for a bought part, or else that of the report's material."""

    @cached_property
    def body(self) -> Body:
        return self.make()

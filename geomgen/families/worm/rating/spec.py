"""The [material] and [load] tables of a worm pair."""

from typing import Annotated, Literal

from pydantic import Field

from geomgen.spec.base import Length, Table
from geomgen.spec.material import BulkMaterial, MaterialName, Stress
from geomgen.spec.units import NEWTON_METRES, TURNS_PER_MINUTE

Casting = Literal["sand", "chilled", "centrifugal"]


class Materials(BulkMaterial):
    """What worm and wheel are made of. Its own keys hold for a member that has no material."""

    worm: MaterialName | BulkMaterial | None = None
    """The worm's material: a name, or a table of constants. Default: `case-hardened-steel`, or
    the printer's plastic unless the worm is bought."""
    wheel: MaterialName | BulkMaterial | None = None
    """The wheel's material: a name, or a table of constants. Default: `bronze`, or the printer's
    plastic."""
    casting: Casting | None = None
    """How a bronze wheel is cast; it counts in AGMA's rating of large cylindrical pairs. Default:
    `sand`, which rates lowest."""
    layer_strength: Stress | None = None
    """Tensile strength of a printed wheel across its layers, in MPa; its teeth are allowed a
    fifth of it. Default: 30."""


class LoadTable(Table):
    """What the pair has to carry."""

    torque: Annotated[float, NEWTON_METRES, Field(gt=0, le=1e9)] | None = None
    """Torque on the wheel, in newton metres; it gives the forces and the safety factors."""
    speed: Annotated[float, TURNS_PER_MINUTE, Field(ge=1e-3, le=1e5)] | None = None
    """Speed of the worm, in turns a minute; it gives friction, power and heat. Without it a
    bronze wheel is rated at 1450."""
    friction: Annotated[float, Field(ge=0, le=1)] | None = None
    """Coefficient of sliding friction, running and at rest. Default: from the sliding speed for
    bronze on steel, 0.05 without `speed`, and 0.2 for printed parts."""
    span: Length | None = None
    """Distance between the worm's bearings, for its deflection. Default: with the bearings next
    to the thread."""

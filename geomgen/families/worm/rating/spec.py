"""The [material] and [load] tables of a worm pair."""

from typing import Annotated

from pydantic import Field

from geomgen.spec.base import Table
from geomgen.spec.units import NEWTON_METRES


class Materials(Table):
    """What worm and wheel are made of."""


class LoadTable(Table):
    """What the forces and the efficiency in the report are worked out for."""

    torque: Annotated[float, NEWTON_METRES, Field(gt=0, le=1e9)] = 1.0
    """Torque on the wheel, in newton metres."""
    friction: Annotated[float, Field(ge=0, le=1)] | None = None
    """Coefficient of sliding friction. Default: 0.05 for machining, 0.2 for printing."""

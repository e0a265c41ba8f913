"""The [material] and [load] tables of a roller screw."""

from typing import Annotated, Literal

from pydantic import Field

from geomgen.mechanics.shaft import Ends
from geomgen.spec.base import Length, Table
from geomgen.spec.material import Friction, Material, MaterialName
from geomgen.spec.units import NEWTONS, TURNS_PER_MINUTE, Unit

Support = Literal["same-end", "opposite-ends"]

MILLION_TURNS = Unit("million turns", {"millionturns million": "1", "turns rev revs": "1e-6"})


class Materials(Material):
    """What the members are made of. Its own keys hold for every member that has no material."""

    screw: MaterialName | Material | None = None
    """The screw's material: a name, or a table of constants."""
    roller: MaterialName | Material | None = None
    """The rollers' material: a name, or a table of constants."""
    nut: MaterialName | Material | None = None
    """The nut's material: a name, or a table of constants."""


class Load(Table):
    """What the screw has to carry, and how it is held."""

    force: Annotated[float, NEWTONS, Field(ge=0.001, le=1e9)] | None = None
    """Axial force, in newtons; it gives the life and the safety factors. Default: none, and
    stresses are shown at a quarter of the static rating."""
    speed: Annotated[float, TURNS_PER_MINUTE, Field(ge=1e-6, le=1e6)] | None = None
    """Speed of the input, in turns a minute; it gives the life in hours and the power."""
    life: Annotated[float, MILLION_TURNS, Field(ge=1e-9, le=1e6)] | None = None
    """Required L10 life, in millions of input turns."""
    support: Support = "same-end"
    """Whether the force enters the screw and leaves the nut at the same end of the rollers, which
    pulls one and presses the other, or at opposite ends, which shares the load better."""
    sharing: Annotated[float, Field(ge=0.01, le=1)] | None = None
    """The factor kp: the mean load on a thread over the highest. Default: solved from the
    stiffness of the parts."""
    ends: Ends = "fixed-pinned"
    """How the ends of the screw's free length are held, for buckling and critical speed."""
    span: Length | None = None
    """The longest free length of the screw. Default: its threaded length, or that of its rod."""
    journal_friction: Friction | None = None
    """Coefficient of friction where rollers bear on their carrier, in `screw-only` and `nut-only`.
    Default: that of the rollers' material, as in a plain bearing."""

"""The [material] and [load] tables of a roller screw."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from geomgen.errors import SpecError
from geomgen.mechanics.shaft import Ends
from geomgen.spec.base import Length, Table
from geomgen.spec.material import Friction, Material, MaterialName
from geomgen.spec.units import NEWTONS, TURNS_PER_MINUTE, Unit

Support = Literal["same-end", "opposite-ends"]

MILLION_TURNS = Unit(
    "million turns",
    {
        "million millionturns millionrev millionrevs millionrevolutions": "1",
        "turns rev revs revolutions": "1e-6",
    },
)
_SHARE = Unit("%", {"%": "1"})

Speed = Annotated[float, TURNS_PER_MINUTE, Field(ge=1e-6, le=1e6)]


def spell_millions(life: Any) -> Any:
    """A capital M after the number means millions; only a small one means metres."""
    if not isinstance(life, str):
        return life
    return re.sub(r"(?<=[\d.])\s*(?:Mio\.?|M(?!(?i:il|m|et)))", " million ", life).strip()


class Materials(Material):
    """What the members are made of. Its own keys hold for every member that has no material."""

    screw: MaterialName | Material | None = None
    """The screw's material: a name, or a table of constants."""
    roller: MaterialName | Material | None = None
    """The rollers' material: a name, or a table of constants."""
    nut: MaterialName | Material | None = None
    """The nut's material: a name, or a table of constants."""


class DutyStep(Table):
    """One step of a duty cycle."""

    force: Annotated[float, NEWTONS, Field(ge=-1e9, le=1e9)]
    """Axial force, in newtons; negative the other way."""
    share: Annotated[float, _SHARE, Field(ge=0, le=1e9)] = 1.0
    """Its part of the travel, in percent or in any measure that all steps share."""
    speed: Speed | None = None
    """Speed of the input, in turns a minute. Default: `load.speed`."""


class Load(Table):
    """What the screw has to carry, and how it is held."""

    force: Annotated[float, NEWTONS, Field(ge=0.001, le=1e9)] | None = None
    """Axial force, in newtons; it gives stresses, life and safety factors. Beside `duty` it is a
    peak, which does not count in the life."""
    speed: Speed | None = None
    """Speed of the input, in turns a minute; it gives the life in hours and the power."""
    duty: Annotated[tuple[DutyStep, ...], Field(min_length=1, max_length=100)] | None = None
    """A duty cycle: a list of tables, each with a `force`, its `share` of the travel and, if
    wanted, its `speed`."""
    life: (
        Annotated[float, BeforeValidator(spell_millions), MILLION_TURNS, Field(ge=1e-9, le=1e6)]
        | None
    ) = None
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

    @field_validator("duty")
    @classmethod
    def _travels_under_load(cls, duty: tuple[DutyStep, ...] | None) -> tuple[DutyStep, ...] | None:
        if duty and not any(step.share > 1e-9 and abs(step.force) >= 0.001 for step in duty):
            fix = "give a step such as {force = 1000, share = 50}, or use load.force"
            raise SpecError("load.duty", "no step travels under a force", fix)
        return duty

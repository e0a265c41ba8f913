"""What every table of a spec shares."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from geomgen.spec.units import DEGREES, MILLIMETRES

FORMAT_VERSION = 1

Length = Annotated[float, MILLIMETRES, Field(gt=0, le=10_000)]
"""Millimetres, above zero."""
Gap = Annotated[float, MILLIMETRES, Field(ge=0, le=10_000)]
"""Millimetres, zero allowed."""
Angle = Annotated[float, DEGREES, Field(ge=-360, le=360)]
"""Degrees."""
Count = Annotated[int, Field(ge=0)]
Hand = Literal["right", "left"]


class Table(BaseModel):
    """A TOML table. A value of None is derived from the size when the design is made."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        defer_build=True,  # A command validates one kind of spec.
    )


class Document(Table):
    """The top level of a spec file."""

    format: Literal[1] = 1
    """Version of the spec format."""
    name: Annotated[str, Field(min_length=1, max_length=200)] | None = None
    """Title of the design and name of its build folder. Default: the file's name."""
    kind: str
    """The mechanism."""

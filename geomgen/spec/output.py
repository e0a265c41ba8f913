"""The [output] table."""

import math
import re
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, Field

from geomgen.spec.base import Length, Table
from geomgen.spec.units import DEGREES

Format = Literal["step", "stl", "3mf", "glb", "dxf", "drawing", "csv", "solidworks", "creo"]
FORMATS: tuple[Format, ...] = get_args(Format)

_MULTIPLE_OF_PI = re.compile(r"\s*([-+]?)\s*(\d+\.?\d*|\.\d+)?\s*[*·]?\s*(?:pi|π)\s*", re.I)


def _degrees(value: Any) -> Any:
    """Papers give these angles as multiples of π, so "-5.1pi" stands for -918."""
    match = isinstance(value, str) and _MULTIPLE_OF_PI.fullmatch(value.replace("−", "-"))
    if not match:
        return value
    return round(math.degrees(float(match[1] + (match[2] or "1")) * math.pi), 9)


_PI = BeforeValidator(_degrees)
GridAngle = Annotated[float, DEGREES, Field(ge=-720_000, le=720_000), _PI]
"""Degrees, over any number of turns."""
Fraction = Annotated[float, Field(ge=0, le=1)]


class Output(Table):
    """What is written, and how exactly."""

    formats: Annotated[tuple[Format, ...], Field(max_length=20)] | None = None
    """Files to write besides the reports and `spec.toml`. Default: `step` and `stl`, and `3mf`
    too when the parts are printed: with a printed fit or a [print] table."""
    step_schema: Literal["ap214", "ap242"] = "ap214"
    """Application protocol of the STEP files."""
    mesh_tolerance: Length | None = None
    """Largest distance between a mesh and its solid. Default: from the size of the teeth."""
    fit_tolerance: Annotated[Length, Field(ge=1e-5, le=1e-2)] = 1e-4
    """Largest distance between a spline and its equation."""
    grid_start: GridAngle | None = None
    """First thread angle of the point grids; "-5.1pi" is understood too. Default: where the
    thread begins."""
    grid_stop: GridAngle | None = None
    """Last thread angle of the point grids. Default: where the thread ends."""
    grid_step: Annotated[float, DEGREES, Field(gt=0, le=720_000), _PI] | None = None
    """Angle between the rows from `grid_start` to `grid_stop`. Default: 18, which is "0.1pi"."""
    grid_across: Annotated[tuple[Fraction, ...], Field(min_length=1, max_length=200)] | None = None
    """Places of the columns along each flank, tip and root, from 0 to 1. Default: enough to
    show the profile."""


def chosen_formats(spec: Any) -> tuple[Format, ...]:
    """What a build of this spec writes."""
    if spec.output.formats is not None:
        return tuple(name for name in FORMATS if name in spec.output.formats)
    printed_fit = hasattr(spec, "fit") and spec.fit.process != "machining"
    printed = printed_fit or getattr(spec, "print", None) is not None
    return ("step", "stl", "3mf") if printed else ("step", "stl")

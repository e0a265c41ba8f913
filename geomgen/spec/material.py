"""A material in a spec."""

from typing import Annotated, Literal

from pydantic import Field

from geomgen.spec.base import Table
from geomgen.spec.units import MEGAPASCALS, Unit

MaterialName = Literal[
    "bearing-steel",
    "case-hardened-steel",
    "nitrided-steel",
    "bronze",
    "pla",
    "petg",
    "abs",
    "nylon",
    "pom",
    "resin",
]

_DENSITY = Unit("kg/m³", {"kg/m3 kg/m³": "1", "g/cm3 g/cm³": "1000"})

Stress = Annotated[float, MEGAPASCALS, Field(ge=0.1, le=100_000)]
Friction = Annotated[float, Field(ge=0, le=0.5)]


class BulkMaterial(Table):
    """A material by name, by its constants, or by name with some constants changed."""

    name: MaterialName | None = None
    """Supplies the constants that are not given. Default: hard steel, with bronze for a worm
    wheel, or by `fit.process` `pla` or `resin`."""
    elastic_modulus: Annotated[float, MEGAPASCALS, Field(ge=10, le=2_000_000)] | None = None
    """Young's modulus, in MPa."""
    density: Annotated[float, _DENSITY, Field(ge=100, le=25_000)] | None = None
    """In kg/m³, for masses and critical speeds."""
    yield_strength: Stress | None = None
    """Of the core, in MPa, for the strength of a screw as a shaft, or of a plastic wheel."""


class Material(BulkMaterial):
    """A material by name, by its constants, or by name with some constants changed."""

    poisson_ratio: Annotated[float, Field(ge=0, le=0.5)] | None = None
    """Poisson's ratio."""
    permissible_stress: Stress | None = None
    """Contact stress kH that is borne in lasting service, in MPa."""
    static_stress: Stress | None = None
    """Contact stress at a point that leaves a dent of 1/10000 of the curvature diameter, in MPa."""
    friction: Friction | None = None
    """Coefficient of sliding friction, lubricated. Of two members, the higher counts."""

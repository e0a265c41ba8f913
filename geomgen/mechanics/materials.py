"""Material constants: the named ones, and what a spec makes of them."""

import math
from dataclasses import dataclass, fields, replace

from geomgen.spec.material import BulkMaterial, MaterialName

LINE_STATIC_RATIO = 4000 / 4200
"""ISO 76 allows a little less along a line than at a point."""


@dataclass(frozen=True)
class Constants:
    """Moduli and stresses in MPa, density in kg/m³."""

    name: MaterialName
    elastic_modulus: float
    poisson_ratio: float
    density: float
    yield_strength: float
    permissible_stress: float
    static_stress: float
    friction: float
    """Against itself or a harder material, lubricated."""

    @property
    def steel(self) -> bool:
        return self.name.endswith("steel")

    @property
    def plastic(self) -> bool:
        return not self.steel and self.name != "bronze"


NAMED: dict[MaterialName, Constants] = {
    "bearing-steel": Constants("bearing-steel", 210_000, 0.30, 7850, 650, 1500, 4200, 0.05),
    "case-hardened-steel": Constants(
        "case-hardened-steel", 210_000, 0.30, 7850, 600, 1500, 4200, 0.05
    ),
    "nitrided-steel": Constants("nitrided-steel", 210_000, 0.30, 7850, 750, 1250, 3500, 0.05),
    "bronze": Constants("bronze", 90_000, 0.34, 8800, 150, 425, 640, 0.07),
    "pla": Constants("pla", 3300, 0.36, 1240, 45, 27, 72, 0.15),
    "petg": Constants("petg", 2000, 0.38, 1270, 42, 25, 67, 0.15),
    "abs": Constants("abs", 2000, 0.37, 1050, 33, 20, 53, 0.15),
    "nylon": Constants("nylon", 1600, 0.40, 1020, 42, 25, 67, 0.10),
    "pom": Constants("pom", 2800, 0.37, 1410, 62, 37, 99, 0.10),
    "resin": Constants("resin", 2200, 0.38, 1180, 45, 27, 72, 0.15),
}
"""Typical values. For plastics the contact stresses are 0.6 and 1.6 times the yield strength."""


def constants_of(materials: BulkMaterial, member: str, usual: MaterialName) -> Constants:
    """A member's own table wins over [material]; its own name starts afresh."""
    constants = _overlay(NAMED[usual], materials)
    own: MaterialName | BulkMaterial | None = getattr(materials, member)
    if isinstance(own, str):
        return NAMED[own]
    return constants if own is None else _overlay(constants, own)


def _overlay(constants: Constants, table: BulkMaterial) -> Constants:
    base = constants if table.name is None else NAMED[table.name]
    given = {field.name: getattr(table, field.name, None) for field in fields(Constants)}
    return replace(base, **{key: value for key, value in given.items() if value is not None})


def borrows_strength(constants: Constants) -> bool:
    """Whether the modulus says that this is another material than the one its strength is from."""
    named = NAMED[constants.name]
    alike = 0.5 < constants.elastic_modulus / named.elastic_modulus < 2
    return not alike and constants.static_stress == named.static_stress


def named_like(constants: Constants) -> MaterialName:
    """The named material of the nearest modulus."""
    modulus = constants.elastic_modulus
    return min(NAMED, key=lambda name: abs(math.log(NAMED[name].elastic_modulus / modulus)))


def contact_modulus(first: Constants, second: Constants) -> float:
    """E* of Hertz's theory."""
    return 1 / sum((1 - each.poisson_ratio**2) / each.elastic_modulus for each in (first, second))

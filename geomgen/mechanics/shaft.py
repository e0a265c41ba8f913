"""A shaft as a round bar: buckling, whirling, stretching, bending and yield."""

import math
from dataclasses import dataclass
from typing import Literal

from geomgen.mechanics.materials import Constants

Ends = Literal["fixed-free", "pinned-pinned", "fixed-pinned", "fixed-fixed"]

_LENGTH_FACTOR: dict[Ends, float] = {
    "fixed-free": 2.0,
    "pinned-pinned": 1.0,
    "fixed-pinned": math.pi / 4.493409,
    "fixed-fixed": 0.5,
}
_FIRST_MODE: dict[Ends, float] = {
    "fixed-free": 1.875104,
    "pinned-pinned": math.pi,
    "fixed-pinned": 3.926602,
    "fixed-fixed": 4.730041,
}


@dataclass(frozen=True)
class Shaft:
    diameter: float
    bore: float
    span: float
    ends: Ends
    material: Constants

    @property
    def area(self) -> float:
        return math.pi / 4 * (self.diameter**2 - self.bore**2)

    @property
    def gyration(self) -> float:
        """The radius of gyration of the section."""
        return math.hypot(self.diameter, self.bore) / 4

    @property
    def yield_load(self) -> float:
        return self.material.yield_strength * self.area

    @property
    def stiffness(self) -> float:
        return self.material.elastic_modulus * self.area / self.span

    def buckling(self) -> tuple[float, str]:
        """The load, and its method: Euler's holds only while the bar stays elastic."""
        slenderness = _LENGTH_FACTOR[self.ends] * self.span / self.gyration
        euler = math.pi**2 * self.material.elastic_modulus * self.area / slenderness**2
        if euler <= self.yield_load / 2:
            return euler, "Euler's column"
        return self.yield_load * (1 - self.yield_load / (4 * euler)), "Johnson's short column"

    @property
    def critical_speed(self) -> float:
        """The first bending frequency, in turns a minute."""
        sound = 1e6 * math.sqrt(self.material.elastic_modulus / self.material.density)  # mm/s
        return 60 / math.tau * (_FIRST_MODE[self.ends] / self.span) ** 2 * self.gyration * sound

    def stress(self, force: float, torque: float) -> float:
        """Von Mises stress under an axial force and a torque in N·mm."""
        shear = torque * self.diameter / (4 * self.area * self.gyration**2)
        return math.hypot(force / self.area, math.sqrt(3) * shear)


def rigidity(modulus: float, diameter: float, bore: float = 0.0) -> float:
    """E·I of a round section, in N·mm²."""
    return modulus * math.pi * (diameter**4 - bore**4) / 64


def middle_deflection(
    force: float, span: float, middle: float, inner: float, outer: float
) -> float:
    """Of a beam on two supports, loaded halfway between them.

    Its rigidity is `inner` over the length `middle`, and `outer` from there to the supports.
    """
    ends = max(span - middle, 0.0) ** 3
    return force / 48 * (ends / outer + (span**3 - ends) / inner)

"""The sizes of a worm pair that its ratings rest on, and what a method of rating answers."""

import math
from typing import NamedTuple


class Gearing(NamedTuple):
    """Millimetres and radians; a globoid worm's sizes are those at its throat."""

    center_distance: float
    starts: int
    teeth: int
    module: float
    """Axial."""
    diameter: float
    tip_diameter: float
    """Both of the worm."""
    normal_pressure_angle: float
    face_width: float
    """Of the wheel's teeth."""

    @property
    def ratio(self) -> float:
        return self.teeth / self.starts

    @property
    def wheel_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def lead_angle(self) -> float:
        return math.atan(self.starts * self.module / self.diameter)

    @property
    def carrying_width(self) -> float:
        """Further out, the teeth lean too far round the worm to carry."""
        return min(self.face_width, 2 * self.diameter / 3)

    def sliding_speed(self, speed: float) -> float:
        """In metres a second, for the worm's turns a minute."""
        return math.pi * self.diameter * speed / (60_000 * math.cos(self.lead_angle))


class Rated(NamedTuple):
    torque: float | None
    """On the wheel, in newton metres; None outside the method's range."""
    why_not: str = ""


def out_of_range(*ranges: tuple[str, float, float, float, str]) -> Rated | None:
    """Each range is a quantity's name, its value, its least and most, and its unit."""
    for name, value, least, most, unit in ranges:
        if not least * (1 - 1e-9) <= value <= most * (1 + 1e-9):
            span = f"of {least:g} to {most:g}" if least else f"up to {most:g}"
            span = f"from {least:g}" if most == math.inf else span
            return Rated(None, f"it holds for {name} {span}{unit}, not {value:.4g}{unit}")
    return None

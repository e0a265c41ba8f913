"""Bought parts as simple solids, and the printed parts of a stand."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from geomgen.elements.bearings import Bearing
from geomgen.elements.bolts import STOCK_LENGTHS, Bolt, stock_length
from geomgen.geometry.primitives import Point, body_of_revolution
from geomgen.geometry.prisms import Prism, disc, flatted, hexagon, teardrop
from geomgen.geometry.transforms import Array, rotation_x, rotation_z, translation
from geomgen.kit.carving import Carving
from geomgen.model.bulk import Bulk, revolved_bulk
from geomgen.model.part import Colour, Part, Role

STEEL, BLACK = (0.78, 0.79, 0.81), (0.2, 0.21, 0.23)
STAND, FITTING = (0.56, 0.68, 0.66), (0.85, 0.42, 0.3)
AIR = 0.05
"""Millimetres left between a stand's faces that bear on each other."""
UPSIDE_DOWN = np.diag([1.0, -1.0, -1.0, 1.0])
TAPPED_DEPTH = 8.0
"""A deeper hole for a set screw is wider beyond this, so that a tap and a key reach in."""


def carved(name: str, text: str, colour: Colour, shape: Carving, role: Role = "made") -> Part:
    return Part(name, text, colour, shape.body, role, "stand", bulk=shape.bulk)


def turned(
    name: str, text: str, colour: Colour, outline: Sequence[Point], role: Role = "made"
) -> Part:
    def bulk() -> Bulk:
        return revolved_bulk(outline)

    return Part(name, text, colour, lambda: body_of_revolution(outline), role, "stand", bulk=bulk)


def ring(inner: float, outer: float, width: float) -> list[Point]:
    """An outline from z = 0, by its diameters."""
    return [(inner / 2, 0.0), (outer / 2, 0.0), (outer / 2, width), (inner / 2, width)]


def rod(
    name: str, diameter: float, length: float, flat: float = 0.0, kind: str = "steel rod "
) -> Part:
    """From z = 0; a flat lies towards +Y."""
    text = f"{kind}{diameter:g} × {round(length, 1):g} mm"
    text += f", with a flat {flat:g} mm deep" if flat else ""
    shape = Carving(Prism(flatted(diameter / 2, flat), 0.0, length))
    return carved(name, text, STEEL, shape, "bought")


def ball_bearing(name: str, size: Bearing) -> Part:
    text = f"ball bearing {size.name}, {size.bore:g} × {size.outer:g} × {size.width:g} mm"
    part = turned(name, text, STEEL, ring(size.bore, size.outer, size.width), "bought")
    return replace(part, density=5200.0)  # A 608 weighs 12 g.


def bolt(name: str, size: Bolt, least: float) -> Part:
    """With its head below z = 0, in the first stock length that is long enough."""
    length, head, shank = stock_length(least), size.head / 2, size.size / 2
    outline = [(0.0, -size.size), (head, -size.size), (head, 0.0), (shank, 0.0)]
    text = f"socket head screw {size.name} × {length:g}"
    return turned(name, text, BLACK, [*outline, (shank, length), (0.0, length)], "bought")


def hex_nut(name: str, size: Bolt) -> Part:
    prism = Prism(hexagon(size.nut_width), 0.0, size.nut_height, [disc(size.size / 2 + AIR)])
    return carved(name, f"hexagon nut {size.name}", BLACK, Carving(prism), "bought")


class SetScrew(NamedTuple):
    """In a radial hole through a wall, in the frame of the part that it sits in."""

    size: Bolt
    height: float
    inner: float
    """The distance of its point from the axis."""
    outer: float
    angle: float = math.pi / 2

    @property
    def placement(self) -> Array:
        """With Z outwards and Y along the part's axis."""
        outwards = rotation_z(self.angle + math.pi / 2) @ rotation_x(math.pi / 2)
        return translation(z=self.height) @ outwards

    def part(self, name: str, hole: float = math.inf) -> Part:
        """Drawn at the diameter of its hole, as if it had cut its thread."""
        wall = min(self.outer - self.inner, TAPPED_DEPTH)
        length = max((each for each in STOCK_LENGTHS if each <= wall), default=STOCK_LENGTHS[0])
        radius, start = min(self.size.tap_drill, hole) / 2 - AIR, self.inner + AIR
        shape = Carving(Prism(disc(radius), start, start + length))
        return carved(name, f"set screw {self.size.name} × {length:g}", BLACK, shape, "bought")

    def cuts(self) -> list[tuple[Prism, Array]]:
        """For a printed part that lies with its axis upright."""
        end, tapped = self.outer + 1, self.inner + TAPPED_DEPTH
        tools = [Prism(teardrop(self.size.tap_drill / 2), self.inner / 2, end)]
        if self.outer > tapped + 2:
            tools.append(Prism(teardrop(self.size.hole / 2), tapped, end + 1))
        return [(tool, self.placement) for tool in tools]

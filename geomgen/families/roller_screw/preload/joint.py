"""The shim between two halves of a nut, and the key that keeps them from turning."""

import math
from dataclasses import dataclass, replace

from geomgen.elements import keys
from geomgen.elements.keys import Key
from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.boundary import Body, Cut
from geomgen.geometry.primitives import body_of_revolution, mirrored, slot
from geomgen.geometry.transforms import Array, rotation_y, rotation_z, translation
from geomgen.model.bulk import Bulk, slot_bulk, tube_bulk
from geomgen.model.part import Part
from geomgen.spec.rounding import rounded_down, rounded_up

KEY_SHARE = 0.7
"""Of the wall, the most that a sunk key takes."""
_SHIM_COLOUR, _KEY_COLOUR = (0.80, 0.42, 0.62), (0.25, 0.26, 0.29)


@dataclass(frozen=True)
class Joint:
    """Centred on z = 0."""

    bore: float
    outer_radius: float
    """Of the nut."""
    thickness: float
    """Of the shim as it is drawn: with the backlash, and without the halves' deflection."""
    key: Key
    key_length: float
    direction: float
    """Of the key, in radians from X."""
    slack: float = 0.0
    """Around the key."""
    keyway_length: float | None = None
    """Where it is longer than the key."""

    @property
    def bought(self) -> bool:
        return any(each[:2] == self.key[:2] for each in keys.keys_up_to(self.key.width))

    def keyway(self, middle: float = 0.0) -> Cut:
        """In a part whose frame has the joint at this height."""
        key = self.key._replace(width=self.key.width + self.slack)
        reach, diameter = (
            (self.keyway_length or self.key_length + self.slack) / 2,
            2 * self.outer_radius,
        )
        return keys.shaft_keyway(diameter, key, middle - reach, middle + reach, self.direction)

    def keyway_bulk(self, length: float) -> Bulk:
        """Of a straight piece of it."""
        depth = self.key.shaft_depth
        return Bulk((self.key.width + self.slack) * depth * length).off_axis(
            self.outer_radius - depth / 2
        )

    @property
    def key_placement(self) -> Array:
        floor = self.outer_radius - self.key.shaft_depth
        return rotation_z(self.direction) @ translation(floor) @ rotation_y(math.pi / 2)

    def parts(self, ground: float) -> dict[str, Part]:
        """`ground` is the thickness to which the shim is made."""
        (width, height, *_), length = self.key, self.key_length
        size = f"{width:g} × {height:g} × {length:g}"
        text = f"DIN 6885 - A {size}" if self.bought else f"key with round ends, {size} mm"
        key = Part(
            "key",
            text,
            _KEY_COLOUR,
            lambda: slot(length, width, 0.0, height),
            "bought" if self.bought else "made",
            spread=2.2,
            bulk=lambda: slot_bulk(length, width, height),
        )
        text = f"ring that sets the preload; make it {ground:.4f} mm thick"
        return {"shim": Part("shim", text, _SHIM_COLOUR, self._shim, bulk=self._bulk), "key": key}

    def _shim(self) -> Body:
        half = self.thickness / 2
        ring = body_of_revolution(mirrored([(self.bore, half), (self.outer_radius, half)]))
        return replace(ring, cuts=[self.keyway()])

    def _bulk(self) -> Bulk:
        ring = tube_bulk(self.bore, self.outer_radius, self.thickness)
        return ring - self.keyway_bulk(self.thickness)


def least_shim(nut: NutBody, clearances: Clearances) -> float:
    """Thick enough to be ground, or printed."""
    return rounded_up(max(nut.outer_radius / 15, 3 * clearances.nozzle), 2)


def key_slack(spec: RollerScrewSpec) -> float:
    """A keyway that is milled has its key's size; one that is printed needs room."""
    return PROCESSES[spec.fit.process].bore


def sunk_joint(
    nut: NutBody, bore: float, hollow: float, thickness: float, reach: float, slack: float
) -> Joint:
    """With a key that lies wholly below the nut's outside, so that the nut fits a plain bore.

    Under it the nut is hollow up to the radius `hollow`, and it ends within `reach` of the shim.
    """
    outer = nut.outer_radius
    most = min(KEY_SHARE * (outer - hollow), outer / 5, reach / 2)
    square = rounded_down(0.95 * most, 2)
    fitting = (key for key in keys.keys_up_to(most) if key.height <= most)
    key = next(fitting, Key(square, square, 0.0, 0.0))
    depth = rounded_up(key.height + outer - math.sqrt(outer**2 - key.width**2 / 4))
    length = thickness + 2 * min(3 * key.width, reach)
    stock = keys.key_length(rounded_down(length, 2))
    length = stock if stock > thickness + 2 * key.width else rounded_down(length)
    # Beside a keyway by which the nut is mounted, and clear of the edges that split round faces.
    direction = -keys.SIDE / 2 if nut.keyway else -keys.SIDE
    sunk = key._replace(shaft_depth=depth)
    return Joint(bore, outer, thickness, sunk, length, direction, min(slack, key.width / 4))

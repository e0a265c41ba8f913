"""The rings of a differential screw: thick ones for the screw, and thin ones for the nut.

The thin rings, at both ends of a roller, are the same on all. The thick ones in its middle are
shifted against them by as much as the screw's thread climbs on the way to the roller's place.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geomgen.elements.shaft_ends import chamfered_end
from geomgen.families.roller_screw.cage import Cage
from geomgen.families.roller_screw.parts.rings import Outline, Rings, ringed_body, whole_rings
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point, drill, mirrored

SHORTEST = 8
"""In pitches: a roller with two thin rings at each end, and three thick ones."""


@dataclass(frozen=True)
class SteppedRings:
    thick: Thread
    thin: Thread
    nut: Thread
    length: float
    """Of a roller, between its shoulders."""
    bore: float
    """The radius of the nut's middle, which clears the thick rings."""

    @property
    def step(self) -> float:
        """The height at which thick rings give way to thin ones: about a quarter of the length."""
        return self.thin.pitch * math.floor(self.length / 4 / self.thin.pitch + 0.5)

    def thick_row(self, shift: float) -> Rings:
        return whole_rings(self.thick, -self.step, self.step, self.thick.pitch / 2 + shift)

    @cached_property
    def thin_rows(self) -> list[Rings]:
        spans = _both_ends(self.step, self.length / 2)
        return [whole_rings(self.thin, *span, self.thin.pitch / 2) for span in spans]

    @cached_property
    def nut_rows(self) -> list[Rings]:
        spans = _both_ends(self.step + self.nut.pitch / 4, self.length / 2)
        return [whole_rings(self.nut, *span) for span in spans]

    @property
    def nut_contacts(self) -> int:
        """Of one roller, under a force in the worse direction."""
        pitch = self.nut.pitch
        own, nut = (
            {round(2 * height / pitch) for row in rows for height in row.heights}
            for rows in (self.thin_rows, self.nut_rows)
        )
        return min(sum(place + way in nut for place in own) for way in (1, -1))

    def roller_outline(self, shift: float, cage: Cage) -> Outline:
        shoulder, journal = self.length / 2, cage.journal_radius
        end, edge = shoulder + cage.plate_thickness, min(journal, cage.plate_thickness) / 8
        pins = mirrored([(journal, shoulder), *chamfered_end(journal, end, edge), (0.0, end)])
        lower, upper = self.thin_rows
        return [lower, self.thick_row(shift), upper, *pins]

    def nut_outline(self, rest: Sequence[Point]) -> Outline:
        """`rest` runs from the upper end of the rings round to the lower, or to the middle."""
        (_, low), (_, high), (lower, upper) = rest[-1], rest[0], self.nut_rows
        below: Outline = (
            [lower, (self.bore, lower.high)] if low < lower.high else [(self.bore, low)]
        )
        above: Outline = (
            [(self.bore, upper.low), upper] if high > upper.low else [(self.bore, high)]
        )
        return [*below, *above, *rest]


def marked_roller(outline: Outline, cage: Cage, number: int, count: int) -> Body:
    """With as many dimples in its upper end as its `number` among `count`."""
    body, end = ringed_body(outline), cage.roller_length / 2 + cage.plate_thickness
    circle, step = 0.6 * cage.journal_radius, math.tau / max(count + 1, 6)
    radius = 0.6 * circle * math.sin(step / 2)
    depth = min(2 * radius, cage.plate_thickness / 2)
    for index in range(number):
        centre = cmath.rect(circle, index * step)
        body = drill(body, (centre.real, centre.imag), radius, end, end - depth)
    return body


def _both_ends(near: float, far: float) -> list[tuple[float, float]]:
    return [(-far, -near), (near, far)]

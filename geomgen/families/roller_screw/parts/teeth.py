"""Timing teeth on a body, and the marks that they are assembled by."""

import cmath
import math
from collections.abc import Sequence

from geomgen.families.roller_screw.gears import Gear, Gears
from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import drill
from geomgen.geometry.threaded.shape import Shape, Span, Teeth


def toothed(wheel: Gear, space: float, spans: Sequence[Span], internal: bool = False) -> Shape:
    """Teeth with a space in the direction `space`, and seams that run through spaces."""
    step = math.tau / wheel.teeth
    teeth = Teeth(wheel.teeth, wheel.outline, internal, space + step / 2, spans)
    return Shape([], teeth=[teeth], seams=(space, space + step * (wheel.teeth // 2)))


def mark_timing(
    body: Body, gears: Gears, space: float, radii: tuple[float, float], faces: Sequence[float]
) -> Body:
    """A dimple, on both faces, beside each space that a roller's marked tooth rolls into."""
    count = gears.mate.teeth // math.gcd(gears.mate.teeth, gears.roller.teeth)
    middle = sum(radii) / 2
    size = min(0.25 * abs(radii[1] - radii[0]), gears.module, middle / count)
    depth = min(size, abs(faces[1] - faces[0]) / 5, gears.module / 2)
    for number in range(count):
        centre = cmath.rect(middle, space + math.tau * number / count)
        for face, way in zip(faces, (1, -1), strict=True):
            body = drill(body, (centre.real, centre.imag), size, face, face + way * depth)
    return body

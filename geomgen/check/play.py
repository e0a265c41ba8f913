"""Play, measured by nudging a part both ways until it bites."""

import math
from collections.abc import Callable

from geomgen.check.meshed_parts import MeshedPart, inverted
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.model.design import DesignedPlay


def measure_play(
    fit: DesignedPlay, moving: MeshedPart, fixed: MeshedPart, placement: Array, tolerance: float
) -> float | None:
    """`placement` puts the fixed part in the moving part's frame."""
    # Parts that are still free this far from the middle have lost each other.
    furthest = 2 * fit.play + 20 * tolerance
    # The tube of a part that turns about its axis stays where it is.
    margin = tolerance + (furthest if fit.nudge == "slide" else 0.0)
    inverse = inverted(placement)
    mate = fixed.level_with(moving.tube, inverse, margin)
    mate = (mate ^ moving.tube.room(margin).transform(inverse[:3])).transform(placement[:3])
    if fit.nudge == "turn":
        margin = tolerance + furthest * moving.tube.outer / fit.radius
    own = moving.level_with(fixed.tube, placement, margin)
    own ^= fixed.tube.room(margin).transform(placement[:3])

    def bites(distance: float) -> bool:
        slide = fit.nudge == "slide"
        nudge = translation(z=distance) if slide else rotation_z(distance / fit.radius)
        return not (own.transform(nudge[:3]) ^ mate).is_empty()

    forwards = _first_bite(bites, fit.play / 2, furthest, tolerance)
    backwards = _first_bite(lambda distance: bites(-distance), fit.play / 2, furthest, tolerance)
    return forwards + backwards if math.isfinite(forwards + backwards) else None


def _first_bite(
    bites: Callable[[float], bool], guess: float, furthest: float, tolerance: float
) -> float:
    """Steps away from the guess until the answer changes, then halves the interval."""
    free, biting = -math.inf, math.inf
    distance, step = guess, tolerance
    while biting - free > 0.51 * tolerance:
        if bites(distance):
            biting = distance
        else:
            free = distance
        if biting == 0 or free == furthest:
            return biting
        if math.isinf(biting):
            distance = min(free + step, furthest)
        elif math.isinf(free):
            distance = max(biting - step, 0.0)
        else:
            distance = (free + biting) / 2
        step *= 2
    return (free + biting) / 2

"""Play, measured by nudging a part both ways until it bites."""

import math
from collections.abc import Callable

import numpy as np
from manifold3d import Manifold

from geomgen.check.fine_gap import FineFaces, free_travel
from geomgen.check.meshed_parts import MeshedPart, inverted
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.model.design import DesignedPlay

ALLOWED = 0.2
"""The share by which a measured play may differ from the designed one."""
_ERROR = 12
"""The most that a play is off, in mesh tolerances: each of two meshes may be off by one at both
stops, and a flank may lean by 70°."""
_FINEST = 30
"""The faces that touch are meshed at most this much finer than the rest."""


def fine_tolerance(fit: DesignedPlay, tolerance: float) -> float:
    """Of the meshes on which the play is settled."""
    wanted = max(ALLOWED * fit.play / _ERROR, tolerance / _FINEST)
    return min(wanted, tolerance) if fit.play else tolerance


def allowance(fit: DesignedPlay, tolerance: float) -> float:
    return max(ALLOWED * fit.play, _ERROR * fine_tolerance(fit, tolerance))


def measure_play(
    fit: DesignedPlay,
    moving: MeshedPart,
    fixed: MeshedPart,
    placement: Array,
    tolerance: float,
    fine: Callable[[], tuple[FineFaces, FineFaces]],
) -> float | None:
    """`placement` puts the fixed part in the moving part's frame; `fine` gives their faces."""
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

    def shared(distance: float) -> Manifold:
        slide = fit.nudge == "slide"
        nudge = translation(z=distance) if slide else rotation_z(distance / fit.radius)
        return own.transform(nudge[:3]) ^ mate

    def stop(way: int) -> float:
        settled_here = fine_tolerance(fit, tolerance) == tolerance
        rough = _first_bite(
            lambda distance: not shared(way * distance).is_empty(),
            fit.play / 2,
            furthest,
            tolerance * (1 if settled_here else 2),
        )
        if settled_here or math.isinf(rough):
            return rough
        reach, (own_faces, mate_faces) = rough + _ERROR / 2 * tolerance, fine()
        spots = shared(way * (rough + 2 * tolerance)).decompose()
        for number, spot in enumerate(sorted(spots, key=lambda each: -each.volume())):
            # Further spots can only shorten the travel, so they matter while it looks too long.
            if number >= 2 and reach < 0.51 * fit.play:
                break
            box = np.reshape(spot.bounding_box(), (2, 3)) + np.array([[-1.5], [1.5]]) * reach
            triangles = own_faces.within(box, np.eye(4)), mate_faces.within(box, placement)
            reach = free_travel(fit, way, *triangles, reach)
        return reach

    play = stop(1) + stop(-1)
    return play if math.isfinite(play) else None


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

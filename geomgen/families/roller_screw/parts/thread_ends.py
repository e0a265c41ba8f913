"""A member's thread and the rest of its outline as one body, with blunt thread ends."""

import math
from collections.abc import Sequence
from dataclasses import replace

from geomgen.families.roller_screw.cage import Core
from geomgen.families.roller_screw.parts.rings import Rings, ringed_body
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.threaded.endings import middle_within, milled
from geomgen.geometry.threaded.faces import threaded_body
from geomgen.geometry.threaded.shape import Shape


def run_out_length(thread: Thread) -> float:
    """From an end face to the middle of the ridge where it is milled off, on average."""
    low, high = ridge_span(thread.filleted, 0.0)
    return (low - high) / 2


def ridge_span(thread: Thread, length: float) -> tuple[float, float]:
    """The heights between which the middle of a whole ridge can lie."""
    low, high = (middle_within(thread, thread.root_radius, s, s * length / 2) for s in (-1, 1))
    return low, high


def threaded_member(
    core: Core, name: str, length: float, rest: Sequence[Point], toothed: Shape | None = None
) -> Body:
    """`rest` runs from the face at the thread's upper end round to that at its lower end.

    `toothed` holds the member's teeth, spans and seams, and its ridges' ends if they depend on the
    teeth; its outline is not used.
    """
    thread, shape = core.threads[name].filleted, toothed or Shape([])
    if thread.starts == 0:
        return ringed_body([*_ring_rows(core.threads[name], length), *rest])
    blank = thread.tip_radius + (-1 if thread.internal else 1) * thread.depth / 10
    outline = [(blank, -length / 2), (blank, length / 2), *rest]
    millings = shape.millings or [
        milled(thread, thread.root_radius, ridge_span(thread, length), shape.seams)
    ]
    return threaded_body(replace(shape, outline=outline, thread=thread, millings=millings))


def _ring_rows(thread: Thread, length: float) -> list[Rings]:
    """Only whole rings. The last gives up its outer fillet, rather than be left out for it."""
    pitch, made, half = thread.pitch, thread.filleted, length / 2
    thread = replace(thread, fillet=0.0).filleted
    land = max(pitch / 50, least_feature(pitch))

    def foot(of: Thread, side: int) -> float:
        return float(of.flanks[side].half_thickness(of.root_radius))

    most = math.floor((half - land - max(foot(thread, 1), foot(thread, -1))) / pitch)
    heights, last = tuple(number * pitch for number in range(-most, most + 1)), most * pitch
    if last + max(foot(made, 1), foot(made, -1)) + land <= half:
        return [Rings(made, -half, half, heights)]
    if most == 0:
        return [Rings(thread, -half, half, heights)]
    low, high = foot(made, 1) - last, last - foot(made, -1)
    return [
        Rings(replace(made, lower=thread.lower), -half, low, heights[:1]),
        Rings(made, low, high, heights[1:-1]),
        Rings(replace(made, upper=thread.upper), high, half, heights[-1:]),
    ]

"""A member's thread and the rest of its outline as one body, with chamfered thread ends."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from geomgen.families.roller_screw.cage import Core
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point, revolve, revolved_volume
from geomgen.geometry.profiles import Segment
from geomgen.geometry.threaded.faces import threaded_body
from geomgen.geometry.threaded.shape import Shape
from geomgen.geometry.threaded.volume import ring_volume
from geomgen.geometry.threaded.walls import Wall, corner_clearance, level_wall, walls_of
from geomgen.geometry.transforms import Array

CLEAR = 0.004
"""In pitches; corners this far from coinciding end the search for a better place."""
_TRIALS = (0.5 + np.arange(24) * (math.sqrt(5) - 1) / 2) % 1
"""Spread evenly over 0 to 1, and never in step with a number of teeth."""


def clearest_setting(shape: Shape, levels: Callable[[float], list[Wall]]) -> float:
    """The setting, from 0 to 1, at which level walls keep clearest of the thread's corners."""
    walls, clearances = walls_of(shape), []
    for trial in _TRIALS.tolist():
        clearances.append(corner_clearance(shape, walls, levels(trial)))
        if clearances[-1] >= CLEAR:
            break
    return float(_TRIALS[np.argmax(clearances)])


def threaded_member(
    core: Core, name: str, length: float, rest: Sequence[Point], toothed: Shape | None = None
) -> Body:
    """`rest` runs from the face at the thread's upper end round to that at its lower end.

    `toothed` holds the member's teeth, spans and seams; its outline is not used.
    """
    thread = core.threads[name]
    if thread.starts == 0:
        return _rings(thread, length, rest)
    way = -1 if thread.internal else 1
    blank = thread.tip_radius + way * thread.depth / 10
    solid = core.solid_radius(name) if name == "roller" else thread.root_radius

    def chamfer(setting: float, end: int) -> tuple[Point, Point]:
        start = solid - way * core.run_out(name) * (0.25 + 0.55 * setting)
        run = core.chamfer_slope * abs(blank - start)
        return (start, end * length / 2), (blank, end * (length / 2 - run))

    def levels(setting: float) -> list[Wall]:
        return [level_wall(*sorted(chamfer(setting, end))) for end in (1, -1)]

    def outlined(setting: float) -> Shape:
        outline = [*chamfer(setting, -1), *chamfer(setting, 1)[::-1], *rest]
        return replace(toothed or Shape([]), outline=outline, thread=thread)

    return threaded_body(outlined(clearest_setting(outlined(0.5), levels)))


turn_member = threaded_member


def _rings(thread: Thread, length: float, rest: Sequence[Point]) -> Body:
    """Only whole rings, so that no end face leaves a knife edge."""
    root, pitch = thread.root_radius, thread.pitch
    widest = max(float(flank.half_thickness(root)) for flank in thread.flanks.values())
    most = math.floor((length / 2 - widest - pitch / 50) / pitch)
    ring: list[tuple[Point, Segment | None]] = []
    for side in (-1, 1):
        outwards = (side < 0) != thread.internal
        for piece in thread.flanks[side].pieces[:: 1 if outwards else -1]:
            signed = replace(piece, value=partial(_times, side, piece.value))
            radii = (piece.low, piece.high)[:: 1 if outwards else -1]
            ring.append(((radii[0], float(signed.value(np.asarray(radii[0])))), signed))
        ring.append(((radii[1], float(signed.value(np.asarray(radii[1])))), None))
    points, bends = [(root, -length / 2)], {}
    for number in range(-most, most + 1):
        for (radius, height), bend in ring:
            if bend is not None:
                bends[len(points)] = bend
            points.append((radius, height + number * pitch))
    tail = [(root, length / 2), *rest]
    volume = revolved_volume([points[0], *tail]) + (2 * most + 1) * ring_volume(thread)
    return Body(revolve([*points, *tail], bends=bends), volume)


def _times(factor: int, function: Callable[[Array], Array], radius: Array) -> Array:
    return factor * function(radius)

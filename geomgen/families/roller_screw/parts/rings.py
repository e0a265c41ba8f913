"""Turned parts that carry rows of rings."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point, revolve, revolved_volume
from geomgen.geometry.profiles import Segment
from geomgen.geometry.threaded.volume import ring_volume
from geomgen.geometry.transforms import Array
from geomgen.model.bulk import Bulk, revolved_bulk

LAND = 0.025
"""In pitches: the least root that is left between a ring and a shoulder."""


class Rings(NamedTuple):
    """Whole rings, so that no end face leaves a knife edge, on a root between two heights."""

    thread: Thread
    low: float
    high: float
    heights: tuple[float, ...]

    def section(self) -> Array:
        """The axial profile (n, 2) as (z, radius)."""
        thread, root = self.thread, self.thread.root_radius
        rings = thread.section(np.array(self.heights) / thread.pitch)
        return np.vstack([(self.low, root), rings, (self.high, root)])


Outline = Sequence[Point | Rings]
"""A closed polygon of (radius, z), which runs through each row of rings upwards."""


def whole_rings(
    thread: Thread, low: float, high: float, phase: float = 0.0, margin: float = 0.0
) -> Rings:
    """All that have room, with a `margin` at both ends; one would be centred on z = `phase`."""
    thread, pitch, root = thread.filleted, thread.pitch, thread.root_radius
    margin += LAND * pitch
    first = math.ceil((low + margin + thread.lower.half_thickness(root) - phase) / pitch - 1e-9)
    last = math.floor((high - margin - thread.upper.half_thickness(root) - phase) / pitch + 1e-9)
    return Rings(thread, low, high, tuple(phase + n * pitch for n in range(first, last + 1)))


def ringed_body(outline: Outline) -> Body:
    points: list[Point] = []
    bends: dict[int, Segment] = {}
    for entry in outline:
        if not isinstance(entry, Rings):
            points.append(entry)
            continue
        ring, root = _ring(entry.thread), entry.thread.root_radius
        points.append((root, entry.low))
        for middle in entry.heights:
            for (radius, height), bend in ring:
                if bend is not None:
                    bends[len(points)] = bend
                points.append((radius, middle + height))
        points.append((root, entry.high))
    rows = (entry for entry in outline if isinstance(entry, Rings))
    rings = sum(len(row.heights) * ring_volume(row.thread) for row in rows)
    return Body(revolve(points, bends=bends), revolved_volume(_without_rings(outline)) + rings)


def ringed_bulk(outline: Outline) -> Bulk:
    bulk = revolved_bulk(_without_rings(outline))
    for row in outline:
        if isinstance(row, Rings):
            bulk += ring_bulk(row.thread) * len(row.heights)
    return bulk


def ring_bulk(thread: Thread) -> Bulk:
    """Of one ridge, once around."""
    height, radius = thread.filleted.section().T
    return revolved_bulk(list(zip(radius.tolist(), height.tolist(), strict=True)))


def _without_rings(outline: Outline) -> list[Point]:
    points: list[Point] = []
    for entry in outline:
        if isinstance(entry, Rings):
            points += [(entry.thread.root_radius, z) for z in (entry.low, entry.high)]
        else:
            points.append(entry)
    return points


def _ring(thread: Thread) -> list[tuple[Point, Segment | None]]:
    """The corners of the ring at z = 0, upwards, each with the curve that follows it."""
    ring: list[tuple[Point, Segment | None]] = []
    for side in (-1, 1):
        order = 1 if (side < 0) != thread.internal else -1
        for piece in thread.flanks[side].pieces[::order]:
            signed = replace(piece, value=partial(_times, side, piece.value))
            start, end = (piece.low, piece.high)[::order]
            ring.append(((start, float(signed.value(np.asarray(start)))), signed))
        ring.append(((end, float(signed.value(np.asarray(end)))), None))
    return ring


def _times(factor: int, function: Callable[[Array], Array], radius: Array) -> Array:
    return factor * function(radius)

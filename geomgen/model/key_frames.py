"""A design's motion law sampled into the key frames that every viewer plays."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import chain, pairwise

import numpy as np

from geomgen.geometry.transforms import Array
from geomgen.model.design import Design

SPIN_STEP = math.radians(30)
"""Most that a part turns between frames. Turns about a fixed axis interpolate exactly."""
ORBIT_STEP = math.radians(2)
"""Most that a part orbits between frames: its chord then strays by 1.5e-4 of the radius."""
STRAY = 4e-4
"""Most that a part leaves its true path between frames, as a share of the largest orbit."""
SECONDS_PER_TURN = 3.0
"""Of the fastest part: slow enough to follow a tooth."""
SHORTEST_STROKE = 4.0
"""Seconds."""


@dataclass(frozen=True)
class KeyFrames:
    """From rest to one end of the cycle, to the other and back, so that it loops without a jump."""

    times: Array
    """Seconds, (frames,)."""
    turns: Array
    """Of the input, (frames,)."""
    poses: dict[str, Array]
    """(frames, 4, 4) for each instance that moves."""


def sample_motion(design: Design) -> KeyFrames:
    low, high = design.cycle
    spin, orbit = _rates(design)
    frames_per_turn = max(spin / SPIN_STEP, orbit / ORBIT_STEP)
    below = np.linspace(0, low, math.ceil(-low * frames_per_turn) + 1)
    above = np.linspace(0, high, math.ceil(high * frames_per_turn) + 1)
    below, above = _refined(design, below), _refined(design, above)
    turns = np.concatenate([above, above[-2::-1], below[1:], below[-2::-1]])
    distinct, order = np.unique(turns, return_inverse=True)
    frames = [design.pose(float(turn)) for turn in distinct]
    poses = {name: np.array([frame[name] for frame in frames])[order] for name in design.instances}
    stroke = max(SHORTEST_STROKE, (high - low) * spin / math.tau * SECONDS_PER_TURN)
    times = np.cumsum(np.abs(np.diff(turns, prepend=0.0))) * stroke / (high - low)
    moving = {name: pose for name, pose in poses.items() if np.ptp(pose, axis=0).max() > 1e-9}
    return KeyFrames(times, turns, moving)


def _refined(design: Design, turns: Array) -> Array:
    """More frames where a part leaves its steady path, as a roller does that is lifted."""
    if not design.critical_turns:
        return turns

    @cache
    def places(turn: float) -> Array:
        return np.array([pose[:3, 3] for pose in design.pose(turn).values()])

    allowed = STRAY * max(float(np.hypot(*places(0.0)[:, :2].T).max()), 1.0)

    def between(start: float, end: float, depth: int) -> list[float]:
        middle = (start + end) / 2
        stray = np.abs(places(middle) - (places(start) + places(end)) / 2).max()
        if stray <= allowed or depth == 0:
            return [end]
        return between(start, middle, depth - 1) + between(middle, end, depth - 1)

    steps = (between(start, end, 4) for start, end in pairwise(turns.tolist()))
    return np.array([turns[0], *chain.from_iterable(steps)])


def quaternions(poses: Array) -> Array:
    """The turns of poses (n, 4, 4) as (n, 4) of x, y, z, w, each on its predecessor's side."""
    # scipy's Rotation does this too, but importing it costs more than the whole 3-D view.
    turn = poses[:, :3, :3]
    trace = np.trace(turn, axis1=1, axis2=2)
    products = np.empty((len(poses), 4, 4))  # 4·q·qᵀ, whose largest row is the best conditioned
    products[:, :3, :3] = turn + turn.transpose(0, 2, 1) + (1 - trace)[:, None, None] * np.eye(3)
    skew = turn - turn.transpose(0, 2, 1)
    products[:, :3, 3] = products[:, 3, :3] = skew[:, (2, 0, 1), (1, 2, 0)]
    products[:, 3, 3] = 1 + trace
    rows = products[np.arange(len(poses)), np.diagonal(products, axis1=1, axis2=2).argmax(1)]
    rows /= np.linalg.norm(rows, axis=1, keepdims=True)
    rows[1:] *= np.cumprod(np.where((rows[1:] * rows[:-1]).sum(1) < 0, -1, 1))[:, None]
    return rows


def _rates(design: Design) -> tuple[float, float]:
    """The fastest spin, and the fastest orbit about Z, in radians for each turn of the input."""
    step = 1e-4
    rest, moved = design.pose(0.0), design.pose(step)
    spin, orbit = math.tau, 0.0
    for name, before in rest.items():
        change = moved[name] - before
        spin = max(spin, float(np.linalg.norm(change[:3, :3])) / math.sqrt(2) / step)
        radius = math.hypot(*before[:2, 3])
        if radius > 1e-9:
            orbit = max(orbit, math.hypot(*change[:2, 3]) / radius / step)
    return spin, orbit

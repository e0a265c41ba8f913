"""Point grids of the working surfaces, and the outlines of plane sections."""

import math

import numpy as np

from geomgen.families.worm.forms.straight import FLANKS, STRIPS, StraightThread
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.wheel.body import flank_points, side_outline
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.boundary import Motion
from geomgen.geometry.transforms import Array, cylindrical, stack
from geomgen.model.design import Sampling

ROW_STEP = math.radians(18)
ACROSS = np.linspace(0, 1, 9)
WHEEL_ROWS = 41
OUTLINE_SAG = 1e-3
"""Millimetres, between a polyline and its curve."""


def _across(sampling: Sampling) -> Array:
    return ACROSS if sampling.across is None else np.asarray(sampling.across, float)


def thread_grids(thread: StraightThread, sampling: Sampling) -> dict[str, Array]:
    """Of the first start. Unless angles are given, each strip runs as far as it is whole."""
    grids = {}
    for strip in STRIPS:
        if sampling.angles is None:
            low, high = _whole_range(thread, strip)
            angles = np.linspace(low, high, max(math.ceil((high - low) / ROW_STEP), 8) + 1)
        else:
            angles = np.asarray(sampling.angles, float)
        grids[str(strip)] = thread.surface(strip, angles[:, None], _across(sampling))
    return grids


def _whole_range(thread: StraightThread, strip: str) -> tuple[float, float]:
    limits = []
    for end in (-1, 1):
        lower, upper = (thread.end_angle(side, end, [0.0, 1.0]) for side in FLANKS)
        angles = {
            "lower_flank": lower,
            "tip": [lower[0], upper[0]],
            "upper_flank": upper,
            "root": [upper[1], lower[1] - math.tau / thread.starts],
        }[strip]
        limits.append(end * float(np.min(end * np.asarray(angles))))
    return limits[0], limits[1]


def wheel_grids(rim: Rim, sampling: Sampling) -> dict[str, Array]:
    """Of the first tooth space and the tip after it. Rows run along Z, with one on the crease."""
    envelope, across = rim.envelope, _across(sampling)
    z = np.linspace(-rim.half_width, rim.half_width, WHEEL_ROWS)[:, None]
    top, root = rim.radius(z), envelope.root(z)
    grids = {
        str(name): flank_points(envelope, side, top + across * (root - top), z)
        for side, name in FLANKS.items()
    }
    offset = envelope.hob.hand * z
    for name, radius, turn in (("tip", top, envelope.hob.angular_pitch), ("root", root, 0.0)):
        upper, lower = envelope.flank(radius, offset), turn - envelope.flank(radius, -offset)
        grids[name] = cylindrical(radius, upper + across * (lower - upper), z)
    return grids


def _arc_steps(radius: float, angle: float) -> Array:
    return np.linspace(0, 1, math.ceil(abs(angle) / math.sqrt(8 * OUTLINE_SAG / radius)) + 2)


def thread_outline(thread: StraightThread, seat: Seat | None = None) -> Array:
    """The section through -Y as (z, radius), from the axis or the bore and back to it."""
    reach = math.ceil(float(thread.end_swing(thread.tip)) / thread.angular_pitch) + 1
    angles = np.arange(-reach, reach + 1) * math.tau / thread.starts
    corners = [
        (float(distance), thread.ratio * angle + float(thread.flank(side, angle, distance)))
        for angle in angles
        for side, distance in (
            (-1, thread.root),
            (-1, thread.tip),
            (1, thread.tip),
            (1, thread.root),
        )
    ]
    pieces = []
    for (distance, swing), (next_distance, next_swing) in zip(corners, corners[1:], strict=False):
        if distance == next_distance:
            steps = _arc_steps(distance, next_swing - swing)[:-1]
            pieces.append(distance * np.exp(1j * (swing + steps * (next_swing - swing))))
        else:
            pieces.append(np.array([distance * np.exp(1j * swing)]))
    return _finish_thread(thread, np.concatenate(pieces), seat)


def _finish_thread(thread: StraightThread, profile: Array, seat: Seat | None) -> Array:
    """`profile` is complex, about the wheel's centre, and runs on past both ends."""
    foot = thread.root * np.exp(0.5j * thread.wrap_angle)
    for end in (1, -1):
        turned = profile if end > 0 else profile[::-1].conj()
        past = turned.imag - foot.imag if thread.plain_ends else (turned / foot).imag
        start = int(np.argmin(np.abs(turned.imag)))
        first = start + int(np.argmax(past[start:] > 0))
        share = past[first - 1] / (past[first - 1] - past[first])
        crossing = turned[first - 1] + share * (turned[first] - turned[first - 1])
        last = [crossing, foot] if abs(crossing - foot) > 10 * OUTLINE_SAG else [foot]
        turned = np.concatenate([turned[:first], last[: 1 if thread.plain_ends else 2]])
        profile = turned if end > 0 else turned[::-1].conj()
    inner = seat.hole.radius if seat and seat.hole else 0.0
    ends = []
    for end in (-1, 1):
        height = end * thread.half_length
        steps = seat.outline(height) if seat and (end > 0 or not seat.bore) else []
        ends.append(np.array([*steps, (inner, steps[-1][1] if steps else height)])[:, ::-1])
    middle = stack(profile.imag, thread.center_distance - profile.real)
    return np.concatenate([ends[0][::-1], middle, ends[1]])


def wheel_outlines(rim: Rim, seat: Seat) -> dict[str, Array]:
    """ "gear" is the section in the mid-plane; "axial" is that of the blank, with its throat."""
    envelope, hob = rim.envelope, rim.envelope.hob
    top = float(envelope.throat(0.0))
    at_root, at_top = hob.half_width([hob.tip, top])
    root, tip = _arc_steps(hob.tip, 2 * at_root), _arc_steps(top, hob.angular_pitch - 2 * at_top)
    tooth = np.concatenate(
        [
            cylindrical(hob.tip, (2 * root - 1) * at_root, 0.0),
            cylindrical(top, at_top + tip * (hob.angular_pitch - 2 * at_top), 0.0),
        ]
    )
    teeth = [Motion(number * hob.angular_pitch).apply(tooth) for number in range(hob.teeth)]
    gear = np.concatenate([*teeth, tooth[:1]])[:, :2]

    reach = rim.corners[0][0]
    steps = _arc_steps(hob.center_distance - top, 3 * reach / (hob.center_distance - top))
    z = (2 * steps[1:-1] - 1) * reach
    ends = []
    for end in (-1, 1):
        points = [(radius, end * offset) for offset, radius in rim.corners]
        points += side_outline(rim, seat, end)
        points.append((seat.hole.radius if seat.hole else 0.0, points[-1][1]))
        ends.append(np.array(points)[:, ::-1])
    axial = np.concatenate([ends[0][::-1], stack(z, envelope.throat(z)), ends[1]])
    return {"gear": gear, "axial": axial}

"""Point grids of the wheel's teeth, and the outlines of its plane sections."""

import math

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import FLANKS
from geomgen.families.worm.seats import Seat
from geomgen.families.worm.wheel.body import side_outline
from geomgen.families.worm.wheel.rim import Rim
from geomgen.geometry.boundary import Motion
from geomgen.geometry.transforms import Array, cylindrical, stack
from geomgen.spec.sampling import Sampling

ROWS = 41
ACROSS = np.linspace(0, 1, 9)
OUTLINE_SAG = 1e-3
"""Millimetres, between a polyline and its curve."""


def flank_points(rim: Rim, side: int, radius: ArrayLike, z: ArrayLike) -> Array:
    """Points of the first tooth space's flank towards +Y (side +1) or -Y (side -1)."""
    offset = side * rim.envelope.hob.hand * np.asarray(z)
    return cylindrical(radius, side * rim.envelope.stepped_flank(radius, offset), z)


def wheel_grids(rim: Rim, sampling: Sampling) -> dict[str, Array]:
    """Of the first tooth space and the tip after it. Rows run along Z, one in the mid-plane."""
    envelope = rim.envelope
    across = ACROSS if sampling.across is None else np.asarray(sampling.across, float)
    z = np.linspace(-rim.half_width, rim.half_width, ROWS)[:, None]
    top, root = rim.radius(z), rim.root(z)
    grids = {
        str(name): flank_points(rim, side, top + across * (root - top), z)
        for side, name in FLANKS.items()
    }
    offset = envelope.hob.hand * z
    for name, radius, turn in (("tip", top, envelope.hob.angular_pitch), ("root", root, 0.0)):
        upper, other = envelope.stepped_flank(radius, np.array([offset, -offset]))
        grids[name] = cylindrical(radius, upper + across * (turn - other - upper), z)
    return grids


def wheel_outlines(rim: Rim, seat: Seat) -> dict[str, Array]:
    """The section in the mid-plane as "gear", and that of the blank as "axial"."""
    return {"gear": _gear_outline(rim), "axial": _blank_outline(rim, seat)}


def _arc_steps(radius: float, angle: float) -> Array:
    return np.linspace(0, 1, math.ceil(abs(angle) / math.sqrt(8 * OUTLINE_SAG / radius)) + 2)


def _middle_flank(rim: Rim) -> tuple[Array, Array]:
    """Radii and angles from root to tip: each stretch is halved until it is straight enough."""
    root, top = float(rim.root(0.0)), float(rim.radius(0.0))
    radii = root + (top - root) * np.linspace(0, 1, 257) ** 2
    angles = rim.envelope.flank(radii, 0.0)
    points, kept, stretches = radii * np.exp(1j * angles), [0], [(0, 256)]
    while stretches:
        first, last = stretches.pop()
        chord = points[last] - points[first]
        sags = np.abs(((points[first:last] - points[first]) * abs(chord) / chord).imag)
        if sags.max() > OUTLINE_SAG:
            stretches += [(first + int(sags.argmax()), last), (first, first + int(sags.argmax()))]
        else:
            kept.append(last)
    return radii[kept], angles[kept]


def _gear_outline(rim: Rim) -> Array:
    hob, (radii, angles) = rim.envelope.hob, _middle_flank(rim)
    pitch, at_root, at_top = hob.angular_pitch, angles[0], angles[-1]
    root, tip = _arc_steps(radii[0], 2 * at_root), _arc_steps(radii[-1], pitch - 2 * at_top)
    tooth = np.concatenate(
        [
            cylindrical(radii[0], (2 * root - 1) * at_root, 0.0),
            cylindrical(radii, angles, 0.0)[1:-1],
            cylindrical(radii[-1], at_top + tip * (pitch - 2 * at_top), 0.0),
            cylindrical(radii, pitch - angles, 0.0)[-2:0:-1],
        ]
    )
    teeth = [Motion(number * pitch).apply(tooth) for number in range(hob.teeth)]
    return np.concatenate([*teeth, tooth[:1]])[:, :2]


def _blank_outline(rim: Rim, seat: Seat) -> Array:
    """As (z, radius), from the axis or the bore and back to it."""
    reach, bend = rim.corners[0][0], rim.envelope.center_distance - float(rim.radius(0.0))
    z = (2 * _arc_steps(bend, 3 * reach / bend if rim.throated else 0.0)[1:-1] - 1) * reach
    ends = []
    for end in (-1, 1):
        points = [(radius, end * offset) for offset, radius in rim.corners]
        points += side_outline(rim, seat, end)
        points.append((seat.hole.radius if seat.hole else 0.0, points[-1][1]))
        ends.append(np.array(points)[:, ::-1])
    return np.concatenate([ends[0][::-1], stack(z, rim.radius(z)), ends[1]])

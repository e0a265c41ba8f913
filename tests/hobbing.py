"""A hob swept through a wheel by brute force. It shares no code with the wheel's solver."""

import numpy as np
from matplotlib.path import Path

from geomgen.geometry.sewing import sew_body


def outside(hob, points, wheel_angle):
    """How far points of the turned wheel are outside the hob's thread; negative inside."""
    turned = (points[:, :1] + 1j * points[:, 1:2]) * np.exp(1j * wheel_angle)
    x, y, z = hob.hand * points[:, 2:], turned.real - hob.center_distance, turned.imag
    swivelled = (x + 1j * z) * np.exp(-1j * getattr(hob, "swivel", 0.0))
    x, z = swivelled.real, swivelled.imag
    thread_angle = np.arctan2(x, -y) + wheel_angle / hob.ratio
    distance, swing = hob.place(np.hypot(x, y), z)
    past_end = np.abs(z) - (hob.half_length if hasattr(hob, "wrap_angle") else np.inf)
    gap = np.maximum(hob.tip - distance, past_end)
    near = gap < 0.02 * (hob.root - hob.tip)
    distance, swing = np.minimum(distance[near], hob.root), swing[near]
    lower, upper = (hob.angle_at(side, distance, swing) for side in (-1, 1))
    period = 2 * np.pi / hob.starts
    aside = (thread_angle[near] - (lower + upper) / 2 + period / 2) % period - period / 2
    flank = (np.abs(aside) - (lower - upper) / 2) * hob.ratio * hob.swing_radius(distance)
    gap[near] = np.maximum(gap[near], flank)
    gap[~near] += hob.root - hob.tip
    return gap


def least_gap(hob, points, stretches=24):
    """Over the whole motion: in stretches, of which the best are searched in finer steps."""
    reach = np.arccos(hob.tip / (2 * hob.root - hob.tip)) + 0.05
    if hasattr(hob, "wrap_angle"):
        reach = np.arcsin(hob.half_length / hob.tip) + 0.02
    start = -np.arctan2(points[:, 1], points[:, 0])[:, None]
    steps = np.linspace(-reach, reach, 8 * stretches)
    coarse = outside(hob, points, start + steps)
    padded = np.pad(coarse, ((0, 0), (1, 1)), constant_values=np.inf)
    dips = np.where((coarse <= padded[:, :-2]) & (coarse <= padded[:, 2:]), coarse, np.inf)
    least = np.full(len(points), np.inf)
    for dip in np.argsort(dips, axis=1)[:, :3].T:
        best, width = start + steps[dip, None], steps[1] - steps[0]
        for _ in range(9):
            angles = best + width * np.linspace(-1, 1, 9)
            found = outside(hob, points, angles)
            best, width = np.take_along_axis(angles, found.argmin(axis=1)[:, None], 1), width / 4
        least = np.minimum(least, found.min(axis=1))
    return least


def cut_faces(body, tolerance=1e-4, count=9):
    """Points on each face of the first tooth space: a grid, and along its edges."""
    shell = sew_body(body, tolerance)
    for face in shell.faces:
        if abs(face.motion.turn) > 1e-12 or face.motion.shift:
            break
        along = np.linspace(0, 1, 30 * count)
        outlines = [
            np.concatenate(
                [
                    face.shape.trims[index].trace(along if forward else along[::-1])
                    for index, forward in loop
                ]
            )
            for loop in face.shape.loops
        ]
        outline = np.concatenate(outlines)
        shares = (1 - np.cos(np.linspace(0.1, np.pi - 0.1, count))) / 2
        grid = np.stack(np.meshgrid(shares, shares), -1).reshape(-1, 2)
        grid = outline.min(axis=0) + grid * np.ptp(outline, axis=0)
        inside = sum(Path(each).contains_points(grid) for each in outlines) == 1
        places = np.concatenate([grid[inside], outline[::41]])
        yield face.shape, face.shape.sheet.at(*places.T)

"""Point grids and outlines of a roller screw's working surfaces."""

import math

import numpy as np

from geomgen.families.roller_screw.gears import Gear
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.parts.thread_ends import run_out_length
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.transforms import Array, apply, cylindrical
from geomgen.model.design import Sampling


def thread_grids(thread: Thread, length: float, sampling: Sampling) -> dict[str, Array]:
    """The ridge through +X and the root above it: by default a turn, less on a short thread."""
    reach = min(math.pi, 0.2 * length / abs(thread.rise)) if thread.starts else math.pi
    angles = (
        np.linspace(-reach, reach, 37) if sampling.angles is None else np.array(sampling.angles)
    )
    straight = all(len(f.pieces) == 1 and f.pieces[0].straight for f in thread.flanks.values())
    usual = np.linspace(0, 1, 2 if straight else 17)
    across = usual if sampling.across is None else np.array(sampling.across)
    angles, tip, root = angles[:, None], thread.tip_radius, thread.root_radius
    radii = tip + across * (root - tip)
    grids = {
        "upper_flank": thread.flank_points(1, radii, angles),
        "lower_flank": thread.flank_points(-1, radii, angles),
    }
    lands = {
        "tip": (tip, -thread.lower.half_thickness(tip), thread.thickness(tip)),
        "root": (root, thread.upper.half_thickness(root), thread.pitch - thread.thickness(root)),
    }
    for name, (radius, start, width) in lands.items():
        if width > 1e-6:
            grids[name] = cylindrical(radius, angles, start + across * width + thread.rise * angles)
    return grids


def outlines(design: RollerScrew) -> dict[str, dict[str, Array]]:
    """The axial profile covers the thread between its run-outs or gear teeth."""
    found = {}
    for name, thread in design.threads.items():
        teeth = design.cage.gear_width if name == "roller" else 0.0
        whole = design.thread_length(name) / 2 - max(run_out_length(thread), teeth)
        most = max(math.floor(whole / thread.pitch - 0.65), 0)
        found[name] = {"axial": thread.filleted.section(np.arange(-most, most + 1))}
    if gears := design.core.gears:
        found["roller"]["gear"] = gear_outline(gears.roller, 0.0)
        half_step = math.pi / gears.mate.teeth
        if design.members.geared == "nut":
            found["ring_gear"] = {"gear": gear_outline(gears.mate, half_step)}
        else:
            phase = half_step - design.core.placement.mate_turns["screw"]
            found["screw"]["gear"] = gear_outline(gears.mate, phase)
    return found


def contact_lines(design: RollerScrew, mate: str, pose: dict[str, Array]) -> list[Array]:
    """For each roller, where it touches the mate's +Z flank on the turn nearest its middle."""
    pair, thread, lines = design.pairs[mate], design.threads[mate], []
    for number in range(1, design.roller_count + 1):
        x, y, z, _ = np.linalg.solve(pose[mate], pose[f"roller_{number}"][:, 3])
        points = thread.flank_points(1, pair.radius, math.atan2(y, x) + pair.angle)
        points[:, 2] += thread.pitch * round((z - points[:, 2].mean()) / thread.pitch)
        lines.append(apply(pose[mate], points))
    return lines


def gear_outline(wheel: Gear, phase: float) -> Array:
    """Closed, (x, y), with the middle of a tooth in the direction `phase`."""
    radii = np.unique(np.minimum(wheel.outline.radii(12), max(wheel.tip_radius, wheel.root_radius)))
    radii = radii if wheel.tip_radius > wheel.root_radius else radii[::-1]
    half, step = wheel.outline.half_thickness(radii), math.tau / wheel.teeth
    shares = np.array([0.25, 0.5, 0.75])
    tip, root = half[-1] * (2 * shares - 1), half[0] + shares * (step - 2 * half[0])
    angles = np.r_[-half, tip, half[::-1], root] + phase + step * np.arange(wheel.teeth)[:, None]
    radii = np.r_[radii, [radii[-1]] * 3, radii[::-1], [radii[0]] * 3]
    points = cylindrical(radii, angles, 0.0).reshape(-1, 3)[:, :2]
    points = points[np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > 1e-7]
    return np.vstack([points, points[:1]])

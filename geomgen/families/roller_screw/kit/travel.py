"""How a roller screw moves in its stand: the inner member turns in place, the outer travels.

A mechanism that is usually driven by its nut is thus driven from inside. The members move against
each other just as they did.
"""

import math
from collections.abc import Callable

import numpy as np

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.transforms import Array, rotation_z, translation


def inner_member(design: RollerScrew) -> str:
    return "screw" if design.screw else "carrier_1"


def stand_motion(design: RollerScrew) -> Callable[[float], tuple[float, Array]]:
    """From turns of the rod to those of the mechanism's driver, and a motion of the whole."""
    if design.kinematics.driver == "screw":
        return lambda turns: (turns, np.eye(4))
    inner = inner_member(design)
    lead = design.pose(1.0)[inner][2, 3] - design.pose(0.0)[inner][2, 3]
    return lambda turns: (-turns, translation(z=turns * lead) @ rotation_z(math.tau * turns))


def swept_heights(design: RollerScrew, overhead: float) -> tuple[float, float]:
    """The lowest and highest z that the nut and the cage reach over the whole stroke.

    `overhead` is what stands on the outer face of a carrier.
    """
    stroke, cage = design.stroke_turns(design.kinematics), design.cage
    turns = max(stroke / 2 if math.isfinite(stroke) else 0.0, design.cycle[1])
    beyond = cage.plate_thickness + overhead
    extents = {"carrier_1": [-beyond], "carrier_2": [beyond]}
    if cage.clip and cage.clip.holder == "nut":
        extents = {}
    if design.nut:
        extents["nut"] = [-design.nut.length / 2, design.nut.length / 2]
    heights = []
    for own, whole in map(stand_motion(design), (-turns, turns)):
        pose = design.pose(own)
        heights += [(whole @ pose[name])[2, 3] + z for name in extents for z in extents[name]]
    return float(min(heights)), float(max(heights))

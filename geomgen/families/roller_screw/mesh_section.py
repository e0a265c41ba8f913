"""The threads in the half plane through the first roller, for a quick look."""

import math

import numpy as np

from geomgen.geometry.transforms import Array, stack
from geomgen.model.design import Design
from geomgen.model.figure import plain

_HANDS = {"right": 1, "rings": 0, "left": -1}


def mesh_section(design: Design) -> list[tuple[str, Array]]:
    """From the outlines and the report alone, so that it serves every layout."""
    outlines, pose = design.outlines(), design.pose()
    geometry = plain(design.figures["geometry"])
    rollers = [name for name in pose if name.rstrip("_0123456789") == "roller"]
    roller = min(rollers, key=lambda name: round(math.hypot(*pose[name][:2, 3]), 6))
    towards, orbit = math.atan2(*pose[roller][1::-1, 3]), math.hypot(*pose[roller][:2, 3])

    def profile(instance: str, member: str, direction: float) -> Array:
        """(z, radius) in this direction from the instance's own axis."""
        sizes, part = geometry[member], design.instances[instance]
        angle = direction - math.atan2(*pose[instance][1::-1, 0])
        pitches = _HANDS[sizes["hand"]] * sizes["starts"] * angle / math.tau
        shift = pose[instance][2, 3] + geometry["pitch"] * (pitches - round(pitches))
        return outlines[part]["axial"] + (shift, 0.0)

    inner, outer = (profile(roller, "roller", towards + turn) for turn in (math.pi, 0.0))
    ends = max(inner[0, 0], outer[0, 0]), min(inner[-1, 0], outer[-1, 0])
    inner, outer = _between(inner, *ends), _between(outer, *ends)
    sides = [inner * (1, -1) + (0, orbit), outer[::-1] + (0, orbit)]
    found = [(design.instances[roller], np.concatenate(sides))]
    for instance, part in design.instances.items():
        member = next((each for each in ("screw", "nut") if part.startswith(each)), None)
        if member and "axial" in outlines.get(part, {}):
            thread = profile(instance, member, towards)
            back = geometry[member].get("outer_diameter", 0.0) / 2
            found.append((part, np.concatenate([thread, stack(thread[[-1, 0], 0], back)])))
    return found


def _between(profile: Array, low: float, high: float) -> Array:
    """Cut off square, since the two sides of a thread are out of step."""
    first, last = stack(np.array([low, high]), np.interp([low, high], *profile.T))
    return np.vstack([first, profile[(low < profile[:, 0]) & (profile[:, 0] < high)], last])

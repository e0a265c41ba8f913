"""Roller screws for tests, and their parts as manifolds."""

from functools import cache

from geomgen.check.meshed_parts import thickest
from geomgen.check.meshes import part_mesh
from geomgen.families.registry import read_design


def roller_screw(layout="standard", **tables):
    return read_design({"kind": "roller-screw", "layout": layout, **tables})


def threaded(starts):
    """A member's keys from its signed starts."""
    return {"starts": abs(starts), "hand": "left" if starts < 0 else "right"}


@cache
def solid(design, part):
    return part_mesh(design, part, design.spec.output.mesh_tolerance).manifold()


def placed(design, instance, placement=None):
    placement = design.pose()[instance] if placement is None else placement
    return solid(design, design.instances[instance]).transform(placement[:3])


def overlap(first, second):
    return thickest(first ^ second)

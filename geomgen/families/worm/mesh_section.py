"""Worm and wheel in the wheel's mid-plane, for a quick look."""

from geomgen.geometry.transforms import Array, apply, stack
from geomgen.model.design import Design


def mesh_section(design: Design) -> list[tuple[str, Array]]:
    """The worm's half that faces the wheel, and the wheel."""
    outlines, pose = design.outlines(), design.pose()
    height, radius = outlines["worm"]["axial"].T
    wheel = apply(pose["wheel"], stack(*outlines["wheel"]["gear"].T, 0.0))
    return [("worm", stack(height, -radius)), ("wheel", wheel[:, [2, 1]])]

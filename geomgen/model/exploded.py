"""Where the parts stand in an exploded view."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from geomgen.geometry.boundary import Body
from geomgen.geometry.transforms import Array, apply, stack
from geomgen.model.design import Design


class Apart(NamedTuple):
    """How an instance is drawn away. Rollers still orbit the axis when they are spread so."""

    spread: float = 1.0
    """Factor on its distance from the axis."""
    lift: float = 0.0
    """Along the axis."""

    def apply(self, poses: Array) -> Array:
        """To placements (..., 4, 4)."""
        moved = poses.copy()
        moved[..., :2, 3] *= self.spread
        moved[..., 2, 3] += self.lift
        return moved


def exploded(design: Design) -> dict[str, Apart]:
    """How far each instance moves: outward if it is off the axis, or else along the axis,
    in the order in which it comes off."""
    poses = design.pose(0.0)
    cores = [name for name, part in design.parts.items() if part.layer in ("core", "stand")]
    points = _part_points(design, cores)
    apart = dict.fromkeys(design.instances, Apart())
    spans, around, stacked = {}, [], []
    for name, part in design.instances.items():
        if part in cores:
            continue
        heights = apply(poses[name], points[part])[:, 2]
        spans[name] = heights.min(), heights.max()
        if np.hypot(*poses[name][:2, 3]) > 1e-6:
            apart[name] = Apart(spread=design.parts[part].spread)
            around.append(name)
        else:
            stacked.append(name)

    # With nothing off the axis, the parts come off around the middle of all that move.
    held = [spans[name] for name in around or stacked] or [(0.0, 0.0)]
    low, high = min(low for low, _ in held), max(high for _, high in held)
    middle, gap = (low + high) / 2, 0.15 * (high - low)

    def offset(name: str) -> float:
        return sum(spans[name]) / 2 - middle

    def spans_the_middle(name: str) -> bool:
        return spans[name][0] < middle < spans[name][1]

    def is_shell(name: str) -> bool:
        return design.parts[design.instances[name]].layer == "shell"

    # A nut or a cage around the rollers slides off last, downward, clear of everything else.
    for name in sorted(stacked, key=lambda n: (spans_the_middle(n), is_shell(n), abs(offset(n)))):
        bottom, top = spans[name]
        if offset(name) > 0 and not spans_the_middle(name):
            apart[name] = Apart(lift=high + gap - bottom)
            high += gap + top - bottom
        else:
            apart[name] = Apart(lift=low - gap - top)
            low -= gap + top - bottom
    return apart


def is_in_stand(design: Design, instance: str) -> bool:
    """The other parts would run through it as they come off, so an exploded view leaves it out."""
    return design.parts[design.instances[instance]].layer == "stand"


def bounds(design: Design, poses: Mapping[str, Array]) -> Array:
    """The lowest and the highest corner, (2, 3), of a box around the placed instances."""
    points = _part_points(design)
    placed = np.concatenate(
        [apply(poses[n], points[part]) for n, part in design.instances.items() if n in poses]
    )
    return np.array([placed.min(0), placed.max(0)])


def _part_points(design: Design, without: Collection[str] = ()) -> dict[str, Array]:
    parts = set(design.instances.values()).difference(without)
    return {part: _edge_points(design.parts[part].body) for part in parts}


def _edge_points(body: Body) -> Array:
    """Enough to size a body without meshing it."""
    motions = defaultdict(set)
    for face in body.faces:
        for curve in face.curves:
            motions[curve.path].add(curve.motion)
    points = []
    for path, moves in motions.items():
        x, y, z = path(np.linspace(0, 1, 9)).T
        turn, shift = np.array(list(moves)).T[..., None]
        turned = (x + 1j * y) * np.exp(1j * turn)
        points.append(stack(turned.real, turned.imag, z + shift).reshape(-1, 3))
    return np.concatenate(points)

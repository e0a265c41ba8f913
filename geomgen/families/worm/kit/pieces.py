"""The worm in two halves that lie flat, and the wheel on its side."""

import cmath
import math
from collections.abc import Sequence
from functools import partial

import numpy as np
from manifold3d import Manifold

from geomgen.elements.bores import Bore
from geomgen.families.worm.pair import WormPair
from geomgen.geometry.prisms import Prism, loop
from geomgen.geometry.transforms import rotation_x, rotation_z
from geomgen.kit import trimming
from geomgen.kit.carving import prism_solid
from geomgen.kit.design import Additions
from geomgen.kit.pieces import Meshes, Piece, require_room
from geomgen.kit.steps import Step
from geomgen.kit.trimming import DOWEL, Ledge
from geomgen.mesh.triangles import Mesh
from geomgen.model.part import Supply
from geomgen.spec.refusal import Change

SKIN = 0.6
"""Millimetres that stay between a hole and the next surface."""
ASLANT = rotation_z(math.pi / 4)
"""Turns the worm before it is split on y = 0. The bore's flat, its keyway and the set screw then
lie whole in one half, at 45° to the bed."""


def add_pieces(kit: Additions, pair: WormPair, smaller: Sequence[Change]) -> None:
    table, across = pair.spec.print, 2 * pair.rim.outer_radius
    require_room(table, "wheel", (across, across, float(np.ptp(pair.wheel_span))), smaller)
    kit.pieces.append(Piece("wheel", partial(_wheel, pair), "wheel", lies="hub up"))
    if pair.parts["worm"].role == "bought":
        return
    outer, length = pair.size.outer_diameter, float(np.ptp(pair.worm_span))
    shorter = [("worm.shaft_length", None), *smaller]
    require_room(table, "worm", (length, outer, outer / 2), shorter)
    for number, side in enumerate((1, -1), start=1):
        make, turn = partial(_half, pair, side), rotation_x(side * math.pi / 2) @ ASLANT
        kit.pieces.append(Piece(f"worm_half_{number}", make, "worm", turn, "on its cut face"))
    kit.supplies.append(Supply("glue", 1, "cyanoacrylate or epoxy glue"))
    if dowel := _dowel(pair):
        text = f"filament {DOWEL:g} × {2 * dowel[1] - 0.5:.1f} mm"
        kit.supplies.append(Supply("dowel", 2, text))
    guide = "on their two dowels" if dowel else "with their ends flush"
    rod = ", and keep the glue out of the bore" if pair.worm_seat.bore else ""
    kit.steps.append(Step(f"Glue the worm's halves together {guide}{rod}."))


def _dowel(pair: WormPair) -> tuple[float, float, float] | None:
    """The distance of a dowel's hole from the axis, its depth in each half, and its diameter."""
    seat, root = pair.worm_seat, pair.size.root_diameter / 2
    diameter = DOWEL + seat.allowance
    place = seat.hole.reach + SKIN + diameter / 2 if seat.hole else 0.0
    room = (root - SKIN) ** 2 - (place + diameter / 2) ** 2
    depth = min(math.sqrt(max(room, 0.0)) - diameter / 4, 4.0)
    return (place, depth, diameter) if depth >= 1.2 else None


def _half(pair: WormPair, side: int, meshes: Meshes) -> Mesh:
    span = (0.0, math.inf) if side > 0 else (-math.inf, 0.0)
    solid = trimming.between(meshes["worm"].manifold().transform(ASLANT[:3]), 1, *span)
    if hole := pair.worm_seat.hole:
        solid -= _roof(pair, hole, side)
    if dowel := _dowel(pair):
        place, depth, diameter = dowel
        cutter = trimming.dowel_hole(diameter, depth).rotate((90, 0, 0))
        # Unlike heights, so that the halves do not go together end for end.
        for way, share in ((1, 0.3), (-1, -0.15)):
            solid -= cutter.translate((way * place, 0.0, share * pair.size.thread_length))
    return trimming.finished(solid.transform(ASLANT.T[:3]), "worm")


def _roof(pair: WormPair, hole: Bore, side: int) -> Manifold:
    """Makes the bore a teardrop, cut off to a short bridge where the wall is thin."""
    seat, (low, high) = pair.worm_seat, pair.worm_span
    outside = min(pair.size.root_diameter, seat.diameter if seat.length else math.inf) / 2
    right = (hole.radius + 0.01) * cmath.rect(side, math.pi / 4)
    left = ((side > 0 and hole.flat or hole.radius) + 0.01) * cmath.rect(side, 0.75 * math.pi)
    roof = prism_solid(Prism(loop(0j, right, right + left, left), low - 1, high + 1))
    top = max(outside - SKIN, hole.radius + 0.05)
    return trimming.between(roof, 1, -top, top)


def _wheel(pair: WormPair, meshes: Meshes) -> Mesh:
    rim = pair.rim
    # The chamfer of the rim, and the step up to teeth that are narrower than the wheel.
    ledge = Ledge(-math.inf, 0.01 - rim.corners[0][0], pair.wheel_seat.diameter / 2)
    solid = trimming.with_run_outs(meshes["wheel"].manifold(), [ledge])
    return trimming.finished(trimming.with_gables(solid, pair.parts["wheel"].body.cuts), "wheel")

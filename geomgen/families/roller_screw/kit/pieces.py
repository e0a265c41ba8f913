"""Rollers, nut and screw as they are printed: upright, with run-outs, and the screw in lengths."""

import cmath
import math
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from geomgen.families.roller_screw.kit.sizes import face_radius, grip, screw_rod, thicker_rollers
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.kit import trimming
from geomgen.kit.design import Additions
from geomgen.kit.hardware import UPSIDE_DOWN
from geomgen.kit.pieces import MOST_SLENDER, Meshes, Piece, require_room
from geomgen.kit.steps import Step
from geomgen.kit.trimming import DOWEL, STEEPEST, Ledge
from geomgen.mesh.triangles import Mesh
from geomgen.model.part import Supply
from geomgen.spec.refusal import Caution, Change, Refusal, scaled
from geomgen.spec.rounding import rounded_down

SKIN = 0.6
"""Millimetres that stay between a dowel's hole and the next surface."""
DOWEL_DEPTH = 4.0
DOWEL_ANGLES = (0.5, 2.8)
"""Not opposite each other, so that a joint closes in one way only."""


def add_pieces(kit: Additions, design: RollerScrew) -> None:
    members, cage, table = design.members, design.cage, design.spec.print
    across = 2 * cage.plate_radii[1]
    require_room(table, "carrier", (across, across, cage.plate_start), smaller(design))
    _check_roller(design)
    ledges = {"roller": _roller_ledges(design)}
    if nut := design.nut:
        across = nut.flange.diameter if nut.flange else 2 * nut.outer_radius
        changes = [("nut.length", _height(design))] if nut.length > _height(design) else []
        require_room(table, "nut", (across, across, nut.length), [*changes, *smaller(design)])
        ledges["nut"] = _nut_ledges(design, nut)
    for name, each in ledges.items():
        kit.pieces.append(
            Piece(name, partial(_trimmed, kit, design, name, each), name, lies="upright")
        )
    if design.screw:
        _add_screw(kit, design, design.screw)
    kit.supplies.append(Supply("glue", 1, "cyanoacrylate or epoxy glue"))
    flanks = [flank for thread in design.threads.values() for flank in thread.flanks.values()]
    run = min(float(np.ptp(f.half_thickness([f.low, f.high]))) / (f.high - f.low) for f in flanks)
    if (lean := math.atan2(1, run)) > STEEPEST:
        text = f"The flanks overhang by {math.degrees(lean):.0f}°, so they sag without support"
        plain = dict.fromkeys(f"thread.{key}" for key in ("profile", "points", "flank_angle"))
        cures: list[Change] = [("thread.flank_angle", 45), plain]
        cures.append(plain | {"thread.designation": None, "thread.pitch": members.pitch})
        kit.cautions.append(Caution("overhanging flanks", text, cures))


def smaller(design: RollerScrew) -> list[Change]:
    first = design.members.first
    return scaled(f"{first}.diameter", design.members.mates[first].diameter, 0.85, 0.7, 0.5)


def _height(design: RollerScrew) -> float:
    assert design.spec.print
    return design.spec.print.bed[2]


def _tallest(design: RollerScrew, radius: float) -> float:
    """Of a piece on a foot of this radius."""
    return min(_height(design), 2 * MOST_SLENDER * radius)


def _check_roller(design: RollerScrew) -> None:
    length, most = design.cage.roller_length, _tallest(design, face_radius(design, "roller"))
    if length > most:
        fault = "is taller than the printer" if most == _height(design) else "sways as it prints"
        changes = [("roller.length", rounded_down(most, 2)), *thicker_rollers(design)]
        raise Refusal("roller.length", f"a roller of {length:g} mm {fault}", changes)


def _under_thread(design: RollerScrew, member: str, height: float) -> Ledge:
    """A face at this height, from which a member's thread begins."""
    thread = design.threads[member]
    return Ledge(height - 0.05, height + 0.3 * thread.pitch, reach=thread.tip_radius)


def _roller_ledges(design: RollerScrew) -> list[Ledge]:
    foot, inner = -design.cage.roller_length / 2, face_radius(design, "roller") - 0.01
    heights = [foot, foot + design.cage.gear_width] if design.core.gears else [foot]
    return [_under_thread(design, "roller", height)._replace(inner=inner) for height in heights]


def _nut_ledges(design: RollerScrew, nut: NutBody) -> list[Ledge]:
    cage, clip = design.cage, design.cage.clip
    bore = design.core.solid_radius("nut") + design.core.run_out("nut")
    ledges = []
    if clip and clip.holder == "nut":
        bore, groove = clip.seat_radius, clip.seat_radius + clip.groove_depth + 0.01
        ledges += [Ledge(z - 0.05, z + 0.05, 0, groove) for z in (-cage.groove[0], cage.groove[1])]
    ledges.append(_under_thread(design, "nut", -nut.thread_length / 2)._replace(outer=bore + 0.01))
    steps = [z for seat in nut.seats for z in (seat.start, seat.start + seat.length)]
    outside = [Ledge(z - 0.05, z + 0.05, nut.least_radius - 0.01) for z in steps]
    return [*(ledge._replace(way=-1) for ledge in ledges), *outside]


def _trimmed(
    kit: Additions, design: RollerScrew, name: str, ledges: list[Ledge], meshes: Meshes
) -> Mesh:
    cuts = (kit.parts.get(name) or design.parts[name]).body.cuts
    solid = trimming.with_gables(meshes[name].manifold(), cuts)
    return trimming.finished(trimming.with_run_outs(solid, ledges), name)


def screw_joints(design: RollerScrew, screw: ScrewBody) -> list[float]:
    """The heights at which the screw is split. The lowest piece is printed upside down."""
    (bottom, top), end = screw.ends, screw.end_radius
    if design.members.geared == "screw":
        # The lower gear would hang over the short end of the rod, so that is printed apart.
        shoulder = -design.cage.roller_length / 2
        reach = shoulder + _tallest(design, face_radius(design, "screw"))
        if top <= reach:
            return [shoulder]
        start = max(min(reach, (shoulder + top) / 2), design.cage.least_half_length)
        count = math.ceil((top - start) / _tallest(design, end))
        return [shoulder, *np.linspace(start, top, count + 1)[:-1].tolist()]
    if top - bottom <= _tallest(design, 0.91 * end):  # less the chamfer
        return []
    for radius in (face_radius(design, "screw"), end):
        count = max(2, math.ceil((top - bottom) / _tallest(design, radius)))
        joints = np.linspace(bottom, top, count + 1)[1:-1]
        if joints[-1] < screw.thread_length / 2:
            break
    return list(joints.tolist())


def _dowel_circle(design: RollerScrew, screw: ScrewBody, joints: list[float]) -> float:
    """Its radius; 0 where there is no room, and the rod in the bore keeps the pieces in line."""
    threaded = all(abs(z) < screw.thread_length / 2 - 2 * DOWEL_DEPTH for z in joints)
    outer = face_radius(design, "screw") if threaded else screw.end_radius
    if design.members.geared == "screw" and design.cage.clip:
        outer -= design.cage.clip.groove_depth
    if outer - screw.bore_radius < DOWEL + grip(design) + 2 * SKIN:
        if screw_rod(design) or (screw.bore_radius and not _splits_thread(screw, joints)):
            return 0.0
        spare = screw.ends[1] - screw.ends[0] - screw.length
        fitting = rounded_down(_tallest(design, 0.91 * screw.end_radius) - spare)
        changes = [("screw.length", fitting), ("screw.bore", None), *thicker_rollers(design)]
        cause = "the screw has to be printed in pieces, but is too thin for a joint's dowels"
        raise Refusal("", cause, changes)
    return (outer + screw.bore_radius) / 2


def _splits_thread(screw: ScrewBody, joints: list[float]) -> bool:
    return any(abs(z) <= screw.thread_length / 2 for z in joints)


def _add_screw(kit: Additions, design: RollerScrew, screw: ScrewBody) -> None:
    joints = screw_joints(design, screw)
    across = 2 * design.threads["screw"].tip_radius
    tallest = float(np.diff([screw.ends[0], *joints, screw.ends[1]]).max())
    shorter = scaled("roller.length", design.cage.roller_length, 0.8, 0.6)
    require_room(design.spec.print, "screw", (across, across, tallest - 1e-9), shorter)
    circle = _dowel_circle(design, screw, joints) if joints else 0.0
    for number, span in enumerate(pairwise([-math.inf, *joints, math.inf]), start=1):
        flipped = number == 1 and bool(joints)
        name = f"screw_piece_{number}" if joints else "screw"
        make = partial(_screw_piece, kit, design, span, flipped, circle)
        turn = UPSIDE_DOWN if flipped else np.eye(4)
        kit.pieces.append(Piece(name, make, "screw", turn, "on its joint" if joints else "upright"))
    if not joints:
        return
    text = f"Glue the screw's {len(joints) + 1} pieces together in the order of their numbers"
    if circle:
        dowel = f"filament {DOWEL:g} × {2 * DOWEL_DEPTH - 0.5:g} mm"
        kit.supplies.append(Supply("dowel", 2 * len(joints), dowel))
        text += ", with two dowels in each joint, which close it in one way only"
    elif _splits_thread(screw, joints):
        text += (
            ", on the rod. Before the glue sets, turn each piece until a roller pressed across the "
            "joint lies in both threads without rocking"
        )
    kit.steps.append(Step(f"{text}. Keep them in line, and the glue off the thread and the bore."))


def _screw_piece(
    kit: Additions,
    design: RollerScrew,
    span: tuple[float, float],
    flipped: bool,
    circle: float,
    meshes: Meshes,
) -> Mesh:
    assert design.screw
    cage, turn = design.cage, UPSIDE_DOWN if flipped else np.eye(4)
    solid = trimming.between(meshes["screw"].manifold(), 2, *span)
    hole = trimming.dowel_hole(DOWEL + grip(design), DOWEL_DEPTH)
    for height in filter(math.isfinite, span if circle else ()):
        for centre in (cmath.rect(circle, angle) for angle in DOWEL_ANGLES):
            solid -= hole.translate((centre.real, centre.imag, height))
    # The screw's outline is the same both ways up, as far as its ledges go.
    ledges = [_under_thread(design, "screw", -design.screw.thread_length / 2)]
    if design.members.geared == "screw":
        ledges += [Ledge(z - 0.05, z + 0.05) for z in (cage.gear_start, cage.groove[1])]
    cuts = (kit.parts.get("screw") or design.parts["screw"]).body.cuts
    cuts = [replace(cut, placement=turn @ cut.placement) for cut in cuts]
    solid = trimming.with_run_outs(trimming.with_gables(solid.transform(turn[:3]), cuts), ledges)
    return trimming.finished(solid.transform(turn[:3]), "screw")

"""A roller screw's fit coupon: a stub of the roller's thread, five nuts for it, five pin holes."""

import math

import numpy as np
from manifold3d import CrossSection, Manifold

from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.transforms import Array, cylindrical
from geomgen.kit import trimming
from geomgen.kit.coupon import aid, coupon_figures, coupon_step, five_about, gauge, hole_gauge
from geomgen.kit.design import Additions
from geomgen.kit.pieces import require_room

_SIDES = 60


def add_coupon(kit: Additions, design: RollerScrew) -> None:
    thread, clearances, usual = (
        design.threads["roller"],
        design.core.clearances,
        PROCESSES["filament"],
    )
    pairs, pitch, pin = len(design.pairs), thread.pitch, 2 * design.cage.journal_radius
    backlashes = five_about(clearances.thread, pairs * (usual.thread_play or 0.0))
    journals = five_about(clearances.journal, usual.journal or 0.0)
    width, height = 2 * thread.tip_radius + backlashes[-1] / pairs, max(pitch, 3.0)
    require_room(design.spec.print, "coupon", (3 * width + 10, 2 * width + 10, height), [])

    def nuts() -> list[Manifold]:
        return [threaded_rod(thread, each / pairs, height) for each in backlashes]

    def stub() -> Manifold:
        return trimming.between(threaded_rod(thread, 0.0, height + 6), 2, 0.0, height + 6)

    kit.coupon += [
        gauge("thread_gauge", nuts, width, height),
        aid("thread_sample", stub),
        hole_gauge("pin_gauge", pin, journals),
    ]
    kit.figures["print"] = coupon_figures({"thread.backlash": backlashes, "fit.journal": journals})
    kit.steps.append(
        coupon_step(
            "Find the tightest nut that the stub of thread turns through easily, and the tightest "
            f"hole in which a pin of {pin:g} mm spins freely."
        )
    )


def threaded_rod(thread: Thread, play: float, height: float) -> Manifold:
    """From below z = 0 to above `height`, thickened by an axial play. Rings become a helix."""
    starts, pitch = thread.starts or 1, thread.pitch
    z, radius = thread.section().T
    ridge = np.column_stack([radius, z + np.where(z > z[radius.argmax()] + 1e-9, play, -play) / 2])
    # Its base reaches into the core, and its crest out by half the play.
    crest = int(radius.argmax())
    raised = ridge[crest : crest + 2] + np.array([(1, 1), (1, -1)]) * play / 2
    base = [(0.8 * thread.root_radius, ridge[end, 1]) for end in (-1, 0)]
    outline = np.concatenate([ridge[: crest + 1], raised, ridge[crest + 1 :], base])
    section = CrossSection.even_odd([outline]).simplify(pitch / 500)
    section ^= CrossSection.square((4 * thread.tip_radius, 0.995 * pitch), center=True)
    turns = (height + 2 * pitch) / abs(starts * pitch)

    def wound(points: Array) -> Array:
        angle, rise = -math.tau * turns * (points[:, 2] - 0.5), starts * pitch / math.tau
        return cylindrical(points[:, 0], angle, points[:, 1] + rise * angle + height / 2)

    helix = Manifold.extrude(section, 1.0, math.ceil(_SIDES * turns)).warp_batch(wound)
    core = thread.root_radius + play / 2 + 0.01
    solid = Manifold.cylinder(height + 2, core, core, _SIDES).translate((0, 0, -1))
    for start in range(abs(starts)):
        solid += helix.rotate((0, 0, 360 * start / starts))
    return solid

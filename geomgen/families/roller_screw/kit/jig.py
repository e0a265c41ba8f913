"""The timing jig: a ring under the rollers, with a hole for each pin and a peg for each dimple."""

import cmath
from functools import partial

from manifold3d import Manifold

from geomgen.families.roller_screw.kit.sizes import grip
from geomgen.families.roller_screw.kit.steel import roller_bore
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.parts.roller import end_dimple
from geomgen.geometry.prisms import Prism, disc, loop
from geomgen.geometry.transforms import translation
from geomgen.kit.carving import prism_solid
from geomgen.kit.coupon import aid
from geomgen.kit.design import Additions

JIG = "timing_jig"


def add_jig(kit: Additions, design: RollerScrew) -> None:
    """A nut of rings is not screwed on: it holds each roller as that goes in."""
    if design.nut and not design.threads["nut"].starts:
        return
    kit.pieces.append(aid(JIG, partial(_jig, design)))
    lowest = min(design.core.placement.heights)
    kit.aids[JIG] = translation(z=lowest - design.cage.roller_length / 2)


def _jig(design: RollerScrew) -> Manifold:
    """With the lowest roller's face on z = 0. The nut's thread passes over it."""
    core, cage, placement = design.core, design.cage, design.core.placement
    orbit, inner, pad = core.members.orbit, cage.plate_radii[0], core.solid_radius("roller")
    outer, bottom = orbit + pad + 1, -cage.plate_thickness - 4
    if design.nut:
        outer = min(outer, core.threads["nut"].tip_radius - core.air)
        if core.members.geared == "nut":  # It must stand out of the nut, to be pulled off.
            bottom = min(bottom, (cage.roller_length - design.nut.length) / 2 - 6)
    solid = prism_solid(Prism(disc(outer), bottom, 0.0, [disc(inner)] if inner else []))
    distance, dimple, depth = end_dimple(core, roller_bore(design))
    places = zip(placement.angles, placement.spins, placement.heights, strict=True)
    for angle, spin, height in places:
        centre, face = cmath.rect(orbit, angle), height - min(placement.heights)
        if core.members.roller.starts:
            peg = disc(
                max(dimple - 0.75 * grip(design), dimple / 2), centre + cmath.rect(distance, spin)
            )
            solid += prism_solid(Prism(peg, -1.0, 0.8 * depth))
        elif face > 1e-6:
            solid += prism_solid(Prism(disc(0.85 * pad, centre), -1.0, face))
        hole = disc(cage.journal_radius + core.clearances.journal / 2, centre)
        solid -= prism_solid(Prism(hole, bottom - 1, face + 0.1))
    groove = loop(complex(outer - 0.7), outer + 0.3 - 1j, outer + 0.3 + 1j)
    return solid - prism_solid(Prism(groove, bottom - 1, 0.1))

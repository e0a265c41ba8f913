"""Dimensions of a differential screw's stepped rollers, and of what holds them."""

import math
from dataclasses import replace

from geomgen.families.roller_screw.cage import Cage, Core, journal_radius, nut_clip
from geomgen.families.roller_screw.clearances import screw_share
from geomgen.families.roller_screw.members import Member, Members
from geomgen.families.roller_screw.parts.ring_rollers import (
    Draft,
    roller_angles,
    roller_length,
    running_clearance,
)
from geomgen.families.roller_screw.parts.stepped_rings import SHORTEST, SteppedRings
from geomgen.families.roller_screw.placement import Placement
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.pairing import Pair
from geomgen.families.roller_screw.threads.root_fillets import with_root_fillets
from geomgen.geometry.helicoid import Thread
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.rounding import rounded_down, rounded_up

_KEY = "roller.nut_side_diameter"


def usual_step(draft: Draft) -> float:
    """Between the two diameters: the least at which the thin rings clear the screw."""
    profile = draft.profile
    # Any other roller reaches about as far as its mate's root.
    plain = draft.roller_profile != "conjugate" and profile.kind in ("v", "trapezoidal")
    crests = profile.addendum + (profile.addendum if plain else profile.dedendum)
    return rounded_up(2 * (crests + running_clearance(profile.pitch, draft.clearances)), 2)


def mesh_steps(draft: Draft) -> tuple[dict[str, Thread], Thread, dict[str, Pair]]:
    """The threads by member, the thin rings, and the pairs. Each pair is meshed on its own."""
    members, profile, share = draft.members, draft.profile, screw_share(draft.spec)
    thick, thin = (members.roller_diameter(mate) for mate in ("screw", "nut"))
    largest = rounded_down(thick - usual_step(draft))
    if thin < 4 * profile.dedendum:
        cause = f"rings of {thin:.3g} mm leave the rollers' ends no core"
        thicker = scaled("roller.diameter", thick, 1.5, 2)
        finer = scaled("thread.pitch", members.pitch, 0.5)
        raise Refusal(_KEY, cause, [(_KEY, None), *thicker, *finer])

    def pair(mate: str, own: Draft, share: float) -> tuple[dict[str, Thread], dict[str, Pair]]:
        roller = Member(members.roller_diameter(mate), 0)
        alone = Members(members.pitch, roller, {mate: members.mates[mate]})
        return own.meshed(alone, share * draft.clearances.thread)

    inner, pairs = pair("screw", draft, share)
    # A bought screw stays as it is drawn, but its nut need not.
    loose = replace(profile, fixed=profile.kind in ("round", "points"))
    outer, outer_pairs = pair("nut", draft._replace(profile=loose), 1 - share)
    gap = members.orbit - inner["screw"].tip_radius - outer["roller"].tip_radius
    if (short := running_clearance(members.pitch, draft.clearances) - gap) > 1e-9:
        cause = f"the rollers' ends, with rings of {thin:.4g} mm, would not clear the screw"
        changes = [(_KEY, largest), (_KEY, rounded_down(thin - 2.1 * short)), (_KEY, None)]
        raise Refusal(_KEY, cause, changes, bound="or less")
    # Screw and nut have one fillet radius, as in the other layouts.
    mates = {"screw": inner["screw"], "nut": outer["nut"]}
    bare = {mate: replace(thread, fillet=0.0) for mate, thread in mates.items()}
    reaches = {
        "screw": members.orbit - inner["roller"].tip_radius,
        "nut": members.orbit + outer["roller"].tip_radius,
    }
    most = mates["screw"].fillet or math.inf
    mates = with_root_fillets(bare, reaches, profile.root_radius, most)
    return inner | mates, outer["roller"], pairs | outer_pairs


def place_level(draft: Draft, threads: dict[str, Thread]) -> Placement:
    """By default no more than leave room between them while they pass along the nut's bore."""
    tip = threads["roller"].tip_radius
    passing = threads["nut"].tip_radius - tip

    def roomy(gap: float) -> bool:
        return passing * math.sin(gap / 2) >= tip

    angles = roller_angles(draft.spec, draft.members, threads["roller"], roomy)
    level, unmoved = (0.0,) * len(angles), {"screw": 0.0, "nut": 0.0}
    return Placement(angles, level, level, unmoved, unmoved)


def design_stepped_cage(
    spec: RollerScrewSpec, core: Core, thin: Thread
) -> tuple[Cage, SteppedRings]:
    """Each carrier runs in the nut, between a shoulder and a retaining ring."""
    members, clearances, threads = core.members, core.clearances, core.threads
    orbit, pitch, end_play = members.orbit, members.pitch, clearances.journal / 2
    bore = orbit + threads["roller"].tip_radius + running_clearance(pitch, clearances)
    clip = nut_clip(spec, core, bore)
    inner, outer = threads["screw"].tip_radius + core.air, clip.seat_radius - end_play
    ends = replace(
        core,
        members=replace(members, roller=Member(2 * thin.pitch_radius, 0)),
        threads=threads | {"roller": thin},
    )
    journal = journal_radius(spec, ends, orbit - inner)
    thickness = rounded_up(max(0.8 * thin.pitch_radius, 4 * clearances.nozzle, 4 * end_play), 2)
    # The carriers leave the rollers their play in the nut.
    start = end_play + clearances.thread / 4
    near = start + thickness + end_play
    overhead = near + clip.groove_width + clip.margin
    usual = 4 * threads["screw"].pitch_radius
    length = roller_length(spec, pitch, usual, SHORTEST * pitch, overhead)
    cage = Cage(
        roller_length=length,
        journal_radius=journal,
        plate_start=length / 2 + start,
        plate_thickness=thickness,
        plate_radii=(inner, outer),
        boss_radius=0.0,
        posts=(),
        gear_width=0.0,
        gear_start=length / 2,
        clip=clip,
        groove=(length / 2 + near, length / 2 + near + clip.groove_width),
        least_half_length=length / 2 + overhead,
    )
    return cage, SteppedRings(threads["roller"], thin, threads["nut"], length, bore)

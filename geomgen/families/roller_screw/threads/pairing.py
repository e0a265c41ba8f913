"""The threads of all members, thinned to the asked play, and where they touch."""

import math
from dataclasses import dataclass, replace

import numpy as np

from geomgen.families.roller_screw.members import OUTWARD, Members
from geomgen.families.roller_screw.threads.axial_gap import Meshing
from geomgen.families.roller_screw.threads.conjugate import conjugate_thread
from geomgen.families.roller_screw.threads.profiles import (
    THIN_CREST,
    Pointed,
    Profile,
    arc_flank,
    drawn_thread,
    sides_of,
    straight_flank,
)
from geomgen.families.roller_screw.threads.root_fillets import with_root_fillets
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Refusal, refusal, scaled

CONTACT_MARGIN = 0.04
"""In pitches: the flank that is kept above a contact point when a tip is lowered."""


@dataclass(frozen=True, eq=False)
class Pair:
    """Where a roller touches the +Z flank of a mate: at one point, or at samples along a line.

    The roller's axis is on +X. Angles are in radians, anticlockwise about each part's own axis,
    from the direction in which it faces the other. The -Z flank of a symmetric thread mirrors them.
    """

    meshing: Meshing
    radius: Array
    angle: Array
    roller_radius: Array
    roller_angle: Array
    on_edge: np.ndarray
    """Where an edge of one thread, not its flank, does the touching."""
    overlap: float = 0.0
    """By how much each flank of the threads as drawn would cut into the other."""

    @property
    def is_line(self) -> bool:
        return len(self.radius) > 1


def mesh_threads(
    members: Members,
    profile: Profile,
    roller_profile: str,
    backlash: float,
    screw_share: float = 0.5,
    flank_radius: float | None = None,
    crest_width: float | None = None,
) -> tuple[dict[str, Thread], dict[str, Pair]]:
    """With two mates, the screw takes `screw_share` of the backlash and the nut the rest.

    A roller's tip is lowered until its crest is `crest_width` wide.
    """
    pitch, shares = members.pitch, {"screw": screw_share, "nut": 1 - screw_share}
    if len(members.mates) == 1:
        shares = {members.first: 1.0}
    plays = {name: backlash * share / 2 for name, share in shares.items()}
    crest = max(THIN_CREST * pitch, crest_width or 0.0)
    if flank_radius is not None and (roller_profile != "arc" or profile.flank_angle < 1):
        raise refusal("roller.flank_radius", "the rollers' flanks are no arcs", None)
    diameters = {"roller": members.roller.diameter} | {
        name: mate.diameter for name, mate in members.mates.items() if name == "screw"
    }
    for name, diameter in diameters.items():
        if 2.4 * max(profile.addendum, profile.dedendum) > 0.6 * diameter:
            cause = f"a thread of pitch {pitch:g} mm leaves no core in a {name} of {diameter:g} mm"
            changes = scaled("thread.pitch", diameter, 0.6, 0.4, 0.25, 0.1)
            raise Refusal("thread.pitch", cause, changes + scaled(f"{name}.diameter", pitch, 2, 4))
    try:
        if roller_profile == "conjugate":
            threads, pairs = _conjugate(members, profile, plays, crest)
        else:
            threads, pairs = _thinned(members, profile, roller_profile, plays, crest, flank_radius)
    except Pointed:
        play = max(plays.values())
        changes = [
            *scaled("roller.crest_width", crest, *((0.7, 0.4) if crest_width else ())),
            *scaled("thread.backlash", backlash, *((0.7, 0.4, 0.1) if play > pitch / 50 else ())),
            *scaled("thread.pitch", pitch, 0.75, 0.5, 0.25, 2),
            *scaled("roller.diameter", members.roller.diameter, 1.5, 2),
            ("thread.flank_angle", 45),
            ("roller.starts", 0),
        ]
        given = f"a pitch of {pitch:g} mm and {backlash:g} mm of backlash"
        raise Refusal("", f"with {given}, a thread is thinned to a point", changes) from None
    tip = threads["roller"].tip_radius
    reaches = {name: float(pair.meshing.facing(tip, True)) for name, pair in pairs.items()}
    # A bought thread has no larger fillet than ISO 2904 allows, which is the crest clearance.
    bought = profile.fixed and profile.kind == "trapezoidal" and not profile.pointed
    most = max(profile.dedendum - profile.addendum, 0.0) if bought else math.inf
    return with_root_fillets(threads, reaches, profile.root_radius, most), pairs


def _meshing(members: Members, mate: str) -> Meshing:
    per_start = members.pitch / math.tau
    rises = members.mates[mate].starts * per_start, members.roller.starts * per_start
    return Meshing(members.pitch, members.orbit, OUTWARD[mate], *rises)


def _pair(meshing: Meshing, radius: Array, roller_radius: Array, on_edge: np.ndarray) -> Pair:
    angle, roller_angle = meshing.angles(radius, roller_radius)
    way = np.where(meshing.skew(radius, roller_radius) < 0, -1, 1)
    roller_way = -meshing.outward * way
    return Pair(meshing, radius, way * angle, roller_radius, roller_way * roller_angle, on_edge)


def _conjugate(
    members: Members, profile: Profile, plays: dict[str, float], crest: float
) -> tuple[dict[str, Thread], dict[str, Pair]]:
    name, roller = members.first, members.roller
    meshing, mate = (
        _meshing(members, name),
        drawn_thread(profile, members.mates[name], name == "nut"),
    )
    made = conjugate_thread(
        meshing, mate, roller.starts, roller.diameter / 2, plays[name], False, crest
    )
    threads, pairs = {name: mate, "roller": made}, {}
    radii = np.linspace(made.lower.pieces[1].low, made.tip_radius, 41)
    limit = meshing.limit(radii, mate.upper, True)
    pairs[name] = _pair(meshing, limit.other_radius, radii, limit.on_corner)
    if len(members.mates) == 2:
        meshing, (diameter, starts) = _meshing(members, "nut"), members.mates["nut"]
        nut = conjugate_thread(meshing, made, starts, diameter / 2, plays["nut"], True)
        threads["nut"] = nut
        radii = np.linspace(nut.tip_radius, nut.upper.pieces[-1].low, 41)
        limit = meshing.limit(radii, made.lower, False)
        pairs["nut"] = _pair(meshing, radii, limit.other_radius, limit.on_corner)
    return threads, pairs


def _thinned(
    members: Members,
    profile: Profile,
    roller_profile: str,
    plays: dict[str, float],
    crest: float,
    flank_radius: float | None,
) -> tuple[dict[str, Thread], dict[str, Pair]]:
    radius, pitch, first = members.roller.diameter / 2, members.pitch, members.first
    plain = profile
    shallow = profile.dedendum <= profile.addendum
    if profile.kind in ("round", "points") or profile.pointed or shallow:
        # A straight or arc flank for these keeps clear of the mate's tip and root.
        dedendum = min(profile.addendum, profile.dedendum, 0.22 * pitch / max(profile.lean, 1e-9))
        plain = replace(
            profile,
            kind="trapezoidal",
            points=None,
            addendum=0.85 * dedendum,
            dedendum=max(1.15 * profile.addendum, dedendum),
        )
    leads = {
        name: _meshing(members, name).mate_rise * 2 / mate.diameter
        for name, mate in members.mates.items()
    }
    leads["roller"] = _meshing(members, first).roller_rise / radius

    def lean_of(name: str) -> float:
        """Straight flanks have normals of equal slope on their pitch circles."""
        if roller_profile == "arc":
            return plain.lean
        return math.sqrt(max(plain.lean**2 + leads[first] ** 2 - leads[name] ** 2, 0))

    if roller_profile == "arc" and plain.flank_angle >= 1:
        flank = arc_flank(plain, radius, flank_radius)
    else:
        flank = straight_flank(plain, radius, 1, lean_of("roller"))
    roller = Thread(pitch, members.roller.starts, radius, flank, flank)
    # Against a fixed thread the roller has yet to be thinned, which widens its groove.
    roller = _trimmed(roller, root=not profile.fixed, crest=crest)
    if profile.pointed:  # Only the roller has to clear the tall crest.
        plain = replace(plain, dedendum=plain.addendum / 0.85)
    threads, pairs = {"roller": roller}, {}
    for name, member in members.mates.items():
        meshing, internal = _meshing(members, name), name == "nut"
        play = plays[name]
        if name == first and profile.fixed:
            threads[name] = drawn_thread(profile, member, internal)
            threads["roller"], pairs[name] = _thin(
                meshing, roller, threads[name], play, 0.0, True, crest
            )
        else:
            flank = straight_flank(plain, member.diameter / 2, OUTWARD[name], lean_of(name))
            mate = Thread(pitch, member.starts, member.diameter / 2, flank, flank, internal)
            sinking = min(1.0, 1 / max(plain.lean, 1e-9)) if plain.kind == "v" else 0.0
            threads[name], pairs[name] = _thin(
                meshing, mate, threads["roller"], play, sinking, False
            )
    return threads, pairs


def _thin(
    meshing: Meshing,
    thread: Thread,
    other: Thread,
    play: float,
    sinking: float,
    is_roller: bool,
    crest: float = 0.0,
) -> tuple[Thread, Pair]:
    """Thin a thread of one piece by its overlap and the play.

    A V thread sinks by `sinking` for each millimetre of that, so that its crest keeps its width.
    """
    way = -1 if thread.internal else 1

    def solve(own: Thread) -> dict[int, tuple[float, float, float]]:
        mate, roller = (other, own) if is_roller else (own, other)
        if mate.internal == (mate.tip_radius > meshing.facing(roller.tip_radius, True)):
            raise Pointed
        return {
            side: meshing.least_gap(
                *(
                    (other.flanks[-side], own.flanks[side])
                    if is_roller
                    else (own.flanks[side], other.flanks[-side])
                )
            )
            for side in sides_of(other)
        }

    def thinned(own: Thread, gaps: dict[int, tuple[float, float, float]]) -> Thread:
        return own.with_flanks(
            {side: own.flanks[side].shifted(gap[0] - play) for side, gap in gaps.items()}
        )

    gaps = solve(thread)
    overlap = max(0.0, *(-gap[0] for gap in gaps.values()))
    contact = max(way * gap[2 if is_roller else 1] for gap in gaps.values())
    tip = max(
        way * thread.tip_radius - sinking * (overlap + play),
        contact + CONTACT_MARGIN * thread.pitch,
    )
    tip = way * min(tip, way * thread.tip_radius)
    deeper = _between(thread, thread.root_radius - way * sinking * overlap, tip)
    trimmed = _trimmed(thinned(deeper, gaps), root=False, crest=crest)
    deeper = _between(deeper, deeper.root_radius, trimmed.tip_radius)
    if way * trimmed.tip_radius < contact:
        gaps = solve(deeper)
    result = _trimmed(thinned(deeper, gaps), tip=False)
    _, radius, roller_radius = gaps.get(-1 if is_roller else 1, gaps[1])
    mate, roller = (other, result) if is_roller else (result, other)
    near = 1e-4 * thread.pitch
    on_edge = min(abs(radius - mate.tip_radius), abs(roller_radius - roller.tip_radius)) < near
    pair = _pair(meshing, np.array([radius]), np.array([roller_radius]), np.array([on_edge]))
    return result, replace(pair, overlap=max(0.0, *(-gap[0] for gap in gaps.values())))


def _between(thread: Thread, root: float, tip: float) -> Thread:
    """A thread of one piece, continued or cut back to other radii."""
    low, high = sorted((root, tip))
    flanks = {side: thread.flanks[side].pieces[0].between(low, high) for side in sides_of(thread)}
    return thread.with_flanks({side: Flank((piece,)) for side, piece in flanks.items()})


def _trimmed(thread: Thread, root: bool = True, tip: bool = True, crest: float = 0.0) -> Thread:
    """Lower a tip that is too thin; a groove that would close is made upright near its root."""
    radii = np.linspace(thread.root_radius, thread.tip_radius, 201)
    thickness, least = thread.thickness(radii), THIN_CREST * thread.pitch
    if tip and thickness[-1] < (crest := max(crest, least)):
        top = float(np.interp(-crest, -thickness, radii))
        if (top - thread.pitch_radius) * (-1 if thread.internal else 1) < -0.05 * thread.pitch:
            raise Pointed
        thread = _between(thread, thread.root_radius, top)
    if root and thickness[0] > thread.pitch - least / 2:
        start = float(np.interp(least - thread.pitch, -thickness, radii))
        way = -1 if thread.internal else 1
        start = way * max(way * start, way * thread.root_radius + least)
        if (thread.pitch_radius - start) * way < 0.05 * thread.pitch:
            raise Pointed
        upper_part, flanks = _between(thread, start, thread.tip_radius), {}
        for side in sides_of(thread):
            half = float(thread.flanks[side].half_thickness(start))
            wall = Segment.line((thread.root_radius, half), (start, half))
            flanks[side] = Flank((wall, *upper_part.flanks[side].pieces)[::way])
        return thread.with_flanks(flanks)
    return thread

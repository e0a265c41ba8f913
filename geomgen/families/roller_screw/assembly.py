"""An order of assembly in which nothing has to pass through another part.

A thread is unchanged by its own screw motion, so a threaded member can always be screwed into
mates that stand still. Rollers can be set against a screw from outside, and gears, carriers and
retaining rings slide on along the axis.
"""

import math
from typing import Literal

from geomgen.elements.bolts import bolt_hole
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.spec.refusal import Refusal

Order = Literal["into-nut", "around-screw", "screwed-in", "cage-first"]


def entry_offset(core: Core) -> float:
    """How far inside its orbit a roller passes along the nut's bore without touching it."""
    bore = core.threads["nut"].tip_radius
    if core.gears and core.members.geared == "nut":
        bore = min(bore, core.gears.mate.tip_radius)
    return core.members.orbit + core.threads["roller"].tip_radius - bore + core.air / 2


def _last_roller_enters(core: Core) -> bool:
    orbit, tip = core.members.orbit, core.threads["roller"].tip_radius
    gap = float(core.placement.gaps.min())
    # On its way out, it passes nearest to a neighbour at the foot of the perpendicular.
    nearest = max(orbit - entry_offset(core), orbit * math.cos(gap))
    return (
        gap > math.pi
        or math.hypot(nearest - orbit * math.cos(gap), orbit * math.sin(gap)) > 2 * tip
    )


def assembly_order(core: Core) -> Order:
    mates, count = core.members.mates, len(core.placement.angles)
    if "nut" not in mates:
        return "around-screw"
    if mates["nut"].starts:
        if "screw" not in mates:
            return "cage-first"
        easy = core.members.geared == "nut" and mates["screw"].starts and _last_roller_enters(core)
        return "into-nut" if easy else "around-screw"
    if core.members.roller.starts:
        return "screwed-in"
    if not _last_roller_enters(core):
        changes = [("roller.count", fewer) for fewer in range(count - 1, 0, -1)]
        cause = f"the last of {count} ring rollers cannot get past the others into a nut of rings"
        raise Refusal("roller.count", cause, [*changes[:8], ("roller.angles", None)])
    return "into-nut"


def assembly_steps(core: Core, cage: Cage, order: Order) -> list[str]:
    members, geared = core.members, core.members.geared
    gears = ["Slide a ring gear into each end of the nut, with its lug in the slot."] * (
        geared == "nut"
    )
    carriers = ["Slide a carrier onto the rollers' journals from each end."]
    if cage.posts:
        hole = bolt_hole(1.2 * min(post.radius for post in cage.posts))
        carriers.append(f"Bolt the carriers together through their posts (holes from {hole:g} mm).")
    if clip := cage.clip:
        how = "Squeeze" if clip.holder == "nut" else "Spread"
        carriers.append(f"{how} a retaining ring into each groove of the {clip.holder}.")
    screw_in = ["Screw the screw into the rollers."] * ("screw" in members.mates)
    nut_on = ["Hold the rollers still and screw the nut over them to the middle."] * (
        "nut" in members.mates
    )
    rollers = _roller_steps(core)
    if order == "into-nut":
        first = "Pass each roller along the nut's bore, then push it outwards into the thread."
        return [*gears, first, *rollers, *carriers, *screw_in]
    if order == "screwed-in":
        first = "Hold the screw in the middle of the nut, and screw" if screw_in else "Screw"
        return [f"{first} each roller into the nut's rings.", *rollers, *carriers]
    if order == "cage-first":
        return [
            "Stand the rollers in the lower carrier.",
            *rollers,
            "Put the upper carrier on.",
            *carriers[1:],
            *nut_on,
        ]
    first = (
        "Set the rollers against the screw from the side, and tie them with a thread at one end."
    )
    if geared == "nut":
        return [first, *rollers, *nut_on, "Cut the tie.", *gears, *carriers]
    return [first, *rollers, *carriers, "Cut the tie.", *nut_on]


def _roller_steps(core: Core) -> list[str]:
    placement, geared = core.placement, core.members.geared
    zero = "Angles run anticlockwise, seen from the upper end (+Z)"
    if geared == "nut":
        lug = 90 + math.degrees(placement.mate_turns["nut"])
        zero += f", from the dimple on the ring gear that lies {lug:.0f}° before its lug"
    elif geared:
        zero += ", from any dimple on the screw's gear"
    steps = [f"{zero}."]
    if not core.threads["roller"].symmetric:
        steps.append("The rollers' thread is not symmetric: keep the same end up on all of them.")
    places = zip(placement.angles, placement.spins, placement.heights, strict=True)
    for number, (angle, spin, height) in enumerate(places, 1):
        if core.members.roller.starts:
            timing = (
                f"with the dimple in its journal towards {round(math.degrees(spin), 1) % 360:.1f}°"
            )
        else:
            timing = (
                f"{abs(height):.3f} mm {'below' if height < 0 else 'above'} the carrier's middle"
            )
        steps.append(f"Roller {number} stands at {math.degrees(angle):.1f}°, {timing}.")
    if core.gears:
        error = core.members.pitch * abs(core.members.roller.starts) / core.gears.roller.teeth
        steps.append(
            f"Check that the rollers' ends are level: one tooth out shows as {error:.3f} mm."
        )
    return steps

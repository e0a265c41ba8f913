"""The parts of a roller screw, and where each instance stands before anything moves."""

import math
from collections.abc import Callable
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from geomgen.elements.retaining_rings import ring_body
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.clips import Clip
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.families.roller_screw.parts import bulks
from geomgen.families.roller_screw.parts.cage import (
    carrier_body,
    retaining_ring_body,
    ring_gear_body,
)
from geomgen.families.roller_screw.parts.nut import nut_body
from geomgen.families.roller_screw.parts.roller import roller_body
from geomgen.families.roller_screw.parts.screw import screw_body
from geomgen.geometry.boundary import Body
from geomgen.geometry.transforms import Array, rotation_x, rotation_z, translation
from geomgen.model.bulk import Bulk
from geomgen.model.part import Colour, Part

COLOURS: dict[str, Colour] = {
    "screw": (0.62, 0.66, 0.72),
    "roller": (0.93, 0.66, 0.22),
    "nut": (0.27, 0.47, 0.70),
    "ring_gear": (0.76, 0.31, 0.25),
    "carrier": (0.36, 0.62, 0.42),
    "retaining_ring": (0.25, 0.26, 0.29),
}
_LAYERS: dict[str, Literal["core", "shell"]] = {"screw": "core", "nut": "shell"}


class Instance(NamedTuple):
    part: str
    moves_with: str
    """The screw, the nut, the carrier, or a roller that spins in it."""
    placement: Array


def describe_thread(starts: int, diameter: float, pitch: float) -> str:
    hand = "right" if starts > 0 else "left"
    kind = f"{abs(starts)}-start {hand}-hand thread" if starts else "rings"
    return f"{kind}, pitch {pitch:g} mm, pitch diameter {diameter:.5g} mm"


def list_parts(
    core: Core, cage: Cage, screw: ScrewBody | None, nut: NutBody | None
) -> tuple[dict[str, Part], dict[str, Instance]]:
    members, placement, gears, clip = core.members, core.placement, core.gears, cage.clip
    parts: dict[str, Part] = {}
    instances: dict[str, Instance] = {}

    def add(
        name: str, description: str, make: Callable[[], Body], bulk: Callable[[], Bulk]
    ) -> None:
        parts[name] = Part(
            name,
            description,
            COLOURS[name.rstrip("_12")],
            make,
            layer=_LAYERS.get(name, "between"),
            bulk=bulk,
        )

    def thread_of(name: str) -> str:
        diameter, starts = members.roller if name == "roller" else members.mates[name]
        text = describe_thread(starts, diameter, members.pitch)
        if gears and name in ("roller", members.geared) and name != "nut":
            text += (
                f", {(gears.roller if name == 'roller' else gears.mate).teeth} teeth at each end"
            )
        return text

    def at_both_ends(name: str, moves_with: str, height: float) -> None:
        for number, way in ((1, -1), (2, 1)):
            instances[f"{name}_{number}"] = Instance(name, moves_with, translation(z=way * height))

    if screw:
        text = thread_of("screw") + (
            f", ends for {screw.supports.designation}" if screw.supports else ""
        )
        add(
            "screw",
            text,
            lambda: screw_body(core, cage, screw),
            lambda: bulks.screw_bulk(core, cage, screw),
        )
        instances["screw"] = Instance("screw", "screw", placement.mate("screw"))
    add(
        "roller",
        thread_of("roller"),
        lambda: roller_body(core, cage),
        lambda: bulks.roller_bulk(core, cage),
    )
    places = zip(placement.angles, placement.spins, placement.heights, strict=True)
    for number, (angle, spin, height) in enumerate(places, 1):
        centre = translation(
            members.orbit * math.cos(angle), members.orbit * math.sin(angle), height
        )
        instances[f"roller_{number}"] = Instance("roller", "roller", centre @ rotation_z(spin))
    if nut:
        add(
            "nut",
            thread_of("nut"),
            lambda: nut_body(core, cage, nut),
            lambda: bulks.nut_bulk(core, cage, nut),
        )
        instances["nut"] = Instance("nut", "nut", placement.mate("nut"))
    if gears and clip and nut and (lug := nut.lug):
        text = f"{gears.mate.teeth} internal teeth, module {gears.module:.4g} mm, keyed by a lug"
        sizes = core, cage, gears, clip, lug
        add(
            "ring_gear",
            text,
            partial(ring_gear_body, *sizes),
            partial(bulks.ring_gear_bulk, *sizes),
        )
        at_both_ends("ring_gear", "nut", (cage.gear_start + cage.roller_length / 2) / 2)

    text = f"plate with {len(placement.angles)} holes for the rollers' journals"
    text += f" and {len(cage.posts)} posts with bolt holes" if cage.posts else ""
    twist = _twist_of_upper_carrier(core)
    names = ("carrier_1", "carrier_2") if twist is None else ("carrier", "carrier")
    for name, mirror in zip(dict.fromkeys(names), (1, -1), strict=False):
        plate = core, cage, mirror
        add(name, text, partial(carrier_body, *plate), partial(bulks.carrier_bulk, *plate))
    upper = translation(z=cage.plate_start) @ rotation_z(twist or 0.0) @ rotation_x(math.pi)
    instances["carrier_1"] = Instance(names[0], "carrier", translation(z=-cage.plate_start))
    instances["carrier_2"] = Instance(names[1], "carrier", upper)
    if clip:
        parts["retaining_ring"] = retaining_ring_part(core, clip)
        at_both_ends("retaining_ring", clip.holder, sum(cage.groove) / 2)
    return parts, instances


def retaining_ring_part(core: Core, clip: Clip) -> Part:
    name, ring, play = "retaining_ring", clip.ring, core.clearances.seat / 2
    if ring:
        make, bulk = partial(ring_body, ring, play), partial(bulks.bought_ring_bulk, ring, play)
        return Part(name, ring.designation, COLOURS[name], make, "bought", bulk=bulk)
    holder = "bore" if clip.holder == "nut" else "rod"
    text = f"open ring for a {holder} of {2 * clip.seat_radius:g} mm"
    make, bulk = partial(retaining_ring_body, core, clip), partial(bulks.made_ring_bulk, core, clip)
    return Part(name, text, COLOURS[name], make, bulk=bulk)


def _twist_of_upper_carrier(core: Core) -> float | None:
    """The turn that makes the lower carrier, upside down, fit the upper end; None if none does."""
    angles, heights = np.array(core.placement.angles), np.array(core.placement.heights)
    for twist in (angles[0] + angles).tolist():
        apart = np.abs(np.exp(1j * (twist - angles))[:, None] - np.exp(1j * angles))
        if ((apart + np.abs(heights[:, None] + heights)).min(axis=1) < 1e-9).all():
            return twist
    return None

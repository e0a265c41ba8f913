"""The steel in a printed roller screw: the screw's rod, the rollers' pins, the cage's bolts."""

import math
from dataclasses import replace
from functools import partial

from geomgen.elements import keys
from geomgen.elements.bolts import BOLTS, bolt_hole, bolt_through
from geomgen.families.roller_screw.kit.sizes import COLLAR, grip
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.parts.bulks import roller_bulk
from geomgen.families.roller_screw.parts.roller import roller_body
from geomgen.geometry.boundary import Body
from geomgen.geometry.transforms import translation
from geomgen.kit import hardware
from geomgen.kit.design import Additions
from geomgen.kit.hardware import UPSIDE_DOWN, SetScrew
from geomgen.kit.shafts import Rod
from geomgen.kit.steps import Leg, Move, Step, along
from geomgen.spec.refusal import Refusal

BEYOND = 25.0
"""Millimetres that the rod stands out of each end of a screw without a stand."""


def rollers(design: RollerScrew) -> list[str]:
    return [f"roller_{number + 1}" for number in range(design.roller_count)]


def roller_bore(design: RollerScrew) -> float:
    """Its radius."""
    return design.cage.journal_radius + grip(design) / 2


def add_plain_rod(kit: Additions, design: RollerScrew, rod: float) -> Rod | None:
    if not (rod and design.screw):
        return None
    bottom, top = design.screw.ends
    length = math.ceil(top - bottom + 2 * BEYOND)
    part = hardware.rod("screw_rod", rod, length)
    place = design.pose(0.0)["screw"] @ translation(z=top + BEYOND - length)
    return Rod(kit.add(part, place, follows="screw")[0], length, top + BEYOND)


def fix_screw(kit: Additions, design: RollerScrew, rod: float, shaft: Rod) -> list[str]:
    """Set screws in its collars hold it on the rod. Returns the instances that it then carries."""
    screw, part, frame = design.screw, design.parts["screw"], design.pose(0.0)["screw"]
    assert screw
    size, geared = BOLTS[2 if rod < 4 else 3 if rod < 10 else 4], design.members.geared == "screw"
    free = screw.ends[1] - (design.cage.groove[1] if geared else screw.thread_length / 2)
    if free < size.tap_drill + 2.5:
        key = "screw.length" if geared else "screw.end_length"
        enough = math.ceil((screw.length if geared else screw.end_length) + COLLAR - free)
        raise Refusal(key, "the screw's end has no room for a set screw", [(key, enough)])
    # Opposite a flat or a keyway, and so clear of the seams too.
    angle = -keys.SIDE - (design.core.placement.mate_turns["screw"] if geared else 0.0)
    height = screw.ends[1] - min(free, COLLAR) / 2
    held = [
        SetScrew(size, way * height, rod / 2, screw.end_radius, angle)
        for way in ((1,) if geared else (1, -1))
    ]

    def drilled() -> Body:
        reach = screw.end_radius + 0.2
        holes = [keys.cross_hole(size.tap_drill, each.height, 0, reach, angle) for each in held]
        return replace(part.body, cuts=[*part.body.cuts, *holes])

    kit.parts["screw"] = replace(part, make=drilled)
    places = [frame @ each.placement for each in held]
    names = kit.add(held[0].part("screw_set_screw"), *places, follows="screw")
    moves = [Move([shaft.name], along(frame, shaft.length), ["screw"])]
    for name, place in zip(names, places, strict=True):
        moves.append(Move([name], along(place, screw.end_radius), ["screw", shaft.name]))
    end = "the end with the set screw" if geared else "one end"
    text = (
        f"Push the rod through the screw until it stands out {shaft.top - screw.ends[1]:.0f} mm at "
        f"{end}, from now on the upper. File it flat under {'the' if geared else 'each'} set "
        f"screw, which cuts its own {size.name} thread, and tighten it."
    )
    kit.steps.append(Step(text, moves))
    return [shaft.name, *names]


def add_pins(kit: Additions, design: RollerScrew) -> dict[str, str]:
    """Bores the rollers. Returns the pin of each."""
    cage, part, rest = design.cage, design.parts["roller"], design.pose(0.0)
    bore, journal, beyond = roller_bore(design), cage.journal_radius, cage.plate_thickness
    kit.parts["roller"] = replace(
        part,
        description=f"{part.description}, bored for a pin",
        make=partial(roller_body, design.core, cage, bore),
        bulk=partial(roller_bulk, design.core, cage, bore),
    )
    length, names = math.floor(cage.roller_length + 2 * beyond), rollers(design)
    pin = hardware.rod("pin", 2 * journal, length, kind="steel pin ")
    places = [rest[name] @ translation(z=-length / 2) for name in names]
    pins = kit.add(replace(pin, layer="between"), *places, follows=names)
    proud = f"{(length - cage.roller_length) / 2:.1f} mm"
    text = f"Press a pin through each roller, to stand out {proud} at both ends. Glue a loose one."
    pairs = dict(zip(names, pins, strict=True))
    moves = [Move([pin], [Leg((0, 0, length))], [name]) for name, pin in pairs.items()]
    kit.steps.append(Step(text, moves))
    return pairs


def bolt_cage(kit: Additions, design: RollerScrew, added: float) -> list[Step]:
    """Through the posts, and through plates of this thickness on both carriers."""
    cage = design.cage
    if not cage.posts:
        return []
    size = bolt_through(bolt_hole(1.2 * min(post.radius for post in cage.posts)))
    if size is None:
        return [Step("Glue the carriers' posts together.")]
    half = cage.plate_start + cage.plate_thickness + added
    part = hardware.bolt("cage_screw", size, 2 * half + size.nut_height)
    heads, nuts = (
        [translation(*post.centre, z) @ UPSIDE_DOWN for post in cage.posts] for z in (half, -half)
    )
    bolts = kit.add(part, *heads, follows="carrier_1")
    held = kit.add(hardware.hex_nut("cage_nut", size), *nuts, follows="carrier_1")
    moves = [Move(bolts, [Leg((0, 0, 3 * half))]), Move(held, [Leg((0, 0, -2 * half))])]
    return [Step("Bolt the carriers together through their posts.", moves)]

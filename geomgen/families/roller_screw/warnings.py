"""What builds and runs, but that the designer should know, and what might clear it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from geomgen.elements.retaining_rings import standard_rings
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.mounting.supports import LENGTH_KEYS
from geomgen.families.roller_screw.placement import places
from geomgen.families.roller_screw.threads.designation import read_designation
from geomgen.spec.refusal import Caution, Change, scaled
from geomgen.spec.rounding import tidy


def find_warnings(design: RollerScrew) -> list[Caution]:
    finders = _reading, _motion, _support, _bought_parts, _thin_features
    return [caution for find in finders for caution in find(design)]


def _reading(design: RollerScrew) -> Iterator[Caution]:
    text = design.spec.thread.designation
    if text is not None and (doubt := read_designation(text).doubt):
        yield doubt


def _motion(design: RollerScrew) -> Iterator[Caution]:
    kinematics, gears, members = design.kinematics, design.core.gears, design.members
    starts = members.mates[members.first].starts
    if kinematics.lead == 0:
        other_hand = ("roller.hand", "left" if members.roller.starts > 0 else "right")
        more = (f"{members.first}.starts", abs(starts) + 1)
        text = "The lead is zero: these threads turn without travelling"
        yield Caution("no lead", text, [other_hand, more])
    elif kinematics.rests_on_friction:
        text = (
            "The lead rests on friction, not on gears: it changes when the rollers slip, "
            "so the position has to be measured at the output"
        )
        yield Caution("friction", text, _exact_lead(design))
    if len(design.pairs) == 2 and not gears and members.roller.starts:
        text = "The rollers walk in both screw and nut, so no gears can keep them in place"
        yield Caution("walking", text, [*_keeping_nut(design), ("roller.starts", 0)])
    if gears and gears.contact_ratio < 1:
        text = (
            f"The gears' contact ratio is only {gears.contact_ratio:.2f}: they keep the timing, "
            "but run roughly"
        )
        names = "teeth", "module", "pressure_angle", "profile_shift"
        given = {f"gear.{name}": None for name in names if getattr(design.given.gear, name)}
        changes: list[Change] = [given] if given else []
        changes += scaled("gear.backlash", design.core.clearances.gear, 0.5)
        changes += scaled("thread.pitch", members.pitch, 1.4, 2)
        changes += [("gear.teeth", gears.roller.teeth * factor) for factor in (2, 3)]
        yield Caution("contact ratio", text, changes)


def _exact_lead(design: RollerScrew) -> list[Change]:
    """Rings on a single member, or the screw's starts in the nut, do not mind slip."""
    members = design.members
    diameter, starts = members.mates[members.first]
    if len(members.mates) == 1:
        rings = (
            {"roller.starts": 0} if starts else {"roller.starts": 0, f"{members.first}.starts": 1}
        )
        thicker = (0.33, 0.4) if members.first == "nut" else (1, 1.5, 2)
        return [rings, *(rings | {"roller.diameter": tidy(diameter * each)} for each in thicker)]
    if design.spec.layout != "general":
        return []
    same = {"nut.starts": abs(starts), "nut.hand": "left" if starts < 0 else "right"}
    if starts == 0:
        same |= {"nut.starts": 1, "screw.starts": 1, "screw.hand": "right"}
    return [same, same | {"roller.starts": 0}]


def _keeping_nut(design: RollerScrew) -> list[Change]:
    """The nut's starts at which the rollers keep their place in it, if there are such."""
    roller, nut = design.members.roller, design.members.mates["nut"]
    starts = roller.starts * nut.diameter / roller.diameter
    if abs(starts - round(starts)) > 1e-9:
        return []
    return [{"nut.starts": abs(round(starts)), "nut.hand": "left" if starts < 0 else "right"}]


def _support(design: RollerScrew) -> Iterator[Caution]:
    placement, members, count = design.core.placement, design.members, design.roller_count
    slots, angles = places(members), {"roller.angles": None} if design.spec.roller.angles else {}
    even = [number for number in range(3, 25) if slots % number == 0]
    even.sort(key=lambda number: (abs(number - count), number))
    changes: list[Change] = [angles | {"roller.count": number} for number in even[:3]]
    if design.spec.layout in ("general", "screw-only", "nut-only"):
        three = angles | {"roller.count": 3}
        if slots:
            starts = members.mates["screw"].starts
            starts += -3 if starts < 0 else 3
            hand = "left" if starts < 0 else "right"
            changes.append(three | {"nut.starts": abs(starts), "nut.hand": hand})
        changes.append(three | {"roller.diameter": tidy(0.75 * members.roller.diameter)})
    if placement.gaps.max() > 3.14:
        text = "The rollers leave half the circle or more empty, so they do not centre the thread"
        yield Caution("spacing", text, changes)
    elif not placement.even:
        text = "The rollers are unevenly spaced, so they do not share the load equally"
        yield Caution("spacing", text, changes)
    if design.cage.clip is None and not design.cage.posts:
        fewer = [angles | {"roller.count": number} for number in range(count - 1, 0, -1)]
        yield Caution("posts", "No posts fit between the rollers to tie the carriers", fewer)
    for name, pair in design.pairs.items():
        if not pair.is_line and pair.on_edge[0] and design.spec.roller.profile == "arc":
            changes = [("roller.profile", "conjugate"), ("roller.profile", "straight")]
            changes += scaled("thread.pitch", members.pitch, 0.7, 0.5)
            yield Caution(f"edge of {name}", f"Roller and {name} touch on a crest's edge", changes)


def _bought_parts(design: RollerScrew) -> Iterator[Caution]:
    """Those that were asked for without a size, where no size fits."""
    spec, clip, changes = design.spec, design.cage.clip, list[Change]()
    if clip and clip.ring is None and spec.fit.retaining_rings == "standard":
        if clip.holder == "screw":
            seats = [ring.seat_diameter for ring in standard_rings(internal=False)]
            seats.sort(key=lambda seat: abs(seat - 2 * clip.seat_radius))
            changes = [("screw.end_diameter", seat) for seat in seats[:2]]
        elif design.nut and design.given.nut.outer_diameter:
            changes = scaled("nut.outer_diameter", 2 * design.nut.outer_radius, 1.07, 1.2)
        text = f"No standard retaining ring fits this {clip.holder}, so the rings are made ones"
        yield Caution("rings", text, [*changes, ("fit.retaining_rings", "made")])
    asked = (spec.screw.supports or "none").casefold() != "none"
    if asked and design.screw and design.screw.supports is None:
        text = "The screw is too thin for these supports, so it has no ends for them"
        lengths = {f"screw.{name}": None for name in LENGTH_KEYS if getattr(spec.screw, name)}
        changes = [("screw.supports", "FK/FF"), {"screw.supports": None} | lengths]
        yield Caution("supports", text, changes)


class _Feature(NamedTuple):
    name: str
    width: float
    """For each line that the printer lays."""
    changes: list[Change]


def _thin_features(design: RollerScrew) -> Iterator[Caution]:
    nozzle = design.core.clearances.nozzle
    for name, width, changes in (*_crests(design), *_walls(design)) if nozzle else ():
        if width < nozzle:
            yield Caution(name, f"{name} is too thin for a nozzle of {nozzle:g} mm", changes)


def _tip(name: str, width: float, changes: list[Change]) -> _Feature:
    """Some tips stay thin in any design, so the last resort is a finer nozzle."""
    return _Feature(name, width, [*changes[:5], ("fit.nozzle", tidy(width, math.floor, 1))])


def _crests(design: RollerScrew) -> Iterator[_Feature]:
    spec, members, clearances = design.spec, design.members, design.core.clearances
    pitch = members.pitch
    for name, thread in design.threads.items():
        if spec.thread.profile == "round" and name == members.first:
            continue
        width, changes = float(thread.thickness(thread.tip_radius)), list[Change]()
        missing = 1.05 * clearances.nozzle - width
        if spec.thread.addendum and spec.thread.flank_angle:
            lower = spec.thread.addendum - missing / 2 / math.tan(
                math.radians(spec.thread.flank_angle)
            )
            changes += [("thread.addendum", tidy(lower, math.floor, 2))] * bool(lower > pitch / 10)
        if spec.thread.designation is None and spec.thread.points is None:
            changes += scaled("thread.pitch", pitch, 1.3, 2)
        if name == "roller":
            blunt = {"roller.crest_width": tidy(1.02 * clearances.nozzle, math.ceil, 2)}
            changes.insert(len(changes) if spec.roller.profile == "arc" else 0, blunt)
            if len(members.mates) == 1:
                changes.insert(1, blunt | {"roller.hand": members.easy_hand})
        changes += scaled("thread.backlash", clearances.thread, 0.5)
        yield _tip(f"The {name}'s thread crest", width, changes)
    if gears := design.core.gears:
        mate = "ring gear" if members.geared == "nut" else "screw"
        for name, wheel in (("roller", gears.roller), (mate, gears.mate)):
            teeth = gears.roller.teeth
            counts = dict.fromkeys(max(round(teeth * share), 6) for share in (0.85, 0.7, 0.55))
            changes = [("gear.teeth", count) for count in counts if count < teeth]
            changes += scaled("gear.backlash", clearances.gear, 0.5)
            changes += scaled("screw.diameter", members.mates["screw"].diameter, 1.6)
            yield _tip(f"The {name}'s tooth tip", wheel.tip_thickness, changes)


def _walls(design: RollerScrew) -> Iterator[_Feature]:
    cage, members, clearances = design.cage, design.members, design.core.clearances
    wanted, first = 2.05 * clearances.nozzle, members.mates[members.first].diameter
    if journal := cage.journal_radius:
        inner, outer = cage.plate_radii
        beside = min(members.orbit - inner, outer - members.orbit) - journal
        beside -= clearances.journal / 2
        larger = scaled(f"{members.first}.diameter", first, 1.5, 2.5)
        if design.spec.roller.diameter:
            thick = tidy(3 * members.roller.diameter, digits=2)
            larger[:0] = [*scaled("roller.diameter", thick, 0.5, 1)]
            larger.insert(2, {"roller.diameter": thick, "roller.hand": members.easy_hand})
        key, thinner = "roller.journal_diameter", 2 * (journal + beside - wanted)
        changes: list[Change] = [(key, tidy(thinner, math.floor, 2))] * bool(thinner > 2 * wanted)
        yield _Feature("The carrier's wall beside a journal", beside / 2, changes + larger)
        thicker = (key, tidy(2 * wanted, math.ceil, 2))
        yield _Feature("The roller's journal", journal / 2, [thicker, *larger])
    if (screw := design.screw) and screw.bore_radius:
        share = 1 - (wanted - screw.wall) / screw.bore_reach
        bore = tidy(2 * screw.bore_radius * max(share, 0), math.floor, 2)
        yield _Feature("The screw's wall", screw.wall / 2, [("screw.bore", bore)])
    if nut := design.nut:
        thicker = (
            "nut.outer_diameter",
            tidy(2 * (nut.outer_radius + wanted - nut.wall), math.ceil),
        )
        sizes = [
            "outer_diameter",
            "key_width",
            "key_depth",
            *(f"{s.use}_diameter" for s in nut.seats),
        ]
        given = {f"nut.{name}": None for name in sizes if getattr(design.given.nut, name)}
        yield _Feature("The nut's wall", nut.wall / 2, [thicker, *[given] * bool(given)])

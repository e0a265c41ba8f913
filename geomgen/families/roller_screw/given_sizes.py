"""From any sufficient set of sizes to the members.

For a given number of starts, nearly every size is a linear equation in the pitch and the diameters
of the first member and the roller. They are solved in a fixed order, and what is left over is
checked against the result. Where the starts are not given, each number is tried.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.equations import Equations
from geomgen.families.roller_screw.kinematics import Kinematics
from geomgen.families.roller_screw.members import Member, Members, Relations, signed_starts
from geomgen.families.roller_screw.spec import GearTable, RollerScrewSpec
from geomgen.families.roller_screw.threads.designation import read_designation
from geomgen.spec.refusal import Change, Refusal, scaled
from geomgen.spec.rounding import tidy

_PITCHES = (
    *(0.1, 0.2, 0.25, 0.4, 0.5, 0.8, 1, 1.5, 2, 2.5),
    *(3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40),
)
COARSEST = 0.7
"""In roller diameters; starts that need a coarser pitch for the lead are chosen last."""
SMALLEST_DIAMETER, LARGEST_DIAMETER, FINEST_PITCH = 0.3, 1000, 0.05


class _Trial(NamedTuple):
    members: Members
    error: float
    """Of the size that agrees least, in its tolerances; 0 when all agree."""
    refusal: Refusal | None = None


def resolve_members(spec: RollerScrewSpec, relations: Relations) -> Members:
    spec = _with_designation(spec, relations.first)
    table, usual = getattr(spec, relations.first), relations.usual_starts
    shared = table.starts
    if shared is None and relations.exact_lead:
        shared = spec.nut.starts if spec.nut.starts in relations.starts else None
    counts = sorted(relations.starts, key=lambda count: (count == 0, abs(count - usual)))
    trials, refusals = [], []
    for count in counts if shared is None else [shared]:
        try:
            trials.append(_try_starts(spec, relations, count))
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        members = trials[-1].members
        settled = spec.thread.pitch or not (spec.lead or table.lead_angle)
        if not trials[-1].error and (settled or _is_fine(members)):
            break
    agreeing = [trial.members for trial in trials if not trial.error]
    if agreeing:
        return _within_limits(next(filter(_is_fine, agreeing), agreeing[0]))
    if refusals and (not trials or not _sizes_tell_starts(spec, relations)):
        raise refusals[0]
    raise min(trials, key=lambda trial: trial.error).refusal or refusals[0]


def given_sizes(spec: RollerScrewSpec) -> dict[str, float]:
    """The keys that bear on the pitch and the diameters, those that count most first."""
    names = ("screw", "roller", "nut")
    sizes = {"thread.pitch": spec.thread.pitch}
    sizes |= {f"{name}.diameter": getattr(spec, name).diameter for name in names}
    sizes |= {"gear.module": spec.gear.module, "lead": spec.lead}
    sizes |= {f"{name}.lead_angle": getattr(spec, name).lead_angle for name in names}
    return {key: value for key, value in sizes.items() if value is not None}


def gear_table(spec: RollerScrewSpec, members: Members) -> GearTable:
    """With the teeth that a module stands for."""
    if spec.gear.module is None:
        return spec.gear
    teeth = round(members.roller.diameter / spec.gear.module)
    return spec.gear.model_copy(update={"teeth": spec.gear.teeth or teeth})


def _is_fine(members: Members) -> bool:
    return members.pitch <= COARSEST * members.roller.diameter


def _sizes_tell_starts(spec: RollerScrewSpec, relations: Relations) -> bool:
    return len(given_sizes(spec).keys() - {"thread.pitch", f"{relations.first}.diameter"}) > 0


def _changed(spec: RollerScrewSpec, table: str, **keys: Any) -> RollerScrewSpec:
    return spec.model_copy(update={table: getattr(spec, table).model_copy(update=keys)})


def _with_designation(spec: RollerScrewSpec, first: str) -> RollerScrewSpec:
    """With the sizes that the designation stands for written out."""
    if spec.thread.designation is None:
        return spec
    named = read_designation(spec.thread.designation)
    keys = {name: getattr(named, name) for name in ("diameter", "starts", "hand")}
    pairs = {f"{first}.{name}": (getattr(getattr(spec, first), name), keys[name]) for name in keys}
    for key, (given, needed) in (
        {"thread.pitch": (spec.thread.pitch, named.pitch)} | pairs
    ).items():
        if given in (None, needed) or (isinstance(needed, float) and _error(given, needed) <= 1):
            continue
        shown = f"{needed:g}" if isinstance(needed, float) else needed
        raise Refusal(key, f"thread.designation gives {shown}, not {given}", [(key, None)])
    return _changed(_changed(spec, first, **keys), "thread", pitch=named.pitch)


def _error(given: float, actual: float) -> float:
    """In tolerances. Sizes may be written rounded, as 6.67 for 20/3 or 9.3° for 9.27°."""
    places = len(f"{given:.12g}".partition(".")[2])
    rounding = min(0.5 * 10.0**-places, 0.01 * actual) if places else 0.0
    return abs(given - actual) / max(5e-4 * actual, rounding, 1e-12)


def _equations(spec: RollerScrewSpec, relations: Relations, count: int) -> Equations:
    """In the unknowns pitch, first diameter and roller diameter."""
    first, equations = relations.first, Equations(3)
    pitch, own, roller = np.eye(3)
    diameters = {first: (own, 0.0), "roller": (roller, 0.0)}
    if first == "screw" and spec.layout != "screw-only":
        if not relations.stepped:
            diameters["nut"] = (own + 2 * roller, 0.0)
        elif spec.roller.nut_side_diameter:
            diameters["nut"] = (own + roller, spec.roller.nut_side_diameter)
    if "roller" not in relations.free and (share := relations.roller_share(count)):
        equations.add(roller - share * own, 0.0, ())
    for key, value in given_sizes(spec).items():
        name, _, size = key.partition(".")
        if key == "thread.pitch":
            equations.add(pitch, value, (key,))
        elif key == "gear.module" and spec.gear.teeth:
            equations.add(roller, value * spec.gear.teeth, (key, "gear.teeth"))
        elif size == "diameter" and name in diameters:
            equations.add(diameters[name][0], value - diameters[name][1], (key,))
        elif key == "lead" and relations.exact_lead:
            equations.add(count * pitch, value, (key,))
        elif size == "lead_angle" and name in diameters:
            starts = count if name == first else getattr(spec, name).starts
            starts = (1 if name == "roller" else count) if starts is None else starts
            slope, (row, step) = math.pi * math.tan(math.radians(value)), diameters[name]
            if starts and slope:
                equations.add(starts * pitch - slope * row, slope * step, (key,))
    return equations


def _members(
    spec: RollerScrewSpec, relations: Relations, count: int, equations: Equations
) -> Members:
    """The layout makes them, from a spec with no sizes but those that were solved for."""
    name = relations.first
    pitch, diameter, roller = equations.solution()
    if diameter is None or diameter <= 0:
        missing = f"{name}.diameter"
        if diameter is not None and (keys := equations.keys[1]) and "diameter" in "".join(keys):
            cause = f"{' and '.join(keys)} leave no room for the {name}"
            raise Refusal(keys[-1], cause, [(key, None) for key in reversed(keys)])
        changes: list[Change] = [(missing, 24), ("thread.designation", "Tr45x10")]
        raise Refusal(missing, "it is missing, and no other sizes give it", changes)
    if roller is not None and roller <= 0:
        keys = equations.keys[2]
        cause = f"{' and '.join(keys)} leave no room for rollers"
        raise Refusal(keys[-1], cause, [(key, None) for key in reversed(keys)])
    table = getattr(spec, name)
    pitch, diameter = spec.thread.pitch or pitch, table.diameter or diameter
    roller = spec.roller.diameter or roller
    hand = table.hand or (spec.nut.hand if relations.exact_lead else None)
    first = Member(diameter, signed_starts(table.model_copy(update={"hand": hand}), count))
    spec = _changed(spec, "roller", diameter=roller if "roller" in relations.free else None)
    spec = _changed(spec, "thread", pitch=pitch)
    if name != "nut" and not (relations.stepped and spec.roller.nut_side_diameter is None):
        spec = _changed(spec, "nut", diameter=None)
    other, mates = relations.others(spec, first)
    return Members(pitch or _default_pitch(spec, relations, first, other), other, mates)


def _lead(members: Members) -> float:
    return abs(Kinematics(members, members.first).travel)


def _with_share(equations: Equations, share: float) -> Equations:
    equations = equations.copy()
    equations.add(np.array([0, -share, 1]), 0.0, ())
    return equations


def _solve_for_lead(
    spec: RollerScrewSpec, relations: Relations, count: int, equations: Equations, lead: float
) -> Equations:
    """For a lead that depends on the ratio of the diameters: it sets the scale, or that ratio."""
    usual = relations.roller_share(count)
    shaped = _with_share(equations, usual)
    if None in shaped.solution():
        shaped = equations if equations.solution()[1] else shaped
        unit = shaped.copy()
        unit.add(np.array([1, 0, 0]), 1.0, ())
        unit.add(np.array([0, 1, 0]), 24.0, ())
        members = _members(spec, relations, count, unit)
        if found := _lead(members):
            shaped.add(np.array([found / members.pitch, 0, 0]), lead, ("lead",))
        return shaped
    if None not in equations.solution():
        return equations

    def excess(share: float) -> float:
        with suppress(Refusal):
            members = _members(spec, relations, count, _with_share(equations, share))
            return _lead(members) - lead
        return math.nan

    if abs(excess(usual)) < 1e-9 * lead:
        return shaped
    # Outwards from the usual ratio, so that the nearest root is found.
    for step in sorted(range(-6, 6), key=lambda step: abs(step + 0.5)):
        low, high = usual * 1.3**step, usual * 1.3 ** (step + 1)
        if (start := excess(low)) * excess(high) <= 0:
            for _ in range(46):
                middle = (low + high) / 2
                low, high = (middle, high) if excess(middle) * start > 0 else (low, middle)
            return _with_share(equations, high)
    return shaped


def _try_starts(spec: RollerScrewSpec, relations: Relations, count: int) -> _Trial:
    equations = _equations(spec, relations, count)
    if spec.lead and not relations.exact_lead:
        equations = _solve_for_lead(spec, relations, count, equations, spec.lead)
    if equations.solution()[1] is None:
        equations = _with_share(equations, relations.roller_share(count))
    members = _members(spec, relations, count, equations)
    found = [
        (_error(given, actual), key, given, actual, unknowns)
        for key, given, actual, unknowns in _compared(spec, relations, members)
    ]
    error, key, given, actual, unknowns = max(found)
    if error <= 1:
        return _Trial(members, 0.0)
    others = [each for index in unknowns for each in equations.keys[index] if each != key]
    first, named = relations.first, spec.thread.designation is not None
    others += ["gear.teeth"] * (key == "gear.module" and spec.gear.teeth is not None)
    if getattr(spec, first).starts is not None:
        others.append(f"{first}.starts")
    own = ("thread.pitch", f"{first}.diameter", f"{first}.starts") if named else ()
    others = list(dict.fromkeys("thread.designation" if each in own else each for each in others))
    cause = f"it is {actual:g} with {' and '.join(others) or 'this layout'}, not {given:g}"
    if getattr(spec, first).starts is None:
        cause += f", for {count} start{'s' * (count != 1)}; no other number of starts fits"
    changes: list[Change] = [(key, None), (key, tidy(actual, digits=6))]
    return _Trial(members, error, Refusal(key, cause, changes + [(each, None) for each in others]))


def _compared(
    spec: RollerScrewSpec, relations: Relations, members: Members
) -> Iterator[tuple[str, float, float, tuple[int, ...]]]:
    """Each given size, what it has become, and which unknowns it depends on."""
    by_name = members.mates | {"roller": members.roller}
    for key, given in given_sizes(spec).items():
        name, _, size = key.partition(".")
        unknowns = (1,) if name == members.first else (2,) if name == "roller" else (1, 2)
        if key == "thread.pitch":
            yield key, given, members.pitch, (0,)
        elif key == "lead":
            yield key, given, _lead(members), (0,) if relations.exact_lead else (0, 1, 2)
        elif key == "gear.module":
            teeth = spec.gear.teeth or min(max(round(members.roller.diameter / given), 6), 120)
            yield key, given, members.roller.diameter / teeth if members.geared else given, (2,)
        elif name not in by_name:
            continue
        elif size == "diameter":
            yield key, given, by_name[name].diameter, unknowns
        else:
            diameter, starts = by_name[name]
            slope = abs(starts) * members.pitch / (math.pi * diameter)
            yield key, given, math.degrees(math.atan(slope)), (0, *unknowns)


def _within_limits(members: Members) -> Members:
    """Those of the keys, which the filled spec has to keep to."""
    name, pitch = members.first, members.pitch
    diameter = members.mates[name].diameter
    if pitch < FINEST_PITCH:
        cause = f"the sizes give a pitch of {pitch:.3g} mm, and the finest is {FINEST_PITCH} mm"
        raise Refusal("", cause, scaled("thread.pitch", diameter, 0.08, 0.03))
    if not SMALLEST_DIAMETER <= diameter <= LARGEST_DIAMETER:
        limits = f"{SMALLEST_DIAMETER} to {LARGEST_DIAMETER} mm"
        cause = f"the sizes give a {name} of {diameter:.4g} mm, outside {limits}"
        raise Refusal("", cause, scaled(f"{name}.diameter", pitch, 10, 20))
    return members


def _default_pitch(
    spec: RollerScrewSpec, relations: Relations, first: Member, roller: Member
) -> float:
    printable = PROCESSES[spec.fit.process].finest_pitch
    wanted = max(min(first.diameter * relations.pitch_share, roller.diameter / 3), printable)
    wanted = min(wanted, roller.diameter / 2, first.diameter / 4)
    return float(max((pitch for pitch in _PITCHES if pitch <= wanted * 1.05), default=0.05))

"""The spec with its defaults filled in, and the refusal of keys that a design has no use for."""

import math
from typing import Any

from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.member_sizes import NutBody, ScrewBody
from geomgen.families.roller_screw.members import Member, Members, Relations
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.profiles import Profile
from geomgen.families.roller_screw.threads.root_fillets import fillet_radius
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.rounding import tidy

MOST_TRIANGLES = 10_000_000
"""In one part, by estimate."""
FINEST_USUAL_MESH = 2e-4
"""Twice the default `output.fit_tolerance`."""


def refuse_unused_tables(spec: RollerScrewSpec, members: Members) -> None:
    absent = {
        name: f"the {spec.layout} layout has no {name}"
        for name in ("screw", "nut")
        if name not in members.mates
    }
    if not members.geared:
        absent["gear"] = "these rollers have no gears: they walk in every member, or need no timing"
    for name, cause in absent.items():
        given = getattr(spec, name).model_dump(exclude_defaults=True)
        if keys := [f"{name}.{key}" for key in given]:
            raise Refusal(keys[0], cause, [dict.fromkeys(keys)])


def filled_spec(
    spec: RollerScrewSpec,
    relations: Relations,
    profile: Profile,
    roller_profile: str,
    core: Core,
    cage: Cage,
    screw: ScrewBody | None,
    nut: NutBody | None,
) -> RollerScrewSpec:
    """What the layout or a designation dictates is no default, and stays out."""
    members, clearances = core.members, core.clearances
    tables: dict[str, dict[str, Any]] = {
        "thread": {
            "profile": profile.kind,
            "backlash": clearances.thread,
            "root_radius": fillet_radius(core.threads.values()),
        },
        "roller": {
            "count": len(core.placement.angles),
            "length": cage.roller_length,
            "profile": roller_profile,
            "journal_diameter": 2 * cage.journal_radius or None,
        },
        "fit": {key: getattr(clearances, key) for key in ("journal", "seat", "nozzle")},
        "output": {"mesh_tolerance": _mesh_tolerance(spec, core, cage, screw, nut)},
    }
    if screw:
        tables["screw"] = {"length": screw.length, "end": screw.end}
        if screw.end != "none":
            tables["screw"] |= {
                "end_diameter": 2 * screw.end_radius,
                "end_length": screw.end_length,
            }
        if supports := screw.supports:
            tables["screw"] |= {"supports": supports.designation, **supports.sizes}
    if nut:
        tables["nut"] = {"length": nut.length, "outer_diameter": 2 * nut.outer_radius}
        for key, value in nut.flange._asdict().items() if nut.flange else ():
            tables["nut"][key if key.startswith("bolt") else f"flange_{key}"] = value
        if keyway := nut.keyway:
            sizes = keyway.key.width, keyway.length, keyway.key.shaft_depth
            names = "key_width", "key_length", "key_depth"
            tables["nut"] |= dict(zip(names, map(float, sizes), strict=True))
        for seat in nut.seats:
            tables["nut"] |= {
                f"{seat.use}_diameter": seat.diameter,
                f"{seat.use}_length": seat.length,
            }
    if gears := core.gears:
        tables["gear"] = {
            "teeth": gears.roller.teeth,
            "width": cage.gear_width,
            "pressure_angle": gears.pressure_angle,
            "profile_shift": gears.profile_shift,
            "root_radius": gears.root_fillet,
            "backlash": clearances.gear,
        }
    if spec.thread.designation is None:
        tables["thread"]["pitch"] = members.pitch
        tables[members.first] |= _member(members.mates[members.first])
        if profile.kind != "points":
            tables["thread"]["flank_angle"] = profile.flank_angle
        if profile.kind in ("v", "trapezoidal"):
            tables["thread"] |= {"addendum": profile.addendum, "dedendum": profile.dedendum}
    if "roller" in relations.free:
        tables["roller"] |= _member(members.roller)
    if "nut" in relations.free:
        tables["nut"] |= _member(members.mates["nut"])
        del tables["nut"]["diameter"]
    filled = {name: getattr(spec, name).model_copy(update=keys) for name, keys in tables.items()}
    return spec.model_copy(update=filled)


def _member(member: Member) -> dict[str, Any]:
    hand = "left" if member.starts < 0 else "right"
    return {"diameter": member.diameter, "starts": abs(member.starts), "hand": hand}


def _mesh_tolerance(
    spec: RollerScrewSpec, core: Core, cage: Cage, screw: ScrewBody | None, nut: NutBody | None
) -> float:
    pitch = core.members.pitch
    lengths = {"roller": cage.roller_length}
    lengths |= {name: body.thread_length for name, body in (("screw", screw), ("nut", nut)) if body}

    def triangles(tolerance: float, fillets: bool = False) -> float:
        counts = []
        for name, thread in core.threads.items():
            pieces = (thread.filleted if fillets else thread).upper.pieces
            curved = sum(not piece.straight for piece in thread.upper.pieces)
            rows = 2 + 2 * len(pieces) + curved * math.sqrt(pitch / tolerance) / 1.5
            around = math.pi * math.sqrt(thread.pitch_radius / tolerance)
            counts.append(2 * rows * around * lengths[name] / pitch)
        return max(counts)

    key = "output.mesh_tolerance"
    tolerance, fit = spec.output.mesh_tolerance, spec.output.fit_tolerance
    if tolerance is None:
        # Coarser where a long, fine thread would need millions of triangles.
        usual = min(max(pitch / 300, FINEST_USUAL_MESH), 0.05)
        tolerance = tidy(min(usual * max(1, triangles(usual) / 2e6) ** 2, pitch / 40), digits=2)
        if tolerance < 2 * fit:
            cause = f"it is over half the mesh tolerance, output.mesh_tolerance = {tolerance:g}"
            finer = ("output.fit_tolerance", tidy(tolerance / 2, math.floor, 2))
            raise Refusal(finer[0], cause, [finer, *scaled(key, fit, 2.1)])
    if tolerance > pitch / 10:
        raise Refusal(
            key, f"it would blur a thread of pitch {pitch:g} mm", scaled(key, pitch, 0.01)
        )
    if tolerance < 2 * fit:
        raise Refusal(key, "it is finer than the splines are", scaled(key, fit, 3, 30))
    if triangles(tolerance, fillets=True) > MOST_TRIANGLES:
        cause = f"a part would need over {MOST_TRIANGLES:,} triangles"
        raise Refusal(key, cause, [*scaled(key, tolerance, 3, 10, 100), (key, None)])
    return tolerance

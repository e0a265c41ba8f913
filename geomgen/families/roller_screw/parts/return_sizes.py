"""Dimensions of a recirculating screw's return path, cage and cam rings."""

import math

import numpy as np

from geomgen.elements.bores import Bore
from geomgen.families.roller_screw.cage import Cage, Core, nut_clip
from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.members import Members
from geomgen.families.roller_screw.parts.return_cage import CamRing, Sleeve
from geomgen.families.roller_screw.parts.return_path import GROOVE, ReturnPath
from geomgen.families.roller_screw.parts.ring_rollers import (
    roller_angles,
    roller_length,
    running_clearance,
)
from geomgen.families.roller_screw.parts.rings import Rings, whole_rings
from geomgen.families.roller_screw.placement import Placement
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.helicoid import Thread
from geomgen.model.figure import Figure, Section, angle, length
from geomgen.spec.refusal import Change, Refusal, scaled
from geomgen.spec.rounding import tidy

WIDEST_GROOVE = math.radians(60)
"""Either side of its middle."""
_CAM_SLOPE = 0.6
"""A little more than a cam has anywhere."""


def design_path(members: Members, threads: dict[str, Thread], clearances: Clearances) -> ReturnPath:
    screw, roller, nut = (threads[name] for name in ("screw", "roller", "nut"))
    pitch, orbit = members.pitch, members.orbit
    clearance = running_clearance(pitch, clearances)
    lift = screw.tip_radius + roller.tip_radius + clearance - orbit
    path = ReturnPath(
        orbit, screw.starts * pitch, lift, clearance, roller.tip_radius, roller.root_radius
    )
    finer = scaled("thread.pitch", pitch, 0.75, 0.5, 0.25)
    if path.lift_angle > WIDEST_GROOVE or path.groove_angle(nut.tip_radius) > WIDEST_GROOVE:
        cause = "the return groove would take over a third of the nut's thread"
        changes: list[Change] = [("screw.starts", 1), *finer]
        changes += scaled("screw.diameter", 2 * screw.pitch_radius, 1.5, 2, 3)
        raise Refusal("", cause, changes)
    if nut.tip_radius - orbit - lift - 2 * clearance < max(pitch / 5, clearances.nozzle):
        cause = f"rollers of {members.roller.diameter:g} mm leave no room for the cams"
        thicker = scaled("roller.diameter", members.roller.diameter, 1.25, 1.5, 2, 3)
        raise Refusal("", cause, thicker + finer)
    return path


def _sleeve(
    path: ReturnPath, screw: Thread, roller: Thread, length: float, angles: tuple[float, ...]
) -> Sleeve:
    inner = max(path.orbit - roller.pitch_radius / 2, screw.tip_radius + path.clearance)
    slot = length + 2 * (path.reach + path.clearance)
    width = 2 * (roller.tip_radius + path.clearance)
    band = _ring_thickness(path, roller)
    return Sleeve(inner, path.orbit + path.lift, slot + 2 * band, width, slot, angles)


def _ring_thickness(path: ReturnPath, roller: Thread) -> float:
    return tidy(max(0.8 * roller.pitch_radius, 4 * path.clearance), math.ceil, 2)


def place_in_path(
    spec: RollerScrewSpec, members: Members, threads: dict[str, Thread], path: ReturnPath
) -> Placement:
    """By default the groove lies half way between two rollers."""
    screw, roller = threads["screw"], threads["roller"]
    sleeve, diameter = _sleeve(path, screw, roller, 0.0, ()), members.roller.diameter
    usual = max(diameter / 5, 2 * path.clearance)
    angles = roller_angles(
        spec, members, roller, lambda gap: sleeve.bar(gap) >= usual, lambda n: GROOVE + math.pi / n
    )
    # The screw has a ridge where the nut has one: opposite the groove, half a pitch up.
    turns = {"screw": GROOVE + math.pi - math.pi / screw.starts, "nut": 0.0}
    heights = tuple(path.place(each)[1] for each in angles)
    placement = Placement(angles, (0.0,) * len(angles), heights, turns, dict.fromkeys(turns, 0.0))
    dropped = [("roller.angles", None), ("roller.count", None)]
    if sleeve.bar(float(placement.gaps.min())) < diameter / 25:
        cause = f"{len(angles)} rollers leave the cage no bars between its slots"
        fewer = [("roller.count", count) for count in range(len(angles) - 1, 2, -1)]
        thinner = scaled("roller.diameter", diameter, 0.7, 0.5)
        key = "roller.angles" if spec.roller.angles else "roller.count"
        raise Refusal(key, cause, [*fewer[:6], *dropped, *thinner])
    if len(angles) < 3 or loaded_count(placement, path, threads["nut"]) < 2:
        cause = "too few rollers are left to carry the load while one is in the return groove"
        more = [("roller.count", count) for count in (3, 4, 6)]
        raise Refusal("roller.count", cause, [*dropped, *more])
    return placement


def loaded_count(placement: Placement, path: ReturnPath, nut: Thread) -> int:
    """The rollers outside the groove, when most are in it."""
    angles = np.array(placement.angles)
    ahead = (angles - angles[:, None]) % math.tau
    return len(angles) - int((ahead < 2 * path.groove_angle(nut.tip_radius)).sum(axis=1).max())


def roller_rings(roller: Thread, length: float) -> Rings:
    """The last ring stands back from the end, so that a cam meets the end face and not a crest."""
    root = roller.root_radius
    margin = 0.0
    for flank in roller.flanks.values():
        radii = flank.radii()
        drops = flank.half_thickness(root) - flank.half_thickness(radii)
        margin = max(margin, float((_CAM_SLOPE * (radii - root) - drops).max()))
    return whole_rings(roller, -length / 2, length / 2, margin=margin)


def design_return_cage(spec: RollerScrewSpec, core: Core, path: ReturnPath) -> tuple[Cage, Sleeve]:
    """The cam rings stand where a geared nut has its ring gears."""
    screw, roller, pitch = core.threads["screw"], core.threads["roller"], core.members.pitch
    clip, thickness = nut_clip(spec, core, path.groove_floor), _ring_thickness(path, roller)
    beyond = path.reach + path.clearance
    near = beyond + thickness + core.clearances.seat / 2
    overhead = near + clip.groove_width + clip.margin
    length = roller_length(spec, pitch, 2.5 * screw.pitch_radius, 4 * pitch, overhead)
    sleeve = _sleeve(path, screw, roller, length, core.placement.angles)
    cage = Cage(
        roller_length=length,
        journal_radius=0.0,
        plate_start=length / 2,
        plate_thickness=0.0,
        plate_radii=(sleeve.inner, sleeve.outer),
        boss_radius=0.0,
        posts=(),
        gear_width=thickness,
        gear_start=length / 2 + beyond,
        clip=clip,
        groove=(length / 2 + near, length / 2 + near + clip.groove_width),
        least_half_length=length / 2 + overhead,
    )
    return cage, sleeve


def design_cam_ring(core: Core, cage: Cage, nut: NutBody, path: ReturnPath) -> CamRing:
    assert cage.clip and nut.lug
    seat = cage.clip.seat_radius
    rim = Bore(seat - core.clearances.seat / 2, (nut.lug.width, seat + nut.lug.height))
    bore = path.orbit + path.lift + path.clearance
    outside = core.threads["nut"].tip_radius - path.clearance
    return CamRing(path, bore, outside, rim, cage.gear_width)


def return_figures(ring: CamRing, sleeve: Sleeve, nut: Thread, loaded: int) -> Section:
    path, tip = ring.path, nut.tip_radius
    half = float(path.groove_angle(tip))
    either = "either side of the groove's middle"
    return {
        "loaded_rollers": Figure(loaded, method="the fewest that are outside the groove"),
        "clearance": length(path.clearance, method="to the screw, the groove, the slots and cams"),
        "lift": length(path.lift, method="the least while a roller is pushed back"),
        "greatest_lift": length(path.greatest_lift),
        "lift_angle": angle(math.degrees(path.lift_angle), method=either),
        "return": length(2 * path.reach, method="how far a roller is pushed back"),
        "return_angle": angle(math.degrees(path.return_angle), method=either),
        "groove": {
            "direction": angle(math.degrees(GROOVE) % 360, method="in the nut, from X"),
            "radius": length(path.groove_radius),
            "centre": length(path.centre, method="from the axis"),
            "width": length(2 * tip * math.sin(half), method="at the nut's crests"),
            "depth": length(path.groove_floor - tip, method="from the nut's crests"),
            "angle": angle(math.degrees(half), method=either),
        },
        "cam": {
            "rise": length(path.cam_rise),
            "advance": angle(math.degrees(path.cam_advance), method="from the groove's middle"),
            "inner_diameter": length(2 * ring.bore),
            "outer_diameter": length(2 * ring.cam_radius),
        },
        "cage": {
            "inner_diameter": length(2 * sleeve.inner),
            "outer_diameter": length(2 * sleeve.outer),
            "length": length(sleeve.length),
            "slot_width": length(sleeve.slot_width),
            "slot_length": length(sleeve.slot_length),
        },
    }

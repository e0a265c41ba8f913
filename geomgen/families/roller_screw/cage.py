"""Dimensions of the rollers' ends and of what holds them: gears, carriers and retaining rings."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.clips import Bore, Clip, clip_in_bore, clip_on_rod
from geomgen.families.roller_screw.gears import Gears
from geomgen.families.roller_screw.members import Members
from geomgen.families.roller_screw.placement import Placement
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.helicoid import Thread
from geomgen.spec.refusal import Refusal, bounded, scaled
from geomgen.spec.rounding import tidy

MOST_ROLLER_PITCHES = 400


@dataclass(frozen=True)
class Core:
    """What follows from the threads alone, and every other dimension starts from."""

    members: Members
    threads: dict[str, Thread]
    clearances: Clearances
    placement: Placement
    gears: Gears | None
    end_slope: float
    """Axial room that a thread's end is allowed for each millimetre of its height."""

    @property
    def air(self) -> float:
        """The gap between parts that pass each other without touching."""
        return max(
            0.12 * self.threads["roller"].depth, self.clearances.seat + self.clearances.journal / 2
        )

    def solid_radius(self, name: str) -> float:
        """Where a member's material is whole: past the roots of its thread and its own teeth."""
        root = self.threads[name].root_radius
        if self.gears and name == "roller":
            return min(root, self.gears.roller.root_radius)
        if self.gears and name == self.members.geared:
            return (min if name == "screw" else max)(root, self.gears.mate.root_radius)
        return root

    def run_out(self, name: str) -> float:
        """How far past that a journal or a seat stays, so that it meets no thread."""
        return 0.3 * min(self.threads[name].depth, self.solid_radius(name) / 2)

    def end_allowance(self, name: str) -> float:
        """The length that is set aside for a thread's end, as if it were chamfered."""
        thread = self.threads[name]
        height = abs(thread.tip_radius - self.solid_radius(name)) + self.run_out(name)
        return self.end_slope * (height + thread.depth / 10)

    def shortest_thread(self, name: str) -> float:
        return 2 * self.end_allowance(name) + 1.5 * self.members.pitch


class Post(NamedTuple):
    """Half of a spacer between the two carriers, with a hole for the bolt that ties them."""

    centre: tuple[float, float]
    radius: float


@dataclass(frozen=True)
class Cage:
    """Heights are from the middle of the rollers, and the same at both ends."""

    roller_length: float
    journal_radius: float
    plate_start: float
    plate_thickness: float
    plate_radii: tuple[float, float]
    boss_radius: float
    """Of the pads that hold ring rollers at their heights; 0 when all stand level."""
    posts: tuple[Post, ...]
    gear_width: float
    gear_start: float
    """Where the mate's teeth begin."""
    clip: Clip | None
    groove: tuple[float, float]
    least_half_length: float
    """Of the geared member."""


def design_cage(spec: RollerScrewSpec, core: Core) -> Cage:
    members, clearances, pitch = core.members, core.clearances, core.members.pitch
    radius, end_play = members.roller.diameter / 2, clearances.journal / 2
    clip = _clip(spec, core)
    inner, outer = _ring_space(core, clip)
    journal = journal_radius(spec, core, min(members.orbit - inner, outer - members.orbit))
    thickness = tidy(max(0.8 * radius, 4 * clearances.nozzle, 4 * end_play), math.ceil, 2)
    # From a roller's shoulder to the groove's near side, its far side and the geared member's end.
    near = thickness + 2 * end_play
    far = near + (clip.groove_width if clip else 0.0)
    overhead = far + (clip.margin if clip else 0.0)

    margin = clearances.thread / 4 + end_play + pitch / 30
    narrowest = margin + core.end_allowance("roller") + 0.8 * pitch + clearances.seat
    shortest = core.shortest_thread("roller")
    if members.geared:
        width = bounded(
            "gear.width", spec.gear.width, narrowest, "to hold a ridge on every tooth", narrowest
        )
        middle = core.shortest_thread(members.geared) + 2 * relief_width(core)
        shortest = 2 * width + middle
    length = _roller_length(spec, core, shortest, overhead)
    if not members.geared:
        width = 0.0
    elif spec.gear.width is None:
        wanted = max(narrowest + pitch / 2, min(radius, length / 6))
        width = max(width, tidy(min(wanted, (length - middle) / 2), math.floor))

    stagger = float(np.abs(core.placement.heights).max())
    boss = 0.0
    if stagger > 1e-9:
        stagger += pitch / 10
        widest = min(core.solid_radius("roller"), members.orbit - inner, outer - members.orbit)
        boss = 0.25 * (journal + end_play) + 0.75 * widest
    else:
        stagger = 0.0
    posts = () if members.geared else _posts(core, inner, outer)
    rim = max(1.2 * journal + radius / 3, boss + radius / 10) + end_play
    if outer == math.inf:
        outer = max(
            [members.orbit + rim, *(math.hypot(*post.centre) + 1.2 * post.radius for post in posts)]
        )
    if "screw" not in members.mates:
        inner = 0.6 * min(
            [members.orbit - rim, *(math.hypot(*post.centre) - post.radius for post in posts)]
        )
        inner = tidy(inner, math.floor, 2) if inner > radius / 5 else 0.0
    shoulder = length / 2
    return Cage(
        roller_length=length,
        journal_radius=journal,
        plate_start=shoulder + end_play + stagger,
        plate_thickness=thickness,
        plate_radii=(inner, outer),
        boss_radius=boss,
        posts=posts,
        gear_width=width,
        gear_start=shoulder - width + margin,
        clip=clip,
        groove=(shoulder + near, shoulder + far),
        least_half_length=shoulder + overhead,
    )


def relief_width(core: Core) -> float:
    """Of the groove between a geared screw's thread and its teeth."""
    return 0.3 * core.members.pitch if core.members.geared == "screw" else 0.0


def nut_clip(spec: RollerScrewSpec, core: Core, bore_radius: float) -> Clip:
    """The seat lies outside `bore_radius` by the rim of a ring gear, or of a ring in its place."""
    module = core.gears.module if core.gears else 0.0
    nozzle, run_out = core.clearances.nozzle, core.run_out("nut")
    usual = max(2 * module, 0.08 * bore_radius, 4 * nozzle, 4 * run_out)
    least = max(0.8 * module, 0.02 * bore_radius, 3 * nozzle, 2.2 * run_out)
    passing = core.threads["screw"].tip_radius + core.air
    return clip_in_bore(spec, core.clearances, Bore(bore_radius, usual, least, passing))


def _clip(spec: RollerScrewSpec, core: Core) -> Clip | None:
    geared = core.members.geared
    if core.gears is None or geared is None:
        return None
    solid = core.solid_radius(geared)
    if geared == "nut":
        return nut_clip(spec, core, solid)
    most = min(0.9 * solid, solid - 1.2 * core.run_out("screw"))
    passing = core.threads["nut"].tip_radius - core.air
    return clip_on_rod(spec, core.clearances, solid, most, passing)


def _ring_space(core: Core, clip: Clip | None) -> tuple[float, float]:
    """The radii between which a carrier may lie. It runs on the seat in a geared member."""
    threads, geared = core.threads, core.members.geared
    inner = threads["screw"].tip_radius + core.air if "screw" in threads else 0.0
    outer = threads["nut"].tip_radius - core.air if "nut" in threads else math.inf
    if clip and geared == "screw":
        inner = clip.seat_radius + core.clearances.journal / 2
    elif clip:
        outer = clip.seat_radius - core.clearances.journal / 2
    return inner, outer


def journal_radius(spec: RollerScrewSpec, core: Core, space: float) -> float:
    radius, clearance = core.members.roller.diameter / 2, core.clearances.journal
    shoulder = core.solid_radius("roller") - core.run_out("roller")
    most = min(shoulder, space - radius / 20) - clearance / 2
    if most < radius / 8:
        changes = [("fit.process", "machining"), ("fit.journal", None), ("fit.seat", None)]
        cause = f"rollers of {2 * radius:.3g} mm leave no room for journals with these clearances"
        raise Refusal(
            "fit.journal", cause, [*changes, *scaled("thread.pitch", core.members.pitch, 0.6, 0.3)]
        )
    usual = tidy(min(radius, 1.6 * most), math.floor, 2)
    given, cause = spec.roller.journal_diameter, "for the roller and the carrier"
    return bounded("roller.journal_diameter", given, usual, cause, radius / 10, 2 * most) / 2


def _roller_length(spec: RollerScrewSpec, core: Core, shortest: float, overhead: float) -> float:
    members, pitch = core.members, core.members.pitch
    diameter = members.mates[members.first].diameter
    usual = max(
        diameter * (0.6 if members.first == "nut" else 1.25), 6 * pitch, shortest + 4 * pitch
    )
    for name in members.mates:
        if (given := getattr(spec, name).length) is not None:
            fitted = given - 2 * overhead
            if name == members.geared == "nut":
                usual = fitted
            else:
                usual = min(usual, 0.5 * (fitted if name == members.geared else given))
    most = MOST_ROLLER_PITCHES * pitch
    cause = f"for a roller with a pitch of {pitch:g} mm"
    usual = tidy(max(usual, pitch), math.floor, 3 if spec.nut.length else 2)
    return bounded("roller.length", spec.roller.length, usual, cause, shortest, most)


def _posts(core: Core, inner: float, outer: float) -> tuple[Post, ...]:
    """One in each gap between rollers that has room, as near their orbit as it can stand."""
    orbit, roller = core.members.orbit, core.threads["roller"]
    wanted = 0.6 * roller.pitch_radius
    radii = orbit + np.linspace(-1, 2, 121) * 1.5 * roller.tip_radius
    halves = core.placement.gaps / 2
    posts = []
    for angle, half in zip(core.placement.angles, halves, strict=True):
        beside = np.abs(radii * np.exp(1j * half) - orbit) - roller.tip_radius - core.air
        across = np.minimum(radii - inner, outer - radii) / 1.1
        sizes = np.minimum.reduce([beside, across, 0.9 * radii * math.sin(min(halves.min(), 1.0))])
        sizes = np.minimum(sizes, wanted)
        best = np.lexsort((np.abs(radii - orbit).round(9), -sizes.round(9)))[0]
        if sizes[best] >= wanted / 3:
            centre = radii[best] * np.exp(1j * (angle + half))
            posts.append(
                Post((float(centre.real), float(centre.imag)), tidy(sizes[best], math.floor))
            )
    middle = orbit - roller.tip_radius - core.air
    if not posts and inner == 0 and middle >= wanted / 3:
        posts.append(Post((0.0, 0.0), tidy(middle, math.floor)))
    return tuple(posts)

"""Thread profiles as they are drawn, before they are thinned to mesh."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from geomgen.families.roller_screw.members import Member
from geomgen.families.roller_screw.spec import ThreadTable
from geomgen.families.roller_screw.threads.designation import crest_clearance, read_designation
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.profiles import Flank, Segment
from geomgen.geometry.slivers import least_feature
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Refusal, bounded
from geomgen.spec.rounding import tidy

V_ADDENDUM, V_DEDENDUM = 0.185, 0.22
"""In pitches at 45°: the proportions of the Rollvis RV tables."""
THIN_CREST = 0.04
"""In pitches; a tip is lowered rather than left thinner, and a groove is never narrower."""


class Pointed(Exception):
    """A thread would be thinned to a point."""


@dataclass(frozen=True)
class Profile:
    """The spec's [thread] table with its defaults worked out."""

    kind: str
    pitch: float
    flank_angle: float
    """In degrees."""
    addendum: float
    dedendum: float
    points: Array | None = None
    fixed: bool = False
    """Whether the thread has to stay as drawn, so that the rollers are thinned in its place."""
    root_radius: float | None = None
    """Of the fillets, if it is given."""

    @property
    def lean(self) -> float:
        """Axial run of a flank for each millimetre of height."""
        return math.tan(math.radians(self.flank_angle))

    @property
    def pointed(self) -> bool:
        """Whether the crest or the root has next to no flat."""
        if self.points is None:
            flat = self.pitch / 2 - 2 * max(self.addendum, self.dedendum) * self.lean
            return self.kind != "round" and self.fixed and flat < 3 * THIN_CREST * self.pitch
        crest = self.points[self.points[:, 1] == self.addendum, 0]
        return bool(min(np.ptp(crest), self.pitch - np.ptp(self.points[:, 0])) < 1e-9 * self.pitch)


def sides_of(thread: Thread) -> tuple[int, ...]:
    """The flanks that differ."""
    return (1,) if thread.symmetric else (1, -1)


def resolve_profile(table: ThreadTable, pitch: float, internal: bool = False) -> Profile:
    """`internal` where the table describes a nut."""
    return replace(_drawn_profile(table, pitch, internal), root_radius=table.root_radius)


def _drawn_profile(table: ThreadTable, pitch: float, internal: bool) -> Profile:
    implied = "trapezoidal" if table.designation else "points" if table.points is not None else None
    kind = table.profile or implied or "v"
    if implied and kind != implied:
        raise Refusal(
            "thread.profile", f"the thread is given as {implied}", [("thread.profile", None)]
        )
    unused = {"points": ("flank_angle", "addendum", "dedendum"), "round": ("addendum", "dedendum")}
    for key in unused.get(kind, ("points",)):
        if getattr(table, key) is not None:
            raise Refusal(f"thread.{key}", f"a {kind} profile has none", [(f"thread.{key}", None)])
    if kind == "points":
        points = _checked_points(table.points, pitch)
        levels = points[:, 1]
        runs = np.diff(points[:, 0])[np.diff(levels) != 0].sum()
        angle = math.degrees(math.atan(runs / 2 / np.ptp(levels)))
        return Profile(kind, pitch, angle, levels.max(), -levels.min(), points, True)
    angle = (45.0 if kind == "v" else 15.0) if table.flank_angle is None else table.flank_angle
    if named := table.designation and read_designation(table.designation):
        angle = named.flank_angle
        if table.flank_angle not in (None, angle):
            cause = f"thread.designation gives {angle:g}°"
            raise Refusal("thread.flank_angle", cause, [("thread.flank_angle", None)])
    if kind == "round":
        height = pitch / 4 * math.tan(math.radians(45 - angle / 2))
        return Profile(kind, pitch, angle, height, height, fixed=True)
    per_run = pitch / max(math.tan(math.radians(angle)), 1e-9)
    if named:
        heights = named.heights(internal)
    elif kind == "v":
        heights = 0.3 * pitch, 0.35 * pitch
    else:
        heights = pitch / 4, pitch / 4 + crest_clearance(pitch)
    if not named or named.form == "trapezoidal":
        heights = min(heights[0], V_ADDENDUM * per_run), min(heights[1], V_DEDENDUM * per_run)
    usual = Profile(
        kind, pitch, angle, round(heights[0], 9), round(heights[1], 9), None, bool(named)
    )
    return _straight_profile(usual, table, per_run)


def _straight_profile(usual: Profile, table: ThreadTable, per_run: float) -> Profile:
    """`per_run` is the height over which a flank runs a whole pitch."""
    pitch, cause = usual.pitch, "for this pitch and flank angle"
    deepest = min((1 - 2 * THIN_CREST) / 4 * per_run, 2 * pitch)
    tallest = deepest - pitch / 50
    beyond = (table.addendum or 0) > tallest + 1e-9 or (table.dedendum or 0) > deepest + 1e-9
    if beyond and per_run / 4 <= 2 * pitch:
        return _pointed_profile(replace(usual, fixed=True), table)
    addendum = bounded(
        "thread.addendum", table.addendum, usual.addendum, cause, pitch / 20, tallest
    )
    # A metric screw's crest stands further from the pitch line than its root.
    least = addendum + pitch / 100 if usual.dedendum > usual.addendum else pitch / 20
    cause = "for the addendum, the pitch and the flank angle"
    dedendum = bounded("thread.dedendum", table.dedendum, usual.dedendum, cause, least, deepest)
    return replace(usual, addendum=addendum, dedendum=dedendum)


def _pointed_profile(usual: Profile, table: ThreadTable) -> Profile:
    """Straight flanks that run nearly or wholly to a point. The thread then stays as drawn."""
    pitch, point = usual.pitch, usual.pitch / 4 / usual.lean
    # A flat too narrow to be a face, or a depth rounded a little past the point, is the point.
    near = least_feature(pitch) / 2 / usual.lean

    def height(key: str, given: float | None, default: float, least: float) -> float:
        value = default if given is None else given
        if abs(value - point) < near:
            return point
        return bounded(key, given, default, "for this pitch and flank angle", least, point)

    addendum = height("thread.addendum", table.addendum, usual.addendum, pitch / 20)
    deeper = min(addendum * V_DEDENDUM / V_ADDENDUM, point)
    dedendum = height("thread.dedendum", table.dedendum, deeper, pitch / 20)
    return replace(usual, addendum=addendum, dedendum=dedendum)


def _checked_points(given: tuple[tuple[float, float], ...] | None, pitch: float) -> Array:
    """The corners of one ridge, centred on its thickness at the pitch line."""

    def refuse(cause: str) -> Refusal:
        shape = (-0.35, -0.25), (-0.15, 0.25), (0.15, 0.25), (0.35, -0.25)
        example = [[tidy(pitch * share) for share in point] for point in shape]
        return Refusal("thread.points", cause, [("thread.points", example)])

    if given is None or len(given) < 3:
        raise refuse("a ridge needs at least three points")
    points = np.array(given)
    steps = np.diff(points, axis=0)
    if (steps[:, 0] < 0).any() or np.ptp(points[:, 0]) > pitch * (1 + 1e-12):
        raise refuse(f"the axial positions must rise, over at most one pitch of {pitch:g} mm")
    moving = np.flatnonzero(steps[:, 1])
    heights = points[:, 1]
    if not heights[0] == heights[-1] < 0 < heights.max() or np.ptp(heights) > 3 * pitch:
        raise refuse(
            "the ridge must start and end at one height below 0, and rise above 0 by little"
        )
    points, steps = points[moving[0] : moving[-1] + 2], steps[moving[0] : moving[-1] + 1]
    if (np.diff(np.sign(steps[:, 1])) > 0).any():
        raise refuse("the heights must rise to one crest and then fall, with no step on the way")
    turns = np.abs(steps[:-1, 0] * steps[1:, 1] - steps[:-1, 1] * steps[1:, 0])
    points = points[np.r_[True, turns > 1e-12 * pitch**2, True]]
    crest = np.flatnonzero(points[:, 1] == heights.max())
    flats = np.array([np.ptp(points[crest, 0]), pitch - np.ptp(points[:, 0])])
    levels = np.diff(np.unique(points[:, 1]))
    if levels.min() < pitch / 1000 or ((flats > 1e-12 * pitch) & (flats < pitch / 500)).any():
        raise refuse("two heights, or the ends of the crest or the root, nearly coincide")
    rising, falling = points[: crest[0] + 1], points[: crest[-1] - 1 : -1]
    middle = sum(np.interp(0, flank[:, 1], flank[:, 0]) for flank in (rising, falling)) / 2
    return points - (middle, 0)


def drawn_thread(profile: Profile, member: Member, internal: bool) -> Thread:
    radius, way = member.diameter / 2, -1 if internal else 1
    if profile.kind == "round":
        upper = lower = _round_flank(profile, radius, way)
    elif profile.points is None:
        upper = lower = straight_flank(profile, radius, way, profile.lean)
    else:
        crest = np.flatnonzero(profile.points[:, 1] == profile.addendum)
        rising, falling = profile.points[: crest[0] + 1] * (-1, 1), profile.points[crest[-1] :]
        upper, lower = (_polyline(flank, radius, way) for flank in (falling, rising))
        if rising.shape == falling.shape and np.allclose(rising[::-1], falling, atol=1e-12, rtol=0):
            lower = upper
    return Thread(profile.pitch, member.starts, radius, upper, lower, internal)


def straight_flank(profile: Profile, radius: float, way: int, lean: float) -> Flank:
    """Half a pitch thick at the pitch radius; `way` is -1 for a nut."""
    heights = np.array([-profile.dedendum, profile.addendum])
    return _polyline(np.column_stack([profile.pitch / 4 - heights * lean, heights]), radius, way)


def _polyline(points: Array, radius: float, way: int) -> Flank:
    corners = sorted((radius + way * height, half) for half, height in points.tolist())
    return Flank(tuple(Segment.line(*ends) for ends in pairwise(corners)))


def _round_flank(profile: Profile, radius: float, way: int) -> Flank:
    """Two equal arcs, of the crest and of the root, that meet at the flank angle."""
    angle, pitch = math.radians(profile.flank_angle), profile.pitch
    rounding = pitch / 4 / math.cos(angle)
    pieces = []
    for outer in (-1, 1):
        end = radius + outer * profile.addendum

        def half_thickness(radii: Array, end: float = end, crest: bool = outer == way) -> Array:
            drop = np.abs(end - radii)
            half_chord = np.sqrt(np.maximum(drop * (2 * rounding - drop), 0))
            return half_chord if crest else pitch / 2 - half_chord

        low, high = sorted((radius, end))
        start, stop = sorted((outer * angle, outer * math.pi / 2))
        pieces.append(Segment(low, high, half_thickness, sweep=(start, stop)))
    return Flank(tuple(pieces))


def arc_flank(profile: Profile, radius: float, rounding: float | None = None) -> Flank:
    """A roller's flank as an arc, ended before it turns over. Unless its radius `rounding` is
    given, its centre is on the roller's axis."""
    angle, centre = math.radians(profile.flank_angle), 0.0
    if rounding is None:
        rounding = radius / math.sin(angle)
    else:
        # A tighter arc would overhang at the root, or turn over well below the crest.
        least = max(profile.dedendum / math.sin(angle), profile.addendum / (1 - math.sin(angle)))
        bounded("roller.flank_radius", rounding, rounding, "to span the flank", least)
        centre = radius - rounding * math.sin(angle)
    offset = profile.pitch / 4 - rounding * math.cos(angle)
    low, high = radius - profile.dedendum, min(radius + profile.addendum, centre + 0.97 * rounding)

    def half_thickness(radii: Array) -> Array:
        return offset + np.sqrt(rounding**2 - (radii - centre) ** 2)

    sweep = math.asin((low - centre) / rounding), math.asin((high - centre) / rounding)
    return Flank((Segment(low, high, half_thickness, sweep=sweep),))

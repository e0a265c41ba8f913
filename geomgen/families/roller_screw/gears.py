"""Timing gears whose working circles are the threads' rolling circles."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.members import OUTWARD, Members
from geomgen.families.roller_screw.spec import GearTable
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.involute import LEAST_ROLL, involute, polar_angle, tooth_flank
from geomgen.geometry.profiles import Flank
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Change, Refusal, scaled
from geomgen.spec.rounding import tidy

# In modules.
THIN_TIP, ROOT_CLEARANCE, LEAST_CLEARANCE, NARROW_ROOT = 0.25, 0.25, 0.1, 0.08
GOOD_CONTACT_RATIO, LEAST_CONTACT_RATIO = 1.1, 0.7
"""Between the two the gears still keep time, since the threads roll the rollers on."""
MOST_TEETH = 1500


@dataclass(frozen=True, eq=False)
class Gear:
    teeth: int
    flank: Flank
    tip_radius: float
    root_radius: float

    @property
    def tip_thickness(self) -> float:
        return 2 * self.tip_radius * float(self.flank.half_thickness(self.tip_radius))


@dataclass(frozen=True, eq=False)
class Gears:
    module: float
    pressure_angle: float
    """In degrees."""
    profile_shift: float
    contact_ratio: float
    roller: Gear
    mate: Gear


def design_gears(
    table: GearTable, members: Members, thread: Thread, clearances: Clearances
) -> Gears:
    """The coarsest teeth, at the least pressure angle, that mesh well; or else the best."""
    mate = members.mates[members.geared or members.first]
    ratio = Fraction(mate.diameter / members.roller.diameter).limit_denominator(24)
    height = max(1.1 * (thread.tip_radius - thread.pitch_radius), 2 * clearances.nozzle, 1e-9)
    fewest = int(np.clip(round(members.roller.diameter / height), 9, 20))
    counts = [n for n in range(6, 121) if n % ratio.denominator == 0 and n * ratio <= MOST_TEETH]
    counts.sort(key=lambda count: (not fewest <= count < fewest + 8, abs(count - fewest)))
    others: list[Change] = [("gear.teeth", None), *(("gear.teeth", count) for count in counts[:4])]
    if table.teeth is not None and table.teeth not in counts:
        needed = float(table.teeth * ratio)
        cause = f"{table.teeth} teeth on a roller need {needed:g} on the {members.geared}"
        raise Refusal("gear.teeth", cause, others[1:], f"a whole number up to {MOST_TEETH}")
    best = None
    for gears in _candidates(table, counts[:14], ratio, members, thread, clearances.gear):
        if gears.contact_ratio >= GOOD_CONTACT_RATIO:
            return gears
        best = gears if best is None or gears.contact_ratio > best.contact_ratio else best
    if best is None or best.contact_ratio < LEAST_CONTACT_RATIO:
        keys = ("profile_shift", "pressure_angle", "teeth")
        changes: list[Change] = [
            (f"gear.{key}", None) for key in keys if getattr(table, key) is not None
        ]
        changes += scaled("gear.backlash", clearances.gear, 0.5, 0.2, 0)
        changes += scaled("screw.diameter", members.mates["screw"].diameter, 1.5, 2)
        cause = "no gear teeth free of undercut and interference fit these rollers"
        raise Refusal("", cause, changes)
    return best


def _candidates(
    table: GearTable,
    counts: list[int],
    ratio: Fraction,
    members: Members,
    thread: Thread,
    play: float,
) -> Iterator[Gears]:
    outward = OUTWARD[members.geared or members.first]
    for teeth in [table.teeth] if table.teeth else counts:
        for angle in [table.pressure_angle] if table.pressure_angle else (20.0, 25.0, 30.0):
            # A basic rack of addendum 1 undercuts below this shift.
            least, least_of_mate = (
                1 - n * math.sin(math.radians(angle)) ** 2 / 2 for n in (teeth, teeth * ratio)
            )
            shift = (
                tidy(max(least, 0.0), math.ceil, 2)
                if table.profile_shift is None
                else table.profile_shift
            )
            if shift >= least - 1e-9 and (outward < 0 or -shift >= least_of_mate):
                gears = _mesh(teeth, int(teeth * ratio), angle, shift, play, thread, outward)
                if gears is not None:
                    yield gears


def _apart(radius: float, others: Array, step: float) -> float:
    """Stepped clear of the thread's own radii, beside which it would leave slivers."""
    for _ in range(8):
        if np.abs(others - radius).min() >= abs(step):
            break
        radius += step
    return radius


def _mesh(
    teeth: int,
    mate_teeth: int,
    angle: float,
    shift: float,
    play: float,
    thread: Thread,
    outward: int,
) -> Gears | None:
    radius, alpha = thread.pitch_radius, math.radians(angle)
    module = 2 * radius / teeth
    mate_radius = module * mate_teeth / 2
    orbit = mate_radius + outward * radius
    base, mate_base = radius * math.cos(alpha), mate_radius * math.cos(alpha)
    thickness, mate_thickness = (
        module * (math.pi / 2 + 2 * way * shift * math.tan(alpha)) - play / 2 for way in (1, -1)
    )
    heights = module * np.linspace(0, 2.5, 251)

    def widths(pitch: float, on_pitch: float, radii: Array, way: int) -> Array:
        """Across a tooth that tapers outwards (1) or inwards (-1), or across such a space."""
        turn = polar_angle(radii, pitch * math.cos(alpha)) - involute(alpha)
        return radii * (on_pitch / pitch - 2 * way * turn)

    def reach(wide_enough: np.ndarray) -> float:
        return float(heights[np.argmin(np.r_[wide_enough[1:], False])])

    def roll(of_radius: float, of_base: float) -> float:
        return math.sqrt(max(of_radius**2 - of_base**2, 0))

    # How far each tip may stand and each root may sink before a tooth or a space closes.
    circular = math.pi * module
    tall = reach(widths(radius, thickness, radius + heights, 1) >= THIN_TIP * module)
    deep = reach(widths(radius, circular - thickness, radius - heights, -1) >= NARROW_ROOT * module)
    mate_tall = reach(
        widths(mate_radius, mate_thickness, mate_radius + outward * heights, outward)
        >= THIN_TIP * module
    )
    mate_deep = reach(
        widths(mate_radius, circular - mate_thickness, mate_radius - outward * heights, -outward)
        >= NARROW_ROOT * module
    )

    marks = np.array([r for f in thread.flanks.values() for p in f.pieces for r in (p.low, p.high)])
    step = min(thread.depth, module) / 40
    start = _apart(base * math.hypot(1, LEAST_ROLL), marks, step)
    mate_start = mate_base * math.hypot(1, LEAST_ROLL)
    line = orbit * math.sin(alpha)
    tip = radius + min(module * (1 + shift), tall, mate_deep - LEAST_CLEARANCE * module)
    if outward > 0:
        tip = min(tip, math.hypot(base, line - roll(mate_start, mate_base)))
    tip = thread.tip_radius if tip >= thread.tip_radius else _apart(tip, marks, -step)
    # The mate's tip may not touch a roller's flank below its involute.
    limit = outward * (math.hypot(mate_base, line - outward * roll(start, base)) - mate_radius)
    addendum = min(module * (1 - min(shift, 0)), mate_tall, deep - LEAST_CLEARANCE * module, limit)
    if min(tip - start, addendum) < 0.1 * module:
        return None
    mate_tip = mate_radius + outward * addendum
    root = _apart(radius - min(addendum + ROOT_CLEARANCE * module, deep), marks, -step)
    root = _apart(start - 3 * step, marks, -step) if start - 3 * step < root < start else root
    mate_root = mate_radius - outward * min(tip - radius + ROOT_CLEARANCE * module, mate_deep)
    if outward > 0 and mate_start - 3 * step < mate_root < mate_start:
        mate_root = mate_start - 3 * step
    path = roll(tip, base) + outward * (roll(mate_tip, mate_base) - line)
    # Teeth as tall as the thread run on past it, so that the thread alone forms their tips.
    end = tip + step if tip == thread.tip_radius else tip
    flank = tooth_flank(radius, alpha, thickness, (root, end), start=start)
    span = min(mate_tip, mate_root), max(mate_tip, mate_root)
    mate_flank = tooth_flank(mate_radius, alpha, mate_thickness, span, internal=outward < 0)
    roller, mate = (
        Gear(teeth, flank, tip, root),
        Gear(mate_teeth, mate_flank, mate_tip, mate_root),
    )
    if root < 0.4 * radius or tips_interfere(roller, mate, orbit, outward):
        return None
    return Gears(module, angle, shift, path / (circular * math.cos(alpha)), roller, mate)


def tips_interfere(roller: Gear, mate: Gear, orbit: float, outward: int) -> bool:
    """Whether a tip corner of either wheel, on its trochoid, cuts into a tooth of the other."""
    spins = np.linspace(-math.pi / 2, math.pi / 2, 721)
    turns = -outward * spins * roller.teeth / mate.teeth
    # At no spin, a roller's tooth faces the middle of a space.
    roller_frame, mate_frame = (
        -outward * np.exp(1j * spins),
        np.exp(1j * (turns + math.pi / mate.teeth)),
    )
    for own, other, own_frame, other_frame, offset in (
        (roller, mate, roller_frame, mate_frame, orbit),
        (mate, roller, mate_frame, roller_frame, -orbit),
    ):
        half = own.tip_thickness / (2 * own.tip_radius)
        corners = own.tip_radius * np.exp(1j * half * np.array([[1], [-1]]))
        seen = (corners * own_frame + offset) / other_frame
        radii, step = np.abs(seen), math.tau / other.teeth
        aside = np.abs((np.angle(seen) + step / 2) % step - step / 2)
        level = (radii - other.tip_radius) * (radii - other.root_radius) < 0
        if (level & (aside < other.flank.half_thickness(radii) - 1e-9)).any():
            return True
    return False

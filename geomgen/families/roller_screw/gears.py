"""Timing gears whose working circles are the threads' rolling circles."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from geomgen.families.roller_screw.clearances import Clearances
from geomgen.families.roller_screw.gear_roots import Gear, finished_wheels
from geomgen.families.roller_screw.members import OUTWARD, Members
from geomgen.families.roller_screw.spec import GearTable
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.involute import LEAST_ROLL, involute, polar_angle, tooth_flank
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Change, Refusal, scaled
from geomgen.spec.rounding import tidy

# In modules.
THIN_TIP, ROOT_CLEARANCE, LEAST_CLEARANCE, NARROW_ROOT = 0.25, 0.25, 0.1, 0.08
GOOD_CONTACT_RATIO, LEAST_CONTACT_RATIO = 1.1, 0.7
"""Between the two the gears still keep time, since the threads roll the rollers on."""
MOST_TEETH = 1500


@dataclass(frozen=True, eq=False)
class Gears:
    module: float
    pressure_angle: float
    """In degrees."""
    profile_shift: float
    contact_ratio: float
    roller: Gear
    mate: Gear
    nominal_root: float
    """The roller's root radius before it is moved clear of slivers. Other sizes follow from it."""
    root_fillet: float = 0.0
    """The radius that both wheels' fillets start from; each keeps clear of slivers."""


def design_gears(
    table: GearTable, members: Members, thread: Thread, clearances: Clearances
) -> Gears:
    gears = _chosen_gears(table, members, thread, clearances)
    outward = OUTWARD[members.geared or members.first]
    roller, mate, fillet = finished_wheels(
        gears.roller, gears.mate, members.orbit, outward, thread.filleted, table.root_radius
    )
    return replace(gears, roller=roller, mate=mate, root_fillet=fillet)


def _chosen_gears(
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


@dataclass(frozen=True)
class _Wheel:
    """Involute teeth before their tip and root are chosen."""

    radius: float
    module: float
    pressure_angle: float
    """In radians."""
    thickness: float
    """Of a tooth, on the pitch circle."""
    outward: int
    """1 where the teeth point away from the axis, -1 in a ring."""

    @property
    def base(self) -> float:
        return self.radius * math.cos(self.pressure_angle)

    @property
    def involute_start(self) -> float:
        return self.base * math.hypot(1, LEAST_ROLL)

    @property
    def tallest_tip(self) -> float:
        """How far a tip may stand from the pitch circle before it is too thin."""
        return self._reach(self.thickness, self.outward, THIN_TIP)

    @property
    def deepest_root(self) -> float:
        """How far a root may sink from the pitch circle before the space closes."""
        return self._reach(math.pi * self.module - self.thickness, -self.outward, NARROW_ROOT)

    def roll_to(self, radius: float) -> float:
        """The length of a tangent from the base circle to this radius."""
        return math.sqrt(max(radius**2 - self.base**2, 0))

    def radius_after(self, roll: float) -> float:
        return math.hypot(self.base, roll)

    def _reach(self, width: float, way: int, least: float) -> float:
        """How far a tooth or space of this width tapers, outwards (1) or inwards, to `least`."""
        heights = self.module * np.linspace(0, 2.5, 251)
        radii = self.radius + way * heights
        turn = polar_angle(radii, self.base) - involute(self.pressure_angle)
        wide = radii * (width / self.radius - 2 * way * turn) >= least * self.module
        return float(heights[np.argmin(np.r_[wide[1:], False])])


def _mesh(
    teeth: int,
    mate_teeth: int,
    angle: float,
    shift: float,
    play: float,
    thread: Thread,
    outward: int,
) -> Gears | None:
    """Tips and roots for these teeth, or None if they cannot run.

    The flanks touch on the line of action, the common tangent of the base circles. Each tip circle
    ends the contact there, and has to do so before the other wheel's involute runs out:

        roller's base     mate's tip    pitch point    roller's tip     screw's base
              +---------------|==============+==============|---------------+
                              <--------- contact path ------>

    A ring's base circle lies to the left of the roller's, so it does not limit the roller's tip.
    """
    radius, alpha = thread.pitch_radius, math.radians(angle)
    module = 2 * radius / teeth
    thickness, mate_thickness = (
        module * (math.pi / 2 + 2 * way * shift * math.tan(alpha)) - play / 2 for way in (1, -1)
    )
    own = _Wheel(radius, module, alpha, thickness, 1)
    other = _Wheel(module * mate_teeth / 2, module, alpha, mate_thickness, outward)
    orbit = other.radius + outward * radius
    between_bases = orbit * math.sin(alpha)
    deep, mate_deep = own.deepest_root, other.deepest_root
    marks = np.array([r for f in thread.flanks.values() for p in f.pieces for r in (p.low, p.high)])
    step = min(thread.depth, module) / 40
    start, mate_start = _apart(own.involute_start, marks, step), other.involute_start

    # The roller's tip: a full addendum, unless it is pointed or strikes the mate's root.
    tip = radius + min(module * (1 + shift), own.tallest_tip, mate_deep - LEAST_CLEARANCE * module)
    if outward > 0:
        tip = min(tip, own.radius_after(between_bases - other.roll_to(mate_start)))
    tip = thread.tip_radius if tip >= thread.tip_radius else _apart(tip, marks, -step)

    # The mate's tip likewise; it may not touch a roller's flank below its involute.
    at_start = other.radius_after(between_bases - outward * own.roll_to(start))
    addendum = min(
        module * (1 - min(shift, 0)),
        other.tallest_tip,
        deep - LEAST_CLEARANCE * module,
        outward * (at_start - other.radius),
    )
    if min(tip - start, addendum) < 0.1 * module:
        return None
    mate_tip = other.radius + outward * addendum

    # Each root clears the other's tip, and leaves no sliver under the start of its involute.
    root = _apart(radius - min(addendum + ROOT_CLEARANCE * module, deep), marks, -step)
    root = _apart(start - 3 * step, marks, -step) if start - 3 * step < root < start else root
    mate_root = other.radius - outward * min(tip - radius + ROOT_CLEARANCE * module, mate_deep)
    if outward > 0 and mate_start - 3 * step < mate_root < mate_start:
        mate_root = mate_start - 3 * step

    # Teeth as tall as the thread run on past it, so that the thread alone forms their tips.
    end = tip + step if tip == thread.tip_radius else tip
    flank = tooth_flank(radius, alpha, thickness, (root, end), start=start)
    span = min(mate_tip, mate_root), max(mate_tip, mate_root)
    mate_flank = tooth_flank(other.radius, alpha, mate_thickness, span, internal=outward < 0)
    roller, mate = Gear(teeth, flank, tip, root), Gear(mate_teeth, mate_flank, mate_tip, mate_root)
    if root < 0.4 * radius or tips_interfere(roller, mate, orbit, outward):
        return None
    path = own.roll_to(tip) + outward * (other.roll_to(mate_tip) - between_bases)
    base_pitch = math.pi * module * math.cos(alpha)
    return Gears(module, angle, shift, path / base_pitch, roller, mate, root)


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

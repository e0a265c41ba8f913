"""From a spec to the sizes of the thread, with defaults and the checks that they need."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from geomgen.elements.processes import PROCESSES
from geomgen.errors import SpecError
from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.sizes import pitch_sizes, tooth_counts
from geomgen.families.worm.spec import GloboidSpec
from geomgen.families.worm.wheel.envelope import Envelope
from geomgen.spec.refusal import refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

NARROWEST_LAND = 0.05
"""Modules: what a tip or a root must keep of its width."""
FEWEST_TEETH_IN_MESH = 1.2


@dataclass(frozen=True)
class Proportions:
    """Sizes at the throat, in millimetres and degrees, named as in the spec."""

    center_distance: float
    diameter: float
    starts: int
    teeth: int
    hand: int
    pressure_angle: float
    thickness: float
    addendum: float
    dedendum: float
    clearance: float
    wrap_angle: float
    backlash: float = 0.0
    end_relief: float = 0.0

    @property
    def pitch_radius(self) -> float:
        """Of the wheel."""
        return self.center_distance - self.diameter / 2

    @property
    def module(self) -> float:
        return 2 * self.pitch_radius / self.teeth

    @property
    def lead_angle(self) -> float:
        """In radians."""
        return math.atan(self.starts * self.module / self.diameter)

    form = "straight"
    globoid = True
    profile_shift = 0.0
    root_fillet = 0.0

    @property
    def ratio(self) -> float:
        """Worm turns per wheel turn."""
        return self.teeth / self.starts

    @property
    def wheel_diameter(self) -> float:
        return 2 * self.pitch_radius

    @property
    def normal_module(self) -> float:
        return self.module * math.cos(self.lead_angle)

    @property
    def lead(self) -> float:
        return math.pi * self.module * self.starts

    @property
    def axial_pressure_angle(self) -> float:
        return math.radians(self.pressure_angle)

    @property
    def normal_pressure_angle(self) -> float:
        return math.atan(math.tan(self.axial_pressure_angle) * math.cos(self.lead_angle))

    @property
    def tip_diameter(self) -> float:
        return self.diameter + 2 * self.addendum

    @property
    def outer_diameter(self) -> float:
        return 2 * (self.center_distance - self.worm.tip * math.cos(self.worm.wrap_angle / 2))

    @property
    def end_root_diameter(self) -> float:
        return 2 * self.worm.end_radius(self.worm.root)

    @property
    def thread_length(self) -> float:
        return 2 * self.worm.half_length

    @property
    def wheel_root_diameter(self) -> float:
        return 2 * (self.center_distance - self.diameter / 2 - self.addendum - self.clearance)

    @property
    def wheel_throat_diameter(self) -> float:
        return 2 * (self.center_distance - self.diameter / 2 + self.dedendum - self.clearance)

    @property
    def radial_assembly(self) -> bool:
        return self.wrap_angle <= self.radial_wrap_limit

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.dedendum

    @property
    def teeth_in_mesh(self) -> float:
        return self.wrap_angle * self.teeth / 360

    @property
    def radial_wrap_limit(self) -> float:
        """The widest wrap angle at which the end flanks let the wheel slide in radially."""
        return 2 * (self.pressure_angle + (1 - self.thickness) * 180 / self.teeth)

    @cached_property
    def hob(self) -> StraightThread:
        angle, radius = math.radians(self.pressure_angle), self.pitch_radius
        half_thickness = self.thickness * math.pi * self.module / 2
        return StraightThread(
            center_distance=self.center_distance,
            starts=self.starts,
            teeth=self.teeth,
            hand=self.hand,
            pressure_angle=angle,
            base_radius=radius * math.sin(angle) - half_thickness * math.cos(angle),
            tip=radius - self.addendum - self.clearance,
            root=radius + self.dedendum,
            wrap_angle=math.radians(self.wrap_angle),
            plain_ends=True,
        )

    @cached_property
    def worm(self) -> StraightThread:
        return replace(
            self.hob,
            tip=self.pitch_radius - self.addendum,
            plain_ends=False,
            thinning=self.backlash / (2 * self.pitch_radius),
            relief=self.end_relief / self.pitch_radius,
        )

    @property
    def envelope(self) -> Envelope:
        return Envelope(self.hob, self.clearance)

    @property
    def tip_width(self) -> float:
        """Of the worm's thread in the axial section, before the end relief."""
        return 2 * self.worm.tip * float(self.worm.half_width(self.worm.tip))


def proportion(spec: GloboidSpec) -> Proportions:
    worm, process = spec.worm, PROCESSES[spec.fit.process]
    starts, teeth = tooth_counts(spec)
    center_distance, diameter = pitch_sizes(spec, starts, teeth)
    module = (2 * center_distance - diameter) / teeth
    # The depth is half the normal pitch, and less where steep flanks would leave no land.
    normal_pitch = math.pi * module * math.cos(math.atan(starts * module / diameter))
    land = math.pi * module * min(worm.thickness, 1 - worm.thickness)
    depth = min(normal_pitch / 2, 0.72 * land / math.tan(math.radians(spec.pressure_angle)))
    clearance = spec.clearance or rounded(
        max(0.1 * depth, min(process.tip_clearance, 0.2 * depth)), 4
    )
    addendum = worm.addendum or rounded(max(0.55 * depth - clearance, 0.3 * depth), 5)
    size = Proportions(
        center_distance=center_distance,
        diameter=diameter,
        starts=starts,
        teeth=teeth,
        hand=1 if worm.hand == "right" else -1,
        pressure_angle=spec.pressure_angle,
        thickness=worm.thickness,
        addendum=addendum,
        dedendum=worm.dedendum or round(addendum + clearance, 9),
        clearance=clearance,
        wrap_angle=worm.wrap_angle or 45.0,
    )
    if worm.wrap_angle is None:
        wrap_angle = max(min(45.0, rounded_down(size.radial_wrap_limit)), _least_wrap_angle(teeth))
        size = replace(size, wrap_angle=wrap_angle)
    _check_depth(spec, size, depth)
    _check_wrap_angle(size)
    size = replace(size, backlash=_backlash(spec, size))
    return replace(size, end_relief=_end_relief(spec, size))


def _least_wrap_angle(teeth: int) -> float:
    return rounded_up(FEWEST_TEETH_IN_MESH * 360 / teeth)


def _check_depth(spec: GloboidSpec, size: Proportions, depth: float) -> None:
    """`depth` is the default whole depth, which is known to work."""
    worm, hob = spec.worm, size.hob
    usual = {
        "clearance": (spec.clearance, 0.1 * depth),
        "worm.addendum": (worm.addendum, 0.45 * depth),
        "worm.dedendum": (worm.dedendum, 0.55 * depth),
    }

    def refuse(cause: str, *suspects: str) -> SpecError:
        """Blames the given key that is furthest from its usual value."""
        key = max(suspects, key=lambda k: abs((usual[k][0] or usual[k][1]) - usual[k][1]))
        return refusal(key, cause, rounded(usual[key][1]))

    if size.clearance < 0.01 * size.module:
        raise refuse("it is under a hundredth of the module", "clearance")
    if size.addendum + size.dedendum - size.clearance < 0.3 * depth:
        raise refuse("the teeth would hardly engage", *usual)
    if size.dedendum < size.clearance:
        cause = "the wheel's throat would lie inside its pitch circle"
        raise refuse(cause, "clearance", "worm.dedendum")
    land = NARROWEST_LAND * size.module
    if hob.tip <= max(abs(hob.base_radius), 0.7 * size.pitch_radius) or (
        2 * hob.tip * hob.half_width(hob.tip) < land
    ):
        raise refuse("the hob's thread would come to a point", "worm.addendum", "clearance")
    if hob.root * (hob.angular_pitch - 2 * hob.half_width(hob.root)) < land:
        raise refuse("the wheel's teeth would come to a point", *reversed(usual))
    if size.root_diameter < 0.3 * size.diameter:
        key = "worm.diameter" if spec.module is None or spec.center_distance is None else "module"
        diameter = rounded_up(3.2 * size.dedendum)
        value = diameter
        if key == "module":
            value = rounded_down((2 * size.center_distance - diameter) / size.teeth)
        cause = (
            f"a thread {size.dedendum:.3g} mm deep leaves a worm of {size.diameter:.4g} mm no core"
        )
        raise refusal(key, cause, value)


def _check_wrap_angle(size: Proportions) -> None:
    least = _least_wrap_angle(size.teeth)
    if size.wrap_angle < least:
        cause = f"{size.wrap_angle:g}° spans only {size.teeth_in_mesh:.2f} teeth, too few to run"
        raise refusal("worm.wrap_angle", cause, least, "or more")
    widest = size.wrap_angle
    while widest > least and not _ends_cut(replace(size, wrap_angle=widest)):
        widest = math.ceil(widest) - 1
    if widest < size.wrap_angle:
        cause = f"at {size.wrap_angle:g}° the hob's ends would undercut the wheel's teeth"
        raise refusal("worm.wrap_angle", cause, widest, "or less")


def _ends_cut(size: Proportions) -> bool:
    """Whether the hob's end, and no place before it, cuts deepest on the side without envelope."""
    hob = size.hob
    if hob.half_length > 0.8 * hob.tip:
        return False
    offset = -0.5 * hob.end_radius(hob.tip)
    radii = [float(size.envelope.root(offset)), hob.root]
    return bool((size.envelope.inside(radii, offset) > 0).all())


def _backlash(spec: GloboidSpec, size: Proportions) -> float:
    process = PROCESSES[spec.fit.process]
    most = size.tip_width - 2 * NARROWEST_LAND * size.module
    if spec.backlash is None:
        return rounded(min(process.worm_backlash + 0.03 * size.module, 0.6 * most), 2)
    if spec.backlash > most:
        cause = f"{spec.backlash:g} mm would thin the worm's thread to a point"
        raise refusal("backlash", cause, rounded_down(most), "or less")
    return spec.backlash


def _end_relief(spec: GloboidSpec, size: Proportions) -> float:
    unit = replace(size, end_relief=1.0).worm
    # The tip's last face is fitted until its trailing edge meets the cone; the relief goes on.
    past = (unit.wrap_angle / 2 + float(unit.half_width(unit.tip))) / unit.ratio
    growth = float(unit.setback(1, past) + unit.setback(-1, past)) * size.pitch_radius
    most = min(0.7 * size.tip_width / growth, 0.01 * size.pitch_radius * unit.wrap_angle)
    if spec.worm.end_relief is None:
        # With under two teeth in mesh, a relieved stretch would have to carry alone.
        return rounded_down(min(0.01 * size.module, most), 2) if size.teeth_in_mesh >= 2 else 0.0
    if spec.worm.end_relief > most:
        cause = f"{spec.worm.end_relief:g} mm would leave too little of the ends of the thread"
        raise refusal("worm.end_relief", cause, rounded_down(most), "or less")
    return spec.worm.end_relief

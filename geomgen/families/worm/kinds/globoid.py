"""The proportions of a globoid pair with straight flanks, which other globoid forms start from."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from geomgen.elements.processes import PROCESSES
from geomgen.families.worm.forms.globoid import GloboidThread
from geomgen.families.worm.forms.straight import StraightThread
from geomgen.families.worm.kinds import common
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.sizes.pitches import Pitches, agrees
from geomgen.families.worm.spec import GloboidSpec
from geomgen.families.worm.wheel.cutting import ends_cut
from geomgen.model.figure import Section, angle, length
from geomgen.spec.refusal import Caution, Change, Refusal, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

FEWEST_TEETH_IN_MESH = 1.2
WRAP_ANGLES = (5.0, 80.0)


@dataclass(frozen=True, kw_only=True)
class GloboidProportions(Proportions):
    globoid = True
    shape = "Globoid"

    wrap_angle: float
    end_relief: float = 0.0

    @property
    def pitch_radius(self) -> float:
        return self.pitch_distance

    @property
    def teeth_in_mesh(self) -> float:
        return self.wrap_angle * self.teeth / 360

    @property
    def radial_wrap_limit(self) -> float:
        """The widest wrap angle at which the end flanks let the wheel slide in radially."""
        return 2 * (self.pressure_angle + (1 - self.thickness) * 180 / self.teeth)

    @property
    def radial_assembly(self) -> bool:
        return self.wrap_angle <= self.radial_wrap_limit

    def wrap_change(self, spec: GloboidSpec, wrap_angle: float) -> Change:
        """Sets the wrap angle by whichever key the spec uses for it."""
        if spec.worm.length is None:
            return "worm.wrap_angle", wrap_angle
        rounding = rounded_down if wrap_angle < self.wrap_angle else rounded_up
        change = {
            "worm.length": rounding(2 * self.hob.root * math.sin(math.radians(wrap_angle / 2)))
        }
        return {**change, "worm.wrap_angle": None} if spec.worm.wrap_angle else change

    def _hob_sizes(self) -> dict[str, Any]:
        return {
            "center_distance": self.center_distance,
            "starts": self.starts,
            "teeth": self.teeth,
            "hand": self.hand,
            "tip": self.pitch_radius - self.addendum - self.clearance,
            "root": self.pitch_radius + self.dedendum,
            "wrap_angle": math.radians(self.wrap_angle),
            "plain_ends": True,
        }

    @cached_property
    def hob(self) -> GloboidThread:
        lean, half_thickness = self.axial_pressure_angle, self.thickness * math.pi * self.module / 2
        base_radius = self.pitch_radius * math.sin(lean) - half_thickness * math.cos(lean)
        return StraightThread(**self._hob_sizes(), pressure_angle=lean, base_radius=base_radius)

    @cached_property
    def worm(self) -> GloboidThread:
        return replace(
            self.hob,
            tip=self.pitch_radius - self.addendum,
            plain_ends=False,
            thinning=self.backlash / (2 * self.pitch_radius),
            relief=self.end_relief / self.pitch_radius,
        )

    def spec_keys(self) -> dict[str, Any]:
        return {"worm.wrap_angle": self.wrap_angle, "worm.end_relief": self.end_relief}

    def figures(self) -> Section:
        return {
            "worm": {"wrap_angle": angle(self.wrap_angle), "end_relief": length(self.end_relief)},
            "wheel": {"base_diameter": length(2 * abs(self.hob.base_radius))},
        }

    def cautions(self, spec: GloboidSpec) -> list[Caution]:
        found = []
        if not self.radial_assembly:
            text = (
                f"worm.wrap_angle: at {self.wrap_angle:.4g}° the end flanks overhang, so the wheel "
                "cannot slide in radially and has to be swung in while the worm turns"
            )
            shorter = self.wrap_change(spec, rounded_down(self.radial_wrap_limit))
            found.append(Caution("overhang", text, [shorter, ("pressure_angle", 25.0)]))
        if self.end_relief and self.teeth_in_mesh < 2:
            text = (
                "worm.end_relief: with under two teeth in mesh the relieved ends carry alone at "
                "times, so the wheel runs unevenly"
            )
            found.append(Caution("end relief", text, [("worm.end_relief", 0)]))
        return found


Globoid = TypeVar("Globoid", bound=GloboidProportions)


def proportion_straight(spec: GloboidSpec, pair: Pitches) -> GloboidProportions:
    common.refuse_unused(spec, "plane", "base_diameter", "plane_angle")
    size = straight_sizes(spec, pair, common.pressure_angle(spec, pair, axial=True) or 20.0, 45.0)
    return finished(spec, size)


def straight_sizes(
    spec: GloboidSpec,
    pair: Pitches,
    pressure_angle: float,
    usual_wrap: float,
    depth_share: float = 1.0,
) -> GloboidProportions:
    """Depths and wrap angle, checked on straight flanks."""
    worm, process = spec.worm, PROCESSES[spec.fit.process]
    starts, teeth, _, diameter, center_distance = pair
    module = (2 * center_distance - diameter) / teeth
    # The depth is half the normal pitch, and less where steep flanks would leave no land.
    normal_pitch = math.pi * module * math.cos(math.atan(starts * module / diameter))
    land = math.pi * module * min(worm.thickness, 1 - worm.thickness)
    depth = min(
        depth_share * normal_pitch / 2, 0.72 * land / math.tan(math.radians(pressure_angle))
    )
    clearance = spec.clearance or rounded(
        max(0.1 * depth, min(process.tip_clearance, 0.2 * depth)), 4
    )
    addendum = worm.addendum or rounded(max(0.55 * depth - clearance, 0.3 * depth), 5)
    size = GloboidProportions(
        form="straight",
        center_distance=center_distance,
        diameter=diameter,
        module=module,
        starts=starts,
        teeth=teeth,
        hand=1 if worm.hand == "right" else -1,
        pressure_angle=pressure_angle,
        thickness=worm.thickness,
        addendum=addendum,
        dedendum=worm.dedendum or round(addendum + clearance, 9),
        clearance=clearance,
        wrap_angle=usual_wrap,
    )
    usual = {"clearance": 0.1 * depth, "worm.addendum": 0.45 * depth, "worm.dedendum": 0.55 * depth}
    common.check_depth(spec, size, usual)
    if size.hob.tip <= abs(size.hob.base_radius):
        cause = "the hob's thread would come to a point"
        raise common.depth_refusal(spec, usual, cause, "worm.addendum", "clearance")
    common.check_lands(spec, size.hob, module, usual)
    common.check_core(spec, size)
    return _with_wrap_angle(spec, size)


def least_wrap_angle(teeth: int) -> float:
    return max(rounded_up(FEWEST_TEETH_IN_MESH * 360 / teeth), WRAP_ANGLES[0])


def wrap_refusal(spec: GloboidSpec, size: GloboidProportions, cause: str, wrap: float) -> Refusal:
    key = "worm.length" if spec.worm.length else "worm.wrap_angle"
    change = size.wrap_change(spec, wrap)
    return Refusal(key, cause, [change], bound="or less" if wrap < size.wrap_angle else "or more")


def _with_wrap_angle(spec: GloboidSpec, size: GloboidProportions) -> GloboidProportions:
    wrap, given_length, least = spec.worm.wrap_angle, spec.worm.length, least_wrap_angle(size.teeth)
    if given_length:
        across = 2 * size.hob.root
        found = round(2 * math.degrees(math.asin(min(given_length / across, 1.0))), 10)
        exact = across * math.sin(math.radians(wrap or 0.0) / 2)
        if wrap is None or not agrees("length", given_length, exact):
            if wrap is not None and not agrees("angle", wrap, found):
                cause = (
                    f"{given_length:g} contradicts worm.wrap_angle = {wrap:g}, "
                    f"which makes it {exact:.5g}"
                )
                changes = [("worm.length", None), ("worm.wrap_angle", None)]
                raise Refusal("worm.length", cause, changes)
            wrap = found
    free = wrap is None
    wrap = wrap or max(min(size.wrap_angle, rounded_down(size.radial_wrap_limit)), least)
    size = replace(size, wrap_angle=wrap)
    if wrap < least:
        cause = f"{wrap:.4g}° of the wheel are only {size.teeth_in_mesh:.2f} teeth, too few to run"
        raise wrap_refusal(spec, size, cause, least)
    widest = min(wrap, WRAP_ANGLES[1])
    while widest > least and not ends_cut(replace(size, wrap_angle=widest).hob):
        widest = max(math.ceil(widest) - 1, least)
    if widest < wrap and not free:
        cause = f"over {wrap:.4g}° of the wheel, the hob's ends would undercut its teeth"
        raise wrap_refusal(spec, size, cause, widest)
    return replace(size, wrap_angle=widest)


def finished(spec: GloboidSpec, size: Globoid) -> Globoid:
    """With what sets the worm apart from its hob."""
    size = common.with_backlash(spec, size)
    size = replace(size, end_relief=_end_relief(spec, size))
    return common.with_root_fillet(spec, size)


def _end_relief(spec: GloboidSpec, size: GloboidProportions) -> float:
    unit = replace(size, end_relief=1.0).worm
    # The relief goes on growing until the tip's trailing edge meets the cone.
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

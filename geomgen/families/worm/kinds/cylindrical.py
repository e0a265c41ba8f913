"""The proportions of a cylindrical worm and its wheel."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from geomgen.elements.processes import PROCESSES
from geomgen.errors import BuildError
from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.forms.za import ZAThread
from geomgen.families.worm.forms.zi import ZIThread
from geomgen.families.worm.forms.zk import ZKThread
from geomgen.families.worm.forms.zn import ZNThread
from geomgen.families.worm.kinds import common
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.sizes import resized
from geomgen.families.worm.sizes.pitches import Pitches
from geomgen.families.worm.spec import CylindricalSpec
from geomgen.families.worm.wheel.cutting import oversize_hob
from geomgen.model.figure import Figure, Section, length
from geomgen.spec.refusal import Caution, Change, Refusal, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

THREADS: dict[str, type[CylindricalThread]] = {
    "ZA": ZAThread,
    "ZN": ZNThread,
    "ZI": ZIThread,
    "ZK": ZKThread,
}
THIN_TIP = 0.25
"""Modules."""
SHORTEST, LONGEST = 1.5, 100
"""Pitches of thread."""
SMALLEST_TOOL = 6
"""Modules across."""
USUAL_ANGLES = (20.0, 25.0, 30.0)
"""Pressure angles. The steeper ones are for a thread whose flank would not reach its root."""
LOWEST_WHEEL_TIP = 0.6
"""Modules above the worm's pitch line, where a default root is raised to meet the flank."""


@dataclass(frozen=True, kw_only=True)
class CylindricalProportions(Proportions):
    globoid = False
    shape = "Cylindrical"

    length: float
    tool_diameter: float | None = None
    oversize: float = 0.0
    hob_allowance: float = 0.0
    """Millimetres by which an oversize hob is thicker for the sake of a wide rim."""

    @cached_property
    def nominal_hob(self) -> CylindricalThread:
        """Without the oversize."""
        tool: dict[str, Any] = {"tool_diameter": self.tool_diameter} if self.tool_diameter else {}
        return THREADS[self.form](
            center_distance=self.center_distance,
            starts=self.starts,
            teeth=self.teeth,
            hand=self.hand,
            tip=self.pitch_distance - self.addendum - self.clearance,
            root=self.pitch_distance + self.dedendum,
            plain_ends=True,
            module=self.module,
            pitch_radius=self.diameter / 2,
            pressure_angle=math.radians(self.pressure_angle),
            thickness=self.thickness,
            length=self.length,
            **tool,
        )

    @cached_property
    def hob(self) -> CylindricalThread:
        hob = oversize_hob(self.nominal_hob, 1 + self.oversize, self.clearance)
        return replace(hob, thickness=hob.thickness + self.hob_allowance / (math.pi * self.module))

    def hob_of_length(self, length: float) -> CylindricalThread:
        return replace(self.hob, length=max(length, self.length))

    @cached_property
    def worm(self) -> CylindricalThread:
        return replace(
            self.nominal_hob,
            tip=self.pitch_distance - self.addendum,
            plain_ends=False,
            thinning=self.backlash / self.wheel_diameter,
        )

    @property
    def axial_pressure_angle(self) -> float:
        return _axial_angle(self.form, self.pressure_angle, self.lead_angle)

    @property
    def _path(self) -> tuple[float, float]:
        """How far the mid-plane's path of contact runs from the pitch point, along the axis, to the
        tip of the wheel and to that of the worm."""
        sine, cosine = math.sin(self.axial_pressure_angle), math.cos(self.axial_pressure_angle)
        radius, throat = self.pitch_radius, self.wheel_throat_diameter / 2
        to_wheel = math.sqrt(max(throat**2 - (radius * cosine) ** 2, 0.0)) - radius * sine
        to_worm = min((radius - self.worm.tip) / sine, radius * sine)
        return to_wheel * cosine, to_worm * cosine

    @property
    def working_length(self) -> float:
        """Of a thread that holds that path on both flanks, inside its milled ends."""
        return 2 * max(self._path) + math.pi * self.module / 2

    @property
    def teeth_in_mesh(self) -> float:
        """The contact ratio in the mid-plane."""
        path = sum(min(each, self.length / 2) for each in self._path)
        return path / math.cos(self.axial_pressure_angle) ** 2 / (math.pi * self.module)

    def spec_keys(self) -> dict[str, Any]:
        return {
            "module": self.module,
            "worm.length": self.length,
            "worm.tool_diameter": self.tool_diameter,
            "wheel.profile_shift": None,
        }

    def figures(self) -> Section:
        worm: Section = {"diameter_factor": Figure(self.diameter / self.module)}
        if self.tool_diameter:
            worm["tool_diameter"] = length(self.tool_diameter)
        if isinstance(self.worm, ZIThread):
            worm["base_diameter"] = length(2 * self.worm.base_radius)
        hob = {
            "pitch_diameter": length(2 * self.hob.pitch_radius),
            "oversize": Figure(self.oversize),
        }
        return {"worm": worm, "wheel": {"profile_shift": Figure(self.profile_shift)}, "hob": hob}

    def cautions(self, spec: CylindricalSpec) -> list[Caution]:
        found = []
        tips = {"hob": float(self.hob.width(self.hob.tip)), "worm": self.tip_width}
        part = min(tips, key=tips.__getitem__)
        if tips[part] < THIN_TIP * self.module:
            lacking = THIN_TIP * self.module - tips[part]
            text = (
                f"worm.thickness: the {part}'s tip is {tips[part]:.2g} mm wide, under a quarter of "
                "the module"
            )
            thicker = rounded_up(self.thickness + lacking / (math.pi * self.module), 2)
            lower = self.addendum - 0.6 * lacking / math.tan(self.axial_pressure_angle)
            changes = [("worm.thickness", thicker), ("worm.addendum", rounded(lower))]
            found.append(Caution("thin tip", text, changes))
        if self.length < self.working_length:
            text = (
                f"worm.length: {self.length:g} mm of thread end before the teeth have left the "
                "mesh, so fewer of them carry"
            )
            found.append(Caution("short", text, [("worm.length", rounded_up(self.working_length))]))
        if self.teeth_in_mesh < 1 and self.length >= self.working_length:
            text = (
                f"wheel.teeth: the mid-plane's contact ratio is {self.teeth_in_mesh:.2f}, so the "
                "wheel may run unevenly"
            )
            deeper: list[Change] = [("worm.addendum", None), ("worm.dedendum", None)]
            found.append(Caution("contact ratio", text, [*deeper, ("pressure_angle", 20.0)]))
        return found


def _axial_angle(form: str, pressure_angle: float, lead_angle: float) -> float:
    cosine = 1.0 if form == "ZA" else math.cos(lead_angle)
    return math.atan(math.tan(math.radians(pressure_angle)) / cosine)


def proportion_cylindrical(spec: CylindricalSpec, pair: Pitches) -> CylindricalProportions:
    common.refuse_unused(spec, "ZK", "tool_diameter")
    given = common.pressure_angle(spec, pair, axial=spec.worm.form == "ZA")
    for pressure_angle in [given] if given else USUAL_ANGLES:
        usual = _usual_depths(spec, pair, pressure_angle)
        size = _with_root_on_flank(spec, _with_depths(spec, pair, pressure_angle, usual))
        if _root_room(size) >= 0:
            break
    else:
        raise _root_refusal(spec, size)
    common.check_lands(spec, size.nominal_hob, pair.module, usual)
    size = size if size.backlash else common.with_backlash(spec, size)
    if spec.worm.length is None and size.length < size.working_length:
        size = replace(size, length=rounded_up(size.working_length))
    return common.with_root_fillet(spec, size)


def _with_depths(
    spec: CylindricalSpec, pair: Pitches, pressure_angle: float, usual: dict[str, float]
) -> CylindricalProportions:
    worm, module = spec.worm, pair.module
    printed = min(PROCESSES[spec.fit.process].tip_clearance, 0.4 * usual["worm.addendum"])
    clearance = spec.clearance or max(usual["clearance"], rounded(printed, 4))
    addendum = worm.addendum or usual["worm.addendum"]
    dedendum = addendum + (usual["clearance"] if worm.bought else clearance)
    size = CylindricalProportions(
        form=worm.form,
        center_distance=pair.center_distance,
        diameter=pair.diameter,
        module=module,
        starts=pair.starts,
        teeth=pair.teeth,
        hand=1 if worm.hand == "right" else -1,
        pressure_angle=pressure_angle,
        thickness=worm.thickness or 0.5,
        addendum=addendum,
        dedendum=worm.dedendum or round(dedendum, 9),
        clearance=clearance,
        length=_length(spec, pair),
        tool_diameter=_tool_diameter(spec, module),
        oversize=spec.hob.oversize,
        bought=worm.bought,
    )
    common.check_depth(spec, size, usual)
    common.check_core(spec, size)
    return _thickened(spec, size) if worm.bought and worm.thickness is None else size


def _usual_depths(spec: CylindricalSpec, pair: Pitches, pressure_angle: float) -> dict[str, float]:
    """Those of the system that the size is given in, or less where they would leave no land."""
    unit, share = pair.module, 0.2
    if spec.diametral_pitch and not spec.module:
        share = 0.157
    elif spec.normal_module and not spec.module:
        unit, share = pair.module * math.cos(pair.lead_angle), 0.25
    if not spec.worm.bought:
        thickness = spec.worm.thickness or 0.5
        land = (math.pi * min(thickness, 1 - thickness) - 1.2 * THIN_TIP) * pair.module
        slope = math.tan(_axial_angle(spec.worm.form, pressure_angle, pair.lead_angle))
        if spec.worm.form != "ZA":  # a convex flank thins faster towards its tip
            slope *= 1 + 1.5 * math.sin(pair.lead_angle) ** 2
        unit = min(unit, rounded(land / (2 * slope * (1 + share))))
    addendum, clearance = round(unit, 9), round(share * unit, 9)
    return {
        "clearance": clearance,
        "worm.addendum": addendum,
        "worm.dedendum": addendum + clearance,
    }


def _length(spec: CylindricalSpec, pair: Pitches) -> float:
    given, pitch = spec.worm.length, math.pi * pair.module
    if given is None:
        return rounded_up(2.5 * pair.module * math.sqrt(pair.teeth + 1))
    if given < SHORTEST * pitch:
        cause = f"{given:g} mm are only {given / pitch:.2g} pitches of thread, too few to run"
        raise refusal("worm.length", cause, rounded_up(SHORTEST * pitch), "or more")
    if given > LONGEST * pitch:
        cause = f"{given:g} mm are over {LONGEST} pitches of thread"
        raise refusal("worm.length", cause, math.floor(LONGEST * pitch), "or less")
    return given


def _tool_diameter(spec: CylindricalSpec, module: float) -> float | None:
    given = spec.worm.tool_diameter
    if given is None:
        return rounded(50 * module) if spec.worm.form == "ZK" else None
    if given < SMALLEST_TOOL * module:
        cause = f"a tool of {given:g} mm is too small to reach the root"
        raise refusal("worm.tool_diameter", cause, rounded_up(SMALLEST_TOOL * module), "or more")
    return given


def _thickened(spec: CylindricalSpec, size: CylindricalProportions) -> CylindricalProportions:
    """A bought worm is what is left after the backlash, so its hob is thicker by that much."""
    pitch = math.pi * size.module
    flanks = 2 * (size.dedendum * math.tan(size.axial_pressure_angle))
    most = max(pitch / 2 - flanks - 2 * common.NARROWEST_LAND * size.module, 0.0)
    backlash = spec.backlash
    if backlash is None:
        backlash = rounded(min(common.usual_backlash(spec, size.module), 0.5 * most), 2)
    elif backlash > most:
        cause = f"{backlash:g} mm would thin the wheel's teeth to a point"
        raise refusal("backlash", cause, rounded(0.9 * most), "or less")
    return replace(size, thickness=round(0.5 + backlash / pitch, 10), backlash=backlash)


def _root_room(size: CylindricalProportions) -> float:
    """How far the root lies outside the radius at which an involute or a tool leaves no flank."""
    try:
        threads = size.worm, size.nominal_hob, size.nominal_hob.oversized(1 + size.oversize)
        with np.errstate(invalid="ignore"):
            room = min(each.root_radius - each.lowest_radius for each in threads)
    except BuildError:
        room = -size.dedendum  # the tool does not even reach the pitch cylinder
    return room - 0.02 * size.module


def _with_root_on_flank(
    spec: CylindricalSpec, size: CylindricalProportions
) -> CylindricalProportions:
    """A steep thread gets a shallower root, and its wheel a lower tip, if enough tooth is left."""
    if spec.worm.dedendum or (room := _root_room(size)) >= 0:
        return size
    dedendum = size.dedendum + room - 0.01 * size.module
    if dedendum - size.clearance > LOWEST_WHEEL_TIP * size.module:
        return replace(size, dedendum=rounded_down(dedendum))
    return size


def _root_refusal(spec: CylindricalSpec, size: CylindricalProportions) -> Refusal:
    cause = f"the form {size.form} has no flank as deep as the root of so steep a thread"
    key = "pressure_angle" if spec.normal_pressure_angle is None else "normal_pressure_angle"
    changes: list[Change] = [(key, angle) for angle in USUAL_ANGLES if angle > size.pressure_angle]
    if spec.worm.dedendum:
        changes.insert(0, ("worm.dedendum", None))
    changes += [*resized(spec, size.starts, size.teeth), ("worm.form", "ZA")]
    return Refusal("", cause, changes)

"""The defaults and checks that every form of thread shares."""

import math
from dataclasses import replace
from typing import TypeVar

from geomgen.elements.processes import PROCESSES
from geomgen.errors import SpecError
from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.root_fillet import largest_fillet
from geomgen.families.worm.sizes import resized
from geomgen.families.worm.sizes.pitches import Pitches, agrees
from geomgen.families.worm.spec import PairSpec
from geomgen.spec.refusal import Change, Refusal, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

NARROWEST_LAND = 0.05
"""Modules: what a tip or a root must keep of its width."""
SMALLEST_FILLET = 0.03
"""Millimetres, or a share of a pitch under 1 mm. A smaller one would be a sliver."""
PRESSURE_ANGLES = (10.0, 35.0)

Size = TypeVar("Size", bound=Proportions)


def pressure_angle(spec: PairSpec, pair: Pitches, axial: bool) -> float | None:
    """In degrees, from either key; `axial` tells which section `pressure_angle` means."""
    given, normal = spec.pressure_angle, spec.normal_pressure_angle
    if normal is None:
        return given
    cosine = math.cos(pair.lead_angle) if axial else 1.0
    found = round(math.degrees(math.atan(math.tan(math.radians(normal)) / cosine)), 10)
    if given is not None:
        exact = math.degrees(math.atan(math.tan(math.radians(given)) * cosine))
        if _confirms(normal, exact):
            return given
        if not _confirms(given, found):
            cause = f"{normal:g} contradicts pressure_angle = {given:g}, which makes it {exact:.5g}"
            changes = [("normal_pressure_angle", None), ("pressure_angle", None)]
            raise Refusal("normal_pressure_angle", cause, changes)
    if found > PRESSURE_ANGLES[1]:
        most = math.degrees(math.atan(math.tan(math.radians(PRESSURE_ANGLES[1])) * cosine))
        cause = f"on so steep a thread it makes {found:.3g}° in the axial section, over 35°"
        raise refusal("normal_pressure_angle", cause, rounded_down(most), "or less")
    return found


def _confirms(typed: float, exact: float) -> bool:
    """A whole number of degrees is a tool's angle, not a rounded one."""
    return agrees("angle", typed, exact) and abs(typed - exact) <= 0.05


def refuse_unused(spec: PairSpec, form: str, *names: str) -> None:
    """Keys of [worm] that only this form has."""
    for name in names:
        if spec.worm.form != form and getattr(spec.worm, name) is not None:
            cause = f'only the form "{form}" has it, and worm.form is "{spec.worm.form}"'
            raise Refusal(f"worm.{name}", cause, [(f"worm.{name}", None), ("worm.form", form)])


def depth_refusal(spec: PairSpec, usual: dict[str, float], cause: str, *suspects: str) -> SpecError:
    """Blames the given key that is furthest from its usual value."""
    given = {
        "clearance": spec.clearance,
        "worm.addendum": spec.worm.addendum,
        "worm.dedendum": spec.worm.dedendum,
    }
    key = max(suspects, key=lambda key: abs((given[key] or usual[key]) - usual[key]))
    changes: list[Change] = [(key, rounded(usual[key]))]
    if given[key] is None:
        return Refusal("", cause, [("worm.thickness", None), ("pressure_angle", 20.0), *changes])
    return Refusal(key, cause, changes)


def check_depth(spec: PairSpec, size: Proportions, usual: dict[str, float]) -> None:
    """`usual` holds a clearance, addendum and dedendum that are known to work."""
    whole = usual["worm.addendum"] + usual["worm.dedendum"]
    if size.clearance < 0.01 * size.module:
        cause = "it is under a hundredth of the module"
        raise refusal("clearance", cause, rounded(usual["clearance"]))
    if size.addendum + size.dedendum - size.clearance < 0.3 * whole:
        raise depth_refusal(spec, usual, "the teeth would hardly engage", *usual)
    if size.dedendum < size.clearance:
        cause = "the wheel's throat would lie inside its pitch circle"
        raise depth_refusal(spec, usual, cause, "clearance", "worm.dedendum")
    if size.wheel_root_diameter <= 0.7 * size.wheel_diameter * min(1, size.teeth / 20):
        cause = "the hob would cut too deep into the wheel"
        raise depth_refusal(spec, usual, cause, "worm.addendum", "clearance")


def check_core(spec: PairSpec, size: Proportions) -> None:
    if size.root_diameter < 0.3 * size.diameter:
        cause = (
            f"a thread {size.dedendum:.3g} mm deep leaves a worm of {size.diameter:.4g} mm no core"
        )
        thicker = [("worm.diameter", rounded_up(3.2 * size.dedendum))] if spec.worm.diameter else []
        raise Refusal("", cause, [*thicker, *resized(spec, size.starts, size.teeth)])


def check_lands(spec: PairSpec, hob: WormThread, module: float, usual: dict[str, float]) -> None:
    land = NARROWEST_LAND * module
    if not hob.width(hob.tip) >= land:
        cause = "the hob's thread would come to a point"
        raise depth_refusal(spec, usual, cause, "worm.addendum", "clearance")
    if hob.angular_pitch * hob.swing_radius(hob.root) - hob.width(hob.root) < land:
        cause = "the wheel's teeth would come to a point"
        raise depth_refusal(spec, usual, cause, *reversed(usual))


def usual_backlash(spec: PairSpec, module: float) -> float:
    return PROCESSES[spec.fit.process].worm_backlash + 0.03 * module


def with_backlash(spec: PairSpec, size: Size) -> Size:
    most = size.tip_width - 2 * NARROWEST_LAND * size.module
    if spec.backlash is None:
        backlash = max(min(usual_backlash(spec, size.module), 0.6 * most), 0.0)
        return replace(size, backlash=rounded(backlash, 2))
    if spec.backlash > max(most, 0.0):
        cause = f"{spec.backlash:g} mm would thin the worm's thread to a point"
        raise refusal("backlash", cause, rounded_down(max(most, 0.0)), "or less")
    return replace(size, backlash=spec.backlash)


def with_root_fillet(spec: PairSpec, size: Size) -> Size:
    radius, least = spec.worm.root_fillet, SMALLEST_FILLET * min(1.0, math.pi * size.module)
    if radius == 0:
        return size
    most = largest_fillet(size.worm, size.clearance)
    if radius is None:
        radius = rounded_down(min(0.8 * most, 0.38 * size.module), 2)
        return replace(size, root_fillet=radius if radius >= least else 0.0)
    if radius > most:
        cause = f"{radius:g} mm would reach the wheel's tips or fill the root"
        raise refusal("worm.root_fillet", cause, rounded_down(most) * (most > least), "or less")
    if radius < least:
        cause = f"{radius:g} mm makes a face too narrow for CAD programs"
        changes = [("worm.root_fillet", rounded_up(least)), ("worm.root_fillet", 0)]
        raise Refusal("worm.root_fillet", cause, changes)
    return replace(size, root_fillet=radius)

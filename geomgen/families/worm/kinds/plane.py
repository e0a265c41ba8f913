"""The proportions of a plane-generated globoid pair."""

import math
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, cast

from geomgen.families.worm.forms import plane
from geomgen.families.worm.forms.plane import PlaneThread
from geomgen.families.worm.kinds import common, globoid
from geomgen.families.worm.kinds.globoid import GloboidProportions
from geomgen.families.worm.sizes import resized
from geomgen.families.worm.sizes.pitches import Pitches, agrees
from geomgen.families.worm.spec import GloboidSpec
from geomgen.model.figure import Section, angle
from geomgen.spec.refusal import Caution, Change, Refusal, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

USUAL_WRAP = 36.0
"""A tenth of the teeth."""
DEPTHS = (0.85, 0.7, 0.55)
"""Shares of the usual depth. A steep thread has sound flanks only if it is short or shallow."""


@dataclass(frozen=True, kw_only=True)
class PlaneProportions(GloboidProportions):
    base_diameter: float
    plane_angle: float = 0.0

    @cached_property
    def hob(self) -> PlaneThread:
        base_radius = self.base_diameter / 2
        return PlaneThread(
            **self._hob_sizes(),
            pressure_angle=plane.trace_angle(
                base_radius, self.pitch_radius, self.thickness, self.teeth
            ),
            base_radius=base_radius,
            plane_angle=math.radians(self.plane_angle),
        )

    @property
    def threads(self) -> tuple[PlaneThread, PlaneThread]:
        return cast(PlaneThread, self.worm), self.hob

    @cached_property
    def tip_width(self) -> float:
        return self.threads[0].narrowest_crest

    @cached_property
    def usual_plane_angle(self) -> float | None:
        """In degrees; None where no angle leaves both a whole flank and sound crests."""
        found = plane.usual_plane_angle(*self.threads, self.module)
        return None if found is None else round(math.degrees(found), 2)

    def spec_keys(self) -> dict[str, Any]:
        return super().spec_keys() | {
            "pressure_angle": None,
            "worm.base_diameter": self.base_diameter,
            "worm.plane_angle": self.plane_angle,
        }

    def figures(self) -> Section:
        figures = super().figures()
        figures["worm"]["plane_angle"] = angle(self.plane_angle)
        return figures

    def cautions(self, spec: GloboidSpec) -> list[Caution]:
        found = super().cautions(spec)
        if self.tip_width < 0.99 * plane.NARROWEST_CREST * self.module:
            text = (
                f"worm.plane_angle: towards its ends the thread's crest thins to "
                f"{self.tip_width:.2g} mm, under a quarter of the module"
            )
            usual = [("worm.plane_angle", self.usual_plane_angle)] if spec.worm.plane_angle else []
            thicker = ("worm.thickness", round(self.thickness + 0.05, 2))
            shorter = self.wrap_change(spec, rounded(0.8 * self.wrap_angle))
            found.append(Caution("crest", text, [*usual, thicker, shorter]))
        return found


def proportion_plane(spec: GloboidSpec, pair: Pitches) -> PlaneProportions:
    wheel = 2 * pair.center_distance - pair.diameter
    base_diameter = _base_diameter(spec, pair, wheel)
    pressure_angle = math.degrees(math.asin(base_diameter / wheel))

    def with_depth(share: float) -> PlaneProportions:
        straight = globoid.straight_sizes(spec, pair, pressure_angle, USUAL_WRAP, share)
        sizes = {field.name: getattr(straight, field.name) for field in fields(straight)}
        return replace(PlaneProportions(**sizes, base_diameter=base_diameter), form="plane")

    given, full = spec.worm.plane_angle, with_depth(1.0)
    if given is not None and not _fault(replace(full, plane_angle=given)):
        return globoid.finished(spec, replace(full, plane_angle=given))
    depths = [full] if spec.worm.addendum else [full, *map(with_depth, DEPTHS)]
    size = _with_usual_angle(spec, depths)
    if given is not None:
        if fault := _fault(replace(size, plane_angle=given)):
            raise refusal("worm.plane_angle", f"at {given:g}° {fault}", size.plane_angle)
        size = replace(size, plane_angle=given)
    return globoid.finished(spec, size)


def _base_diameter(spec: GloboidSpec, pair: Pitches, wheel: float) -> float:
    given, pressure_angle = spec.worm.base_diameter, common.pressure_angle(spec, pair, axial=True)
    least, most = (wheel * math.sin(math.radians(each)) for each in common.PRESSURE_ANGLES)
    exact = wheel * math.sin(math.radians(pressure_angle or 0.0))
    if given is None:
        usual = rounded(plane.usual_base_diameter(pair.center_distance, wheel / 2), 4)
        return round(exact, 9) or usual
    if not least - 1e-8 <= given <= most + 1e-8:
        cause = f"{given:g} mm makes a pressure angle outside 10 to 35°"
        nearest = rounded_up(least) if given < least else rounded_down(most)
        raise refusal("worm.base_diameter", cause, nearest)
    found = math.degrees(math.asin(given / wheel))
    if pressure_angle is None or agrees("angle", pressure_angle, found):
        return given
    if agrees("diameter", given, exact):
        return exact
    key = "pressure_angle" if spec.pressure_angle else "normal_pressure_angle"
    cause = f"{given:g} contradicts {key}, which makes it {exact:.5g}"
    raise Refusal("worm.base_diameter", cause, [(key, None), ("worm.base_diameter", None)])


def _fault(size: PlaneProportions) -> str:
    worm, hob = size.threads
    if worm.undercut:
        return "the plane would undercut the worm's root"
    if hob.narrowest_crest < plane.NARROWEST_HOB_CREST * size.module:
        return "the hob's crest would come to a point at its ends"
    return ""


def _shortened(size: PlaneProportions) -> list[PlaneProportions]:
    """Itself, and ever shorter threads."""
    least = globoid.least_wrap_angle(size.teeth)
    wraps = [size.wrap_angle, *(wrap for wrap in (32, 28, 24, 20, 16, 12) if wrap > least), least]
    return [replace(size, wrap_angle=float(wrap)) for wrap in wraps if wrap <= size.wrap_angle]


def _with_usual_angle(spec: GloboidSpec, depths: list[PlaneProportions]) -> PlaneProportions:
    """The first that has one, giving up length and depth by turns as far as they are free."""
    size, fixed = depths[0], spec.worm.wrap_angle or spec.worm.length
    ranked = [
        (shorter + 2 * shallower, each)
        for shallower, deep in enumerate(depths)
        for shorter, each in enumerate([deep] if fixed else _shortened(deep))
    ]
    backlash = common.usual_backlash(spec, size.module) if spec.backlash is None else spec.backlash
    for _, each in sorted(ranked, key=lambda pair: pair[0]):
        if each.usual_plane_angle is None:
            continue
        # A printer's backlash may leave no crest as wide as is usual; that is then warned of.
        for found in (replace(each, backlash=backlash).usual_plane_angle, each.usual_plane_angle):
            if found and not _fault(replace(each, plane_angle=found)):
                return replace(each, plane_angle=found)
    cause = "every plane angle would undercut the root or leave a pointed crest"
    for each in _shortened(size)[1:] if fixed else ():
        if each.usual_plane_angle is not None:
            cause = f"over {size.wrap_angle:.4g}° of the wheel, {cause}"
            raise globoid.wrap_refusal(spec, size, cause, each.wrap_angle)
    changes: list[Change] = [("worm.diameter", rounded(1.3 * size.diameter))]
    changes += [("worm.addendum", None), *resized(spec, size.starts, size.teeth)]
    raise Refusal("", cause, [*changes, ("worm.form", "straight")])

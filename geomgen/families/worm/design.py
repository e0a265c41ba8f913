"""The spec of a worm pair, worked out into a design."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from geomgen.elements.processes import PROCESSES
from geomgen.families.worm import cautions, report, sections, steps
from geomgen.families.worm.crowning import keeping_backlash
from geomgen.families.worm.headline import HEADLINE
from geomgen.families.worm.kinds.cylindrical import THREADS, proportion_cylindrical
from geomgen.families.worm.kinds.globoid import proportion_straight
from geomgen.families.worm.kinds.plane import proportion_plane
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.rating import report as rating_report
from geomgen.families.worm.rating.rating import Rating
from geomgen.families.worm.seats import bore_allowance, seat_wheel, seat_worm
from geomgen.families.worm.sizes import pitch_sizes
from geomgen.families.worm.sizes.pitches import MEASURES, Pitches
from geomgen.families.worm.spec import PairSpec
from geomgen.families.worm.wheel.rim import shape_rim
from geomgen.families.worm.wheel.sections import wheel_grids, wheel_outlines
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design
from geomgen.model.figure import Section
from geomgen.model.plot import Plot
from geomgen.spec.base import Table
from geomgen.spec.refusal import Caution, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up
from geomgen.spec.sampling import Sampling

FINEST_MESH = 2e-6
"""Of the centre distance. Finer meshes take minutes, and near the precision of an STL file."""
COARSEST_FIT = 0.01
"""Of the module."""
FIT_OVER_MESH = 4
"""A spline keeps to a fifth of the fit tolerance, and that much must be less than the mesh's."""
FORMS: dict[str, Callable[[Any, Pitches], Proportions]] = {
    "straight": proportion_straight,
    "plane": proportion_plane,
    **dict.fromkeys(THREADS, proportion_cylindrical),
}
STAND_INS = (*MEASURES, "ratio", "normal_pressure_angle", "worm.length")
"""A filled spec holds each size once: a second key for it would contradict a later change."""


class WormDesign(WormPair, Design):
    """The pair with its figures, warnings and pictures."""

    @property
    def title(self) -> str:
        return f"{self.size.shape} worm gear"

    @property
    def brief(self) -> str:
        return f"{self.title.lower()}, ratio {self.size.ratio:.4g}:1"

    @cached_property
    def rating(self) -> Rating:
        return Rating(self)

    @cached_property
    def figures(self) -> Section:
        return report.sections(self) | rating_report.sections(self.rating)

    @property
    def headline(self) -> dict[str, str]:
        return HEADLINE

    @cached_property
    def cautions(self) -> list[Caution | str]:
        return [*cautions.warnings(self), *rating_report.warnings(self.rating)]

    def plots(self) -> dict[str, Plot]:
        from geomgen.families.worm.plots import pair_plots

        return pair_plots(self)

    def assembly_steps(self) -> list[str]:
        return steps.assembly_steps(self)

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        return {
            "worm": sections.thread_grids(self.size.worm, sampling),
            "wheel": wheel_grids(self.rim, sampling),
            "hob": sections.thread_grids(self.hob.thread, sampling),
        }

    def outlines(self) -> dict[str, dict[str, Array]]:
        return {
            "worm": {"axial": sections.thread_outline(self.size.ridge, self.worm_seat)},
            "wheel": wheel_outlines(self.rim, self.wheel_seat),
            "hob": {"axial": sections.thread_outline(self.hob)},
        }


def design_pair(spec: PairSpec) -> WormDesign:
    """Fill in the defaults, or raise a Refusal for a pair that cannot work."""
    size = FORMS[spec.worm.form](spec, pitch_sizes(spec))
    worm_seat, wheel_seat = seat_worm(spec, size), seat_wheel(spec, size)
    _check_mounting_error(spec, size)
    _check_friction(spec, size)
    tolerances = _tolerances(spec, size)
    rim = shape_rim(size, spec.wheel.face_width, spec.wheel.outer_diameter)
    size, rim = keeping_backlash(size, rim)
    nozzle = PROCESSES[spec.fit.process].nozzle if spec.fit.nozzle is None else spec.fit.nozzle
    filled = {
        **dict.fromkeys(STAND_INS),
        "center_distance": size.center_distance,
        "pressure_angle": size.pressure_angle,
        "backlash": size.backlash,
        "clearance": size.clearance,
        "worm.starts": size.starts,
        "worm.diameter": size.diameter,
        "worm.thickness": size.thickness,
        "worm.addendum": size.addendum,
        "worm.dedendum": size.dedendum,
        "worm.root_fillet": size.root_fillet,
        "wheel.teeth": size.teeth,
        "wheel.face_width": rim.face_width,
        "wheel.outer_diameter": rim.outer_diameter,
        "fit.bore": bore_allowance(spec),
        "fit.nozzle": nozzle,
        **tolerances,
        **worm_seat.spec_keys("shaft"),
        **wheel_seat.spec_keys("hub"),
        **size.spec_keys(),
    }
    return WormDesign(_with(spec, filled), spec, size, rim, worm_seat, wheel_seat)


def _with(table: Table, values: Mapping[str, Any]) -> Any:
    update: dict[str, Any] = {}
    for key, value in values.items():
        name, _, inner = key.partition(".")
        if inner:
            value = _with(update.get(name, getattr(table, name)), {inner: value})
        update[name] = value
    return table.model_copy(update=update)


def _check_friction(spec: PairSpec, size: Proportions) -> None:
    friction = spec.load.friction or 0.0
    most = math.cos(size.normal_pressure_angle) / math.tan(size.lead_angle)
    if friction >= most:
        cause = f"with {friction:g} a worm as steep as this cannot turn its wheel"
        raise refusal("load.friction", cause, rounded_down(0.9 * most, 2), "or less")


def _tolerances(spec: PairSpec, size: Proportions) -> dict[str, float]:
    tolerance, finest = spec.output.mesh_tolerance, FINEST_MESH * size.center_distance
    if tolerance is None:
        tolerance = rounded(0.0025 * size.module, 1)
    elif tolerance < finest:
        cause = f"{tolerance:g} mm would take tens of millions of triangles"
        raise refusal("output.mesh_tolerance", cause, rounded_up(finest, 1), "or more")
    # A finer fit than was asked for keeps the promise of the coarser one.
    coarsest = rounded_down(min(COARSEST_FIT * size.module, FIT_OVER_MESH * tolerance), 2)
    fit = max(min(spec.output.fit_tolerance, coarsest), 1e-5)
    return {"output.mesh_tolerance": tolerance, "output.fit_tolerance": fit}


def _check_mounting_error(spec: PairSpec, size: Proportions) -> None:
    """Past these the teeth hardly engage, and a gap would mean nothing."""
    most = 0.25 * (size.addendum + size.dedendum - size.clearance)
    for name, value in spec.mounting_error.model_dump().items():
        limit = math.degrees(most / size.worm.half_length) if name == "shaft_angle" else most
        if abs(value) > limit:
            cause = f"{value:g} moves the teeth by over a quarter of their depth"
            allowed = math.copysign(rounded_down(limit, 2), value)
            raise refusal(f"mounting_error.{name}", cause, allowed, "or nearer to 0")

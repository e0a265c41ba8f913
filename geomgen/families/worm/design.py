"""The spec of a worm pair, worked out into a design."""

import math
from functools import cached_property
from typing import TYPE_CHECKING, Any

from geomgen.elements.processes import PROCESSES
from geomgen.families.worm import report, sections
from geomgen.families.worm.headline import HEADLINE
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.proportions import Proportions, proportion
from geomgen.families.worm.rating import report as rating_report
from geomgen.families.worm.rating.rating import Rating
from geomgen.families.worm.seats import bore_allowance, seat_wheel, seat_worm
from geomgen.families.worm.spec import GloboidSpec
from geomgen.families.worm.wheel.rim import shape_rim
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design, Sampling
from geomgen.model.figure import Section
from geomgen.spec.base import Table
from geomgen.spec.refusal import Caution, refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Plot

FINEST_MESH = 2e-6
"""Of the centre distance. Finer meshes take minutes, and near the precision of an STL file."""


class WormDesign(WormPair, Design):
    """The pair with its figures, warnings and pictures."""

    @property
    def title(self) -> str:
        return "Globoid worm gear"

    @property
    def brief(self) -> str:
        return f"{self.title.lower()}, ratio {self.size.teeth / self.size.starts:.4g}:1"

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
        return [*report.warnings(self), *rating_report.warnings(self.rating)]

    def plots(self) -> dict[str, "Plot"]:
        from geomgen.families.worm.plots import pair_plots

        return pair_plots(self)

    def assembly_steps(self) -> list[str]:
        return report.assembly_steps(self)

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        return {
            "worm": sections.thread_grids(self.size.worm, sampling),
            "wheel": sections.wheel_grids(self.rim, sampling),
            "hob": sections.thread_grids(self.size.hob, sampling),
        }

    def outlines(self) -> dict[str, dict[str, Array]]:
        return {
            "worm": {"axial": sections.thread_outline(self.size.worm, self.worm_seat)},
            "wheel": sections.wheel_outlines(self.rim, self.wheel_seat),
            "hob": {"axial": sections.thread_outline(self.size.hob)},
        }


def design_pair(spec: GloboidSpec) -> WormDesign:
    """Fill in the defaults, or raise a Refusal for a pair that cannot work."""
    size = proportion(spec)
    rim = shape_rim(size, spec.wheel.face_width, spec.wheel.outer_diameter)
    worm_seat, wheel_seat = seat_worm(spec, size), seat_wheel(spec, size)
    _check_mounting_error(spec, size)
    _check_friction(spec, size)
    process = PROCESSES[spec.fit.process]
    nozzle = process.nozzle if spec.fit.nozzle is None else spec.fit.nozzle
    worm = _with(
        spec.worm,
        starts=size.starts,
        diameter=size.diameter,
        addendum=size.addendum,
        dedendum=size.dedendum,
        wrap_angle=size.wrap_angle,
        end_relief=size.end_relief,
        **worm_seat.spec_keys("shaft"),
    )
    wheel = _with(
        spec.wheel,
        teeth=size.teeth,
        face_width=rim.face_width,
        outer_diameter=rim.outer_diameter,
        **wheel_seat.spec_keys("hub"),
    )
    filled = _with(
        spec,
        center_distance=size.center_distance,
        # These two only stand in for others, and would contradict a later change of those.
        module=None,
        ratio=None,
        backlash=size.backlash,
        clearance=size.clearance,
        worm=worm,
        wheel=wheel,
        fit=_with(spec.fit, bore=bore_allowance(spec), nozzle=nozzle),
        output=_with(spec.output, mesh_tolerance=_mesh_tolerance(spec, size)),
    )
    return WormDesign(filled, spec, size, rim, worm_seat, wheel_seat)


def _with(table: Table, **values: Any) -> Any:
    return table.model_copy(update=values)


def _check_friction(spec: GloboidSpec, size: Proportions) -> None:
    friction = spec.load.friction or 0.0
    most = math.cos(size.normal_pressure_angle) / math.tan(size.lead_angle)
    if friction >= most:
        cause = f"with {friction:g} a worm as steep as this cannot turn its wheel"
        raise refusal("load.friction", cause, rounded_down(0.9 * most, 2), "or less")


def _mesh_tolerance(spec: GloboidSpec, size: Proportions) -> float:
    tolerance, finest = spec.output.mesh_tolerance, FINEST_MESH * size.center_distance
    if tolerance is None:
        return rounded(0.0025 * size.module, 1)
    if tolerance < finest:
        cause = f"{tolerance:g} mm would take tens of millions of triangles"
        raise refusal("output.mesh_tolerance", cause, rounded_up(finest, 1), "or more")
    return tolerance


def _check_mounting_error(spec: GloboidSpec, size: Proportions) -> None:
    """Past these the teeth hardly engage, and a gap would mean nothing."""
    most = 0.25 * (size.addendum + size.dedendum - size.clearance)
    for name, value in spec.mounting_error.model_dump().items():
        limit = math.degrees(most / size.hob.half_length) if name == "shaft_angle" else most
        if abs(value) > limit:
            cause = f"{value:g} moves the teeth by over a quarter of their depth"
            allowed = math.copysign(rounded_down(limit, 2), value)
            raise refusal(f"mounting_error.{name}", cause, allowed, "or nearer to 0")

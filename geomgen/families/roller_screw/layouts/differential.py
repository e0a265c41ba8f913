"""Stepped ring rollers that keep their place in a nut of rings, for a lead below the thread's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geomgen.families.roller_screw import assembly, sections
from geomgen.families.roller_screw.members import Member, Relations
from geomgen.families.roller_screw.parts import stepped_sizes
from geomgen.families.roller_screw.parts.listing import Instance
from geomgen.families.roller_screw.parts.ring_rollers import (
    Draft,
    RingRollerDesign,
    require_rings,
    with_thinnest_rollers,
)
from geomgen.families.roller_screw.parts.rings import ringed_body, ringed_bulk
from geomgen.families.roller_screw.parts.stepped_rings import SteppedRings, marked_roller
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import Point
from geomgen.geometry.transforms import Array
from geomgen.model.bulk import Bulk
from geomgen.model.figure import Figure, Section, length
from geomgen.model.part import Part
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.sampling import Sampling

ROLLER_SHARES = (0.5, 0.65, 0.8, 1.0)
"""Of the screw's diameter, by default."""


def design(spec: RollerScrewSpec) -> "DifferentialDesign":
    return with_thinnest_rollers(spec, _design, ROLLER_SHARES)


def _design(spec: RollerScrewSpec, share: float) -> "DifferentialDesign":
    draft = _draft(spec, share)
    threads, thin, pairs = stepped_sizes.mesh_steps(draft)
    core = draft.core(threads, stepped_sizes.place_level(draft, threads))
    assembly.assembly_order(core)  # refuses rollers that cannot be put in
    cage, rings = stepped_sizes.design_stepped_cage(spec, core, thin)
    fields = draft.fields(core, pairs, cage, nut_side_diameter=round(2 * thin.pitch_radius, 9))
    return DifferentialDesign(**fields, rings=rings)


def _draft(spec: RollerScrewSpec, share: float) -> Draft:
    """The usual step follows from the pitch, so a first draft finds that without the lead."""

    def stepped_by(spec: RollerScrewSpec, step: float) -> Draft:
        relations = Relations(
            "screw",
            1,
            partial(_others, spec, share, step),
            free=("roller",),
            roller_share=lambda _: share,
            starts=range(1, 25),
            stepped=True,
        )
        return Draft.of(spec, relations)

    if spec.roller.nut_side_diameter:
        return stepped_by(spec, 0.0)
    fixed = spec.thread.pitch or spec.thread.designation
    first = spec.model_copy(update={"lead": None}) if fixed and spec.screw.diameter else spec
    return stepped_by(spec, stepped_sizes.usual_step(stepped_by(first, 0.0)))


def _others(
    given: RollerScrewSpec, share: float, step: float, spec: RollerScrewSpec, screw: Member
) -> tuple[Member, dict[str, Member]]:
    require_rings(spec, screw, 0)
    thick, thin = spec.roller.diameter, spec.roller.nut_side_diameter
    if spec.nut.diameter and not thin:
        both = spec.nut.diameter - screw.diameter
        thick = thick or (both + step) / 2
        thin = both - thick
        if thin <= 0:
            cause = "it leaves no room for rollers around the screw"
            raise Refusal("nut.diameter", cause, [("nut.diameter", None)])
    thick = thick or round(share * screw.diameter, 9)
    if not thin and given.lead and given.roller.diameter and spec.thread.pitch:
        # The thin rings alone are left to give the lead.
        carrier = 1 - given.lead / (abs(screw.starts) * spec.thread.pitch)
        part = carrier * (screw.diameter + thick) / screw.diameter
        thin = thick * part / (1 - part) if 0 < part < 0.5 else None
    thin = round(thin or thick - step, 9)
    if thin <= 0:
        cause = f"rollers of {thick:g} mm are too thin for a step that clears the screw"
        raise Refusal("roller.diameter", cause, scaled("roller.diameter", step, 3, 5))
    return Member(thick, 0), {"screw": screw, "nut": Member(screw.diameter + thick + thin, 0)}


@dataclass(frozen=True, eq=False, kw_only=True)
class DifferentialDesign(RingRollerDesign):
    """`threads["roller"]` is that of the thick rings. Each roller is a part of its own."""

    rings: SteppedRings

    @cached_property
    def shifts(self) -> dict[str, float]:
        """Of each roller's thick rings against its thin ones, upwards and less than a pitch."""
        screw, places = self.threads["screw"], enumerate(self.core.placement.angles, 1)
        return {f"roller_{n}": round(screw.rise * angle, 12) % screw.pitch for n, angle in places}

    def roller_thread(self, mate: str) -> Thread:
        return self.rings.thin if mate == "nut" else self.rings.thick

    def rated_length(self, mate: str) -> float:
        middle = 2 * self.rings.step
        return self.cage.roller_length - middle if mate == "nut" else middle

    def engaged_length(self, mate: str) -> float:
        count = min(len(self.rings.thick_row(shift).heights) for shift in self.shifts.values())
        count = self.rings.nut_contacts if mate == "nut" else count
        return min(count * self.members.pitch, self.thread_length(mate))

    @property
    def nut_bore(self) -> float:
        return self.rings.bore

    def half_lengths(self, gap: float) -> tuple[float, float]:
        """The gap lies between the nut's rings, and takes none of them."""
        if gap > self.rings.step:
            return 0.0, 0.0
        return self.rated_length("nut") / 2, self.rings.nut_contacts // 2 * self.members.pitch

    def turned_nut(self, rest: Sequence[Point]) -> Body:
        return ringed_body(self.rings.nut_outline(rest))

    def turned_nut_bulk(self, rest: Sequence[Point]) -> Bulk:
        return ringed_bulk(self.rings.nut_outline(rest))

    def refit(self, parts: dict[str, Part], instances: dict[str, Instance]) -> None:
        names, plain = list(parts), parts.pop("roller")
        thick, thin = (2 * self.roller_thread(mate).pitch_radius for mate in ("screw", "nut"))
        for number, (name, shift) in enumerate(self.shifts.items(), 1):
            outline = self.rings.roller_outline(shift, self.cage)
            parts[name] = replace(
                plain,
                name=name,
                description=f"rings of {thick:.5g} mm, shifted by {shift:.3f} mm between rings of "
                f"{thin:.5g} mm; {number} dimple{'s' * (number > 1)} in its upper end",
                make=partial(marked_roller, outline, self.cage, number, self.roller_count),
                bulk=partial(ringed_bulk, outline),
            )
            instances[name] = instances[name]._replace(part=name)
        for name in names[names.index("roller") + 1 :]:
            parts[name] = parts.pop(name)

    @cached_property
    def figures(self) -> Section:
        figures, thin, kinematics = super().figures, self.rings.thin, self.kinematics
        stalled = self.threads["screw"].starts * self.members.pitch
        own = {
            "nut_side": {
                "pitch_diameter": length(2 * thin.pitch_radius),
                "tip_diameter": length(2 * thin.tip_radius),
                "root_diameter": length(2 * thin.root_radius),
                "length": length(self.rated_length("nut") / 2, method="at each end of a roller"),
            },
            "screw_side_length": length(self.rated_length("screw")),
            "screw_clearance": length(
                self.members.orbit - thin.tip_radius - self.threads["screw"].tip_radius,
                method="between the screw's crests and those of the thin rings",
            ),
            "nut_bore": length(2 * self.rings.bore, method="around the thick rings"),
            "shifts": length(
                list(self.shifts.values()), method="of each roller's thick rings, upwards"
            ),
            "different_rollers": len({round(each, 6) for each in self.shifts.values()}),
            "lead_per_slip": length(
                0.01 * (stalled - kinematics.lead),
                method="what the lead gains for each per cent that the carrier lags",
            ),
            "stalled_lead": length(stalled, method="if the carrier stands still"),
        }
        return {
            "geometry": figures["geometry"],
            "steps": Figure(own, label="Stepped rollers"),
        } | figures

    def assembly_steps(self) -> list[str]:
        places = enumerate(self.core.placement.angles, 1)
        return [
            "Each roller has as many dimples in its upper end as its number. Keep those ends up; "
            "angles run anticlockwise, seen from there.",
            "Pass each roller along the nut's bore, then push it outwards into the rings, with "
            "its shoulders level with those in the nut.",
            *(f"Roller {number} stands at {math.degrees(angle):.1f}°." for number, angle in places),
            "Slide a carrier onto the rollers' journals from each end.",
            "Squeeze a retaining ring into each groove of the nut.",
            "Screw the screw into the rollers.",
        ]

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """In the nut, on the lowest of its upper rings."""
        lines, lift = super().contact_lines(turns), self.rings.nut_rows[1].heights[0]
        return lines | {"nut": [line + (0.0, 0.0, lift) for line in lines["nut"]]}

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        """Those of one ring of each kind; `nut_side_` marks the thin one."""

        def ring(thread: Thread, height: float, prefix: str = "") -> dict[str, Array]:
            grids = sections.thread_grids(thread, self.cage.roller_length, sampling)
            return {prefix + name: grid + (0.0, 0.0, height) for name, grid in grids.items()}

        rings, half = self.rings, self.members.pitch / 2
        thin = ring(rings.thin, rings.thin_rows[1].heights[0], "nut_side_")
        return {
            "screw": super().grids(sampling)["screw"],
            **{name: ring(rings.thick, shift - half) | thin for name, shift in self.shifts.items()},
            "nut": ring(rings.nut, rings.nut_rows[1].heights[0]),
        }

    def outlines(self) -> dict[str, dict[str, Array]]:
        rings, found = self.rings, {"screw": super().outlines()["screw"]}
        lower, upper = rings.thin_rows
        for name, shift in self.shifts.items():
            rows = lower, rings.thick_row(shift), upper
            found[name] = {"axial": np.vstack([row.section() for row in rows])}
        lower, upper = rings.nut_rows
        bore = [(lower.high, rings.bore), (upper.low, rings.bore)]
        return found | {"nut": {"axial": np.vstack([lower.section(), bore, upper.section()])}}

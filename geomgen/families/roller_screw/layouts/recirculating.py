"""Ring rollers that climb along the nut's thread, and are lifted and pushed back once an orbit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geomgen.families.roller_screw import sections
from geomgen.families.roller_screw.kinematics import Kinematics
from geomgen.families.roller_screw.members import Member, Relations
from geomgen.families.roller_screw.parts import return_sizes
from geomgen.families.roller_screw.parts.grooved_nut import (
    grooved_body,
    grooved_bulk,
    ridge_heights,
)
from geomgen.families.roller_screw.parts.listing import COLOURS, Instance
from geomgen.families.roller_screw.parts.return_cage import CamRing, Sleeve
from geomgen.families.roller_screw.parts.return_path import GROOVE, ReturnPath
from geomgen.families.roller_screw.parts.ring_rollers import (
    Draft,
    RingRollerDesign,
    require_rings,
    with_thinnest_rollers,
)
from geomgen.families.roller_screw.parts.rings import Outline, Rings, ringed_body, ringed_bulk
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import Point
from geomgen.geometry.transforms import Array, apply, rotation_x, rotation_z, translation
from geomgen.model.bulk import Bulk
from geomgen.model.design import DesignedPlay
from geomgen.model.figure import Section
from geomgen.model.part import Part
from geomgen.spec.refusal import Caution, Refusal, refusal, scaled
from geomgen.spec.sampling import Sampling

ROLLER_SHARES = (0.25, 0.32, 0.4, 0.5)
"""Of the screw's diameter, by default."""


def design(spec: RollerScrewSpec) -> "RecirculatingDesign":
    if spec.roller.journal_diameter is not None:
        raise refusal("roller.journal_diameter", "these rollers lie in slots, without any", None)
    return with_thinnest_rollers(spec, _design, ROLLER_SHARES)


def _design(spec: RollerScrewSpec, share: float) -> "RecirculatingDesign":
    relations = Relations(
        "screw",
        1,
        partial(_others, share),
        free=("roller",),
        roller_share=lambda _: share,
        pitch_share=0.05,
        starts=range(1, 3),
        exact_lead=True,
    )
    draft = Draft.of(spec, relations)
    threads, pairs = draft.meshed(draft.members, draft.clearances.thread)
    path = return_sizes.design_path(draft.members, threads, draft.clearances)
    core = draft.core(threads, return_sizes.place_in_path(spec, draft.members, threads, path))
    cage, sleeve = return_sizes.design_return_cage(spec, core, path)
    return RecirculatingDesign(**draft.fields(core, pairs, cage), path=path, sleeve=sleeve)


def _others(share: float, spec: RollerScrewSpec, screw: Member) -> tuple[Member, dict[str, Member]]:
    if abs(screw.starts) > 2:
        cause = f"rollers cannot be pushed back by {abs(screw.starts)} pitches in each orbit"
        raise Refusal("screw.starts", cause, [("screw.starts", 2), ("layout", "standard")])
    require_rings(spec, screw, screw.starts)
    roller = Member(spec.roller.diameter or round(share * screw.diameter, 9), 0)
    nut = Member(screw.diameter + 2 * roller.diameter, screw.starts)
    return roller, {"screw": screw, "nut": nut}


@dataclass(frozen=True, eq=False, kw_only=True)
class RecirculatingDesign(RingRollerDesign):
    """The cage keeps its height in the nut, whose groove lies on -Y."""

    path: ReturnPath
    sleeve: Sleeve

    @cached_property
    def cam_ring(self) -> CamRing:
        assert self.nut is not None
        return return_sizes.design_cam_ring(self.core, self.cage, self.nut, self.path)

    @cached_property
    def rings(self) -> Rings:
        """Of a roller."""
        return return_sizes.roller_rings(self.threads["roller"], self.cage.roller_length)

    @property
    def loaded_rollers(self) -> int:
        return return_sizes.loaded_count(self.core.placement, self.path, self.threads["nut"])

    def engaged_length(self, mate: str) -> float:
        count = len(self.rings.heights)
        if mate == "nut":
            count = min(count, len(self._ridges))
        return min(count * self.members.pitch, self.thread_length(mate))

    @property
    def _ridges(self) -> tuple[float, ...]:
        half = self.cage.gear_start
        return ridge_heights(self.threads["nut"], self.path, -half, half)

    @property
    def nut_bore(self) -> float:
        return self.path.groove_floor + self.path.clearance

    def half_lengths(self, gap: float) -> tuple[float, float]:
        ridges = ridge_heights(self.threads["nut"], self.path, gap / 2, self.cage.gear_start)
        count = min(len(ridges), len(self.rings.heights) // 2)
        return (self.cage.roller_length - gap) / 2, count * self.members.pitch

    # Parts

    def turned_nut(self, rest: Sequence[Point]) -> Body:
        return grooved_body(self.threads["nut"], self.path, rest)

    def turned_nut_bulk(self, rest: Sequence[Point]) -> Bulk:
        return grooved_bulk(self.threads["nut"], self.path, rest)

    def refit(self, parts: dict[str, Part], instances: dict[str, Instance]) -> None:
        rings, sleeve, ring = self.rings, self.sleeve, self.cam_ring
        outline: Outline = [(0.0, rings.low), rings, (0.0, rings.high)]
        parts["roller"] = replace(
            parts["roller"], make=lambda: ringed_body(outline), bulk=lambda: ringed_bulk(outline)
        )
        for name in ("carrier_1", "carrier_2"):
            parts.pop(instances.pop(name).part, None)
        text = f"sleeve with {self.roller_count} slots for the rollers"
        parts["cage"] = Part("cage", text, COLOURS["carrier"], sleeve.body, bulk=sleeve.bulk)
        instances["cage"] = Instance("cage", "carrier", np.eye(4))
        text = f"end ring with a cam {self.path.cam_rise:.3g} mm high, keyed by a lug"
        parts["cam_ring"] = Part("cam_ring", text, COLOURS["ring_gear"], ring.body, bulk=ring.bulk)
        upper = translation(z=self.cage.gear_start)
        for number, seated in enumerate((rotation_x(math.pi) @ upper, upper), 1):
            placement = rotation_z(GROOVE + math.pi) @ seated
            instances[f"cam_ring_{number}"] = Instance("cam_ring", "nut", placement)

    # Motion

    def stroke_turns(self, kinematics: Kinematics) -> float:
        swept = self.cage.roller_length + 2 * self.path.reach
        return max(self.thread_length("screw") - swept, 0.0) / abs(self.path.lead)

    @cached_property
    def cycle(self) -> tuple[float, float]:
        """One orbit of the cage, in which each roller returns once."""
        half = 0.5 / self.kinematics.carrier_turns
        return -half, half

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        kinematics, angle = self.kinematics, math.tau * turns
        nut, orbited = translation(z=-turns * self.path.lead), angle * kinematics.carrier_turns
        frames = {"screw": rotation_z(angle), "nut": nut, "carrier": nut @ rotation_z(orbited)}
        spin, poses = rotation_z(orbited + angle * kinematics.roller_turns), {}
        directions = (place + orbited for place in self.core.placement.angles)
        for name, (_, mover, placement) in self.listed[1].items():
            if mover == "roller":
                direction = next(directions)
                radius, height = self.path.place(direction)
                centre = radius * math.cos(direction), radius * math.sin(direction), height
                poses[name] = nut @ translation(*centre) @ spin
            else:
                poses[name] = frames[mover] @ placement
        return poses

    @cached_property
    def _from_groove(self) -> dict[str, float]:
        """Each roller's angle at rest."""
        places = enumerate(self.core.placement.angles, 1)
        return {f"roller_{n}": math.remainder(place - GROOVE, math.tau) for n, place in places}

    @property
    def critical_instances(self) -> list[str]:
        """The roller nearest the groove."""
        return [min(self._from_groove, key=lambda name: abs(self._from_groove[name]))]

    @property
    def critical_turns(self) -> list[float]:
        """As it starts to lift, is half way up, meets a cam, and leaves the other cam behind."""
        path, start = self.path, self._from_groove[self.critical_instances[0]]
        lifting = (path.return_angle + path.lift_angle) / 2
        angles = [path.lift_angle, lifting, path.return_angle]
        angles.append(path.return_angle + 2 * path.cam_advance)
        rate = math.tau * self.kinematics.carrier_turns
        return [(each - start) / rate for each in sorted([0.0, *angles, *(-a for a in angles)])]

    @property
    def plays(self) -> list[DesignedPlay]:
        loaded = max(self._from_groove, key=lambda name: abs(self._from_groove[name]))
        return [replace(fit, moving=loaded) for fit in super().plays]

    # What it tells

    @cached_property
    def figures(self) -> Section:
        nut, figures = self.threads["nut"], super().figures
        own = return_sizes.return_figures(self.cam_ring, self.sleeve, nut, self.loaded_rollers)
        return {"geometry": figures["geometry"], "recirculation": own} | figures

    @cached_property
    def cautions(self) -> list[Caution | str]:
        found, count, gaps = [*super().cautions], self.roller_count, self.core.placement.gaps
        fewer = [("roller.count", each) for each in range(count - 1, 2, -1)]
        bar, nozzle = self.sleeve.bar(float(gaps.min())), self.core.clearances.nozzle
        if bar < 2 * nozzle:
            text = f"The cage's bars are too thin for a nozzle of {nozzle:g} mm"
            found.append(Caution("cage bars", text, fewer))
        if (count - self.loaded_rollers + 1) * float(gaps.max()) > 3.14:
            text = "While a roller returns, the others leave half the circle or more empty"
            more = [("roller.count", None), ("roller.angles", None), ("roller.count", count + 2)]
            thinner = scaled("roller.diameter", self.members.roller.diameter, 0.7, 0.5)
            found.append(Caution("returning rollers", text, [*more, *thinner]))
        return found

    def assembly_steps(self) -> list[str]:
        steps = [
            "Grease the rollers, lay them in the cage's slots, and press them inwards until they "
            "pass the nut's crests.",
            "Slide the cage into the nut, to the middle.",
            "Push each roller outwards into the nut's thread, where it lies nearest the middle "
            "of its slot.",
            "Slide a cam ring into each end of the nut, cam first, with its lug in the slot.",
            "Squeeze a retaining ring into each groove of the nut.",
            "Screw the screw into the rollers.",
        ]
        if not self.threads["roller"].symmetric:
            steps.insert(1, "The rings are not symmetric: keep the same end up on all rollers.")
        return steps

    @property
    def _nut_thread_frame(self) -> Array:
        """In which the nut has a ridge on +X at z = 0, as threads do."""
        return translation(z=self.members.pitch / 2) @ rotation_z(GROOVE + math.pi)

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """Of the rollers that are outside the groove."""
        pose = self.pose(turns)
        pose["nut"] = pose["nut"] @ self._nut_thread_frame
        groove = self.path.groove_angle(self.threads["nut"].tip_radius)
        orbited = math.tau * turns * self.kinematics.carrier_turns
        angles = [math.remainder(each + orbited, math.tau) for each in self._from_groove.values()]
        found = {}
        for mate in self.pairs:
            lines = zip(sections.contact_lines(self, mate, pose), angles, strict=True)
            found[mate] = [line for line, angle in lines if abs(angle) > groove]
        return found

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        """The nut's are those of one ridge, by default from the groove round to the groove."""
        nut, grids = self.threads["nut"], super().grids(sampling)
        if sampling.angles is None:
            reach = math.pi - float(self.path.groove_angle(nut.tip_radius))
            sampling = replace(sampling, angles=np.linspace(-reach, reach, 37).tolist())
        own = sections.thread_grids(nut, self.thread_length("nut"), sampling)
        grids["nut"] = {name: apply(self._nut_thread_frame, grid) for name, grid in own.items()}
        return grids

    def outlines(self) -> dict[str, dict[str, Array]]:
        nut = self.threads["nut"]
        heights = np.array(self._ridges) - nut.rise * (GROOVE + math.pi)
        return super().outlines() | {
            "roller": {"axial": self.rings.section()},
            "nut": {"axial": nut.filleted.section(heights / nut.pitch)},
        }

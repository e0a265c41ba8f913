"""Two whole nuts, each with its own rollers, a whole number of pitches and the shim apart."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.kinematics import Kinematics
from geomgen.families.roller_screw.members import OUTWARD
from geomgen.families.roller_screw.preload.design import HALVES, LAST_STEP, PreloadedDesign
from geomgen.families.roller_screw.preload.joint import key_slack, least_shim, sunk_joint
from geomgen.families.roller_screw.rating.load_path import load_path
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.boundary import Body
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.model.bulk import Bulk
from geomgen.model.design import DesignedPlay
from geomgen.model.figure import Section, length
from geomgen.model.part import Part, Supply
from geomgen.spec.refusal import Refusal
from geomgen.spec.rounding import rounded_up
from geomgen.spec.sampling import Sampling


def design_double(
    spec: RollerScrewSpec,
    single: RollerScrewDesign,
    design: Callable[[RollerScrewSpec], RollerScrewDesign],
) -> "DoubleNut":
    """Where the spec leaves them open, end play and screw grow to suit two nuts."""
    own = spec

    def redesigned(table: str, **keys: Any) -> RollerScrewDesign:
        nonlocal own
        own = own.model_copy(update={table: getattr(own, table).model_copy(update=keys)})
        return design(own)

    clearances = single.core.clearances
    if single.core.gears and clearances.journal < clearances.thread / 4:
        needed = rounded_up(clearances.thread / 4, 2)
        if spec.fit.journal is not None:
            cause = "the preload would press the rollers against their carriers"
            raise Refusal("fit.journal", cause, [("fit.journal", needed), ("fit.journal", None)])
        single = redesigned("fit", journal=needed)
    spacing, rollers = _spacing(single), single.cage.roller_length
    if spec.screw.length is None:
        single = redesigned("screw", length=rounded_up(single.thread_length("screw") + spacing))
    if single.thread_length("screw") < spacing + rollers:
        cause = f"the rollers of two nuts stand on {spacing + rollers:.4g} mm of thread"
        longer = rounded_up(spacing + 2 * rollers, 2)
        changes = [("screw.length", longer), ("preload.method", "split-nut")]
        raise Refusal("screw.length", cause, changes)
    return DoubleNut(spec, single)


def _spacing(single: RollerScrewDesign) -> float:
    """Between the nuts' middles, before the shim takes out the backlash."""
    assert single.nut
    cage, core = single.cage, single.core
    caged = 2 * (cage.plate_start + cage.plate_thickness + core.air)
    least = max(single.nut.length + least_shim(single.nut, core.clearances), caged)
    # A screw of rings cannot be turned by half a pitch, to lie evenly under both.
    step = single.members.pitch * (1 if single.threads["screw"].starts else 2)
    return step * math.ceil(least / step - 1e-9)


class DoubleNut(PreloadedDesign):
    """The second nut is the first moved along the axis, so that their keyways are in line."""

    def __init__(self, given: RollerScrewSpec, single: RollerScrewDesign) -> None:
        nut, core, clip = single.nut, single.core, single.cage.clip
        assert nut
        self.spacing = _spacing(single)
        bore = clip.seat_radius if clip else core.solid_radius("nut") + core.run_out("nut")
        hollow = bore + (clip.groove_depth if clip else 0.0)
        thickness = self.spacing - nut.length + core.clearances.thread
        reach = 0.8 * min(nut.length / 2, nut.length - (nut.flange.thickness if nut.flange else 0))
        joint = sunk_joint(nut, bore, hollow, thickness, reach, key_slack(given))
        super().__init__(given, single, joint, load_path(single))

    @property
    def length(self) -> float:
        return 2 * self.nut.length + self.joint.thickness

    @property
    def supplies(self) -> list[Supply]:
        return [
            each._replace(quantity=2) if each.name == "key of the nut" else each
            for each in self.single.supplies
        ]

    def halves(self) -> dict[str, Part]:
        upper = replace(self.single, nut=replace(self.nut, flange=None))
        wholes = self.single.parts["nut"], upper.parts["nut"]
        return {
            name: replace(
                whole,
                name=name,
                description=f"{'lower' if way < 0 else 'upper'} nut: {whole.description}",
                make=partial(self._body, whole, way),
                bulk=partial(self._bulk, whole),
            )
            for (name, way), whole in zip(HALVES.items(), wholes, strict=True)
        }

    def _body(self, whole: Part, way: int) -> Body:
        keyway = self.joint.keyway(-way * (self.spacing + self.backlash) / 2)
        return replace(whole.body, cuts=[*whole.body.cuts, keyway])

    def _bulk(self, whole: Part) -> Bulk:
        assert whole.bulk
        joint = self.joint
        return whole.bulk() - joint.keyway_bulk((joint.key_length - joint.thickness) / 2)

    @cached_property
    def _copies(self) -> dict[str, tuple[str, int]]:
        """By each instance's name, the single nut's that it copies and its side of the shim."""
        copies: dict[str, tuple[str, int]] = {}
        counts: Counter[str] = Counter()
        for way in HALVES.values():
            for name, (part, mover, _) in self.single.listed[1].items():
                if mover != "screw":
                    counts[part] += 1
                    # The copy of a numbered part is named after that part: roller_3_2.
                    kept = part[-1].isdigit() and way < 0
                    copies[name if kept else f"{part}_{counts[part]}"] = name, way
        return copies

    @cached_property
    def instances(self) -> dict[str, str]:
        single = self.single.instances
        copied = {name for name, _ in self._copies.values()}
        return (
            {name: part for name, part in single.items() if name not in copied}
            | {new: new if new in HALVES else single[old] for new, (old, _) in self._copies.items()}
            | {"shim": "shim", "key": "key"}
        )

    def _lift(self, name: str, way: int) -> float:
        """Each nut bears on its rollers, and they on the screw, half way through their play."""
        cage, (_, mover, placement) = self.single.cage, self.single.listed[1][name]
        play, behind = self.backlash / 4, 0.0
        if mover == "roller" or (mover == "carrier" and not cage.clip):
            behind = play
        elif mover == "carrier" and way * placement[2, 3] < 0:
            behind = max(play - (cage.plate_start - cage.roller_length / 2), 0.0)
        return way * (self.spacing / 2 + 2 * play - behind)

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        single, screw = self.single.pose(turns), self.single.threads["screw"]
        poses = single | self.joint_poses(single["nut"])
        if round(self.spacing / screw.pitch) % 2:
            poses["screw"] = single["screw"] @ rotation_z(math.pi / screw.starts)
        for new, (old, way) in self._copies.items():
            poses[new] = translation(z=self._lift(old, way)) @ single[old]
        return {name: poses[name] for name in self.instances}

    def _stroke_turns(self, kinematics: Kinematics) -> float:
        """What the second nut leaves of the single nut's."""
        turns = self.single.stroke_turns(kinematics)
        spare = self.single.thread_length("screw") - self.single.cage.roller_length
        if not kinematics.lead or not math.isfinite(turns):
            return turns
        return max(turns - min(self.spacing, spare) / abs(kinematics.lead), 0.0)

    @cached_property
    def cycle(self) -> tuple[float, float]:
        single, kinematics = self.single, self.single.kinematics
        least = single.cage.roller_length / 4 / (abs(kinematics.lead) or 1)
        half = min(single.cycle[1], max(self._stroke_turns(kinematics), least) / 2)
        return (-half, half) if not single.critical_turns else single.cycle

    @property
    def plays(self) -> list[DesignedPlay]:
        """On its own, each nut has all its play, to one side."""
        names = {copy: new for new, copy in self._copies.items()}
        return [
            replace(
                fit,
                name=f"{fit.name}, {half}",
                moving=names[fit.moving, way],
                fixed=names.get((fit.fixed, way), fit.fixed),
                offset=way * OUTWARD.get(fit.fixed, 0) * fit.play / 2,
            )
            for half, way in HALVES.items()
            for fit in self.single.plays
        ]

    @cached_property
    def figures(self) -> Section:
        figures, members = dict(super().figures), self.single.members
        kinematics = figures["kinematics"] = dict(figures["kinematics"])
        for driver in members.mates:
            driven, key = Kinematics(members, driver), f"{driver}_driving"
            stroke = abs(driven.lead) * self._stroke_turns(driven) if driven.lead else 0.0
            kinematics[key] = kinematics[key] | {"stroke": length(stroke)}
        stroke = kinematics[f"{kinematics['driver']}_driving"]["stroke"]
        return figures | {"geometry": figures["geometry"] | {"stroke": stroke}}

    def assembly_steps(self) -> list[str]:
        return [
            "Begin with nut_1, with its keyway for the shim at its upper end.",
            *self.single.assembly_steps(),
            "Slide the shim over the screw's upper end.",
            "Fit nut_2 in the same way on that end, and screw it down onto the shim.",
            "Turn it on until the keyways are in line, and press the key in across all three.",
            LAST_STEP,
        ]

    def outlines(self) -> dict[str, dict[str, Array]]:
        return _for_both(self.single.outlines())

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        return _for_both(self.single.grids(sampling))

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """Flanks that face +Z are loaded on the screw in the lower nut, and in the upper nut."""
        lifts = {"screw": -self.spacing / 2, "nut": self._lift("nut", 1)}
        lines = self.single.contact_lines(turns)
        return {mate: [line + (0.0, 0.0, lifts[mate]) for line in lines[mate]] for mate in lines}


def _for_both(by_part: dict[str, dict[str, Array]]) -> dict[str, dict[str, Array]]:
    nut = by_part.pop("nut")
    return by_part | dict.fromkeys(HALVES, nut)

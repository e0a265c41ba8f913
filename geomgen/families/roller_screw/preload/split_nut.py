"""One nut in two halves, on the same rollers.

The shim would wedge the rollers inwards by the screw's share of the backlash, so the threads are
made with all of it on the nut's side, and the rollers stay on their orbit.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from geomgen.elements import keys
from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.parts.bulks import member_bulk, nut_bulk
from geomgen.families.roller_screw.parts.nut import nut_body
from geomgen.families.roller_screw.parts.ring_rollers import RingRollerDesign
from geomgen.families.roller_screw.parts.rings import ringed_body, ringed_bulk, whole_rings
from geomgen.families.roller_screw.parts.thread_ends import run_out_length, threaded_member
from geomgen.families.roller_screw.preload.design import HALVES, LAST_STEP, PreloadedDesign
from geomgen.families.roller_screw.preload.joint import Joint, key_slack, least_shim, sunk_joint
from geomgen.families.roller_screw.rating.load_path import load_path
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.boundary import Body, Cut, Motion
from geomgen.geometry.primitives import Point
from geomgen.geometry.threaded.shape import Shape
from geomgen.geometry.transforms import Array, apply, translation
from geomgen.model.bulk import Bulk
from geomgen.model.design import DesignedPlay
from geomgen.model.part import Part, Supply
from geomgen.spec.reading import changed, given_values
from geomgen.spec.refusal import Refusal, scaled
from geomgen.spec.rounding import rounded_down, rounded_up
from geomgen.spec.sampling import Sampling

SIZED_TO_SUIT = {"roller.length", "nut.length", "nut.flange_thickness", "nut.key_length"}
MOST_RESIZINGS = 8


@dataclass(frozen=True)
class _PlainThread:
    """What the layouts of ring rollers know of their nuts, for a nut with one plain thread."""

    design: RollerScrewDesign

    @property
    def nut_bore(self) -> float:
        return self.design.core.solid_radius("nut") + self.design.core.run_out("nut")

    def half_lengths(self, gap: float) -> tuple[float, float]:
        design = self.design
        if (design.thread_length("nut") - gap) / 2 < design.core.shortest_thread("nut"):
            return 0.0, 0.0
        engaged = (design.engaged_length("nut") - gap) / 2 - run_out_length(design.threads["nut"])
        return (design.cage.roller_length - gap) / 2, engaged

    def turned_nut(self, rest: Sequence[Point]) -> Body:
        (_, low), (_, high), thread = rest[-1], rest[0], self.design.threads["nut"]
        if not thread.starts:
            return ringed_body([whole_rings(thread, low, high), *rest])
        # Made about its own middle, and then screwed along the thread to its place.
        middle = (low + high) / 2
        place = Motion(math.remainder(middle / thread.rise, math.tau / thread.starts), middle)
        seams = Shape([], seams=(-place.turn, math.pi - place.turn))
        body = threaded_member(self.design.core, "nut", high - low, _centred(rest), seams)
        return Body([face.moved(place) for face in body.faces], body.volume)

    def turned_nut_bulk(self, rest: Sequence[Point]) -> Bulk:
        (_, low), (_, high), thread = rest[-1], rest[0], self.design.threads["nut"]
        if not thread.starts:
            return ringed_bulk([whole_rings(thread, low, high), *rest])
        return member_bulk(self.design.core, "nut", high - low, _centred(rest))


def design_split(
    spec: RollerScrewSpec,
    single: RollerScrewDesign,
    design: Callable[[RollerScrewSpec], RollerScrewDesign],
) -> "SplitNut":
    """Where the spec leaves them open, rollers, flange and key are sized to suit two halves."""
    own, given = spec, given_values(spec)
    for _ in range(MOST_RESIZINGS):
        try:
            return SplitNut(spec, single)
        except Refusal as refusal:
            open_keys = (each for each in refusal.changes if given.keys().isdisjoint(each))
            if not (change := next((c for c in open_keys if c.keys() <= SIZED_TO_SUIT), None)):
                raise
            own = changed(own, change)
            single = design(own)
    return SplitNut(spec, single)


class SplitNut(PreloadedDesign):
    """Each half keeps the frame of the whole nut, in which their threads are one helix."""

    def __init__(self, given: RollerScrewSpec, single: RollerScrewDesign) -> None:
        assert single.nut
        self._inside = single if isinstance(single, RingRollerDesign) else _PlainThread(single)
        self.gap = least_shim(single.nut, single.core.clearances)
        """What the shim takes of the whole nut's length."""
        rated, engaged = self._inside.half_lengths(self.gap)
        if engaged < single.members.pitch:
            cause = "the nut's thread is too short to be split"
            longer = scaled("roller.length", single.cage.roller_length, 1.3, 1.6, 2, 3)
            changes = [{key: value, "nut.length": None} for key, value in longer]
            raise Refusal("preload.method", cause, [("preload.method", "double-nut"), *changes])
        path, share = load_path(single), rated / single.rated_length("nut")
        screw, nut = path.engagements["screw"], path.engagements["nut"]
        halves = {
            "screw": screw._replace(
                roller_length=share * screw.roller_length,
                engaged_length=screw.engaged_length * engaged / nut.engaged_length,
            ),
            "nut": nut._replace(roller_length=rated, engaged_length=engaged),
        }
        joint = self._joint(single, single.nut)
        super().__init__(given, single, joint, replace(path, engagements=halves))

    def _joint(self, single: RollerScrewDesign, nut: NutBody) -> Joint:
        clearances, bore = single.core.clearances, self._inside.nut_bore
        thickness, half = self.gap + clearances.thread, (nut.length - self.gap) / 2
        if nut.flange and nut.flange.thickness > 0.75 * half:
            cause = "it leaves no room for a key on the lower half of a split nut"
            thinner = ("nut.flange_thickness", rounded_down(0.6 * half, 2))
            raise Refusal("nut.flange_thickness", cause, [thinner])
        if keyway := nut.keyway:
            if keyway.length < (least := thickness + 1.2 * keyway.key.width):
                cause = "the key has to reach across the shim into both halves"
                longer = ("nut.key_length", rounded_up(least, 2))
                raise Refusal("nut.key_length", cause, [longer, ("nut.style", "plain")])
            stock = keys.key_length(keyway.length)
            key = keyway.key, stock if stock >= least else keyway.length
            return Joint(bore, nut.outer_radius, thickness, *key, -keys.SIDE, 0.0, keyway.length)
        body = half - (nut.flange.thickness if nut.flange else 0.0)
        reach = 0.8 * min(body, (nut.thread_length - self.gap) / 2)
        return sunk_joint(nut, bore, bore, thickness, reach, key_slack(single.spec))

    @property
    def length(self) -> float:
        return self.nut.length + self.backlash

    @property
    def supplies(self) -> list[Supply]:
        """The key by which the nut is mounted is the one that ties its halves, and so a part."""
        return [each for each in self.single.supplies if each.name != "key of the nut"]

    def halves(self) -> dict[str, Part]:
        whole = self.single.parts["nut"]
        return {
            name: replace(
                whole,
                name=name,
                description=f"{'lower' if way < 0 else 'upper'} half: {whole.description}",
                make=partial(self._body, way),
                bulk=partial(self._bulk, way),
            )
            for name, way in HALVES.items()
        }

    def _sizes(self, way: int) -> NutBody:
        return replace(self.nut, flange=self.nut.flange if way < 0 else None, keyway=None)

    def _outline(self, way: int, rest: Sequence[Point]) -> list[Point]:
        """One side of the whole nut's, closed by the face against the shim."""
        own = [point for point in rest if way * point[1] > 0]
        face = (self.nut.outer_radius, way * self.gap / 2)
        return [*own, face] if way > 0 else [face, *own]

    def _body(self, way: int) -> Body:
        def turn(rest: Sequence[Point]) -> Body:
            return self._inside.turned_nut(self._outline(way, rest))

        body = nut_body(self.single.core, self.single.cage, self._sizes(way), turn)
        cuts = [cut for cut in body.cuts if way * _height(cut) > 0]
        return replace(body, cuts=[*cuts, self.joint.keyway()])

    def _bulk(self, way: int) -> Bulk:
        def turned(rest: Sequence[Point]) -> Bulk:
            return self._inside.turned_nut_bulk(self._outline(way, rest))

        half = nut_bulk(self.single.core, self.single.cage, self._sizes(way), turned)
        length = self.joint.keyway_length or self.joint.key_length
        return half - self.joint.keyway_bulk((length - 0.2 * self.joint.key.width - self.gap) / 2)

    @cached_property
    def instances(self) -> dict[str, str]:
        instances: dict[str, str] = {}
        for name, part in self.single.instances.items():
            own = (*HALVES, "shim", "key")
            instances |= {each: each for each in own} if name == "nut" else {name: part}
        return instances

    @cached_property
    def _sides(self) -> dict[str, int]:
        """The half that each part in the nut's ends goes with."""
        held = ("nut", "carrier") if self.single.cage.clip else ()
        return {
            name: int(np.sign(placement[2, 3]))
            for name, (_, mover, placement) in self.single.listed[1].items()
            if mover in held and name != "nut"
        }

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        single = self.single.pose(turns)
        nut, sides = single["nut"], self._sides | HALVES
        single |= dict.fromkeys(HALVES, nut) | self.joint_poses(nut)
        return {
            name: translation(z=sides.get(name, 0) * self.backlash / 2) @ single[name]
            for name in self.instances
        }

    @property
    def plays(self) -> list[DesignedPlay]:
        """On its own, each half leaves the rollers all the backlash, to one side."""
        fits = []
        for fit in self.single.plays:
            if fit.fixed == "nut":
                for name, way in HALVES.items():
                    own = replace(fit, name=f"roller in {name}", fixed=name, play=self.backlash)
                    fits.append(replace(own, offset=-way * self.backlash / 2))
            else:
                fits.append(replace(fit, play=0.0) if fit.fixed == "screw" else fit)
        return fits

    def assembly_steps(self) -> list[str]:
        return [
            "Lay the shim between the halves of the nut, and press the key in across all three.",
            "Clamp them together, and treat them as one nut.",
            *self.single.assembly_steps(),
            "Take the clamp off: the threads now hold the halves against the shim.",
            LAST_STEP,
        ]

    def outlines(self) -> dict[str, dict[str, Array]]:
        found = self.single.outlines()
        whole = found.pop("nut")["axial"]
        clear = self.gap / 2 + self.single.members.pitch
        for name, way in HALVES.items():
            ridges = whole[way * whole[:, 0] > clear]
            found[name] = {"axial": ridges if len(ridges) > 3 else whole[way * whole[:, 0] > 0]}
        return found

    @cached_property
    def _middles(self) -> dict[str, float]:
        """Of each half's thread."""
        outlines = self.outlines()
        return {name: float(np.median(outlines[name]["axial"][:, 0])) for name in HALVES}

    def _lift(self, half: str, height: float) -> Array:
        """By whole pitches, from a height in the whole nut to the middle of a half's thread."""
        pitch = self.single.members.pitch
        return np.array([0.0, 0.0, pitch * round((self._middles[half] - height) / pitch)])

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        grids = self.single.grids(sampling)
        whole = grids.pop("nut")
        height = (
            float(whole["upper_flank"][..., 2].mean() + whole["lower_flank"][..., 2].mean()) / 2
        )
        for name in HALVES:
            grids[name] = {key: grid + self._lift(name, height) for key, grid in whole.items()}
        return grids

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """The nut's flanks that face +Z are loaded in its upper half."""
        lines, nut = self.single.contact_lines(turns), self.single.pose(turns)["nut"][2, 3]
        lifts = (self._lift("nut_2", float(line[:, 2].mean()) - nut) for line in lines["nut"])
        shim = (0.0, 0.0, self.backlash / 2)
        return lines | {"nut": [a + b + shim for a, b in zip(lines["nut"], lifts, strict=True)]}


def _height(cut: Cut) -> float:
    """Of some point of a cut."""
    return float(apply(cut.placement, cut.body.faces[0].curves[0].at([0.5]))[0, 2])


def _centred(rest: Sequence[Point]) -> list[Point]:
    """The ends come out exact: an end face that rounding tilts would be taken for a cone."""
    (_, low), (_, high) = rest[-1], rest[0]
    ends = {low: (low - high) / 2, high: (high - low) / 2}
    return [(radius, ends.get(height, height - (low + high) / 2)) for radius, height in rest]

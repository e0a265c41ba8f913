"""What a split nut and a double nut share: a single nut's design, with the preload put in."""

from abc import abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

from geomgen.families.roller_screw.design import RollerScrewDesign
from geomgen.families.roller_screw.member_sizes import NutBody
from geomgen.families.roller_screw.preload import rating as forces
from geomgen.families.roller_screw.preload.forces import Preload
from geomgen.families.roller_screw.preload.joint import Joint
from geomgen.families.roller_screw.rating.load_path import LoadPath
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design
from geomgen.model.figure import Figure, Section, length
from geomgen.model.part import Part
from geomgen.model.plot import Plot
from geomgen.spec.refusal import Caution, scaled

HALVES = {"nut_1": -1, "nut_2": 1}
"""The side of the shim that each is on. The lower has the flange, if there is one."""
LAST_STEP = "Measure the drag torque: a thicker shim raises it, and a thinner one lowers it."


class PreloadedDesign(Design):
    """It is drawn with every loaded flank just touching; the deflection is too small to model."""

    single: RollerScrewDesign
    """One whole nut on the screw, with every size that the two share. It is rated as preloaded."""
    joint: Joint

    def __init__(
        self, given: RollerScrewSpec, single: RollerScrewDesign, joint: Joint, half: LoadPath
    ) -> None:
        assert given.preload and single.nut
        self.given, self.joint, self._half = given, joint, half
        self.nut: NutBody = single.nut
        self.single = replace(single, rated_by=lambda _: self.rating)
        self.method = given.preload.method
        self.force = given.preload.force or forces.usual_force(self._half_rating)
        table = given.preload.model_copy(update={"force": self.force})
        self.spec = single.spec.model_copy(update={"preload": table})

    @abstractmethod
    def halves(self) -> dict[str, Part]:
        """By the names in HALVES."""

    @property
    def backlash(self) -> float:
        """That the shim takes out."""
        return self.single.core.clearances.thread

    @cached_property
    def _half_rating(self) -> Rating:
        return Rating(self._half)

    @cached_property
    def preload(self) -> Preload:
        return forces.preload_of(self._half_rating, self.force)

    @cached_property
    def rating(self) -> Rating:
        return Rating(forces.preloaded_path(self._half_rating, self.preload))

    @property
    def shim_thickness(self) -> float:
        """As it is made."""
        return self.joint.thickness + 2 * self.preload.deflection

    @cached_property
    def parts(self) -> dict[str, Part]:
        parts: dict[str, Part] = {}
        for name, part in self.single.parts.items():
            own = self.halves() | self.joint.parts(self.shim_thickness) if name == "nut" else None
            parts |= own or {name: part}
        return parts

    def joint_poses(self, nut: Array) -> dict[str, Array]:
        """`nut` is the pose of a single nut in the middle between the halves."""
        return {"shim": nut, "key": nut @ self.joint.key_placement}

    @property
    def title(self) -> str:
        return f"{self.single.title}, {self.method.replace('-', ' ')}"

    @property
    def brief(self) -> str:
        return f"preloaded {self.single.brief}"

    @property
    def cycle(self) -> tuple[float, float]:
        return self.single.cycle

    @property
    def critical_turns(self) -> Sequence[float]:
        return self.single.critical_turns

    @property
    def critical_instances(self) -> Collection[str]:
        return self.single.critical_instances

    @property
    def headline(self) -> dict[str, str]:
        own = {"preload.force": "Preload", "preload.drag_torque": "Drag torque"}
        labels: dict[str, str] = {}
        for key, label in self.single.headline.items():
            whole = key.replace("geometry.nut.length", "preload.length")
            labels |= own if key == "geometry.backlash" else {whole: label}
        return labels

    @cached_property
    def figures(self) -> Section:
        figures, joint, preload = dict(self.single.figures), self.joint, self.preload
        geometry = figures.pop("geometry") | {
            "backlash": length(0.0, method="the shim takes out that of the threads")
        }
        figures["stiffness"] = forces.stiffness_figures(self.rating, preload, figures["stiffness"])
        extra = "backlash + twice the deflection; counted from where the threads are one helix"
        own = {
            "method": self.method,
            "force": Figure(self.force, "N"),
            "backlash": length(self.backlash, "Backlash taken out"),
            "shim": Figure(preload.shim(self.backlash), "mm", "Shim's excess", extra, digits=3),
            "shim_thickness": length(
                self.shim_thickness,
                method="grind it to suit the parts as made, until the drag torque is right",
            ),
            "drawn_shim_thickness": length(joint.thickness, method="without the deflection"),
            **forces.force_figures(self.rating, preload),
            "key": length(
                {"width": joint.key.width, "height": joint.key.height, "length": joint.key_length}
            ),
            "length": length(self.length, "Length of both halves"),
        }
        return {"geometry": geometry, "preload": own} | figures

    @property
    @abstractmethod
    def length(self) -> float:
        """Over both halves and the shim."""

    @cached_property
    def cautions(self) -> list[Caution | str]:
        found = [*self.single.cautions, *forces.force_cautions(self.rating, self.preload)]
        outer, width = self.nut.outer_radius, self.joint.key.width
        if width < max(2 * self.single.core.clearances.nozzle, outer / 25):
            text = f"The nut's wall has room for a key of only {width:g} mm between its halves"
            changes = scaled("nut.outer_diameter", 2 * outer, 1.05, 1.1, 1.2, 1.4)
            found.append(Caution("key of the halves", text, changes))
        return found

    def plots(self) -> dict[str, Plot]:
        from geomgen.families.roller_screw.preload.plots import preload_plot

        own = preload_plot(self.preload, self.rating.force if self.rating.loaded else None)
        return self.single.plots() | {"Force on each half of the nut": own}

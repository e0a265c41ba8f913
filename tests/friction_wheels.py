"""A third family, outside the package: two plain wheels that roll on each other."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from geomgen.geometry.primitives import cylinder
from geomgen.geometry.transforms import rotation_z, translation
from geomgen.model.design import Design
from geomgen.model.family import Family
from geomgen.model.figure import Figure, length
from geomgen.model.part import Part
from geomgen.spec.base import Document, Length
from geomgen.spec.output import Output
from geomgen.spec.refusal import refusal

GAP = 0.05


class WheelsSpec(Document):
    kind: Literal["friction-wheels"] = "friction-wheels"
    small: Length = 20.0
    large: Length = 50.0
    output: Output = Output(mesh_tolerance=0.01)


@dataclass(frozen=True)
class Wheels(Design):
    spec: WheelsSpec
    given: WheelsSpec

    title = "Friction wheels"
    instances = {"small": "small", "large": "large"}
    cycle = (0.0, 1.0)
    plays = ()

    @property
    def distance(self):
        return (self.spec.small + self.spec.large) / 2 + GAP

    @cached_property
    def parts(self):
        return {
            name: Part(name, "wheel", (0.5, 0.5, 0.5), lambda size=size: cylinder(size / 2, -4, 4))
            for name, size in (("small", self.spec.small), ("large", self.spec.large))
        }

    def pose(self, turns=0.0):
        angle = math.tau * turns
        driven = rotation_z(-angle * self.spec.small / self.spec.large)
        return {"small": rotation_z(angle), "large": translation(self.distance) @ driven}

    @property
    def figures(self):
        ratio = Figure(self.spec.large / self.spec.small, method="rolling without slip")
        return {"geometry": {"ratio": ratio, "reach": length(self.distance, "Between the axes")}}


def design_wheels(spec):
    if spec.small > spec.large:
        raise refusal("small", "it is larger than the large wheel", spec.large, "or less")
    return Wheels(spec, spec)


FAMILY = Family({"friction-wheels": WheelsSpec}, design_wheels)

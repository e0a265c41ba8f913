"""The sizes that a worm pair of any form has."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.ridge import Ridge
from geomgen.model.figure import Section
from geomgen.spec.refusal import Caution


@dataclass(frozen=True, kw_only=True)
class Proportions(ABC):
    """Sizes at the middle of the worm. Fields are as in the spec; other angles are in radians."""

    globoid: ClassVar[bool]
    shape: ClassVar[str]
    """Of the worm, as the first word of a title."""

    form: str
    center_distance: float
    diameter: float
    module: float
    """In the axial section."""
    starts: int
    teeth: int
    hand: int
    """+1 for right, -1 for left."""
    pressure_angle: float
    thickness: float
    addendum: float
    dedendum: float
    clearance: float
    backlash: float = 0.0
    root_fillet: float = 0.0
    bought: bool = False
    """Whether the worm is."""

    @property
    @abstractmethod
    def hob(self) -> WormThread:
        """What cuts the wheel."""

    @property
    @abstractmethod
    def worm(self) -> WormThread: ...

    @property
    @abstractmethod
    def teeth_in_mesh(self) -> float: ...

    @abstractmethod
    def spec_keys(self) -> dict[str, Any]:
        """The filled spec's keys that only this kind or form has, dotted."""

    @abstractmethod
    def figures(self) -> Section:
        """Likewise for the report's geometry."""

    @abstractmethod
    def cautions(self, spec: Any) -> list[Caution]:
        """`spec` is the one that the user gave."""

    @cached_property
    def ridge(self) -> Ridge:
        """The worm's thread as it is built."""
        return Ridge(self.worm, self.root_fillet, blunt=True)

    def hob_of_length(self, length: float) -> WormThread:
        """As it is built, for a wheel that needs this length of it."""
        return self.hob

    @property
    def radial_assembly(self) -> bool:
        """Whether the wheel slides in along the line of centres."""
        return True

    @property
    def ratio(self) -> float:
        """Worm turns per wheel turn."""
        return self.teeth / self.starts

    @property
    def pitch_radius(self) -> float:
        """Of the wheel."""
        return self.module * self.teeth / 2

    @property
    def wheel_diameter(self) -> float:
        return 2 * self.pitch_radius

    @property
    def pitch_distance(self) -> float:
        """From the wheel's axis to the worm's pitch surface."""
        return self.center_distance - self.diameter / 2

    @property
    def profile_shift(self) -> float:
        return round((self.pitch_distance - self.pitch_radius) / self.module, 8) + 0.0

    @property
    def lead(self) -> float:
        return math.pi * self.module * self.starts

    @property
    def lead_angle(self) -> float:
        return math.atan(self.starts * self.module / self.diameter)

    @property
    def normal_module(self) -> float:
        return self.module * math.cos(self.lead_angle)

    @property
    def axial_pressure_angle(self) -> float:
        return math.radians(self.pressure_angle)

    @property
    def normal_pressure_angle(self) -> float:
        return math.atan(math.tan(self.axial_pressure_angle) * math.cos(self.lead_angle))

    @property
    def tip_diameter(self) -> float:
        return self.diameter + 2 * self.addendum

    @property
    def root_diameter(self) -> float:
        return self.diameter - 2 * self.dedendum

    @property
    def outer_diameter(self) -> float:
        """The worm's largest."""
        return 2 * float(self.worm.section(self.worm.tip, self.worm.half_wrap)[0])

    @property
    def end_root_diameter(self) -> float:
        """Of the shoulder at the ends of the thread."""
        return 2 * float(self.worm.section(self.worm.root, self.worm.half_wrap)[0])

    @property
    def thread_length(self) -> float:
        return 2 * self.worm.half_length

    @property
    def tip_width(self) -> float:
        """The least of the worm's thread in the axial section, before the end relief."""
        worm = self.worm
        return 2 * float(worm.swing_radius(worm.tip) * worm.half_width(worm.tip))

    @property
    def wheel_root_diameter(self) -> float:
        return 2 * (self.pitch_distance - self.addendum - self.clearance)

    @property
    def wheel_throat_diameter(self) -> float:
        return 2 * (self.pitch_distance + self.dedendum - self.clearance)

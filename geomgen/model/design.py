"""What the rest of geomgen needs to know about any mechanism."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from geomgen.geometry.transforms import Array
from geomgen.model.figure import Section, plain
from geomgen.model.part import Part, Supply
from geomgen.model.plot import Plot
from geomgen.spec.refusal import Caution
from geomgen.spec.sampling import Sampling


@dataclass(frozen=True)
class DesignedPlay:
    """Play between two instances, measured by nudging one of them both ways until it bites."""

    name: str
    moving: str
    fixed: str
    play: float
    """As designed, in millimetres, from one stop to the other."""
    nudge: Literal["slide", "turn"]
    """Along or about the moving part's own Z axis."""
    radius: float = 1.0
    """For a turn, the radius at which the play is measured."""
    offset: float = 0.0
    """For a slide, how far along its axis the moving part rests from the middle of its play."""


class Design(ABC):
    """A spec worked out into dimensions. Making one is quick and builds no part."""

    spec: Any
    """With every default filled in; it gives this design again."""
    given: Any
    """The spec as the user gave it, on which advice is tried."""

    @property
    @abstractmethod
    def title(self) -> str:
        """What it is, as in "Globoid worm gear"."""

    @property
    def brief(self) -> str:
        """What it is and does, in a few words."""
        return self.title.lower()

    @property
    @abstractmethod
    def parts(self) -> Mapping[str, Part]:
        """By file name; a tool such as the hob has no instance."""

    @property
    @abstractmethod
    def instances(self) -> Mapping[str, str]:
        """The name of each instance in the assembly, and of its part."""

    @property
    @abstractmethod
    def cycle(self) -> tuple[float, float]:
        """The range of input turns that shows the whole motion; it holds 0."""

    @property
    @abstractmethod
    def plays(self) -> Sequence[DesignedPlay]: ...

    @abstractmethod
    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        """The motion law: each instance's 4×4 placement after so many turns of the input."""

    @property
    @abstractmethod
    def figures(self) -> Section:
        """The sections of the report."""

    @property
    def supplies(self) -> Sequence[Supply]:
        return []

    @property
    def critical_turns(self) -> Sequence[float]:
        """Poses that the check must visit, since a part passes a tight place only there."""
        return []

    @property
    def critical_instances(self) -> Collection[str]:
        """Those that pass the tight places at `critical_turns`; none stands for all."""
        return []

    @property
    def headline(self) -> Mapping[str, str]:
        """The labels of the few figures that stand first, by dotted key; "a × b" joins two.

        Of several with one label, the first that the design has is shown.
        """
        return {}

    @property
    def cautions(self) -> Sequence[Caution | str]:
        """What builds and runs, but that the designer should know; text is passed on as it is."""
        return []

    def report(self) -> dict[str, Any]:
        """The figures as JSON values."""
        return plain(self.figures)

    def assembly_steps(self) -> list[str]:
        return []

    def plots(self) -> dict[str, Plot]:
        """By title."""
        return {}

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        """Polylines (n, 3) along which the parts of `pose(turns)` touch, by flank or by mate."""
        return {}

    def grids(self, sampling: Sampling) -> dict[str, dict[str, Array]]:
        """Points (rows, columns, 3) of the working surfaces, by part and surface, in its frame."""
        return {}

    def outlines(self) -> dict[str, dict[str, Array]]:
        """Polylines (n, 2) by part and view: "axial" is (z, radius) in the half plane through
        +X, or through -Y for a worm or hob; "gear" is (x, y) at the middle of the teeth."""
        return {}

"""A plot as data. A family describes it, and the report draws it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from geomgen.model.part import Colour

BLUE, ORANGE, RED, INK, GREY = "#1f6fb2", "#d9730d", "#c8322b", "#30363d", "#666666"
Dash = Literal["solid", "dashed", "dotted", "dash-dot"]
Range = tuple[float, float]


@dataclass(frozen=True)
class Series:
    """Points, and how they are shown. A NaN lifts the pen; without points it is a legend entry."""

    x: ArrayLike
    y: ArrayLike
    colour: str | Colour
    label: str = ""
    """A label that several series share stands in the legend once."""
    shape: Literal["line", "area", "dots", "rings"] = "line"
    dash: Dash = "solid"
    width: float = 1.5
    """Of a line, or of an area's outline."""
    opacity: float = 1.0


@dataclass(frozen=True)
class Rule:
    """A line across the whole panel."""

    axis: Literal["x", "y"]
    """The coordinate that is constant."""
    at: float
    colour: str = GREY
    label: str = ""
    dash: Dash = "dashed"
    width: float = 1.0


@dataclass(frozen=True)
class Panel:
    marks: Sequence[Series | Rule]
    """Later ones are drawn over earlier ones."""
    x_label: str
    y_label: str
    title: str = ""
    x_range: Range | None = None
    y_range: Range | None = None
    """What is shown at least. Default: all the marks."""
    to_scale: bool = False
    """For a shape: equal scales, and no grid."""
    counted: bool = False
    """Whether x is a count, with whole numbers as ticks."""


@dataclass(frozen=True)
class Plot:
    panels: Sequence[Panel]
    stacked: bool = False
    """One panel above the other, not side by side."""
    note: str = ""

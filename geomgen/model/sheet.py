"""What a family says about its drawings, as data.

The code that draws finds a part's plain diameters, lengths, keyways and holes by itself. A family
adds what no shape tells: fits, the data of threads and teeth, and details. A dimension's text is a
pattern in which "<>" stands for the measured number.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from geomgen.geometry.transforms import Array

Span = tuple[float, float]
Side = Literal["above", "below", "left", "right"]
Vector = tuple[float, float, float]


class DataTable(NamedTuple):
    title: str
    rows: Sequence[Sequence[str]]
    """Each with as many cells."""


class Band(NamedTuple):
    """The radii between which a part has its thread or teeth."""

    tip: float
    root: float
    """Larger than `tip` on an internal thread or gear."""
    drawn: Literal["thread", "rings", "teeth", "true"]
    """All but the last by convention: as the turned blank, with a line at the root."""
    span: Span | None = None
    """Along Z. Default: as far as there are flanks."""
    pitch: float | None = None
    """The radius of a pitch line that runs all along it."""


class Diameter(NamedTuple):
    """One that no plain cylinder shows, such as that of a thread's root."""

    size: float
    text: str = "Ø<>"
    span: Span | None = None
    """Where along Z it can be measured. Default: all along the band."""


class Fit(NamedTuple):
    """For the part's plain cylinders of a diameter."""

    diameter: float
    text: str
    """Such as "Ø<> h6"."""
    internal: bool = False
    span: Span | None = None
    """Along Z, if it is meant for one of several or for a stretch of one."""


class PlainThread(NamedTuple):
    """A metric thread that is still to be cut on a plain cylinder of the solid."""

    diameter: float
    pitch: float
    span: Span


class Size(NamedTuple):
    """A distance along or across a view, between two points x + iy of it."""

    first: complex
    second: complex
    text: str = "<>"
    side: Side = "below"
    """Where its line stands: a distance along the view is given above or below it."""


@dataclass(frozen=True, eq=False)
class Detail:
    """An enlarged piece of a section, in a plane of its own."""

    title: str
    region: Array
    """A polygon (n, 2) of material, which reaches beyond the window."""
    window: tuple[complex, complex]
    """The lower left and the upper right corner."""
    pitch_line: Array
    sizes: Sequence[Size] = ()
    gauges: Sequence[tuple[complex, float]] = ()
    """The centres and radii of wires or pins."""
    place: tuple[float, float] | None = None
    """The z and radius at which the main view marks it."""


@dataclass(frozen=True, eq=False)
class Sheet:
    """Of a made part."""

    band: Band | None = None
    diameters: Sequence[Diameter] = ()
    lengths: Sequence[Size] = ()
    """Between points z + i·radius."""
    pitch_lines: Sequence[Array] = ()
    """Polylines (n, 2) of z and radius."""
    fits: Sequence[Fit] = ()
    machined: bool = True
    """A printed part has its clearances in its shape, and takes no ISO fits."""
    tables: Sequence[DataTable] = ()
    details: Sequence[Detail] = ()
    notes: Sequence[str] = ()
    cross_sections: Sequence[float] = ()
    """Their heights, besides those of keyways and flats."""
    plain_threads: Sequence[PlainThread] = ()

    def fitted(self, diameter: float, internal: bool, span: Span) -> Diameter:
        """A plain cylinder, with its fit if it has one."""
        for fit in self.fits:
            low, high = max(span[0], (fit.span or span)[0]), min(span[1], (fit.span or span)[1])
            if low < high and fit.internal == internal and abs(fit.diameter - diameter) < 1e-4:
                return Diameter(diameter, fit.text, (low, high))
        return Diameter(diameter, span=span)


class CuttingPlane(NamedTuple):
    """A section of the assembly, seen with these directions."""

    right: Vector
    up: Vector
    origin: Vector = (0.0, 0.0, 0.0)
    sizes: Sequence[Size] = ()


@dataclass(frozen=True, eq=False)
class Sheets:
    """Of a design. A part that is not named gets the plain sheet."""

    parts: Mapping[str, Sheet] = field(default_factory=dict)
    plain: Sheet = Sheet()
    sections: Sequence[CuttingPlane] = (CuttingPlane((0, 0, 1), (1, 0, 0)),)
    """A second one shares the first one's `up`, and stands beside it."""
    tables: Sequence[DataTable] = ()
    """On the assembly's sheet."""

    def of(self, part: str) -> Sheet:
        return self.parts.get(part, self.plain)


def number(value: float, decimals: int = 3) -> str:
    """As a drawing writes it, without trailing zeros."""
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def degrees(radians: float) -> str:
    return f"{number(math.degrees(radians))}°"

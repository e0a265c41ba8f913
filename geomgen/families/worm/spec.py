"""The spec of a globoid worm gear."""

from typing import Annotated, Literal

from pydantic import Field

from geomgen.families.worm.rating.spec import LoadTable, Materials
from geomgen.spec.base import Angle, Count, Document, Gap, Hand, Length, Table
from geomgen.spec.kit import PrintTable, StandTable
from geomgen.spec.output import Output
from geomgen.spec.units import MILLIMETRES

Fastening = Literal["none", "keyway", "flat"]
Shift = Annotated[float, MILLIMETRES, Field(ge=-100, le=100)]
"""Millimetres, either way."""


class WormTable(Table):
    """The worm. Its sizes are those at the throat, in the axial section."""

    starts: Annotated[Count, Field(ge=1, le=12)] | None = None
    """Number of thread starts. Default: from `ratio`, otherwise 1."""
    hand: Hand = "right"
    """Direction of the thread."""
    diameter: Length | None = None
    """Pitch diameter. Default: a^0.875 / 1.47 for the centre distance a, or more where the lead
    angle would pass 35 degrees."""
    thickness: Annotated[float, Field(ge=0.2, le=0.8)] = 0.45
    """Share of the circular pitch that the thread takes before the backlash is cut from it; the
    wheel's tooth takes the rest."""
    addendum: Length | None = None
    """Height of the tip above the pitch line. Default: 0.225 of the normal pitch."""
    dedendum: Length | None = None
    """Depth of the root below the pitch line. Default: the addendum plus the clearance."""
    wrap_angle: Annotated[Angle, Field(ge=5, le=80)] | None = None
    """Angle that the thread spans, seen from the wheel's centre. Default: 45, or as much as lets
    the wheel slide in radially."""
    end_relief: Gap | None = None
    """How far each flank is set back at the ends of the thread; the middle half of the wrap
    angle is left as it is. Default: a hundredth of the module."""
    bore: Gap = 0.0
    """Diameter of a through bore; 0 for a worm that is one with its shaft."""
    shaft_diameter: Length | None = None
    """Diameter of the shaft on both sides of the thread, or of the collar of a bored worm."""
    shaft_length: Gap | None = None
    """Length of each shaft end, or of the collar on the upper end; 0 for none."""
    key: Fastening | None = None
    """A DIN 6885 keyway or a D-flat: in the bore, or else on the upper shaft end. Default: a
    keyway for machining, a flat for printing."""
    flat_depth: Length | None = None
    """How much a D-flat takes off the diameter. Default: a tenth of it, or 0.5 on small shafts."""
    set_screw: Gap = 0.0
    """Diameter of a radial hole through the collar into the bore; 0 for none."""


class WheelTable(Table):
    """The wheel."""

    teeth: Annotated[Count, Field(ge=12, le=200)] | None = None
    """Number of teeth. Default: from `ratio`, otherwise 40."""
    face_width: Length | None = None
    """Width of the wheel. Default: the worm's root diameter, or as much as leaves sound teeth."""
    outer_diameter: Length | None = None
    """Largest diameter of the rim; it is trimmed where the teeth would come to a point. Default:
    a module more than the throat diameter."""
    bore: Gap | None = None
    """Diameter of the bore; 0 for none. Default: about a quarter of the pitch diameter."""
    hub_diameter: Length | None = None
    """Diameter of the hub."""
    hub_length: Gap | None = None
    """How far the hub stands out from the upper side; 0 for none."""
    key: Fastening | None = None
    """A DIN 6885 keyway or a D-flat in the bore. Default: a keyway for machining, a flat for
    printing."""
    flat_depth: Length | None = None
    """How much a D-flat takes off the diameter. Default: a tenth of it, or 0.5 on small shafts."""
    set_screw: Gap = 0.0
    """Diameter of a radial hole through the hub into the bore; 0 for none."""


class FitTable(Table):
    """Clearances for the way the parts are made."""

    process: Literal["machining", "resin", "filament"] = "machining"
    """Chooses the default backlash, clearance, bore clearance and friction."""
    bore: Gap | None = None
    """Added to the diameter of bores and to the width of their keyways."""
    nozzle: Gap | None = None
    """Thinnest feature that can be made; thinner tips and walls get a warning."""


class MountingError(Table):
    """How far the housing is off. It changes the contact pattern and its figures, but neither
    the parts nor the assembly."""

    center_distance: Shift = 0.0
    """Added to the centre distance."""
    worm_shift: Shift = 0.0
    """Shift of the worm along its axis, towards +Z."""
    wheel_shift: Shift = 0.0
    """Shift of the wheel along its axis, towards +X."""
    shaft_angle: Annotated[Angle, Field(ge=-5, le=5)] = 0.0
    """Turn of the wheel's axis about the line of centres, right-handed about +Y."""


class GloboidSpec(Document):
    """A globoid worm and its wheel."""

    kind: Literal["globoid"] = "globoid"
    """The mechanism."""
    center_distance: Annotated[Length, Field(ge=5, le=1500)] | None = None
    """Distance between the axes. Default: from `module`, otherwise 100."""
    module: Annotated[Length, Field(ge=0.1, le=100)] | None = None
    """The wheel's pitch diameter over its teeth. Give it instead of `center_distance` or of
    `worm.diameter`."""
    ratio: Annotated[float, Field(ge=1, le=200)] | None = None
    """Worm turns per wheel turn. Give it instead of `worm.starts`, `wheel.teeth` or both."""
    pressure_angle: Annotated[Angle, Field(ge=10, le=35)] = 20.0
    """Flank angle in the worm's axial section at the throat."""
    backlash: Gap | None = None
    """Total play of the wheel along its pitch circle. Default: from the module and
    `fit.process`."""
    clearance: Length | None = None
    """Gap between the tips of each part and the roots of the other. Default: 0.05 of the normal
    pitch, or more for printing."""
    worm: WormTable = WormTable()
    wheel: WheelTable = WheelTable()
    fit: FitTable = FitTable()
    load: LoadTable = LoadTable()
    mounting_error: MountingError = MountingError()
    material: Materials = Materials()
    print: PrintTable | None = None
    stand: StandTable | None = None
    output: Output = Output()


PairSpec = GloboidSpec
KINDS: dict[str, type[Document]] = {"globoid": GloboidSpec}

"""The specs of globoid and of cylindrical worm gears."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from geomgen.families.worm.rating.spec import LoadTable, Materials
from geomgen.spec.base import Angle, Count, Document, Gap, Hand, Length, Table
from geomgen.spec.kit import PrintTable, StandTable
from geomgen.spec.output import Output
from geomgen.spec.units import MILLIMETRES

Fastening = Literal["none", "keyway", "flat", "hex"]
Shift = Annotated[float, MILLIMETRES, Field(ge=-100, le=100)]
"""Millimetres, either way."""
_TWO_NUMBERS = re.compile(r"\s*(\d{1,9}\.?\d{0,9})\s*(?:[:/∶]|to)\s*(\d{1,9}\.?\d{0,9})\s*")


def _reduction(value: Any) -> Any:
    """Makers write it either way round: "40:1", "1:40", "1/40"."""
    match = isinstance(value, str) and _TWO_NUMBERS.fullmatch(value)
    if not match:
        return value
    smaller, larger = sorted(map(float, match.groups()))
    return larger / smaller if smaller else value


Ratio = Annotated[
    float,
    Field(ge=1, le=400, json_schema_extra={"type": ["number", "string"]}),
    BeforeValidator(_reduction),
]
Module = Annotated[Length, Field(ge=0.1, le=100)]
PressureAngle = Annotated[Angle, Field(ge=10, le=35)]
Thickness = Annotated[float, Field(ge=0.2, le=0.8)]


class WormTable(Table):
    """The worm. Its sizes are those in the axial section at its middle."""

    form: str
    """How the flanks are made."""
    starts: Annotated[Count, Field(ge=1, le=12)] | None = None
    """Number of thread starts. Default: from `ratio` or the other sizes, otherwise 1."""
    hand: Hand = "right"
    """Direction of the thread."""
    diameter: Length | None = None
    """Pitch diameter."""
    lead: Length | None = None
    """How far the thread advances in one turn. It stands in for the module, or for the starts."""
    lead_angle: Annotated[Angle, Field(ge=0.2, le=65)] | None = None
    """Slope of the thread on its pitch diameter. It stands in for one of the other sizes."""
    length: Length | None = None
    """Length of the thread."""
    thickness: Thickness | None = None
    """Share of the circular pitch that the thread takes before the backlash is cut from it."""
    addendum: Length | None = None
    """Height of the tip above the pitch line."""
    dedendum: Length | None = None
    """Depth of the root below the pitch line. Default: the addendum plus the clearance."""
    root_fillet: Gap | None = None
    """Radius between flank and root, in the axial section; 0 for a sharp corner. Default: 0.8 of
    the largest that stays clear of the wheel."""
    bore: Gap = 0.0
    """Diameter of a through bore; 0 for a worm that is one with its shaft."""
    shaft_diameter: Length | None = None
    """Diameter of the shaft on both sides of the thread, or of the collar of a bored worm."""
    shaft_length: Gap | None = None
    """Length of each shaft end, or of the collar on the upper end; 0 for none."""
    key: Fastening | None = None
    """A DIN 6885 keyway or a D-flat: in the bore, or else on the upper shaft end. "hex" makes the
    bore a hexagon, measured across its flats. Default: a keyway for machining, a flat for
    printing."""
    flat_depth: Length | None = None
    """How much a D-flat takes off the diameter. Default: a tenth of it, or 0.5 on small shafts."""
    set_screw: Gap = 0.0
    """Diameter of a radial hole through the collar into the bore; 0 for none."""


class GloboidWorm(WormTable):
    """The worm. Its sizes are those at the throat, in the axial section."""

    form: Literal["straight", "plane"] = "straight"
    """How the flanks are made: turned with a straight tool, or ground with a plane."""
    diameter: Length | None = None
    """Pitch diameter. Default: a^0.875 / 1.47 for the centre distance a, or more where the lead
    angle would pass 35 degrees."""
    length: Length | None = None
    """Length of the thread, at its root. Give it instead of `wrap_angle`."""
    thickness: Thickness = 0.45
    """Share of the circular pitch that the thread takes before the backlash is cut from it; the
    wheel's tooth takes the rest."""
    addendum: Length | None = None
    """Height of the tip above the pitch line. Default: 0.225 of the normal pitch."""
    wrap_angle: Annotated[Angle, Field(ge=5, le=80)] | None = None
    """Angle that the thread spans, seen from the wheel's centre. Default: 45, or as much as lets
    the wheel slide in radially; for the form "plane" 36, or as much as leaves sound flanks."""
    end_relief: Gap | None = None
    """How far each flank is set back at the ends of the thread; the middle half of the wrap
    angle is left as it is. Default: a hundredth of the module."""
    base_diameter: Length | None = None
    """Form "plane": the circle about the wheel's centre that the plane touches. It stands in for
    the pressure angle. Default: 0.63 of the centre distance."""
    plane_angle: Annotated[Angle, Field(ge=0, le=55)] | None = None
    """Form "plane": how far the plane leans from the wheel's axis, for either hand. Default: an
    angle that neither undercuts the root nor thins the crests."""


class CylindricalWorm(WormTable):
    """The worm. Its sizes are those in the axial section."""

    form: Literal["ZA", "ZN", "ZI", "ZK"] = "ZA"
    """The flanks: straight in the axial section (ZA) or in the normal one (ZN), an involute (ZI),
    or cut by a double cone (ZK)."""
    diameter: Length | None = None
    """Pitch diameter. Default: 10 modules, more with over four starts, or what a given centre
    distance leaves."""
    length: Length | None = None
    """Length of the thread. Default: 2.5 modules times the square root of one more than the
    wheel's teeth."""
    thickness: Thickness | None = None
    """Share of the circular pitch that the thread takes before the backlash is cut from it; the
    wheel's tooth takes the rest. Default: 0.5; for a bought worm, 0.5 after the backlash."""
    addendum: Length | None = None
    """Height of the tip above the pitch line. Default: one module."""
    tool_diameter: Length | None = None
    """Form "ZK": the double cone, where it reaches the pitch cylinder. Default: 50 modules."""
    bought: bool = False
    """Whether the worm is bought, so that only the wheel is made. The backlash and any added
    clearance are then taken from the wheel."""


class WheelTable(Table):
    """The wheel."""

    teeth: Annotated[Count, Field(ge=12, le=400)] | None = None
    """Number of teeth. Default: from `ratio` or the other sizes, otherwise 40."""
    diameter: Length | None = None
    """Pitch diameter: the module times the teeth. It stands in for either."""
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
    """A DIN 6885 keyway or a D-flat in the bore. "hex" makes the bore a hexagon, measured across
    its flats. Default: a keyway for machining, a flat for printing."""
    flat_depth: Length | None = None
    """How much a D-flat takes off the diameter. Default: a tenth of it, or 0.5 on small shafts."""
    set_screw: Gap = 0.0
    """Diameter of a radial hole through the hub into the bore; 0 for none."""


class CylindricalWheel(WheelTable):
    """The wheel."""

    face_width: Length | None = None
    """Width of the wheel. Default: 2·m·√(q + 1) for a worm of q modules m across, or as much as
    leaves sound teeth."""
    outer_diameter: Length | None = None
    """Largest diameter of the rim; the throat's own diameter makes a plain wheel without one.
    Default: a module more than the throat diameter."""
    profile_shift: Annotated[float, Field(ge=-1, le=1.5)] | None = None
    """How many modules the teeth stand further out. Default: from `center_distance`, or 0."""


class HobTable(Table):
    """The hob that cuts the wheel."""

    oversize: Annotated[float, Field(ge=0, le=0.15)] = 0.0
    """Share by which its pitch diameter exceeds the worm's. 0.02 to 0.1 crowns the wheel's teeth,
    so that mounting errors do not load their edges."""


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


class PairSpec(Document):
    """What both kinds share. Any sizes that suffice define a pair; further ones must agree."""

    center_distance: Annotated[Length, Field(ge=1, le=2000)] | None = None
    """Distance between the axes."""
    module: Module | None = None
    """The wheel's pitch diameter over its teeth, which is the worm's axial module."""
    normal_module: Module | None = None
    """The module square to the thread. It stands in for `module`."""
    circular_pitch: Annotated[Length, Field(ge=0.3, le=320)] | None = None
    """π times the module, which it stands in for."""
    diametral_pitch: Annotated[float, Field(ge=0.254, le=254)] | None = None
    """Teeth for each inch of the wheel's pitch diameter. It stands in for `module`."""
    ratio: Ratio | None = None
    """Worm turns per wheel turn: 40, "40:1" or "1/40". Give it instead of `worm.starts`,
    `wheel.teeth` or both."""
    pressure_angle: PressureAngle | None = None
    """Flank angle in the worm's axial section at the throat. Default: 20."""
    normal_pressure_angle: PressureAngle | None = None
    """Flank angle square to the thread. It stands in for `pressure_angle`."""
    backlash: Gap | None = None
    """Total play of the wheel along its pitch circle. Default: from the module and
    `fit.process`."""
    clearance: Length | None = None
    """Gap between the tips of each part and the roots of the other."""
    worm: WormTable
    wheel: WheelTable = WheelTable()
    fit: FitTable = FitTable()
    load: LoadTable = LoadTable()
    mounting_error: MountingError = MountingError()
    material: Materials = Materials()
    print: PrintTable | None = None
    stand: StandTable | None = None
    output: Output = Output()


class GloboidSpec(PairSpec):
    """A globoid worm and its wheel."""

    kind: Literal["globoid"] = "globoid"
    """The mechanism."""
    center_distance: Annotated[Length, Field(ge=1, le=2000)] | None = None
    """Distance between the axes. Default: from the other sizes, otherwise 100."""
    clearance: Length | None = None
    """Gap between the tips of each part and the roots of the other. Default: 0.05 of the normal
    pitch, or more for printing."""
    worm: GloboidWorm = GloboidWorm()


class CylindricalSpec(PairSpec):
    """A cylindrical worm and its throated wheel."""

    kind: Literal["worm"] = "worm"
    """The mechanism."""
    center_distance: Annotated[Length, Field(ge=1, le=2000)] | None = None
    """Distance between the axes; it sets the wheel's profile shift. Default: half the sum of the
    pitch diameters."""
    module: Module | None = None
    """The wheel's pitch diameter over its teeth, which is the worm's axial module. Default: from
    the other sizes, otherwise 2."""
    pressure_angle: PressureAngle | None = None
    """Flank angle: in the axial section for the form ZA, otherwise square to the thread.
    Default: 20, or more where a steep thread's flank would end above its root."""
    clearance: Length | None = None
    """Gap between the tips of each part and the roots of the other. Default: 0.2 modules, 0.25
    with `normal_module`, 0.157 with `diametral_pitch`, or more for printing."""
    worm: CylindricalWorm = CylindricalWorm()
    wheel: CylindricalWheel = CylindricalWheel()
    hob: HobTable = HobTable()


KINDS: dict[str, type[Document]] = {"globoid": GloboidSpec, "worm": CylindricalSpec}

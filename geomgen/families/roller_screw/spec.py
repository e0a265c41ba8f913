"""The spec of a roller screw."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from geomgen.families.roller_screw.preload.spec import PreloadTable
from geomgen.families.roller_screw.rating.spec import Load, Materials
from geomgen.spec.base import Angle, Count, Document, Gap, Hand, Length, Table
from geomgen.spec.kit import PrintTable, StandTable
from geomgen.spec.output import Output
from geomgen.spec.units import MILLIMETRES

Layout = Literal[
    "standard", "inverted", "general", "screw-only", "nut-only", "recirculating", "differential"
]
Starts = Annotated[Count, Field(le=24)]
Offset = Annotated[float, MILLIMETRES, Field(ge=-1000, le=1000)]

_PER_INCH = re.compile(
    r"\s*(\d{1,3}(?:\.\d{1,4})?)\s*(?:tpi|threads? per inch|/ ?in(?:ch)?)\s*", re.I
)


def _from_threads_per_inch(value: Any) -> Any:
    match = isinstance(value, str) and _PER_INCH.fullmatch(value)
    return round(25.4 / float(match[1]), 12) if match and float(match[1]) else value


Pitch = Annotated[Length, Field(ge=0.05), BeforeValidator(_from_threads_per_inch)]


class ThreadTable(Table):
    """The thread of the screw, or of the nut in `nut-only`; the other threads follow from it."""

    pitch: Pitch | None = None
    """Distance between neighbouring crests, the same on all members; "20 tpi" is understood too.
    Default: from the lead, or else from the diameter."""
    profile: Literal["v", "trapezoidal", "round", "points"] | None = None
    """Shape in the axial section. Default: `v`, unless `designation` or `points` is given."""
    designation: str | None = None
    """A bought thread, such as "Tr45x10", "Tr8x8(P2)LH", "T8x8", "M18x1" or "1/2-10 ACME"; it sets
    size and profile."""
    points: Annotated[tuple[tuple[Offset, Offset], ...], Field(max_length=40)] | None = None
    """One ridge from root to root, as [axial position, height above the pitch line] pairs."""
    flank_angle: Annotated[Angle, Field(ge=0, le=60)] | None = None
    """Half the included angle, in the axial section. Default: 45 for `v`, otherwise 15."""
    addendum: Length | None = None
    """Height of a V or trapezoidal crest above the pitch line, before the thread is thinned."""
    dedendum: Length | None = None
    """Depth of a V or trapezoidal root below the pitch line, before the thread is thinned."""
    root_radius: Gap | None = None
    """Fillet in the roots of the screw's and the nut's thread; 0 for none. Default: as large as
    stays clear of the rollers."""
    backlash: Gap | None = None
    """Total axial play from input to output. Default: from `fit.process`."""


class MemberTable(Table):
    """What screw, roller and nut share."""

    diameter: Annotated[Length, Field(ge=0.3, le=1000)] | None = None
    """Pitch diameter. Default: from the other members' diameters."""
    lead_angle: Annotated[Angle, Field(gt=0, le=60)] | None = None
    """Slope of the thread on the pitch diameter, in place of the pitch, the starts or the
    diameter."""
    starts: Starts | None = None
    """Number of thread starts; 0 is a stack of rings."""
    hand: Hand | None = None
    """Direction of the thread. Default: `right`, or what the layout demands."""


class ScrewTable(MemberTable):
    """The screw."""

    length: Length | None = None
    """Threaded length. For a screw that carries the gears, the overall length with its rod."""
    lead_grade: Literal[1, 3, 5, 7, 10] | None = None
    """Accuracy of the lead, as in ISO 3408-3; it stands on the drawings and changes no shape.
    Default: 5."""
    bore: Gap = 0.0
    """Diameter of a through bore; 0 for none."""
    bore_shape: Literal["round", "hex"] | None = None
    """A `hex` bore is measured across its flats. Default: `round`."""
    end: Literal["none", "plain", "flat", "keyway"] | None = None
    """Shaft ends: none, plain journals, or journals of which the upper has a flat or a keyway.
    With `supports`, this and the next two keys describe the pin for the drive."""
    end_diameter: Length | None = None
    """Diameter of the journals, or of the rod of a geared screw."""
    end_length: Length | None = None
    """Length of each journal; on the rod of a geared screw, the length for the flat or keyway."""
    supports: str | None = None
    """Ends for bought bearing supports, the upper fixed and the lower floating: "BK/BF" or "FK/FF"
    for the largest that fit, a size such as "BK12/BF12", or "FK10" for the fixed end alone."""
    fixed_length: Length | None = None
    """Length of the fixed support's journal, with the lock nut's thread."""
    lock_thread_length: Length | None = None
    """Length of the lock nut's thread."""
    floating_length: Length | None = None
    """Length of the floating support's journal."""
    groove_place: Length | None = None
    """From the floating end's shoulder to the far wall of its ring's groove."""


class RollerTable(MemberTable):
    """The rollers."""

    count: Annotated[Count, Field(ge=1, le=60)] | None = None
    """Number of rollers. Default: as many as fit with room to spare."""
    length: Length | None = None
    """Threaded length, with the gear teeth and without the journals."""
    profile: Literal["arc", "straight", "conjugate"] | None = None
    """Flank shape. Default: `arc` for a V thread, otherwise `conjugate`."""
    flank_radius: Length | None = None
    """Radius of an `arc` flank in the axial section. Default: that of an arc centred on the
    roller's axis."""
    crest_width: Length | None = None
    """Least width of the thread's crest; the tips are lowered until they have it. Default: a
    twenty-fifth of the pitch."""
    nut_side_diameter: Length | None = None
    """In `differential`, the pitch diameter of the rings that run in the nut. Default: as large
    as clears the screw."""
    angles: Annotated[tuple[Angle, ...], Field(min_length=1, max_length=60)] | None = None
    """Places around the axis, from X. Default: as evenly as the starts allow."""
    journal_diameter: Length | None = None
    """Diameter of the pins that turn in the carriers."""


class NutTable(MemberTable):
    """The nut."""

    length: Length | None = None
    """Overall length. A nut that carries the gears is at least as long as what it holds."""
    outer_diameter: Length | None = None
    """Diameter of the body."""
    style: Literal["plain", "keyed", "flanged"] = "plain"
    """How it is mounted: a plain cylinder, with a DIN 6885 keyway, or with a bolted flange."""
    key_width: Length | None = None
    """Width of a keyed nut's keyway. Default: that of the largest DIN 6885 key that suits the
    wall."""
    key_length: Length | None = None
    """Length of the keyway, with its round ends."""
    key_depth: Length | None = None
    """Depth of the keyway. Default: that of DIN 6885 for its width."""
    seats: Literal["none", "bearings", "rotor", "both"] | None = None
    """Seats of the usual size for bearings, for a motor's rotor, or both. Default: those of which
    a size is given."""
    bearing_diameter: Length | None = None
    """Diameter of a seat for a bearing at each end; a flanged nut has one, at its upper end."""
    bearing_length: Length | None = None
    """Length of each bearing seat."""
    rotor_diameter: Length | None = None
    """Diameter of a seat for a motor's rotor, which slides on from the upper end."""
    rotor_length: Length | None = None
    """Length of the rotor's seat."""
    flange_diameter: Length | None = None
    """Outer diameter of the flange."""
    flange_thickness: Length | None = None
    """Thickness of the flange."""
    bolt_count: Annotated[Count, Field(ge=1, le=48)] | None = None
    """Number of bolt holes in the flange."""
    bolt_circle: Length | None = None
    """Diameter of the circle through the bolt holes."""
    bolt_diameter: Length | None = None
    """Diameter of a bolt hole."""


class GearTable(Table):
    """The timing gears, in the member that the rollers do not walk in."""

    teeth: Annotated[Count, Field(ge=6, le=120)] | None = None
    """Teeth on a roller. Default: as few as the thread's depth allows."""
    module: Length | None = None
    """A roller's diameter over its teeth, in place of either."""
    width: Length | None = None
    """Length of the teeth at each end of a roller."""
    pressure_angle: Annotated[Angle, Field(ge=14.5, le=35)] | None = None
    """Pressure angle. Default: the least from 20 upwards that meshes well."""
    profile_shift: Annotated[float, Field(ge=-1, le=1)] | None = None
    """Profile shift of the roller, in modules. Default: enough to avoid undercut."""
    root_radius: Gap | None = None
    """Fillet in the roots of the teeth; 0 for none. Default: as large as stays clear of the
    mate."""
    backlash: Gap | None = None
    """Total play along the pitch circle. Default: from `fit.process`."""


class FitTable(Table):
    """Clearances for the way the parts are made."""

    process: Literal["machining", "resin", "filament"] = "machining"
    """Chooses the default thread, gear, journal and seat clearances."""
    journal: Gap | None = None
    """Clearance on the diameter between a roller's journal and its hole, and its end play."""
    seat: Gap | None = None
    """Clearance on the diameter of ring gears, carriers and retaining rings in their seats."""
    nozzle: Gap | None = None
    """Thinnest feature that can be made; thinner crests, teeth and walls get a warning."""
    retaining_rings: Literal["made", "standard"] = "made"
    """Open rings that are made with the other parts, or bought ones of DIN 471 and DIN 472, for
    which the seats and grooves take standard sizes."""


class RollerScrewSpec(Document):
    """A roller screw."""

    kind: Literal["roller-screw"] = "roller-screw"
    """The mechanism."""
    layout: Layout = "standard"
    """Which members there are, and which carries the gears."""
    lead: Length | None = None
    """Travel of the output for each turn of the input, in place of the pitch or the starts."""
    thread: ThreadTable = ThreadTable()
    screw: ScrewTable = ScrewTable()
    roller: RollerTable = RollerTable()
    nut: NutTable = NutTable()
    gear: GearTable = GearTable()
    fit: FitTable = FitTable()
    material: Materials = Materials()
    load: Load = Load()
    preload: PreloadTable | None = None
    print: PrintTable | None = None
    stand: StandTable | None = None
    output: Output = Output()

"""The data tables of a worm, its wheel, and the pair."""

import math

from geomgen.families.worm.drawing.inspection import Chord, over_wires, wheel_chord, worm_chord
from geomgen.families.worm.pair import WormPair
from geomgen.model.sheet import DataTable, degrees, number

FORMS = {
    "straight": "globoid, straight flanks",
    "plane": "globoid, plane-generated",
    "ZA": "ZA, straight axial section",
    "ZN": "ZN, straight normal section",
    "ZI": "ZI, involute",
    "ZK": "ZK, double-cone tool",
}
Rows = list[tuple[str, str]]


def _shared(pair: WormPair) -> Rows:
    size = pair.size
    return [
        ("Axial module", number(size.module, 4)),
        ("Hand", pair.spec.worm.hand),
        ("Lead angle", degrees(size.lead_angle)),
        ("Pressure angle, axial", degrees(size.axial_pressure_angle)),
        ("Pressure angle, normal", degrees(size.normal_pressure_angle)),
        ("Whole depth", number(size.addendum + size.dedendum)),
    ]


def _mesh(pair: WormPair) -> Rows:
    return [
        ("Centre distance", number(pair.size.center_distance)),
        ("Shaft angle", "90°"),
        ("Backlash", number(pair.size.backlash)),
    ]


def _chord(chord: Chord) -> Rows:
    return [
        ("Normal chordal thickness", number(chord.thickness)),
        ("Chordal height", number(chord.height)),
    ]


def _form(pair: WormPair) -> Rows:
    """With what else it takes to make the flank."""
    rows = [("Form", FORMS[pair.size.form])]
    if tool := getattr(pair.spec.worm, "tool_diameter", None):
        rows.append(("Tool, at the pitch cylinder", f"Ø{number(tool)}"))
    if base := getattr(pair.size.worm, "base_radius", None) if pair.size.globoid else None:
        rows.append(("Base circle", f"Ø{number(2 * abs(base))}"))
    if (lean := getattr(pair.spec.worm, "plane_angle", None)) is not None:
        rows.append(("Plane angle", degrees(math.radians(lean))))
    return rows


def worm_tables(pair: WormPair, material: str) -> list[DataTable]:
    size, thread = pair.size, pair.size.worm
    rows = [*_form(pair), ("Starts", str(size.starts)), *_shared(pair)]
    rows += [
        ("Lead", number(size.lead, 4)),
        ("Pitch diameter", number(size.diameter)),
        (
            "Axial thickness there",
            number(float(thread.width(size.center_distance - size.diameter / 2))),
        ),
    ]
    if size.globoid:
        rows.append(("Wrap angle", degrees(2 * thread.half_wrap)))
    if size.root_fillet:
        rows.append(("Root fillet", f"R{number(size.root_fillet)}"))
    if thread.relief:
        rows.append(("End relief", number(thread.relief * size.pitch_radius)))
    rows += [("Material", material), ("Mate", f"wheel, {size.teeth} teeth"), *_mesh(pair)]
    checks = _chord(worm_chord(pair))
    if wires := over_wires(pair):
        checks.insert(0, (f"Over three wires Ø{number(wires.diameter)}", number(wires.measure)))
    where = ", at the throat" if size.globoid else ""
    return [DataTable(f"Worm{where}", rows), DataTable("Inspection", checks)]


def wheel_tables(pair: WormPair, material: str) -> list[DataTable]:
    size = pair.size
    rows = [("Teeth", str(size.teeth)), *_shared(pair)]
    rows += [
        ("Circular pitch", number(math.pi * size.module, 4)),
        ("Pitch diameter", number(size.wheel_diameter)),
        ("Profile shift", number(size.profile_shift, 4)),
        ("Material", material),
    ]
    mate = [*_form(pair), ("Starts", str(size.starts)), ("Lead", number(size.lead, 4))]
    mate += [("Pitch diameter", number(size.diameter)), *_mesh(pair)]
    return [
        DataTable("Wheel", rows),
        DataTable("Mate: worm", mate),
        DataTable("Inspection, at mid-face", _chord(wheel_chord(pair))),
    ]


def pair_table(pair: WormPair) -> DataTable:
    size = pair.size
    ratio = f"{size.teeth}:{size.starts}"
    return DataTable(
        "Worm gear", [_form(pair)[0], ("Ratio", ratio), *_shared(pair)[:3], *_mesh(pair)]
    )

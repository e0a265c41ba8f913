"""The sheets of a roller screw's parts and of its assembly."""

import math
from dataclasses import replace
from typing import Any

from geomgen.families.roller_screw.drawing.differential import stepped
from geomgen.families.roller_screw.drawing.fits import fits_of, lock_threads
from geomgen.families.roller_screw.drawing.inspection import geared_parts
from geomgen.families.roller_screw.drawing.members import threaded, toothed
from geomgen.families.roller_screw.drawing.recirculating import returning
from geomgen.families.roller_screw.layouts.differential import DifferentialDesign
from geomgen.families.roller_screw.layouts.recirculating import RecirculatingDesign
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.preload.design import HALVES, PreloadedDesign
from geomgen.model.mass import material_of
from geomgen.model.sheet import CuttingPlane, DataTable, Sheet, Sheets, number


def sheets(design: Any) -> Sheets:
    """Of a mechanism, or of a kit that holds one."""
    whole = getattr(design, "mechanism", design)
    preloaded = whole if isinstance(whole, PreloadedDesign) else None
    single = preloaded.single if preloaded else whole
    plain = Sheet(machined=whole.spec.fit.process == "machining")
    parts = {}
    for name in whole.parts:
        sheet = _part(plain, single, name)
        if sheet.tables:
            (title, rows), *others = sheet.tables
            rows = [row for row in rows if not (name in HALVES and row[0] == "Length")]
            material = material_of(design, whole.parts[name])[0]
            sheet = replace(
                sheet, tables=[DataTable(title, [*rows, ("Material", material)]), *others]
            )
        parts[name] = sheet
    if preloaded:
        note = (
            f"Make it {number(preloaded.shim_thickness, 4)} thick, which adds the halves' "
            "deflection to the size shown; then grind it until the drag torque is right."
        )
        parts["shim"] = replace(plain, notes=[note])
    return Sheets(parts, plain, _sections(design), [_summary(single, preloaded)])


def _part(sheet: Sheet, design: RollerScrew, name: str) -> Sheet:
    member = name.rstrip("_0123456789")
    if isinstance(design, DifferentialDesign) and member in ("roller", "nut"):
        sheet = stepped(sheet, design, name)
    elif thread := design.threads.get(member):
        sheet = threaded(sheet, design, member, thread)
    if isinstance(design, RecirculatingDesign):
        sheet = returning(sheet, design, name)
    if design.core.gears and (gear := geared_parts(design).get(member)):
        sheet = toothed(sheet, design, member, design.core.gears, gear)
    if member == "screw":
        sheet = replace(sheet, plain_threads=lock_threads(design))
    return replace(sheet, fits=list(fits_of(design, member)) if sheet.machined else [])


def _sections(design: Any) -> list[CuttingPlane]:
    """Through the axis and the first roller, and across the rollers."""
    x, y, z = design.pose(0.0)["roller_1"][:3, 3]
    up = (x / math.hypot(x, y), y / math.hypot(x, y), 0.0)
    return [CuttingPlane((0, 0, 1), up), CuttingPlane((-up[1], up[0], 0), up, (0, 0, z))]


def _summary(design: RollerScrew, preloaded: PreloadedDesign | None) -> DataTable:
    rows = [
        ("Layout", design.spec.layout),
        ("Lead", number(design.kinematics.lead, 4)),
        ("Driven member", design.kinematics.driver),
        ("Rollers", f"{design.roller_count} on Ø{number(2 * design.members.orbit)}"),
        ("Axial backlash", "0" if preloaded else number(design.core.clearances.thread, 4)),
    ]
    if preloaded:
        method = preloaded.method.replace("-", " ")
        rows.append(("Preload", f"{number(preloaded.force, 0)} N, {method}"))
    return DataTable("Roller screw", rows)

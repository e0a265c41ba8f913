"""The sheets of a roller screw's parts and of its assembly."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from geomgen.families.roller_screw.drawing.fits import fits_of, lock_threads
from geomgen.families.roller_screw.drawing.inspection import geared_parts, pins
from geomgen.families.roller_screw.drawing.teeth import gear_detail, gear_table
from geomgen.families.roller_screw.drawing.threads import thread_detail, thread_table
from geomgen.families.roller_screw.gears import Gear, Gears
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.gauging import Gauge, thread_gauge
from geomgen.geometry.helicoid import Thread
from geomgen.model.mass import material_of
from geomgen.model.sheet import Band, CuttingPlane, DataTable, Diameter, Sheet, Sheets, Size, number


def sheets(design: Any) -> Sheets:
    """Of a mechanism, or of a kit that holds one."""
    mechanism = getattr(design, "mechanism", design)
    plain = Sheet(machined=mechanism.spec.fit.process == "machining")
    gears, geared = mechanism.core.gears, geared_parts(mechanism)
    parts = {}
    for name, part in mechanism.parts.items():
        sheet = plain
        if thread := mechanism.threads.get(name):
            sheet = _threaded(sheet, mechanism, name, thread)
        if gears and name in geared:
            sheet = _toothed(sheet, mechanism, name, gears, geared[name])
        if name == "screw":
            sheet = replace(sheet, plain_threads=lock_threads(mechanism))
        if sheet.tables:
            (title, rows), *others = sheet.tables
            first = DataTable(title, [*rows, ("Material", material_of(design, part)[0])])
            sheet = replace(sheet, tables=[first, *others])
        parts[name] = replace(sheet, fits=list(fits_of(mechanism, name)) if sheet.machined else [])
    return Sheets(parts, plain, _sections(design), [_summary(mechanism)])


def _checked(sheet: Sheet, table: DataTable, how: str, gauge: Gauge | None) -> list[DataTable]:
    """The sheet's tables with one more, and the inspection's last."""
    data = [each for each in sheet.tables if each.title != "Inspection"]
    rows = [row for each in sheet.tables[len(data) :] for row in each.rows]
    rows += [(f"{how} Ø{number(gauge.diameter, 4)}", number(gauge.measure))] if gauge else []
    return [*data, table, *([DataTable("Inspection", rows)] if rows else [])]


def _threaded(sheet: Sheet, design: RollerScrew, name: str, thread: Thread) -> Sheet:
    gauge, half = thread_gauge(thread), design.thread_length(name) / 2
    table = thread_table(design, name, thread)
    how = "Between balls" if thread.internal else "Over three wires"
    radius = thread.pitch_radius
    return replace(
        sheet,
        band=Band(thread.tip_radius, thread.root_radius, "thread" if thread.starts else "rings"),
        diameters=[Diameter(2 * each) for each in (thread.tip_radius, thread.root_radius)],
        pitch_lines=[np.array([(-half, radius), (half, radius)])],
        tables=_checked(sheet, table, how, gauge),
        details=[thread_detail(thread, gauge, 0.3 * min(half, design.cage.roller_length / 2))],
    )


def _toothed(sheet: Sheet, design: RollerScrew, name: str, gears: Gears, gear: Gear) -> Sheet:
    cage, gauge = design.cage, pins(gear, gears.module)
    tip, root, end = gear.tip_radius, gear.root_radius, cage.roller_length / 2
    start = end - cage.gear_width if name == "roller" else cage.gear_start
    mate = next(other for other in geared_parts(design) if other != name).replace("_", " ")
    table = gear_table(gears, gear, mate, design.core.clearances.gear)
    lengths = []
    if sheet.band is None:
        start, end = (start - end) / 2, (end - start) / 2
        band = Band(tip, root, "teeth", (start, end))
        radius = gears.module * gear.teeth / 2
        sheet = replace(sheet, pitch_lines=[np.array([(start, radius), (end, radius)])])
    else:
        band = sheet.band._replace(tip=max(sheet.band.tip, tip), root=min(sheet.band.root, root))
        lengths = [Size(complex(start, tip), complex(end, tip), "<> (2×)", "above")]
    span = (start, end) if sheet.band is None else (-end + (end - start) / 3, -start)
    own = [Diameter(2 * each, "Ø<> gear" if sheet.band else "Ø<>", span) for each in (tip, root)]
    if sheet.band:
        middle = 0.8 * min(start, design.thread_length(name) / 2)
        own += [each._replace(span=(-middle, middle)) for each in sheet.diameters]
    return replace(
        sheet,
        band=band,
        diameters=list({round(each.size, 6): each for each in own}.values()),
        lengths=lengths,
        tables=_checked(sheet, table, "Over pins" if tip > root else "Between pins", gauge),
        details=[*sheet.details, gear_detail(gear, gears.module, gauge, (start + end) / 2)],
    )


def _sections(design: Any) -> list[CuttingPlane]:
    """Through the axis and the first roller, and across the rollers."""
    x, y, z = design.pose(0.0)["roller_1"][:3, 3]
    up = (x / math.hypot(x, y), y / math.hypot(x, y), 0.0)
    return [CuttingPlane((0, 0, 1), up), CuttingPlane((-up[1], up[0], 0), up, (0, 0, z))]


def _summary(design: RollerScrew) -> DataTable:
    rows = [
        ("Layout", design.spec.layout),
        ("Lead", number(design.kinematics.lead, 4)),
        ("Driven member", design.kinematics.driver),
        ("Rollers", f"{design.roller_count} on Ø{number(2 * design.members.orbit)}"),
        ("Axial backlash", number(design.core.clearances.thread, 4)),
    ]
    return DataTable("Roller screw", rows)

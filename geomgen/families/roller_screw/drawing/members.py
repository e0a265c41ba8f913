"""What a thread and a timing gear add to their part's sheet."""

from dataclasses import replace
from typing import Literal

from geomgen.families.roller_screw.drawing.inspection import geared_parts, pins
from geomgen.families.roller_screw.drawing.teeth import gear_detail, gear_table
from geomgen.families.roller_screw.drawing.threads import thread_detail, thread_table
from geomgen.families.roller_screw.gears import Gear, Gears
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.gauging import Gauge, thread_gauge
from geomgen.geometry.helicoid import Thread
from geomgen.model.sheet import Band, DataTable, Diameter, Sheet, Size, number


def with_table(sheet: Sheet, table: DataTable, how: str, gauge: Gauge | None) -> list[DataTable]:
    """The sheet's tables with one more, and the inspection's last."""
    data = [each for each in sheet.tables if each.title != "Inspection"]
    rows = [row for each in sheet.tables[len(data) :] for row in each.rows]
    rows += [(f"{how} Ø{number(gauge.diameter, 4)}", number(gauge.measure))] if gauge else []
    return [*data, table, *([DataTable("Inspection", rows)] if rows else [])]


def threaded(sheet: Sheet, design: RollerScrew, name: str, thread: Thread) -> Sheet:
    gauge, half = thread_gauge(thread), design.thread_length(name) / 2
    table = thread_table(design, name, thread)
    how = "Between balls" if thread.internal else "Over three wires"
    drawn: Literal["thread", "rings"] = "thread" if thread.starts else "rings"
    return replace(
        sheet,
        band=Band(thread.tip_radius, thread.root_radius, drawn, pitch=thread.pitch_radius),
        diameters=[Diameter(2 * each) for each in (thread.tip_radius, thread.root_radius)],
        tables=with_table(sheet, table, how, gauge),
        details=[thread_detail(thread, gauge, 0.3 * min(half, design.cage.roller_length / 2))],
    )


def toothed(sheet: Sheet, design: RollerScrew, name: str, gears: Gears, gear: Gear) -> Sheet:
    cage, gauge = design.cage, pins(gear, gears.module)
    tip, root, end = gear.tip_radius, gear.root_radius, cage.roller_length / 2
    start = end - cage.gear_width if name == "roller" else cage.gear_start
    mate = next(other for other in geared_parts(design) if other != name).replace("_", " ")
    table = gear_table(gears, gear, mate, design.core.clearances.gear)
    lengths = []
    if sheet.band is None:
        start, end = (start - end) / 2, (end - start) / 2
        band = Band(tip, root, "teeth", (start, end), gears.module * gear.teeth / 2)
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
        tables=with_table(sheet, table, "Over pins" if tip > root else "Between pins", gauge),
        details=[*sheet.details, gear_detail(gear, gears.module, gauge, (start + end) / 2)],
    )

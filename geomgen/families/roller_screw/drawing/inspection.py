"""The sizes by which threads and timing gears are checked, from their true flanks."""

from geomgen.families.roller_screw.gears import Gear
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.gauging import Gauge, gear_gauge, thread_gauge
from geomgen.model.figure import Section, length


def geared_parts(design: RollerScrew) -> dict[str, Gear]:
    if not (gears := design.core.gears):
        return {}
    return {
        "roller": gears.roller,
        "ring_gear" if design.members.geared == "nut" else "screw": gears.mate,
    }


def pins(gear: Gear, module: float) -> Gauge | None:
    pitch_radius = module * gear.teeth / 2
    return gear_gauge(gear.flank, gear.teeth, gear.tip_radius, gear.root_radius, pitch_radius)


def inspection(design: RollerScrew) -> Section:
    """For the report. A groove in which no wire rests, such as a square thread's, has none."""
    sizes: Section = {}
    threads = dict(design.threads)
    if (thin := design.roller_thread("nut")) is not threads["roller"]:
        threads["roller_nut_side"] = thin
    for name, thread in threads.items():
        if gauge := thread_gauge(thread):
            body, key = ("ball", "between_balls") if thread.internal else ("wire", "over_wires")
            sizes[name] = {f"{body}_diameter": length(gauge.diameter), key: length(gauge.measure)}
    for name, gear in geared_parts(design).items():
        if design.core.gears and (gauge := pins(gear, design.core.gears.module)):
            key = "over_pins" if gear.tip_radius > gear.root_radius else "between_pins"
            own = {"pin_diameter": length(gauge.diameter), key: length(gauge.measure)}
            sizes[name] = sizes.get(name, {}) | own
    return sizes

"""The table and the detail of a timing gear."""

import math

import numpy as np

from geomgen.families.roller_screw.gears import Gear, Gears
from geomgen.families.roller_screw.sections import gear_outline
from geomgen.geometry.gauging import Gauge
from geomgen.geometry.transforms import stack
from geomgen.model.sheet import DataTable, Detail, degrees, number


def gear_table(gears: Gears, gear: Gear, mate: str, backlash: float) -> DataTable:
    radius, internal = gears.module * gear.teeth / 2, gear.tip_radius < gear.root_radius
    other = gears.mate if gear is gears.roller else gears.roller
    shift = gears.profile_shift if gear is gears.roller else -gears.profile_shift
    rows = [
        ("Form", "involute spur" + ", internal" * internal),
        ("Module", number(gears.module, 4)),
        ("Teeth", str(gear.teeth)),
        ("Pressure angle", degrees(math.radians(gears.pressure_angle))),
        ("Profile shift", number(shift)),
        ("Pitch diameter", number(2 * radius)),
        ("Arc thickness there", number(2 * radius * float(gear.flank.half_thickness(radius)))),
        *([("Root fillet", f"R{number(gear.fillet)}")] if gear.fillet else []),
        ("Mate", f"{mate}, {other.teeth} teeth"),
        ("Backlash", number(backlash, 4)),
    ]
    return DataTable("Timing gear", rows)


def gear_detail(gear: Gear, module: float, gauge: Gauge | None, height: float) -> Detail:
    """Seen along the axis, with a space upright."""
    step, radius = math.tau / gear.teeth, module * gear.teeth / 2
    low, high = sorted((gear.tip_radius, gear.root_radius))
    outline = gear_outline(gear, math.pi / 2 + step / 2)
    reach, top = 1.3 * math.pi * module, high + 0.7 * module
    if gear.tip_radius < gear.root_radius:
        # The ring around the teeth, slit on the side that the window does not show.
        outline = gear_outline(gear, math.pi / 2 + step / 2 + step * (gear.teeth // 2))
        outline = np.vstack([outline, 3 * outline[::-1]])
    angles = np.linspace(-1, 1, 41) * min(2 * step, math.pi / 2)
    reach = min(reach, 0.8 * low)
    floor = math.sqrt(low**2 - reach**2) - 0.3 * module
    return Detail(
        "teeth",
        outline,
        (complex(-reach, floor), complex(reach, top)),
        radius * stack(np.sin(angles), np.cos(angles)),
        gauges=[(1j * gauge.radius, gauge.diameter / 2)] if gauge else [],
        place=(height, -radius),
    )

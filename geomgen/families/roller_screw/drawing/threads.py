"""The table and the detail of a thread."""

import math

import numpy as np

from geomgen.families.roller_screw.clearances import screw_share
from geomgen.families.roller_screw.drawing.lead_grades import (
    USUAL_GRADE,
    VARIATION,
    mean_travel_error,
)
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.geometry.gauging import Gauge
from geomgen.geometry.helicoid import Thread
from geomgen.model.sheet import DataTable, Detail, Side, Size, degrees, number

_PROFILES = {"v": "V", "points": "given by points"}


def _form(design: RollerScrew, name: str, thread: Thread) -> str:
    spec = design.spec
    if name == "roller" and spec.roller.profile == "arc":
        flank, radius = thread.upper, thread.pitch_radius
        arc = math.hypot(1, float(flank.slope(radius))) ** 3 / abs(float(flank.bend(radius)))
        return f"arc, R{number(arc)}"
    if name == "roller":
        return "straight" if spec.roller.profile == "straight" else "conjugate to its mate"
    if name != design.members.first and spec.roller.profile == "conjugate":
        return "conjugate to the roller"
    kind = spec.thread.profile or "v"
    named = spec.thread.designation if name == design.members.first else None
    return named or _PROFILES.get(kind, kind)


def thread_table(design: RollerScrew, name: str, thread: Thread, mate: str = "") -> DataTable:
    """With a `mate`, it is that of the roller's rings which run on that member."""
    radius, starts = thread.pitch_radius, abs(thread.starts)
    angles = [degrees(math.atan(abs(float(f.slope(radius))))) for f in (thread.upper, thread.lower)]
    sides = f"{angles[1]} left, {angles[0]} right"
    rows = [("Form", _form(design, name, thread)), ("Pitch", number(thread.pitch, 4))]
    if starts:
        rows += [
            ("Starts", str(starts)),
            ("Hand", "right" if thread.starts > 0 else "left"),
            ("Lead", number(starts * thread.pitch, 4)),
            ("Lead angle", degrees(abs(thread.lead_angle))),
        ]
    else:
        rows.append(("Starts", "0: rings, with no lead"))
    rows += [
        ("Flank angle, axial", angles[0] if angles[0] == angles[1] else sides),
        ("Length", number(design.rated_length(mate) if mate else design.thread_length(name))),
        ("Pitch diameter", number(2 * radius)),
        ("Axial thickness there", number(float(thread.thickness(radius)))),
    ]
    if thread.fillet:
        rows.append(("Root fillet", f"R{number(thread.fillet)}"))
    graded = design.spec.screw.lead_grade or design.spec.fit.process == "machining"
    if graded and starts and name in ("screw", design.kinematics.driver):
        grade = design.spec.screw.lead_grade or USUAL_GRADE
        rows.append(("Lead grade, ISO 3408-3", str(grade)))
        rows.append(("Travel variation in 300", f"{VARIATION[grade]} µm"))
        if error := mean_travel_error(grade, design.thread_length(name)):
            rows.append(("Mean travel", f"±{error} µm"))
    pairs = [mate] if mate else list(design.pairs) if name == "roller" else [name]
    mates = " and ".join(pairs) if name == "roller" else f"{design.roller_count} rollers"
    plays = dict.fromkeys(number(_play(design, each), 4) for each in pairs)
    rows += [("Mate", mates), ("Axial backlash to it", " and ".join(plays))]
    return DataTable(("Thread" if starts else "Rings") + f" for the {mate}" * bool(mate), rows)


def _play(design: RollerScrew, mate: str) -> float:
    share = screw_share(design.spec)
    share = 1.0 if len(design.pairs) == 1 else share if mate == "screw" else 1 - share
    return share * design.core.clearances.thread


def thread_detail(thread: Thread, gauge: Gauge | None, height: float) -> Detail:
    """A ridge, and the grooves beside it; `height` is where the main view marks it."""
    pitch, radius, tip, root = (
        thread.pitch,
        thread.pitch_radius,
        thread.tip_radius,
        thread.root_radius,
    )
    back, air = root + 0.5 * (root - tip), tip + (tip - root)
    profile = thread.filleted.section(np.arange(-2, 3))
    region = np.vstack([profile, [(3 * pitch, 2 * back - root), (-3 * pitch, 2 * back - root)]])
    lower, upper = (
        complex(side * float(flank.half_thickness(radius)), radius)
        for side, flank in ((-1, thread.lower), (1, thread.upper))
    )
    crest = complex(float(thread.upper.half_thickness(tip)), tip)
    floor = complex(float(thread.filleted.upper.half_thickness(root)), root)
    outside: Side = "below" if thread.internal else "above"
    sizes = [
        Size(lower, upper, side=outside),
        Size(lower, lower + pitch, side=outside),
        Size(crest + pitch, floor, side="right"),
    ]
    gauges = [(complex(gauge.place - pitch, gauge.radius), gauge.diameter / 2)] if gauge else []
    return Detail(
        "axial section",
        region,
        (complex(-1.2 * pitch, min(back, air)), complex(1.4 * pitch, max(back, air))),
        np.array([(-2 * pitch, radius), (2 * pitch, radius)]),
        sizes,
        gauges,
        (height, radius),
    )

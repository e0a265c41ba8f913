"""The body of a roller."""

from geomgen.elements.shaft_ends import chamfered_end
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.gears import Gear
from geomgen.families.roller_screw.parts.thread_ends import ridge_span, threaded_member
from geomgen.geometry.boundary import Body
from geomgen.geometry.helicoid import Thread
from geomgen.geometry.primitives import drill, mirrored
from geomgen.geometry.threaded.endings import toothed_ends
from geomgen.geometry.threaded.shape import Shape, Teeth


def end_dimple(core: Core, bore: float) -> tuple[float, float, float]:
    """The timing mark in the end faces of a bored roller: its distance from the axis, its radius
    and its depth."""
    face = core.solid_radius("roller") - core.run_out("roller")
    return (bore + face) / 2, min(1.0, (face - bore) / 3), min(1.5, core.members.pitch / 2)


def roller_body(core: Core, cage: Cage, bore: float = 0.0) -> Body:
    """With the radius of a `bore`, it runs on a pin and has no journals."""
    thread, shoulder, journal = core.threads["roller"], cage.roller_length / 2, cage.journal_radius
    end = shoulder + cage.plate_thickness
    edge = min(journal, cage.plate_thickness) / 8
    pin = [(journal, shoulder), *chamfered_end(journal, end, edge), (0.0, end)]
    dimple = journal / 2, journal / 4, min(journal / 3, cage.plate_thickness / 2)
    if bore:
        pin, end, dimple = [(bore, shoulder)], shoulder, end_dimple(core, bore)
    teeth = geared_ends(thread, core.gears.roller, cage) if core.gears else None
    body = threaded_member(core, "roller", cage.roller_length, mirrored(pin), teeth)
    for way in (1, -1) if thread.starts else ():
        distance, radius, depth = dimple
        body = drill(body, (distance, 0.0), radius, way * end, way * (end - depth))
    return body


def geared_ends(thread: Thread, wheel: Gear, cage: Cage) -> Shape:
    """A tooth on +X holds the middle of a ridge."""
    thread = thread.filleted
    # Each tooth needs a ridge beside the mate's teeth. If those are very narrow, the ridge has to
    # run on into the end face.
    between_ridges = thread.pitch * (1 + abs(thread.starts) / wheel.teeth)
    needed = cage.gear_start + between_ridges - float(thread.thickness(thread.pitch_radius)) / 3
    low, high = ridge_span(thread, cage.roller_length)
    span = min(low, -needed), max(high, needed)
    inner = cage.roller_length / 2 - cage.gear_width
    return toothed_ends(thread, Teeth(wheel.teeth, wheel.outline), inner, span)

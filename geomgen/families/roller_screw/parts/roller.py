"""The body of a roller."""

import math
from dataclasses import replace

from geomgen.elements.shaft_ends import chamfered_end
from geomgen.families.roller_screw.cage import Cage, Core
from geomgen.families.roller_screw.parts.teeth import toothed
from geomgen.families.roller_screw.parts.thread_ends import clearest_setting, threaded_member
from geomgen.geometry.boundary import Body
from geomgen.geometry.primitives import drill, mirrored
from geomgen.geometry.threaded.shape import Shape
from geomgen.geometry.threaded.walls import Wall, level_wall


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
    teeth = None
    if core.gears:
        wheel, outer = core.gears.roller, thread.tip_radius + thread.depth

        def start(setting: float) -> float:
            return shoulder - cage.gear_width - setting * thread.pitch / 10

        def shape(inner: float) -> Shape:
            return toothed(wheel, math.pi / wheel.teeth, [(-math.inf, -inner), (inner, math.inf)])

        def levels(setting: float) -> list[Wall]:
            return [level_wall((0, z), (outer, z)) for z in (start(setting), -start(setting))]

        blank = mirrored([(0.0, shoulder), (outer, shoulder)])
        trial = replace(shape(start(1.0)), outline=blank, thread=thread)
        teeth = shape(start(clearest_setting(trial, levels)))
    body = threaded_member(core, "roller", cage.roller_length, mirrored(pin), teeth)
    for way in (1, -1) if thread.starts else ():
        distance, radius, depth = dimple
        body = drill(body, (distance, 0.0), radius, way * end, way * (end - depth))
    return body

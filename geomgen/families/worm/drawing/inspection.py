"""The sizes by which a worm and its wheel are checked, from their true flanks."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from geomgen.families.worm.forms.cylindrical import CylindricalThread
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.wheel.sections import flank_points
from geomgen.geometry.boundary import Motion
from geomgen.geometry.gauging import gauge_sizes
from geomgen.geometry.transforms import Array
from geomgen.model.figure import Section, length

CHORD = "the shortest chord between the flanks on the worm's pitch line, for a gear tooth caliper"


class Chord(NamedTuple):
    thickness: float
    height: float
    """From the tip, where the caliper's tongue rests."""


class Wires(NamedTuple):
    diameter: float
    measure: float


def over_wires(pair: WormPair) -> Wires | None:
    """Of a cylindrical worm, with a round size of wire that stands above the tips."""
    thread = pair.size.worm
    if not isinstance(thread, CylindricalThread):
        return None
    for wire in gauge_sizes(thread.best_wire):
        measure = thread.over_wires(wire)
        if measure and measure > 2 * thread.tip_radius + 0.06 * wire:
            return Wires(wire, measure)
    return None


def worm_chord(pair: WormPair) -> Chord:
    """At z = 0, where a thread is centred on -Y."""
    size, thread = pair.size, pair.size.worm
    distance = size.center_distance - size.diameter / 2

    def flank(angle: Array) -> Array:
        x, y, z = thread.point(angle, distance, thread.flank(1, angle, distance)).T
        return np.array([-y, x, z]).T

    return _chord(flank, 2 * size.module / size.diameter, size.tip_diameter / 2)


def wheel_chord(pair: WormPair) -> Chord:
    """About the middle of its face."""
    size, rim = pair.size, pair.rim
    radius, to_tooth = size.center_distance - size.diameter / 2, Motion(-math.pi / size.teeth)
    reach = min(0.6 * size.module, rim.half_width)
    return _chord(
        lambda z: to_tooth.apply(flank_points(rim, 1, radius, z)),
        reach,
        float(rim.radius(0.0)),
    )


def _chord(flank: Callable[[Array], Array], reach: float, tip: float) -> Chord:
    """`flank` gives points of a tooth on +X, whose other flank is half a turn about X from it."""
    middle = 0.0
    for width in (reach, reach / 20):
        trials = middle + np.linspace(-width, width, 41)
        points = flank(trials)
        nearest = np.hypot(points[:, 1], points[:, 2]).argmin()
        middle = trials[nearest]
    x, y, z = points[nearest]
    return Chord(2 * math.hypot(y, z), float(tip - x))


def inspection(pair: WormPair) -> Section:
    """For the report."""
    sizes: Section = {
        name: {
            "chordal_thickness": length(chord.thickness, method=CHORD),
            "chordal_height": length(chord.height),
        }
        for name, chord in (("worm", worm_chord(pair)), ("wheel", wheel_chord(pair)))
    }
    if wires := over_wires(pair):
        sizes["worm"] |= {
            "wire_diameter": length(wires.diameter),
            "over_wires": length(wires.measure, "Over three wires"),
        }
    return sizes

"""Defaults that depend on how the parts are made."""

from typing import NamedTuple

from geomgen.spec.material import MaterialName


class Process(NamedTuple):
    """Starting points for a calibrated printer, in millimetres; each is the total of both sides.

    Where machining has None, the family works the clearance out from the part's size.
    """

    material: MaterialName
    nozzle: float
    """The thinnest feature that can be made."""
    finest_pitch: float
    """Of a thread whose pitch is left to geomgen."""
    bore: float
    """Added to a bore that grips a bought shaft."""
    seat: float | None
    """Around a made part that rests in another: both are inexact, and it must slide in."""
    journal: float | None
    """Around a made pin that turns in a made hole."""
    thread_play: float | None
    """Along the axis, for one pair of threads."""
    spur_backlash: float | None
    """Of spur teeth, whose flanks stand upright on the plate and print well."""
    worm_backlash: float
    """Of a worm's overhanging flanks, which print less well; 0.03 modules are added."""
    tip_clearance: float
    """The least gap between a worm's tip and its wheel's root."""
    sliding_friction: float
    """Greased flanks that slide all the time, across the layer lines, as a worm's do. Rollers
    mostly roll, along the layers, and take their material's friction: 0.15 for most plastics."""


PROCESSES = {
    "machining": Process("bearing-steel", 0.0, 0.0, 0.0, None, None, None, None, 0.03, 0.0, 0.05),
    "resin": Process("resin", 0.2, 1.5, 0.1, 0.1, 0.15, 0.15, 0.12, 0.12, 0.15, 0.2),
    "filament": Process("pla", 0.4, 3.0, 0.2, 0.25, 0.35, 0.3, 0.25, 0.3, 0.35, 0.2),
}

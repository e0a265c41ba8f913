"""Plots of a worm pair: its section, contact lines, gap pattern and transmission error."""

import math
from typing import Any

import numpy as np
from contourpy import contour_generator

from geomgen.families.worm.contact import contact_lines
from geomgen.families.worm.forms.interface import FLANKS
from geomgen.families.worm.pair import BRONZE, STEEL, WormPair
from geomgen.families.worm.sections import thread_outline
from geomgen.families.worm.wheel.sections import wheel_outlines
from geomgen.geometry.transforms import Array, apply, stack
from geomgen.model.plot import BLUE, INK, ORANGE, Panel, Plot, Rule, Series

_LINE_COLOURS = (BLUE, ORANGE, "#2e8b57", "#9448bc")
_GAP_COLOURS = {
    0: "#2b0b57",
    1: "#5c126e",
    2: "#8a226a",
    5: "#b73557",
    10: "#de5238",
    20: "#f67e14",
    50: "#fbb61a",
    100: "#f3f68a",
}
"""From each gap on, in micrometres for a module of about 3."""


def pair_plots(design: WormPair) -> dict[str, Plot]:
    errors = {name: value for name, value in design.spec.mounting_error if value}
    given = ", ".join(f"{name} = {value:g}" for name, value in errors.items())
    note = f"mounting error: {given}" if errors else "mounted without error"
    plots = {
        "Section in the mid-plane": Plot([_section(design)]),
        "Contact lines": Plot([contact_line_panel(design, side) for side in FLANKS], stacked=True),
        "Contact pattern: the least gap during the mesh": Plot(
            [_pattern(design, side) for side in FLANKS], stacked=True, note=note
        ),
    }
    return plots | ({"Transmission error and play": _transmission(design)} if errors else {})


def _section(design: WormPair) -> Panel:
    size, worm = design.size, design.size.worm
    z, radius = thread_outline(size.ridge, design.worm_seat).T
    gear = wheel_outlines(design.rim, design.wheel_seat)["gear"]
    wheel = apply(design.pose()["wheel"], stack(*gear.T, 0.0))
    pitch = size.pitch_radius * np.exp(1j * np.linspace(-math.pi, math.pi, 361))
    marks = [
        Series(z, -radius, STEEL, shape="area", width=0.6),
        Series(wheel[:, 2], wheel[:, 1], BRONZE, shape="area", width=0.6),
        Series(pitch.imag, pitch.real - size.center_distance, INK, dash="dash-dot", width=0.6),
    ]
    reach = 1.2 * worm.half_length
    low = size.outer_diameter / 2 + (2 if size.globoid else 4) * size.module
    return Panel(marks, "z, mm", "y, mm", "", (-reach, reach), (-low, 0), to_scale=True)


def _flank_panel(design: WormPair, side: int, marks: list[Series]) -> Panel:
    """The flank as seen along the wheel's circle."""
    rim = design.rim
    corners = [way * offset for offset, _ in rim.corners for way in (-1, 1)]
    z = np.union1d(np.linspace(-rim.half_width, rim.half_width, 61), corners)
    radii = np.r_[rim.root(z), rim.radius(z[::-1]), rim.root(z[0])]
    outline = Series(np.r_[z, z[::-1], z[0]], radii, INK, width=0.8)
    title = f"against the worm's {FLANKS[side].replace('_', ' ')}"
    labels = "along the wheel's axis, mm", "radius, mm"
    return Panel([*marks, outline], *labels, title, to_scale=True)


def _apart(pieces: list[Array], size: int) -> Array:
    """Polylines as one array, with the pen lifted between them."""
    lift = np.full((1, size), np.nan)
    return np.concatenate([lift, *(each for piece in pieces for each in (piece, lift))])


def contact_line_panel(design: WormPair, side: int) -> Panel:
    """On one flank of the wheel, at several angles of the worm."""
    marks = []
    for step, colour in enumerate(_LINE_COLOURS):
        turns = step / len(_LINE_COLOURS) / design.size.starts
        x, y, z = _apart(contact_lines(design.size.worm, design.rim, side, math.tau * turns), 3).T
        radius = np.hypot(y + design.size.center_distance, z)
        marks.append(Series(x, radius, colour, f"worm at {360 * turns:.4g}°", width=1.2))
    if design.rim.envelope.creased:
        radii = design.size.worm.tip, float(design.rim.radius(0.0))
        marks.append(Series((0, 0), radii, "#000000", "at every angle", width=2))
    return _flank_panel(design, side, marks)


def _pattern(design: WormPair, side: int) -> Panel:
    pattern, scale = design.patterns[side], 10.0 ** round(math.log10(design.size.module / 3))
    gaps = np.ma.masked_invalid(1000 * pattern.gap)
    contours = contour_generator(pattern.z, pattern.radius, gaps, fill_type="OuterOffset")
    marks = []
    # Each band is drawn over the ones before it, up to any gap, so that no seams show.
    for step, colour in _GAP_COLOURS.items():
        areas: Any = contours.filled(scale * step if step else -math.inf, math.inf)
        rings = [
            ring
            for points, ends in zip(*areas, strict=True)
            for ring in np.split(points, ends[1:-1])
        ]
        x, radius = _apart(rings, 2).T
        marks.append(Series(x, radius, colour, f"from {scale * step:g} µm", "area", width=0))
    return _flank_panel(design, side, marks)


def _transmission(design: WormPair) -> Plot:
    patterns, errors = design.patterns, []
    angles, label = np.degrees(patterns[1].worm_angles), "worm angle, degrees"
    for side, colour in ((1, BLUE), (-1, ORANGE)):
        error = 1000 * (patterns[side].approach - patterns[side].approach.mean())
        errors.append(Series(angles, error, colour, FLANKS[side].replace("_", " ")))
    play = Series(angles, patterns[1].approach + patterns[-1].approach, INK, "remaining play")
    designed = Rule("y", design.size.backlash, label="as designed")
    return Plot(
        [Panel(errors, label, "transmission error, µm"), Panel([play, designed], label, "play, mm")]
    )

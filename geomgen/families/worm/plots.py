"""Plots of a worm pair: its section, contact lines, gap pattern and transmission error."""

import math
from typing import TYPE_CHECKING

import numpy as np

from geomgen.families.worm.contact import contact_lines
from geomgen.families.worm.forms.interface import FLANKS
from geomgen.families.worm.pair import BRONZE, STEEL, WormPair
from geomgen.families.worm.sections import thread_outline
from geomgen.families.worm.wheel.sections import wheel_outlines
from geomgen.geometry.transforms import apply, stack
from geomgen.model.plot import BLUE, ORANGE, shared_legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_GREY = "#444444"
_LINE_COLOURS = (BLUE, ORANGE, "#2e8b57", "#9448bc")
_GAP_STEPS = np.array([0, 1, 2, 5, 10, 20, 50, 100])
"""Micrometres, for a module of about 3."""


def pair_plots(design: WormPair) -> dict[str, "Figure"]:
    drawn = {
        "Section in the mid-plane": _section(design),
        "Contact lines": _contact_lines(design),
        "Contact pattern": _pattern(design),
    }
    if any(design.spec.mounting_error.model_dump().values()):
        drawn["Transmission error and play"] = _transmission(design)
    return drawn


def _figure(height: float, **margins: float) -> "Figure":
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, height))
    figure.subplots_adjust(**margins)
    return figure


def _section(design: WormPair) -> "Figure":
    size, worm = design.size, design.size.worm
    reach = 1.2 * worm.half_length
    low = size.outer_diameter / 2 + (2 if size.globoid else 4) * size.module
    height = min(0.75 + 6.3 * low / (2 * reach), 5.0)
    figure = _figure(height, left=0.1, right=0.98, top=0.98, bottom=0.55 / height)
    axes = figure.subplots()
    z, radius = thread_outline(size.ridge, design.worm_seat).T
    axes.fill(z, -radius, facecolor=STEEL, edgecolor=_GREY, lw=0.6)
    gear = wheel_outlines(design.rim, design.wheel_seat)["gear"]
    _, y, z = apply(design.pose()["wheel"], stack(*gear.T, 0.0)).T
    axes.fill(z, y, facecolor=BRONZE, edgecolor=_GREY, lw=0.6)
    swing = np.linspace(-1, 1, 60) * min(1.4 * worm.half_wrap, math.pi)
    pitch = size.pitch_radius * np.exp(1j * swing) - size.center_distance
    axes.plot(pitch.imag, pitch.real, color=_GREY, lw=0.6, ls="-.")
    axes.set(xlim=(-reach, reach), ylim=(-low, 0), aspect="equal", xlabel="z, mm", ylabel="y, mm")
    axes.locator_params(nbins=6)
    return figure


def _flank_panel(design: WormPair, axes: "Axes", side: int) -> None:
    """The flank as seen along the wheel's circle."""
    rim = design.rim
    corners = [way * offset for offset, _ in rim.corners for way in (-1, 1)]
    z = np.union1d(np.linspace(-rim.half_width, rim.half_width, 61), corners)
    outline = (
        np.r_[z, z[::-1], z[0]],
        np.r_[rim.root(z), rim.radius(z), rim.root(z[0])],
    )
    axes.plot(*outline, color=_GREY, lw=0.8)
    axes.set_title(f"against the worm's {FLANKS[side].replace('_', ' ')}", fontsize=10)
    axes.set(ylabel="radius, mm", aspect="equal")
    axes.locator_params(axis="x", nbins=7)
    axes.locator_params(axis="y", nbins=3)


def _flank_figure(design: WormPair, right: float) -> tuple["Figure", list["Axes"]]:
    rim = design.rim
    shape = (rim.outer_radius - design.size.hob.tip) / (2 * rim.half_width)
    panel = min(max(7.2 * (right - 0.11) * shape, 0.8), 2.2)
    height = 2 * panel + 1.65
    figure = _figure(height, left=0.11, right=right, top=1 - 0.3 / height, bottom=0.9 / height)
    figure.subplots_adjust(hspace=0.45 / panel)
    panels = list(figure.subplots(2, sharex=True))
    panels[-1].set_xlabel("along the wheel's axis, mm")
    return figure, panels


def draw_contact_lines(design: WormPair, axes: "Axes", side: int) -> None:
    """On one flank of the wheel, at several angles of the worm."""
    _flank_panel(design, axes, side)
    gap = np.full((1, 3), np.nan)
    for step, colour in enumerate(_LINE_COLOURS):
        turns = step / len(_LINE_COLOURS) / design.size.starts
        lines = contact_lines(design.size.worm, design.rim, side, math.tau * turns)
        x, y, z = np.concatenate([gap, *(piece for line in lines for piece in (line, gap))]).T
        radius = np.hypot(y + design.size.center_distance, z)
        axes.plot(x, radius, color=colour, lw=1, label=f"worm at {360 * turns:.4g}°")
    if design.rim.envelope.creased:
        radii = design.size.worm.tip, float(design.rim.radius(0.0))
        axes.plot((0, 0), radii, color="black", lw=1.6, label="at every angle")


def _contact_lines(design: WormPair) -> "Figure":
    figure, panels = _flank_figure(design, right=0.98)
    for axes, side in zip(panels, (1, -1), strict=True):
        draw_contact_lines(design, axes, side)
    shared_legend(figure, 5, 8.5)
    return figure


def _pattern(design: WormPair) -> "Figure":
    from matplotlib import colormaps

    figure, panels = _flank_figure(design, right=0.86)
    levels = _GAP_STEPS * 10.0 ** round(math.log10(design.size.module / 3))
    colours = colormaps["inferno"](np.linspace(0.15, 0.97, len(levels)))
    for axes, side in zip(panels, (1, -1), strict=True):
        _flank_panel(design, axes, side)
        pattern = design.patterns[side]
        filled = axes.contourf(
            pattern.z, pattern.radius, 1000 * pattern.gap, levels, colors=colours, extend="max"
        )
        axes.use_sticky_edges = False
    bar = figure.add_axes((0.89, 0.25, 0.02, 0.65))
    figure.colorbar(filled, bar, label="least gap during the mesh, µm", format="%g")
    errors = design.spec.mounting_error.model_dump()
    given = ", ".join(f"{name} = {value:g}" for name, value in errors.items() if value)
    note = f"mounting error: {given}" if given else "mounted without error"
    figure.text(0.5, 0.02, note, ha="center", fontsize=9, color=_GREY)
    return figure


def _transmission(design: WormPair) -> "Figure":
    figure = _figure(3.0, left=0.11, right=0.98, top=0.88, bottom=0.18, wspace=0.35)
    error, play = figure.subplots(1, 2)
    patterns = design.patterns
    angles = np.degrees(patterns[1].worm_angles)
    for side, colour in ((1, BLUE), (-1, ORANGE)):
        approach = patterns[side].approach
        label = FLANKS[side].replace("_", " ")
        error.plot(angles, 1000 * (approach - approach.mean()), color=colour, label=label)
    error.set(xlabel="worm angle, degrees", ylabel="transmission error, µm")
    play.plot(angles, patterns[1].approach + patterns[-1].approach, color=BLUE, label="remaining")
    play.axhline(design.size.backlash, color=_GREY, ls="--", lw=1, label="as designed")
    play.set(xlabel="worm angle, degrees", ylabel="play, mm")
    for axes in (error, play):
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False, fontsize=9)
        axes.locator_params(nbins=5)
        axes.grid(alpha=0.3)
    return figure

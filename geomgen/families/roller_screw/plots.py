"""Plots of a roller screw's threads: their sections, where they touch, and what they travel."""

import math
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.members import OUTWARD
from geomgen.geometry.transforms import Array, stack
from geomgen.model.plot import BLUE, ORANGE, shared_legend

_INK, _RED = "#30363d", "#c8322b"
_HANDS = {1: "right", 0: "rings", -1: "left"}
_MATE_COLOURS = {1: BLUE, 0: "#777777", -1: ORANGE}
_ROLLER_STYLES = {1: "-", 0: ":", -1: "--"}


def thread_plots(design: RollerScrew) -> dict[str, Figure]:
    touching = "line" if any(pair.is_line for pair in design.pairs.values()) else "point"
    return {
        "Axial sections of the mating threads": _sections(design),
        f"Contact {touching}s, seen along the axis": _contacts(design),
        "Travel per turn for each pairing, with the carrier held": _travels(design),
    }


def mating_profiles(design: RollerScrew, mate: str, ridges: int = 2) -> tuple[Array, Array]:
    """A mate's and a roller's outline in the plane through both axes, as (z, distance from the
    main axis), so many ridges either way from the mate's at z = 0."""
    numbers = np.arange(-ridges, ridges + 1)
    z, radius = design.roller_thread(mate).section(numbers - 0.5).T
    facing = stack(z, design.members.orbit - OUTWARD[mate] * radius)
    return design.threads[mate].filleted.section(numbers), facing


def _panels(design: RollerScrew, bottom: float = 0.25) -> tuple[Figure, dict[str, Axes]]:
    """One for each pair. The margins are fixed, since a layout engine doubles the time."""
    figure = Figure(figsize=(7.2, 3.5))
    panels = figure.subplots(1, len(design.pairs), squeeze=False)[0]
    figure.subplots_adjust(left=0.11, right=0.98, top=0.91, bottom=bottom, wspace=0.24)
    for axes, mate in zip(panels, design.pairs, strict=True):
        axes.set_title(f"roller and {mate}", fontsize=10, y=1.0)
        axes.locator_params(nbins=4)
    return figure, dict(zip(design.pairs, panels, strict=True))


def _colour(design: RollerScrew, member: str) -> tuple[float, float, float]:
    return design.parts[design.instances["roller_1" if member == "roller" else member]].colour


def _sections(design: RollerScrew) -> Figure:
    figure, panels = _panels(design)
    pitch = design.members.pitch
    for mate, axes in panels.items():
        own, facing = mating_profiles(design, mate, 5)
        middle = design.threads[mate].pitch_radius
        depth = 1.35 * np.abs(np.r_[own[:, 1], facing[:, 1]] - middle).max()
        for name, outline, way in ((mate, own, -OUTWARD[mate]), ("roller", facing, OUTWARD[mate])):
            back = middle + way * 20 * max(depth, pitch)
            shape = np.vstack([outline, (outline[-1, 0], back), (outline[0, 0], back)])
            axes.fill(*shape.T, color=_colour(design, name), ec=_INK, lw=0.7, label=name)
        axes.axhline(middle, color=_INK, lw=0.7, ls="-.", label="pitch line")
        _frame(axes, (0.25 * pitch, middle), 0.8 * pitch, depth)
        axes.set_xlabel("z, mm")
    figure.axes[0].set_ylabel("radius, mm")
    shared_legend(figure, 4)
    return figure


def _contacts(design: RollerScrew) -> Figure:
    figure, panels = _panels(design)
    orbit = design.members.orbit
    circle = np.exp(1j * np.linspace(0, math.tau, 721))
    for mate, axes in panels.items():
        thread, pair, roller = design.threads[mate], design.pairs[mate], design.roller_thread(mate)
        for name, centre, each in ((mate, 0.0, thread), ("roller", orbit, roller)):
            band = centre + np.r_[each.tip_radius * circle, each.root_radius * circle[::-1]]
            colour = _colour(design, name)
            axes.fill(band.imag, band.real, color=colour, alpha=0.55, lw=0, label=f"{name}'s flank")
        points = pair.radius * np.exp(1j * pair.angle)
        style: dict[str, Any] = {"lw": 2} if pair.is_line else {"ls": "", "marker": "o"}
        axes.plot(points.imag, points.real, color=_RED, label="contact, +Z flank", **style)
        if thread.symmetric:
            style |= {"ls": "--"} if pair.is_line else {"mfc": "none", "ms": 9}
            axes.plot(-points.imag, points.real, color=BLUE, label="−Z flank", **style)
        # As wide as the lens in which the two threads overlap.
        cosine = (orbit**2 + thread.tip_radius**2 - roller.tip_radius**2) / 2 / orbit
        lens = math.sqrt(max(thread.tip_radius**2 - cosine**2, 0.0))
        middle = thread.pitch_radius
        height = 1.2 * max(roller.depth, abs(cosine - middle))
        _frame(axes, (0.0, middle), 1.15 * max(lens, *np.abs(points.imag)), height)
        axes.set_xlabel("across the line of centres, mm")
    figure.axes[0].set_ylabel("along the line of centres, mm")
    shared_legend(figure, 5 if len(panels) == 1 else 3)
    figure.subplots_adjust(bottom=0.25 if len(panels) == 1 else 0.31)
    return figure


def _frame(axes: Axes, centre: tuple[float, float], half_width: float, half_height: float) -> None:
    """Fill the panel at equal scales, showing at least this much."""
    box = axes.get_position()
    shape = box.width / box.height * 7.2 / 3.5
    half_width = max(half_width, half_height * shape)
    axes.set_xlim(centre[0] - half_width, centre[0] + half_width)
    axes.set_ylim(centre[1] - half_width / shape, centre[1] + half_width / shape)
    axes.set_aspect("equal")


def pairing_travels(design: RollerScrew, mate: str, ratios: Array) -> dict[tuple[int, int], Array]:
    """Travel per turn by the hands of mate and roller, with this design's starts (1 for rings)."""
    members = design.members
    own, roller = (abs(member.starts) or 1 for member in (members.mates[mate], members.roller))
    return {
        (first, second): members.pitch * (first * own + OUTWARD[mate] * second * roller * ratios)
        for first, second in product(_HANDS, repeat=2)
    }


def _travels(design: RollerScrew) -> Figure:
    figure, panels = _panels(design, 0.31)
    members = design.members
    for mate, axes in panels.items():
        ratio = members.mates[mate].diameter / members.roller.diameter
        # A roller has to fit inside a nut, so there the ratio starts at 2.
        ratios = np.array([0.0 if mate == "screw" else 2.0, max(1.5 * ratio, 4.0)])
        axes.axhline(0, color=_INK, lw=0.5)
        for (first, second), travel in pairing_travels(design, mate, ratios).items():
            axes.plot(ratios, travel, color=_MATE_COLOURS[first], ls=_ROLLER_STYLES[second], lw=1.3)
        (mark,) = axes.plot(ratio, members.travel(mate), "o", color=_RED, label="this design")
        axes.set_xlim(*ratios)
        axes.set_xlabel(f"{mate} diameter / roller diameter")
    figure.axes[0].set_ylabel("travel per turn, mm")
    mates, handles = " or ".join(panels), []
    for hand, name in _HANDS.items():
        handles.append(Line2D([], [], color=_MATE_COLOURS[hand], label=f"{mates}: {name}"))
        handles.append(Line2D([], [], color=_INK, ls=_ROLLER_STYLES[hand], label=f"roller: {name}"))
    figure.legend(handles=[*handles, mark], loc="lower center", ncols=4, frameon=False, fontsize=9)
    return figure

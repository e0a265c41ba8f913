"""Plots of a roller screw's threads: their sections, where they touch, and what they travel."""

import math
from dataclasses import replace
from itertools import product

import numpy as np

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.members import OUTWARD
from geomgen.geometry.transforms import Array, stack
from geomgen.model.part import Colour
from geomgen.model.plot import BLUE, GREY, INK, ORANGE, RED, Dash, Panel, Plot, Rule, Series

_HANDS = {1: "right", 0: "rings", -1: "left"}
_MATE_COLOURS = {1: BLUE, 0: GREY, -1: ORANGE}
_ROLLER_DASHES: dict[int, Dash] = {1: "solid", 0: "dotted", -1: "dashed"}


def thread_plots(design: RollerScrew) -> dict[str, Plot]:
    touching = "line" if any(pair.is_line for pair in design.pairs.values()) else "point"
    panels = {
        "Axial sections of the mating threads": _section,
        f"Contact {touching}s, seen along the axis": _contact,
        "Travel per turn for each pairing, with the carrier held": _travels,
    }
    return {
        title: Plot([panel(design, mate) for mate in design.pairs])
        for title, panel in panels.items()
    }


def mating_profiles(design: RollerScrew, mate: str, ridges: int = 2) -> tuple[Array, Array]:
    """A mate's and a roller's outline in the plane through both axes, as (z, distance from the
    main axis), so many ridges either way from the mate's at z = 0."""
    numbers = np.arange(-ridges, ridges + 1)
    z, radius = design.roller_thread(mate).section(numbers - 0.5).T
    facing = stack(z, design.members.orbit - OUTWARD[mate] * radius)
    return design.threads[mate].filleted.section(numbers), facing


def _colour(design: RollerScrew, member: str) -> Colour:
    return design.parts[design.instances["roller_1" if member == "roller" else member]].colour


def _section(design: RollerScrew, mate: str) -> Panel:
    own, facing = mating_profiles(design, mate, 5)
    pitch, middle = design.members.pitch, design.threads[mate].pitch_radius
    depth = 1.35 * float(np.abs(np.r_[own[:, 1], facing[:, 1]] - middle).max())
    marks: list[Series | Rule] = []
    for name, outline, way in ((mate, own, -OUTWARD[mate]), ("roller", facing, OUTWARD[mate])):
        back = middle + way * 20 * max(depth, pitch)
        z, radius = np.vstack([outline, (outline[-1, 0], back), (outline[0, 0], back)]).T
        marks.append(Series(z, radius, _colour(design, name), name, "area", width=0.7))
    marks.append(Rule("y", middle, INK, "pitch line", "dash-dot", 0.7))
    ranges = (-0.55 * pitch, 1.05 * pitch), (middle - depth, middle + depth)
    return Panel(marks, "z, mm", "radius, mm", f"roller and {mate}", *ranges, to_scale=True)


def _contact(design: RollerScrew, mate: str) -> Panel:
    thread, pair, roller = design.threads[mate], design.pairs[mate], design.roller_thread(mate)
    orbit, circle = design.members.orbit, np.exp(1j * np.linspace(0, math.tau, 721))
    marks = []
    for name, centre, each in ((mate, 0.0, thread), ("roller", orbit, roller)):
        band = centre + np.r_[each.tip_radius * circle, each.root_radius * circle[::-1]]
        colour, label = _colour(design, name), f"{name}'s flank"
        marks.append(Series(band.imag, band.real, colour, label, "area", width=0, opacity=0.55))
    points = pair.radius * np.exp(1j * pair.angle)
    upper = Series(points.imag, points.real, RED, "contact, +Z flank", width=2)
    lower = Series(-points.imag, points.real, BLUE, "−Z flank", dash="dashed", width=2)
    if not pair.is_line:
        upper, lower = replace(upper, shape="dots"), replace(lower, shape="rings")
    marks += [upper, lower] if thread.symmetric else [upper]
    # As wide as the lens in which the two threads overlap.
    crossing = (orbit**2 + thread.tip_radius**2 - roller.tip_radius**2) / 2 / orbit
    lens, middle = math.sqrt(max(thread.tip_radius**2 - crossing**2, 0.0)), thread.pitch_radius
    width = 1.15 * max(lens, *np.abs(points.imag))
    height = 1.2 * max(roller.depth, abs(crossing - middle))
    labels = "across the line of centres, mm", "along the line of centres, mm", f"roller and {mate}"
    return Panel(marks, *labels, (-width, width), (middle - height, middle + height), to_scale=True)


def pairing_travels(design: RollerScrew, mate: str, ratios: Array) -> dict[tuple[int, int], Array]:
    """Travel per turn by the hands of mate and roller, with this design's starts (1 for rings)."""
    members = design.members
    own, roller = (abs(member.starts) or 1 for member in (members.mates[mate], members.roller))
    return {
        (first, second): members.pitch * (first * own + OUTWARD[mate] * second * roller * ratios)
        for first, second in product(_HANDS, repeat=2)
    }


def _travels(design: RollerScrew, mate: str) -> Panel:
    members = design.members
    ratio = members.mates[mate].diameter / members.roller.diameter
    # A roller has to fit inside a nut, so there the ratio starts at 2.
    ratios = 0.0 if mate == "screw" else 2.0, max(1.5 * ratio, 4.0)
    marks: list[Series | Rule] = [Rule("y", 0.0, INK, dash="solid", width=0.5)]
    for (first, second), travel in pairing_travels(design, mate, np.array(ratios)).items():
        marks.append(Series(ratios, travel, _MATE_COLOURS[first], dash=_ROLLER_DASHES[second]))
    for hand, name in _HANDS.items():
        marks.append(Series([], [], _MATE_COLOURS[hand], f"{' or '.join(design.pairs)}: {name}"))
    for hand, name in _HANDS.items():
        marks.append(Series([], [], INK, f"roller: {name}", dash=_ROLLER_DASHES[hand]))
    marks.append(Series([ratio], [members.travel(mate)], RED, "this design", "dots", width=2))
    labels = f"{mate} diameter / roller diameter", "travel per turn, mm", f"roller and {mate}"
    return Panel(marks, *labels, x_range=ratios)

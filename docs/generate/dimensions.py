"""The pictures that explain the spec's dimensions, drawn on sections of real designs."""

import io
import math
from pathlib import Path

import numpy as np
import pictures
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Arc, PathPatch
from matplotlib.path import Path as Outline
from PIL import Image

from geomgen.check.meshes import part_meshes
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.plots import mating_profiles
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design

INK = "#1d232b"
KEY = {"family": "monospace", "fontsize": 9, "color": INK, "ha": "center", "va": "center"}
PAPER = {"facecolor": "white", "edgecolor": "none", "pad": 1.5}
THIN = {"color": INK, "lw": 0.5}
Point = tuple[float, float]


def draw(folder: Path) -> None:
    for name, figure in (("roller-screw", _roller_screw()), ("globoid", _globoid())):
        data = io.BytesIO()
        figure.savefig(data, dpi=100, bbox_inches="tight")
        pictures.save(Image.open(data), folder / f"dimensions-{name}.png")


def _sheet(height: float, share: float) -> tuple[Figure, Axes, Axes]:
    figure = Figure(figsize=(12.5, height))
    main, detail = figure.subplots(1, 2, width_ratios=(share, 1), gridspec_kw={"wspace": 0.1})
    for axes in (main, detail):
        axes.set_aspect("equal")
        axes.axis("off")
    return figure, main, detail


def _section(axes: Axes, design: Design, view: Array, turns: float = 0.0) -> None:
    """Cut the assembly; the rows of `view` are the directions of right, up and the normal."""
    meshes = part_meshes(design, design.instances.values())
    for name, pose in design.pose(turns).items():
        part = design.instances[name]
        loops = meshes[part].manifold().transform(view @ pose[:3]).slice(1e-3).to_polygons()
        closed = [Outline(np.vstack([loop, loop[:1]]), closed=True) for loop in loops]
        pale = 0.45 + 0.55 * np.array(design.parts[part].colour)
        axes.add_patch(PathPatch(Outline.make_compound_path(*closed), fc=pale, ec=INK, lw=0.5))


def _span(
    axes: Axes,
    key: str,
    start: Point,
    end: Point,
    at: float,
    label: Point | None = None,
    turn: int = 0,
) -> None:
    """A dimension between two points: level at height `at` if they differ more in x than in y,
    or else upright at x = `at`."""
    level = abs(end[0] - start[0]) > abs(end[1] - start[1])
    ends = [(point[0], at) if level else (at, point[1]) for point in (start, end)]
    for point, tip in zip((start, end), ends, strict=True):
        axes.plot(*zip(point, tip, strict=True), **THIN)
    arrow = {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, "mutation_scale": 7, **THIN}
    axes.annotate("", *ends, arrowprops=arrow)
    turn = turn if level or label else 90
    axes.text(*(label or np.mean(ends, axis=0)), key, rotation=turn, bbox=PAPER, **KEY)


def _note(axes: Axes, key: str, point: Point, label: Point) -> None:
    arrow = {"arrowstyle": "-|>", "mutation_scale": 7, "shrinkB": 0, **THIN}
    axes.annotate(key, point, label, arrowprops=arrow, bbox=PAPER, **KEY)


def _roller_screw() -> Figure:
    keys = {"screw.length": 96, "screw.bore": 8, "fit.process": "resin", "roller.count": 4}
    plain = {"print": None, "stand": None, "screw.end": "flat"}
    design = read_design("planetary-printed", keys | plain)
    spec, (figure, axes, detail) = design.spec, _sheet(6.8, 2.7)
    _section(axes, design, np.eye(3)[[2, 0, 1]])
    screw, roller, nut = spec.screw, spec.roller, spec.nut
    thread, rolls, body = screw.length / 2, roller.length / 2, nut.length / 2
    end, flange, outer = thread + screw.end_length, nut.flange_diameter / 2, nut.outer_diameter / 2
    pitch, orbit, bore = (
        screw.diameter / 2,
        design.members.orbit,
        design.members.mates["nut"].diameter / 2,
    )
    journal = screw.end_diameter / 2
    corners = part_meshes(design, ["nut"])["nut"].vertices
    side = np.sign(corners[np.hypot(*corners[:, :2].T).argmax(), 2])  # the flange's end
    face, back = side * body, side * (body - nut.flange_thickness)

    for height in (0, pitch, -pitch, bore, -bore):
        reach = rolls if abs(height) == bore else thread if height else end + 3
        axes.plot((-reach, reach), (height, height), ls="-.", **THIN)
    _span(axes, "screw.length", (-thread, -pitch), (thread, -pitch), -flange - 12)
    _span(
        axes,
        "screw.end_length",
        (thread, -journal),
        (end, -journal),
        -flange - 12,
        (end - 8, -flange - 16),
    )
    _span(axes, "nut.length", (-body, -outer), (body, -outer), -flange - 5)
    _span(axes, "roller.length", (-rolls, orbit), (rolls, orbit), outer + 6)
    _span(
        axes, "nut.flange_thickness", (face, flange), (back, flange), flange + 4, (face, flange + 8)
    )
    free, held = -side, side
    _span(
        axes,
        "screw.diameter",
        (free * thread, -pitch),
        (free * thread, pitch),
        free * (end + 8),
        (free * (end + 11.5), 0),
        turn=90,
    )
    _span(axes, "nut.diameter", (free * rolls, -bore), (free * rolls, bore), free * (end + 18))
    _span(
        axes, "nut.outer_diameter", (free * body, -outer), (free * body, outer), free * (end + 25)
    )
    _span(
        axes,
        "screw.end_diameter",
        (held * end, -journal),
        (held * end, journal),
        held * (end + 6),
        (held * (end + 10), 0),
        turn=90,
    )
    circle = nut.bolt_circle / 2
    _span(axes, "nut.bolt_circle", (face, -circle), (face, circle), held * (end + 17))
    _span(axes, "nut.flange_diameter", (face, -flange), (face, flange), held * (end + 24))
    _span(axes, "screw.bore", (0, -screw.bore / 2), (0, screw.bore / 2), -20, (-3, 0))
    _span(axes, "roller.diameter", (0, pitch), (0, bore), -20, (1, orbit))
    teeth = free * (rolls - spec.gear.width), free * rolls
    _span(
        axes, "gear.width", (teeth[0], -bore), (teeth[1], -bore), -outer - 5, (free * 1, -outer - 5)
    )
    _note(
        axes,
        "roller.journal_diameter",
        (free * (rolls + 2), orbit),
        (free * (body + 16), flange + 1),
    )

    step, ridge = spec.thread.pitch, design.threads["screw"]
    own, facing = mating_profiles(design, "screw", 1)
    for name, outline, edge in (
        ("screw", own, pitch - 3),
        ("roller", facing[len(facing) // 3 :], pitch + 3),
    ):
        shape = np.vstack([outline, (outline[-1, 0], edge), (outline[0, 0], edge)])
        detail.fill(*shape.T, fc=0.45 + 0.55 * np.array(design.parts[name].colour), ec=INK, lw=0.5)
    detail.plot((-step, step), (pitch, pitch), ls="-.", **THIN)
    _span(
        detail,
        "thread.pitch",
        (-step / 2, pitch + 3),
        (step / 2, pitch + 3),
        pitch + 4,
        (0, pitch + 4.6),
    )
    foot = (float(ridge.upper.half_thickness(ridge.root_radius)), ridge.root_radius)
    detail.plot((foot[0], foot[0], foot[0] + 3), (foot[1] - 4.2, foot[1], foot[1] - 3), **THIN)
    detail.add_patch(Arc(foot, 7.4, 7.4, theta1=-90, theta2=spec.thread.flank_angle - 90, **THIN))
    detail.text(foot[0] - 1, foot[1] - 4.9, "thread.flank_angle", **KEY)
    _note(
        detail,
        "thread.addendum:\npitch line to tip",
        (-step, ridge.tip_radius),
        (-step, pitch + 6.6),
    )
    _note(detail, "thread.dedendum:\npitch line to root", (-step / 2, foot[1]), (-2.2, pitch - 4.2))
    detail.set(xlim=(-1.2 * step, 1.2 * step), ylim=(pitch - 7, pitch + 8))
    return figure


def _globoid() -> Figure:
    design = read_design("globoid", {"worm.shaft_length": 30})
    spec, (figure, axes, side) = design.spec, _sheet(7.2, 2.08)
    worm, wheel, apart = spec.worm, spec.wheel, spec.center_distance
    sizes = design.report()["geometry"]
    _section(axes, design, np.array([[0, 0, 1], [0, 1, 0], [-1, 0, 0]]))
    _section(side, design, np.eye(3), turns=0.5)  # through a tooth, to show the rim
    throat, shaft = worm.diameter / 2, worm.shaft_diameter / 2
    thread, end = sizes["worm"]["thread_length"] / 2, sizes["worm"]["length"] / 2
    rolling, half = apart - throat, math.radians(worm.wrap_angle / 2)

    axes.plot((-end - 4, end + 4), (0, 0), ls="-.", **THIN)
    axes.add_patch(Arc((0, -apart), 2 * rolling, 2 * rolling, ls="-.", **THIN))
    _span(axes, "center_distance", (-end, 0), (-end + 1, -apart), -98)
    axes.plot((-98, 0), (-apart, -apart), **THIN)
    _span(axes, "worm.diameter", (0, -throat), (0, throat), end + 34, (end + 40, 0), turn=90)
    _span(axes, "worm.shaft_diameter", (end, -shaft), (end, shaft), end + 8, (end + 14, 0), turn=90)
    _span(axes, "worm.shaft_length", (-end, shaft), (-thread, shaft), 32, (-end + 6, 38))
    reach = (rolling + 10) * np.array([math.sin(half), math.cos(half)])
    axes.plot((-reach[0], 0, reach[0]), (reach[1] - apart, -apart, reach[1] - apart), **THIN)
    wrap = {"theta1": 90 - worm.wrap_angle / 2, "theta2": 90 + worm.wrap_angle / 2}
    axes.add_patch(Arc((0, -apart), 104, 104, **wrap, **THIN))
    axes.text(0, 59 - apart, "worm.wrap_angle", bbox=PAPER, **KEY)
    _note(axes, "wheel.key", (4, wheel.bore / 2 + 2 - apart), (46, 20 - apart))
    _note(axes, "module × wheel.teeth", (rolling * 0.6, -rolling * 0.8 - apart), (0, -46 - apart))
    _note(axes, "pressure_angle,\nworm.thickness", (2.8, -throat), (14, 46))

    face, hub, outer = wheel.face_width / 2, wheel.hub_diameter / 2, wheel.outer_diameter / 2
    top = face + wheel.hub_length
    _span(
        side,
        "wheel.face_width",
        (-face, 8 - apart - outer),
        (face, 8 - apart - outer),
        -apart - outer - 6,
        (0, -apart - outer - 13),
    )
    _span(
        side,
        "wheel.hub_length",
        (face, -apart - hub),
        (top, -apart - hub),
        -apart - hub - 8,
        (top + 22, -apart - hub - 16),
    )
    _span(
        side,
        "wheel.bore",
        (top, -apart - wheel.bore / 2),
        (top, -apart + wheel.bore / 2),
        top + 8,
        (top + 14, -apart),
        turn=90,
    )
    _span(
        side,
        "wheel.hub_diameter",
        (top, -apart - hub),
        (top, -apart + hub),
        top + 24,
        (top + 30, -apart),
        turn=90,
    )
    _span(
        side, "wheel.outer_diameter", (-face, -apart - outer), (-face, -apart + outer), -face - 16
    )
    for each, width in ((axes, (-104, 108)), (side, (-36, 66))):
        each.set(xlim=width, ylim=(-apart - outer - 18, 50))
    return figure

"""The assembly's sections, item numbers and parts list."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
from manifold3d import CrossSection, triangulate

from geomgen.export.drawing.marks import Arc, Box, Line, Points, as_pairs, as_points
from geomgen.export.drawing.polylines import stroke, strokes
from geomgen.export.drawing.projection import Screen, Seen, frame, loops_of
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.view import Callout, Cutting, View
from geomgen.geometry.transforms import Array
from geomgen.model.design import Design
from geomgen.model.mass import material_of
from geomgen.model.sheet import CuttingPlane, DataTable, Sheets, Size

SLENDER = 6
"""An assembly that is so many times as long as high has its middle drawn again, larger."""
Targets = dict[str, list[complex]]


def parts_list(design: Design) -> DataTable:
    rows = [("Item", "Qty", "Part", "Description", "Material")]
    for name, quantity in Counter(design.instances.values()).items():
        part = design.parts[name]
        material = "bought" if part.role == "bought" else material_of(design, part)[0]
        rows.append((str(len(rows)), str(quantity), name, part.description, material))
    rows += [("–", str(s.quantity), s.name, s.designation, "bought") for s in design.supplies]
    return DataTable("Parts list", rows)


def assembly_views(design: Design, solids: Mapping[str, Solid], sheets: Sheets) -> list[View]:
    items = {name: item for item, name in enumerate(dict.fromkeys(design.instances.values()), 1)}
    pose, matrices = design.pose(0.0), [frame(*plane[:3]) for plane in sheets.sections]
    scenes = [
        [(part, Seen(solids[part], matrix @ pose[n], True)) for n, part in design.instances.items()]
        for matrix in matrices
    ]
    views, cut, behind = zip(*(_section(scene, items) for scene in scenes), strict=True)
    main = views[0]
    for name, item in items.items():
        found = [(v, t[name]) for each in (cut, behind) for v, t in zip(views, each, strict=True)]
        view, targets = next((each for each in found if each[1]), (main, []))
        targets = targets or _hidden_outline(main, next(s for n, s in scenes[0] if n == name))
        view.callouts.append(Callout(str(item), targets, balloon=True))
    for view, scene, plane in zip(views, scenes, sheets.sections, strict=True):
        view.sizes += [*plane.sizes, *_overall(view, scene, view is main)]
    for view, plane in zip(views[1:], sheets.sections[1:], strict=True):
        _mark_cutting(main, matrices[0], view, plane)
    enlarged = _enlarged_middle(main, scenes[0])
    for view in views[1:] if enlarged else ():
        view.place, view.room = "free", 90 + 90j
    return [*views, *enlarged]


def _section(
    scene: Sequence[tuple[str, Seen]], items: Mapping[str, int]
) -> tuple[View, Targets, Targets]:
    """With points in each part where it is cut, and on it where it is seen behind the cut."""
    view, loops, shown = View(), [], []
    cut: Targets = {name: [] for name in items}
    behind: Targets = {name: [] for name in items}
    axes: dict[tuple, list[complex]] = {}
    for name, seen in scene:
        region, item = seen.cut(), items[name] - 1
        if region.is_empty():
            shown += [] if seen.solid.band else [(name, seen)]
            continue
        style = {"angle": 135.0 if item % 2 else 45.0, "spacing": (2.2, 1.2, 1.7)[item % 3]}
        view.hatch(region, seen.solid.tolerance, **style)
        loops += loops_of(region)
        cut[name] += _deep_points(region)
        shown.append((name, seen))
        centre, axis = complex(*seen.matrix[:2, 3]), complex(*seen.matrix[:2, 2])
        if seen.solid.band and abs(axis) < 1e-6:
            view.cross(centre, float(seen.solid.radii.max()))
        elif seen.solid.band and abs(seen.matrix[2, 2:]).max() < 1e-6:
            z, axis = seen.solid.mesh.vertices[:, 2], np.round(axis, 6)
            key = (np.round(axis**2, 5), np.round(1j * axis * (centre / axis).imag, 4))
            axes.setdefault(key, []).extend(centre + axis * end for end in (z.min(), z.max()))
    for ends in axes.values():
        ends.sort(key=lambda end: end.real + end.imag)
        view.axes.append((ends[0], ends[-1]))
    view.axes = list({tuple(np.round(axis, 4)): axis for axis in view.axes}.values())
    screen = Screen([seen for _, seen in shown], loops)
    for name, seen in shown:
        marks = strokes(screen.sort(seen.edges())[0], "outline", seen.solid.tolerance)
        view.marks += marks
        behind[name] += [_middle(mark) for mark in sorted(marks, key=_length)[-3:]]
    return view, cut, behind


def _length(mark: Line | Arc) -> float:
    return round(float(np.abs(np.diff(mark.points)).sum()), 4)


def _middle(mark: Line | Arc) -> complex:
    half = len(mark.points) // 2
    return complex(mark.points[half - 1 : half + 1].mean())


def _deep_points(region: CrossSection) -> list[complex]:
    """A few in each piece, well away from its edges."""
    found = []
    for piece in region.decompose():
        depth = piece.area() / sum(np.abs(np.diff(loop)).sum() for loop in loops_of(piece))
        core = piece.simplify(depth / 4).offset(-0.7 * depth)
        loops = loops_of(piece if core.is_empty() else core)
        corners = np.concatenate(loops)[triangulate([as_pairs(loop) for loop in loops])]
        sides = corners[:, 1:] - corners[:, :1]
        areas = (sides[:, 0].conj() * sides[:, 1]).imag
        found += [(piece.area(), each) for each in corners[np.argsort(-areas)[:3]].mean(1)]
    largest = max(area for area, _ in found)
    return [complex(point) for area, point in found if area > largest / 4][:12]


def _hidden_outline(view: View, seen: Seen) -> list[complex]:
    """Of a part that lies before the cutting plane, or is covered."""
    loops = loops_of(seen.solid.manifold.transform(seen.matrix[:3]).project())
    marks = [stroke(np.r_[loop, loop[0]], "hidden", seen.solid.tolerance) for loop in loops]
    view.marks += marks
    return [_middle(mark) for mark in marks]


def _overall(view: View, scene: Sequence[tuple[str, Seen]], both: bool) -> list[Size]:
    """Where the view shows all of it, and to a tenth, since they are read from the meshes."""
    points = np.concatenate([as_points(seen.vertices) for _, seen in scene]).round(1)
    whole, box, sizes = Box.around(points), view.box, []
    slack = 0.1 + 5 * scene[0][1].solid.tolerance

    def corner(chosen: Points) -> complex:
        return complex(chosen[(chosen.real + chosen.imag).argmin()])

    if abs(whole.size.real - box.size.real) < slack:
        first, second = (corner(points[points.real == x]) for x in whole[::2])
        sizes.append(Size(first, second, "(<>)"))
    if both and abs(whole.size.imag - box.size.imag) < slack and box.size.real < 2 * box.size.imag:
        first, second = (corner(points[points.imag == y]) for y in whole[1::2])
        sizes.append(Size(first, second, "(<>)", "left"))
    return sizes


def _mark_cutting(main: View, matrix: Array, view: View, plane: CuttingPlane) -> None:
    looking = -np.cross(plane.right, plane.up) @ matrix[0, :3]
    view.title, view.place = "A-A", "right" if looking > 0 else "left"
    x = float(matrix[0] @ (*plane.origin, 1))
    main.cuttings.append(Cutting("A", x, 1 if looking > 0 else -1))


def _enlarged_middle(main: View, scene: Sequence[tuple[str, Seen]]) -> list[View]:
    """All that is short beside the whole; it takes over their item numbers."""
    box = main.box
    spans = [(seen.vertices[:, 0].min(), seen.vertices[:, 0].max()) for _, seen in scene]
    middle = [
        (a, b) for a, b in spans if b - a < box.size.real / 2 and abs(a + b) < 4 * box.size.imag
    ]
    if box.size.real < SLENDER * box.size.imag or not middle:
        return []
    window = Box(np.min(middle), box.bottom, np.max(middle), box.top).grown(box.size.imag / 12)
    view, kept = main.cropped(window), list[Callout]()
    for callout in main.callouts:
        targets = [each for each in callout.targets if window.left < each.real < window.right]
        if targets:
            view.callouts.append(callout._replace(targets=targets))
        else:
            kept.append(callout)
    main.marks.append(Line(window.outline, "thin"))
    main.callouts = [*kept, Callout("B", [complex(window.right, y) for y in window[1::2]])]
    view.title, view.room = "B", 160 + 100j
    return [view]

"""The views of a turned part: along its axis, from an end, and through its keyways."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from geomgen.export.drawing.features import Cylinder, Features, Flat, Z
from geomgen.export.drawing.holes import mark_holes
from geomgen.export.drawing.keyways import Floor, find_floors, floor_lengths, mark_floors
from geomgen.export.drawing.marks import Arc, Box, Line, as_points
from geomgen.export.drawing.projection import frame
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.view import (
    Across,
    Callout,
    Cutting,
    View,
    outside_view,
    section_view,
)
from geomgen.geometry.transforms import Array, apply
from geomgen.model.sheet import DataTable, Sheet, Size, number

SLENDER = 16
"""A shaft of more diameters than this has its ends drawn again, larger."""


def is_turned(solid: Solid, features: Features) -> bool:
    radii = [each.radius for each in features.cylinders if each.coaxial and not each.internal]
    return bool(solid.band) or max(radii, default=0.0) > 0.8 * solid.radii.max()


def turned_views(
    solid: Solid, features: Features, sheet: Sheet, letters: Iterator[str]
) -> tuple[list[View], list[DataTable]]:
    floors, ends = find_floors(features), _ends(solid, features)
    others = [each for each in features.cylinders if not each.coaxial and each.whole]
    holes = [each for each in others if each.axis[2] > 0.9999]
    cross_holes = [each for each in others if abs(each.axis[2]) < 1e-6]
    hollow = any(each.coaxial and each.internal for each in features.cylinders)
    hollow |= any(floor.internal for floor in floors)
    hollow |= bool(sheet.band and (sheet.band.drawn == "teeth" or sheet.band.tip < sheet.band.root))
    up = _up(floors, holes, cross_holes, hollow)
    matrix = frame(Z, up)
    main = section_view(solid, matrix) if hollow else outside_view(solid, matrix)
    main.axes.append((ends[0], ends[1]))
    for pitch_line in map(as_points, sheet.pitch_lines):
        main.marks += [Line(pitch_line, "centre"), Line(pitch_line.conj(), "centre")]
    main.diameters += _diameters(solid, features, sheet)
    main.sizes += [*_lengths(solid, features, holes, ends, hollow), *sheet.lengths]
    main.sizes += floor_lengths(floors, matrix, ends)
    _mark_chamfers(main, features)
    for hole in cross_holes:
        _mark_cross_hole(main, matrix, hole, ends)
    for hole in holes:
        _, y, depth = apply(matrix, hole.middle)
        if hollow and abs(depth) < 1e-6:
            main.axes.append((complex(hole.span[0], y), complex(hole.span[1], y)))

    views, tables = [main], []
    through = [floor for floor in floors if np.ptp(floor.flat.span) > np.ptp(ends) - 1e-3]
    if holes or through or (hollow and np.ptp(ends) < solid.radii.max()):
        # First-angle projection: the view from the upper end, which is the right one, goes left.
        way = 1 if sum(sum(hole.span) - sum(ends) for hole in holes) > 1e-6 else -1
        end_matrix = frame(np.cross(up, way * Z), up)
        view = outside_view(solid, end_matrix)
        view.place = "left" if way > 0 else "right"
        view.cross(0j, float(solid.radii.max()))
        mark_floors(view, end_matrix, through, features, sheet.machined)
        if rows := mark_holes(view, end_matrix, holes, sheet, map(str, count(1)), None):
            tables.append(DataTable("Holes; angles anticlockwise from the right", rows))
        views.append(view)
    rest = [floor for floor in floors if not any(floor is each for each in through)]
    views += _cross_sections(solid, features, sheet, rest, up, main, letters)
    if np.ptp(ends) > SLENDER * 2 * solid.radii.max() and solid.span:
        views += _enlarged_ends(main, ends, solid.span, letters)
    return views, tables


def _ends(solid: Solid, features: Features) -> tuple[float, float]:
    """Those of the end faces are exact, and the mesh's are not."""
    heights = solid.mesh.vertices[:, 2]
    levels = [flat.offset * flat.normal[2] for flat in features.flats if abs(flat.normal[2]) > 0.99]
    low, high = (
        next((level for level in levels if abs(level - end) < 1e-3), round(end, 4))
        for end in (heights.min(), heights.max())
    )
    return float(low), float(high)


def _up(
    floors: Sequence[Floor], holes: Sequence[Cylinder], across: Sequence[Cylinder], hollow: bool
) -> Array:
    """The direction that a section runs through. A shaft turns its keyway to the viewer."""
    heading = 1 + 0j
    if across and np.abs(across[0].middle[:2]).max() > 1e-3:
        heading = complex(*across[0].middle[:2])
    elif floors:
        heading = floors[0].heading * (-1j if floors[0].walls and not hollow else 1)
    elif holes:
        heading = complex(*max(holes, key=lambda hole: round(hole.radius, 6)).foot[:2])
    return np.array([heading.real, heading.imag, 0.0]) / abs(heading)


def _diameters(solid: Solid, features: Features, sheet: Sheet) -> list[Across]:
    found = []
    for size, text, span in sheet.diameters:
        if span := span or _full_height(solid):
            found.append(Across(size / 2, span, text))
    given = [each.radius for each in found]
    for each in features.cylinders:
        low, high = each.span
        banded = solid.span and low < solid.span[1] and high > solid.span[0]
        if each.coaxial and not (banded and np.isclose(given, each.radius, atol=1e-4).any()):
            text = sheet.diameter_text(2 * each.radius, each.internal, each.span)
            found.append(Across(each.radius, each.span, text))
    return found


def _full_height(solid: Solid) -> tuple[float, float] | None:
    """The longest stretch of the band in which neither tip nor root is chamfered or cut."""
    if not (solid.blank and solid.band):
        return solid.span
    z = np.linspace(*solid.blank.tip[[0, -1]].real, 400)
    tip, root = (np.interp(z, each.real, each.imag) for each in solid.blank)
    whole = np.abs(tip - solid.band.tip) + np.abs(root - solid.band.root) < 4 * solid.tolerance
    runs = np.split(np.flatnonzero(whole), np.flatnonzero(np.diff(np.flatnonzero(whole)) > 1) + 1)
    longest = max(runs, key=len)
    return (float(z[longest[0]]), float(z[longest[-1]])) if len(longest) else solid.span


def _is_shoulder(flat: Flat, holes: Sequence[Cylinder], tolerance: float) -> bool:
    """Not the floor of a hole, the top of a boss, or the end of a keyway."""
    points = as_points(flat.points)
    beside = np.ones(len(points), bool)
    for hole in holes:
        beside &= np.abs(points - complex(*hole.foot[:2])) > hole.radius + tolerance
    angles = np.sort(np.angle(points[beside]))
    return len(angles) > 2 and np.diff(np.r_[angles, angles[0] + math.tau]).max() < 0.8 * math.pi


def _lengths(
    solid: Solid,
    features: Features,
    holes: Sequence[Cylinder],
    ends: tuple[float, float],
    hollow: bool,
) -> Iterator[Size]:
    """Shoulders count from the nearer end, but a groove's far wall from its near one."""
    levels: dict[bool, dict[float, float]] = {True: {}, False: {}}
    for flat in features.flats:
        if abs(flat.normal[2]) > 0.9999 and _is_shoulder(flat, holes, solid.tolerance):
            z, reach = flat.offset * flat.normal[2], np.abs(as_points(flat.points)).max()
            beyond = solid.crossings(np.array([z - 1e-3, z + 1e-3]))
            outer = any(beyond[1][beyond[0] == n].max(initial=0) < reach + 1e-2 for n in (0, 1))
            levels[bool(outer or not hollow)][round(float(z), 9)] = float(reach)
    reaches = [
        float(solid.radii[np.abs(solid.mesh.vertices[:, 2] - end) < 1e-3].max()) for end in ends
    ]
    yield Size(complex(ends[0], -reaches[0]), complex(ends[1], -reaches[1]))
    grooves = [each.span for each in features.cylinders if each.coaxial]
    grooves = [span for span in grooves if np.ptp(span) < 0.25 * solid.radii.max()]
    for outer, found in levels.items():
        way = -1 if outer else 1
        for z, reach in found.items():
            if min(abs(z - end) for end in ends) < 1e-3:
                continue
            end = int(z > sum(ends) / 2 + 1e-6)
            start = complex(ends[end], way * reaches[end])
            for other, radius in found.items():
                walls = np.isclose(grooves, sorted((z, other)), atol=1e-3) if grooves else [[False]]
                if np.all(walls, axis=1).any() and abs(other - ends[end]) < abs(z - ends[end]):
                    start = complex(other, way * radius)
            yield Size(start, complex(z, way * reach), side="below" if outer else "above")


def _mark_chamfers(view: View, features: Features) -> None:
    places = defaultdict(list)
    for middle, size in features.chamfers:
        places[number(size, 2)].append(middle)
    for text, middles in places.items():
        times = f" ({len(middles)}×)" * (len(middles) > 1)
        targets = [*middles, *np.conj(middles)]
        view.callouts.append(Callout(f"{text}×45°{times}", targets))


def _mark_cross_hole(view: View, matrix: Array, hole: Cylinder, ends: Sequence[float]) -> None:
    middle = complex(as_points(apply(matrix, hole.middle)))
    half = 1j * np.ptp(hole.span) / 2 * abs(matrix[1, :3] @ hole.axis)
    top = middle + half
    if abs(half) > 1e-6:
        view.axes.append((middle - half, top))
        view.sizes.append(Size(top - hole.radius, top + hole.radius, "Ø<>", "above"))
    else:
        view.cross(middle, hole.radius)
        view.callouts.append(Callout("Ø<>", [middle], hole.radius))
    end = min(ends, key=lambda each: abs(each - middle.real))
    view.sizes.append(Size(top, complex(end, top.imag), side="above"))


def _cross_sections(
    solid: Solid,
    features: Features,
    sheet: Sheet,
    floors: Sequence[Floor],
    up: Array,
    main: View,
    letters: Iterator[str],
) -> Iterator[View]:
    shown = set()
    for floor in floors:
        if (key := (round(floor.distance, 5), floor.internal)) in shown:
            continue
        z = sum(floor.flat.span) / 2
        cut = [each for each in floors if each.flat.span[0] < z < each.flat.span[1]]
        shown |= {key, *((round(each.distance, 5), each.internal) for each in cut)}
        matrix, letter = frame(np.cross(up, -Z), up, z * Z), next(letters)
        view = section_view(solid, matrix, behind=False)
        view.cross(0j, float(np.abs(view.box.outline.real).max()))
        mark_floors(view, matrix, cut, features, sheet.machined)
        view.title, view.place, view.room = f"{letter}-{letter}", "free", 45 + 45j
        main.cuttings.append(Cutting(letter, z))
        yield view


def _enlarged_ends(
    main: View, ends: tuple[float, float], thread: tuple[float, float], letters: Iterator[str]
) -> Iterator[View]:
    """They take over the lengths and chamfers that lie in them."""
    box = main.box.grown(main.box.size.imag / 10)
    for end, inner, way in zip(ends, thread, (1, -1), strict=True):
        reach = min(abs(inner - end) + box.size.imag / 2, 7 * box.size.imag)
        low, high = sorted((end - way * box.size.imag / 10, end + way * reach))
        own = [size for size in main.sizes if all(low < point.real < high for point in size[:2])]
        if len(own) < 2:
            continue
        window, letter = Box(low, box.bottom, high, box.top), next(letters)
        view = main.cropped(window)
        view.sizes, main.sizes = own, [size for size in main.sizes if size not in own]
        view.diameters = [e for e in main.diameters if low < e.span[0] and e.span[1] < high]
        view.title, view.room = letter, 130 + 45j
        main.marks.append(Line(window.outline, "thin"))
        main.callouts.append(Callout(letter, [complex((low + high) / 2, y) for y in box[1::2]]))
        yield view


def mark_detail(main: View, letter: str, place: tuple[float, float], radius: float) -> None:
    centre = complex(*place)
    main.marks.append(Arc(centre, radius, "thin"))
    main.callouts.append(Callout(letter, [centre], radius))

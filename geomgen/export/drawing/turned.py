"""The views of a turned part: along its axis, from an end, and through its keyways."""

from collections.abc import Iterator, Sequence
from itertools import count

import numpy as np

from geomgen.export.drawing.features import Cylinder, Features, Z
from geomgen.export.drawing.holes import mark_holes
from geomgen.export.drawing.keyways import (
    Floor,
    find_floors,
    find_gap,
    floor_lengths,
    mark_floors,
    mark_gap,
)
from geomgen.export.drawing.marks import Arc, Box, Line, as_points
from geomgen.export.drawing.projection import frame
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.steps import (
    diameters,
    lengths,
    mark_chamfers,
    mark_plain_thread,
    once_for_both_ends,
)
from geomgen.export.drawing.view import (
    Callout,
    Cutting,
    View,
    outside_view,
    section_view,
)
from geomgen.geometry.transforms import Array, apply
from geomgen.model.sheet import DataTable, Sheet, Size, degrees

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
    gap = () if solid.band else find_gap(features)  # A thread's blunt ends look like one.
    up = _up(floors, holes, cross_holes, gap, hollow)
    matrix = frame(Z, up)
    main = section_view(solid, matrix) if hollow else outside_view(solid, matrix)
    main.axes.append((ends[0], ends[1]))
    if solid.band and solid.span and not solid.blank:
        main.busy.append(Box(solid.span[0], -solid.band.tip, solid.span[1], solid.band.tip))
    pitch_lines = [as_points(each) for each in sheet.pitch_lines]
    if solid.band and solid.band.pitch and solid.span:
        pitch_lines.append(np.array(solid.span) + 1j * solid.band.pitch)
    for pitch_line in pitch_lines:
        main.marks += [Line(pitch_line, "centre"), Line(pitch_line.conj(), "centre")]
    main.diameters += diameters(solid, features, sheet)
    main.sizes += [*lengths(solid, features, holes, ends, hollow), *sheet.lengths]
    main.sizes += floor_lengths(floors, matrix, ends)
    if hollow:
        once_for_both_ends(main, ends)
    mark_chamfers(main, features)
    for thread in sheet.plain_threads:
        mark_plain_thread(main, thread)
    for hole in cross_holes:
        _mark_cross_hole(main, matrix, hole, ends)
    for hole in holes:
        _, y, depth = apply(matrix, hole.middle)
        if hollow and abs(depth) < 1e-6:
            main.axes.append((complex(hole.span[0], y), complex(hole.span[1], y)))

    views, tables = [main], []
    through = [floor for floor in floors if np.ptp(floor.span) > np.ptp(ends) - 1e-3]
    ring = hollow and np.ptp(ends) < solid.radii.max() and not (solid.band and floors)
    if holes or through or ring:
        # First-angle projection: the view from the upper end, which is the right one, goes left.
        way = _open_end(holes, ends)
        end_matrix = frame(np.cross(up, way * Z), up)
        view = outside_view(solid, end_matrix)
        view.place, view.circular = "left" if way > 0 else "right", True
        view.cross(0j, float(solid.radii.max()))
        mark_floors(view, end_matrix, through, features, sheet.machined)
        if gap:
            mark_gap(view, end_matrix, gap)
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


def _open_end(holes: Sequence[Cylinder], ends: tuple[float, float]) -> int:
    """The end, 1 or -1, from which the bosses are seen, or else the holes."""
    seen = [each for each in holes if not each.internal] or holes
    return 1 if sum(sum(each.span) - sum(ends) for each in seen) > 1e-6 else -1


def _up(
    floors: Sequence[Floor],
    holes: Sequence[Cylinder],
    across: Sequence[Cylinder],
    gap: Sequence[complex],
    hollow: bool,
) -> Array:
    """The direction that a section runs through. A shaft turns its keyway to the viewer."""
    heading = 1 + 0j
    if across and np.abs(across[0].middle[:2]).max() > 1e-3:
        heading = complex(*across[0].middle[:2])
    elif floors:
        heading = floors[0].heading * (-1j if floors[0].walls and not hollow else 1)
    elif gap:
        heading = 1j * sum(gap)
    elif holes:
        heading = complex(*max(holes, key=lambda hole: round(hole.radius, 6)).foot[:2])
    return np.array([heading.real, heading.imag, 0.0]) / abs(heading)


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
    """A floor that is aslant in the main view's direction gets a section that is turned to it."""
    shown: set[tuple[float, bool]] = set()
    middles, upright = [sum(floor.span) / 2 for floor in floors], complex(*up[:2])
    places = [(z, upright) for z in [*sheet.cross_sections, *middles]]
    places += [(z, floor.heading) for z, floor in zip(middles, floors, strict=True)]
    for z, heading in dict.fromkeys(places):
        cut = [
            each
            for each in floors
            if each.span[0] < z < each.span[1] and abs((each.heading / heading) ** 4 - 1) < 1e-5
            if (round(each.distance, 5), each.internal) not in shown
        ]
        if not cut and not (z in sheet.cross_sections and heading == upright):
            continue
        shown |= {(round(each.distance, 5), each.internal) for each in cut}
        own, letter = np.array([heading.real, heading.imag, 0.0]), next(letters)
        matrix, turn = frame(np.cross(own, -Z), own, z * Z), np.angle(heading / upright)
        view = section_view(solid, matrix, behind=False)
        view.cross(0j, float(np.abs(view.box.outline.real).max()))
        mark_floors(view, matrix, cut, features, sheet.machined)
        view.title, view.place, view.room = f"{letter}-{letter}", "free", 45 + 45j
        if abs(turn) > 1e-5:
            view.title += f", turned {degrees(abs(turn))} {'anti' * bool(turn > 0)}clockwise"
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

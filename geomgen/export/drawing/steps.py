"""The diameters, lengths and chamfers of a turned part, in the view along its axis."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from geomgen.export.drawing.features import Cylinder, Features, Flat
from geomgen.export.drawing.keyways import LUG
from geomgen.export.drawing.marks import as_points, line
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.view import Across, Callout, View
from geomgen.model.sheet import PlainThread, Sheet, Size, Span, number


def diameters(solid: Solid, features: Features, sheet: Sheet) -> list[Across]:
    found = []
    for size, text, span in sheet.diameters:
        if span := span or _full_height(solid):
            found.append(Across(size / 2, span, text))
    given = [each.radius for each in found]
    for each in _joined(features):
        low, high = each.span
        banded = solid.span and low < solid.span[1] + 0.01 and high > solid.span[0] - 0.01
        if not (banded and np.isclose(given, each.radius, atol=1e-4).any()):
            _, text, span = sheet.fitted(2 * each.radius, each.internal, each.span)
            found.append(Across(each.radius, span or each.span, text))
    return found


def _grooves(features: Features) -> list[Span]:
    """Narrow cylinders that lie deeper than both of their neighbours."""
    turned = [each for each in features.cylinders if each.coaxial and each.share > LUG]
    return [
        each.span
        for each in turned
        if np.ptp(each.span) < 0.5 * each.radius
        and all(
            any(
                abs(other.span[1 - end] - each.span[end]) < 1e-3
                and other.internal == each.internal == (other.radius < each.radius)
                for other in turned
            )
            for end in (0, 1)
        )
    ]


def _joined(features: Features) -> list[Cylinder]:
    """Of a seat that a groove parts, the longer piece."""
    turned = [each for each in features.cylinders if each.coaxial and each.share > LUG]
    for groove in _grooves(features):
        sides = [
            each
            for each in turned
            if min(abs(each.span[1] - groove[0]), abs(each.span[0] - groove[1])) < 1e-3
        ]
        for first, second in combinations(sorted(sides, key=lambda e: np.ptp(e.span)), 2):
            if abs(first.radius - second.radius) < 1e-6:
                turned.remove(first)
    return turned


def _full_height(solid: Solid) -> Span | None:
    """The longest stretch of the band in which neither tip nor root is chamfered or cut."""
    if not (solid.blank and solid.band):
        return solid.span
    z = np.linspace(solid.blank.tip[0].real, solid.blank.tip[-1].real, 400)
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


def lengths(
    solid: Solid,
    features: Features,
    holes: Sequence[Cylinder],
    ends: Span,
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
    grooves = np.reshape(_grooves(features), (-1, 2))
    for outer, found in levels.items():
        way = -1 if outer else 1
        for z, reach in found.items():
            if min(abs(z - end) for end in ends) < 1e-3:
                continue
            end = int(z > sum(ends) / 2 + 1e-6)
            start = complex(ends[end], way * reaches[end])
            for other, radius in found.items():
                walls = np.isclose(grooves, sorted((z, other)), atol=1e-3).all(1)
                if walls.any() and abs(other - ends[end]) < abs(z - ends[end]):
                    start = complex(other, way * radius)
            yield Size(start, complex(z, way * reach), side="below" if outer else "above")


def mark_plain_thread(view: View, thread: PlainThread) -> None:
    """As ISO 6410 has it: a thin line at the root, and a thick one where it ends."""
    radius, (low, high) = thread.diameter / 2, thread.span
    root = radius - 0.613 * thread.pitch
    view.marks += [line("thin", complex(low, y), complex(high, y)) for y in (root, -root)]
    inner = min(thread.span, key=abs)
    view.marks.append(line("outline", complex(inner, radius), complex(inner, -radius)))
    view.diameters.append(Across(radius, thread.span, f"M<>×{number(thread.pitch)}-6g"))
    view.sizes.append(Size(complex(low, radius), complex(high, radius), side="above"))


def mark_chamfers(view: View, features: Features) -> None:
    places = defaultdict(list)
    for middle, size in features.chamfers:
        places[number(size, 2)].append(middle)
    for text, middles in places.items():
        times = f" ({len(middles)}×)" * (len(middles) > 1)
        targets = [*middles, *np.conj(middles)]
        view.callouts.append(Callout(f"{text}×45°{times}", targets))


def once_for_both_ends(view: View, ends: Span) -> None:
    """What is inside a part and the same at both ends is given at one of them."""

    def mirrored(z: float) -> float:
        return round(sum(ends) - z, 3)

    for size in [each for each in view.sizes if each.side == "above"]:
        image = sorted(mirrored(point.real) for point in size[:2])
        for other in view.sizes:
            same = other is not size and other[2:] == size[2:] and image[0] < mirrored(image[1])
            if same and np.allclose(sorted(point.real for point in other[:2]), image, atol=2e-3):
                view.sizes = [each for each in view.sizes if each not in (size, other)]
                view.sizes.append(size._replace(text=f"{size.text} (2×)"))
                break
    groups = defaultdict(list)
    for each in view.diameters:
        groups[round(each.radius, 6), each.text].append(each)
    view.diameters = []
    for group in groups.values():
        spans = [each.span for each in group]
        if len(group) == 2 and abs(np.sum(spans) / 2 - sum(ends)) < 2e-3:
            group = [group[0]._replace(text=f"{group[0].text} (2×)")]
        view.diameters += group

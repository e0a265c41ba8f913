"""The sheets of a worm, its wheel and their assembly."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from geomgen.families.worm.drawing.inspection import over_wires
from geomgen.families.worm.drawing.tables import pair_table, wheel_tables, worm_tables
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.seats import Seat
from geomgen.geometry.transforms import Array, stack
from geomgen.model.mass import material_of
from geomgen.model.sheet import Band, CuttingPlane, Detail, Diameter, Fit, Sheet, Sheets, Size


def sheets(design: Any) -> Sheets:
    """Of a pair, or of a kit that holds one."""
    pair = getattr(design, "mechanism", design)
    names = {name: material_of(design, part)[0] for name, part in pair.parts.items()}
    outlines, distance = pair.outlines(), pair.size.center_distance
    parts = {
        "worm": _worm(pair, outlines["worm"]["axial"], names["worm"]),
        "wheel": _wheel(pair, outlines["wheel"]["gear"], names["wheel"]),
    }
    centres = Size(0j, -1j * distance, side="right")
    sections = [
        CuttingPlane((0, 0, 1), (0, 1, 0), sizes=[centres]),
        CuttingPlane((1, 0, 0), (0, 1, 0)),
    ]
    return Sheets(parts, Sheet(machined=_machined(pair)), sections, [pair_table(pair)])


def _machined(pair: WormPair) -> bool:
    return pair.spec.fit.process == "machining"


def _fits(pair: WormPair, seat: Seat) -> Iterator[Fit]:
    """A shaft takes a bearing's inner ring, and a bore slides onto its shaft."""
    if _machined(pair) and seat.hole and not seat.allowance:
        yield Fit(2 * seat.hole.radius, "Ø<> H7", internal=True)
    if _machined(pair) and seat.part == "worm" and not seat.bore:
        yield Fit(seat.diameter, "Ø<> k6")


def _worm(pair: WormPair, outline: Array, material: str) -> Sheet:
    size, thread = pair.size, pair.size.worm
    half, root = size.thread_length / 2, size.root_diameter / 2
    swings = np.linspace(-1, 1, 41 if size.globoid else 2) * thread.half_wrap
    pitch_line = stack(*thread.section(size.center_distance - size.diameter / 2, swings)[::-1])
    span = (0.0, 0.0) if size.globoid else (-half, half)
    diameters = [Diameter(each, span=span) for each in (size.tip_diameter, size.root_diameter)]
    if size.globoid:
        end = float(thread.section(thread.tip, thread.half_wrap)[1])
        diameters.append(Diameter(size.outer_diameter, span=(end, end)))
    shoulder = complex(half, -size.end_root_diameter / 2)
    bare = pair.worm_span == (-half, half)
    return Sheet(
        band=Band(size.outer_diameter / 2, root, "true", (-half, half)),
        diameters=diameters,
        lengths=[] if bare else [Size(shoulder - 2 * half, shoulder, "(<>)")],
        pitch_lines=[pitch_line],
        fits=list(_fits(pair, pair.worm_seat)),
        machined=_machined(pair),
        tables=worm_tables(pair, material),
        details=[_thread_detail(pair, outline, pitch_line)],
    )


def _thread_detail(pair: WormPair, outline: Array, pitch_line: Array) -> Detail:
    size = pair.size
    pitch, radius, root = math.pi * size.module, size.diameter / 2, size.root_diameter / 2
    thickness = float(size.worm.width(size.center_distance - radius))
    flank = complex(-thickness / 2, radius)
    sizes = [Size(flank, flank + thickness, side="above")]
    if not size.globoid:
        crest = complex(pitch, size.tip_diameter / 2)
        sizes.append(Size(flank, flank + pitch, side="above"))
        sizes.append(Size(crest, complex(pitch / 2, root), side="right"))
    gauges = []
    if wires := over_wires(pair):
        centre = complex(-pitch / 2, (wires.measure - wires.diameter) / 2)
        gauges.append((centre, wires.diameter / 2))
    reach = min(1.45 * pitch, 0.45 * size.thread_length)
    window = complex(-reach, root - 0.5 * size.module), complex(reach, size.outer_diameter)
    solid = np.vstack([outline, outline[[-1, 0]] * (1, 0)])
    return Detail("axial section", solid, window, pitch_line, sizes, gauges, (0.0, -radius))


def _wheel(pair: WormPair, outline: Array, material: str) -> Sheet:
    size, rim = pair.size, pair.rim
    root, throat = size.wheel_root_diameter / 2, float(rim.radius(0.0))
    edge = rim.corners[0][0]
    diameters = [Diameter(2 * each, span=(0.0, 0.0)) for each in (root, throat)]
    diameters.append(Diameter(2 * rim.outer_radius, span=(edge, edge)))
    z = np.linspace(-1, 1, 21) * min(rim.half_width, 0.45 * size.diameter)
    pitch_line = stack(z, size.center_distance - np.sqrt(size.diameter**2 / 4 - z**2))

    # Turned so that a tooth stands upright.
    step = math.tau / size.teeth
    teeth = (outline[:, 0] + 1j * outline[:, 1]) * 1j * np.exp(-0.5j * step)
    circle = 1j * size.pitch_radius * np.exp(1j * np.linspace(-2, 2, 41) * step)
    reach = 1.4 * step * size.pitch_radius
    floor = root * math.cos(1.5 * step) - 0.4 * size.module
    detail = Detail(
        "mid-plane",
        stack(teeth.real, teeth.imag),
        (complex(-reach, floor), complex(reach, throat + size.module)),
        stack(circle.real, circle.imag),
        place=(0.0, (root + throat) / 2),
    )
    return Sheet(
        band=Band(rim.outer_radius, root, "teeth", (-rim.half_width, rim.half_width)),
        diameters=diameters,
        lengths=[Size(complex(-rim.face_width / 2, -root), complex(0, -throat))],
        pitch_lines=[pitch_line],
        fits=list(_fits(pair, pair.wheel_seat)),
        machined=_machined(pair),
        tables=wheel_tables(pair, material),
        details=[detail],
        notes=["The teeth are those that hob.step cuts."],
    )

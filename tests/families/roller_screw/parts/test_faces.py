"""Every kind of fitted face against its equation, at the smallest and the largest sizes."""

import math

import numpy as np
import pytest
from rolling import roller_screw

from geomgen.geometry.sewing import sew_body
from geomgen.geometry.splines import SplineSurface

TOLERANCE = 1e-4
U, V = np.random.default_rng(3).random((2, 60))


def thread_misses(thread, arc_radius, radius, angle, height):
    """Distances in the axial section, for flanks of 45°."""
    pitch, way = thread.pitch, -1 if thread.internal else 1
    along = np.abs((height - thread.rise * angle + pitch / 2) % pitch - pitch / 2)
    if arc_radius:
        centre = thread.pitch_radius, pitch / 4
        centre = np.subtract(centre, arc_radius / math.sqrt(2))
        return {"arc": np.hypot(radius - centre[0], along - centre[1]) - arc_radius}
    foot, fillet = float(thread.thickness(thread.root_radius)) / 2, thread.fillet
    up = way * (radius - thread.root_radius)
    # The fillet's centre is its radius above the root, and as far from the line up + along = foot.
    beside = foot + fillet * math.sqrt(2) - fillet
    return {
        "flank": (up + along - foot) / math.sqrt(2),
        "thread fillet": np.hypot(up - fillet, along - beside) - fillet,
    }


def tooth_misses(design, wheel, radius, angle):
    """Distances in the transverse section. A ring gear has a space on +X, a roller a tooth."""
    gears, way = design.core.gears, -1 if wheel.internal else 1
    alpha, step = math.radians(gears.pressure_angle), math.tau / wheel.teeth
    pitch_radius = gears.module * wheel.teeth / 2
    base = pitch_radius * math.cos(alpha)
    thickness = gears.module * (math.pi / 2 + way * 2 * gears.profile_shift * math.tan(alpha))
    thickness -= design.spec.gear.backlash / 2

    def half_angle(at):
        pressure = np.arccos(np.minimum(base / at, 1))
        turned = np.tan(pressure) - pressure - math.tan(alpha) + alpha
        return thickness / 2 / pitch_radius - way * turned

    aside = np.abs((angle + step / 2 * (way > 0)) % step - step / 2)
    start, orbit = wheel.flank.pieces[-1].low, wheel.root_radius + way * wheel.fillet
    if way > 0 and wheel.fillet_end <= start:
        centre = half_angle(start) + math.asin(wheel.fillet / orbit)
    else:  # The curves parallel to an involute are its turned copies.
        centre = half_angle(orbit) + wheel.fillet / base
    from_centre = np.abs(radius * np.exp(1j * aside) - orbit * np.exp(1j * centre))
    return {
        "involute": base * (aside - half_angle(radius)),
        "tooth fillet": from_centre - wheel.fillet,
    }


@pytest.mark.parametrize(("diameter", "pitch", "flatter"), [(3, 0.25, 1), (600, 60, 2)])
def test_each_face_follows_one_equation_and_each_equation_has_faces(diameter, pitch, flatter):
    arc = flatter * diameter / 6 * math.sqrt(2)
    design = roller_screw(
        thread={"pitch": pitch},
        screw={"diameter": diameter, "starts": 5, "length": 4 * pitch},
        roller={"length": 7 * pitch, "flank_radius": arc},
    )
    wheels = {"roller": design.core.gears.roller, "ring_gear": design.core.gears.mate}
    for name in ("screw", "nut", "roller", "ring_gear"):
        faces = {
            face.shape.sheet: face for face in sew_body(design.parts[name].body, TOLERANCE).faces
        }
        seen = set()
        for sheet, face in faces.items():
            if isinstance(sheet, SplineSurface):
                x, y, z = face.motion.apply(sheet.at(U, V)).T
                radius, angle, misses = np.hypot(x, y), np.arctan2(y, x), {}
                if thread := design.threads.get(name):
                    misses |= thread_misses(thread, arc * (name == "roller"), radius, angle, z)
                if name in wheels:
                    misses |= tooth_misses(design, wheels[name], radius, angle)
                miss, kind = min((np.abs(miss).max(), kind) for kind, miss in misses.items())
                assert miss <= TOLERANCE, (name, kind)
                seen.add(kind)
        assert seen == set(misses), name

"""The masses of a design's parts, and their inertia as the input feels it."""

import math
from collections import Counter

import numpy as np

from geomgen.elements.processes import PROCESSES
from geomgen.mechanics.materials import NAMED
from geomgen.model.bulk import Bulk
from geomgen.model.design import Design
from geomgen.model.figure import Section, estimate, plain
from geomgen.model.part import Part


def mass_section(design: Design) -> Section:
    quantities = Counter(design.instances.values())
    weighed = {
        name: _bulk(design, part) * (1e-9 * material_of(design, part)[1])
        for name, part in design.parts.items()
    }
    inertia = "the kinetic energy of every part at steady speed, without a load"
    return {
        "total": estimate(sum(weighed[n].volume * count for n, count in quantities.items()), "kg"),
        "input_inertia": estimate(
            _inertia(design, weighed) / 100, "kg·cm²", "Inertia at the input", inertia
        ),
        "parts": {
            name: {
                "mass": estimate(each.volume, "kg", "Each"),
                "material": material_of(design, design.parts[name])[0],
            }
            for name, each in weighed.items()
        },
    }


def material_of(design: Design, part: Part) -> tuple[str, float]:
    """The name, and the density in kg/m³. A copy such as `nut_2` is of its member's material."""
    materials = plain(design.figures.get("materials", {}))
    own = next((each for name, each in materials.items() if _is_member(part, name)), None)
    if own is None:
        process = getattr(getattr(design.spec, "fit", None), "process", "machining")
        named = getattr(getattr(design.spec, "material", None), "name", None)
        usual = NAMED[named or PROCESSES[process].material]
        own = vars(usual if part.role == "made" else NAMED["bearing-steel"])
    return own["name"], part.density or own["density"]


def _is_member(part: Part, member: str) -> bool:
    return part.name.rstrip("_0123456789") in (member, f"{member}_half")


def _bulk(design: Design, part: Part) -> Bulk:
    if part.bulk:
        return part.bulk()
    from geomgen.mesh.body import mesh_body

    mesh = mesh_body(part.body, design.spec.output.mesh_tolerance, design.spec.output.fit_tolerance)
    # Each triangle and the origin make a tetrahedron.
    corners = mesh.vertices[mesh.triangles]
    across = corners[..., :2]
    squares = ((across**2).sum(axis=(1, 2)) + (across.sum(axis=1) ** 2).sum(axis=1)) / 20
    return Bulk(mesh.volume, float(np.linalg.det(corners) @ squares) / 6)


def _inertia(design: Design, weighed: dict[str, Bulk]) -> float:
    """In kg·mm², from the motion law. Every part spins about its own axis."""
    step, total = 1e-5, 0.0
    before, after = design.pose(0.0), design.pose(step)
    for name, part in design.instances.items():
        rate = (after[name] - before[name]) / (math.tau * step)
        spin, speed = (rate[:3, :3] ** 2).sum() / 2, (rate[:3, 3] ** 2).sum()
        total += float(weighed[part].polar_moment * spin + weighed[part].volume * speed)
    return total

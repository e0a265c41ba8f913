"""The meshes of a design's parts: the same for the STL files and for the check."""

from collections.abc import Callable, Iterable

from geomgen.errors import naming
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design

Progress = Callable[[str], None]
"""Is told each step of long work as it begins."""


def quiet(step: str) -> None:
    """The progress that shows nothing."""


def part_mesh(design: Design, name: str, tolerance: float, progress: Progress = quiet) -> Mesh:
    from geomgen.mesh.body import mesh_body  # Late: a report does without the mesher.

    progress(f"mesh of {name}")
    with naming(name):
        return mesh_body(design.parts[name].body, tolerance, design.spec.output.fit_tolerance)


def part_meshes(
    design: Design, names: Iterable[str], progress: Progress = quiet
) -> dict[str, Mesh]:
    tolerance = design.spec.output.mesh_tolerance
    return {name: part_mesh(design, name, tolerance, progress) for name in dict.fromkeys(names)}

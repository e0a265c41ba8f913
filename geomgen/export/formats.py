"""The optional files of a build folder; none needs the CAD kernel."""

from collections.abc import Collection, Mapping
from pathlib import Path

from geomgen.export.dxf import write_dxf
from geomgen.export.glb import write_glb
from geomgen.export.grids import creo_text, csv_text, solidworks_texts
from geomgen.export.print_plates import write_plates
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.spec.sampling import sampling_of


def write_exports(
    design: Design, meshes: Mapping[str, Mesh], folder: Path, formats: Collection[str]
) -> list[Path]:
    """Write the chosen formats other than STEP and STL, and return the files."""
    written = []

    def file(name: str) -> Path:
        written.append(folder / name)
        written[-1].parent.mkdir(parents=True, exist_ok=True)
        return written[-1]

    if "3mf" in formats:
        write_plates(design, meshes, file)
    if "glb" in formats:
        write_glb(design, meshes, file("assembly.glb"))
    if "dxf" in formats:
        for part, views in design.outlines().items():
            for view, outline in views.items():
                write_dxf(outline, file(f"dxf/{part}_{view}.dxf"))
    if "drawing" in formats:
        from geomgen.export.drawing.sheets import write_drawings  # Late: it loads matplotlib.

        write_drawings(design, meshes, file)
    if {"csv", "solidworks", "creo"}.isdisjoint(formats):
        return written
    for part, surfaces in design.grids(sampling_of(design.spec.output)).items():
        for surface, grid in surfaces.items():
            name = f"{part}_{surface}"
            if "csv" in formats:
                file(f"csv/{name}.csv").write_text(csv_text(grid), "ascii")
            if "creo" in formats:
                file(f"creo/{name}.ibl").write_text(creo_text(grid), "ascii")
            if "solidworks" in formats:
                for column, text in enumerate(solidworks_texts(grid), start=1):
                    path = file(f"solidworks/{name}_{column}.sldcrv")
                    path.write_text(text, "ascii", newline="\r\n")
    return written

"""A design to a build folder."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from geomgen.building.folder import staged
from geomgen.building.solids import assembly_name
from geomgen.building.step_files import write_step_files
from geomgen.building.worker import Feed, Worker
from geomgen.check.meshes import Progress, part_meshes
from geomgen.check.slivers import sliver_warnings
from geomgen.errors import naming
from geomgen.export.stl import write_stl
from geomgen.mesh.body import sewn_solid
from geomgen.model.design import Design
from geomgen.report.content import make_report, to_json
from geomgen.spec.output import chosen_formats
from geomgen.spec.text import to_toml
from geomgen.version import __version__


@dataclass(frozen=True)
class Build:
    """What a build wrote."""

    folder: Path
    files: list[Path]
    report: dict[str, Any]


def build_folder(design: Design, folder: Path, worker: Worker, progress: Progress) -> Build:
    formats = chosen_formats(design.spec)

    def step(text: str) -> None:
        worker.poll()
        progress(text)

    with staged(folder) as staging:
        staging.refuse_to_replace_others(["spec.toml", "report.json", "report.html"])
        try:
            if "step" in formats:
                _start_step_files(design, staging.path, worker, step)
            report = _write_all_but_step(design, staging.path, step)
            worker.finish(progress)
        except BaseException:
            worker.stop()  # It must not write into the folder that is about to be removed.
            raise
        return Build(folder, staging.publish(), report)


def _start_step_files(design: Design, folder: Path, worker: Worker, progress: Progress) -> None:
    """Each boundary is made once, here, while the other process loads the kernel."""
    output, pose, feed = design.spec.output, design.pose(), Feed()
    instances = {name: (part, pose[name]) for name, part in design.instances.items()}
    worker.start(
        write_step_files, feed, assembly_name(design), instances, output.step_schema, folder
    )
    for name, part in design.parts.items():
        progress(f"boundary of {name}")
        with naming(name):
            worker.feed(feed, (name, sewn_solid(part.body, output.fit_tolerance), part.colour))
    worker.feed(feed, None)


def _write_all_but_step(design: Design, folder: Path, progress: Progress) -> dict[str, Any]:
    from geomgen.export.formats import write_exports
    from geomgen.report.page import write_page

    formats, report = chosen_formats(design.spec), make_report(design)
    header = f"# Written by geomgen {__version__} with every default filled in; "
    header += "it rebuilds these parts.\n"
    (folder / "spec.toml").write_bytes((header + to_toml(design.spec)).encode())
    meshes = part_meshes(design, design.parts, progress)
    if "step" in formats:
        report["warnings"] += sliver_warnings(design)
    (folder / "report.json").write_bytes(to_json(report).encode())
    if "stl" in formats:
        (folder / "stl").mkdir()
        for name, mesh in meshes.items():
            write_stl(mesh, folder / "stl" / f"{name}.stl")
    write_exports(design, meshes, folder, formats)
    progress("report.html")
    write_page(design, report, meshes, folder / "report.html")
    return report

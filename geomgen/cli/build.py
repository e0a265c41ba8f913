"""`geomgen build`."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from geomgen.building.worker import Worker
from geomgen.cli.common import SetOption, console, printable, progress, warn
from geomgen.errors import SpecError

if TYPE_CHECKING:
    from geomgen.building.build import Build


def build(
    specs: Annotated[
        list[str], typer.Argument(metavar="SPEC...", help="TOML files or templates' names.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="DIR",
            help="The build folder; with several specs, the folder that holds theirs. "
            "Default: out/<name>.",
        ),
    ] = None,
    settings: SetOption = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="LIST",
            help="What to write instead of output.formats, from step, stl, 3mf, glb, drawing, dxf, "
            "csv, solidworks and creo, as in step,glb.",
        ),
    ] = None,
) -> None:
    """Write STEP, STL and a report for each spec."""
    began = time.perf_counter()
    with Worker() as worker:
        from geomgen.building.build import build_folder
        from geomgen.families.registry import read_design
        from geomgen.spec.reading import parse_settings

        overrides = parse_settings(settings or [])
        if formats:
            overrides["output.formats"] = ",".join(formats)
        # All are read first: a slip in the last should not show after the long work on the first.
        designs = [read_design(spec, overrides) for spec in specs]
        folders = _folders([design.spec.name for design in designs], output)
        for design, folder in zip(designs, folders, strict=True):
            with progress(design.spec.name) as step:
                result = build_folder(design, folder, worker, step)
            _summarise(result, design.brief, time.perf_counter() - began)
            began = time.perf_counter()


def _folders(names: list[str], output: Path | None) -> list[Path]:
    from geomgen.building.folder import default_folder

    if output and len(names) == 1:
        return [output]
    folders = [default_folder(name) for name in names]
    spellings = [folder.name.casefold() for folder in folders]
    for name, spelling in zip(names, spellings, strict=True):
        if spellings.count(spelling) > 1:
            cause = f'two specs are named "{name}" and would share a folder'
            raise SpecError("name", cause, f'give one of them name = "{name}-2"')
    return [output / folder.name for folder in folders] if output else folders


def _summarise(result: "Build", brief: str, seconds: float) -> None:
    report = result.report
    parts: dict[str, list[str]] = {"parts": [], "buy": []}
    for row in report["bill_of_materials"]:
        name = f"{row['quantity']} × {row['part']}" if row["quantity"] > 1 else row["part"]
        parts["buy" if row["role"] == "bought" else "parts"].append(name)
    megabytes = sum(path.stat().st_size for path in result.files) / 1e6
    console.print(printable(f"{report['name']}: {brief}"), style="bold")
    for heading, names in parts.items():
        if names:
            console.print(f"  {heading:5}  {', '.join(names)}")
    files = f"{len(result.files)} files, {megabytes:.1f} MB, in {seconds:.1f} s"
    console.print(printable(f"  wrote  {result.folder} ({files})"))
    console.print(printable(f"  open   {result.folder / 'report.html'}"))
    for warning in report["warnings"]:
        warn(warning)

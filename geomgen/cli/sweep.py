"""`geomgen sweep`."""

from pathlib import Path
from typing import Annotated

import typer

from geomgen.cli.common import SetOption, SpecArgument, console, printable, progress
from geomgen.errors import SpecError


def sweep(
    spec: SpecArgument,
    vary: Annotated[
        list[str],
        typer.Option(
            metavar="KEY=VALUES",
            help="A range as screw.diameter=12:36:4, or a list as screw.starts=4,5,6; "
            "may be repeated, for up to 50,000 combinations.",
        ),
    ],
    settings: SetOption = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="Folder for the files. Default: out/NAME-sweep."
        ),
    ] = None,
    plot: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN", help="What to plot, as rating.static; may be repeated."),
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Number of processes. Default: one for each core.")
    ] = None,
) -> None:
    """Vary keys of a spec, and write the figures of every design to a CSV file and a plot."""
    from geomgen.building.folder import default_folder
    from geomgen.families.registry import read_spec
    from geomgen.spec.reading import parse_settings
    from geomgen.studies.sweep import sweep as run_sweep
    from geomgen.studies.sweep_files import write_plot, write_table

    base = read_spec(spec, parse_settings(settings or ()))
    folder = output or default_folder(f"{base.name}-sweep")
    with progress() as step:

        def count(done: int, total: int) -> None:
            if total >= 100 and done * 10 // total > (done - 1) * 10 // total:
                step(f"{done:,} of {total:,} designs")

        rows = run_sweep(base, _ranges(vary), jobs=jobs, progress=count)

    refused = [row for row in rows if row["status"] != "ok"]
    console.print(f"{len(rows):,} designs, {len(refused):,} of them refused")
    write_table(rows, folder / "sweep.csv")
    console.print(printable(f"  {folder / 'sweep.csv'}"))
    if len(refused) == len(rows):
        (folder / "sweep.png").unlink(missing_ok=True)  # it would show an earlier sweep
        console.print(printable(f"Nothing to plot. The first reason: {refused[0]['reason']}"))
        return
    write_plot(rows, folder / "sweep.png", plot or ())
    console.print(printable(f"  {folder / 'sweep.png'}"))


def _ranges(options: list[str]) -> dict[str, str]:
    ranges: dict[str, str] = {}
    for option in options:
        key, equals, values = (part.strip() for part in option.partition("="))
        if not (key and equals):
            cause = f"{option[:60]!r} is not KEY=VALUES"
            raise SpecError("--vary", cause, "write it as --vary screw.diameter=12:36:4")
        ranges[key] = f"{ranges[key]},{values}" if key in ranges else values
    return ranges

"""`geomgen check`."""

import json
from typing import TYPE_CHECKING, Annotated

import typer
from rich.table import Table

from geomgen.cli.common import (
    CHECK_FAILED,
    JsonOption,
    SetOption,
    SpecArgument,
    console,
    printable,
    progress,
)

if TYPE_CHECKING:
    from geomgen.check.results import Check


def check(
    spec: SpecArgument,
    settings: SetOption = None,
    steps: Annotated[
        int, typer.Option(min=1, max=1000, metavar="N", help="Poses over the cycle.")
    ] = 8,
    full: Annotated[
        bool, typer.Option("--full", help="Measure every roller in every pose; slower.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Measure clearance, overlap and play through the motion."""
    from geomgen.check.measure import check_design
    from geomgen.families.registry import read_design
    from geomgen.spec.reading import parse_settings

    design = read_design(spec, parse_settings(settings or []))
    with progress(design.spec.name) as step:
        result = check_design(design, steps, step, full=full)
    if as_json:
        typer.echo(json.dumps(result.as_dict(), indent=2))
    else:
        _print(design.spec.name, result)
    if not result.passed:
        raise typer.Exit(CHECK_FAILED)


def _table(*headings: str) -> Table:
    table = Table(headings[0], box=None)
    for heading in headings[1:]:
        table.add_column(heading, justify="right")
    return table


def _print(name: str, result: "Check") -> None:
    span = f"{min(result.turns):.3g} to {max(result.turns):.3g} turns"
    meshes = f"meshes within {result.mesh_tolerance:g} mm"
    console.print(printable(f"{name}: {len(result.turns)} poses from {span}, {meshes}\n"))
    pairs = _table("closest pair", "clearance, mm", "overlap, mm", "at turns")
    for each in sorted(result.encounters, key=lambda each: not each.moving):
        pairs.add_row(
            f"{each.first}, {each.second}",
            f"{each.clearance:.4f}",
            f"{each.overlap:.4f}" if each.overlap else "none",
            f"{each.turns:.3f}" if each.moving else "seated",
        )
    plays = _table("play", "designed, mm", "measured, mm")
    for play in result.plays:
        measured = "no stop" if play.measured is None else f"{play.measured:.4f}"
        plays.add_row(play.name, f"{play.designed:.4f}", measured)
    console.print(pairs, "", plays, "")
    for fault in result.faults:
        console.print(f"FAILED: {fault}", style="bold red")
    if result.passed:
        least = "" if result.clearance is None else f"; least clearance {result.clearance:.4f} mm"
        console.print(f"passed: no interference{least}", style="bold green")

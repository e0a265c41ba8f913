"""`geomgen report`."""

import textwrap
from collections.abc import Iterator
from typing import Any

import typer

from geomgen.cli.common import JsonOption, SetOption, SpecArgument, console, printable


def report(spec: SpecArgument, settings: SetOption = None, as_json: JsonOption = False) -> None:
    """Print dimensions, ratings and warnings without building anything."""
    from geomgen.families.registry import read_design
    from geomgen.report.content import make_report, to_json
    from geomgen.spec.reading import parse_settings

    design = read_design(spec, parse_settings(settings or []))
    content = make_report(design)
    if as_json:
        typer.echo(to_json(content), nl=False)
        return
    for line in _lines(content, design.figures):
        console.print(printable(line), style=None if line.startswith(" ") else "bold")


def _lines(content: dict[str, Any], figures: dict[str, Any]) -> Iterator[str]:
    """Headings at the margin, and all else indented."""
    from geomgen.report.tables import tables_of

    yield content["name"]
    for table in tables_of(figures):
        yield f"\n{table.title}"
        rows = [[row.label, *row.cells, row.unit] for row in table.rows]
        yield from _aligned([["", *table.columns, ""], *rows] if table.columns else rows)
        methods = [f"{row.label}: {row.method}" for row in table.rows if row.method]
        for note in [*methods, *table.notes]:
            yield _wrapped(note, "  * ")
    yield "\nBill of materials"
    bill = content["bill_of_materials"]
    yield from _aligned([[row["part"], str(row["quantity"]), row["description"]] for row in bill])
    yield "\nAssembly"
    for number, step in enumerate(content["assembly_steps"], 1):
        yield _wrapped(step, f" {number:2}. ")
    if content["warnings"]:
        yield "\nWarnings"
        yield from (_wrapped(warning, "  ! ") for warning in content["warnings"])


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    """A label, figures set to the right, and a last column of free text."""
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    for label, *figures, last in rows:
        cells = (figure.rjust(width) for figure, width in zip(figures, widths[1:-1], strict=True))
        yield "  ".join(["", label.ljust(widths[0]), *cells, last]).rstrip()


def _wrapped(text: str, bullet: str) -> str:
    width = min(max(console.width, 40), 100)
    return textwrap.fill(text, width, initial_indent=bullet, subsequent_indent=" " * len(bullet))

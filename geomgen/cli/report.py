"""`geomgen report`."""

import math
import textwrap
from collections.abc import Iterator
from itertools import zip_longest
from typing import TYPE_CHECKING, Annotated, Any

import typer

from geomgen.cli.common import JsonOption, SetOption, SpecArgument, console, printable

if TYPE_CHECKING:
    from geomgen.report.summary import Summary


def report(
    spec: SpecArgument,
    settings: SetOption = None,
    as_json: JsonOption = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every figure in a terminal too, as a pipe gets.")
    ] = False,
) -> None:
    """Print what it is, what it carries and whether it holds, without building anything."""
    from geomgen.families.registry import read_design
    from geomgen.report.content import all_figures, make_report, to_json
    from geomgen.report.summary import summary_of
    from geomgen.spec.reading import parse_settings

    design = read_design(spec, parse_settings(settings or []))
    content = make_report(design)
    if as_json:
        typer.echo(to_json(content), nl=False)
        return
    figures = all_figures(design)
    lines = [content["name"], f"  {design.title}", *_first_screen(summary_of(design, figures))]
    if content["warnings"]:
        lines += ["\nWarnings", *(_wrapped(warning, "  ! ") for warning in content["warnings"])]
    if everything or not console.is_terminal:
        lines += _details(content, figures)
    else:
        lines.append("  --all prints every dimension and rating, the parts and the assembly.")
    for line in lines:
        console.print(printable(line), style=None if line.startswith(" ") else "bold")


def _first_screen(summary: "Summary") -> Iterator[str]:
    """The figures stand in two columns where the terminal has room."""
    cells = list(_aligned([[row.label, *row.cells, row.unit] for row in summary.rows]))
    width = max(map(len, cells)) + 1
    half = math.ceil(len(cells) / (2 if 2 * width <= console.width else 1))
    yield " "
    for left, right in zip_longest(cells[:half], cells[half:], fillvalue=""):
        yield (left.ljust(width) + right).rstrip()
    yield " "
    yield from (_wrapped(text, "  ") for text in (summary.verdict, summary.trust) if text)


def _details(content: dict[str, Any], figures: dict[str, Any]) -> Iterator[str]:
    """Headings at the margin, and all else indented."""
    from geomgen.report.tables import tables_of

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


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    """A label, figures set to the right, and a last column of free text."""
    widths = [min(max(map(len, column)), 40) for column in zip(*rows, strict=True)]
    for label, *figures, last in rows:
        cells = (figure.rjust(width) for figure, width in zip(figures, widths[1:-1], strict=True))
        yield "  ".join(["", label.ljust(widths[0]), *cells, last]).rstrip()


def _wrapped(text: str, bullet: str) -> str:
    width = min(max(console.width, 40), 100)
    return textwrap.fill(text, width, initial_indent=bullet, subsequent_indent=" " * len(bullet))

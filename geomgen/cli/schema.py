"""`geomgen schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from geomgen.cli.common import messages, printable


def schema(
    output: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="FILE", help="Write it here instead of printing."),
    ] = None,
) -> None:
    """Print the JSON Schema with which an editor completes and checks spec files."""
    from geomgen.families.registry import KINDS
    from geomgen.spec.schema import spec_schema

    text = json.dumps(spec_schema(KINDS), indent=2) + "\n"
    if output is None:
        typer.echo(text, nl=False)
        return
    output.parent.mkdir(parents=True, exist_ok=True)
    output.write_text(text, "ascii")
    messages.print(
        printable(f"Wrote {output}. Start a spec beside it with: #:schema ./{output.name}")
    )

"""The `geomgen` command."""

import codecs
import io
import os
import signal
import sys
from typing import Annotated

import typer

from geomgen.building.worker import collect_seldom
from geomgen.cli.build import build
from geomgen.cli.check import check
from geomgen.cli.common import guarded, spelled
from geomgen.cli.design import design
from geomgen.cli.report import report
from geomgen.cli.schema import schema
from geomgen.cli.size import size
from geomgen.cli.sweep import sweep
from geomgen.cli.templates import list_templates, new
from geomgen.cli.view import view
from geomgen.version import __version__

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("list")(guarded(list_templates))
for command in (new, design, build, report, check, view, size, sweep, schema):
    app.command()(guarded(command))


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"geomgen {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """CAD models of worm gears and roller screws from a short spec.

    Start with: geomgen build planetary globoid
    """


def main() -> None:
    # The arrays are small: more threads only spin, on the core that the CAD kernel needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_seldom()
    # A polite kill cleans up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    codecs.register_error("geomgen.spelled", spelled)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="geomgen.spelled")
    app(prog_name="geomgen")

"""`geomgen design`."""

from typing import Annotated

import typer

from geomgen.cli.common import messages


def design(
    spec: Annotated[
        str | None,
        typer.Argument(metavar="[SPEC]", help="A TOML file, which Save writes to, or a template."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="On 127.0.0.1. Default: a free one.")
    ] = None,
    browser: Annotated[bool, typer.Option("--browser/--no-browser", help="Open the page.")] = True,
) -> None:
    """Design in the browser: the true parts, moving, as the numbers change."""
    from geomgen.view.designer.server import serve

    def say(address: str) -> None:
        typer.echo(address)
        messages.print("The designer is at this address; Ctrl-C stops it.")

    serve(spec, port, browser, say)

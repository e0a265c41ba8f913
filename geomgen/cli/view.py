"""`geomgen view`."""

from typing import Annotated

import typer

from geomgen.cli.common import SetOption, SpecArgument, messages, printable


def view(
    spec: SpecArgument,
    settings: SetOption = None,
    animate: Annotated[bool, typer.Option("--animate", help="Add the true motion.")] = False,
    cut: Annotated[bool, typer.Option("--cut", help="Cut away half, along the axis.")] = False,
    explode: Annotated[bool, typer.Option("--explode", help="Draw the parts apart.")] = False,
    watch: Annotated[
        bool, typer.Option("--watch", help="Show it again whenever the spec file is saved.")
    ] = False,
    standalone: Annotated[
        bool, typer.Option("--standalone", help="Serve a viewer and open it in the browser.")
    ] = False,
    port: Annotated[
        int | None,
        typer.Option(help="The viewer's port on this computer. Default: found by itself."),
    ] = None,
) -> None:
    """Show the assembly in the OCP CAD Viewer, in VS Code or in the browser."""
    from geomgen.families.registry import read_design
    from geomgen.spec.reading import parse_settings
    from geomgen.view import viewer
    from geomgen.view.watch import Watcher

    overrides = parse_settings(settings or ())
    watcher = Watcher(spec, overrides) if watch else None
    viewer.view(
        read_design(spec, overrides),
        animate=animate,
        cut=cut,
        explode=explode,
        port=port,
        standalone=standalone,
        watcher=watcher,
        say=lambda text: messages.print(printable(text)),
    )

"""`geomgen size`."""

import itertools
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from geomgen.cli.common import JsonOption, SetOption, console, printable, quoted, warn
from geomgen.errors import SpecError

if TYPE_CHECKING:
    from geomgen.model.sizing import Candidate


def _input(metavar: str, meaning: str, subject: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=f"{subject}: {meaning}")


_SCREW, _WORM = "Screw", "Worm pair"
_LIFE = (
    'L10 in millions of turns, or as 50M, "500 km", "2e6 strokes", "1e6 cycles" (there and back) '
    'or, with --speed, "20000 h".'
)


def size(
    force: Annotated[str | None, _input("N", "axial force, as 20000 or 20kN.", _SCREW)] = None,
    lead: Annotated[str | None, _input("MM", "travel for one turn.", _SCREW)] = None,
    stroke: Annotated[str | None, _input("MM", "travel from end to end.", _SCREW)] = None,
    life: Annotated[str | None, _input("LIFE", _LIFE, _SCREW, "--life")] = None,
    layout: Annotated[
        str | None, _input("NAME", "standard (the default) or inverted.", _SCREW)
    ] = None,
    torque: Annotated[str | None, _input("NM", "torque on the wheel.", _WORM)] = None,
    ratio: Annotated[str | None, _input("N", "reduction, as 40 or 40:1.", _WORM)] = None,
    speed: Annotated[
        str | None, typer.Option(metavar="RPM", help="Turns a minute; a worm pair needs it.")
    ] = None,
    safety: Annotated[
        float | None,
        typer.Option(
            help="Least safety factor. Default: 2 against a screw's denting, buckling and yield; "
            "1.25 on a wheel's rated torque."
        ),
    ] = None,
    count: Annotated[
        int | None,
        typer.Option(min=1, max=20, help="How many designs to list. Default: 3 screws or 4 pairs."),
    ] = None,
    pick: Annotated[int, typer.Option(min=1, max=20, help="Which of them to write.")] = 1,
    settings: SetOption = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="The spec to write. Default: named by its size."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Find the smallest roller screws or worm pairs that hold a load, and write a spec."""
    from geomgen.report.content import to_json
    from geomgen.spec.reading import parse_settings
    from geomgen.spec.text import given_toml
    from geomgen.studies.size import size as find

    overrides = ({"layout": layout} if layout else {}) | parse_settings(settings or ())
    duty: dict[str, Any] = {"torque": torque, "ratio": ratio, "speed": speed}
    search = partial(find, force, lead, stroke, life, overrides=overrides, safety=safety, **duty)
    found = search(count=count)
    if pick > len(found):
        found = search(count=max(count or 0, pick))
    if pick > len(found):
        raise SpecError("--pick", f"only {len(found)} designs hold", f"use 1 to {len(found)}")
    picked = found[pick - 1].spec
    path = _write(given_toml(picked), output, str(picked.name))
    if as_json:
        tables = [each.spec.model_dump(mode="json", exclude_unset=True) for each in found]
        designs = [vars(each) | {"spec": spec} for each, spec in zip(found, tables, strict=True)]
        designs = [{k: v for k, v in each.items() if k != "summary"} for each in designs]
        typer.echo(to_json({"designs": designs, "file": str(path)}), nl=False)
        return
    _print(found)
    for message in found[pick - 1].figures["warnings"]:
        warn(message)
    console.print(printable(f"Wrote design {pick} to {path}. Run: geomgen build {quoted(path)}"))


def _write(text: str, output: Path | None, name: str) -> Path:
    """Never over a file that says something else: it may have been edited."""
    from geomgen.building.folder import default_folder
    from geomgen.export.files import write_whole

    def free(path: Path) -> bool:
        return not path.exists() or path.is_file() and path.read_bytes() == text.encode()

    if output is None or output.is_dir():
        stem = default_folder(name).name
        endings = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
        output = next(filter(free, (Path(output or "", f"{stem}{end}.toml") for end in endings)))
    elif not free(output):
        raise SpecError(str(output), "exists already", "give another name, or leave out --output")
    write_whole(output, text.encode())
    return output


def _print(found: list["Candidate"]) -> None:
    """A column for each design, so that it fits a narrow terminal."""
    columns = [each.summary for each in found]
    labels = ["", *columns[0]]
    cells = [[str(number), *column.values()] for number, column in enumerate(columns, 1)]
    width = max(len(cell) for column in cells for cell in column) + 3
    for label, *row in zip(labels, *cells, strict=True):
        console.print(f"{label:26}" + "".join(cell.rjust(width) for cell in row))

"""What the commands share: options, printing, progress and exit codes."""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer
from rich.console import Console
from rich.text import Text

from geomgen.errors import BuildError, GeomgenError

CHECK_FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130

_SPELLINGS = {
    **dict(zip("−–×·µμ²³’", "--x*uu23'", strict=True)),
    **{"°": " deg", "±": "+-", "≤": "<=", "≥": ">=", "Ø": "D", "⌀": "D", "π": "pi", "Δ": "delta "},
}

SpecArgument = Annotated[
    str, typer.Argument(metavar="SPEC", help="A TOML file or a template's name.")
]
SetOption = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a key, as in screw.length=200; may be repeated."
    ),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON instead of text.")]

# No markup: a design named "[red]" stays text.
console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
"""For results."""
messages = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)
"""For progress, warnings and errors."""


def printable(text: str) -> str:
    """Users' text without the control characters that a terminal would obey."""
    return "".join(c if c.isprintable() or c.isspace() and c not in "\r\v\f" else "?" for c in text)


def spelled(error: UnicodeError) -> tuple[str, int]:
    """An error handler for a stream whose code page lacks a sign, as a Windows pipe's does."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    signs = error.object[error.start : error.end]
    return "".join(_SPELLINGS.get(sign, "?") for sign in signs), error.end


def warn(message: str) -> None:
    messages.print(Text.assemble(("warning: ", "yellow"), printable(message)))


@contextmanager
def progress(subject: str = "") -> Iterator[Callable[[str], None]]:
    """A function that shows the current step: beside a spinner, or as a line in a log."""
    prefix = f"{subject}: " if subject else ""
    if messages.is_terminal:
        with messages.status("") as status:
            yield lambda step: status.update(Text(printable(prefix + step)))
    else:
        yield lambda step: messages.print(printable(prefix + step))


def guarded(command: Callable[..., None]) -> Callable[..., None]:
    """Turn the errors that are meant for the user into one line and an exit code."""

    @functools.wraps(command)
    def run(*arguments: Any, **options: Any) -> None:
        try:
            command(*arguments, **options)
        except GeomgenError as error:
            _fail(str(error), CHECK_FAILED if isinstance(error, BuildError) else BAD_INPUT)
        except BrokenPipeError:
            raise
        except OSError as error:
            _fail(
                f"{error.filename}: {error.strerror}" if error.filename else str(error), BAD_INPUT
            )
        except MemoryError:
            _fail("out of memory; raise output.mesh_tolerance or shorten the thread", BAD_INPUT)
        except KeyboardInterrupt:
            _fail("interrupted", INTERRUPTED)

    return run


def _fail(message: str, code: int) -> None:
    messages.print(Text.assemble(("error: ", "bold red"), printable(message)))
    raise typer.Exit(code) from None


def quoted(path: object) -> str:
    """A path as it has to be typed in a command."""
    text = str(path)
    return text if all(c.isalnum() or c in "._-/\\:" for c in text) else f'"{text}"'

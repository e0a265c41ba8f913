"""The errors that geomgen raises on purpose."""

from collections.abc import Iterator
from contextlib import contextmanager


class GeomgenError(Exception):
    """Base of every error whose message is meant for the user."""


class SpecError(GeomgenError, ValueError):
    """Bad input: the key at fault, the cause, and a value that would work."""

    place: str | None = None
    """The file and line that hold the key, where they are known."""
    cure: dict[str, object] | None = None
    """The fix as overrides, where it has been tried and gives a design."""

    def __init__(self, key: str, cause: str, fix: str) -> None:
        super().__init__(key, cause, fix)
        self.key, self.cause, self.fix = key, cause, fix

    def __str__(self) -> str:
        message = f"{self.key}: {self.cause}; {self.fix}"
        return f"{self.place}: {message}" if self.place else message


class BuildError(GeomgenError):
    """A solid or a mesh failed a check, so nothing is written."""


class MachineError(GeomgenError):
    """The computer is at fault, not the design: a missing library, a full or read-only disk."""


@contextmanager
def naming(part: str) -> Iterator[None]:
    """Says which part a BuildError is about."""
    try:
        yield
    except BuildError as error:
        raise BuildError(f"{part}: {error}") from error

"""CAD models of worm gears and roller screws from a short spec."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from geomgen.errors import BuildError, GeomgenError, MachineError, SpecError
from geomgen.version import __version__ as __version__

if TYPE_CHECKING:
    from geomgen.api import (
        Build,
        Candidate,
        Check,
        Mechanism,
        build,
        load,
        loads,
        size,
        sweep,
        templates,
    )

__all__ = [
    "Build",
    "BuildError",
    "Candidate",
    "Check",
    "GeomgenError",
    "MachineError",
    "Mechanism",
    "SpecError",
    "build",
    "load",
    "loads",
    "size",
    "sweep",
    "templates",
]


def __getattr__(name: str) -> Any:
    # Every command and worker process imports this file, so the API loads on first use.
    if name in __all__:
        return getattr(import_module("geomgen.api"), name)
    raise AttributeError(f"module 'geomgen' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

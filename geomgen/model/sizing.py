"""What sizing asks for, and what it finds."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class Need(NamedTuple):
    """One input of a duty, with what a form needs to ask for it."""

    name: str
    unit: str
    """Of a bare number; text may name another."""
    meaning: str
    example: str
    required: bool = True


@dataclass(frozen=True)
class Candidate:
    """A design that holds."""

    spec: Any
    """Ready to build, with the load in it."""
    figures: dict[str, Any]
    """Its `rating`, `safety`, `verdict` and the other sections of the analysis, and `warnings`."""
    nut_diameter: float | None = None
    nut_length: float | None = None
    """Both None for a design without a nut."""
    summary: dict[str, str] = field(default_factory=dict, repr=False)
    """The main figures as text, by label, for a table of several designs."""


@dataclass(frozen=True)
class Sizing:
    """From a duty to the smallest designs that hold."""

    title: str
    """What it finds, in the plural."""
    needs: tuple[Need, ...]
    find: Callable[..., list[Candidate]]
    """Takes the needs by name, and `overrides`, `safety` and `count`."""
    safety: Need
    """Its example is the default."""
    count: int
    """How many designs are listed by default."""

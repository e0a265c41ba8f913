"""What sizing finds."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Candidate:
    """A design that holds."""

    spec: Any
    """Ready to build, with the load in it."""
    figures: dict[str, Any]
    """Its `rating`, `safety`, `life` and the other sections of the analysis, and `warnings`."""
    nut_diameter: float
    nut_length: float
    summary: dict[str, str] = field(default_factory=dict, repr=False)
    """The main figures as text, by label, for a table of several designs."""

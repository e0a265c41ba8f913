"""What a check finds. Lengths are in millimetres."""

from dataclasses import asdict, dataclass
from typing import Any


@dataclass(frozen=True)
class Encounter:
    """Where two parts come closest, or overlap most."""

    first: str
    second: str
    turns: float
    """Of the input."""
    moving: bool
    """Whether the two move against each other; if not, one is seated in the other."""
    clearance: float
    overlap: float
    """Mean thickness of the thickest piece that they share; 0 if the meshes' error explains it."""


@dataclass(frozen=True)
class Play:
    name: str
    designed: float
    measured: float | None
    """From one stop to the other; None when the parts do not engage."""
    allowed: float = 0.0
    """How far the two may differ."""

    @property
    def fault(self) -> str | None:
        if self.measured is None:
            return f"{self.name}: the parts do not engage"
        if abs(self.measured - self.designed) > self.allowed:
            return f"{self.name}: the play is {self.measured:.4f} mm, not {self.designed:.4f} mm"
        return None


@dataclass(frozen=True)
class Check:
    """The result of moving a design through its cycle."""

    mesh_tolerance: float
    turns: list[float]
    """The poses, in turns of the input."""
    encounters: list[Encounter]
    """One for each pair of parts that come near each other."""
    plays: list[Play]

    @property
    def clearance(self) -> float | None:
        """The least between parts that move against each other."""
        return min((each.clearance for each in self.encounters if each.moving), default=None)

    @property
    def overlap(self) -> float:
        return max((each.overlap for each in self.encounters), default=0.0)

    @property
    def faults(self) -> list[str]:
        overlaps = [
            f"{each.first} and {each.second} overlap by {each.overlap:.4f} mm "
            f"after {each.turns:.3f} turns"
            for each in self.encounters
            if each.overlap
        ]
        return overlaps + [play.fault for play in self.plays if play.fault]

    @property
    def passed(self) -> bool:
        return not self.faults

    def as_dict(self) -> dict[str, Any]:
        summary = ("passed", "faults", "clearance", "overlap")
        return {key: getattr(self, key) for key in summary} | asdict(self)

"""A kit: a mechanism, with what is added to print it and to run it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from geomgen.geometry.transforms import Array, apply
from geomgen.kit.pieces import Piece, whole_pieces
from geomgen.kit.steps import Step
from geomgen.model.design import Design, DesignedPlay
from geomgen.model.figure import Figure, Section, length
from geomgen.model.part import Part, Supply
from geomgen.spec.refusal import Caution


class Mounted(NamedTuple):
    part: str
    placement: Array
    """In the assembly, at rest."""
    follows: str
    """The mechanism's instance that it moves with; empty if it stands still."""


def _as_designed(turns: float) -> tuple[float, Array]:
    return turns, np.eye(4)


@dataclass
class Additions:
    """What a family gathers for its kit."""

    parts: dict[str, Part] = field(default_factory=dict)
    """One with the name of a mechanism's part takes its place."""
    mounted: dict[str, Mounted] = field(default_factory=dict)
    pieces: list[Piece] = field(default_factory=list)
    """A made part that none of them comes from is printed as it is."""
    coupon: list[Piece] = field(default_factory=list)
    aids: dict[str, Array] = field(default_factory=dict)
    """Where each piece stands that serves for a while in the assembly."""
    supplies: list[Supply] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    figures: Section = field(default_factory=dict)
    cautions: list[Caution] = field(default_factory=list)
    motion: Callable[[float], tuple[float, Array]] = _as_designed
    """From turns of the kit's input to those of the mechanism's, and a motion of the whole."""

    def add(self, part: Part, *placements: Array, follows: str | Sequence[str] = "") -> list[str]:
        """Returns the names of the instances."""
        self.parts[part.name] = part
        count = len(placements)
        names = [f"{part.name}_{n}" for n in range(1, count + 1)] if count > 1 else [part.name]
        leaders = [follows] * count if isinstance(follows, str) else follows
        for name, placement, leader in zip(names, placements, leaders, strict=True):
            self.mounted[name] = Mounted(part.name, placement, leader)
        return names


class _Wrapper(Design):
    """Passes on to its mechanism whatever a subclass does not say itself."""

    mechanism: Design

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name == "mechanism":
            raise AttributeError(name)
        return getattr(self.mechanism, name)

    def __init_subclass__(cls) -> None:
        # Design's own defaults would be found before __getattr__ is asked.
        for name in vars(Design).keys() - vars(cls).keys() - {"report"}:
            if not name.startswith("_"):
                setattr(cls, name, property(lambda self, name=name: getattr(self.mechanism, name)))  # type: ignore[misc]


class Kit(_Wrapper):
    def __init__(self, mechanism: Design, given: Any, additions: Additions) -> None:
        self.mechanism, self.additions = mechanism, additions
        self.spec, self.given = mechanism.spec, given

    @property
    def title(self) -> str:
        return self.mechanism.title

    @property
    def cycle(self) -> tuple[float, float]:
        return self.mechanism.cycle

    @property
    def plays(self) -> Sequence[DesignedPlay]:
        return self.mechanism.plays

    @cached_property
    def parts(self) -> Mapping[str, Part]:
        return {**self.mechanism.parts, **self.additions.parts}

    @cached_property
    def instances(self) -> Mapping[str, str]:
        added = {name: each.part for name, each in self.additions.mounted.items()}
        return {**self.mechanism.instances, **added}

    @property
    def supplies(self) -> Sequence[Supply]:
        return [*self.mechanism.supplies, *self.additions.supplies]

    @cached_property
    def pieces(self) -> list[Piece]:
        """All that is printed, but for the fit coupon."""
        pieces = []
        for whole in whole_pieces(self):
            own = [piece for piece in self.additions.pieces if piece.part == whole.part]
            pieces += [
                replace(piece, quantity=whole.quantity, colour=whole.colour)
                for piece in own or [whole]
            ]
        return pieces + [piece for piece in self.additions.pieces if not piece.part]

    @cached_property
    def _held(self) -> dict[str, Array]:
        """Each added instance in the frame of the one that it follows."""
        rest = self.mechanism.pose(0.0)
        return {
            name: np.linalg.inv(rest[follows]) @ placement if follows else placement
            for name, (_, placement, follows) in self.additions.mounted.items()
        }

    def pose(self, turns: float = 0.0) -> dict[str, Array]:
        own, whole = self.additions.motion(turns)
        poses = {name: whole @ each for name, each in self.mechanism.pose(own).items()}
        for name, (_, _, follows) in self.additions.mounted.items():
            poses[name] = poses[follows] @ self._held[name] if follows else self._held[name]
        return poses

    def contact_lines(self, turns: float = 0.0) -> dict[str, list[Array]]:
        own, whole = self.additions.motion(turns)
        lines = self.mechanism.contact_lines(own)
        return {name: [apply(whole, line) for line in each] for name, each in lines.items()}

    @cached_property
    def figures(self) -> Section:
        added = dict(self.additions.figures)
        if self.spec.print:
            pieces = [
                {"piece": piece.name, "quantity": piece.quantity, "lies": piece.lies}
                for piece in self.pieces
            ]
            bed = length(list(self.spec.print.bed))
            section = {"bed": bed, **added.get("print", {}), "pieces": pieces}
            added["print"] = Figure(section, label="Printing")
        return self.mechanism.figures | added

    @cached_property
    def cautions(self) -> Sequence[Caution | str]:
        return [*self.mechanism.cautions, *self.additions.cautions]

    def assembly_steps(self) -> list[str]:
        return [step.text for step in self.additions.steps]

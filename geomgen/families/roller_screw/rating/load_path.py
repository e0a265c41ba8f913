"""What the ratings need to know of a mechanism: the threads that the force passes through."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.spec import RollerScrewSpec
from geomgen.families.roller_screw.threads.pairing import Pair
from geomgen.geometry.helicoid import Thread


class Engagement(NamedTuple):
    """One roller with the screw or the nut."""

    pair: Pair
    mate: Thread
    roller: Thread
    """The stretch of the roller that runs in this mate."""
    roller_length: float
    """Of that stretch, with its chamfers and gear teeth, as the catalogue law takes it."""
    engaged_length: float
    """Of whole thread."""
    turns: float
    """Of the mate for one turn of the input, seen from the carrier."""
    free_radius: float
    """Of the screw's bore or the nut's outside."""


class Bar(NamedTuple):
    """The screw as a plain bar."""

    diameter: float
    length: float


def single_nut(force: float) -> tuple[float, ...]:
    return (abs(force),)


@dataclass(frozen=True, eq=False)
class LoadPath:
    """Of a preloaded nut, the engagements are those of one half."""

    spec: RollerScrewSpec
    """Filled in."""
    engagements: dict[str, Engagement]
    """By mate, the screw's first."""
    count: int
    """Of the rollers that carry."""
    lead: float
    bar: Bar | None
    driver: str = "screw"
    journal_radius: float = 0.0
    """Where there is one mate only, so that the journals hand the load on."""
    halves: Callable[[float], tuple[float, ...]] = single_nut
    """From a signed force on the screw to the force, 0 or more, on each half of the nut."""
    drag: float = 0.0
    """Torque that turning takes with no force on the screw, in N·mm."""


def load_path(design: RollerScrew) -> LoadPath:
    """Of rollers that keep their place in a cage."""
    screw, nut, threads = design.screw, design.nut, design.threads
    free = {"screw": screw.bore_radius if screw else 0.0, "nut": nut.outer_radius if nut else 0.0}
    engagements = {
        name: Engagement(
            pair,
            threads[name],
            design.roller_thread(name),
            design.rated_length(name),
            design.engaged_length(name),
            design.kinematics.mate_turns(name),
            free[name],
        )
        for name, pair in design.pairs.items()
    }
    bar = None
    if screw:
        on_rod = design.members.geared == "screw"
        bar = Bar(2 * (screw.end_radius if on_rod else threads["screw"].root_radius), screw.length)
    return LoadPath(
        design.spec,
        engagements,
        design.loaded_rollers,
        design.kinematics.lead,
        bar,
        design.kinematics.driver,
        design.cage.journal_radius,
    )

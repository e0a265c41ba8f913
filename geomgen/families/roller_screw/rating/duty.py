"""The forces that a screw meets in service, and the means that stand for them."""

from collections.abc import Iterable
from typing import NamedTuple

from geomgen.families.roller_screw.rating.spec import Load


class Step(NamedTuple):
    force: float
    """Signed."""
    share: float
    """Of the travel; the shares of a duty add up to 1."""
    speed: float | None


def steps_of(load: Load) -> list[Step]:
    """Empty without a load. Beside a duty cycle, `load.force` is a peak that does not travel."""
    total = sum(step.share for step in load.duty or ())
    steps = [Step(s.force, s.share / total, s.speed or load.speed) for s in load.duty or ()]
    if load.force:
        steps.append(Step(load.force, 0.0 if steps else 1.0, load.speed))
    return steps


def mean_force(forces: Iterable[float], shares: Iterable[float], exponent: float = 3.0) -> float:
    """The steady force that gives the same life, by Palmgren and Miner's rule."""
    pairs = zip(forces, shares, strict=True)
    return sum(share * abs(force) ** exponent for force, share in pairs) ** (1 / exponent)


def mean_speed(steps: Iterable[Step]) -> float | None:
    """Turns over time, so slow steps weigh more; None unless each step has a speed."""
    minutes = 0.0
    for step in steps:
        if step.share:
            if step.speed is None:
                return None
            minutes += step.share / step.speed
    return 1 / minutes if minutes else None

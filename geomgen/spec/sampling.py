"""The rows and columns that a spec asks of the point grids."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from geomgen.errors import SpecError
from geomgen.spec.output import Output

DEFAULT_STEP = 18.0
MOST_POINTS = 1_000_000
"""In one grid."""
MOST_ROWS = 100_000


@dataclass(frozen=True)
class Sampling:
    """Where a surface is sampled for the raw point grids; None leaves it to the mechanism."""

    angles: Sequence[float] | None = None
    """Turn of the thread about its axis, in radians (φ1 of a worm)."""
    across: Sequence[float] | None = None
    """Places along the profile, from 0 to 1 (u)."""


def sampling_of(output: Output) -> Sampling:
    """The user's choice of rows and columns; what is left open stays with the mechanism."""
    start, stop = output.grid_start, output.grid_stop
    if start is None and stop is None and output.grid_step is None:
        return Sampling(None, output.grid_across)
    if start is None or stop is None:
        raise SpecError(
            "output.grid_start" if start is None else "output.grid_stop",
            "the rows of a point grid need both a first and a last angle",
            "give both, such as grid_start = -360 and grid_stop = 360",
        )
    if stop <= start:
        raise SpecError(
            "output.grid_stop",
            f"{stop:g}° is not past grid_start, {start:g}°",
            f"use {start + 360:g} for one turn",
        )
    step = output.grid_step or min(DEFAULT_STEP, stop - start)
    steps = (stop - start) / step + 1e-9  # so that a step that divides the range reaches its end
    most = min(MOST_ROWS, MOST_POINTS // len(output.grid_across or (0,)))
    if steps < 1:
        raise SpecError(
            "output.grid_step",
            f"{step:g}° is more than the range from grid_start to grid_stop",
            f"use {(stop - start) / 10:g}",
        )
    if steps >= most:
        raise SpecError(
            "output.grid_step",
            f"{step:g}° gives more than the limit of {most:,} rows",
            f"use {1.1 * (stop - start) / most:.2g} or more",
        )
    angles = [math.radians(start + step * row) for row in range(math.floor(steps) + 1)]
    return Sampling(angles, output.grid_across)

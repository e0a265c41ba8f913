"""The raw point grids, as CSV and as curve files for SolidWorks and Creo."""

import math
from collections.abc import Iterator

import numpy as np

from geomgen.errors import SpecError
from geomgen.geometry.transforms import Array
from geomgen.model.design import Sampling
from geomgen.spec.output import Output

DEFAULT_STEP = 18.0
MOST_POINTS = 1_000_000
"""In one grid."""
MOST_ROWS = 100_000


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
    angles = np.radians(start + step * np.arange(math.floor(steps) + 1))
    return Sampling(angles.tolist(), output.grid_across)


def csv_text(grid: Array) -> str:
    """One point to a line, in millimetres; rows run along the thread, columns across it."""
    places = np.indices(grid.shape[:2]).reshape(2, -1).T + 1
    table = np.hstack([places.astype(float), grid.reshape(-1, 3)])
    return "row,column,x,y,z\n" + _lines("%d,%d,%.7f,%.7f,%.7f", table)


def solidworks_texts(grid: Array) -> Iterator[str]:
    """A file for each column: Curve Through XYZ Points takes one curve and no comment."""
    for curve in grid.swapaxes(0, 1):
        yield _lines("%.7fmm\t%.7fmm\t%.7fmm", curve)


def creo_text(grid: Array) -> str:
    """An .ibl file with each column as a section of one spline."""
    text = ["open\narclength\n"]
    for number, curve in enumerate(grid.swapaxes(0, 1), start=1):
        numbered = np.column_stack([np.arange(1, len(curve) + 1), curve])
        text.append(f"begin section ! {number}\nbegin curve ! 1\n")
        text.append(_lines("%d %.7f %.7f %.7f", numbered))
    return "".join(text)


def _lines(pattern: str, table: Array) -> str:
    unsigned = np.round(table, 7) + 0.0  # no "-0.0000000"
    return (pattern + "\n") * len(table) % tuple(unsigned.ravel().tolist())

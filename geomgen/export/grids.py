"""The raw point grids, as CSV and as curve files for SolidWorks and Creo."""

from collections.abc import Iterator

import numpy as np

from geomgen.geometry.transforms import Array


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

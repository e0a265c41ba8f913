"""The load on every thread of one roller.

Screw, roller and nut are bars, joined at each thread by a contact and two teeth in series. The
gaps at all threads of a pair must close by the same amount, and each pair carries the whole load.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.errors import BuildError
from geomgen.families.roller_screw.rating.spec import Support
from geomgen.geometry.transforms import Array

MOST_STATIONS = 40
"""More threads than this are solved in groups and interpolated, to keep the time flat."""


@dataclass(frozen=True)
class ThreadRow:
    """One roller's threads against the screw or the nut. Loads and deflections are axial."""

    threads: int
    pitch: float
    contact: float
    exponent: float
    """A contact yields by `contact`·load^`exponent`."""
    teeth: float
    """Compliance of one pair of teeth, mm/N."""
    bar: float
    """1/(E·A) of this roller's share of the screw or the nut."""

    @property
    def places(self) -> Array:
        """Of each thread, from the middle of the roller."""
        return (np.arange(self.threads) - (self.threads - 1) / 2) * self.pitch

    def stations(self) -> tuple[Array, Array]:
        """Places and sizes of groups of threads; the ends, where the load peaks, stay single."""
        count = min(self.threads, MOST_STATIONS)
        part = np.linspace(0, 1, count + 1)
        extra = (self.threads - count) * (part - np.sin(2 * np.pi * part) / (2 * np.pi))
        borders = np.arange(count + 1) + np.round(extra)
        return (borders[1:] + borders[:-1] - self.threads) / 2 * self.pitch, np.diff(borders)


@dataclass(frozen=True, eq=False)
class Sharing:
    loads: list[Array]
    """For each row, from the end at which the first row's member is held."""
    deflection: float
    """Between the two ends at which the force enters and leaves."""
    stiffness: float
    """The slope of one roller's load against that deflection."""

    @property
    def factor(self) -> float:
        """kp: the mean thread load over the highest."""
        return min(float(loads.mean() / loads.max()) for loads in self.loads)


def share(load: float, rows: Sequence[ThreadRow], roller_bar: float, support: Support) -> Sharing:
    """Spread one roller's `load`. With one row, it leaves through an end of the roller."""
    stations = [row.stations() for row in rows]
    which = np.repeat(np.arange(len(rows)), [len(places) for places, _ in stations])
    places, group = np.concatenate(stations, axis=1)
    contact, exponent, teeth = np.array([(r.contact, r.exponent, r.teeth) for r in rows])[which].T
    flexibility = _bars(rows, places, which, roller_bar, support) + np.diag(teeth / group)
    member = (which[:, None] == np.arange(len(rows))).astype(float)

    # Newton's method on the contacts' approaches, in which the loads are smooth down to zero.
    size = len(which)
    approach = contact * (load / (group @ member)[which]) ** exponent
    matrix = np.zeros((size + len(rows),) * 2)
    matrix[:size, size:] = -member
    targets = np.zeros((size + len(rows), 2))
    targets[size:, 1] = 1.0  # the second column gives the derivative by the load
    for _ in range(200):
        pressed = np.maximum(approach, 1e-30)
        forces = group * (pressed / contact) ** (1 / exponent)
        rates = forces / pressed / exponent
        matrix[:size, :size] = np.eye(size) + flexibility * rates
        matrix[size:, :size] = member.T * rates
        targets[:size, 0] = -approach - flexibility @ forces
        targets[size:, 0] = load - forces @ member
        solution = np.linalg.solve(matrix, targets)
        step = solution[:size, 0]
        approach = approach + step
        if np.abs(rates * step).max() < 1e-7 * forces.max():
            break
    else:
        raise BuildError("the loads on the threads did not converge")

    each = np.maximum(forces + rates * step, 0.0) / group
    loads = []
    for index, row in enumerate(rows):
        spread = np.interp(row.places, places[which == index], each[which == index])
        loads.append(spread * load / spread.sum() if row.threads > MOST_STATIONS else spread)
    deflection, compliance = solution[size:].sum(axis=0)
    return Sharing(loads, float(deflection), float(1 / compliance))


def _bars(
    rows: Sequence[ThreadRow], places: Array, which: np.ndarray, roller_bar: float, support: Support
) -> Array:
    """How far a unit load at one station moves each other one, through the three bars."""
    half = max(row.threads * row.pitch for row in rows) / 2
    from_first = half + np.minimum.outer(places, places)
    from_second = from_first if support == "same-end" else half - np.maximum.outer(places, places)

    flexibility = np.zeros_like(from_first)
    for index, (row, shared) in enumerate(zip(rows, (from_first, from_second), strict=False)):
        flexibility += row.bar * shared * np.outer(which == index, which == index)
    sense = 1.0 - 2.0 * which
    return flexibility + roller_bar * from_second * np.outer(sense, sense)

"""A few linear equations, taken one by one, that remember which keys each unknown came from."""

import numpy as np

from geomgen.geometry.transforms import Array

_NOTHING = 1e-10


class Equations:
    """One that tells nothing new is passed over, whether it agrees with the others or not."""

    def __init__(self, unknowns: int) -> None:
        self._rows = np.zeros((unknowns, unknowns + 1))
        """In reduced echelon form, each at the index of its leading unknown."""
        self.keys: list[tuple[str, ...]] = [()] * unknowns

    def copy(self) -> "Equations":
        other = Equations(len(self.keys))
        other._rows, other.keys = self._rows.copy(), list(self.keys)
        return other

    def add(self, factors: Array, value: float, keys: tuple[str, ...]) -> None:
        row = np.array([*factors, value], float)
        for index, known in enumerate(self._rows):
            if known[index] and abs(row[index]) > _NOTHING:
                row, keys = row - row[index] * known, _joined(self.keys[index], keys)
        left = np.flatnonzero(np.abs(row[:-1]) > _NOTHING)
        if not len(left):
            return
        leading = int(left[-1])
        row /= row[leading]
        for index, known in enumerate(self._rows):
            if abs(known[leading]) > _NOTHING:
                known -= known[leading] * row
                self.keys[index] = _joined(self.keys[index], keys)
        self._rows[leading], self.keys[leading] = row, keys

    def solution(self) -> list[float | None]:
        """None for an unknown that is still open. The arithmetic's noise is rounded away."""
        return [
            _clean(float(row[-1])) if (np.abs(row[:-1]) > _NOTHING).sum() == 1 else None
            for row in self._rows
        ]


def _joined(first: tuple[str, ...], second: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*first, *second)))


def _clean(value: float) -> float:
    short = float(f"{value:.10g}")
    return short if abs(short - value) <= 1e-12 * abs(value) else value

"""A cache for functions of arrays, whose time goes by their calls more than by their size."""

from collections.abc import Callable

import numpy as np

from geomgen.geometry.transforms import Array


def remembered(function: Callable[..., Array]) -> Callable[..., Array]:
    """Solves once for each set of arguments. Fits ask for the same parameters again and again:
    for an edge and its traces on two faces, or for two flanks that mirror each other."""
    known: dict[tuple, Array] = {}

    def recall(*arrays: Array) -> Array:
        key = tuple((np.shape(each), np.asarray(each).tobytes()) for each in arrays)
        if key not in known:
            known[key] = function(*arrays)
        return known[key]

    return recall

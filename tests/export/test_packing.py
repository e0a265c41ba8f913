"""Rectangles on plates."""

from itertools import combinations

import numpy as np

from geomgen.export.packing import GAP, pack


def test_every_rectangle_lies_once_inside_a_plate_and_apart():
    sizes = np.random.default_rng(3).uniform(5, 110, (40, 2))
    plates = pack(sizes.tolist(), (200, 120))
    assert sorted(spot.number for plate in plates for spot in plate) == list(range(40))
    assert len(plates) < 2 * sizes.prod(axis=1).sum() / (200 * 120)
    for plate in plates:
        halves = [(np.array(at), sizes[n][:: -1 if turned else 1] / 2) for n, at, turned in plate]
        assert all((abs(at) + half <= (100, 60)).all() for at, half in halves)
        for (at, half), (other, other_half) in combinations(halves, 2):
            assert (abs(at - other) - half - other_half).max() > GAP - 1e-6


def test_what_fits_only_crosswise_is_turned_and_what_never_fits_lies_alone():
    plates = pack([(20, 150), (300, 300), (10, 10)], (200, 100))
    assert [[(spot.number, spot.turned) for spot in plate] for plate in plates] == [
        [(1, False)],
        [(0, True), (2, False)],
    ]

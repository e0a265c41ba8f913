"""The pitches that bought threads have, by their nominal diameter.

As they are commonly tabulated; the standards (ISO 2902, ISO 261, ASME B1.5) were not seen.
"""

from fractions import Fraction

_TRAPEZOIDAL: dict[tuple[float, ...], tuple[float, ...]] = {
    (4, 5, 6): (1,),
    (8,): (1.5, 2, 1),
    (9,): (2, 1.5),
    (10,): (2, 1.5, 3),
    (11,): (2, 3),
    (12,): (3, 2),
    (14,): (3, 2, 4),
    (16, 18, 20): (4, 2),
    (22, 24, 25, 26, 28): (5, 3, 8),
    (30, 32, 34, 36): (6, 3, 10),
    (38, 40, 42): (7, 3, 10),
    (44,): (7, 3, 12),
    (45,): (8, 3, 10, 12),
    (46, 48, 50, 52): (8, 3, 12),
    (55, 60): (9, 3, 14),
    (65, 70, 75, 80): (10, 4, 16),
    (85, 90, 95): (12, 4, 18),
    (100, 105, 110): (12, 4, 20),
    (115, 120, 125, 130): (14, 6, 22),
    (135, 140, 145): (14, 6, 24),
    (150, 155): (16, 6, 24),
    (160, 165, 170, 175): (16, 6, 28),
    (180,): (18, 8, 28),
    (185, 190, 195, 200): (18, 8, 32),
    (210, 220, 230): (20, 8, 36),
    (240,): (22, 8, 36),
    (250, 260): (22, 12, 40),
    (270, 280): (24, 12, 40),
    (290, 300): (24, 12, 44),
}
"""The usual pitch first. Sizes that dealers stock beside the standard's are here too: those under
8 mm, of 25 and 45 mm, and Tr8x1, Tr8x2, Tr10x3 and Tr14x4."""
_METRIC_COARSE: dict[tuple[float, ...], float] = {
    (1, 1.2): 0.25,
    (1.4,): 0.3,
    (1.6, 1.8): 0.35,
    (2,): 0.4,
    (2.2, 2.5): 0.45,
    (3,): 0.5,
    (3.5,): 0.6,
    (4,): 0.7,
    (5,): 0.8,
    (6, 7): 1,
    (8, 9): 1.25,
    (10, 11): 1.5,
    (12,): 1.75,
    (14, 16): 2,
    (18, 20, 22): 2.5,
    (24, 27): 3,
    (30, 33): 3.5,
    (36, 39): 4,
    (42, 45): 4.5,
    (48, 52): 5,
    (56, 60): 5.5,
    (64, 68, 72, 76, 80, 90, 100): 6,
}
_ACME: dict[str, float] = {
    "1/4": 16,
    "5/16": 14,
    "3/8 7/16": 12,
    "1/2": 10,
    "5/8": 8,
    "3/4 7/8": 6,
    "1 9/8 5/4": 5,
    "11/8 3/2 7/4 2": 4,
    "9/4 5/2 11/4": 3,
    "3 7/2 4 9/2 5": 2,
}
"""Threads per inch, by diameters in inches."""


def trapezoidal_pitches(diameter: float) -> tuple[float, ...]:
    """The usual one first; for a diameter between the table's, those of the nearest."""
    nearest = min(_TRAPEZOIDAL, key=lambda sizes: min(abs(size - diameter) for size in sizes))
    return _TRAPEZOIDAL[nearest]


def coarse_pitch(diameter: float) -> float | None:
    return next((pitch for sizes, pitch in _METRIC_COARSE.items() if diameter in sizes), None)


def acme_threads_per_inch(inches: Fraction) -> float | None:
    found = (count for sizes, count in _ACME.items() if inches in map(Fraction, sizes.split()))
    return next(found, None)

"""Sizes that can be bought, or cut from bar with usual tools."""

DIAMETERS = (
    *(3, 4, 5, 6, 7, 8, 10, 12, 15, 18, 20, 24, 27, 30, 36, 39, 44, 48, 56, 60, 64, 75, 80),
    *(87, 100, 120, 135, 150, 180, 200),
)
"""Pitch diameters of screws, mostly those of makers' tables."""
PITCHES = (
    *(0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5),
    *(3, 3.5, 4, 4.5, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20),
)
"""Those of metric and trapezoidal threads, for which lathes and gauges are made."""

"""The tolerances of a screw's travel, in µm.

They are those of ISO 3408-3 as HIWIN's ball screw catalogue (2017) quotes them; the standard itself
was not seen.
"""

USUAL_GRADE = 5
VARIATION = {1: 6, 3: 12, 5: 23, 7: 52, 10: 210}
"""Within any 300 mm, by grade."""
_TRAVELS = (315, 400, 500, 630, 800, 1000, 1250, 1600, 2000)
_MEAN_ERRORS = {
    1: (6, 7, 8, 9, 10, 11, 13, 15, 18),
    3: (12, 13, 15, 16, 18, 21, 24, 29, 35),
    5: (23, 25, 27, 32, 36, 40, 47, 55, 65),
}


def mean_travel_error(grade: int, travel: float) -> int | None:
    """Either way, over a useful travel in millimetres; None beyond the table."""
    errors = zip(_TRAVELS, _MEAN_ERRORS.get(grade, ()), strict=False)
    return next((error for most, error in errors if travel <= most), None)

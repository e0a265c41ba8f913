"""Preferred sizes of worm pairs, in millimetres: the R10 and R20 series, as makers round them."""

CENTER_DISTANCES = (
    *(10, 12.5, 16, 20, 25, 32, 40, 50, 63, 80, 100),
    *(125, 160, 200, 250, 315, 400, 500, 630, 800, 1000),
)
MODULES = (0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.6, 2, 2.5, 3.15, 4, 5, 6.3, 8, 10, 12.5, 16, 20, 25)
_R20 = (10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25, 28, 31.5, 35.5, 40, 45, 50, 56, 63, 71, 80, 90)
WORM_DIAMETERS = tuple(round(each * scale, 3) for scale in (0.1, 1, 10) for each in _R20)

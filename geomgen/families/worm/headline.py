"""The few figures that stand first in a report."""

HEADLINE = {
    "geometry.ratio": "Ratio",
    "geometry.center_distance": "Centre distance",
    "geometry.module": "Module",
    "geometry.backlash": "Backlash",
    "efficiency.worm_driving": "Efficiency",
    "efficiency.self_locking": "Self-locking",
}

"""The few figures that stand first in a report."""

HEADLINE = {
    "geometry.ratio": "Ratio",
    "geometry.center_distance": "Centre distance",
    "geometry.module": "Module",
    "geometry.backlash": "Backlash",
    "geometry.worm.outer_diameter × geometry.worm.length": "Worm",
    "geometry.wheel.outer_diameter × geometry.wheel.face_width": "Wheel",
    "rating.torque": "Rated torque",
    "efficiency.worm_driving": "Efficiency",
    "power.heat": "Lost as heat",
    "efficiency.self_locking": "Locks, running",
    "efficiency.self_locking_at_rest": "Locks at rest",
}

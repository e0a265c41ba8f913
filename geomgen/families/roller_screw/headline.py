"""The few figures that stand first in a report."""

HEADLINE = {
    "geometry.lead": "Lead",
    "geometry.stroke": "Stroke",
    "geometry.backlash": "Backlash",
    "geometry.screw.tip_diameter × geometry.screw.length": "Screw",
    "geometry.nut.outer_diameter × geometry.nut.length": "Nut",
    "rating.usable_static": "Static rating",
    "rating.usable_dynamic": "Dynamic rating",
    "efficiency.forward": "Efficiency",
    "load.drive_torque": "Drive torque",
    "life.hours": "Life, hours",
    "life.million_turns": "Life, million turns",
}

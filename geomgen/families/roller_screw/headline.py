"""The few figures that stand first in a report."""

HEADLINE = {
    "geometry.lead": "Lead",
    "geometry.stroke": "Stroke",
    "geometry.backlash": "Backlash",
    "rating.static": "Static rating",
    "rating.dynamic": "Dynamic rating",
    "efficiency.forward": "Efficiency",
    "safety.static": "Static safety",
}

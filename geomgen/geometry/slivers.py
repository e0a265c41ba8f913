"""The smallest features that the import check of a CAD program lets pass.

The sizes follow the car industry's advice on data quality (VDA 4955, known second-hand), with the
edge length doubled. Lengths are in millimetres, and shrink with a pitch under 1 mm.
"""

SHORTEST_EDGE = 0.02
NARROWEST_FACE = 0.01
"""Twice the area over the perimeter."""
SHARPEST_WEDGE = 30.0
"""Degrees of material, or of air, between two faces."""


def sliver_scale(pitch: float) -> float:
    return min(1.0, pitch)


def least_feature(pitch: float) -> float:
    """Features nearer than this are merged or moved apart: a tenth over the shortest edge."""
    return 1.1 * SHORTEST_EDGE * sliver_scale(pitch)

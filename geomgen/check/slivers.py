"""What the import check of a CAD program would flag in a design's solids."""

import math

from geomgen.geometry.features import smallest_features
from geomgen.model.design import Design
from geomgen.model.figure import plain

SLIVER = "A CAD program's import check may flag the"
"""How each of these warnings begins."""


def sliver_warnings(design: Design) -> list[str]:
    """They need the boundaries, so only a build has them. A tool cuts with its sharp edges."""
    geometry = plain(design.figures.get("geometry", {}))
    pitch, found = geometry.get("pitch") or geometry.get("circular_pitch", 1.0), []
    for name, part in design.parts.items():
        features = smallest_features(part.body, design.spec.output.fit_tolerance)
        if part.role == "tool":
            features = features._replace(wedge=features.wedge._replace(size=math.inf))
        if faults := features.faults(pitch):
            found.append(f"{SLIVER} {name}: it has {' and '.join(faults)}.")
    return found

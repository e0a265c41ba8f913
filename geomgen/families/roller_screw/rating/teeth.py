"""How much a thread gives way under one contact, apart from the contact's own flattening."""

import math

import numpy as np

from geomgen.geometry.transforms import Array
from geomgen.mechanics.materials import Constants

SLICES = (np.arange(8) + 0.5) / 8
"""Where a tooth's thickness is wanted, from the contact at 0 to the root at 1."""


def tooth_compliance(
    thicknesses: Array,
    height: float,
    lean: float,
    footprint: float,
    spacing: float,
    material: Constants,
) -> float:
    """Axial, in mm/N: a tapered cantilever that bends, shears and tilts at its root.

    `lean` is the radial over the axial force. The load spreads along the thread at 45° from the
    patch, whose width is `footprint`, until it meets that of the next contact, `spacing` away.
    """
    depths = SLICES * height
    widths = np.minimum(footprint + thicknesses[0] + 2 * depths, spacing)
    moments = depths - lean * thicknesses[0] / 2
    bending = 12 * moments**2 / (widths * thicknesses**3)
    shear = 2.4 * (1 + material.poisson_ratio) / (widths * thicknesses)
    tilt = 16.67 / math.pi * moments[-1] ** 2 / (widths[-1] * thicknesses[-1] ** 2)  # O'Donnell
    return float(height * np.mean(bending + shear) + tilt) / material.elastic_modulus


def ring_compliance(
    threaded: float, free: float, lean: float, count: int, pitch: float, material: Constants
) -> float:
    """Axial, in mm/N: `count` contacts a pitch widen a nut, or squeeze a screw, as Lamé's tube.

    `threaded` and `free` are the radii of the loaded and of the other surface.
    """
    wall = (threaded**2 + free**2) / abs(threaded**2 - free**2)
    wall += math.copysign(material.poisson_ratio, free - threaded)
    return count * lean**2 * wall / (math.tau * pitch * material.elastic_modulus)

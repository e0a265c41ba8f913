"""The outline of the wheel's rim, trimmed so that no tooth comes to a point."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.wheel.envelope import Envelope, find_root
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import refusal
from geomgen.spec.rounding import rounded_down, rounded_up

THINNEST_TIP = 0.25
"""Modules, measured square to the tooth."""
LOWEST_TOOTH = 0.3
"""Share of the whole depth that a tooth keeps at the sides of the wheel."""
CHAMFER = 0.2
"""Share of the whole depth."""
WIDEST_EMBRACE = 0.75
"""Sine of half the angle by which the rim may reach around the ends of the hob."""


@dataclass(frozen=True)
class Rim:
    envelope: Envelope
    corners: tuple[tuple[float, float], ...]
    """Offset and radius, from the end of the throat to the side of the teeth."""
    face_width: float
    """Of the wheel; its teeth may be narrower."""
    outer_diameter: float
    """As asked for; the rim may be smaller."""

    @property
    def half_width(self) -> float:
        """Of the teeth."""
        return self.corners[-1][0]

    @property
    def outer_radius(self) -> float:
        return self.corners[0][1]

    def radius(self, offset: ArrayLike) -> Array:
        offset = np.abs(offset)
        offsets, radii = np.transpose(self.corners)
        throat = self.envelope.throat(np.minimum(offset, offsets[0]))
        return np.where(offset <= offsets[0], throat, np.interp(offset, offsets, radii))

    def thinnest_tip(self) -> float:
        """Along the wheel's circle."""
        offsets = np.union1d(np.linspace(0, self.half_width, 33), np.transpose(self.corners)[0])
        return float(self.envelope.thickness(self.radius(offsets), offsets).min())

    def warnings(self) -> list[str]:
        found = []
        if 2 * self.half_width < self.face_width:
            found.append(
                f"wheel.face_width: the teeth are trimmed to a width of {2 * self.half_width:.4g} "
                "mm, since further out they would be pointed, undercut or too low"
            )
        if 2 * self.outer_radius < self.outer_diameter - 1e-6:
            found.append(
                f"wheel.outer_diameter: the rim is trimmed to {2 * self.outer_radius:.5g} mm, "
                "since the throat ends there or the teeth would come to a point"
            )
        return found


def _lowest_rim(envelope: Envelope, offsets: Array, depth: float) -> Array:
    """Leaves a tooth some height, and some flank above what the hob's tip undercuts."""
    heights = np.maximum(envelope.fillet_height(offsets), -envelope.hob.half_length)
    undercut = envelope.tip_radius(offsets, heights)
    return (
        np.maximum(envelope.root(offsets), undercut - LOWEST_TOOTH * depth / 2)
        + LOWEST_TOOTH * depth
    )


def shape_rim(size: Proportions, face_width: float | None, outer_diameter: float | None) -> Rim:
    """The throat, then a cylinder where there is room for one, then a chamfer."""
    envelope, hob = size.envelope, size.hob
    throat = float(envelope.throat(0.0))
    depth = throat - hob.tip
    if outer_diameter and outer_diameter < 2 * throat + 1e-3 * depth:
        raise refusal(
            "wheel.outer_diameter",
            f"{outer_diameter:g} mm is not above the throat's diameter, {2 * throat:.6g} mm",
            rounded_up(2 * throat + size.module / 2, 5),
        )
    chamfer = CHAMFER * depth
    thinnest = min(
        THINNEST_TIP * size.module / np.cos(size.lead_angle),
        0.6 * float(envelope.thickness(throat, 0.0)),
    )

    def last_sound(offsets: Array, radii: ArrayLike, highest: float = np.inf) -> float:
        sound = (envelope.thickness(radii, offsets) >= thinnest) & (np.asarray(radii) <= highest)
        return float(offsets[max(np.cumprod(sound).sum() - 1, 0)])

    # The flank's equations are singular on the worm's axis, so the rim keeps well away from it.
    ceiling = throat + 0.4 * (hob.center_distance - throat)
    offsets = np.linspace(0, WIDEST_EMBRACE * hob.end_radius(throat), 200)
    highest = float(envelope.throat(last_sound(offsets, envelope.throat(offsets), ceiling)))
    top = min(highest, outer_diameter / 2 if outer_diameter else throat + size.module / 2)
    offsets = np.linspace(0, WIDEST_EMBRACE * hob.end_radius(hob.tip), 200)
    lowest = np.minimum(_lowest_rim(envelope, offsets, depth), top)
    widest = last_sound(offsets, lowest, top - chamfer)

    usual = min(size.root_diameter, 2 * envelope.ridge_offset(0.95 * widest))
    narrowest = rounded_up(4 * chamfer)
    width = face_width or max(rounded_down(usual), narrowest)
    if width < narrowest:
        raise refusal(
            "wheel.face_width",
            f"{width:g} mm leaves no room for the throat between the chamfers",
            narrowest,
            "or more",
        )
    half = width / 2 if width / 2 <= widest else min(widest, width / 2 - chamfer)
    chamfer = min(chamfer, half / 2)
    fullest = min(highest, float(envelope.throat(min(half - chamfer, offsets[-1]))))
    top = min(top, fullest)
    if outer_diameter is None:
        rise = max(rounded_down(2 * (top - throat), 2), 2e-3 * depth)
        return shape_rim(size, width, round(2 * throat + rise, 6))

    corners = [(envelope.throat_offset(top), top)]
    land = last_sound(np.linspace(corners[0][0], half - chamfer, 50), top)
    if land > corners[0][0] + chamfer:
        corners.append((land, top))
    side = top - chamfer
    if envelope.thickness(side, half) < thinnest:
        floor = envelope.root(half)
        side = float(find_root(lambda at: envelope.thickness(at, half) - thinnest, floor, side))
    return Rim(envelope, (*corners, (half, side)), width, outer_diameter)

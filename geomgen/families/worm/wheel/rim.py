"""The outline of the wheel's rim, trimmed so that no tooth comes to a point.

offset →   0          throat's end    land
           ┊              ╭────────────╮    outer radius
throat     ┊────────────╯               ╲   chamfer
           ┊                             │  side of the teeth, at `half_width`
root       ┊─────────────────────────────╯
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from geomgen.families.worm.forms.interface import WormThread
from geomgen.families.worm.wheel.blank import THINNEST_TIP, Blank
from geomgen.families.worm.wheel.cutting import envelope_of
from geomgen.families.worm.wheel.envelopes.globoid import GloboidEnvelope
from geomgen.families.worm.wheel.envelopes.interface import Envelope
from geomgen.geometry.roots import find_root
from geomgen.geometry.transforms import Array
from geomgen.spec.refusal import Caution, Refusal, refusal
from geomgen.spec.rounding import rounded_down, rounded_up

POINTED_TIP = 0.05
"""Modules: the tip under which a wheel is refused."""
FLATTEST_THROAT = 1e-3
"""Share of the whole depth. A rim that rises less above the throat is a plain cylinder."""


class Sizes(Protocol):
    """What the rim needs to know of a pair."""

    @property
    def hob(self) -> WormThread: ...
    @property
    def center_distance(self) -> float: ...
    @property
    def clearance(self) -> float: ...
    @property
    def module(self) -> float: ...
    @property
    def lead_angle(self) -> float: ...


@dataclass(frozen=True)
class Rim:
    blank: Blank
    corners: tuple[tuple[float, float], ...]
    """Offset and radius, from the end of the throat to the side of the teeth."""
    face_width: float
    """Of the wheel; its teeth may be narrower."""
    outer_diameter: float
    """As asked for; the rim may be smaller."""

    @property
    def throated(self) -> bool:
        """If not, a cylinder takes the throat's place."""
        return self.blank.throated

    @property
    def envelope(self) -> Envelope:
        return self.blank.envelope

    @property
    def half_width(self) -> float:
        """Of the teeth."""
        return self.corners[-1][0]

    @property
    def outer_radius(self) -> float:
        return self.corners[0][1]

    @property
    def hob_length(self) -> float:
        """What a cylindrical hob needs to pass right through the rim."""
        return rounded_up(2 * float(np.sqrt(self.outer_radius**2 - self.envelope.hob.tip**2)))

    def radius(self, offset: ArrayLike) -> Array:
        offset = np.abs(offset)
        offsets, radii = np.transpose(self.corners)
        outer = np.interp(offset, offsets, radii)
        if not self.throated:
            return outer
        throat = self.envelope.throat(np.minimum(offset, offsets[0]))
        return np.where(offset <= offsets[0], throat, outer)

    def root(self, offset: ArrayLike) -> Array:
        return self.envelope.root(offset)

    def cover(self, offset: Array) -> Array:
        """A smooth line on or over the rim. It follows the throat, since a hob's flank may end
        soon above that."""
        if not self.throated:
            return np.full(np.shape(offset), self.outer_radius)
        throat_end, arc = self.corners[0][0], self.envelope.reach(self.blank.throat)
        limit = min(max(1.6 * throat_end, 0.4 * arc), 0.95 * arc)
        line, at_end = (
            self.envelope.throat(each / (1 + (each / limit) ** 6) ** (1 / 6))
            for each in (offset, throat_end)
        )
        return line + self.outer_radius - at_end

    @cached_property
    def _thinnest_tip(self) -> float:
        offsets = np.union1d(np.linspace(0, self.half_width, 33), np.transpose(self.corners)[0])
        return float(self.envelope.thickness(self.radius(offsets), offsets).min())

    def thinnest_tip(self) -> float:
        """Along the wheel's circle."""
        return self._thinnest_tip

    def cautions(self) -> list[Caution]:
        found, blank = [], self.blank
        if 2 * self.half_width < self.face_width:
            text = (
                f"wheel.face_width: the teeth are trimmed to a width of {2 * self.half_width:.4g} "
                "mm, since further out they would be pointed, undercut or too low"
            )
            change = "wheel.face_width", rounded_down(2 * self.half_width)
            found.append(Caution("trimmed teeth", text, [change]))
        if 2 * self.outer_radius < self.outer_diameter - 1e-6:
            text = (
                f"wheel.outer_diameter: the rim is trimmed to {2 * self.outer_radius:.5g} mm, "
                "since the throat ends there or the teeth would come to a point"
            )
            change = "wheel.outer_diameter", rounded_down(2 * self.outer_radius, 5)
            found.append(Caution("trimmed rim", text, [change, ("wheel.outer_diameter", None)]))
        land = float(self.envelope.thickness(self.radius(0.0), 0.0)) / blank.slant
        if land < THINNEST_TIP * blank.module:
            text = f"wheel.teeth: they are nearly pointed, with tips {land:.2g} mm wide"
            found.append(Caution("pointed teeth", text, blank.blunter()))
        return found + self._undercut()

    def _undercut(self) -> list[Caution]:
        offsets = np.linspace(-1, 1, 41) * self.half_width
        excess = self.envelope.undercut(offsets)
        if not excess.any():
            return []
        nearest = np.abs(offsets[excess > 0]).min()
        where = f"from {nearest:.2g} mm off the mid-plane" if nearest else "in the mid-plane"
        text = f"wheel.teeth: the hob undercuts them {where}, which shortens their flanks"
        changes = self.blank.less_undercut(float(excess.max()))
        if nearest:
            changes.append(("wheel.face_width", rounded_down(1.8 * nearest)))
        return [Caution("undercut", text, changes)]


def shape_rim(size: Sizes, face_width: float | None, outer_diameter: float | None) -> Rim:
    """The throat, then a cylinder where there is room for one, then a chamfer."""
    envelope = envelope_of(size.hob, size.center_distance, size.clearance)
    blank = Blank(envelope, size.module, 1 / np.cos(size.lead_angle))
    _check_teeth(blank)
    if outer_diameter is None:
        # By default the rim is half a module above the throat, or as high as its width lets it be.
        face_width, _, top = _fit_within(blank, face_width, blank.throat + size.module / 2)
        rise = max(rounded_down(2 * (top - blank.throat), 2), 2 * FLATTEST_THROAT * blank.depth)
        outer_diameter = round(2 * blank.throat + rise, 6)
    throated = outer_diameter >= 2 * blank.throat + FLATTEST_THROAT * blank.depth
    if not throated:
        _check_plain_rim(blank, outer_diameter)
        blank = replace(blank, throated=False)
    face_width, half, top = _fit_within(blank, face_width, outer_diameter / 2)
    return Rim(blank, _corners(blank, half, top), face_width, outer_diameter)


def _check_teeth(blank: Blank) -> None:
    if blank.middle_tip < POINTED_TIP * blank.module * min(blank.slant, 1.0) * 0.9:
        raise Refusal("", "the wheel's teeth would come to a point", blank.blunter())
    # The narrowest wheel has room for a throat and two chamfers.
    needed = blank.offsets <= blank.chamfer
    if (blank.lowest[needed] > blank.throat - blank.chamfer).any():
        excess = max(float(blank.envelope.undercut(blank.offsets[:1])[0]), blank.module / 2)
        cause = "the hob's tip would cut away the flanks of the wheel's teeth"
        raise Refusal("", cause, blank.less_undercut(excess))


def _check_plain_rim(blank: Blank, outer_diameter: float) -> None:
    """Only a cylindrical worm runs with a wheel that has no throat."""
    if isinstance(blank.envelope, GloboidEnvelope):
        cause = f"is not above the throat's diameter, {2 * blank.throat:.6g} mm"
        usual = rounded_up(2 * blank.throat + blank.module / 2, 5)
    elif outer_diameter / 2 < max(
        blank.throat - blank.depth / 4, blank.lowest[0] + blank.depth / 4
    ):
        cause, usual = "leaves too little of the teeth", rounded_down(2 * blank.throat, 5)
    else:
        return
    raise refusal("wheel.outer_diameter", f"{outer_diameter:g} mm {cause}", usual)


def _fit_within(blank: Blank, face_width: float | None, top: float) -> tuple[float, float, float]:
    """The wheel's width, half that of its teeth, and its outer radius, which is at most `top`."""
    chamfer, top = blank.chamfer, min(blank.highest, top)
    widest, narrowest = blank.widest(top), rounded_up(4 * chamfer)
    width = face_width or max(rounded_down(blank.envelope.usual_width(widest)), narrowest)
    if width < narrowest:
        cause = f"{width:g} mm leaves no room for the throat between the chamfers"
        raise refusal("wheel.face_width", cause, narrowest, "or more")
    # Trimmed teeth stand back from the wheel's side by a step that is no sliver.
    half = width / 2 if width / 2 <= widest else min(widest, width / 2 - chamfer)
    throat_end = min(half - min(chamfer, half / 2), blank.offsets[-1])
    return width, half, min(top, float(blank.envelope.throat(throat_end)))


def _corners(blank: Blank, half: float, top: float) -> tuple[tuple[float, float], ...]:
    """The throat's end, the land's end if there is room for a land, and the chamfer's foot."""
    envelope, chamfer = blank.envelope, min(blank.chamfer, half / 2)
    throated = blank.throated
    start = envelope.throat_offset(top) if throated else 0.0
    land = blank.last_sound(np.linspace(start, half - chamfer, 50), top)
    corners = [(start, top)] if throated else []
    if land > start + chamfer or not throated:
        corners.append((land, top))
    # Where the teeth would be too thin at the chamfer's foot, the chamfer is steeper.
    side = top - chamfer
    if envelope.thickness(side, half) < blank.thinnest:
        radii = np.linspace(side, float(envelope.root(half)), 17)
        thick = int(np.argmax(envelope.thickness(radii, half) >= blank.thinnest))
        lack = find_root(
            lambda radius: envelope.thickness(radius, half) - blank.thinnest,
            radii[thick],
            radii[thick - 1],
        )
        side = float(lack)
    return (*corners, (half, side))

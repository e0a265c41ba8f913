"""The two kinds of contact behind one face. Loads are normal to the flank and act on one thread.

Points are in the frame of the screw or the nut, on its flank that faces +Z, with the roller's axis
on +X.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geomgen.families.roller_screw.rating.curvature import Curvature
from geomgen.geometry.transforms import Array, stack
from geomgen.mechanics import fatigue
from geomgen.mechanics.hertz import Hertz, share_beyond
from geomgen.mechanics.materials import LINE_STATIC_RATIO
from geomgen.mechanics.two_cone import APPROACH_EXPONENT, FLATTENING, TwoCones
from geomgen.model.figure import Figure, Section, estimate, length

# The integral of a function times Hertz's pressure over the unit circle, on three rings.
_DEPTHS, _RING_WEIGHTS = np.polynomial.legendre.leggauss(6)
_RINGS = np.sqrt(1 - _DEPTHS[3:] ** 2)
_SPOKES = (np.arange(12) + 0.5) * math.tau / 12
_DISC = (_RINGS[:, None, None] * stack(np.cos(_SPOKES), np.sin(_SPOKES))).reshape(-1, 2)
_DISC_WEIGHTS = np.repeat(3 * (_RING_WEIGHTS * _DEPTHS**2)[3:] / 12, 12)


@dataclass(frozen=True)
class Crest:
    """The cylinder at which a flank ends."""

    centre: float
    radius: float
    way: int
    """1 if the flank lies inside it, -1 for a nut."""

    def outward(self, points: Array) -> Array:
        offsets = (points - (self.centre, 0, 0)) * (1, 1, 0)
        return offsets / np.linalg.norm(offsets, axis=1, keepdims=True)

    def room(self, points: Array) -> Array:
        return self.way * (self.radius - np.hypot(points[:, 0] - self.centre, points[:, 1]))


@dataclass(frozen=True, eq=False)
class _Touching:
    points: Array
    mate: Curvature
    roller: Curvature
    crests: tuple[Crest, Crest]
    modulus: float
    flattest: float
    """No smaller relative curvature counts, as its patch would be longer than the flanks are."""


@dataclass(frozen=True, eq=False)
class PointPatch(_Touching):
    """Hertz's ellipse. What would lie beyond a crest carries nothing, so the rest carries more."""

    on_edge: bool = False
    """Whether a rounded edge stands in for a flank."""

    kind = "point"
    method = "Hertz's ellipse with exact elliptic integrals; no load beyond a flank's edge"
    approach_exponent = 2 / 3
    risk_exponent = fatigue.POINT_EXPONENT
    static_ratio = 1.0

    @cached_property
    def _relative(self) -> tuple[Array, Array]:
        curvatures, directions = self.mate.against(self.roller).principal()
        return curvatures[0], directions[0]

    @cached_property
    def hertz(self) -> Hertz:
        smaller, larger = np.maximum(self._relative[0], self.flattest).tolist()
        return Hertz((smaller, larger), self.modulus)

    def _reach(self, direction: Array) -> float:
        """How far the ellipse under one newton extends along a direction."""
        return math.hypot(*(self._relative[1] @ direction * self.hertz.ellipse(1.0)[:2]))

    @cached_property
    def _rooms(self) -> list[float]:
        """To each crest, in reaches of the ellipse under one newton."""
        if self.on_edge:
            return [math.inf, math.inf]
        return [
            max(float(crest.room(self.points)[0]), 0.0) / self._reach(crest.outward(self.points)[0])
            for crest in self.crests
        ]

    @property
    def load_within_flanks(self) -> float:
        """At which the ellipse first reaches a crest."""
        return 0.0 if self.on_edge else min(self._rooms) ** 3

    def _kept(self, whole: float) -> float:
        """The part of an ellipse with the load `whole` that lies on the flanks."""
        lost = sum(share_beyond(room / whole ** (1 / 3)) for room in self._rooms)
        return max(1 - lost, 0.25)  # a quarter is left even where the two crests cross

    def _whole(self, load: float) -> float:
        """The load of the ellipse whose part on the flanks carries `load`."""
        whole = load
        for _ in range(40):  # each step gains at least a factor of three
            last, whole = whole, load / self._kept(whole)
            if whole - last < 1e-10 * whole:
                break
        return whole

    def overrun(self, load: float) -> float:
        """The part of the ellipse's load that has no flank under it."""
        return 1 - self._kept(self._whole(load))

    def stress(self, load: float) -> float:
        return self.hertz.ellipse(self._whole(load)).stress

    def load_at_stress(self, stress: float) -> float:
        whole = self.hertz.load_at_stress(stress)
        return whole * self._kept(whole)

    def elastic_limit(self) -> float:
        """As for two cones, along whichever axis of the ellipse flattens its body first."""
        axes = self._relative[1]
        bodies = [
            [shape.along(axis[None])[0] for axis in axes] for shape in (self.mate, self.roller)
        ]
        sharper = np.maximum(np.max(bodies, axis=0), self.flattest / 2)
        reach = float((sharper * self.hertz.ellipse(1.0)[:2]).max())
        return (2 * math.sqrt(FLATTENING) / reach) ** 3

    def approach(self, load: float) -> float:
        return self.hertz.ellipse(load).approach

    def half_width(self, load: float) -> float:
        """Along the thread."""
        return self._track[0] * load ** (1 / 3)

    @cached_property
    def _track(self) -> tuple[float, float]:
        """The ellipse's extent along the thread and across it, under one newton."""
        along = np.cross(self.mate.normals[0], self.crests[0].outward(self.points)[0])
        along /= np.linalg.norm(along)
        return self._reach(along), self._reach(np.cross(self.mate.normals[0], along))

    def risk(self, load: float, track: float, cycles: float) -> float:
        whole = self._whole(load)
        scale = whole ** (1 / 3)
        rolling, across = (scale * half for half in self._track)
        width = across * max(sum(min(room / scale, 1.0) for room in self._rooms), 1 / 3)
        stress = self.hertz.ellipse(whole).stress
        return fatigue.point_risk(stress, rolling, across, width, track, cycles)

    def pressure(self, load: float) -> tuple[Array, Array, Array]:
        """Points of the patch, the normals there, and the part of the load that each carries."""
        offsets = (_DISC * self.hertz.ellipse(load)[:2]) @ self._relative[1]
        return self.points + offsets, self.mate.normals, _DISC_WEIGHTS

    def section(self, load: float) -> tuple[Array, Array]:
        """Radial offsets across the patch, the highest stress at each, and zero off the flanks."""
        whole, parts = self._whole(load), np.sin(np.linspace(-1, 1, 201) * math.pi / 2)
        outward = self.crests[0].outward(self.points)[0]
        offsets = parts * self._reach(outward) * whole ** (1 / 3)
        ahead, behind = (room / whole ** (1 / 3) for room in self._rooms[:: self.crests[0].way])
        stresses = self.hertz.ellipse(whole).stress * np.sqrt(1 - parts**2)
        return offsets, stresses * ((parts <= ahead) & (parts >= -behind))

    def report(self, load: float) -> Section:
        patch = self.hertz.ellipse(self._whole(load))
        return {
            "curvatures": Figure(self.mate.principal()[0][0].tolist(), "1/mm"),
            "roller_curvatures": Figure(self.roller.principal()[0][0].tolist(), "1/mm"),
            "relative_curvatures": Figure(self._relative[0].tolist(), "1/mm"),
            "half_axes": estimate([patch.major, patch.minor], "mm"),
        }


@dataclass(frozen=True, eq=False)
class LinePatch(_Touching):
    """Two cones along a line; the points stand for equal lengths of it."""

    across: Array
    """Unit tangents of the flanks, at right angles to the line."""
    length: float
    sharpest: float
    """Nor does a larger one: near a cusp, a conjugate flank wears round as an edge does."""

    kind = "line"
    method = "two cones, evenly loaded along the contact line; approach by Palmgren's law"
    approach_exponent = APPROACH_EXPONENT
    risk_exponent = fatigue.LINE_EXPONENT
    static_ratio = LINE_STATIC_RATIO

    @cached_property
    def cones(self) -> TwoCones:
        mate, roller = self.mate.along(self.across), self.roller.along(self.across)
        relative = np.clip(mate + roller, self.flattest, self.sharpest)
        return TwoCones(mate, relative - mate, self.length, self.modulus)

    def overrun(self, load: float) -> float:
        """The part of the strip's load that has no flank under it."""
        points, _, weights = self.pressure(load)
        return float(weights @ (np.minimum(*(crest.room(points) for crest in self.crests)) < 0))

    def stress(self, load: float) -> float:
        return float(self.cones.stresses(load).max())

    def load_at_stress(self, stress: float) -> float:
        return self.cones.load_at_stress(stress)

    def elastic_limit(self) -> float:
        return self.cones.elastic_limit()

    def approach(self, load: float) -> float:
        return self.cones.approach(load)

    def half_width(self, load: float) -> float:
        return float(self.cones.half_widths(load).mean())

    def risk(self, load: float, track: float, cycles: float) -> float:
        patch = self.cones.stresses(load), self.cones.half_widths(load)
        return fatigue.line_risk(*patch, self.length, track, cycles)

    def pressure(self, load: float) -> tuple[Array, Array, Array]:
        # Two points at half the half width have the second moment of the elliptic pressure.
        offsets = self.across * self.cones.half_widths(load)[:, None] / 2
        points = np.concatenate([self.points - offsets, self.points + offsets])
        return points, np.tile(self.mate.normals, (2, 1)), np.full(len(points), 1 / len(points))

    def report(self, load: float) -> Section:
        return {
            "length": length(self.length),
            "along_line": Figure(
                {
                    "radius": np.hypot(*self.points[:, :2].T).tolist(),
                    "curvatures": Figure(self.mate.principal()[0].tolist(), "1/mm"),
                    "roller_curvatures": Figure(self.roller.principal()[0].tolist(), "1/mm"),
                    "relative_radius": self.cones.radii.tolist(),
                    "stress": Figure(self.cones.stresses(load).tolist(), "MPa"),
                    "half_width": self.cones.half_widths(load).tolist(),
                },
                "mm",
                plotted=True,
            ),
        }


Patch = PointPatch | LinePatch

"""Where the rollers stand, and how each part is turned so that the threads mesh."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from geomgen.families.roller_screw.members import Members
from geomgen.families.roller_screw.spec import RollerTable
from geomgen.geometry.transforms import Array, rotation_z, translation
from geomgen.spec.refusal import Refusal
from geomgen.spec.rounding import tidy

MOST_ROLLERS = 60


@dataclass(frozen=True)
class Placement:
    """Angles are in radians from X. A roller's spin is the direction of its timing mark."""

    angles: tuple[float, ...]
    spins: tuple[float, ...]
    heights: tuple[float, ...]
    mate_turns: dict[str, float]
    mate_heights: dict[str, float]

    def mate(self, name: str) -> Array:
        return translation(z=self.mate_heights[name]) @ rotation_z(self.mate_turns[name])

    @property
    def gaps(self) -> Array:
        """The angle from each roller to the next."""
        return _gaps(self.angles)

    @property
    def even(self) -> bool:
        return bool(np.ptp(self.gaps) < 1e-6)


def places(members: Members) -> int:
    """At how many even places a roller meshes with both screw and nut; 0 for anywhere."""
    starts = [mate.starts for mate in members.mates.values()]
    return abs(starts[-1] - starts[0])


def place_rollers(table: RollerTable, members: Members, tip_radius: float) -> Placement:
    angles = _angles(table, members, tip_radius)
    pitch, starts = members.pitch, members.roller.starts
    anchor = members.geared or members.first
    # The first roller's marked tooth, which holds the middle of a ridge, faces the anchor.
    facing = {"screw": math.pi, "nut": 0.0}
    turns, lifts = {}, {}
    for name, mate in members.mates.items():
        ridge = (starts * (facing[name] - facing[anchor]) / math.tau + 0.5) % 1
        turns[name] = -math.tau * ridge / mate.starts if mate.starts else 0.0
        lifts[name] = 0.0 if mate.starts else ridge * pitch
    climbs = np.array(angles) * members.mates[anchor].starts
    if starts:
        spins, heights = facing[anchor] + np.array(angles) - climbs / starts, 0 * climbs
    else:
        spins, heights = 0 * climbs, pitch * (np.round(climbs / math.tau + 0.5, 12) % 1 - 0.5)
    return Placement(angles, tuple(spins.tolist()), tuple(heights.tolist()), turns, lifts)


def _gaps(angles: tuple[float, ...]) -> Array:
    return np.diff([*angles, angles[0] + math.tau])


def _spread(count: int, slots: int) -> tuple[float, ...]:
    slots = slots or count
    return tuple(math.tau * (index * slots // count) / slots for index in range(count))


def _angles(table: RollerTable, members: Members, tip_radius: float) -> tuple[float, ...]:
    slots = places(members)

    def roomy(angles: tuple[float, ...], spacing: float = 1.005) -> bool:
        chord = 2 * members.orbit * math.sin(min(_gaps(angles).min(), math.pi) / 2)
        return len(angles) == 1 or chord >= 2 * tip_radius * spacing

    candidates = range(1, (slots or MOST_ROLLERS) + 1)
    counts = list(takewhile(lambda count: roomy(_spread(count, slots)), candidates))
    if table.angles is not None:
        return _given_angles(table, slots, roomy)
    if table.count is None:
        # Without gears the carrier needs posts between the rollers.
        spacing, most = (1.1, 24) if members.geared else (1.45, 2 + 2 * len(members.mates))
        easy = [n for n in counts if n <= most and roomy(_spread(n, slots), spacing)]
        easy = easy if max(easy) >= 3 else [n for n in counts if n <= max(3, *easy)]
        even = [n for n in easy if slots % n == 0 and n >= 3]
        return _spread(max(even or easy), slots)
    if table.count not in counts:
        if slots and table.count > slots:
            cause = (
                f"the starts of screw and nut leave {slots} places for rollers, not {table.count}"
            )
        else:
            cause = (
                f"{table.count} rollers of {2 * tip_radius:.4g} mm over their tips would collide"
            )
        listed = ", ".join(map(str, counts)) if len(counts) <= 12 else f"1 to {counts[-1]}"
        changes = [("roller.count", count) for count in reversed(counts)]
        raise Refusal("roller.count", cause, changes, f"counts that fit: {listed}")
    return _spread(table.count, slots)


def _given_angles(table: RollerTable, slots: int, roomy: Callable[..., bool]) -> tuple[float, ...]:
    given, default = table.angles or (), [("roller.angles", None)]
    if table.count not in (None, len(given)):
        cause = f"roller.angles lists {len(given)} rollers"
        raise Refusal("roller.count", cause, [("roller.count", len(given))])
    angles = np.radians(given) % math.tau
    if slots:
        steps = angles * slots / math.tau
        if np.abs(steps - np.round(steps)).max() > 1e-3:
            cause = f"the starts let rollers mesh only at multiples of {360 / slots:g}°"
            nearest = [
                tidy(360 * step / slots, digits=6) for step in sorted(set(np.round(steps) % slots))
            ]
            raise Refusal("roller.angles", cause, [("roller.angles", nearest), *default])
        angles = np.round(steps) % slots * math.tau / slots
    ordered = tuple(sorted(angles.tolist()))
    if not roomy(ordered):
        raise Refusal("roller.angles", "two rollers would collide", default)
    return ordered

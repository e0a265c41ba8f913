"""What one roller shares with the screw or the nut: its contacts, their limits and their give."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geomgen.families.roller_screw.rating.contact_areas import Patch
from geomgen.families.roller_screw.rating.contact_search import Flanks
from geomgen.families.roller_screw.rating.load_path import LoadPath
from geomgen.families.roller_screw.rating.sharing import ThreadRow
from geomgen.families.roller_screw.rating.teeth import SLICES, ring_compliance, tooth_compliance
from geomgen.geometry.helicoid import Thread
from geomgen.mechanics.materials import Constants, contact_modulus


@dataclass(frozen=True, eq=False)
class Contact:
    """Seen so that the mate's loaded flank faces +Z. Turns are per input turn, from the carrier."""

    name: str
    """Of the mate: screw or nut."""
    flanks: Flanks
    patch: Patch
    threads: int
    mate_turns: float
    materials: tuple[Constants, Constants]
    """Of the mate and of the roller."""
    free_radius: float
    """Of the screw's bore or the nut's outside."""

    @property
    def distance(self) -> float:
        return self.flanks.meshing.orbit

    @cached_property
    def radius(self) -> float:
        """Where the mate is touched, on average."""
        return float(np.hypot(*self.patch.points[:, :2].T).mean())

    @cached_property
    def axial_share(self) -> float:
        """The axial part of a normal force."""
        return float(self.patch.mate.normals[:, 2].mean())

    @property
    def roller_turns(self) -> float:
        ratio = self.flanks.mate.pitch_radius / self.flanks.roller.pitch_radius
        return -self.flanks.meshing.outward * ratio * self.mate_turns

    @property
    def advance(self) -> float:
        """How far the roller moves along +Z over its mate."""
        roller, mate = self.flanks.roller.rise, self.flanks.mate.rise
        return math.tau * (roller * self.roller_turns - mate * self.mate_turns)

    @property
    def friction(self) -> float:
        return max(material.friction for material in self.materials)

    @property
    def permissible_stress(self) -> float:
        return self.flanks.permissible_stress

    @property
    def static_stress(self) -> float:
        return self.flanks.static_stress * self.patch.static_ratio

    def normal_load(self, roller_load: float) -> float:
        """On one thread, when all share a roller's axial load evenly."""
        return roller_load / (self.threads * self.axial_share)

    def static_load(self) -> float:
        return self.patch.load_at_stress(self.static_stress)

    def permissible_load(self) -> float:
        return self.patch.load_at_stress(self.permissible_stress)

    def row(self, roller_load: float, count: int) -> ThreadRow:
        """As springs along the axis, for one of `count` rollers."""
        mate, share, exponent = self.flanks.mate, self.axial_share, self.patch.approach_exponent
        lean = math.sqrt(max(1 / share**2 - 1, 0))
        footprint = 2 * self.patch.half_width(self.normal_load(roller_load))
        material = self.materials[0]
        teeth = ring_compliance(self.radius, self.free_radius, lean, count, mate.pitch, material)

        roller_radius = float(np.hypot(*(self.patch.points[:, :2] - (self.distance, 0)).T).mean())
        for thread, radius, spacing, each in (
            (mate, self.radius, math.tau * self.radius / count, material),
            (self.flanks.roller, roller_radius, math.pi * roller_radius, self.materials[1]),
        ):
            height = thread.root_radius - radius
            thicknesses = thread.thickness(radius + SLICES * height)
            teeth += tooth_compliance(thicknesses, abs(height), lean, footprint, spacing, each)

        area = math.pi * abs(mate.root_radius**2 - self.free_radius**2) / count
        contact = self.patch.approach(1 / share) / share
        bar = 1 / (material.elastic_modulus * area)
        return ThreadRow(self.threads, mate.pitch, contact, exponent, teeth, bar)


def contacts_of(path: LoadPath, materials: dict[str, Constants], way: int) -> list[Contact]:
    """The screw's first. With `way` 1, the screw pushes the rollers and they the nut along +Z."""
    contacts = []
    for name, (pair, mate, roller, _, length, turns, free_radius) in path.engagements.items():
        # A half turn about X brings a lower flank to the top, and reverses the rotation.
        if way * pair.meshing.outward < 0:
            mate, roller = _turned_over(mate), _turned_over(roller)
        both = materials[name], materials["roller"]
        flanks = Flanks(
            pair.meshing,
            mate,
            roller,
            contact_modulus(*both),
            min(material.permissible_stress for material in both),
            min(material.static_stress for material in both),
        )
        known = mate.symmetric and roller.symmetric and not pair.is_line
        point = (float(pair.radius[0]), float(pair.roller_radius[0])) if known else None
        threads = max(math.floor(length / mate.pitch + 1e-9), 1)
        patch = flanks.patch(pair.is_line, point)
        contacts.append(Contact(name, flanks, patch, threads, abs(turns), both, free_radius))
    return contacts


def _turned_over(thread: Thread) -> Thread:
    return replace(thread, upper=thread.lower, lower=thread.upper)

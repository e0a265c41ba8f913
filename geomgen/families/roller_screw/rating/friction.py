"""Work lost to Coulomb friction, summed over the contact patches.

Rollers roll on their pitch circles. What is left is sliding where the rollers walk or touch off
the line of centres, and the spin of each patch about its normal.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.geometry.transforms import Array, stack


@dataclass(frozen=True)
class Journal:
    """The plain bearing through which a roller hands its load to the carrier."""

    radius: float
    thrust_radius: float
    friction: float


@dataclass(frozen=True)
class Drive:
    """Work for one turn of the input, as millimetres: N·mm for each newton of axial force."""

    lead: float
    forward_loss: float
    backward_loss: float

    @property
    def forward(self) -> float:
        return self.lead / (self.lead + self.forward_loss) if self.lead else 0.0

    @property
    def backward(self) -> float:
        return max(1 - self.backward_loss / self.lead, 0.0) if self.lead else 0.0

    def torque(self, force: float) -> float:
        """To drive against the force, in N·mm."""
        return force * (self.lead + self.forward_loss) / math.tau

    def holding_torque(self, force: float) -> float:
        """To keep the force from driving the input, in N·mm."""
        return force * self.lead * self.backward / math.tau


def drive(
    contacts: Sequence[Contact], roller_load: float, lead: float, journal: Journal | None
) -> Drive:
    advance, losses = 0.0, np.zeros(2)
    for contact in contacts:
        points, normals, weights = contact.patch.pressure(contact.normal_load(roller_load))
        slip = slip_per_turn(contact, points)
        slip -= normals * (slip * normals).sum(axis=1, keepdims=True)  # that part is rolling
        advance += contact.advance
        speed = np.linalg.norm(slip, axis=1)
        # Friction has an axial part too: it presses the flanks harder one way, less the other.
        upward = weights @ (slip[:, 2] / np.maximum(speed, 1e-12))
        carried = contact.axial_share - contact.friction * upward * np.array([1, -1])
        losses += contact.friction * (weights @ speed) / np.maximum(carried, 1e-3)
        if journal:
            sideways = math.hypot(*(weights[:, None] * normals).sum(axis=0)[:2])
            arm = journal.thrust_radius + journal.radius * sideways / contact.axial_share
            losses += journal.friction * math.tau * abs(contact.roller_turns) * arm
    forward, backward = losses if advance >= 0 else losses[::-1]
    return Drive(abs(lead), float(forward), float(backward))


def slip_per_turn(contact: Contact, points: Array) -> Array:
    """How far the roller's flank moves over its mate's at these points, in one input turn."""
    x, y = points[:, 0], points[:, 1]
    roller, mate = math.tau * contact.roller_turns, math.tau * contact.mate_turns
    return stack((mate - roller) * y, roller * (x - contact.distance) - mate * x, contact.advance)

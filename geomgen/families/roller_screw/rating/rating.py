"""The load ratings of a roller screw, and its state under the spec's load."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import get_args

import numpy as np

from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.rating.contacts import Contact, contacts_of
from geomgen.families.roller_screw.rating.friction import Drive, Journal, drive
from geomgen.families.roller_screw.rating.sharing import Sharing, share
from geomgen.families.roller_screw.rating.spec import Support
from geomgen.mechanics.materials import NAMED, constants_of
from geomgen.mechanics.shaft import Shaft

REFERENCE_LOAD = 0.25
"""The part of the static rating at which figures are given when the spec names no force."""

_THRUST_LOSS = {"point": 1 / 3, "line": 0.15}
"""Times the sine of the contact angle, what ISO 281 takes off a thrust bearing for spin."""
_LIFE_EXPONENT = {"point": 3.0, "line": 10 / 3}


class Rating:
    """Forces are axial, on the whole screw, in newtons."""

    def __init__(self, design: RollerScrew) -> None:
        self.design, spec = design, design.spec
        self.load = spec.load
        self.count = design.roller_count
        self.materials = {
            member: constants_of(spec.material, member, PROCESSES[spec.fit.process].material)
            for member in design.threads
        }
        # An unsymmetric profile is rated in the direction in which it is weaker.
        ways = (1,) if all(thread.symmetric for thread in design.threads.values()) else (1, -1)
        self.contacts = min(
            (contacts_of(design, self.materials, way) for way in ways),
            key=lambda contacts: min(each.static_load() / each.normal_load(1) for each in contacts),
        )

    @property
    def permissible_binds(self) -> bool:
        """Soft flanks wear out before they fatigue, so only a short life may exceed kH."""
        hard = NAMED["nitrided-steel"].permissible_stress
        soft = any(contact.permissible_stress < hard for contact in self.contacts)
        return soft and (self.load.life is None or self.load.life > 1)

    def _weakest(self, normal_load: Callable[[Contact], float], *, uneven: bool) -> float:
        """The force at which the first contact reaches a limit."""
        return min(
            normal_load(contact)
            / contact.normal_load(1 / self.count)
            * (self.factors[contact.name] if uneven else 1.0)
            for contact in self.contacts
        )

    @cached_property
    def static(self) -> float:
        return self._weakest(Contact.static_load, uneven=False)

    @property
    def modified_static(self) -> float:
        return self._weakest(Contact.static_load, uneven=True)

    @property
    def permissible(self) -> float:
        return self._weakest(Contact.permissible_load, uneven=True)

    @property
    def elastic_static(self) -> float:
        return self._weakest(lambda contact: contact.patch.elastic_limit(), uneven=True)

    @property
    def force(self) -> float:
        return self.load.force or REFERENCE_LOAD * self.static

    @cached_property
    def sharings(self) -> dict[Support, Sharing]:
        load = self.force / self.count
        rows = [contact.row(load, self.count) for contact in self.contacts]
        area = math.pi * self.design.threads["roller"].root_radius ** 2
        bar = 1 / (self.materials["roller"].elastic_modulus * area)
        return {support: share(load, rows, bar, support) for support in get_args(Support)}

    @property
    def sharing(self) -> Sharing:
        return self.sharings[self.load.support]

    @cached_property
    def factors(self) -> dict[str, float]:
        """kp of each pair."""
        return {
            contact.name: self.load.sharing or float(loads.mean() / loads.max())
            for contact, loads in zip(self.contacts, self.sharing.loads, strict=True)
        }

    def highest_load(self, contact: Contact) -> float:
        """The normal load on the most loaded thread."""
        return contact.normal_load(self.force / self.count) / self.factors[contact.name]

    @cached_property
    def dynamic(self) -> float:
        return self._force_at_rated_risk([1.0] * len(self.contacts))

    @cached_property
    def modified_dynamic(self) -> float:
        if self.load.sharing:
            return self.load.sharing * self.dynamic
        pairs = zip(self.contacts, self.sharing.loads, strict=True)
        return self._force_at_rated_risk(
            [
                float(np.mean((loads / loads.mean()) ** contact.patch.risk_exponent))
                for contact, loads in pairs
            ]
        )

    def _force_at_rated_risk(self, unevenness: list[float]) -> float:
        """The risk is nearly a power of the force, so each step lands almost on the answer."""
        force = REFERENCE_LOAD * self.static
        exponent = max(contact.patch.risk_exponent for contact in self.contacts)
        for _ in range(50):
            pairs = zip(self.contacts, unevenness, strict=True)
            risk = sum(self._risk(contact, force) * factor for contact, factor in pairs)
            force /= risk ** (1 / exponent)
            if abs(risk - 1) < 1e-6:
                break
        return force

    def _risk(self, contact: Contact, force: float) -> float:
        patch = contact.patch
        track, cycles = math.tau * contact.radius, self.count * abs(contact.mate_turns)
        risk = patch.risk(contact.normal_load(force / self.count), track, cycles)
        spin = 1 - _THRUST_LOSS[patch.kind] * contact.axial_share
        strength = contact.permissible_stress / NAMED["bearing-steel"].permissible_stress
        return contact.threads * risk / spin**patch.risk_exponent / strength ** (31 / 3)

    @property
    def life_exponent(self) -> float:
        return min(_LIFE_EXPONENT[contact.patch.kind] for contact in self.contacts)

    @property
    def life(self) -> float:
        """L10, in millions of input turns."""
        return (self.modified_dynamic / self.force) ** self.life_exponent

    @cached_property
    def drive(self) -> Drive:
        journal = None
        if len(self.contacts) == 1:
            radius = self.design.cage.journal_radius
            shoulder = (radius + self.design.threads["roller"].root_radius) / 2
            friction = self.load.journal_friction
            friction = self.materials["roller"].friction if friction is None else friction
            journal = Journal(radius, shoulder, friction)
        return drive(self.contacts, self.force / self.count, self.design.kinematics.lead, journal)

    @cached_property
    def shaft(self) -> Shaft | None:
        screw = self.design.screw
        if screw is None:
            return None
        on_rod = self.design.members.geared == "screw"
        radius = screw.end_radius if on_rod else self.design.threads["screw"].root_radius
        span, material = self.load.span or screw.length, self.materials["screw"]
        return Shaft(2 * radius, 2 * screw.bore_radius, span, self.load.ends, material)

"""The load ratings of a roller screw, and its state under the spec's load."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple, get_args

import numpy as np

from geomgen.elements.processes import PROCESSES
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.rating import catalogue
from geomgen.families.roller_screw.rating.contact_areas import PointPatch
from geomgen.families.roller_screw.rating.contacts import Contact, contacts_of
from geomgen.families.roller_screw.rating.duty import mean_force, mean_speed, steps_of
from geomgen.families.roller_screw.rating.friction import Drive, Journal, drive
from geomgen.families.roller_screw.rating.load_path import LoadPath, load_path
from geomgen.families.roller_screw.rating.sharing import Sharing, share
from geomgen.families.roller_screw.rating.spec import Support
from geomgen.mechanics.fatigue import combined_life
from geomgen.mechanics.materials import NAMED, constants_of
from geomgen.mechanics.shaft import Shaft

REFERENCE_LOAD = 0.25
"""The part of the static rating at which efficiency and stiffness are given without a load."""
CATALOGUE_FLANKS = (40, 50)
"""The flank angles, in degrees, that are taken as the catalogues' 45."""

_THRUST_LOSS = {"point": 1 / 3, "line": 0.15}
"""Times the sine of the contact angle, what ISO 281 takes off a thrust bearing for spin."""
_LIFE_EXPONENT = {"point": 3.0, "line": 10 / 3}
_STEEL = NAMED["bearing-steel"]


class Lower(NamedTuple):
    """The lower of a figure by Hertz's theory and by the catalogue law."""

    value: float
    source: str
    """The key in `rating` that it rests on."""


class Rating:
    """Forces are axial, in newtons. No rating depends on the spec's load."""

    def __init__(self, mechanism: LoadPath | RollerScrew) -> None:
        self.path = path = mechanism if isinstance(mechanism, LoadPath) else load_path(mechanism)
        self.spec, self.load, self.count = path.spec, path.spec.load, path.count
        self.steps = steps_of(self.load)
        usual = PROCESSES[self.spec.fit.process].material
        first, *others = path.engagements
        self.materials = {
            member: constants_of(self.spec.material, member, usual)
            for member in ("roller", first, *others)
        }
        # An unsymmetric profile is rated in the direction in which it is weaker.
        symmetric = all(e.mate.symmetric and e.roller.symmetric for e in path.engagements.values())
        self.contacts = min(
            (contacts_of(path, self.materials, way) for way in ((1,) if symmetric else (1, -1))),
            key=lambda contacts: min(each.static_load() / each.normal_load(1) for each in contacts),
        )

    @property
    def hardened(self) -> bool:
        hard = NAMED["nitrided-steel"].permissible_stress
        return all(contact.permissible_stress >= hard for contact in self.contacts)

    @property
    def permissible_binds(self) -> bool:
        """Soft flanks wear out before they fatigue, so only a short life may exceed kH."""
        return not self.hardened and (self.load.life is None or self.load.life > 1)

    @property
    def on_edge(self) -> list[str]:
        """The mates that touch the rollers on a flank's edge alone."""
        return [
            c.name for c in self.contacts if isinstance(c.patch, PointPatch) and c.patch.on_edge
        ]

    # Ratings by Hertz's theory

    @cached_property
    def static(self) -> float:
        return min(self._even(Contact.static_load))

    @cached_property
    def modified_static(self) -> float:
        return self._uneven(Contact.static_load)

    @cached_property
    def permissible(self) -> float:
        return self._uneven(Contact.permissible_load)

    @cached_property
    def elastic_static(self) -> float:
        return self._uneven(lambda contact: contact.patch.elastic_limit())

    @cached_property
    def dynamic(self) -> float | None:
        """None on an edge, whose patch is not the elastic one that the theory of fatigue needs."""
        return None if self.on_edge else self._force_at_rated_risk([1.0] * len(self.contacts))

    @cached_property
    def modified_dynamic(self) -> float | None:
        if self.dynamic is None:
            return None
        if self.load.sharing:
            return self.load.sharing * self.dynamic

        def rated(force: float) -> float:
            pairs = zip(self.contacts, self.shared(force).loads, strict=True)
            return self._force_at_rated_risk(
                [float(np.mean((f / f.mean()) ** c.patch.risk_exponent)) for c, f in pairs], force
            )

        return _at_own_load(rated, self.dynamic)

    @cached_property
    def within_flanks(self) -> float | None:
        """The force at which an ellipse first reaches a flank's edge; None for lines."""
        loads = {
            contact: contact.patch.load_within_flanks
            for contact in self.contacts
            if isinstance(contact.patch, PointPatch)
        }
        if len(loads) < len(self.contacts):
            return None
        return self._uneven(loads.__getitem__) if min(loads.values()) > 1e-9 else 0.0

    def _even(self, normal_load: Callable[[Contact], float]) -> list[float]:
        """The force at which each pair reaches a limit, if its threads share it evenly."""
        return [normal_load(each) / each.normal_load(1 / self.count) for each in self.contacts]

    def _uneven(self, normal_load: Callable[[Contact], float]) -> float:
        """The force at which the first contact reaches a limit."""
        even = self._even(normal_load)
        if self.load.sharing:
            return self.load.sharing * min(even)

        def rated(force: float) -> float:
            pairs = zip(even, self.shared(force).loads, strict=True)
            return min(limit * float(loads.mean() / loads.max()) for limit, loads in pairs)

        return _at_own_load(rated, min(even))

    def shared(self, force: float, support: Support | None = None) -> Sharing:
        """How a force on the nut spreads over the threads of one roller."""
        load = force / self.count
        rows = [contact.row(load, self.count) for contact in self.contacts]
        area = math.pi * min(contact.flanks.roller.root_radius for contact in self.contacts) ** 2
        bar = 1 / (self.materials["roller"].elastic_modulus * area)
        return share(load, rows, bar, support or self.load.support)

    def _force_at_rated_risk(self, unevenness: list[float], guess: float | None = None) -> float:
        """The risk is nearly a power of the force, so each step lands almost on the answer."""
        force = guess or REFERENCE_LOAD * self.static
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
        strength = contact.permissible_stress / _STEEL.permissible_stress
        return contact.threads * risk / spin**patch.risk_exponent / strength ** (31 / 3)

    # Ratings by the catalogue law

    @cached_property
    def why_no_catalogue(self) -> str:
        """Empty where the law applies."""
        if not self.hardened or min(m.elastic_modulus for m in self.materials.values()) < 150_000:
            return "catalogues list hardened steel only"
        mate = self.contacts[0].flanks.mate
        slopes = [abs(float(flank.slope(mate.pitch_radius))) for flank in mate.flanks.values()]
        least, most = CATALOGUE_FLANKS
        if all(least <= round(math.degrees(math.atan(slope)), 6) <= most for slope in slopes):
            return ""
        return "catalogues list flanks of 45° only"

    @property
    def catalogue_static(self) -> float | None:
        if self.why_no_catalogue:
            return None
        stress = min(each.static_stress for each in self.materials.values())
        return min(stress / _STEEL.static_stress, 1) ** 3 * min(
            catalogue.static_rating(self.count, each.roller_length, 2 * each.roller.pitch_radius)
            for each in self.path.engagements.values()
        )

    @property
    def catalogue_dynamic(self) -> float | None:
        if self.why_no_catalogue:
            return None
        stress = min(each.permissible_stress for each in self.materials.values())
        return min(stress / _STEEL.permissible_stress, 1) ** 3 * min(
            catalogue.dynamic_rating(
                self.count, each.roller_length, 2 * each.roller.pitch_radius, each.mate.pitch
            )
            for each in self.path.engagements.values()
        )

    @property
    def lower_static(self) -> Lower:
        own = Lower(self.modified_static, "modified_static")
        return min(own, Lower(self.catalogue_static or math.inf, "catalogue_static"))

    @property
    def lower_dynamic(self) -> Lower | None:
        if self.modified_dynamic is None:
            return None
        own = Lower(self.modified_dynamic, "modified_dynamic")
        return min(own, Lower(self.catalogue_dynamic or math.inf, "catalogue_dynamic"))

    # Under the spec's load

    @property
    def loaded(self) -> bool:
        return bool(self.steps)

    @property
    def force(self) -> float:
        """The highest on the screw."""
        return max((abs(step.force) for step in self.steps), default=REFERENCE_LOAD * self.static)

    @cached_property
    def nut_force(self) -> float:
        """The highest on the nut, or on a half of it."""
        return max(self.path.halves(self.force))

    @property
    def top_speed(self) -> float | None:
        return max((step.speed for step in self.steps if step.speed), default=self.load.speed)

    @property
    def mean_speed(self) -> float | None:
        return mean_speed(self.steps)

    @cached_property
    def sharing(self) -> Sharing:
        return self.shared(self.nut_force)

    @cached_property
    def sharings(self) -> dict[Support, Sharing]:
        return {
            each: self.sharing if each == self.load.support else self.shared(self.nut_force, each)
            for each in get_args(Support)
        }

    @cached_property
    def factors(self) -> dict[str, float]:
        """kp of each pair."""
        return {
            contact.name: self.load.sharing or float(loads.mean() / loads.max())
            for contact, loads in zip(self.contacts, self.sharing.loads, strict=True)
        }

    def highest_load(self, contact: Contact) -> float:
        """The normal load on the most loaded thread."""
        return contact.normal_load(self.nut_force / self.count) / self.factors[contact.name]

    def life_exponent(self, source: str) -> float:
        if source == "catalogue_dynamic":
            return 3.0
        return min(_LIFE_EXPONENT[contact.patch.kind] for contact in self.contacts)

    @property
    def why_no_life(self) -> str:
        """Empty where the theory of fatigue holds."""
        if self.on_edge:
            return f"roller and {self.on_edge[0]} touch on an edge, which wears before it fatigues"
        if self.nut_force > self.lower_static.value * (1 + 1e-9):
            return "the force is above the static rating, and dented flanks have no rated life"
        return ""

    @cached_property
    def life(self) -> Lower | None:
        """L10, in millions of input turns."""
        if not self.loaded or self.why_no_life:
            return None
        shares = [step.share for step in self.steps]
        halves = list(zip(*(self.path.halves(step.force) for step in self.steps), strict=True))
        lives = []
        for source in ("modified_dynamic", "catalogue_dynamic"):
            if rated := getattr(self, source):
                power = self.life_exponent(source)
                means = (mean_force(forces, shares, power) for forces in halves)
                life = combined_life((rated / mean) ** power for mean in means if mean > 1e-12)
                lives.append(Lower(life, source))
        return min(lives)

    @cached_property
    def drive(self) -> Drive:
        journal = None
        if len(self.contacts) == 1:
            radius = self.path.journal_radius
            shoulder = (radius + self.contacts[0].flanks.roller.root_radius) / 2
            friction = self.load.journal_friction
            friction = self.materials["roller"].friction if friction is None else friction
            journal = Journal(radius, shoulder, friction)
        return drive(self.contacts, self.force / self.count, self.path.lead, journal)

    def torque(self, force: float) -> float:
        """To drive against a force, in N·mm."""
        return self.drive.torque(abs(force)) + self.path.drag

    @cached_property
    def shaft(self) -> Shaft | None:
        if self.path.bar is None:
            return None
        diameter, length = self.path.bar
        bore = 2 * self.path.engagements["screw"].free_radius
        span = self.load.span or length
        return Shaft(diameter, bore, span, self.load.ends, self.materials["screw"])


def _at_own_load(rated: Callable[[float], float], guess: float) -> float:
    """The force F with rated(F) = F. In logarithms that is nearly a line, so secants are quick."""
    place, slope = math.log(guess), -1.0
    miss = math.log(rated(guess)) - place
    for _ in range(20):
        step = -miss / slope
        place += step
        if abs(step) < 1e-4:
            break
        last, miss = miss, math.log(rated(math.exp(place))) - place
        slope = min((miss - last) / step, -0.5)
    return math.exp(place)

"""The ratings of a worm pair, and its state under the spec's load."""

import math
from functools import cached_property
from typing import NamedTuple

from geomgen.elements.processes import PROCESSES
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.rating import agma, bending, jgma
from geomgen.families.worm.rating.friction import OILED_AT_REST, efficiencies, oiled_friction
from geomgen.families.worm.rating.gearing import Gearing, Rated
from geomgen.mechanics.materials import NAMED, constants_of
from geomgen.mechanics.shaft import middle_deflection, rigidity
from geomgen.spec.material import MaterialName

USUAL_SPEED = 1450.0
"""Of a four-pole motor; a bronze wheel is rated at it when the spec gives no speed."""


class Friction(NamedTuple):
    running: float
    at_rest: float
    method: str


class Forces(NamedTuple):
    """On the teeth, with the worm driving, in newtons."""

    wheel: float
    worm: float
    """Each along its own pitch circle, and so along the other's axis."""
    radial: float
    normal: float


class Rating:
    """Torques are on the wheel, in newton metres. No rating depends on the spec's torque."""

    def __init__(self, pair: WormPair) -> None:
        self.pair, self.spec, self.load, size = pair, pair.spec, pair.spec.load, pair.size
        self.gearing = Gearing(
            size.center_distance,
            size.starts,
            size.teeth,
            size.module,
            size.diameter,
            size.tip_diameter,
            size.normal_pressure_angle,
            2 * pair.rim.half_width,
        )
        self.printed = self.spec.fit.process != "machining"
        usual: dict[str, MaterialName] = {"worm": "case-hardened-steel", "wheel": "bronze"}
        if self.printed:
            bought = size.bought
            members = ["wheel"] if bought else ["worm", "wheel"]
            usual |= dict.fromkeys(members, PROCESSES[self.spec.fit.process].material)
        self.materials = {
            member: constants_of(self.spec.material, member, name) for member, name in usual.items()
        }

    @property
    def bronze_on_steel(self) -> bool:
        return self.materials["worm"].steel and self.materials["wheel"].name == "bronze"

    @property
    def speed(self) -> float:
        """Of the worm, at which the pair is rated."""
        return self.load.speed or USUAL_SPEED

    @cached_property
    def friction(self) -> Friction:
        if (given := self.load.friction) is not None:
            return Friction(given, given, "load.friction")
        if plastics := [each.friction for each in self.materials.values() if each.plastic]:
            usual = PROCESSES[self.spec.fit.process].sliding_friction
            value = usual if self.printed else max(plastics)
            return Friction(value, value, "usual for greased plastic")
        if self.bronze_on_steel and self.load.speed:
            running = oiled_friction(self.gearing.sliding_speed(self.load.speed))
            return Friction(running, OILED_AT_REST, "oiled bronze on hard steel, by AGMA 6034")
        method = "usual for oiled metal"
        if self.bronze_on_steel:
            method += "; with load.speed it follows the sliding speed"
        return Friction(PROCESSES["machining"].sliding_friction, OILED_AT_REST, method)

    @property
    def efficiency(self) -> float:
        """With the worm driving."""
        return efficiencies(self.gearing, self.friction.running)[0]

    @property
    def wheel_strength(self) -> float:
        """Of a plastic wheel, in MPa."""
        solid = self.materials["wheel"].yield_strength
        usual = min(solid, bending.USUAL_LAYER_STRENGTH) if self.printed else solid
        return self.spec.material.layer_strength or usual

    @cached_property
    def methods(self) -> dict[str, Rated]:
        """By key in the report."""
        gearing, speed, size = self.gearing, self.speed, self.pair.size
        by_agma = by_jgma = Rated(None, "it holds for a bronze wheel on a hard steel worm")
        by_bending = Rated(None, "it holds for plastic wheels")
        if self.materials["wheel"].plastic:
            by_bending = bending.bending_torque(gearing, self.wheel_strength, 1 - size.thickness)
        elif self.bronze_on_steel and size.globoid:
            by_agma = agma.globoid_torque(gearing, speed, self.load.friction or 0.0)
            by_jgma = Rated(None, "it holds for cylindrical worms")
        elif self.bronze_on_steel:
            by_agma = agma.cylindrical_torque(gearing, speed, self.spec.material.casting or "sand")
            by_jgma = jgma.durable_torque(gearing, speed)
        return {"agma_torque": by_agma, "jgma_torque": by_jgma, "bending_torque": by_bending}

    @property
    def lowest(self) -> str | None:
        """The key of the lowest rating that applies."""
        rated = {key: each.torque for key, each in self.methods.items() if each.torque}
        return min(rated, key=rated.__getitem__, default=None)

    @property
    def torque(self) -> float | None:
        return self.methods[self.lowest].torque if self.lowest else None

    @property
    def why_unrated(self) -> str:
        if self.materials["wheel"].plastic:
            return f"for the bending rule, {self.methods['bending_torque'].why_not}"
        if self.bronze_on_steel:
            return f"for AGMA's method, {self.methods['agma_torque'].why_not}"
        worm, wheel = (each.name for each in self.materials.values())
        return f"no method rates a wheel of {wheel} on a worm of {worm}"

    def forces(self, torque: float) -> Forces:
        pressure, lead = self.gearing.normal_pressure_angle, self.gearing.lead_angle
        friction, wheel = self.friction.running, 2000 * torque / self.gearing.wheel_diameter
        normal = wheel / (math.cos(pressure) * math.cos(lead) - friction * math.sin(lead))
        worm = normal * (math.cos(pressure) * math.sin(lead) + friction * math.cos(lead))
        return Forces(wheel, worm, normal * math.sin(pressure), normal)

    @property
    def span(self) -> float:
        """Between the middles of the worm's bearings."""
        seat = self.pair.worm_seat
        # The inner 45 % of a shaft end is round for a bearing; a collar needs room on both sides.
        beside = 2 * seat.length + seat.bore if seat.bore else 0.45 * seat.length
        return self.load.span or self.pair.size.thread_length + beside

    def deflection(self, torque: float) -> float:
        """Of the worm at its middle, in millimetres. A bored worm sits on a shaft of steel."""
        size, seat, forces = self.pair.size, self.pair.worm_seat, self.forces(torque)
        modulus = self.materials["worm"].elastic_modulus
        through = rigidity(NAMED["bearing-steel"].elastic_modulus, seat.bore)
        inner = through + rigidity(modulus, size.root_diameter, seat.bore)
        outer = through or rigidity(modulus, seat.diameter if seat.length else size.root_diameter)
        force = math.hypot(forces.worm, forces.radial)
        return middle_deflection(force, self.span, size.thread_length, inner, outer)

    @property
    def allowed_deflection(self) -> float:
        """AGMA's 0.005 times the root of the axial pitch, in inches."""
        return 0.005 * math.sqrt(math.pi * self.gearing.module * agma.INCH)

    @cached_property
    def safety(self) -> dict[str, float]:
        """Empty without a torque; `torque` is missing where no method applies."""
        if not (torque := self.load.torque):
            return {}
        teeth = {"torque": self.torque / torque} if self.torque else {}
        return teeth | {"deflection": self.allowed_deflection / self.deflection(torque)}

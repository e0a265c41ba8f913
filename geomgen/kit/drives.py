"""What turns a stand's input: a crank, or a stepper motor on a bracket."""

import cmath
import math
from dataclasses import replace

from geomgen.elements.bolts import BOLTS
from geomgen.elements.motors import MOTORS, Motor, coupling_for
from geomgen.geometry.prisms import Prism, disc, flatted, loop, rectangle
from geomgen.geometry.transforms import Array, translation
from geomgen.kit import hardware
from geomgen.kit.carving import Carving, Round
from geomgen.kit.design import Additions
from geomgen.kit.hardware import AIR, BLACK, FITTING, STAND, STEEL, UPSIDE_DOWN, SetScrew
from geomgen.kit.shafts import Shaft
from geomgen.kit.steps import Move, Step, along

GAP = 2.0
"""Millimetres between the wall and what turns outside it."""
MOTOR_DENSITY, ALUMINIUM = 4200.0, 2700.0
"""In kg/m³; the first makes a NEMA 17 weigh 0.3 kg."""


class Crank:
    """Heights are from the outer face of the upper wall."""

    THICKNESS, KNOB, KNOB_LENGTH, SHORTEST, LONGEST = 10.0, 6.0, 28.0, 25.0, 45.0
    bolt_holes: tuple[tuple[complex, float], ...] = ()
    half_width = half_height = inside = 0.0

    def __init__(self, rod: float, proud: float) -> None:
        self.hub, self.gap = rod / 2 + 6, proud + GAP
        self.rod_end = self.gap + self.THICKNESS
        self.least_height = max(self.SHORTEST, self.hub + 12) + self.KNOB + 8

    def add(self, kit: Additions, shaft: Shaft, height: float) -> list[Step]:
        """`height` is that of the axis above the table."""
        hub, tip = self.hub, self.KNOB + 2
        throw = math.floor(min(self.LONGEST, height - tip - 6))
        tangent = math.acos((hub - tip) / throw)
        side = cmath.rect(1, tangent)
        outline = loop(
            (hub * side, math.pi - tangent),
            (complex(-hub), math.pi - tangent),
            hub / side,
            (throw + tip / side, 2 * tangent),
            throw + tip * side,
        )
        radius, top = shaft.bearing.bore / 2, self.THICKNESS
        screw = SetScrew(BOLTS[3 if radius > 1.5 else 2], top / 2, radius - shaft.flat, hub)
        shape = Carving(
            Prism(outline, 0.0, top, [flatted(radius + shaft.grip / 2, shaft.flat)]),
            bosses=[Round(complex(throw), self.KNOB, top, top + self.KNOB_LENGTH)],
            cuts=screw.cuts(),
        )
        place = shaft.outwards(1, shaft.wall + self.gap)
        part = hardware.carved("crank", f"crank with a throw of {throw} mm", FITTING, shape)
        crank = kit.add(part, place, follows=shaft.follows)
        held = kit.add(
            screw.part("crank_set_screw"), place @ screw.placement, follows=shaft.follows
        )
        text = f"Push the crank onto the {shaft.name}'s rod, and tighten its set screw on a flat."
        moves = [Move(crank, along(place, 2 * top)), Move(held, along(place @ screw.placement, 20))]
        return [Step(text, moves)]


class Stepper:
    """On a bracket shaped like a U, whose legs are bolted to the upper wall on ±X."""

    PLATE, LEG, BOLT = 4.0, 11.0, BOLTS[4]
    inside = 10.0
    """What its bolts need on the inner side of the wall."""

    def __init__(self, motor: Motor, rod: float) -> None:
        self.motor, self.coupling = motor, coupling_for(rod)
        middle = GAP + self.coupling[1] / 2
        self.rod_end = middle - 0.5
        self.face = max(middle + 0.5 + motor.shaft_length, GAP + self.coupling[1] + self.PLATE + 2)
        self.half_width = motor.width / 2 + 1 + self.LEG
        self.half_height, self.least_height = motor.width / 2, motor.width / 2 + 2
        reach = self.half_width - self.LEG / 2
        self.bolt_holes = tuple((complex(way * reach), self.BOLT.hole / 2) for way in (-1, 1))
        self._corners = [motor.hole_spacing / 2 * (1 + 1j) * 1j**each for each in range(4)]

    def add(self, kit: Additions, shaft: Shaft, height: float) -> list[Step]:
        motor, wall = self.motor, shaft.outwards(1, shaft.wall)
        face = wall @ translation(z=self.face) @ UPSIDE_DOWN  # Z points at the wall.
        part = hardware.carved(
            "motor_bracket", f"bracket for a {motor.name}", STAND, self._bracket()
        )
        bracket = kit.add(part, face)
        text = f"stepper motor {motor.name}, shaft {motor.shaft:g} mm"
        part = hardware.carved("motor", text, BLACK, self._motor(), "bought")
        stepper = kit.add(replace(part, density=MOTOR_DENSITY), face)

        size, corners = motor.bolt, self._corners
        least = self.PLATE + (motor.flange + size.nut_height if motor.flange else size.size)
        heads = _at(face, corners, self.PLATE, UPSIDE_DOWN)
        screws = kit.add(hardware.bolt("motor_screw", size, least), *heads)
        bench = [
            Move(stepper, along(face, -30), bracket),
            Move(screws, along(face, 20), bracket + stepper),
        ]
        if motor.flange:
            places = _at(face, corners, -motor.flange, UPSIDE_DOWN)
            nuts = kit.add(hardware.hex_nut("motor_nut", size), *places)
            bench.append(Move(nuts, along(face, -60), stepper + screws))
            screws = screws + nuts

        coupling = self._add_coupling(kit, shaft)
        centres, through = [centre for centre, _ in self.bolt_holes], self.face + shaft.wall
        part = hardware.bolt("bracket_screw", self.BOLT, through + self.BOLT.nut_height + 0.5)
        bolts = kit.add(part, *_at(face, centres, 0.0))
        nuts = kit.add(hardware.hex_nut("bracket_nut", self.BOLT), *_at(face, centres, through))
        return [
            Step("Screw the motor to its bracket, with the shaft between the legs.", bench),
            Step(
                f"Push the coupling halfway onto the {shaft.name}'s rod, and the motor into the "
                "coupling. Bolt the bracket to the wall, then tighten the coupling.",
                [
                    Move(coupling, along(wall, 30)),
                    Move(bracket + stepper + screws, along(wall, 30)),
                    Move(bolts, along(wall, through + 10)),
                    Move(nuts, along(wall, -self.inside)),
                ],
            ),
        ]

    def _bracket(self) -> Carving:
        motor, half = self.motor, self.motor.width / 2
        holes = [disc(motor.pilot / 2 + 0.3)]
        holes += [disc(motor.bolt.hole / 2, centre) for centre in self._corners]
        holes += [disc(radius, centre) for centre, radius in self.bolt_holes]
        channel = Prism(rectangle(half + 1, half + 1), self.PLATE, self.face + 1)
        block = Prism(rectangle(self.half_width, half), 0.0, self.face, holes)
        return Carving(block, cuts=[(channel, translation())])

    def _motor(self) -> Carving:
        """With its face on z = 0 and its shaft upwards."""
        motor, half = self.motor, self.motor.width / 2
        square = rectangle(half, half)
        bosses = [
            Round(0j, motor.pilot / 2, 0, 2),
            Round(0j, motor.shaft / 2, 2, motor.shaft_length),
        ]
        if motor.flange:
            holes = [disc(motor.bolt.hole / 2, centre) for centre in self._corners]
            bosses.append(Round(0j, half - 1, -motor.flange, -motor.length))
            return Carving(Prism(square, -motor.flange, 0.0, holes), bosses)
        tapped = [Round(centre, motor.bolt.size / 2 + AIR, 0, -4.5) for centre in self._corners]
        return Carving(Prism(square, -motor.length, 0.0), bosses, tapped)

    def _add_coupling(self, kit: Additions, shaft: Shaft) -> list[str]:
        (diameter, length), bores = self.coupling, (shaft.bearing.bore, self.motor.shaft)
        near, far = (bore / 2 + AIR for bore in bores)
        outline = [(near, 0.0), (diameter / 2, 0.0), (diameter / 2, length), (far, length)]
        outline += [(far, length / 2), (near, length / 2)] if near != far else []
        text = f"shaft coupling {bores[0]:g} to {bores[1]:g} mm, {diameter:g} × {length:g} mm"
        part = replace(
            hardware.turned("coupling", text, STEEL, outline, "bought"), density=ALUMINIUM
        )
        return kit.add(part, shaft.outwards(1, shaft.wall + GAP), follows=shaft.follows)


Drive = Crank | Stepper


def choose_drive(name: str, rod: float, proud: float = 0.0) -> Drive:
    """A crank swings over whatever stands this far out of the wall."""
    return Stepper(MOTORS[name], rod) if name in MOTORS else Crank(rod, proud)


def _at(frame: Array, centres: list[complex], z: float, turn: Array | None = None) -> list[Array]:
    places = [frame @ translation(centre.real, centre.imag, z) for centre in centres]
    return places if turn is None else [place @ turn for place in places]

"""A worm pair's stand: one open frame, with the wheel below and the worm above it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from geomgen.elements.bolts import BOLTS, bolt_tapped_in
from geomgen.families.worm.pair import WormPair
from geomgen.families.worm.seats import Seat
from geomgen.geometry.prisms import Prism, disc, loop, rectangle, teardrop
from geomgen.geometry.transforms import Array, rotation_x, rotation_y, translation
from geomgen.kit import hardware
from geomgen.kit.carving import Carving
from geomgen.kit.design import Additions
from geomgen.kit.drives import Drive, choose_drive
from geomgen.kit.hardware import AIR, SetScrew
from geomgen.kit.pieces import require_room
from geomgen.kit.shafts import SHIMS, SHORTEST_SLEEVE, Fitted, Shaft, bearing_on
from geomgen.kit.steps import Leg, Move, Step, along, one_by_one
from geomgen.model.figure import length
from geomgen.model.part import Supply
from geomgen.spec.kit import StandTable
from geomgen.spec.refusal import Change

FLOOR, ROOM = 3.0, 3.0
"""Millimetres: the floor's thickness, and the air around what turns."""
OUTPUT = 20.0
"""How far the wheel's rod stands out on the side of its hub."""


@dataclass(frozen=True)
class Frame:
    """Sizes are in the assembly's frame, where +Y is up. It is printed on its floor."""

    worm: Shaft
    wheel: Shaft
    drive: Drive
    distance: float
    height: float
    """Of the worm's axis above the table."""

    @cached_property
    def size(self) -> tuple[float, float, float]:
        """Along X and Z, and its height."""
        top = max(_above(self.worm), _above(self.wheel) - self.distance)
        across, lengthwise = (2 * (each.walls[1] + each.wall) for each in (self.wheel, self.worm))
        return across, lengthwise, self.height + top

    @property
    def placement(self) -> Array:
        return translation(y=-self.height) @ rotation_x(-math.pi / 2)

    def shape(self) -> Carving:
        (across, lengthwise, tall), x, z = self.size, self.wheel.walls[1], self.worm.walls[1]
        # For screws into a board, in the corners that the wheel leaves free.
        feet = [complex(a * (x - 6), b * (z - 6)) for a in (1, -1) for b in (1, -1)]
        holes = [Prism(disc(BOLTS[4].hole / 2, foot), -1.0, FLOOR + 1) for foot in feet]
        upright = [Prism(rectangle(x, z), FLOOR, tall + 1), *holes]
        cuts = [(tool, translation()) for tool in upright]
        inverse = rotation_x(math.pi / 2) @ translation(y=self.height)
        sideways = inverse @ translation(y=-self.distance) @ rotation_y(math.pi / 2)
        cuts += [(tool, inverse) for tool in (*_seats(self.worm), *self._end_openings())]
        cuts += [(tool, sideways) for tool in (*_seats(self.wheel), *self._side_opening())]
        return Carving(Prism(rectangle(across / 2, lengthwise / 2), 0.0, tall), cuts=cuts)

    def _end_openings(self) -> list[Prism]:
        """The drive's bolt holes, and a window through which a key reaches the wheel's hub."""
        inner, reach = self.worm.walls[1], self.size[1] / 2 + 1
        holes = self.drive.bolt_holes
        tools = [Prism(teardrop(radius, centre), inner - 1, reach) for centre, radius in holes]
        low, high = FLOOR + 5 - self.height, -self.worm.seat - 7
        half = min(self.wheel.walls[1] - 4, (high - low) / 1.5)
        if half > 3:
            eaves = high - half
            corners = ((-half, low), (half, low), (half, eaves), (0, high), (-half, eaves))
            tools.append(Prism(loop(*(complex(*each) for each in corners)), -reach, reach))
        return tools

    def _side_opening(self) -> list[Prism]:
        """Lowers the side walls to the wheel's bearings, and leaves ribs on the end walls."""
        low, high = _above(self.wheel), self.size[2] - self.height + self.distance + 1
        wide, reach = self.worm.walls[1] - 2, self.size[0] / 2 + 1
        corners = ((-0.6 * wide, low), (0.6 * wide, low), (wide, high), (-wide, high))
        outline = loop(*(complex(*each) for each in corners))
        return [Prism(outline, -reach, reach)] if high - low > 4 else []


def _above(shaft: Shaft) -> float:
    """How far a wall reaches above the axis."""
    return math.ceil(math.sqrt(2) * shaft.seat + 3)


def _seats(shaft: Shaft) -> list[Prism]:
    depth, through = shaft.walls[1] + shaft.bearing.width + AIR, shaft.walls[1] + shaft.wall + 1
    lip = shaft.bearing.outer_shoulder / 2
    return [Prism(teardrop(shaft.seat), -depth, depth), Prism(teardrop(lip), -through, through)]


def add_stand(kit: Additions, pair: WormPair, table: StandTable, smaller: Sequence[Change]) -> None:
    frame = design_frame(pair, table)
    require_room(pair.spec.print, "frame", frame.size, [*smaller, ("stand.drive", "crank")])
    text = f"open frame for a centre distance of {frame.distance:g} mm"
    kit.add(hardware.carved("frame", text, hardware.STAND, frame.shape()), frame.placement)
    worm, wheel = frame.worm.add_fittings(kit), frame.wheel.add_fittings(kit)
    presses = [
        Move([name], along(shaft.outwards(end), -shaft.wall))
        for shaft, fitted in ((frame.worm, worm), (frame.wheel, wheel))
        for end, name in enumerate(fitted.bearings)
    ]
    text = "Screw the frame to a board. Press the four bearings into it from inside."
    kit.steps.append(Step(text, [Move(["frame"]), *presses]))
    _mount(kit, frame, frame.wheel, pair.wheel_seat, wheel, OUTPUT, "between its bearings")
    how = "onto the wheel, turning it until it drops into mesh"
    if not pair.size.radial_assembly:
        how = "onto the wheel one end first, and swing the other in while turning it"
    _mount(kit, frame, frame.worm, pair.worm_seat, worm, frame.drive.rod_end, how)
    kit.steps += frame.drive.add(kit, frame.worm, frame.height)
    throat = ", and the worm's throat over the wheel's" if pair.size.globoid else ""
    kit.steps += [
        Step(
            "Add or take out shims until neither rod has end play. Move shims from one end to the "
            f"other until the middle of the teeth is under the worm's axis{throat}."
        ),
        Step(
            "Grease the teeth, and turn the worm through a whole turn of the wheel. The play at "
            f"the wheel's pitch circle should be {pair.size.backlash:g} mm throughout."
        ),
    ]
    kit.supplies.append(Supply("grease", 1, "grease for plastics, silicone or PTFE"))
    kit.figures["stand"] = {
        "drive": table.drive,
        "worm_bearing": frame.worm.bearing.name,
        "wheel_bearing": frame.wheel.bearing.name,
        "axis_height": length(frame.height, "Worm's axis above the table"),
        "shims": length(SHIMS, "Shims at each end"),
    }


def design_frame(pair: WormPair, table: StandTable) -> Frame:
    size, rest, stack = pair.size, pair.pose(0.0), SHORTEST_SLEEVE + SHIMS + AIR
    worm, wheel = (bearing_on(f"{s.part}.bore", s.bore) for s in (pair.worm_seat, pair.wheel_seat))
    drive = choose_drive(table.drive, worm.bore)
    lengthwise = max(pair.rim.outer_radius + ROOM, pair.worm_span[1] + stack, wheel.outer)
    across = max(
        size.outer_diameter / 2 + ROOM,
        pair.wheel_span[1] + stack,
        worm.outer / 2 + ROOM,
        drive.half_width,
        15.0,
    )
    below = max(pair.rim.outer_radius, wheel.outer / 2) + ROOM + FLOOR
    shafts = [
        Shaft(
            seat.part,
            rest[seat.part],
            seat.part,
            bearing,
            seat.allowance,
            carries,
            (-math.ceil(half), math.ceil(half)),
            seat.flat_depth,
            SHIMS,
        )
        for seat, bearing, carries, half in (
            (pair.worm_seat, worm, pair.worm_span, lengthwise),
            (pair.wheel_seat, wheel, pair.wheel_span, across),
        )
    ]
    height = math.ceil(max(size.center_distance + below, drive.least_height))
    return Frame(shafts[0], shafts[1], drive, size.center_distance, height)


def _mount(
    kit: Additions, frame: Frame, shaft: Shaft, seat: Seat, fitted: Fitted, beyond: float, how: str
) -> None:
    """Adds a part's rod and set screw, and the steps that put it into the frame."""
    name, lowered = seat.part, [Leg((0.0, frame.size[2] + frame.distance, 0.0))]
    group, moves, fix = [name], [], "fix it there with a drop of glue"
    if seat.set_screw:
        height = shaft.carries[1] - 0.55 * seat.length
        point = seat.bore / 2 - seat.flat_depth
        screw = SetScrew(bolt_tapped_in(seat.set_screw), height, point, seat.diameter / 2)
        place = shaft.frame @ screw.placement
        group += kit.add(screw.part(f"{name}_set_screw", seat.set_screw), place, follows=name)
        moves.append(Move(group[1:], along(place, seat.diameter), [name]))
        fix = f"tighten the set screw, which cuts its own {screw.size.name} thread"
    rod = shaft.add_rod(kit, (0.0, beyond))
    moves += [Move(group, lowered), *one_by_one(fitted.sleeves + fitted.shims, lowered)]
    moves.append(Move([rod.name], along(shaft.frame, rod.length)))
    stub = "collar" if name == "worm" else "hub"
    sleeves = f", the short sleeve beside the {stub}" if seat.length else ""
    text = (
        f"Lower the {name} {how}. Push its rod through a bearing, shims, a sleeve, the {name}, a "
        f"sleeve, shims and the other bearing{sleeves}. Let it stand out {beyond:g} mm on the "
        f"{stub}'s side, and {fix}."
    )
    kit.steps.append(Step(text, moves))

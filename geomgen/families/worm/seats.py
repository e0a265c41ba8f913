"""How worm and wheel sit on their shafts: the defaults, the checks, and the cuts."""

import math
from dataclasses import dataclass, replace
from typing import Any

from geomgen.elements import keys
from geomgen.elements.bores import Bore
from geomgen.elements.processes import PROCESSES
from geomgen.elements.shaft_ends import shaft_key, stock_shaft, stub
from geomgen.errors import SpecError
from geomgen.families.worm.proportions import Proportions
from geomgen.families.worm.spec import Fastening, PairSpec, WheelTable, WormTable
from geomgen.geometry.boundary import Cut
from geomgen.geometry.primitives import Point
from geomgen.model.bulk import Bulk, revolved_bulk
from geomgen.spec.refusal import refusal
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

WALL = 0.08
"""The thinnest wall around a bore or keyway, as a share of the radius outside it."""
SMALLEST = 0.1
"""Millimetres: the least length of a shaft end or hub, and the least diameter of a hole."""
LOOSE_FIT = 1.0
"""Millimetres that any bore may be widened by; a large one may take a tenth of its diameter."""


@dataclass(frozen=True)
class Seat:
    """A part's shaft, hub or collar, and its bore; each size is 0 where there is none."""

    part: str
    bore: float
    diameter: float
    length: float
    set_screw: float
    allowance: float
    """Added to the bore."""
    key: Fastening = "none"
    flat_depth: float = 0.0

    @property
    def shaft(self) -> float:
        """The diameter that carries the key or the flat."""
        return self.bore or (self.diameter if self.length else 0.0)

    @property
    def parallel_key(self) -> keys.Key | None:
        return keys.key_for(self.shaft) if self.key == "keyway" else None

    @property
    def hole(self) -> Bore | None:
        if not self.bore:
            return None
        radius = (self.bore + self.allowance) / 2
        if self.key == "hex":
            return Bore(radius, hexagon=True)
        if key := self.parallel_key:
            return Bore(radius, keyway=(key.width + self.allowance, radius + key.hub_depth))
        if not self.flat_depth:
            return Bore(radius)
        flat = radius - self.flat_depth
        # A set screw's hole as wide as the flat would only touch its edges, so it is given more.
        if abs(math.sqrt(radius**2 - flat**2) - self.set_screw / 2) < 0.005 * radius:
            flat = math.sqrt(radius**2 - (self.set_screw / 2 - 0.005 * radius) ** 2)
        return Bore(radius, flat=flat)

    def outline(self, start: float) -> list[Point]:
        """Of the shaft end, hub or collar that stands on the plane at this height."""
        wall = self.diameter / 2 - (self.hole.reach if self.hole else 0.0)
        chamfer = min(0.03 * self.diameter, wall / 4)
        return stub(self.diameter / 2, start, math.copysign(self.length, start), chamfer)

    def cuts(self, start: float) -> list[Cut]:
        """In the upper shaft end, hub or collar."""
        end = start + self.length
        if self.set_screw:
            height = start + 0.45 * self.length
            return [keys.cross_hole(self.set_screw, height, 0.0, self.diameter)]
        if self.bore:
            return []
        # The inner part of the shaft end stays round, for a bearing.
        if key := self.parallel_key:
            outer = end - 0.13 * self.length
            inner = min(start + 0.45 * self.length, outer - 1.5 * key.width)
            return [keys.shaft_keyway(self.diameter, key, inner, outer)]
        if self.key == "flat":
            inner = start + 0.45 * self.length
            return [keys.flat(self.diameter, self.flat_depth, inner, end + self.diameter)]
        return []

    def bulk(self, half_length: float) -> Bulk:
        """What it adds to a part that reaches this far either way: stubs, less bore and cuts."""
        bulk, outline, radius = Bulk(), self.outline(1.0), self.diameter / 2
        if outline:
            stubs = 2 if self.part == "worm" and not self.bore else 1
            bulk = revolved_bulk([(0.0, 1.0), *outline, (0.0, outline[-1][1])]) * stubs
        cut, at = 0.0, radius
        if self.hole:
            area = self.hole.area
            bulk -= Bulk(area, area**2 / math.tau) * (2 * half_length + self.length)
            cut = math.pi * self.set_screw**2 / 4 * (radius - self.hole.radius)
            at = (radius + self.hole.radius) / 2
        elif key := self.parallel_key:
            cut = key.width * key.shaft_depth * max(0.36 * self.length, key.width)
            at -= key.shaft_depth / 2
        elif self.flat_depth:
            area = Bore(radius).area - Bore(radius, flat=radius - self.flat_depth).area
            cut, at = 0.55 * self.length * area, radius - self.flat_depth / 2
        return bulk - Bulk(cut).off_axis(at)

    def spec_keys(self, stub_name: str) -> dict[str, Any]:
        """As in the spec, where the stub is a "shaft" or a "hub"."""
        values = {
            "bore": self.bore,
            f"{stub_name}_diameter": self.diameter,
            f"{stub_name}_length": self.length,
            "key": self.key,
            "flat_depth": self.flat_depth or None,
        }
        return {f"{self.part}.{name}": value for name, value in values.items()}


def bore_allowance(spec: PairSpec) -> float:
    return PROCESSES[spec.fit.process].bore if spec.fit.bore is None else spec.fit.bore


def seat_worm(spec: PairSpec, size: Proportions) -> Seat:
    table = spec.worm
    widest = rounded_down(0.98 * size.end_root_diameter)
    _check_given(table, "worm", "shaft")
    if table.bore:
        diameter = table.shaft_diameter or widest
        length = rounded_up(2.5 * table.set_screw, 2)
    else:
        diameter = table.shaft_diameter or stock_shaft(0.85 * size.root_diameter)
        length = rounded(2 * diameter)
    if diameter > widest:
        cause = f"{diameter:g} mm is more than the root at the ends of the thread leaves room for"
        raise refusal("worm.shaft_diameter", cause, widest, "or less")
    length = length if table.shaft_length is None else table.shaft_length
    seat = Seat("worm", table.bore, diameter, length, table.set_screw, bore_allowance(spec))
    return _finish(spec, table, seat, "shaft", size.root_diameter, widest)


def seat_wheel(spec: PairSpec, size: Proportions) -> Seat:
    table = spec.wheel
    widest = rounded_down(size.wheel_root_diameter - (size.addendum + size.dedendum))
    _check_given(table, "wheel", "hub")
    bore = table.bore
    if bore is None:
        room = min(size.pitch_radius / 2, 0.6 * (table.hub_diameter or widest))
        bore = stock_shaft(room) if room >= SMALLEST else 0.0
    diameter = table.hub_diameter or min(rounded_up(max(1.7 * bore, bore + 5), 2), widest)
    if diameter > widest:
        cause = f"a hub of {diameter:g} mm would reach the teeth"
        raise refusal("wheel.hub_diameter", cause, widest, "or less")
    length = table.hub_length
    if length is None:
        length = rounded_up(max(0.4 * bore, 2.5 * table.set_screw, SMALLEST * bool(bore)), 2)
        if table.hub_diameter is None and not table.set_screw and diameter < 1.3 * bore:
            length = 0.0  # a ring has no room for a hub
    seat = Seat("wheel", bore, diameter, length, table.set_screw, bore_allowance(spec))
    return _finish(spec, table, seat, "hub", size.wheel_root_diameter, widest)


def _check_given(table: WormTable | WheelTable, part: str, stub_name: str) -> None:
    for name in ("bore", "set_screw", f"{stub_name}_length", f"{stub_name}_diameter"):
        value = getattr(table, name)
        if value and value < SMALLEST:
            cause = f"{value:g} mm is too small to make, the least being {SMALLEST:g} mm"
            raise refusal(f"{part}.{name}", cause, None)


def _finish(
    spec: PairSpec,
    table: WormTable | WheelTable,
    seat: Seat,
    stub_name: str,
    root: float,
    widest: float,
) -> Seat:
    """Checks the seat and gives it its key. `widest` is the most that the stub can measure."""
    loosest = max(rounded_down(0.1 * seat.bore), LOOSE_FIT)
    if seat.bore and seat.allowance > loosest:
        cause = f"{seat.allowance:g} mm is no fit for the {seat.part}'s bore of {seat.bore:g} mm"
        raise refusal("fit.bore", cause, loosest, "or less")
    _check_walls(replace(seat, key=table.key or "none"), stub_name, root, widest)
    _check_set_screw(seat, stub_name)
    depth = table.flat_depth or rounded(max(seat.shaft / 10, min(0.5, seat.shaft / 6)))
    choices: list[Fastening] = ["keyway", "flat"] if spec.fit.process == "machining" else ["flat"]
    if table.flat_depth:
        choices = ["flat"]
    for key in [table.key] if table.key else choices:
        keyed = replace(seat, key=key, flat_depth=depth if key == "flat" else 0.0)
        try:
            _check_key(keyed, stub_name)
            _check_walls(keyed, stub_name, root, widest)
        except SpecError:
            if table.key or table.flat_depth:
                raise
        else:
            return keyed
    return seat


def _check_walls(seat: Seat, stub_name: str, root: float, widest: float) -> None:
    if seat.hole is None:
        return
    reach = 2 * seat.hole.reach
    what = f"a bore of {seat.bore:g} mm"
    what += {"keyway": " with its keyway", "hex": " across flats"}.get(seat.key, "")
    room = (1 - WALL) * (min(root, widest) if seat.length else root)
    if reach > room:
        most = seat.bore  # in steps, since the key changes with the bore
        while (hole := replace(seat, bore=most).hole) and 2 * hole.reach > room:
            most = max(rounded_down(most - max(2 * hole.reach - room, 1e-3 * most)), 0.0)
        cause = f"{what} leaves too thin a wall"
        if seat.key == "keyway" and most < keys.SMALLEST_KEYED_SHAFT:
            raise refusal(f"{seat.part}.key", cause, "flat")
        if most < SMALLEST:
            raise refusal(f"{seat.part}.bore", cause, 0)
        raise refusal(f"{seat.part}.bore", cause, most, "or less")
    if seat.length and reach > (1 - WALL) * seat.diameter:
        least = min(rounded_up(reach / (1 - WALL)), widest)
        cause = f"{seat.diameter:g} mm leaves too thin a wall around {what}"
        raise refusal(f"{seat.part}.{stub_name}_diameter", cause, least, "or more")


def _check_set_screw(seat: Seat, stub_name: str) -> None:
    if not seat.set_screw:
        return
    key = f"{seat.part}.set_screw"
    if not seat.bore:
        raise refusal(key, f"without {seat.part}.bore there is no shaft to reach", 0)
    if seat.set_screw > 0.8 * seat.bore:
        cause = f"{seat.set_screw:g} mm is too wide for a bore of {seat.bore:g} mm"
        raise refusal(key, cause, rounded_down(0.8 * seat.bore), "or less")
    if seat.length < 1.4 * seat.set_screw:
        cause = f"{seat.length:g} mm has no room for a set screw of {seat.set_screw:g} mm"
        least = rounded_up(1.4 * seat.set_screw)
        raise refusal(f"{seat.part}.{stub_name}_length", cause, least, "or more")


def _check_key(seat: Seat, stub_name: str) -> None:
    name = f"{seat.part}.key"
    if seat.key == "none":
        return
    if seat.key == "hex":
        if not seat.bore:
            raise refusal(name, f"without {seat.part}.bore there is no bore for a hexagon", "none")
        if seat.set_screw > 0.55 * seat.bore:
            cause = f"{seat.set_screw:g} mm is as wide as a side of the hexagon, or wider"
            most = rounded_down(0.55 * seat.bore)
            raise refusal(f"{seat.part}.set_screw", cause, most, "or less")
        return
    if not seat.shaft or (seat.part == "wheel" and not seat.bore):
        raise refusal(name, f"there is no bore or shaft for a {seat.key}", "none")
    if seat.key == "flat":
        if not 0.04 * seat.shaft <= seat.flat_depth <= 0.4 * seat.shaft:
            cause = f"{seat.flat_depth:g} mm is not 4 to 40 % of the diameter, {seat.shaft:g} mm"
            raise refusal(f"{seat.part}.flat_depth", cause, rounded(seat.shaft / 10))
        return
    key = shaft_key(seat.shaft, name)
    if not seat.bore and seat.length < 2 * key.width:
        cause = f"{seat.length:g} mm is too short for a key {key.width:g} mm wide"
        raise refusal(f"{seat.part}.{stub_name}_length", cause, 2 * key.width, "or more")

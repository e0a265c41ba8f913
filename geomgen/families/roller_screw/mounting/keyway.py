"""The nut's outer diameter, and the keyway that is cut into it."""

import math
from typing import NamedTuple

from geomgen.elements import keys
from geomgen.elements.keys import LARGEST_KEYED_SHAFT, SMALLEST_KEYED_SHAFT, Key
from geomgen.families.roller_screw.clips import LEAST_WALL
from geomgen.families.roller_screw.spec import NutTable
from geomgen.spec.refusal import Change, Refusal, bounded
from geomgen.spec.rounding import tidy

_SIZES = ("key_width", "key_length", "key_depth")
WALL_SHARE = 2 / 3
"""How much of the wall a keyway that is sized from it may take."""


class Inside(NamedTuple):
    """The radii that the nut's wall starts at."""

    widest: float
    threaded: float
    thread_end: float
    """The height beyond which the widest holds."""

    def within(self, height: float) -> float:
        return self.threaded if height <= self.thread_end + 1e-9 else self.widest


class Keyway(NamedTuple):
    key: Key
    length: float
    middle: float
    """Its height."""
    wall: float
    """Under its floor."""


def _shaft_key(diameter: float, length: float) -> Key | None:
    """The key for a shaft of the nut's size or, in a short nut, the largest that has room."""
    size = min(diameter, LARGEST_KEYED_SHAFT)
    while (key := keys.key_for(size)) and 2 * key.width > length:
        size *= 0.95
    return key


def outer_diameter(table: NutTable, usual: float, length: float, inside: Inside) -> float:
    least = 2 * LEAST_WALL * inside.widest
    if table.style == "keyed" and table.outer_diameter is None:
        key = keys.key_of_width(table.key_width) if table.key_width else None
        key = key or _shaft_key(max(1.3 * usual, SMALLEST_KEYED_SHAFT), length)
        depth = table.key_depth or (key.shaft_depth if key else 0.0)
        usual = max(usual + 2 * depth, SMALLEST_KEYED_SHAFT)
        if key := _shaft_key(tidy(usual, math.ceil, 2), length) if not table.key_width else None:
            least += 2 * LEAST_WALL * (table.key_depth or key.shaft_depth)
    cause = "to leave a wall around the nut's bore"
    usual = tidy(usual, math.ceil, 2)
    return bounded("nut.outer_diameter", table.outer_diameter, usual, cause, least)


def design_keyway(
    table: NutTable, outer: float, body: tuple[float, float], inside: Inside
) -> Keyway | None:
    """In the middle of `body`, the heights between which the nut has its outer diameter."""
    if table.style != "keyed":
        for name in _SIZES:
            if getattr(table, name) is not None:
                cause = f"a {table.style} nut has no keyway"
                raise Refusal(f"nut.{name}", cause, [("nut.style", "keyed"), (f"nut.{name}", None)])
        return None
    middle, span, radius = sum(body) / 2, body[1] - body[0], outer / 2

    def keyway(key: Key, length: float) -> Keyway:
        wall = radius - key.shaft_depth - inside.within(abs(middle) + length / 2)
        return Keyway(key, length, middle, wall)

    # A nut that is stout enough takes the key of a solid shaft.
    if all(getattr(table, name) is None for name in _SIZES):
        key = _shaft_key(outer, span)
        if key and LEAST_WALL * (inside.widest + key.shaft_depth) <= radius + 5e-10:
            return keyway(key, round(min(0.7 * span, 6 * key.width), 9))

    between = 2 * (inside.thread_end - abs(middle))
    longest = min(0.7 * span, between) if between > 0.3 * span else 0.7 * span
    reach = abs(middle) + (table.key_length or longest) / 2
    if table.key_width:
        key = keys.key_of_width(table.key_width)
    else:
        key = _from_wall(outer, radius - inside.within(reach), table.key_length or longest)
    widest = min(0.6 * outer, 0.75 * span)
    width = bounded("nut.key_width", key.width, 0, "for this nut", outer / 200, widest)
    usual, cause = keys.key_length(min(4 * width, longest)), "for the key's width and the nut"
    length = bounded("nut.key_length", table.key_length, usual, cause, 1.1 * width, 0.9 * span)
    # The keyway has to be deeper than the nut's curve over its width, or it would have no sides.
    shallowest = radius - math.sqrt(radius**2 - width**2 / 4) + width / 20
    deepest = radius / LEAST_WALL - inside.within(abs(middle) + length / 2)
    wall = radius - inside.within(abs(middle) + length / 2)
    if table.key_depth is None and not shallowest <= key.shaft_depth <= deepest:
        changes: list[Change] = [("nut.key_width", None)] * bool(table.key_width)
        changes += [("nut.outer_diameter", tidy(outer + 2 * key.shaft_depth, math.ceil, 2))]
        cause = f"a keyway {width:g} wide and {key.shaft_depth:g} deep does not suit a wall of"
        at_fault = "nut.key_width" if table.key_width else "nut.outer_diameter"
        raise Refusal(at_fault, f"{cause} {wall:.3g} mm", changes)
    cause = f"for the key's width and a wall of {wall:.3g} mm"
    depth = bounded("nut.key_depth", table.key_depth, key.shaft_depth, cause, shallowest, deepest)
    return keyway(key._replace(shaft_depth=depth), length)


def _from_wall(outer: float, wall: float, longest: float) -> Key:
    """Makers' keys are about an eighth of the nut's diameter wide. The smallest nuts get one that
    is below the standard's range."""
    widest, deepest = min(max(outer / 8, 2), longest / 1.5), WALL_SHARE * wall
    fitting = (key for key in keys.keys_up_to(widest) if key.shaft_depth <= deepest)
    small = tidy(min(widest, 2 * deepest, outer / 4, 1.5), math.floor, 1)
    return next(fitting, keys.key_of_width(small))

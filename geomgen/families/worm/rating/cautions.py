"""Warnings about a worm pair's load, with changes that clear them."""

from collections.abc import Iterator
from typing import Any

from geomgen.families.worm.rating.agma import SLOWEST_GLOBOID
from geomgen.families.worm.rating.bending import FASTEST_SLIDING
from geomgen.families.worm.rating.preferred import CENTER_DISTANCES, MODULES
from geomgen.families.worm.rating.rating import Rating
from geomgen.spec.refusal import Caution, Change
from geomgen.spec.rounding import rounded, rounded_down


def warnings(rating: Rating) -> list[Caution]:
    return [*_teeth(rating), *_shaft(rating), *_heat(rating)]


def _larger(rating: Rating, margin: float) -> list[Change]:
    """The same pair at the next preferred sizes; torque grows about as the 2.5th power of size.

    A spec that pins the pair in other ways can only be told what torque it carries.
    """
    given, size = rating.pair.given, rating.pair.size
    if size.bought or not (given.module or given.center_distance):
        return []
    series, now = (
        (MODULES, size.module) if given.module else (CENTER_DISTANCES, size.center_distance)
    )
    pinned = {
        "center_distance": given.center_distance,
        "module": given.module,
        "worm.diameter": given.worm.diameter,
        "worm.length": given.worm.length,
        "worm.base_diameter": getattr(given.worm, "base_diameter", None),
        "wheel.face_width": given.wheel.face_width,
        "wheel.outer_diameter": given.wheel.outer_diameter,
    }
    changes: list[dict[str, Any]] = [
        {key: rounded(value * each / now, 5) for key, value in pinned.items() if value}
        for each in series
        if each >= now * margin**-0.4
    ]
    return [*changes[:2]]


def _lighter(rating: Rating, margin: float) -> Change:
    return "load.torque", rounded_down(0.9999 * margin * (rating.load.torque or 0))


def _teeth(rating: Rating) -> Iterator[Caution]:
    if not rating.load.torque:
        return
    if rating.torque is None:
        text = f"The torque is not checked against the teeth: {rating.why_unrated}"
        yield Caution("unrated", text, _into_range(rating))
    elif (margin := rating.safety["torque"]) < 1:
        text = f"The torque is above the rated {rounded(rating.torque):,g} N·m"
        if rating.bronze_on_steel and not rating.load.speed:
            text += f", found at {rating.speed:g} rpm for want of load.speed"
        yield Caution("overload", text, [*_larger(rating, margin), _lighter(rating, margin)])


def _into_range(rating: Rating) -> Iterator[Change]:
    size, speed = rating.pair.size, rating.speed
    if rating.materials["wheel"].plastic:
        yield {"pressure_angle": 25, "normal_pressure_angle": None}
    elif not rating.bronze_on_steel:
        yield "material.wheel", "bronze"
        yield {"material.worm": "case-hardened-steel", "material.wheel": "bronze"}
    elif size.globoid and speed <= SLOWEST_GLOBOID:
        # A slower pair carries more, so this rating is on the safe side.
        yield "load.speed", SLOWEST_GLOBOID + 1
    elif size.globoid and size.center_distance < 50:
        yield from _larger(rating, (size.center_distance / 49.99) ** 2.5)
    elif speed > (fastest := min(3600, 30 / rating.gearing.sliding_speed(1))):
        yield "load.speed", rounded_down(fastest, 2)
    if rating.pair.given.wheel.face_width:
        yield "wheel.face_width", None
    yield "load.torque", None


def _shaft(rating: Rating) -> Iterator[Caution]:
    if (margin := rating.safety.get("deflection", 1)) >= 1:
        return
    allowed, shorter = rating.allowed_deflection, rounded_down(rating.span * margin ** (1 / 3), 2)
    changes: list[Change] = []
    if rating.load.span and shorter > rating.pair.size.thread_length:
        changes.append(("load.span", shorter))
    yield Caution(
        "deflection",
        f"The worm bends by {allowed / margin:.3g} mm, over the {allowed:.3g} mm allowed",
        [*changes, *_larger(rating, margin), _lighter(rating, margin)],
    )


def _heat(rating: Rating) -> Iterator[Caution]:
    speed = rating.load.speed
    if not speed or not any(each.plastic for each in rating.materials.values()):
        return
    if (sliding := rating.gearing.sliding_speed(speed)) > FASTEST_SLIDING:
        yield Caution(
            "sliding speed",
            f"The plastic flanks slide at {sliding:.3g} m/s; above {FASTEST_SLIDING:g} m/s heat "
            "and wear decide what they carry, and neither is rated",
            [("load.speed", rounded_down(0.9999 * speed * FASTEST_SLIDING / sliding, 2))],
        )

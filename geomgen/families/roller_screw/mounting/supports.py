"""The screw's ends for bought supports: the upper one fixed, the lower one floating."""

import re
from typing import NamedTuple

from geomgen.elements.supports import FIXED_ENDS, FLOATING_ENDS, FixedEnd, FloatingEnd
from geomgen.families.roller_screw.spec import ScrewTable
from geomgen.spec.refusal import Refusal, bounded

KEY = "screw.supports"
_NAMES = re.compile(r"([bf]k)(\d{0,2})(?:[/+,&]?([bf]f)(\d{0,2}))?")
_FIXED_KEYS = ("fixed_length", "lock_thread_length")
_FLOATING_KEYS = ("floating_length", "groove_place")
LENGTH_KEYS = _FIXED_KEYS + _FLOATING_KEYS
USUAL_JOURNAL = 0.9
"""Of the largest that the core allows, so that the shoulder can carry the load."""


class Supports(NamedTuple):
    fixed: FixedEnd
    floating: FloatingEnd | None

    @property
    def designation(self) -> str:
        return "/".join(end.support for end in self if end)

    @property
    def sizes(self) -> dict[str, float]:
        """By key of the spec."""
        fixed, floating = self
        sizes = dict(zip(_FIXED_KEYS, (fixed.length, fixed.thread_length), strict=True))
        if floating:
            lengths = floating.length, floating.groove_place
            sizes |= dict(zip(_FLOATING_KEYS, lengths, strict=True))
        return sizes


def design_supports(table: ScrewTable, core_diameter: float, geared: bool) -> Supports | None:
    """None also where the spec leaves the size open and the screw is too thin for any."""
    if table.supports is None or table.supports.casefold() == "none":
        _refuse_unused(table, LENGTH_KEYS, "no supports are given")
        return None
    if geared:
        cause = "a geared screw travels, so it has a rod instead of bearings"
        raise Refusal(KEY, cause, [(KEY, None)])
    match = _NAMES.fullmatch(re.sub(r"[\s-]", "", table.supports.casefold()))
    if not match:
        cause = f"{table.supports[:60]!r} is no pair of supports"
        raise Refusal(KEY, cause, [(KEY, "BK/BF")], 'or "FK/FF", "BK12/BF12", or "FK10" alone')
    series, size, other_series, other_size = (each.upper() for each in match.groups(""))
    sizes = [end for name, end in FIXED_ENDS.items() if name.startswith(series)]
    open_size = (KEY, "/".join(filter(None, (series, other_series))))
    if size := size or other_size:
        named = FIXED_ENDS.get(f"{series}{int(size)}")
        if named is None:
            listed = ", ".join(f"{end.diameter:g}" for end in sizes)
            raise Refusal(KEY, f"the sizes of {series} are {listed}", [open_size])
        fixed = named
    elif fitting := [end for end in sizes if end.diameter <= USUAL_JOURNAL * core_diameter]:
        fixed = fitting[-1]
    else:
        return None
    floating = _floating(other_series, int(other_size or fixed.diameter)) if other_series else None
    for end in (fixed, floating):
        if end and end.diameter > core_diameter:
            cause = (
                f"the journal of {end.support} leaves no shoulder on a core of "
                f"{core_diameter:.3g} mm"
            )
            raise Refusal(KEY, cause, [open_size])
    if floating is None:
        _refuse_unused(table, _FLOATING_KEYS, "no floating support is given")
    return Supports(_sized_fixed(table, fixed), floating and _sized_floating(table, floating))


def _refuse_unused(table: ScrewTable, names: tuple[str, ...], cause: str) -> None:
    for name in names:
        if getattr(table, name) is not None:
            raise Refusal(f"screw.{name}", cause, [(KEY, "BK/BF"), (f"screw.{name}", None)])


def _floating(series: str, size: int) -> FloatingEnd:
    """FK8 goes with FF6."""
    name = "FF6" if (series, size) == ("FF", 8) else f"{series}{size}"
    if name not in FLOATING_ENDS:
        raise Refusal(KEY, f"there is no {name}", [(KEY, "BK/BF"), (KEY, "FK/FF")])
    return FLOATING_ENDS[name]


def _sized_fixed(table: ScrewTable, end: FixedEnd) -> FixedEnd:
    cause, least = "for a bearing and a lock nut", 3 * end.thread_pitch
    length = bounded("screw.fixed_length", table.fixed_length, end.length, cause, 3 * least)
    given, cause = table.lock_thread_length, "for the thread and screw.fixed_length"
    thread = bounded(
        "screw.lock_thread_length", given, end.thread_length, cause, least, 0.8 * length
    )
    return end._replace(length=length, thread_length=thread)


def _sized_floating(table: ScrewTable, end: FloatingEnd) -> FloatingEnd:
    margin, least, given = end.ring.margin, end.groove_width + 1, table.groove_place
    usual = round(end.length + (given or end.groove_place) - end.groove_place, 9)
    cause = "for the groove and the material behind it"
    length = bounded("screw.floating_length", table.floating_length, usual, cause, least + margin)
    cause = "for the groove and screw.floating_length"
    place = bounded("screw.groove_place", given, end.groove_place, cause, least, length - margin)
    return end._replace(length=length, groove_place=place)

"""What an unknown key may have meant. A wrong hint, once followed, gives a wrong part silently,
so a hint names only a key that sizes the same thing."""

import re
from collections.abc import Collection
from difflib import SequenceMatcher

from geomgen.spec.text import fold

_OTHER_WORDS = "lead land core hob inner outer tip root major minor base height depth width stroke"
"""No slips of the finger, whether or not a key has them."""
_SYNONYMS = {
    "starts": "teeth threads numberofstarts",
    "teeth": "numberofteeth toothcount",
    "diameter": "pitchdiameter",
    "outer_diameter": "od outsidediameter",
    "bore": "hole borediameter",
    "count": "number quantity",
    "hand": "handedness direction",
    "face_width": "width",
    "backlash": "play",
}
_OF_A_PART = {"diameter", "teeth", "starts"}
"""A table with one of these keys describes one part."""


def key_hint(key: str, known: Collection[str], whole: bool = False) -> str | None:
    """`known` holds every dotted key of the spec; `whole` names a sibling with its table."""
    table, _, name = key.rpartition(".")
    siblings = _keys_in(table, known)
    words = {word for each in known for word in _words(each)} | set(_OTHER_WORDS.split())
    meant = [each for each in siblings if fold(name) in _SYNONYMS.get(each, "").split()]
    if not words.issuperset(_words(name)):
        close = [(likeness, each) for each in siblings if (likeness := _likeness(name, each))]
        meant += [max(close)[1]] if close else []
    if meant:
        return f"did you mean {table + '.' if table and whole else ''}{meant[0]}?"
    homes = [
        each
        for each in known
        if fold(each.rpartition(".")[2]) == fold(name)
        and not (_is_part(table, known) and _is_part(each.rpartition(".")[0], known))
    ]
    if not homes:
        return None
    top = " (above the first table)" if "." not in homes[0] else ""
    return f"did you mean {' or '.join(homes)}{top}?"


def key_list(table: str, known: Collection[str]) -> str:
    """The fix where there is no hint."""
    return f"the keys here are {', '.join(_keys_in(table, known) or _keys_in('', known))}"


def _keys_in(table: str, known: Collection[str]) -> list[str]:
    parts = (each.rpartition(".") for each in known)
    return [name for home, _, name in parts if fold(home) == fold(table)]


def _is_part(table: str, known: Collection[str]) -> bool:
    return bool(table) and not _OF_A_PART.isdisjoint(_keys_in(table, known))


def _words(key: str) -> list[str]:
    return re.findall(r"[^\W_]+", key.casefold())


def _likeness(typed: str, key: str) -> float:
    """Above 0 for a misspelling or a shortening, in which no word has been swapped for another."""

    def ratio(first: str, second: str) -> float:
        shortened = len(first) > 2 and second.startswith(first)
        return max(SequenceMatcher(None, first, second).ratio(), 0.7 * shortened)

    whole = SequenceMatcher(None, fold(typed), fold(key)).ratio()
    if len(_words(typed)) != len(_words(key)):
        return whole if whole >= 0.9 else 0.0
    return whole if min(map(ratio, _words(typed), _words(key))) >= 0.7 else 0.0

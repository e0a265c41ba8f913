"""How a family refuses a design or warns of it: with changes that might cure the fault.

The changes need not be right. Each is tried before the user hears of it; see cures.py.
"""

import json
import math
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any, Literal

from geomgen.errors import SpecError
from geomgen.spec.rounding import tidy

Change = tuple[str, Any] | Mapping[str, Any]
"""A dotted key and its new value, or several that change together; None leaves a key out."""
Settings = dict[str, Any]
Bound = Literal["", "or less", "or more", "or nearer to 0"]
MOST_CHANGES = 16


class Refusal(SpecError):
    """Raised where a design fails, with changes that might cure it, the likeliest first.

    Where no single key is at fault, `key` is empty and the key of the cure is named.
    """

    def __init__(
        self, key: str, cause: str, changes: Iterable[Change], note: str = "", bound: Bound = ""
    ) -> None:
        self.changes = [settings_of(change) for change in islice(changes, MOST_CHANGES)]
        self.note, self.bound = note, bound
        super().__init__(key, cause, advice(self.changes[0], bound) if self.changes else "")

    def worded(self, change: Settings) -> str:
        fix = advice(change, self.bound if change in self.changes else "")
        return f"{fix} ({self.note})" if self.note and change in self.changes else fix

    def __reduce__(self) -> tuple[type[SpecError], tuple[str, str, str]]:
        return SpecError, (self.key, self.cause, self.fix)


class Caution:
    """A warning, and changes that might clear it, the likeliest first.

    `text` says what is wrong, without advice and without a full stop. `topic` tells this warning
    from the design's others: a change clears it if the topic is gone.
    """

    def __init__(self, topic: str, text: str, changes: Iterable[Change] = ()) -> None:
        self.topic, self.text = topic, text
        self.changes = [settings_of(change) for change in islice(changes, MOST_CHANGES)]

    def __repr__(self) -> str:
        return f"Caution({self.topic!r}, {self.text!r}, {self.changes})"


def refusal(key: str, cause: str, value: Any, bound: Bound = "") -> Refusal:
    """For a fault that another value of its own key cures."""
    return Refusal(key, cause, [(key, value)], bound=bound)


def settings_of(change: Change) -> Settings:
    return dict(change) if isinstance(change, Mapping) else {change[0]: change[1]}


def advice(settings: Mapping[str, Any], bound: Bound = "") -> str:
    """The change in words, with lines that can be pasted into a spec."""
    given = [f"{key} = {_as_toml(value)}" for key, value in settings.items() if value is not None]
    dropped = [key for key, value in settings.items() if value is None]
    clauses = [f"use {' and '.join(given)} {bound}".rstrip()] if given else []
    return " and ".join(clauses + [f"leave {key} out" for key in dropped])


def _as_toml(value: Any) -> str:
    return f"{value:.12g}" if isinstance(value, float) else json.dumps(value, ensure_ascii=False)


def scaled(key: str, value: float, *factors: float) -> list[Change]:
    return [(key, tidy(value * factor, digits=2)) for factor in factors]


def bounded(
    key: str, given: float | None, default: float, cause: str, least: float, most: float = math.inf
) -> float:
    """The given dimension if it lies within its limits, or the default brought within them."""
    value = default if given is None else given
    inside = value
    if value < least - 1e-9:
        inside = tidy(least, math.ceil)
    elif value > most + 1e-9:
        inside = tidy(most, math.floor)
    if given is not None and inside != given:
        size = "small" if given < least else "large"
        raise Refusal(key, f"{given:g} mm is too {size} {cause}", [(key, inside), (key, None)])
    return inside

"""Trying the changes of a refusal, so that the one offered works."""

from collections.abc import Callable, Mapping
from typing import Any

from geomgen.errors import SpecError
from geomgen.spec.refusal import Refusal, advice

Attempt = Callable[[Mapping[str, Any]], object]
"""Works out the user's spec with these keys changed, or raises a SpecError."""


def explained(refusal: Refusal, attempt: Attempt) -> SpecError:
    """Names the first change that works, or else the first that gets past this fault."""
    working, passing = [], []
    for change in refusal.changes:
        try:
            attempt(change)
        except Refusal as other:
            if other.key != refusal.key and other.key not in change:
                passing.append(change)
        except SpecError:
            continue
        else:
            working.append(change)
            break
    change = (working or passing or refusal.changes)[0]
    fix = advice(change, refusal.bound) + (f" ({refusal.note})" if refusal.note else "")
    return SpecError(refusal.key or next(iter(change)), refusal.cause, fix)

"""Finding advice that works: every change is tried on the user's spec before it is offered."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, NamedTuple

from geomgen.errors import SpecError
from geomgen.spec.refusal import Caution, Refusal, Settings, advice
from geomgen.spec.rounding import tidy

MOST_ATTEMPTS = 160
"""For one refusal. Most attempts that fail do so within a few milliseconds."""
MOST_ADVICE_ATTEMPTS = 8
"""For one warning; each of these works out a whole design with its ratings."""
LONGEST_CHAIN = 12
_FACTORS = (1.25, 0.8, 1.6, 0.6, 2.5, 0.4, 5, 0.2, 10, 0.1, 100, 0.01)

Attempt = Callable[[Settings], Any]
"""The design of the user's spec with these keys changed; it raises a SpecError if there is none."""


class Advice(NamedTuple):
    """A warning in words, and the overrides that clear it."""

    text: str
    cure: Settings | None = None


class _Trials:
    """Tries each change once."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt = attempt
        self._outcomes: dict[str, Any] = {}

    def outcome(self, change: Settings) -> Any:
        """The design, or the error."""
        name = repr(sorted(change.items()))
        if name not in self._outcomes:
            try:
                self._outcomes[name] = self._attempt(change)
            except SpecError as error:
                self._outcomes[name] = error
        return self._outcomes[name]

    def works(self, change: Settings) -> bool:
        return not isinstance(self.outcome(change), SpecError)


def explained(refusal: Refusal, given: Mapping[str, Any], attempt: Attempt) -> SpecError:
    """The refusal with a fix that gives a design. `given` holds the user's values by dotted key."""
    trials = _Trials(attempt)
    candidates = islice(_candidates(refusal, given, trials), MOST_ATTEMPTS)
    cure = next(filter(trials.works, candidates), None)
    if cure is not None and cure not in refusal.changes and len(cure) == 1:
        cure = _nearest(cure, given, trials)
    # With several faults that no search untangles, a change that gets past this one has to do.
    passing = (each for each in refusal.changes if _gets_past(refusal, each, trials))
    guess = next(chain(passing, refusal.changes), {refusal.key: None})
    key = refusal.key or next(iter(cure if cure and cure in refusal.changes else guess))
    error = SpecError(key, refusal.cause, refusal.worded(cure or guess))
    error.cure = cure
    return error


def _gets_past(refusal: Refusal, change: Settings, trials: _Trials) -> bool:
    further = trials.outcome(change)
    if not isinstance(further, SpecError):
        return True
    return isinstance(further, Refusal) and further.key not in (refusal.key, *change)


def _candidates(refusal: Refusal, given: Mapping[str, Any], trials: _Trials) -> Iterator[Settings]:
    """The family's guesses, then changes of one key, and only then changes of several."""
    yield from refusal.changes
    blamed = [refusal.key, *(key for change in refusal.changes for key in change)]
    chains = [list(_followed(change, trials)) for change in refusal.changes[:2]]
    yield from (change for steps in chains for change in steps if len(change) == 1)
    # The key that a fault shows at is often not the one that was mistyped.
    suspects = [key for key in dict.fromkeys([*blamed, *given]) if key in given]
    numbers = [key for key in suspects if _is_number(given[key]) and given[key] > 0]
    yield from ({key: None} for key in suspects[:60] if key in blamed or _is_number(given[key]))
    for factor in _FACTORS:
        yield from ({key: _round(given[key] * factor, given[key])} for key in numbers[:6])
    yield from (change for steps in chains for change in steps)
    for change in refusal.changes[:2]:
        yield from _followed(change, trials, drop=True)
    # Last, since another layout or process is another design.
    yield from ({key: None} for key in suspects)


def _followed(change: Settings, trials: _Trials, drop: bool = False) -> Iterator[Settings]:
    """Takes the advice of each next refusal as well, or else leaves out the key that it names."""
    for _ in range(LONGEST_CHAIN):
        further = trials.outcome(change)
        if not isinstance(further, Refusal) or not further.changes:
            return
        step = {further.key: None} if drop and further.key else further.changes[0]
        if change | step == change:
            return
        change = change | step
        yield change


def _nearest(cure: Settings, given: Mapping[str, Any], trials: _Trials) -> Settings:
    """Halves the way from a value that works to the user's own, in round numbers."""
    ((key, good),) = cure.items()
    bad: Any = given.get(key)
    if good is None:
        good = _default(trials.outcome(cure), key)
    if not (_is_number(good) and _is_number(bad) and trials.works({key: good})):
        return cure
    for _ in range(10):
        middle = _round(math.sqrt(good * bad) if min(good, bad) > 0 else (good + bad) / 2, good)
        if not min(good, bad) < middle < max(good, bad):
            break
        if trials.works({key: middle}):
            good, cure = middle, {key: middle}
        else:
            bad = middle
    return cure


def _default(design: Any, key: str) -> Any:
    value = design.spec
    for name in key.split("."):
        value = getattr(value, name, None)
    return value


def _is_number(value: Any) -> Any:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _round(value: float, like: float) -> float:
    return round(value) if isinstance(like, int) else tidy(value, digits=2)


def advised(cautions: list[Caution | str], attempt: Attempt) -> list[Advice]:
    """Each warning, with a change that clears it and, if there is one, raises no other."""
    trials = _Trials(attempt)
    found = {}
    for each in cautions:
        if isinstance(each, str):
            found[each] = Advice(each)
            continue
        cure = _clearing(each, set(_by_topic(cautions)), trials)
        found[each.text] = Advice(
            f"{each.text}; {advice(cure)}." if cure else f"{each.text}.", cure
        )
    return list(found.values())


def _clearing(caution: Caution, topics: set[str], trials: _Trials) -> Settings | None:
    queue, second_best = list(caution.changes), None
    # The queue grows while it is read: a guess that falls short is carried further.
    for change in islice(queue, MOST_ADVICE_ATTEMPTS):
        outcome = trials.outcome(change)
        if isinstance(outcome, SpecError):
            queue += [change | step for step in getattr(outcome, "changes", [])[:1]]
            continue
        remaining = _by_topic(outcome.cautions)
        if caution.topic in remaining:
            queue += [change | step for step in remaining[caution.topic].changes[:1]]
        elif topics.issuperset(remaining):
            return change
        else:
            second_best = second_best or change
    return second_best


def _by_topic(cautions: list[Caution | str]) -> dict[str, Caution]:
    return {each.topic: each for each in cautions if isinstance(each, Caution)}

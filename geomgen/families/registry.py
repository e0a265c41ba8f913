"""The families that geomgen knows, and the way from a spec to its family's design."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from geomgen.families import roller_screw, worm
from geomgen.model.family import Family
from geomgen.spec import reading
from geomgen.spec.base import Document
from geomgen.spec.cures import Advice, advised, explained
from geomgen.spec.reading import Overrides, Source, Spec, changed, given_values, located
from geomgen.spec.refusal import Refusal
from geomgen.spec.sampling import sampling_of
from geomgen.spec.validation import NumberRefusal

if TYPE_CHECKING:
    from geomgen.model.design import Design

FAMILIES: dict[str, Family] = {}
KINDS: dict[str, type[Document]] = {}
"""Both by the value of a spec's key `kind`."""


def register(family: Family) -> None:
    FAMILIES.update(dict.fromkeys(family.kinds, family))
    KINDS.update(family.kinds)


register(roller_screw.FAMILY)
register(worm.FAMILY)


def read_spec(source: Source, overrides: Overrides | None = None) -> Spec:
    return reading.read_spec(KINDS, source, overrides)


def parse_spec(text: str, overrides: Overrides | None = None) -> Spec:
    return reading.parse_spec(KINDS, text, overrides)


def make_design(spec: Spec) -> "Design":
    """Raises SpecError, with a value that works, for a design that cannot be made."""
    try:
        return _attempt(spec, {})
    except Refusal as refusal:
        raise explained(refusal, given_values(spec), partial(_attempt, spec)) from None


def read_design(source: Source, overrides: Overrides | None = None) -> "Design":
    """Read a spec and work it out; an error names the file and line of its key."""
    with located(source, overrides):
        return _designed(partial(read_spec, source), overrides or {})


def parse_design(text: str, overrides: Overrides | None = None) -> "Design":
    return _designed(partial(parse_spec, text), overrides or {})


def advice_on(design: "Design") -> list[Advice]:
    return advised(list(design.cautions), partial(_attempt, design.given))


def warnings_of(design: "Design") -> list[str]:
    return [each.text for each in advice_on(design)]


def _designed(read: Callable[[Overrides], Spec], overrides: Overrides) -> "Design":
    """The example for a number that is out of its key's range must give a design too."""
    try:
        spec = read(overrides)
    except NumberRefusal as refusal:
        raise explained(
            refusal, refusal.given, lambda change: _attempt(read({**overrides, **change}), {})
        ) from None
    return make_design(spec)


def _attempt(spec: Spec, change: Overrides) -> "Design":
    spec = changed(spec, change) if change else spec
    sampling_of(spec.output)  # A report refuses what a build would.
    return FAMILIES[spec.kind].work_out(spec)

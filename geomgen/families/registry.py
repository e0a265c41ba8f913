"""The families that geomgen knows, and the way from a spec to its family's design."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from geomgen.families import roller_screw, worm
from geomgen.model.family import Family
from geomgen.spec import reading
from geomgen.spec.base import Document
from geomgen.spec.cures import explained
from geomgen.spec.reading import Overrides, Source, Spec, changed, located
from geomgen.spec.refusal import Refusal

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
        raise explained(refusal, partial(_attempt, spec)) from None


def read_design(source: Source, overrides: Overrides | None = None) -> "Design":
    """Read a spec and work it out; an error names the file and line of its key."""
    spec = read_spec(source, overrides)
    with located(source, overrides):
        return make_design(spec)


def warnings_of(design: "Design") -> list[str]:
    texts = (each if isinstance(each, str) else f"{each.text}." for each in design.cautions)
    return list(dict.fromkeys(texts))


def _attempt(spec: Spec, change: Mapping[str, Any]) -> "Design":
    return FAMILIES[spec.kind].work_out(changed(spec, change) if change else spec)

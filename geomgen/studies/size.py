"""From a duty to the smallest designs that hold, by the family whose duty it is."""

from geomgen.families.registry import FAMILIES
from geomgen.model.sizing import Candidate
from geomgen.spec.reading import Overrides


def size(
    force: float | str,
    lead: float | str,
    stroke: float | str,
    life: float | str,
    *,
    overrides: Overrides | None = None,
    safety: float = 2.0,
    count: int = 3,
) -> list[Candidate]:
    """Up to `count` designs, by the rising volume of the nut's outline.

    Newtons and millimetres, or text with a unit. `life` is in millions of turns, or text such as
    "500 km", "2e6 strokes", "1e6 cycles" (there and back) or, with `load.speed`, "20000 h".
    `overrides` sets spec keys such as `layout`, `material.name` or `load.speed`; a diameter, starts
    or roller length given there is kept. `safety` applies to denting, buckling and yield.
    """
    duty = {"force": force, "lead": lead, "stroke": stroke, "life": life}
    sizings = (family.sizing for family in FAMILIES.values() if family.sizing)
    sizing = next(
        each for each in sizings if "stroke" in {getattr(n, "name", n) for n in each.needs}
    )
    return sizing.find(**duty, overrides=overrides, safety=safety, count=count)

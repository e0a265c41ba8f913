"""From a duty to the smallest designs that hold, by the family whose duty it is."""

from dataclasses import replace
from typing import Any

from geomgen.errors import SpecError
from geomgen.families.registry import FAMILIES, make_design, warnings_of
from geomgen.model.sizing import Candidate, Sizing
from geomgen.spec.reading import Overrides
from geomgen.spec.text import fold
from geomgen.spec.validation import suggestion

Quantity = float | str | None


def sizings() -> list[Sizing]:
    """One for each family that can be sized."""
    return list(dict.fromkeys(family.sizing for family in FAMILIES.values() if family.sizing))


def size(
    force: Quantity = None,
    lead: Quantity = None,
    stroke: Quantity = None,
    life: Quantity = None,
    *,
    overrides: Overrides | None = None,
    safety: float | None = None,
    count: int | None = None,
    **more: Quantity,
) -> list[Candidate]:
    """Up to `count` designs that hold a duty, the smallest first. Text may carry a unit.

    Roller screws need `force` (N), `lead` and `stroke` (mm) and `life`: millions of turns, or text
    such as "500 km", "2e6 strokes", "1e6 cycles" (there and back) or, with `speed`, "20000 h".
    `safety` applies to denting, buckling and yield, and is 2 by default.

    Worm pairs need `torque` on the wheel (N·m), `ratio` and the worm's `speed` (rpm). `safety` is
    the rated torque over that torque, and 1.25 by default.

    `overrides` sets spec keys such as `layout`, `kind` or `material.name`; a size given there is
    kept.
    """
    named = {"force": force, "lead": lead, "stroke": stroke, "life": life} | more
    duty = {name: value for name, value in named.items() if value is not None}
    sizing = _sizing_for(duty, (overrides or {}).get("kind"))
    safety = float(sizing.safety.example) if safety is None else safety
    if not 0.1 <= safety <= 100:
        fix = f"use 0.1 to 100, such as {sizing.safety.example}"
        raise SpecError("safety", f"{safety:g} is out of range", fix)
    count = sizing.count if count is None else count
    found = sizing.find(**duty, overrides=overrides, safety=safety, count=max(count, 1))
    return [
        replace(each, figures=each.figures | {"warnings": warnings_of(make_design(each.spec))})
        for each in found[:count]
    ]


def _sizing_for(duty: dict[str, Any], kind: Any) -> Sizing:
    def fit(sizing: Sizing) -> int:
        return sum(1 + need.required for need in sizing.needs if need.name in duty)

    def wanted(sizing: Sizing) -> str:
        *most, last = (need.name for need in sizing.needs if need.required)
        return f"{', '.join(most)} and {last} for {sizing.title}"

    sizing = max(sizings(), key=fit)
    choices = f"give {', or '.join(map(wanted, sizings()))}"
    if not duty:
        raise SpecError("size", "no duty is given", choices)
    for name in duty:
        if all(need.name != name for need in sizing.needs):
            raise SpecError(name, f"{sizing.title} are not sized by it", choices)
    for need in sizing.needs:
        if need.required and need.name not in duty:
            cause = f"it is missing, and {sizing.title} are sized by it"
            raise SpecError(need.name, cause, f"add it, such as {need.example}")
    if kind is not None:
        family = next(
            (each for name, each in FAMILIES.items() if fold(name) == fold(str(kind))), None
        )
        if family is None:
            raise SpecError(
                "kind", f'"{kind!s:.60}" is no mechanism', suggestion(str(kind), FAMILIES)
            )
        if family.sizing is not sizing:
            fix = f"give {wanted(family.sizing)}, or try" if family.sizing else "try"
            raise SpecError("kind", f"this duty sizes {sizing.title}", f"{fix} `geomgen sweep`")
    return sizing

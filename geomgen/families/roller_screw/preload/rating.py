"""The preload's force, and what it does to a roller screw's ratings."""

from dataclasses import replace

from geomgen.families.roller_screw.preload.forces import Preload, drag_torque
from geomgen.families.roller_screw.rating.friction import drive
from geomgen.families.roller_screw.rating.load_path import LoadPath
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.mechanics.fatigue import combined_life
from geomgen.model.figure import Figure, Section, estimate
from geomgen.spec.refusal import Caution
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

USUAL, MOST_BY_DEFAULT, HIGH = 0.05, 0.1, 0.2
"""Preloads, as shares of one half's dynamic rating."""
_KEY = "preload.force"


def _basis(half: Rating) -> float:
    """The dynamic rating, or the static one where that is lower or the only one."""
    return min(each.value for each in (half.lower_dynamic, half.lower_static) if each)


def _exponent(half: Rating) -> float:
    return min(contact.patch.approach_exponent for contact in half.contacts)


def usual_force(half: Rating) -> float:
    """Enough that the spec's load lifts no half off, as far as that costs little life."""
    force, most = USUAL * _basis(half), MOST_BY_DEFAULT * _basis(half)
    if half.loaded:
        force = half.force / 2 ** (1 / _exponent(half))
    if half.permissible_binds:
        most = min(most, half.permissible / 3)
    return min(rounded_up(force, 2), rounded_down(most, 2))


def preload_of(half: Rating, force: float) -> Preload:
    return Preload(force, half.shared(force).deflection, _exponent(half))


def preloaded_path(half: Rating, preload: Preload) -> LoadPath:
    loss = drive(half.contacts, preload.force / half.count, half.path.lead, None).forward_loss
    return replace(half.path, halves=preload.halves, drag=drag_torque(preload.force, loss))


def idle_life(rating: Rating, force: float) -> float | None:
    """L10 under the preload alone, in millions of turns."""
    rated = rating.lower_dynamic
    if rated is None or force > rating.lower_static.value:
        return None
    return combined_life([(rated.value / force) ** rating.life_exponent(rated.source)] * 2)


def force_figures(rating: Rating, preload: Preload) -> Section:
    law = f"each half deflects with its force to the power {preload.exponent:.3g}"
    life = idle_life(rating, preload.force)
    figures: Section = {
        "deflection": estimate(
            preload.deflection, "mm", method="of one half under the preload: contacts, teeth, bars"
        ),
        "lift_off_force": estimate(
            preload.lift_off, "N", "Lift-off force", f"unloads one half; {law}"
        ),
        "stiffness": estimate(preload.stiffness() / 1000, "N/µm", method="with no outer force"),
        "drag_torque": estimate(
            rating.path.drag / 1000, "N·m", method="friction of both halves with no outer force"
        ),
        "idle_life": estimate(
            life,
            "million turns",
            "Life under the preload alone",
            "L10 of both halves together" if life else f"none: {rating.why_no_life}",
        ),
    }
    if rating.loaded:
        at = "at the highest force"
        figures |= {
            "half_forces": estimate(list(preload.halves(rating.force)), "N", method=at),
            "travel": estimate(preload.travel(rating.force), "mm", method=at),
            "life": estimate(
                rating.life and rating.life.value,
                "million turns",
                "Life under preload and load",
                rating.why_no_life or "L10 of both halves together",
            ),
        }
    return figures


def stiffness_figures(rating: Rating, preload: Preload, single: Figure) -> Figure:
    """The report's section, with both halves in the place of one."""
    force = rating.force if rating.loaded else 0.0
    nut, figures = preload.stiffness(force) / 1000, dict(single.value)
    at = "at the force" if rating.loaded else "with no outer force"
    method = f"slope of force against travel {at}, of both halves under their preload"
    figures["nut"] = replace(figures["nut"], value=nut, method=method)
    figures["deflection"] = replace(figures["deflection"], value=preload.travel(force))
    if "total" in figures:
        total = 1 / (1 / nut + 1 / figures["screw"].value)
        figures["total"] = replace(figures["total"], value=total)
    return replace(single, value=figures)


def force_cautions(rating: Rating, preload: Preload) -> list[Caution]:
    found, force, basis = [], preload.force, _basis(rating)
    if rating.loaded and rating.force > preload.lift_off * (1 + 1e-9):
        text = f"Above {rounded(preload.lift_off):,g} N one half of the nut lifts off, and is slack"
        needed = rounded_up(force * rating.force / preload.lift_off, 2)
        changes = [(_KEY, needed)] * bool(needed <= HIGH * basis)
        found.append(Caution("lift-off", text, changes))
    lower = [(_KEY, None), (_KEY, rounded_down(USUAL * basis, 2))]
    if force > rating.lower_static.value:
        found.append(Caution("preload", "The preload alone dents the flanks", lower))
    elif force > HIGH * basis:
        text = f"The preload is {force / basis:.0%} of what one half is rated for, and wears it"
        found.append(Caution("preload", text, lower))
    elif rating.permissible_binds and force > rating.permissible:
        found.append(Caution("preload", "The preload alone is above the permissible load", lower))
    return found

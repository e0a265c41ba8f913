"""Warnings about a roller screw's materials, contacts and load, with changes that clear them."""

from collections.abc import Iterator

from geomgen.families.roller_screw.rating.contact_areas import LinePatch, PointPatch
from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.families.roller_screw.rating.limits import margins
from geomgen.families.roller_screw.rating.preferred import DIAMETERS, PITCHES
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.mechanics.materials import borrows_strength, named_like
from geomgen.spec.refusal import Caution, Change, scaled
from geomgen.spec.rounding import rounded, rounded_down, rounded_up

_LEAST_OVERRUN = {"point": 0.0, "line": 0.1}
"""A line ends at the flanks' edges in any case."""


def warnings(rating: Rating) -> list[Caution]:
    contacts = (each for contact in rating.contacts for each in _contact(rating, contact))
    return [*_materials(rating), *contacts, *_flanks(rating), *_shaft(rating)]


def _newtons(force: float) -> str:
    return f"{rounded(force):,.0f} N" if force >= 100 else f"{force:.3g} N"


def _materials(rating: Rating) -> Iterator[Caution]:
    odd = {member: each for member, each in rating.materials.items() if borrows_strength(each)}
    if not odd:
        return
    material, table = next(iter(odd.values())), rating.spec.material
    keys = {
        f"material.{member}" if getattr(table, member) else "material": each
        for member, each in odd.items()
    }
    yield Caution(
        "borrowed strength",
        f"An elastic modulus of {material.elastic_modulus:g} MPa ({', '.join(odd)}) is not that "
        f"of {material.name}, whose strength the ratings use",
        [
            {f"{key}.name": named_like(each) for key, each in keys.items()},
            {f"{key}.elastic_modulus": None for key in ("material", *keys)},
        ],
    )


def _contact(rating: Rating, contact: Contact) -> Iterator[Caution]:
    patch, name = contact.patch, contact.name
    if isinstance(patch, PointPatch) and patch.on_edge:
        yield Caution(
            f"only the edge of {name}",
            f"Roller and {name} touch only on a flank's edge, which is rated as worn round and "
            "has no dynamic rating or life",
            _other_rollers(rating, contact),
        )
        return
    overrun = patch.overrun(rating.highest_load(contact)) if rating.loaded else 0.0
    if overrun > _LEAST_OVERRUN[patch.kind]:
        yield Caution(
            f"overrun of {name}",
            f"At {_newtons(rating.nut_force)} the contact of roller and {name} runs over a flank's "
            f"edge with {max(overrun, 0.001):.1%} of its load, and the edge is stressed more than "
            "reported",
            _onto_the_flank(rating, contact),
        )
    if not isinstance(patch, LinePatch):
        return
    if rating.path.engagements[name].pair.on_edge.mean() > _LEAST_OVERRUN["line"]:
        yield Caution(
            f"edge of {name}",
            f"Roller and {name} also touch on a flank's edge, which will wear in; the ratings "
            f"count only the {patch.length:.3g} mm where flank meets flank",
            _other_rollers(rating, contact),
        )
    if patch.cones.radii.min() < patch.cones.radii.mean() / 4:
        yield Caution(
            f"sharp spot of {name}",
            f"The contact line of roller and {name} crosses a sharply curved spot, which sets the "
            "ratings; the rest of the line bears far more",
            _other_rollers(rating, contact),
        )


def _other_rollers(rating: Rating, contact: Contact) -> list[Change]:
    """Flanks meet well when their lead angles are alike, as seen from each other, or lean more."""
    spec, mate, roller = rating.spec, contact.flanks.mate, contact.flanks.roller
    changes: list[Change] = []
    if spec.roller.flank_radius:
        changes.append(("roller.flank_radius", None))
    if len(rating.contacts) == 1 or spec.layout == "general":
        matching = -contact.flanks.meshing.outward * mate.starts
        starts = max(round(abs(matching) * roller.pitch_radius / mate.pitch_radius), 1)
        alike = {"roller.starts": starts, "roller.hand": "right" if matching > 0 else "left"}
        changes.append({"roller.starts": 0, "roller.hand": None})
        if matching:
            # Equal lead angles would leave no lead, so the roller's is a little off.
            diameter = 2 * mate.pitch_radius * starts / abs(matching)
            changes += [alike | {"roller.diameter": rounded(f * diameter)} for f in (1.2, 1.05)]
    changes.append(("roller.profile", "conjugate" if spec.roller.profile == "arc" else "arc"))
    if spec.thread.designation is None:
        changes += [("thread.flank_angle", 45), *scaled("thread.pitch", mate.pitch, 0.5)]
    return changes


def _onto_the_flank(rating: Rating, contact: Contact) -> list[Change]:
    patch, load = contact.patch, rating.highest_load(contact)
    part = 0.5
    while part > 1e-6 and patch.overrun(part * load) > _LEAST_OVERRUN[patch.kind]:
        part /= 2
    if isinstance(patch, PointPatch):
        part = patch.load_within_flanks / load
    changes: list[Change] = []
    if radius := rating.spec.roller.flank_radius:
        # The ellipse's width grows a little more slowly than the root of the radius.
        changes += scaled("roller.flank_radius", radius, 0.9 * max(part, 0.01) ** 0.85)
    if part < 1e-6:
        return changes + _other_rollers(rating, contact)
    if rating.spec.thread.designation is None:
        wanted = contact.flanks.mate.pitch * 1.05 * part**-0.5
        changes += [("thread.pitch", pitch) for pitch in PITCHES if pitch >= wanted][:1]
    return changes + _lighter(rating, 0.98 * part) + _stronger(rating, 1 / part)


def _lighter(rating: Rating, part: float) -> list[Change]:
    """A duty cycle gives way to the steady force that the screw bears."""
    lighter: dict[str, float | None] = {"load.force": rounded_down(part * rating.force, 2)}
    return [lighter, lighter | {"load.duty": None}] if rating.load.duty else [lighter]


def _thicker(rating: Rating, factor: float) -> dict[str, float]:
    """Empty for a bought thread, and past the largest screw."""
    name, first = next(iter(rating.path.engagements.items()))
    larger = [each for each in DIAMETERS if each >= factor * 2 * first.mate.pitch_radius]
    return {f"{name}.diameter": larger[0]} if larger and not rating.spec.thread.designation else {}


def _stronger(rating: Rating, factor: float) -> list[Change]:
    """Longer rollers for a little more; a rating grows about as the 1.5th power of the size."""
    length = rating.spec.roller.length or 0.0
    scale = 1.03 * factor ** (2 / 3)
    longer: list[Change] = [("roller.length", rounded_up(1.02 * length * factor**1.8, 2))]
    thicker = _thicker(rating, scale)
    larger: list[Change] = [thicker | {"roller.length": rounded_up(scale * length, 2)}]
    return longer * (factor < 1.2 or not thicker and factor < 2) + larger * bool(thicker)


def _flanks(rating: Rating) -> Iterator[Caution]:
    load = rating.load
    if not rating.loaded:
        if load.life:
            text = "load.life is not checked without load.force"
            yield Caution("life without force", text, [("load.life", None)])
        return

    def cures(margin: float) -> list[Change]:
        return _stronger(rating, 1 / margin) + _lighter(rating, 0.999 * margin)

    found = margins(rating)
    # One change should clear both, so it goes by the lower.
    least = min(found["static"], found.get("permissible", 1))
    if found["static"] < 1:
        limit = _newtons(rating.lower_static.value)
        text = f"The force dents the flanks, which bear {limit} at rest, so no life is given"
        yield Caution("overload", text, cures(least))
    elif least < 1:
        text = f"The force is above the permissible load of {_newtons(rating.permissible)}"
        yield Caution("overload", text, cures(least))
    if rating.life and found.get("life", 1) < 1:
        life = rating.life.value
        yield Caution(
            "life",
            f"The life is {life:.3g} million turns, not the {load.life:g} asked",
            [*cures(found["life"] ** (1 / 3)), ("load.life", rounded_down(life, 2))],
        )


def _shaft(rating: Rating) -> Iterator[Caution]:
    shaft, found = rating.shaft, margins(rating)
    if shaft is None:
        return

    def thicker(factor: float) -> list[Change]:
        return [change for change in [_thicker(rating, 1.02 * factor)] if change]

    if (margin := found.get("yield", 1)) < 1:
        changes = thicker(margin**-0.5) + _lighter(rating, 0.98 * margin)
        yield Caution("core", "The screw's core yields under force and torque", changes)
    elif (margin := found.get("buckling", 1)) < 1:
        changes = thicker(margin**-0.3) + _lighter(rating, 0.999 * margin)
        changes.append(("load.span", rounded_down(0.7 * shaft.span * margin**0.5, 2)))
        text = f"The screw buckles if it is pressed with {_newtons(shaft.buckling()[0])}"
        yield Caution("core", text, changes)
    if (margin := found.get("speed", 1)) < 1:
        changes = [("load.span", rounded_down(0.999 * shaft.span * margin**0.5, 2))]
        text = f"The speed is above 80 % of the screw's critical {shaft.critical_speed:,.0f} rpm"
        yield Caution("critical speed", text, thicker(1 / margin) * (margin > 0.5) + changes)

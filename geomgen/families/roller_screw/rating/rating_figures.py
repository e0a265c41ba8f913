"""The section `rating` of a roller screw's report."""

from geomgen.families.roller_screw.rating.catalogue import FITTED_PITCHES
from geomgen.families.roller_screw.rating.limits import SOURCES
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.mechanics.materials import NAMED
from geomgen.model.figure import Figure, Section, estimate

_STEEL = NAMED["bearing-steel"]


def rating_figures(rating: Rating) -> Section:
    static, dynamic = rating.lower_static, rating.lower_dynamic
    which = "the lower of the two kinds: " if rating.catalogue_static else ""
    return {
        "usable_static": estimate(
            static.value, "N", "Static, for safety", which + SOURCES[static.source]
        ),
        "usable_dynamic": estimate(
            dynamic and dynamic.value,
            "N",
            "Dynamic, for life",
            which + SOURCES[dynamic.source] if dynamic else f"none: {rating.why_no_life}",
        ),
        **_hertz(rating),
        **_catalogue(rating),
        "trust": Figure(_trust(rating), method="see Ratings in the manual"),
    }


def _hertz(rating: Rating) -> Section:
    weakest = min(rating.contacts, key=lambda contact: contact.static_stress)
    allowed = min(contact.permissible_stress for contact in rating.contacts)
    point = weakest.patch.kind == "point"
    standard = "ISO 3408-5 and ISO 281" if point else "ISO 281"
    dynamic = (
        f"a million turns at 90 % survival: Lundberg–Palmgren with the constants of {standard}"
    )
    if allowed != _STEEL.permissible_stress:
        dynamic += ", scaled from bearing steel by the permissible stress (a rough estimate)"
    dynamic += "; threads evenly loaded, as in catalogues"
    kp = "the given kp" if rating.load.sharing else "each thread loaded as at that rating"
    modified = f"the dynamic rating with {kp}"
    if rating.dynamic is None:
        dynamic = modified = f"none: {rating.why_no_life}"
    figures = {
        "static": estimate(
            rating.static,
            "N",
            "Static, C0a",
            f"permanent dent of 1/10000, as in ISO 76: {weakest.static_stress:.4g} MPa "
            f"{'at a point' if point else 'along a line'}; threads evenly loaded, as in catalogues",
        ),
        "dynamic": estimate(rating.dynamic, "N", "Dynamic, Ca", dynamic),
        "modified_static": estimate(
            rating.modified_static, "N", method=f"the static rating with {kp}"
        ),
        "modified_dynamic": estimate(rating.modified_dynamic, "N", method=modified),
        "permissible": estimate(
            rating.permissible,
            "N",
            "Permissible, Fmax",
            f"the most loaded contact reaches kH = {allowed:.4g} MPa",
        ),
        "elastic_static": estimate(
            rating.elastic_static,
            "N",
            "Elastic static, C0",
            "the smaller curvature diameter flattens elastically by 1/10000, with kp",
        ),
    }
    if rating.spec.roller.flank_radius and rating.within_flanks is not None:
        figures["within_flanks"] = estimate(
            rating.within_flanks, "N", method="the largest contact ellipse reaches a flank's edge"
        )
    return figures


def _catalogue(rating: Rating) -> Section:
    method = "fitted to catalogues of hardened steel screws; it rates a maker's flank"
    if any(
        each.static_stress < _STEEL.static_stress
        or each.permissible_stress < _STEEL.permissible_stress
        for each in rating.materials.values()
    ):
        method += "; scaled from bearing steel by the cube of the stress"
    if rating.why_no_catalogue:
        method = f"none: {rating.why_no_catalogue}"
    return {
        "catalogue_static": estimate(rating.catalogue_static, "N", method=method),
        "catalogue_dynamic": estimate(rating.catalogue_dynamic, "N", method=method),
    }


def _trust(rating: Rating) -> str:
    if rating.on_edge:
        return (
            "The flanks touch on an edge, so the static ratings are a guess and no life is rated."
        )
    if not rating.hardened:
        return (
            "Theory for steel, scaled to softer materials and never tested, so good to a factor "
            "of two or three at best; wear, creep and heat are not rated."
        )
    if rating.why_no_catalogue:
        return (
            "Hertz's theory alone, not tested and with no catalogue for such flanks; on listed "
            "screws it is typically 30 to 40 % off, and up to three times too high."
        )
    pitch, roller = rating.contacts[0].flanks.mate.pitch, rating.contacts[0].flanks.roller
    finest, coarsest = FITTED_PITCHES
    listed = finest <= round(pitch / (2 * roller.pitch_radius), 6) <= coarsest
    if not listed or rating.spec.layout != "standard":
        return (
            "Calculated, not tested: the lower of Hertz's theory and a law fitted to catalogues "
            f"that list no such {'layout' if listed else 'pitch'}, so allow a factor of two."
        )
    return (
        "Calculated, not tested: the lower of Hertz's theory and a law fitted to catalogues, "
        "typically 25 to 50 % below what makers list; a life is good to a factor of two at best."
    )

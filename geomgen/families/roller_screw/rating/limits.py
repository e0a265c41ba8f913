"""The safety factors of a roller screw under its load, and what each has to reach."""

from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.model.figure import Figure, Section, estimate
from geomgen.model.verdict import verdict

SAFE_SPEED = 1.25
"""Catalogues allow 80 % of the critical speed."""
LIMITS = {
    "static": "denting of the flanks",
    "permissible": "wear of the flanks",
    "life": "fatigue life",
    "buckling": "buckling of the screw",
    "yield": "yield of the screw's core",
    "speed": "the screw's critical speed",
}
SOURCES = {
    "modified_static": "the modified static rating (Hertz)",
    "modified_dynamic": "the modified dynamic rating (Hertz)",
    "catalogue_static": "the catalogue static rating",
    "catalogue_dynamic": "the catalogue dynamic rating",
}


def safety_factors(rating: Rating) -> dict[str, Figure]:
    """The life's is None where it is asked for but cannot be rated."""
    load, shaft, figures = rating.load, rating.shaft, {}
    if rating.loaded:
        force, static = rating.force, rating.lower_static
        lower = ", the lower of the two kinds," if rating.catalogue_static else ""
        figures["static"] = estimate(
            static.value / rating.nut_force,
            method=f"{SOURCES[static.source]}{lower} over the highest force",
        )
        figures["permissible"] = estimate(
            rating.permissible / rating.nut_force,
            method="permissible load over the force"
            + ("" if rating.permissible_binds else "; below 1 is usual, and means a finite life"),
        )
        if load.life:
            figures["life"] = estimate(
                rating.life and rating.life.value / load.life,
                method=rating.why_no_life or "L10 over the required life",
            )
        if shaft:
            figures["buckling"] = estimate(
                shaft.buckling()[0] / force, method="buckling load over the force"
            )
            figures["yield"] = estimate(
                shaft.material.yield_strength / shaft.stress(force, rating.torque(force)),
                method="yield strength over the screw's von Mises stress from force and torque",
            )
    if shaft and rating.top_speed and rating.path.driver == "screw":
        figures["speed"] = estimate(
            shaft.critical_speed / rating.top_speed, method="critical speed over the highest speed"
        )
    return figures


def margins(rating: Rating, safety: float = 1.0) -> dict[str, float]:
    """Each factor that counts over the one it needs: `safety` for denting, buckling and yield."""
    needed = {"life": 1.0, "speed": SAFE_SPEED, "permissible": float(rating.permissible_binds)}
    return {
        name: figure.value / least
        for name, figure in safety_factors(rating).items()
        if figure.value is not None and (least := needed.get(name, safety))
    }


def verdict_of(rating: Rating) -> Section:
    if not rating.loaded:
        return {}
    sources = {"static": rating.lower_static.source}
    if rating.life:
        sources["life"] = rating.life.source
    worded = {
        LIMITS[name] + (f", by {SOURCES[sources[name]]}" if name in sources else ""): margin
        for name, margin in margins(rating).items()
    }
    unrated = rating.load.life and rating.on_edge
    return verdict(worded, "wear of a flank's edge, whose life is not rated" if unrated else "")

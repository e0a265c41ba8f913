"""Whether a design holds its load, as every family's report says it."""

from collections.abc import Mapping

from geomgen.model.figure import Figure, Section, estimate


def verdict(margins: Mapping[str, float], unrated: str = "") -> Section:
    """`margins` holds, by the words for each limit, what it allows over what is asked.

    `unrated` words a limit that matters but has no figure; then only a failure is certain.
    """
    limit = min(margins, key=margins.__getitem__, default="")
    safety = margins.get(limit)
    if unrated and (safety is None or safety >= 1):
        limit, safety = unrated, None
    return {
        "holds": Figure(
            None if safety is None else bool(safety >= 1),
            method="whether every limit allows what is asked",
        ),
        "limit": Figure(limit, label="Limited by", method="the limit with the least to spare"),
        "safety": estimate(safety, method="what that limit allows over what is asked"),
    }

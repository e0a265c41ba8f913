"""Plots of a roller screw's contact stress and of the load on each thread."""

import numpy as np

from geomgen.families.roller_screw.rating.contact_areas import LinePatch, PointPatch
from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.geometry.transforms import Array
from geomgen.model.plot import BLUE, ORANGE, Panel, Plot, Rule, Series

_ALONG = "along the contact line, outwards, mm"


def load_plots(rating: Rating) -> dict[str, Plot]:
    if not rating.loaded:
        return {}
    under = f"at {rating.nut_force:,.{0 if rating.nut_force >= 10 else 3}f} N"
    lines = [(each, each.patch) for each in rating.contacts if isinstance(each.patch, LinePatch)]
    panels = {
        "Contact stress": [_stress(rating, contact) for contact in rating.contacts],
        "Width of the contact": [_width(rating, *line) for line in lines],
        "Load per thread": [_thread_loads(rating, index) for index in range(len(rating.contacts))],
    }
    return {f"{title} {under}": Plot(each) for title, each in panels.items() if each}


def _stress(rating: Rating, contact: Contact) -> Panel:
    load, patch = rating.highest_load(contact), contact.patch
    marks: list[Series | Rule]
    if isinstance(patch, PointPatch):
        offsets, stresses = patch.section(load)
        radii, label = contact.radius + offsets, f"radius on the {contact.name}, mm"
        marks = [Series(radii, stresses, BLUE, "stress")]
        for crest, way in zip(patch.crests, (1, -1), strict=True):
            edge = contact.radius + way * patch.crests[0].way * crest.room(patch.points)[0]
            marks.append(Rule("x", edge, ORANGE, "edges of the flanks", "solid"))
    else:
        marks, label = [Series(_places(patch), patch.cones.stresses(load), BLUE, "stress")], _ALONG
    marks.append(Rule("y", contact.permissible_stress, label="permissible, kH"))
    highest = max(
        max(each.permissible_stress, each.patch.stress(rating.highest_load(each)))
        for each in rating.contacts
    )
    title = f"roller and {contact.name}"
    return Panel(marks, label, "on the most loaded thread, MPa", title, y_range=(0, 1.1 * highest))


def _places(patch: LinePatch) -> Array:
    return (np.arange(len(patch.points)) + 0.5) / len(patch.points) * patch.length


def _width(rating: Rating, contact: Contact, patch: LinePatch) -> Panel:
    widths = 2 * patch.cones.half_widths(rating.highest_load(contact))
    ranges = (0.0, patch.length), (0.0, 1.3 * float(widths.max()))
    line = Series(_places(patch), widths, ORANGE)
    return Panel([line], _ALONG, "width, mm", f"roller and {contact.name}", *ranges)


def _thread_loads(rating: Rating, index: int) -> Panel:
    contact = rating.contacts[index]
    numbers = np.arange(1, contact.threads + 1)
    marks: list[Series | Rule] = []
    for (support, sharing), colour in zip(rating.sharings.items(), (BLUE, ORANGE), strict=True):
        chosen = " (this spec)" if support == rating.load.support else ""
        label = f"{support}{chosen}, kp = {sharing.factor:.2f}"
        marks.append(Series(numbers, sharing.loads[index], colour, label))
        if contact.threads <= 50:
            marks.append(Series(numbers, sharing.loads[index], colour, shape="dots", width=1))
    marks.append(Rule("y", rating.nut_force / rating.count / contact.threads, label="even"))
    highest = max(loads.max() for each in rating.sharings.values() for loads in each.loads)
    return Panel(
        marks,
        f"thread, from the {rating.contacts[0].name}'s loaded end",
        "axial load on one thread, N",
        f"roller and {contact.name}",
        y_range=(0, 1.1 * highest),
        counted=True,
    )

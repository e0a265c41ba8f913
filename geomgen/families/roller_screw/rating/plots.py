"""Plots of a roller screw's contact stress and of the load on each thread."""

from typing import TYPE_CHECKING

import numpy as np

from geomgen.families.roller_screw.rating.contact_areas import LinePatch, PointPatch
from geomgen.families.roller_screw.rating.contacts import Contact
from geomgen.families.roller_screw.rating.rating import Rating
from geomgen.model.plot import BLUE, ORANGE, shared_legend

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_GREY = "#666666"


def load_plots(rating: Rating) -> dict[str, "Figure"]:
    if not rating.loaded:
        return {}
    under = f"at {rating.nut_force:,.{0 if rating.nut_force >= 10 else 3}f} N"
    return {
        f"Contact stress {under}": _stress(rating),
        f"Load per thread {under}": _thread_loads(rating),
    }


def _panels(rating: Rating) -> tuple["Figure", list["Axes"]]:
    """One for each pair."""
    from matplotlib.figure import Figure

    figure = Figure(figsize=(7.2, 3.5))
    panels = list(figure.subplots(1, len(rating.contacts), squeeze=False, sharey=True)[0])
    figure.subplots_adjust(left=0.11, right=0.9, top=0.91, bottom=0.25, wspace=0.08)
    for axes, contact in zip(panels, rating.contacts, strict=True):
        axes.set_title(f"roller and {contact.name}", fontsize=10, y=1.0)
        axes.locator_params(nbins=5)
        axes.grid(alpha=0.3)
    return figure, panels


def _stress(rating: Rating) -> "Figure":
    figure, panels = _panels(rating)
    highest = 0.0
    for axes, contact in zip(panels, rating.contacts, strict=True):
        load = rating.highest_load(contact)
        if isinstance(contact.patch, PointPatch):
            _across_flank(axes, contact, contact.patch, load)
        else:
            _along_line(axes, contact.patch, load, labelled=axes is panels[-1])
        axes.axhline(
            contact.permissible_stress, color=_GREY, ls="--", lw=1, label="permissible, kH"
        )
        highest = max(highest, contact.permissible_stress, contact.patch.stress(load))
    panels[0].set(ylabel="stress on the most loaded thread, MPa", ylim=(0, 1.1 * highest))
    shared_legend(figure, 4, font_size=9)
    return figure


def _across_flank(axes: "Axes", contact: Contact, patch: PointPatch, load: float) -> None:
    offsets, stresses = patch.section(load)
    radii = contact.radius + offsets
    axes.fill_between(radii, stresses, color=BLUE, alpha=0.2, lw=0)
    axes.plot(radii, stresses, color=BLUE, label="stress")
    for crest, way in zip(patch.crests, (1, -1), strict=True):
        edge = contact.radius + way * patch.crests[0].way * crest.room(patch.points)[0]
        axes.axvline(edge, color=ORANGE, lw=1.2, label="edges of the flanks")
    axes.set_xlabel(f"radius on the {contact.name}, mm")


def _along_line(axes: "Axes", patch: LinePatch, load: float, *, labelled: bool) -> None:
    count = len(patch.points)
    along = (np.arange(count) + 0.5) / count * patch.length
    axes.plot(along, patch.cones.stresses(load), color=BLUE, label="stress")
    axes.set(xlabel="along the contact line, outwards, mm", xlim=(0, patch.length))
    widths = axes.twinx()
    widths.plot(along, 2 * patch.cones.half_widths(load), color=ORANGE, label="width")
    others = [each for each in axes.figure.axes if each.get_label() == "width"]
    widths.set_label("width")
    if others:
        widths.sharey(others[0])
    widths.set_ylim(0, max(widths.get_ylim()[1], 3 * patch.cones.half_widths(load).max()))
    widths.tick_params(right=labelled, labelright=labelled)
    widths.set_ylabel("width of the contact, mm" if labelled else "")


def _thread_loads(rating: Rating) -> "Figure":
    figure, panels = _panels(rating)
    for index, (axes, contact) in enumerate(zip(panels, rating.contacts, strict=True)):
        numbers = np.arange(1, contact.threads + 1)
        for (support, sharing), colour in zip(rating.sharings.items(), (BLUE, ORANGE), strict=True):
            chosen = " (this spec)" if support == rating.load.support else ""
            label = f"{support}{chosen}, kp = {sharing.factor:.2f}"
            marker = "." if contact.threads <= 50 else ""
            axes.plot(numbers, sharing.loads[index], marker=marker, color=colour, label=label)
        even = rating.nut_force / rating.count / contact.threads
        axes.axhline(even, color=_GREY, ls="--", lw=1, label="even")
        axes.set_xlabel(f"thread, from the {rating.contacts[0].name}'s loaded end")
        axes.locator_params("x", integer=True, min_n_ticks=1)
    highest = max(loads.max() for each in rating.sharings.values() for loads in each.loads)
    panels[0].set(ylabel="axial load on one thread, N", ylim=(0, 1.1 * highest))
    shared_legend(figure, 4, font_size=9)
    return figure

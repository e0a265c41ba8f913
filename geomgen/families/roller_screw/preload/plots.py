"""The plot of how the halves of a preloaded nut share an outer force."""

import numpy as np
from matplotlib.figure import Figure

from geomgen.families.roller_screw.preload.forces import Preload
from geomgen.model.plot import BLUE, ORANGE, shared_legend

_GREY = "#666666"


def preload_plot(preload: Preload, force: float | None) -> Figure:
    figure = Figure(figsize=(7.2, 3.5))
    shares, travels = figure.subplots(1, 2)
    figure.subplots_adjust(left=0.11, right=0.98, top=0.95, bottom=0.25, wspace=0.3)
    most = 1.25 * max(preload.lift_off, force or 0.0)
    outer = np.union1d(np.linspace(0, most, 41), [preload.lift_off]).tolist()
    loaded, relieved = np.array([preload.halves(each) for each in outer]).T
    shares.plot(outer, loaded, color=BLUE, label="loaded half")
    shares.plot(outer, relieved, color=ORANGE, label="relieved half")
    shares.set_ylabel("force on a half, N")
    travels.plot(outer, [1000 * preload.travel(each) for each in outer], color=BLUE)
    travels.set_ylabel("travel of the nut, µm")
    for axes in (shares, travels):
        axes.axvline(preload.lift_off, color=_GREY, ls="--", lw=1, label="lift-off")
        if force:
            axes.axvline(force, color=_GREY, ls=":", lw=1.2, label="highest force")
        axes.set(xlabel="outer force, N", xlim=(0, most))
        axes.locator_params(nbins=5)
        axes.grid(alpha=0.3)
    shared_legend(figure, 4, font_size=9)
    return figure

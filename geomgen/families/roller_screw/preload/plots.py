"""The plot of how the halves of a preloaded nut share an outer force."""

import numpy as np

from geomgen.families.roller_screw.preload.forces import Preload
from geomgen.model.plot import BLUE, ORANGE, Panel, Plot, Rule, Series


def preload_plot(preload: Preload, force: float | None) -> Plot:
    most = 1.25 * max(preload.lift_off, force or 0.0)
    outer = np.union1d(np.linspace(0, most, 41), [preload.lift_off]).tolist()
    loaded, relieved = np.array([preload.halves(each) for each in outer]).T
    rules = [Rule("x", preload.lift_off, label="lift-off")]
    rules += [Rule("x", force, label="highest force", dash="dotted")] if force else []
    lines = {
        "force on a half, N": [
            Series(outer, loaded, BLUE, "loaded half"),
            Series(outer, relieved, ORANGE, "relieved half"),
        ],
        "travel of the nut, µm": [Series(outer, [1000 * preload.travel(f) for f in outer], BLUE)],
    }
    return Plot(
        [
            Panel([*each, *rules], "outer force, N", label, x_range=(0, most))
            for label, each in lines.items()
        ]
    )

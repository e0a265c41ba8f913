import numpy as np
import pytest

from geomgen.families.registry import read_design
from geomgen.families.roller_screw.plots import mating_profiles, thread_plots


def test_the_sections_of_roller_and_nut_are_apart_by_their_backlash():
    """In a standard screw these two touch in the plane of the section."""
    design = read_design("planetary", {"thread.backlash": 0.2})
    pitch_radius = design.threads["nut"].pitch_radius

    def crossings(outline):
        z, height = outline[:, 0], outline[:, 1] - pitch_radius
        at = np.flatnonzero((height[:-1] > 0) != (height[1:] > 0))
        return z[at] - height[at] * np.diff(z)[at] / np.diff(height)[at]

    nut, roller = map(crossings, mating_profiles(design, "nut"))
    gaps = np.abs(nut[np.abs(nut) < 2, None] - roller).min(axis=1)
    assert len(gaps) == 4 and gaps == pytest.approx(0.2 / 4, abs=2e-3)


@pytest.mark.parametrize("template", ["planetary", "screw-only", "nut-only"])
def test_the_design_is_marked_at_its_reported_travel_on_one_of_nine_pairings(template):
    design = read_design(template)
    *_, travels = thread_plots(design).values()
    pairs = design.report()["kinematics"]["pairs"]
    for panel, mate in zip(travels.panels, design.pairs, strict=True):
        *pairings, mark = (each for each in panel.marks if len(getattr(each, "x", ())))
        (ratio,), (travel,) = mark.x, mark.y
        assert travel == pytest.approx(pairs[mate]["travel_per_turn"], abs=1e-6)
        assert len(pairings) == 9
        assert min(abs(np.interp(ratio, line.x, line.y) - travel) for line in pairings) < 1e-9

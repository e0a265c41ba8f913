import pytest

from geomgen.families.registry import read_design
from geomgen.families.roller_screw.rating.plots import load_plots
from geomgen.families.roller_screw.rating.report import analyse
from geomgen.report.plots import plot_svg


@pytest.mark.parametrize(
    ("template", "profile"), [("planetary", "arc"), ("inverted", "conjugate"), ("nut-only", None)]
)
def test_plots_show_the_reported_figures(template, profile):
    design = read_design(template, {"roller.profile": profile, "load.force": 2000})
    result, plots = analyse(design), load_plots(design.rating)
    for index, name in enumerate(design.pairs):
        stress = plots["Contact stress at 2,000 N"].panels[index].marks[0].y
        assert max(stress) == pytest.approx(result["stress"][name]["peak"])
        lines = [m for m in plots["Load per thread at 2,000 N"].panels[index].marks if m.label]
        for line, support in zip(lines, ("same_end", "opposite_ends"), strict=False):
            assert list(line.y) == result["load_sharing"][support]["thread_loads"][name]
    assert all(b"nan" not in plot_svg(plot) for plot in plots.values())

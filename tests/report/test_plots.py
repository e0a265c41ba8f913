import re
from xml.etree.ElementTree import fromstring

import numpy as np
import pytest

from geomgen.model.plot import Panel, Plot, Rule, Series
from geomgen.report.plots import plot_svg, ticks

SVG = "{http://www.w3.org/2000/svg}"


def drawn(panel):
    """The picture, its panel, and the points of each mark in that panel."""
    root = fromstring(plot_svg(Plot([panel])))
    window = root.find(f"{SVG}svg")
    numbers = (re.findall(r"-?[\d.]+", path.get("d")) for path in window)
    return root, window, [np.array(each, float).reshape(-1, 2) for each in numbers]


def test_a_value_is_drawn_at_its_ticks():
    marks = [Series([0, 20, 40], [0, 3, 1], "#000000"), Rule("y", 2.0)]
    root, window, (line, rule) = drawn(Panel(marks, "x", "y"))
    labels = {each.text: each for each in root.findall(f"{SVG}text")}
    left, top = float(window.get("x")), float(window.get("y"))
    assert left + line[1, 0] == pytest.approx(float(labels["20"].get("x")), abs=0.1)
    assert top + line[1, 1] == pytest.approx(float(labels["3"].get("y")) - 4, abs=0.1)
    assert top + rule[:, 1] == pytest.approx(float(labels["2"].get("y")) - 4, abs=0.1)


def test_a_shape_keeps_its_proportions():
    oblong = Series([0, 1, 1, 0], [0, 0, 5, 5], "#000000", shape="area")
    *_, (corners,) = drawn(Panel([oblong], "x", "y", to_scale=True))
    width, height = np.ptp(corners, axis=0)
    assert height / width == pytest.approx(5, rel=0.01)


def test_a_nan_lifts_the_pen_and_a_label_stays_text():
    line = Series([0, 1, np.nan, 2, 3], [1, 1, np.nan, 1, 1], "#000000", "<b>&")
    root, window, _ = drawn(Panel([line], "x", "y"))
    assert window[0].get("d").count("M") == 2 and "<b>&" in root.itertext()


@pytest.mark.parametrize(
    ("span", "whole", "expected"),
    [((-0.3, 0.45), False, [-0.2, 0, 0.2, 0.4]), ((0.9, 2.1), True, [1, 2])],
)
def test_ticks_are_round(span, whole, expected):
    assert ticks(span, 5, whole) == pytest.approx(expected)

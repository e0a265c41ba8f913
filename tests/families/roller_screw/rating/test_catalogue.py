import runpy
from pathlib import Path
from statistics import median

import pytest

from geomgen.families.registry import read_design
from geomgen.families.roller_screw.rating import catalogue
from geomgen.families.roller_screw.rating.report import analyse

ROOT = Path(__file__).parents[4]


def figures(diameter=30, pitch=2, length=57, **keys):
    tables = {
        "kind": "roller-screw",
        "thread": {"pitch": pitch},
        "screw": {"diameter": diameter, "starts": 5},
        "roller": {"count": 10, "length": length},
    }
    return analyse(read_design(tables, keys))


@pytest.mark.parametrize(
    ("sizes", "ball", "static", "dynamic"),
    [((30, 2, 57), 13.296, 220_600, 115_000), ((60, 6, 100), 32.568, 774_000, 365_300)],
)
def test_reference_screws(sizes, ball, static, dynamic):
    rating = figures(*sizes)["rating"]
    assert catalogue.ball_diameter(sizes[1], sizes[0] / 3) == pytest.approx(ball, abs=5e-4)
    assert rating["catalogue_static"] == pytest.approx(static, abs=50)
    assert rating["catalogue_dynamic"] == pytest.approx(dynamic, abs=50)
    assert "fitted to catalogues" in rating["methods"]["catalogue_static"]


def test_the_reference_efficiency():
    assert figures()["efficiency"]["catalogue"] == pytest.approx(0.891, abs=5e-4)


@pytest.mark.parametrize(
    ("pitch", "length", "kinds"),
    [(5, 57, ("modified", "modified")), (0.3, 57, ("modified", "catalogue"))],
)
def test_life_and_safety_take_the_lower_kind_and_say_which(pitch, length, kinds):
    result = figures(30, pitch, length, **{"load.force": 10_000})
    rating = result["rating"]
    static, dynamic = (
        rating[f"{k}_{name}"] for k, name in zip(kinds, ("static", "dynamic"), strict=True)
    )
    assert static == min(rating["modified_static"], rating["catalogue_static"])
    assert dynamic == min(rating["modified_dynamic"], rating["catalogue_dynamic"])
    assert (rating["usable_static"], rating["usable_dynamic"]) == (static, dynamic)
    assert result["safety"]["static"] == pytest.approx(static / 10_000)
    assert result["life"]["million_turns"] == pytest.approx((dynamic / 10_000) ** 3)
    assert kinds[0] in result["safety"]["methods"]["static"]
    assert kinds[1] in result["life"]["methods"]["million_turns"]


def test_the_law_caps_a_static_rating_that_no_catalogue_supports():
    result = figures(length=30, **{"roller.profile": "conjugate", "load.force": 10_000})
    assert result["rating"]["modified_static"] > 38.7 * 10 * 30 * 10
    assert result["safety"]["static"] == pytest.approx(38.7 * 10 * 30 * 10 / 10_000)
    assert "catalogue" in result["verdict"]["limit"]


@pytest.mark.parametrize(
    ("keys", "why"), [({"material.nut": "bronze"}, "steel"), ({"thread.flank_angle": 30}, "45°")]
)
def test_outside_its_range_the_law_gives_no_number(keys, why):
    rating = figures(**keys)["rating"]
    assert rating["catalogue_static"] is rating["catalogue_dynamic"] is None
    assert why in rating["methods"]["catalogue_dynamic"]
    assert rating["usable_static"] == rating["modified_static"]


def test_a_softer_steel_is_never_rated_above_a_harder_one():
    hard, soft = (
        figures(pitch=0.3, **{"material.name": name}) for name in (None, "nitrided-steel")
    )
    ratio = soft["rating"]["usable_dynamic"] / hard["rating"]["usable_dynamic"]
    assert ratio == pytest.approx((1250 / 1500) ** 3)


@pytest.fixture(scope="module")
def benchmark():
    return runpy.run_path(str(ROOT / "benchmarks" / "rollvis.py"))


@pytest.mark.parametrize("maker", ["Rollvis", "Helix"])
@pytest.mark.parametrize("key", ["rating.catalogue_static", "rating.catalogue_dynamic"])
def test_the_median_error_on_each_makers_rows(benchmark, maker, key):
    assert median(abs(row[key]) for row in benchmark["errors"](maker)) < 0.15


def test_the_manual_shows_the_current_comparison(benchmark):
    page = (ROOT / "docs" / "ratings.md").read_text("utf-8")
    assert benchmark["table"]() in page, "paste the output of benchmarks/rollvis.py there"

import re

import pytest

from geomgen import size
from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.families.roller_screw import sizing
from geomgen.families.roller_screw.rating.report import analyse
from geomgen.families.roller_screw.warnings import find_warnings

FIXED = {"screw.starts": 5, "screw.diameter": 24, "roller.length": 30}


def holds(figures):
    safety = figures["safety"]
    return min(safety["static"], safety["buckling"], safety["yield"]) >= 2 and safety["life"] >= 1


@pytest.mark.parametrize("layout", ["standard", "inverted"])
def test_designs_hold_and_have_the_lead_and_the_stroke(layout):
    found = size("8 kN", 6, 120, 40, overrides={"layout": layout})
    volumes = [each.nut_diameter**2 * each.nut_length for each in found]
    assert len(found) == 3
    assert volumes == sorted(volumes)
    for each in found:
        design = read_design(each.spec)
        geometry = design.report()["geometry"]
        assert (geometry["layout"], geometry["lead"]) == (layout, pytest.approx(6))
        assert 120 - 1e-6 <= geometry["stroke"] < 122
        assert (each.spec.load.force, each.spec.load.life) == (8000, 40)
        assert holds(analyse(design))


@pytest.mark.parametrize(("force", "stroke", "life"), [(3000, 50, 300), (6000, 2000, 0.01)])
def test_trying_every_size_finds_nothing_smaller(force, stroke, life):
    (best,) = size(force, 5, stroke, life, overrides={"screw.starts": 5}, count=1)
    for diameter in sizing.DIAMETERS[: sizing.DIAMETERS.index(best.spec.screw.diameter)]:
        length = 3 * diameter
        values = {"screw.diameter": diameter, "roller.length": length, "roller.count": None}
        try:
            design = read_design(best.spec, values | {"screw.length": stroke + length})
        except SpecError:
            continue
        assert not holds(analyse(design))


@pytest.mark.parametrize(
    "life",
    [
        *(3, "3", "3e6 rev", "30 km", "30000 m", "300000 strokes", "150000 cycles", "100 h"),
        *("3M", "3 M", "3 Mrev", "3 million turns", "0.15M cycles", "300k strokes", "30 KM"),
    ],
)
def test_life_in_any_unit(life):
    (found,) = size(1000, 10, 100, life, overrides=FIXED | {"load.speed": 500})
    assert found.spec.load.life == pytest.approx(3)


@pytest.mark.parametrize(
    ("lead", "pitches"), [(5, {1, 1.25}), (25, {5}), (6.35, {1.27}), (1.7, {0.34})]
)
def test_round_pitches_come_first(lead, pitches):
    assert {each.spec.thread.pitch for each in size(500 * lead, lead, 60, 5)} <= pitches


def test_the_catalogue_law_sizes_a_fine_pitch_where_it_is_the_lower():
    (found,) = size(8000, 2, 60, 100, overrides={"screw.starts": 5}, count=1)
    rating = found.figures["rating"]
    assert (
        100
        <= (rating["catalogue_dynamic"] / 8000) ** 3
        == pytest.approx(found.figures["life"]["million_turns"])
    )
    assert rating["modified_dynamic"] > 1.3 * rating["catalogue_dynamic"]
    assert found.summary["dynamic rating, N"].endswith("catalogue")


def test_a_printed_screw_gets_a_printable_thread():
    found = size(100, 12, 60, "5000 cycles", overrides={"fit.process": "filament"}, count=1)
    assert find_warnings(read_design(found[0].spec)) == []
    assert found[0].figures["materials"]["nut"]["name"] == "pla"


def test_the_force_that_a_refusal_suggests_works():
    with pytest.raises(SpecError, match="no design holds") as refusal:
        size(5e7, 20, 300, 50, overrides={"screw.starts": 5})
    force = float(re.search(r"try force ([\d.]+)", refusal.value.fix)[1])
    assert size(force, 20, 300, 50, overrides={"screw.starts": 5}, count=1)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"force": -1}, "load.force"),
        ({"lead": "nan"}, "lead"),
        ({"lead": 0.05}, "lead"),
        ({"stroke": float("inf")}, "stroke"),
        ({"life": "1e7"}, "life"),
        ({"life": "100 h"}, "life"),
        ({"life": "long"}, "life"),
        ({"life": "3 Mm"}, "life"),
        ({"life": None}, "life"),
        ({"torque": 400}, "torque"),
        ({"safety": float("nan")}, "safety"),
        ({"overrides": {"layout": "screw-only"}}, "layout"),
        ({"overrides": {"thread.pitch": 3}}, "thread.pitch"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(SpecError) as refusal:
        size(**{"force": 1000, "lead": 10, "stroke": 100, "life": 1} | changes)
    assert refusal.value.key == key


def test_a_globoid_is_sent_to_the_sweep():
    with pytest.raises(SpecError, match="geomgen sweep") as caught:
        size(1000, 5, 100, 5, overrides={"kind": "globoid"})
    assert caught.value.key == "kind"


@pytest.mark.parametrize("method", ["split-nut", "double-nut"])
def test_a_preloaded_screw_is_sized_on_its_preloaded_rating(method):
    (found,) = size(5000, 5, 100, 10, overrides={"preload.method": method}, count=1)
    report = read_design(found.spec).report()
    assert report["verdict"]["holds"] and report["geometry"]["stroke"] >= 100 and report["preload"]

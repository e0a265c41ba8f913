import json
import math

import pytest

from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.rating.plots import load_plots
from geomgen.families.roller_screw.rating.report import analyse, sections
from geomgen.model.figure import described

LAYOUTS = ["planetary", "inverted", "general", "screw-only", "nut-only", "planetary-printed"]
SCREW = {
    "kind": "roller-screw",
    "thread": {"pitch": 2},
    "screw": {"diameter": 19.5, "starts": 5, "length": 300},
    "roller": {"count": 10, "length": 30},
}


def figures(source=SCREW, **load):
    return analyse(read_design(source, {f"load.{key}": value for key, value in load.items()}))


def changed(overrides):
    return analyse(read_design(SCREW, overrides))


@pytest.mark.parametrize("profile", [None, "arc", "straight", "conjugate"])
@pytest.mark.parametrize("template", LAYOUTS)
def test_thread_loads_add_up_and_every_figure_names_its_method(template, profile):
    load = {"load.force": 900, "load.speed": 300, "load.life": 5}
    design = read_design(template, load | {"roller.profile": profile})
    result = json.loads(json.dumps(analyse(design), allow_nan=False))
    for support in ("same_end", "opposite_ends"):
        loads = result["load_sharing"][support]["thread_loads"]
        assert loads.keys() == design.pairs.keys()
        for name, each in loads.items():
            assert len(each) == result["stress"][name]["threads"]
            assert sum(each) * design.roller_count == pytest.approx(900, rel=1e-7)
    assert set(result) - {"warnings"} < set(design.report())
    for name in set(result) - {"warnings", "materials", "stress"}:
        assert result[name].pop("methods").keys() == result[name].keys()
    assert 0 < result["rating"]["permissible"] < result["rating"]["static"]
    assert 0 <= result["efficiency"]["backward"] < result["efficiency"]["forward"] < 1


def test_the_static_rating_follows_from_the_reference_contact():
    """100 N give 2531 MPa there, and the stress grows as the cube root."""
    result = figures()
    axial = 1 / math.sqrt(2 + (10 / math.tau / 9.8173) ** 2)
    expected = 100 * (4200 / 2531) ** 3 * axial * 10 * result["stress"]["screw"]["threads"]
    assert result["rating"]["static"] == pytest.approx(expected, rel=0.002)


@pytest.mark.parametrize(("template", "static"), [("planetary", 4200), ("screw-only", 4000)])
def test_the_stress_reaches_its_limit_at_each_rating(template, static):
    rating = figures(template, sharing=0.8)["rating"]
    assert rating["modified_static"] == pytest.approx(0.8 * rating["static"])
    assert rating["modified_dynamic"] == pytest.approx(0.8 * rating["dynamic"])
    for name, limit in (("modified_static", static), ("permissible", 1500)):
        stresses = figures(template, sharing=0.8, force=rating[name])["stress"]
        assert max(each["peak"] for each in stresses.values()) == pytest.approx(limit)


def test_the_elastic_rating_flattens_the_roller_by_a_ten_thousandth():
    force = figures(sharing=1)["rating"]["elastic_static"]
    stress = figures(sharing=1, force=force)["stress"]["screw"]
    radius = 6.5 / (2 * math.sin(math.radians(45)))  # the flank is nearly a ball
    assert stress["half_axes"][0] ** 2 / (2 * radius) == pytest.approx(2 * radius / 1e4, rel=0.1)


def test_the_dynamic_rating_grows_as_a_bearings_does():
    """ISO 281: as the power 0.7 of the rows, and the power 1.8 of the size."""
    usual, long = figures(), changed({"roller.length": 60})
    # The nut may have a thread fewer than the screw, so the growth lies between theirs.
    rows = [long["stress"][n]["threads"] / usual["stress"][n]["threads"] for n in ("screw", "nut")]
    growth = (long["rating"]["dynamic"] / usual["rating"]["dynamic"]) ** (1 / 0.7)
    assert min(rows) * (1 - 1e-6) <= growth <= max(rows) * (1 + 1e-6) < 1.07 * min(rows)
    large = changed({"screw.diameter": 39, "thread.pitch": 4, "roller.length": 60})
    assert large["stress"]["screw"]["threads"] == usual["stress"]["screw"]["threads"]
    assert large["rating"]["dynamic"] == pytest.approx(usual["rating"]["dynamic"] * 2**1.8, 1e-3)


@pytest.mark.parametrize("template", ["planetary", "screw-only"])
def test_each_rating_is_found_at_its_own_load(template):
    def at(force):
        return analyse(read_design(template, {"roller.length": 50, "load.force": force}))

    rating = at(100)["rating"]
    assert at(30_000)["rating"] == rating == at(None)["rating"]
    static = 4200 if template == "planetary" else 4000
    for name, limit in (("modified_static", static), ("permissible", 1500)):
        stresses = at(rating[name])["stress"].values()
        assert max(each["peak"] for each in stresses) == pytest.approx(limit, rel=1e-4)
    assert rating["modified_static"] < 0.8 * rating["static"]


def test_a_life_may_be_written_in_millions():
    assert read_design(SCREW, {"load.life": "50M"}).spec.load.life == 50
    with pytest.raises(SpecError, match="load.life"):
        read_design(SCREW, {"load.life": "50 m"})


def test_contact_on_an_edge_has_no_dynamic_rating_and_no_life():
    tables = {
        "kind": "roller-screw",
        "layout": "screw-only",
        "thread": {"designation": "Tr8x8(P2)"},
        "roller": {"diameter": 3.5, "starts": 1, "hand": "right"},
    }
    heavy, light = figures(tables, force=1000), figures(tables, force=1, life=1)
    for result in (heavy, light):
        assert result["rating"]["dynamic"] is result["rating"]["modified_dynamic"] is None
        assert result["life"]["million_turns"] is result["life"]["kilometres"] is None
        assert "edge" in result["life"]["methods"]["million_turns"]
        assert "edge" in result["rating"]["methods"]["dynamic"]
    assert heavy["verdict"]["holds"] is False
    assert light["verdict"]["holds"] is light["safety"]["life"] is None


def test_a_force_above_the_static_rating_has_no_life():
    static = figures()["rating"]["usable_static"]
    below, above = (figures(force=part * static, speed=100) for part in (0.99, 1.01))
    assert below["life"]["hours"] > 0 and below["verdict"]["holds"]
    assert above["life"]["hours"] is above["life"]["million_turns"] is None
    assert "above the static rating" in above["life"]["methods"]["hours"]
    assert above["verdict"]["holds"] is False
    assert above["verdict"]["safety"] == pytest.approx(1 / 1.01)


@pytest.mark.parametrize(
    ("load", "holds", "limit", "factor", "needed"),
    [
        ({"force": 4000}, True, "denting", "static", 1),
        ({"force": 9000, "life": 1000}, False, "life", "life", 1),
        ({"force": 9000, "span": 2500}, False, "buckling", "buckling", 1),
        ({"force": 100, "speed": 3000, "span": 800}, True, "critical speed", "speed", 1.25),
    ],
)
def test_the_verdict_names_the_nearest_limit(load, holds, limit, factor, needed):
    result = figures(**load)
    assert result["verdict"]["safety"] == pytest.approx(result["safety"][factor] / needed)
    assert limit in result["verdict"]["limit"]
    assert result["verdict"]["holds"] is holds is (not result["warnings"])


def test_without_a_load_nothing_is_shown_for_one():
    design = read_design(SCREW, {"thread.pitch": 0.4})  # it would overrun at the reference force
    report, hidden = design.report(), {k for k, f in described(design.figures) if f.hidden}
    assert report["stress"]["screw"]["edge_overrun"] > 0
    assert {("stress",), ("load",), ("load_sharing",), ("stiffness", "deflection")} <= hidden
    assert "verdict" not in report and not design.cautions and not load_plots(design.rating)
    loaded = read_design(SCREW, {"load.force": 900})
    assert not any(figure.hidden for _, figure in described(sections(loaded.rating)))


def test_life_and_safety_factors():
    result = figures(force=4000, speed=500, life=100, sharing=1)
    turns = (result["rating"]["dynamic"] / 4000) ** 3
    life = [result["life"][name] for name in ("million_turns", "kilometres", "hours")]
    assert life == pytest.approx([turns, turns * 10, turns * 1e6 / 500 / 60])
    assert result["safety"]["life"] == pytest.approx(turns / 100)
    assert result["safety"]["static"] == pytest.approx(result["rating"]["static"] / 4000)
    torque = 4000 * 0.010 / math.tau / result["efficiency"]["forward"]
    assert result["load"]["drive_torque"] == pytest.approx(torque)
    assert result["load"]["power"] == pytest.approx(torque * 500 * math.tau / 60)
    assert result["warnings"] == []
    assert not {"life", "safety"} & set(figures())


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"force": 60_000}, "dents the flanks"),
        ({"force": 9000, "life": 1000}, "not the 1000 asked"),
        ({"force": 9000, "span": 2500, "ends": "pinned-pinned"}, "buckles"),
        ({"speed": 3000, "span": 1500}, "critical"),
        ({"force": 300_000}, "core yields"),
        ({"life": 10}, "not checked"),
    ],
)
def test_an_overload_gets_a_warning(load, words):
    assert any(words in warning for warning in figures(**load)["warnings"])


def test_the_weaker_and_softer_material_counts():
    steel, mixed = figures(), changed({"material.screw": "bronze"})
    moduli = 210_000 / 1.82 * (0.91 / 210_000 + (1 - 0.34**2) / 90_000)
    expected = steel["rating"]["static"] * (640 / 4200) ** 3 * moduli**2
    assert mixed["rating"]["static"] == pytest.approx(expected)
    assert "rough estimate" in mixed["rating"]["methods"]["dynamic"]
    overloaded = changed({"material.screw": "bronze", "load.force": 0.6 * expected})
    assert any("permissible load" in warning for warning in overloaded["warnings"])


def test_efficiency_is_that_of_flanks_sliding_by_the_lead():
    """Lightly loaded there is no spin, and the screw's flank slides down its line of fall."""
    result = changed({"load.force": 0.01, "material.friction": 0.1, "thread.pitch": 0.5})
    assert result["efficiency"]["forward"] == pytest.approx((1 - 0.1) / (1 + 0.1), abs=0.004)
    assert result["efficiency"]["backward"] == pytest.approx((1 - 0.1) / (1 + 0.1), abs=0.004)
    ideal = changed({"material.friction": 0})["efficiency"]
    assert (ideal["forward"], ideal["backward"]) == (1, 1)


def test_spin_costs_what_hertzs_circle_says():
    """A ring roller on a ring screw only spins, with a moment of 3π/16·µ·F·a."""
    tables = {
        "kind": "roller-screw",
        "layout": "screw-only",
        "screw": {"diameter": 900, "starts": 0, "length": 60},
        "roller": {"diameter": 9, "starts": 0, "length": 20},
        "thread": {"pitch": 2},
    }
    result = figures(tables, force=1000, journal_friction=0, sharing=1)
    radius = math.sqrt(math.prod(result["stress"]["screw"]["half_axes"]))
    moment = 3 * math.pi / 16 * 0.05 * 1000 * radius * 101  # spin and normal force: 45° cancels
    assert result["load"]["drive_torque"] == pytest.approx(moment / 1000, rel=0.01)
    assert result["efficiency"]["forward"] == 0
    assert result["efficiency"]["self_locking"]
    assert result["life"]["kilometres"] == 0


def test_journals_cost_efficiency_only_where_they_carry_the_load():
    free, plain = (figures("screw-only", journal_friction=value) for value in (0, 0.1))
    assert plain["efficiency"]["forward"] < free["efficiency"]["forward"] - 0.05
    assert figures(journal_friction=0.5)["efficiency"] == figures()["efficiency"]


def test_the_hand_makes_no_difference():
    left, right = changed({"screw.hand": "left"}), figures()
    for section, name in (("rating", "dynamic"), ("efficiency", "forward"), ("stiffness", "nut")):
        assert left[section][name] == pytest.approx(right[section][name])


def test_the_nut_is_softer_than_its_contacts_alone_but_not_by_much():
    result = figures(force=5000, sharing=1)
    contacts = sum(each["approach"] for each in result["stress"].values()) * math.sqrt(2)
    assert contacts < result["stiffness"]["deflection"] < 1.6 * contacts


def test_units():
    design = read_design(SCREW, {"load.force": 900})
    units = {".".join(key): figure.unit for key, figure in described(design.figures)}
    keys = (
        "rating.static stiffness.screw stiffness.deflection load_sharing.same_end.thread_loads.nut"
    )
    assert [units[key] for key in keys.split()] == ["N", "N/µm", "mm", "N"]
    assert units["stress.nut.threads"] == units["safety.static"] == ""

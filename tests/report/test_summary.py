from geomgen.families.registry import read_design
from geomgen.report.content import all_figures
from geomgen.report.summary import summary_of
from geomgen.report.tables import tables_of


def summary(template, overrides=None):
    design = read_design(template, overrides)
    found = summary_of(design, all_figures(design))
    return found, {row.label: (*row.cells, row.unit) for row in found.rows}, design


def test_without_a_load_nothing_is_shown_for_an_invented_one():
    for template, key in (("planetary", "load.force"), ("globoid", "load.torque")):
        found, rows, design = summary(template, {key: None})
        assert found.holds is None and "No load" in found.verdict and found.trust
        assert not {"Drive torque", "Life, million turns", "Lost as heat"} & set(rows)
        titles = {table.title for table in tables_of(all_figures(design))}
        assert not any(title.startswith(("Contact stress", "Forces", "Safety")) for title in titles)


def test_the_verdict_turns_at_the_rating():
    _, rows, design = summary("planetary")
    rating = design.report()["rating"]["usable_static"]
    assert rows["Static rating"] == (f"{rating / 1000:.3g}", "kN") and rows["Lead"] == ("10", "mm")
    light, heavy = (summary("planetary", {"load.force": share * rating})[0] for share in (0.2, 1.1))
    assert light.holds and light.verdict.startswith("It holds") and "factor of 5." in light.verdict
    assert heavy.holds is False and heavy.verdict.startswith("It does not hold")

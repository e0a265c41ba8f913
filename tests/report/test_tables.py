import pytest

from geomgen.families.registry import read_design
from geomgen.model.figure import Figure, described
from geomgen.report.tables import tables_of, written
from geomgen.spec.templates import templates


def values(entry, key=()):
    if isinstance(entry, dict):
        for name, inner in entry.items():
            yield from values(inner, (*key, name))
    elif isinstance(entry, list):
        for inner in entry:
            yield from values(inner, key)
    else:
        yield key, entry


@pytest.mark.parametrize("template", templates())
def test_every_figure_is_shown_and_every_measure_states_its_unit(template):
    design = read_design(template)
    figures = dict(described(design.figures))
    text = " ".join(
        " ".join([*table.notes, *(t for r in table.rows for t in (r.label, r.method, *r.cells))])
        for table in tables_of(design.figures)
    )
    for key, value in values(design.report()):
        outer = [figures[key[:n]] for n in range(len(key) + 1) if key[:n] in figures]
        if "methods" not in key and not any(each.plotted or each.hidden for each in outer):
            assert written(value, figures.get(key, Figure(0)).digits) in text or value is None, key
        assert key in figures or not isinstance(value, float), key


def test_units_follow_the_meaning_of_a_key():
    rows = {
        (table.title, row.label): row.unit
        for template in ("globoid", "planetary")
        for table in tables_of(read_design(template).figures)
        for row in table.rows
    }
    assert rows["Geometry", "Lead"] == rows["Geometry", "Centre distance"] == "mm"
    assert rows["Geometry", "Lead angle"] == "°"
    assert rows["Forces", "Worm torque"] == "N·m"
    assert rows["Load ratings", "Static, C0a"] == "N"


@pytest.mark.parametrize(
    ("value", "text"),
    [(43.93979999, "43.94"), (239835.4, "239,835"), (-1e-16, "0"), (-0.5, "−0.5"), (100, "100")],
)
def test_numbers_are_written_plainly(value, text):
    assert written(value) == text


def test_an_estimate_has_three_digits_at_any_size():
    assert [written(each, 3) for each in (25_676.4, 0.000123456)] == ["25,700", "0.000123"]

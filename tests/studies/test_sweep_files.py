import csv

import pytest

from geomgen.errors import SpecError
from geomgen.studies.sweep_files import sweep_figure, write_plot, write_table


def row(value, other=1, status="ok"):
    figures = {"rating.static": -1.5 * other, "locks": True} if status == "ok" else {}
    return {"key": value, "other": other, "status": status, "reason": "", "warnings": "", **figures}


def test_text_stays_text_in_the_table_and_the_plot(tmp_path):
    texts = ["=1+1", " @SUM(A1)", "-2+3", "\t+x", 'a,"b"\nc', r"$\oops$", "20°"]
    rows = [row("first", status="refused"), *map(row, texts)]
    write_table(rows, tmp_path / "t.csv")
    write_plot(rows, tmp_path / "t.png")
    with (tmp_path / "t.csv").open(encoding="utf-8-sig", newline="") as file:
        refused, *read = csv.DictReader(file)
    safe = ["'=1+1", "' @SUM(A1)", "'-2+3", "' +x", 'a,"b" c', r"$\oops$", "20°"]
    assert [each["key"] for each in read] == safe
    assert (read[0]["rating.static"], read[0]["locks"], refused["locks"]) == ("-1.5", "true", "")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["t.csv", "t.png"]


def test_a_line_for_each_value_of_the_other_key():
    rows = [row(value, other) for value in (3, 1, 2) for other in (1, 2)]
    lines = sweep_figure(rows).axes[0].lines
    assert [line.get_xydata().tolist() for line in lines] == [
        [[1, height], [2, height], [3, height]] for height in (-1.5, -3)
    ]


def test_many_lines_become_coloured_dots():
    rows = [row(value, other) for value in (1, 2) for other in range(20)]
    assert len(sweep_figure(rows).axes[0].collections[0].get_offsets()) == 40


def test_an_unknown_column_gets_a_suggestion():
    with pytest.raises(SpecError, match="did you mean rating.static"):
        sweep_figure([row(1)], ["rating.statik"])

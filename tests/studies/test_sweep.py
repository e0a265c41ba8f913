import itertools

import numpy as np
import pytest

from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.report.content import make_report
from geomgen.studies.sweep import parse_values, sweep

SCREW = {"kind": "roller-screw", "screw": {"diameter": 20}}


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("12:20:4", [12, 16, 20]),
        ("3:5", [3, 4, 5]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("10:1:-4", [10, 6, 2]),
        ("1:2, 7, default", [1, 2, 7, None]),
        ("left,right", ["left", "right"]),
        ("1kN:2kN:0.5kN", ["1.0 kN", "1.5 kN", "2.0 kN"]),
        ("[0, 180], [0, 120, 240]", [[0, 180], [0, 120, 240]]),
    ],
)
def test_values(text, values):
    assert parse_values("key", text) == values


@pytest.mark.parametrize(
    "text", ["1:5:0", "5:1", "1:nan", "1:2:3:4", "1..5", "1mm:2in", "0:1e99:1e-99", "1:60000", ""]
)
def test_bad_values_are_refused_at_once(text):
    with pytest.raises(SpecError, match="screw.length"):
        sweep(SCREW, {"screw.length": text})


def test_unknown_keys_and_too_many_designs_are_refused_at_once():
    with pytest.raises(SpecError, match="did you mean screw.length"):
        sweep(SCREW, {"screw.lenght": [1]})
    with pytest.raises(SpecError, match="limit of 50,000"):
        sweep(SCREW, {"screw.length": "1:300", "roller.length": "1:300"})
    with pytest.raises(SpecError, match="limit of 50,000"):
        sweep(SCREW, {"screw.length": itertools.count(1)})


def test_rows_hold_the_report_or_the_reason():
    rows = sweep(SCREW, {"screw.diameter": np.array([16.0, 24.0]), "Screw.Starts": "2,5"})
    assert [(row["screw.diameter"], row["screw.starts"], row["status"]) for row in rows] == [
        (16, 2, "refused"),
        (16, 5, "ok"),
        (24, 2, "refused"),
        (24, 5, "ok"),
    ]
    assert rows[0]["reason"].startswith("screw.starts")
    report = make_report(read_design(SCREW, {"screw.diameter": 24, "screw.starts": 5}))
    assert rows[3]["rating.dynamic"] == report["rating"]["dynamic"]
    assert rows[3]["geometry.nut.tip_diameter"] == report["geometry"]["nut"]["tip_diameter"]


def test_a_globoid_sweep():
    rows = sweep("globoid", {"center_distance": [50, 80, -1]})
    assert [row.get("geometry.center_distance") for row in rows] == [50, 80, None]


def test_two_processes_give_the_rows_of_one():
    vary, counts = {"screw.diameter": "12:43", "screw.starts": [4, 5]}, []
    rows = sweep(SCREW, vary, jobs=2, progress=lambda *count: counts.append(count))
    assert rows == sweep(SCREW, vary, jobs=1)
    assert counts == [(done, 64) for done in range(1, 65)]

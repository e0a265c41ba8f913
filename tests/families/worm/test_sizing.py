import re

import pytest

import geomgen
from geomgen.errors import SpecError
from geomgen.families.registry import read_design
from geomgen.families.worm import sizing
from geomgen.families.worm.rating.preferred import CENTER_DISTANCES, MODULES, WORM_DIAMETERS


def sizes(found):
    return [(each.spec.kind, each.spec.center_distance) for each in found]


@pytest.mark.parametrize(
    ("torque", "ratio", "speed"), [(400, 40, 1450), (30, 7.5, 900), (5000, 63, 960)]
)
def test_both_kinds_hold_in_preferred_sizes(torque, ratio, speed):
    found = geomgen.size(torque=torque, ratio=ratio, speed=speed)
    assert sorted(each.spec.kind for each in found) == ["globoid"] * 2 + ["worm"] * 2
    assert sizes(found) == sorted(sizes(found), key=lambda each: each[1])
    for each in found:
        spec, design = each.spec, read_design(each.spec)
        assert design.size.ratio == ratio and (spec.load.torque, spec.load.speed) == (torque, speed)
        assert design.rating.torque == each.figures["rating"]["torque"] >= 1.25 * torque
        assert each.figures["verdict"]["holds"] and each.figures["warnings"] == []
        assert spec.center_distance in CENTER_DISTANCES and spec.worm.diameter in WORM_DIAMETERS
        assert spec.module in ((None,) if spec.kind == "globoid" else MODULES)


@pytest.mark.parametrize("torque", [3, 250])
def test_skipping_sizes_loses_none(torque, monkeypatch):
    duty = {"torque": torque, "ratio": 40, "speed": 1450, "count": 2}
    quick = sizes(geomgen.size(**duty))
    monkeypatch.setattr(sizing, "_JUMP", 1e30)
    assert sizes(geomgen.size(**duty)) == quick


def test_one_size_down_does_not_hold():
    found = geomgen.size(torque=400, ratio=40, speed=1450, count=2)
    assert sizes(found) == [("globoid", 100), ("worm", 125)]
    smaller = {"globoid": {"center_distance": 80}, "worm": {"module": 4, "worm.diameter": 40}}
    for kind, keys in smaller.items():
        tables = {"kind": kind, "ratio": 40, "load": {"speed": 1450}}
        assert read_design(tables, keys).rating.torque < 500


@pytest.mark.parametrize(
    ("keys", "kinds"),
    [
        ({"kind": "globoid"}, {"globoid"}),
        ({"worm.form": "ZN"}, {"worm"}),
        ({"fit.process": "filament"}, {"globoid", "worm"}),
    ],
)
def test_given_keys_are_kept(keys, kinds):
    found = geomgen.size(torque=2, ratio="30:1", speed=100.5, overrides=keys, count=2)
    assert {each.spec.kind for each in found} == kinds and len(found) == 2
    assert all(each.figures["warnings"] == [] for each in found)


def test_the_torque_that_a_refusal_suggests_works():
    with pytest.raises(SpecError, match="no pair holds") as refusal:
        geomgen.size(torque=1e8, ratio=40, speed=300)
    torque = float(re.search(r"try torque ([\d.]+)", refusal.value.fix)[1])
    assert geomgen.size(torque=torque, ratio=40, speed=300, count=1)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"torque": -1}, "load.torque"),
        ({"speed": "fast"}, "load.speed"),
        ({"speed": None}, "speed"),
        ({"ratio": 40.123}, "ratio"),
        ({"ratio": 33.3}, "ratio"),
        ({"overrides": {"material.wheel": "nitrided-steel"}}, "size"),
        ({"lead": 5}, "lead"),
        ({"overrides": {"kind": "roller-screw"}}, "kind"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(SpecError) as refusal:
        geomgen.size(**{"torque": 400, "ratio": 40, "speed": 1450} | changes)
    assert refusal.value.key == key

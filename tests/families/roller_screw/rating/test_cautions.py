import pytest

from geomgen.families.registry import advice_on, read_design
from geomgen.families.roller_screw.rating.cautions import warnings

LEAD_SCREW = {
    "kind": "roller-screw",
    "layout": "screw-only",
    "thread": {"designation": "Tr8x8(P2)"},
}


@pytest.mark.parametrize(
    ("source", "keys", "topic"),
    [
        ("planetary", {"load.force": 25_000}, "overload"),
        ("planetary", {"load.force": 300_000}, "core"),
        ("planetary", {"load.force": 9000, "load.life": 1000}, "life"),
        ("planetary", {"load.duty": [{"force": -30_000}]}, "overload"),
        ("planetary", {"load.life": 10}, "life without force"),
        ("planetary", {"load.force": 9000, "load.span": 2500}, "core"),
        ("planetary", {"load.speed": 3000, "load.span": 1500}, "critical speed"),
        ("planetary", {"thread.pitch": 0.4, "load.force": 15_000}, "overrun of screw"),
        ("planetary", {"roller.flank_radius": 60, "load.force": 20_000}, "overrun of screw"),
        ("planetary", {"material.elastic_modulus": 3000}, "borrowed strength"),
        ("inverted", {"material.nut.elastic_modulus": 90_000}, "borrowed strength"),
        ("inverted", {"material.nut": "bronze", "load.force": 100}, "overload"),
        ("screw-only", {}, "edge of screw"),
        ("nut-only", {}, "edge of nut"),
        (LEAD_SCREW, {"roller.starts": 1, "load.force": 1000}, "only the edge of screw"),
        (LEAD_SCREW, {"roller.starts": 0}, "edge of screw"),
    ],
)
def test_the_advice_of_each_warning_clears_it(source, keys, topic):
    design = read_design(source, keys)
    cautions, advice = warnings(design.rating), advice_on(design)
    assert topic in [each.topic for each in cautions]
    for caution in cautions:
        cure = next(each.cure for each in advice if each.text.startswith(caution.text))
        assert cure, caution
        cured = read_design(source, keys | cure)
        assert caution.topic not in [each.topic for each in warnings(cured.rating)]

"""The [print] and [stand] tables: defaults, refusals and warnings."""

from random import Random

import pytest
from random_kits import random_kit

from geomgen import SpecError
from geomgen.families.registry import make_design, parse_spec, read_design, warnings_of
from geomgen.spec.text import to_toml

TEMPLATES = ["planetary-printed", "inverted-printed", "globoid-printed"]


@pytest.mark.parametrize("template", TEMPLATES)
@pytest.mark.parametrize("dropped", [{}, {"print": None}, {"stand": None}])
def test_a_filled_spec_gives_the_same_kit(template, dropped):
    kit = read_design(template, dropped)
    again = make_design(parse_spec(to_toml(kit.spec)))
    assert again.spec == kit.spec and again.assembly_steps() == kit.assembly_steps()
    assert [p.description for p in again.parts.values()] == [
        p.description for p in kit.parts.values()
    ]
    assert not warnings_of(kit) and kit.given != kit.spec


def test_empty_tables_make_a_kit():
    text = 'kind = "globoid"\ncenter_distance = 40\nfit.process = "resin"\n[print]\n[stand]'
    kit = make_design(parse_spec(text))
    assert kit.spec.print.bed == (220, 220, 250) and "crank" in kit.instances
    assert kit.headline == kit.mechanism.headline != {}


@pytest.mark.parametrize(
    ("template", "keys", "cause"),
    [
        ("globoid-printed", {"print.bed": [80, 80, 80]}, "frame measures"),
        ("globoid-printed", {"worm.bore": 7}, "no bearing for a rod of 7"),
        ("globoid-printed", {"wheel.key": "keyway"}, "cannot be pushed through"),
        ("inverted-printed", {"nut.length": 300}, "nut measures"),
        ("planetary-printed", {"roller.length": 110}, "sways"),
        ("planetary-printed", {"roller.journal_diameter": 10.5}, "no wall"),
        ("planetary-printed", {"screw.end": "none"}, "plain ends"),
        (
            "planetary-printed",
            {"screw.bore": 21, "screw.length": 400, "stand": None},
            "too thin for a joint",
        ),
        ("planetary-printed", {"preload.method": "split-nut"}, "no preload"),
        ("inverted", {"stand.drive": "crank"}, "where the seats are"),
        ("differential", {"print.bed": [220, 220, 250]}, "do not print without support"),
    ],
)
def test_refusals_have_a_cure_that_works(template, keys, cause):
    with pytest.raises(SpecError, match=cause) as caught:
        read_design(template, keys)
    read_design(template, keys | caught.value.cure)


@pytest.mark.parametrize(
    ("keys", "text"),
    [({"thread.flank_angle": 30}, "flanks overhang by 6"), ({"fit.process": None}, "of machining")],
)
def test_what_would_print_badly_is_warned_of(keys, text):
    assert any(text in each for each in warnings_of(read_design("inverted-printed", keys)))


def test_random_kits_are_made():
    assert all(read_design(random_kit(Random(f"1 {number}"))).pieces for number in range(12))

"""Advice is followed as a user would: from its words."""

import random
import re

import pytest

import geomgen
from geomgen.families.registry import advice_on, read_design, read_spec
from geomgen.spec.reading import given_values, parse_settings
from geomgen.spec.refusal import Caution

FACTORS = (-1, 0, 0.01, 0.1, 0.3, 0.5, 0.7, 1.5, 2, 3, 10, 100)


def followed(words, key=None):
    """The overrides that a fix or a warning's advice asks for."""
    pairs = re.findall(r"""([\w.]+) = ("[^"]*"|\[.*\]|[-+\w.]*\w)""", words)
    settings = parse_settings(f"{name}={value}" for name, value in pairs)
    settings |= dict.fromkeys(re.findall(r"leave ([\w.]+) out", words))
    if example := re.search(r"^use a .* such as (\S+)$", words):
        settings |= parse_settings([f"{key}={example[1]}"])
    return settings | ({key: None} if "leave the key out" in words else {})


def spoiled(template, seed):
    chance = random.Random(f"{template} {seed}")
    spec = read_spec(template) if seed % 2 else read_design(template).spec
    numbers = {k: v for k, v in given_values(spec).items() if type(v) in (int, float) and v}
    key = chance.choice(sorted(numbers))
    return {key: type(numbers[key])(numbers[key] * chance.choice(FACTORS))}


@pytest.mark.parametrize("template", geomgen.templates())
def test_with_one_number_spoiled_the_cure_gives_a_design_and_advice_clears(
    template, seeds=range(4)
):
    for seed in seeds:
        overrides = spoiled(template, seed)
        try:
            design = read_design(template, overrides)
        except geomgen.SpecError as error:
            cure = followed(error.fix, error.key)
            assert cure and cure == error.cure, (overrides, str(error))
            overrides |= cure
            design = read_design(template, overrides)
        cautions = {each.text: each for each in design.cautions if isinstance(each, Caution)}
        for text, cure in advice_on(design):
            if cure:
                problem, _, words = text.rpartition("; ")
                assert followed(words) == cure
                after = read_design(template, overrides | cure).cautions
                topics = [each.topic for each in after if isinstance(each, Caution)]
                assert cautions[problem].topic not in topics


def test_a_count_out_of_range_is_cured_by_the_nearest_that_fits():
    with pytest.raises(geomgen.SpecError) as caught:
        geomgen.load("planetary", {"roller.count": 100})
    most = followed(caught.value.fix, "roller.count")["roller.count"]
    geomgen.load("planetary", {"roller.count": most})
    with pytest.raises(geomgen.SpecError):
        geomgen.load("planetary", {"roller.count": most + 1})


def test_a_report_refuses_the_grid_that_a_build_would():
    with pytest.raises(geomgen.SpecError, match="output.grid_stop"):
        geomgen.load("globoid", {"output.grid_start": 0})

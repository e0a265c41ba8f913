from typing import get_args

import pytest

from geomgen.elements.processes import PROCESSES
from geomgen.errors import SpecError
from geomgen.families.registry import parse_spec
from geomgen.mechanics.materials import NAMED, borrows_strength, constants_of, contact_modulus
from geomgen.spec.material import MaterialName


def member(text, name, process="machining"):
    return constants_of(
        parse_spec(f'kind = "roller-screw"\n{text}').material, name, PROCESSES[process].material
    )


def test_every_name_has_constants():
    assert [constants.name for constants in NAMED.values()] == list(get_args(MaterialName))


def test_the_default_follows_the_process():
    assert member("", "screw").name == "bearing-steel"
    assert member("", "screw", "filament").name == "pla"


def test_a_member_overrides_the_common_material():
    text = """
        [material]
        name = "Nitrided Steel"
        friction = 0.03
        nut = "bronze"
        roller = { elastic_modulus = "200 GPa" }
    """
    screw, roller, nut = (member(text, name) for name in ("screw", "roller", "nut"))
    assert (screw.name, screw.friction, screw.elastic_modulus) == ("nitrided-steel", 0.03, 210_000)
    assert (roller.name, roller.friction, roller.elastic_modulus) == (screw.name, 0.03, 200_000)
    assert nut == NAMED["bronze"]


def test_a_misspelt_material_gets_a_suggestion():
    with pytest.raises(SpecError, match="material.nut.*did you mean bronze"):
        member('material.nut = "bronce"', "nut")


def test_a_modulus_without_its_strength_is_noticed():
    assert borrows_strength(member("material.elastic_modulus = 3000", "nut"))
    assert not borrows_strength(member("material.elastic_modulus = 200000", "nut"))
    own = "material = { elastic_modulus = 3000, static_stress = 80 }"
    assert not borrows_strength(member(own, "nut"))


def test_the_contact_modulus_of_unlike_materials():
    expected = 1 / (0.91 / 210_000 + (1 - 0.34**2) / 90_000)
    assert contact_modulus(NAMED["bearing-steel"], NAMED["bronze"]) == pytest.approx(expected)

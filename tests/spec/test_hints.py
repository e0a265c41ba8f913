import pytest

from geomgen.errors import SpecError
from geomgen.families.registry import read_spec


def fix_for(template, key):
    with pytest.raises(SpecError, match="unknown key") as caught:
        read_spec(template, {key: 5})
    return caught.value.fix


@pytest.mark.parametrize(
    ("template", "key", "wrong"),
    [
        ("globoid", "lead", "load"),
        ("globoid", "worm.teeth", "wheel.teeth"),
        ("globoid", "wheel.starts", "worm.starts"),
        ("planetary", "nut.bore", "screw.bore"),
        ("planetary", "screw.count", "roller.count"),
        ("planetary", "nut.inner_diameter", "diameter?"),
        ("planetary", "screw.minor_diameter", "diameter?"),
        ("planetary", "screw.core", "bore?"),
    ],
)
def test_a_hint_names_no_key_that_sizes_something_else(template, key, wrong):
    fix = fix_for(template, key)
    assert not (fix.startswith("did you mean") and wrong in fix)


@pytest.mark.parametrize(
    ("template", "key", "meant"),
    [
        ("globoid", "worm.teeth", "starts"),
        ("globoid", "centre_distance", "center_distance"),
        ("globoid", "wheel.width", "face_width"),
        ("globoid", "wheel.backlash", "backlash (above the first table)"),
        ("planetary", "screw.dia", "diameter"),
        ("planetary", "nut.outerdiamter", "outer_diameter"),
        ("planetary", "screw.pitch", "thread.pitch"),
    ],
)
def test_a_slip_or_a_synonym_gets_its_key(template, key, meant):
    assert fix_for(template, key) == f"did you mean {meant}?"

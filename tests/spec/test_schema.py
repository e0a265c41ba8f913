import json
import tomllib

import pytest
from jsonschema import Draft7Validator
from typer.testing import CliRunner

from geomgen.cli.main import app
from geomgen.families.registry import KINDS, read_design
from geomgen.spec.templates import template_files
from geomgen.spec.text import to_toml
from geomgen.spec.validation import all_keys


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(CliRunner().invoke(app, ["schema"]).stdout)
    Draft7Validator.check_schema(schema)
    return Draft7Validator(schema)


@pytest.mark.parametrize("name", template_files())
def test_templates_and_their_filled_specs_pass(validator, name):
    validator.validate(tomllib.loads(template_files()[name].read_text("utf-8")))
    validator.validate(tomllib.loads(to_toml(read_design(name).spec)))


def test_units_pass(validator):
    output = {"grid_start": "-5.1pi", "grid_step": "18°"}
    validator.validate({"kind": "roller-screw", "screw": {"length": "8 in"}, "output": output})


@pytest.mark.parametrize(
    ("spec", "place"),
    [
        ({"kind": "roller-screw", "screw": {"hand": "lft"}}, "screw.hand"),
        ({"kind": "roller-screw", "screw": {"length": -1}}, "screw.length"),
        ({"kind": "roller-screw", "screw": {"length": "long"}}, "screw.length"),
        ({"kind": "roller-screw", "screw": {"lenght": 100}}, "screw"),
        ({"kind": "roller-screw", "fit": {"bore": 0.1}}, "fit"),
        ({"kind": "globoid", "screw": {}}, ""),
        ({"kind": "globoid", "output": {"formats": ["iges"]}}, "output.formats.0"),
    ],
)
def test_a_mistake_is_marked_where_it_stands(validator, spec, place):
    errors = validator.iter_errors(spec)
    assert {".".join(map(str, error.absolute_path)) for error in errors} == {place}


def test_every_key_is_offered_with_a_description(validator):
    def find(schema, key):
        for choice in schema.get("anyOf", [schema]):
            if key in choice.get("properties", {}):
                return choice["properties"][key]
        raise AssertionError(f"{key} is not in the schema")

    for key in {key for model in KINDS.values() for key in all_keys(model)}:
        entry = validator.schema
        for name in key.split("."):
            entry = find(entry, name)
        assert entry.get("description") or all(one["description"] for one in entry["anyOf"]), key


def test_the_command_writes_a_file(validator, tmp_path):
    path = tmp_path / "new" / "geomgen.schema.json"
    assert CliRunner().invoke(app, ["schema", "-o", str(path)]).exit_code == 0
    assert json.loads(path.read_text()) == validator.schema

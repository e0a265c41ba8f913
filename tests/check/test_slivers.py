from types import SimpleNamespace

from geomgen.check.slivers import sliver_warnings
from geomgen.geometry.primitives import body_of_revolution
from geomgen.model.part import Part
from geomgen.spec.output import Output

OUTLINES = {
    "clean": [(0, 0), (5, 0), (5, 2), (0, 2)],
    "stepped": [(0, 0), (5, 0), (5, 1), (5.015, 1), (5.015, 1.012), (4, 1.012), (4, 2), (0, 2)],
    "knife": [(0, 0), (5, 0), (1, 1), (0, 1)],
}


def warnings(role):
    parts = {
        name: Part(name, "", (0, 0, 0), lambda outline=outline: body_of_revolution(outline), role)
        for name, outline in OUTLINES.items()
    }
    spec = SimpleNamespace(output=Output())
    return sliver_warnings(SimpleNamespace(spec=spec, parts=parts, figures={}))


def test_a_sliver_is_named_with_its_part_and_place():
    stepped, knife = warnings("made")
    assert "stepped: it has an edge of 0.012 mm at (" in stepped and ", 1.01)" in stepped
    assert "knife: it has a knife edge of 14.0°" in knife


def test_a_tool_may_be_sharp():
    assert len(warnings("tool")) == 1

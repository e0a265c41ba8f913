"""What the designer has worked out in other processes. Each returns JSON values."""

from typing import Any

import numpy as np

from geomgen.export.colours import hex_colour
from geomgen.families.registry import FAMILIES, advice_on, parse_design, read_spec
from geomgen.mesh.body import mesh_body
from geomgen.model.design import Design
from geomgen.report.content import all_figures
from geomgen.report.page.document import render
from geomgen.report.page.scene import model_values
from geomgen.report.summary import summary_of
from geomgen.spec.reading import flattened
from geomgen.spec.templates import template_files
from geomgen.spec.text import given_toml
from geomgen.studies.size import size, sizings
from geomgen.view.designer.editing import as_typed

COARSER = 4
"""Times the spec's mesh tolerance, for the 3-D view."""


def load_families() -> None:
    """One template of each kind, so that the first change does not wait for imports."""
    for path in {read_spec(path).kind: path for path in template_files().values()}.values():
        figures(path.read_text("utf-8"))


def figures(text: str) -> dict[str, Any]:
    design = parse_design(text)
    filled = flattened(design.spec.model_dump(mode="json"))
    return {
        "name": design.spec.name,
        "title": design.title,
        "summary": render("summary.html", summary=summary_of(design, all_figures(design))),
        "warnings": [each._asdict() for each in advice_on(design)],
        "defaults": {key: _greyed(value) for key, value in filled},
        "section": _section(design),
    }


def thumbnail(text: str) -> list[dict[str, Any]]:
    return _section(parse_design(text))


def model(text: str) -> dict[str, Any]:
    design = parse_design(text)
    output = design.spec.output
    meshes = {
        part: mesh_body(
            design.parts[part].body, COARSER * output.mesh_tolerance, output.fit_tolerance
        )
        for part in set(design.instances.values())
    }
    return model_values(design, meshes)


def candidates(duty: dict[str, Any]) -> list[dict[str, Any]]:
    """Only what the form asks for is passed on."""
    asked = {need.name for sizing in sizings() for need in sizing.needs}
    given: dict[str, Any] = {name: str(value) for name, value in duty.items() if name in asked}
    return [
        {"name": each.spec.name, "summary": each.summary, "text": given_toml(each.spec)}
        for each in size(**given)
    ]


def _greyed(value: Any) -> str:
    return f"{value:.6g}" if isinstance(value, float) else as_typed(value)


def _section(design: Design) -> list[dict[str, Any]]:
    section = FAMILIES[design.spec.kind].section
    return [
        {"colour": hex_colour(design.parts[part].colour), "points": np.round(points, 3).tolist()}
        for part, points in (section(design) if section else ())
    ]

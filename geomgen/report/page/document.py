"""Filling the templates."""

import base64
import functools
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.report.content import all_figures
from geomgen.report.page.scene import scene_values
from geomgen.report.plots import plot_svg
from geomgen.report.summary import summary_of
from geomgen.report.tables import tables_of
from geomgen.spec.text import to_toml
from geomgen.version import __version__


def write_page(
    design: Design, report: Mapping[str, Any], meshes: Mapping[str, Mesh], path: Path
) -> None:
    spec, figures = design.spec, all_figures(design)
    text = render(
        "report.html",
        name=report["name"],
        subtitle=design.title,
        report=report,
        summary=summary_of(design, figures),
        tables=tables_of(figures),
        plots=_plots(design),
        scene=scene_values(design, meshes),
        spec=to_toml(spec),
        version=__version__,
    )
    path.write_bytes(text.encode(errors="replace"))


def view_page(design: Design, meshes: Mapping[str, Mesh]) -> str:
    """A page that is the 3-D view and nothing else."""
    return render("view.html", name=design.spec.name, scene=scene_values(design, meshes))


def _plots(design: Design) -> dict[str, str]:
    """In base64: as an image, a plot keeps its styles to itself."""
    return {
        title: base64.b64encode(plot_svg(plot)).decode() for title, plot in design.plots().items()
    }


def render(template: str, beside: Path | None = None, **values: Any) -> str:
    """`beside` is a folder with templates of its own, which may include these."""
    return _environment(beside).get_template(template).render(values)


@functools.cache
def _environment(beside: Path | None) -> Environment:
    return Environment(
        loader=FileSystemLoader([Path(__file__).parent, *filter(None, [beside])]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )

"""Filling the templates."""

import base64
import functools
import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.report.content import all_figures
from geomgen.report.page.scene import scene_values
from geomgen.report.summary import summary_of
from geomgen.report.tables import tables_of
from geomgen.spec.text import to_toml
from geomgen.version import __version__

WIDE = 9.0
"""Inches from which a figure takes the page's whole width."""


@dataclass(frozen=True)
class Plot:
    title: str
    svg: str
    """In base64: as an image it keeps its ids and styles to itself."""
    wide: bool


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


def _plots(design: Design) -> list[Plot]:
    import matplotlib.style

    # The user's own matplotlibrc must not change the page. Text stays text, which is also quicker.
    settings = {"svg.fonttype": "none", "svg.hashsalt": "geomgen"}
    plots = []
    with matplotlib.style.context(["default", settings]):
        for title, figure in design.plots().items():
            svg = io.BytesIO()
            figure.savefig(svg, format="svg", metadata={"Date": None})
            encoded = base64.b64encode(svg.getvalue()).decode()
            plots.append(Plot(title, encoded, figure.get_figwidth() >= WIDE))
    return sorted(plots, key=lambda plot: not plot.wide)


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

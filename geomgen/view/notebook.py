"""A design in a Jupyter cell."""

import html

from geomgen.check.meshes import part_meshes
from geomgen.model.design import Design
from geomgen.report.page.document import view_page


def notebook_html(design: Design) -> str:
    """The report's 3-D view in a frame of its own, so that it needs no widget and no kernel."""
    meshes = part_meshes(design, dict.fromkeys(design.instances.values()))
    return (
        f'<iframe title="3-D view" srcdoc="{html.escape(view_page(design, meshes))}" '
        'style="width: 100%; height: 500px; border: 0"></iframe>'
    )

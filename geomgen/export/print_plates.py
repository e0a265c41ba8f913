"""A 3MF file with every part in its quantity, standing on the printer's plate."""

import math
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np

from geomgen.export.colours import hex_colour
from geomgen.geometry.transforms import Array, stack, translation
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design

GAP = 6.0
"""Millimetres between parts and around them: room for a brim."""

_TYPES = """<?xml version="1.0" encoding="UTF-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
"""
_RELATIONSHIPS = """<?xml version="1.0" encoding="UTF-8"?>
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/3D/3dmodel.model" Id="model"
 Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
"""


def arrange(design: Design, meshes: Mapping[str, Mesh]) -> dict[str, Array]:
    """Each instance's placement: upright on z = 0, packed as circles into a small square."""
    points = {part: meshes[part].vertices for part in set(design.instances.values())}
    reach = {part: float(np.hypot(*each[:, :2].T).max()) for part, each in points.items()}
    names = sorted(design.instances, key=lambda name: -reach[design.instances[name]])
    radii = np.array([reach[design.instances[name]] + GAP / 2 for name in names])
    side = math.sqrt(math.pi * (radii**2).sum())
    while (centres := _packed(radii, side)) is None:
        side *= 1.02
    places = dict(zip(names, centres + GAP / 2, strict=True))
    return {
        name: translation(places[name][0], places[name][1], -float(points[part][:, 2].min()))
        for name, part in design.instances.items()
    }


def _packed(radii: Array, side: float) -> Array | None:
    """Each circle at the first free point of a grid over the square, or None if one finds none."""
    if side < 2 * radii.max():
        return None
    centres = np.empty((0, 2))
    for count, radius in enumerate(radii):
        steps = np.linspace(radius, side - radius, 80)
        free = stack(*np.meshgrid(steps, steps)).reshape(-1, 2)
        for centre, other in zip(centres, radii[:count], strict=True):
            free = free[np.hypot(*(free - centre).T) >= radius + other]
        if not len(free):
            return None
        centres = np.vstack([centres, free[0]])
    return centres


def write_plates(design: Design, meshes: Mapping[str, Mesh], file: Callable[[str], Path]) -> None:
    """`file` gives the path for a name in the build folder."""
    write_3mf(design, meshes, file("print.3mf"))


def write_3mf(design: Design, meshes: Mapping[str, Mesh], path: Path) -> None:
    parts = list(dict.fromkeys(design.instances.values()))
    model = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n'
        '<metadata name="Application">geomgen</metadata>\n<resources>\n<basematerials id="1">\n'
    ]
    for part in parts:
        colour = hex_colour(design.parts[part].colour)
        model.append(f'<base name={quoteattr(part)} displaycolor="{colour}"/>\n')
    model.append("</basematerials>\n")
    model += [_object(index, part, meshes[part]) for index, part in enumerate(parts)]
    model.append("</resources>\n<build>\n")
    for name, placement in arrange(design, meshes).items():
        matrix = " ".join(f"{value:.9g}" for value in placement[:3].T.ravel() + 0.0)
        number = parts.index(design.instances[name]) + 2
        model.append(f'<item objectid="{number}" transform="{matrix}"/>\n')
    model.append("</build>\n</model>\n")

    files = {
        "[Content_Types].xml": _TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        "3D/3dmodel.model": "".join(model),
    }
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            # A ZipInfo carries no clock time, so the same design gives the same bytes.
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_DEFLATED, compresslevel=2)


def _object(index: int, name: str, mesh: Mesh) -> str:
    vertex = '<vertex x="%.9g" y="%.9g" z="%.9g"/>\n'  # nine digits hold a float32 exactly
    triangle = '<triangle v1="%d" v2="%d" v3="%d"/>\n'
    return (
        f'<object id="{index + 2}" name={quoteattr(name)} type="model" pid="1" pindex="{index}">\n'
        "<mesh>\n<vertices>\n"
        + vertex * len(mesh.vertices) % tuple(mesh.vertices.ravel().tolist())
        + "</vertices>\n<triangles>\n"
        + triangle * len(mesh.triangles) % tuple(mesh.triangles.ravel().tolist())
        + "</triangles>\n</mesh>\n</object>\n"
    )

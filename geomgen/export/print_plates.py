"""3MF files with every piece in its quantity, lying on the printer's bed as it is printed."""

import zipfile
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np

from geomgen.export.colours import hex_colour
from geomgen.export.packing import pack
from geomgen.geometry.transforms import Array, apply, translation
from geomgen.kit.design import Kit
from geomgen.kit.pieces import Piece, room_on, whole_pieces
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.spec.kit import PrintTable

_QUARTER_TURN = np.eye(4)[[1, 0, 2, 3]] * np.array([[-1], [1], [1], [1]])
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


class Laid(NamedTuple):
    """One copy of a piece on a plate."""

    piece: Piece
    mesh: Mesh
    placement: Array


def plates_of(design: Design, meshes: Mapping[str, Mesh]) -> dict[str, list[Laid]]:
    """By file name."""
    bed = (getattr(design.spec, "print", None) or PrintTable()).bed
    groups = {"print": whole_pieces(design)}
    if isinstance(design, Kit):
        groups = {"print": design.pieces, "print_coupon": design.additions.coupon}
    return {
        f"{stem}_{number}.3mf" if number > 1 else f"{stem}.3mf": plate
        for stem, pieces in groups.items()
        for number, plate in enumerate(_arranged(pieces, meshes, bed), start=1)
    }


def _arranged(
    pieces: Sequence[Piece], meshes: Mapping[str, Mesh], bed: Sequence[float]
) -> list[list[Laid]]:
    copies, sizes = [], []
    for piece in pieces:
        mesh = piece.make(meshes)
        points = apply(piece.turn, mesh.vertices)
        low, high = points.min(axis=0), points.max(axis=0)
        middle = (low + high) / 2
        centred = translation(-middle[0], -middle[1], -low[2]) @ piece.turn
        copies += [Laid(piece, mesh, centred)] * piece.quantity
        sizes += [(float(high[0] - low[0]), float(high[1] - low[1]))] * piece.quantity
    plates = []
    for spots in pack(sizes, room_on(bed)[:2]):
        plate = []
        for index, (x, y), turned in sorted(spots):
            place = translation(bed[0] / 2 + x, bed[1] / 2 + y)
            place = place @ _QUARTER_TURN if turned else place
            plate.append(copies[index]._replace(placement=place @ copies[index].placement))
        plates.append(plate)
    return plates


def write_plates(design: Design, meshes: Mapping[str, Mesh], file: Callable[[str], Path]) -> None:
    """`file` gives the path for a name in the build folder."""
    for name, plate in plates_of(design, meshes).items():
        write_3mf(plate, file(name))


def write_3mf(plate: Sequence[Laid], path: Path) -> None:
    meshes = {laid.piece: laid.mesh for laid in plate}
    pieces = list(meshes)
    model = [
        '<?xml version="1.0" encoding="UTF-8"?>\n<model unit="millimeter" '
        'xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n'
        '<metadata name="Application">geomgen</metadata>\n<resources>\n<basematerials id="1">\n'
    ]
    for piece in pieces:
        colour = hex_colour(piece.colour)
        model.append(f'<base name={quoteattr(piece.name)} displaycolor="{colour}"/>\n')
    model.append("</basematerials>\n")
    model += [_object(index, piece.name, meshes[piece]) for index, piece in enumerate(pieces)]
    model.append("</resources>\n<build>\n")
    for piece, _, placement in plate:
        matrix = " ".join(f"{value:.9g}" for value in placement[:3].T.ravel() + 0.0)
        number = pieces.index(piece) + 2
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

"""A design's drawings: one sheet for each made part, and one for the assembly."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from itertools import count
from pathlib import Path
from string import ascii_uppercase

from geomgen.export.drawing.assembly import assembly_views, parts_list
from geomgen.export.drawing.blocks import Title
from geomgen.export.drawing.dxf import write_dxf_page
from geomgen.export.drawing.features import find_features
from geomgen.export.drawing.page import Content, Page, lay_out
from geomgen.export.drawing.pdf import write_pdf
from geomgen.export.drawing.prismatic import prismatic_views
from geomgen.export.drawing.solid import Solid
from geomgen.export.drawing.turned import is_turned, mark_detail, turned_views
from geomgen.export.drawing.view import detail_view
from geomgen.families.registry import FAMILIES
from geomgen.mesh.triangles import Mesh
from geomgen.model.design import Design
from geomgen.model.mass import material_of
from geomgen.model.part import Part
from geomgen.model.sheet import Sheet, Sheets


def write_drawings(design: Design, meshes: Mapping[str, Mesh], file: Callable[[str], Path]) -> None:
    for name, page in pages(design, meshes):
        write_dxf_page(page, file(f"drawings/{name}.dxf"))
        write_pdf(page, file(f"drawings/{name}.pdf"))


def pages(design: Design, meshes: Mapping[str, Mesh]) -> Iterator[tuple[str, Page]]:
    spec, describe = design.spec, FAMILIES[design.spec.kind].sheets
    sheets: Sheets = describe(design) if describe else Sheets()
    solids = {
        name: Solid(mesh, spec.output.mesh_tolerance, sheets.of(name).band)
        for name, mesh in meshes.items()
    }
    called, quantities = spec.name or design.title, Counter(design.instances.values())
    for name, part in design.parts.items():
        if part.role == "made":
            sheet = sheets.of(name)
            tolerances = "ISO 2768-m" if sheet.machined else "as printed"
            about = (
                part.description,
                material_of(design, part)[0],
                str(quantities[name] or 1),
                tolerances,
            )
            yield (
                name,
                lay_out(part_content(Title(called, name, *about), part, solids[name], sheet)),
            )
    title = Title(called, "assembly", design.title, "see the parts list", "1", "see the parts")
    views = assembly_views(design, solids, sheets)
    yield "assembly", lay_out(Content(title, views, sheets.tables, (), parts_list(design)))


def part_content(title: Title, part: Part, solid: Solid, sheet: Sheet) -> Content:
    features = find_features(part.body, solid)
    letters = (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase[:8])
    if is_turned(solid, features):
        views, tables = turned_views(solid, features, sheet, letters)
    else:
        views, tables = prismatic_views(solid, features, sheet)
    for detail, letter in zip(sheet.details, "ZYXWV", strict=False):
        view = detail_view(detail)
        view.title = f"{letter}: {detail.title}"
        views.append(view)
        if detail.place and sheet.band:
            depth = min(abs(sheet.band.tip - sheet.band.root), 0.7 * view.box.size.imag)
            (z, radius), (low, high) = detail.place, solid.span or (0.0, 0.0)
            place = (z if low <= z <= high else (low + high) / 2), radius
            mark_detail(views[0], letter, place, max(0.8 * depth, solid.radii.max() / 12))
    notes = [*sheet.notes, f"Shapes without a dimension are as in {part.name}.step."]
    return Content(title, views, [*sheet.tables, *tables], notes)

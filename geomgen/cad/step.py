"""STEP files with names, colours and instances."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple

import numpy as np
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRep import BRep_Tool
from OCP.BRepPrimAPI import BRepPrimAPI_MakeSphere
from OCP.gp import gp_Trsf
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from geomgen.errors import BuildError
from geomgen.geometry.transforms import Array
from geomgen.spec.rounding import rounded_up

_SCHEMAS = {"ap214": "AP214IS", "ap242": "AP242DIS"}
LEAST_UNCERTAINTY = 1e-6
"""Millimetres; it covers the rounding of the numbers in the file."""
_PLAIN_NAME = re.compile(r"[A-Za-z0-9_. -]{0,60}")
_NUMBER = re.compile(rb"#(\d+)")


class Product(NamedTuple):
    name: str
    solid: TopoDS_Shape
    colour: tuple[float, float, float]


def location(matrix: Array) -> TopLoc_Location:
    transform = gp_Trsf()
    transform.SetValues(*matrix[:3].ravel().tolist())
    return TopLoc_Location(transform)


def part_step(product: Product, schema: str) -> bytes:
    file = _File()
    file.add(product)
    return file.written(product.name, schema)


def assembly_step(
    name: str,
    instances: Mapping[str, tuple[Product, Array]],
    schema: str,
    written: Mapping[str, bytes] | None = None,
) -> bytes:
    """Each product stands in the file once, however many instances it has.

    `written` may hold what `part_step` gave for all products, by name. Their solids are then copied
    from that text, in a fraction of the time that the kernel needs to write them again.
    """
    file = _File()
    root = file.named(file.shapes.NewShape(), name)
    products = {product.name: product for product, _ in instances.values()}
    parts = [written[key] for key in products] if written else []
    labels = {key: file.add(product, stand_in=bool(parts)) for key, product in products.items()}
    for instance, (product, matrix) in instances.items():
        file.named(file.shapes.AddComponent(root, labels[product.name], location(matrix)), instance)
    file.shapes.UpdateAssemblies()
    return file.written(name, schema, parts)


def _solid_spans(content: bytes) -> Iterator[tuple[int, int]]:
    """The kernel writes a solid and all that it refers to in a row, and its context after them."""
    end = 0
    while (found := content.find(b"= MANIFOLD_SOLID_BREP", end)) >= 0:
        context = content.index(b"= ( GEOMETRIC_REPRESENTATION_CONTEXT(3)", found)
        start, end = (content.rindex(b"#", 0, place) for place in (found, context))
        yield start, end


def _with_solids(content: bytes, parts: Sequence[bytes]) -> bytes:
    """Puts each part's solid in place of its stand-in, numbered on from the file's last entity."""
    last = max(map(int, re.findall(rb"\n#(\d+) ?=", content)))
    pieces, position = [], 0
    for (start, end), part in zip(_solid_spans(content), parts, strict=True):
        ((first, after),) = _solid_spans(part)
        words = _NUMBER.split(part[first:after])
        numbers = np.array(words[1::2]).astype(int)
        numbers += last - numbers[0]
        last = int(numbers.max())
        words[1::2] = (("#%d " * len(numbers)) % tuple(numbers.tolist())).encode().split()
        # The solid itself keeps the number by which the assembly knows it.
        words[1] = content[start : content.index(b" ", start)]
        pieces += [content[position:start], *words]
        position = end
    return b"".join([*pieces, content[position:]])


def step_string(text: str) -> bytes:
    """The inside of a string of ISO 10303-21, which holds only printable ASCII."""

    def coded(run: re.Match[str]) -> str:
        size = 2 if ord(run[0][0]) <= 0xFFFF else 4
        digits = "".join(f"{ord(letter):0{2 * size}X}" for letter in run[0])
        return f"\\X{size}\\{digits}\\X0\\"

    doubled = text.replace("\\", "\\\\").replace("'", "''")
    return re.sub(r"[\x00-\x1f\x7f-\uffff]+|[\U00010000-\U0010ffff]+", coded, doubled).encode()


class _File:
    def __init__(self) -> None:
        self.document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
        self.shapes = XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self.names: list[str] = []
        """Those that the kernel would write as UTF-8, or break across lines. It gets a number."""
        self.uncertainty = LEAST_UNCERTAINTY
        """The widest gap in any solid, which the kernel keeps as the tolerance of a vertex."""

    def named(self, label: TDF_Label, name: str) -> TDF_Label:
        if not _PLAIN_NAME.fullmatch(name):
            self.names.append(name)
            name = f"@{len(self.names) - 1}@"
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
        return label

    def add(self, product: Product, stand_in: bool = False) -> TDF_Label:
        solid = BRepPrimAPI_MakeSphere(1.0).Solid() if stand_in else product.solid
        label = self.shapes.AddShape(solid, False)
        colour = Quantity_Color(*product.colour, Quantity_TypeOfColor.Quantity_TOC_sRGB)
        colours = XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())
        colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
        gap = BRep_Tool.MaxTolerance_s(product.solid, TopAbs_VERTEX)
        self.uncertainty = max(self.uncertainty, rounded_up(gap, 2))
        return self.named(label, product.name)

    def written(self, name: str, schema: str, parts: Sequence[bytes] = ()) -> bytes:
        # Into memory: the kernel's file writing reports neither a full disk nor a missing folder.
        stream = BytesIO()
        with _settings(schema, self.uncertainty):
            writer = STEPCAFControl_Writer()
            transferred = writer.Transfer(self.document)
            header = APIHeaderSection_MakeHeader(writer.ChangeWriter().Model())
            header.SetOriginatingSystem(TCollection_HAsciiString("geomgen"))
            done = IFSelect_ReturnStatus.IFSelect_RetDone
            if not transferred or writer.WriteStream(stream) != done:
                raise BuildError(f"{name}: the CAD kernel could not write it as STEP")
        content = _with_solids(stream.getvalue(), parts) if parts else stream.getvalue()
        if not self.names:
            return content
        return re.sub(rb"@(\d+)@", lambda at: step_string(self.names[int(at[1])]), content)


@contextmanager
def _settings(schema: str, uncertainty: float) -> Iterator[None]:
    """The kernel keeps these for the whole process, which may be a user's own."""
    STEPCAFControl_Controller.Init_s()
    wanted = {
        "write.step.schema": _SCHEMAS[schema],
        "write.step.unit": "MM",
        "xstep.cascade.unit": "MM",
        # No pcurves: the edges lie on their faces without them, and they are 40 % of a file.
        "write.surfacecurve.mode": "Off",
        "write.precision.mode": "User",
        "write.precision.val": f"{uncertainty:e}",
    }
    before = {key: Interface_Static.CVal_s(key) for key in wanted}
    printers = [(each, each.GetTraceLevel()) for each in Message.DefaultMessenger_s().Printers()]
    try:
        for key, value in wanted.items():
            Interface_Static.SetCVal_s(key, value)
        for printer, _ in printers:
            printer.SetTraceLevel(Message_Gravity.Message_Fail)
        yield
    finally:
        for key, value in before.items():
            Interface_Static.SetCVal_s(key, value)
        for printer, level in printers:
            printer.SetTraceLevel(level)

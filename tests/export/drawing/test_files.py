"""The DXF and PDF files, as other programs read them."""

import math
import os
import re
import shutil
import subprocess
import sys

import dxfgrabber
import ezdxf
import pytest

from geomgen.check.meshes import part_meshes
from geomgen.export.drawing.blocks import Title
from geomgen.export.drawing.dxf import write_dxf_page
from geomgen.export.drawing.marks import Arc
from geomgen.export.drawing.page import Content, lay_out
from geomgen.export.drawing.pdf import write_pdf
from geomgen.export.drawing.view import View
from geomgen.export.formats import write_exports
from geomgen.families.registry import read_design

SPECS = {
    "screw": {
        "kind": "roller-screw",
        "thread": {"pitch": 3},
        "screw": {"diameter": 24, "starts": 4, "length": 50, "lead_grade": 3}
        | {"end": "keyway", "end_diameter": 17, "end_length": 26},
        "roller": {"count": 3, "length": 27, "journal_diameter": 5},
        "nut": {"style": "flanged", "outer_diameter": 62, "flange_diameter": 90}
        | {"flange_thickness": 11, "bolt_circle": 76, "bolt_diameter": 6.6, "bolt_count": 4},
        "output": {"mesh_tolerance": 0.03},
    },
    "pair": {
        "kind": "globoid",
        "center_distance": 40,
        "worm": {"starts": 2, "shaft_diameter": 10, "shaft_length": 21, "key": "flat"},
        "wheel": {"teeth": 24, "bore": 15, "hub_diameter": 27, "hub_length": 9, "set_screw": 4},
        "output": {"mesh_tolerance": 0.03},
    },
}


@pytest.fixture(scope="module")
def drawn(tmp_path_factory):
    """Each design and the folder of its drawings."""
    found = {}
    for name, spec in SPECS.items():
        design, folder = read_design(spec), tmp_path_factory.mktemp(name)
        write_exports(design, part_meshes(design, design.instances.values()), folder, ["drawing"])
        found[name] = design, folder / "drawings"
    return found


def dimensions(path):
    """Each as its text and what it measures; the text that is drawn has to say the same."""
    found = []
    for entity in ezdxf.readfile(path).modelspace().query("DIMENSION"):
        value = entity.get_measurement() * entity.override().get("dimlfac")
        pattern = entity.dxf.text if entity.dimtype == 0 else entity.dxf.text.replace("<>", "Ø<>")
        (label,) = entity.get_geometry_block().query("TEXT")
        shown = re.fullmatch(re.escape(pattern).replace("<>", r"([\d.]+)"), label.dxf.text)
        assert float(shown[1]) == pytest.approx(value, abs=5.1e-4)
        found.append((pattern.removesuffix(" (2×)"), round(value, 3)))
    return found


def texts(path):
    return [each.plain_text() for each in ezdxf.readfile(path).modelspace().query("TEXT MTEXT")]


def assert_dimensioned(path, *wanted):
    assert {(text, round(value, 3)) for text, value in wanted} - set(dimensions(path)) == set()


def test_every_made_part_and_the_assembly_have_both_files(drawn):
    for design, folder in drawn.values():
        names = ["assembly", *(name for name, part in design.parts.items() if part.role == "made")]
        wanted = {f"{name}.{kind}" for name in names for kind in ("dxf", "pdf")}
        assert {path.name for path in folder.iterdir()} == wanted


def test_two_readers_find_the_same_entities_and_no_fault(drawn):
    for path in (path for _, folder in drawn.values() for path in folder.glob("*.dxf")):
        document = ezdxf.readfile(path)
        audit = document.audit()
        assert not audit.errors and not audit.fixes and document.units == ezdxf.units.MM
        others = [each.dxftype for each in dxfgrabber.readfile(path).entities]
        for kind in ("LINE", "LWPOLYLINE", "CIRCLE", "TEXT"):
            assert others.count(kind) == len(document.modelspace().query(kind)) > 0


def test_the_dimensions_of_a_roller_screw_measure_its_parts(drawn):
    design, folder = drawn["screw"]
    sizes = design.report()["geometry"]
    for name in ("screw", "roller", "nut"):
        own = sizes[name]
        tip, root = ("Ø<>", own["tip_diameter"]), ("Ø<>", own["root_diameter"])
        assert_dimensioned(folder / f"{name}.dxf", ("<>", own["length"]), tip, root, ("<>", 3))
    # A shaft of 17 takes a key of 5, whose keyway is 3 deep.
    assert_dimensioned(folder / "screw.dxf", ("Ø<> h6", 17), ("<>", 26), ("<> N9", 5), ("<>", 14))
    assert_dimensioned(folder / "roller.dxf", ("Ø<> h6", 5))
    assert_dimensioned(folder / "screw.dxf", ("<>", 0.7 * 26), ("<>", 0.15 * 26))
    flange = ("Ø<>", 90), ("<>", 11), ("Ø<>", 76), ("H1: 4× Ø<>", 6.6)
    assert_dimensioned(folder / "nut.dxf", ("Ø<> g6", 62), *flange)
    written = texts(folder / "screw.dxf")
    assert written[written.index("Lead grade, ISO 3408-3") + 1] == "3" and "12 µm" in written


def test_the_dimensions_of_a_worm_gear_measure_its_parts(drawn):
    design, folder = drawn["pair"]
    worm, wheel = (design.report()["geometry"][name] for name in ("worm", "wheel"))
    diameters = [("Ø<>", worm[f"{each}_diameter"]) for each in ("tip", "root", "outer")]
    shaft = ("Ø<> k6", 10), ("<>", 21), ("<>", 9), ("<>", worm["length"])
    assert_dimensioned(folder / "worm.dxf", *diameters, *shaft)
    diameters = [("Ø<>", wheel[f"{each}_diameter"]) for each in ("throat", "root", "outer")]
    hub = ("Ø<> H7", 15), ("<> JS9", 5), ("<>", 17.3), ("Ø<>", 27), ("Ø<>", 4), ("<>", 9)
    assert_dimensioned(folder / "wheel.dxf", *diameters, *hub, ("<>", wheel["face_width"] + 9))
    assert_dimensioned(folder / "assembly.dxf", ("<>", 40))


def test_a_part_is_full_size_and_in_its_own_place(drawn):
    design, folder = drawn["screw"]
    space = ezdxf.readfile(folder / "roller.dxf").modelspace()
    half = design.report()["geometry"]["roller"]["length"] / 2
    assert "1:1" not in texts(folder / "roller.dxf")
    lines = space.query('LINE[layer=="outline"]')
    ends = [each.dxf.start.x for each in lines if abs(each.dxf.start.y) < 2.6]
    assert all(any(math.isclose(x, end, abs_tol=1e-4) for x in ends) for end in (-half, half))


def test_the_parts_list_numbers_every_part(drawn):
    design, folder = drawn["screw"]
    written = texts(folder / "assembly.dxf")
    assert written[written.index("roller") - 2 :][:3] == ["2", "3", "roller"]
    assert set(design.parts) <= set(written)


def page_named(name):
    return lay_out(Content(Title(name, "pin", "", "", "1", ""), [View([Arc(0j, 20)])]))


NAMES = [
    r"{\fArial;x}\P\U+0041",
    "50%%d %%c %<\\AcVar Date>%",
    r"$\frac{1}{0$ ^J",
    "Привод 齿轮 Ωé",
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [*NAMES, "one\nline\r\n  0\nEOF\x00"])
def test_a_name_stays_plain_text(name, tmp_path):
    page, plain = page_named(name), name if name in NAMES else "one line 0 EOF"
    write_dxf_page(page, tmp_path / "a.dxf")
    write_pdf(page, tmp_path / "a.pdf")
    assert plain in texts(tmp_path / "a.dxf")
    assert not re.search(r"%%|%<|\\U\+", (tmp_path / "a.dxf").read_text("utf-8"))
    assert len(dxfgrabber.readfile(tmp_path / "a.dxf").entities) > 20
    if shutil.which("pdftotext"):
        read = subprocess.check_output(["pdftotext", tmp_path / "a.pdf", "-"], encoding="utf-8")
        # Which of the other scripts a PDF can show depends on the fonts that are installed.
        assert plain.split(" 齿")[0] in read


def test_a_long_name_is_wrapped_and_whole():
    page = page_named("W" * 200)
    assert sum(getattr(mark, "text", "").count("W") for mark in page.marks) == 200


def test_another_process_writes_the_same_bytes(drawn, tmp_path):
    code = f"""
import pathlib, sys
from geomgen.check.meshes import part_meshes
from geomgen.export.formats import write_exports
from geomgen.families.registry import read_design
design = read_design({SPECS["pair"]})
meshes = part_meshes(design, design.instances.values())
write_exports(design, meshes, pathlib.Path(sys.argv[1]), ["drawing"])
"""
    command = [sys.executable, "-c", code, tmp_path]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": "1"})
    for path in drawn["pair"][1].iterdir():
        assert path.read_bytes() == (tmp_path / "drawings" / path.name).read_bytes(), path.name

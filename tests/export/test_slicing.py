"""The printed templates in PrusaSlicer."""

import re
import subprocess

import pytest
from browsing import program

from geomgen.check.meshes import part_meshes
from geomgen.export.print_plates import plates_of, write_3mf
from geomgen.export.stl import write_stl
from geomgen.families.registry import read_design
from geomgen.geometry.transforms import apply
from geomgen.spec.templates import templates

PRINTED = [name for name in templates() if name.endswith("-printed")]
REPAIRS = re.compile(r"degenerate_facets|edges_fixed|facets_\w+|backwards_edges|open_edges")
# Thick layers without infill: the mesh is what is tested, not the tool paths.
QUICK = "--layer-height 1.2 --first-layer-height 0.6 --nozzle-diameter 1.2 --fill-density 0"
QUICK += " --perimeters 1 --solid-layers 1 --skirts 0 --perimeter-generator classic"
QUICK += " --dont-arrange --bed-shape 0x0,220x0,220x220,0x220 --max-print-height 250"


def slicer(folder, *arguments):
    command = [program("prusa-slicer"), "--datadir", folder / "settings", *arguments]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def test_there_are_printed_templates():
    assert {"planetary-printed", "inverted-printed", "globoid-printed"} <= set(PRINTED)


@pytest.mark.parametrize("template", PRINTED)
def test_every_plate_slices_without_repair(template, tmp_path):
    design = read_design(template, {"output.mesh_tolerance": 0.04})
    meshes = part_meshes(design, design.instances.values())
    for name, plate in plates_of(design, meshes).items():
        file, code = tmp_path / name, tmp_path / "plate.gcode"
        write_3mf(plate, file)
        said = slicer(tmp_path, "--info", "--export-gcode", *QUICK.split(), "-o", code, file)
        assert said.count("manifold = yes") == len(plate) and not REPAIRS.search(said), said
        assert len(re.findall(r"number_of_parts =\s+1\b", said)) == len(plate), said
        heights = [float(z) for z in re.findall(r"^;Z:([\d.]+)", code.read_text(), re.MULTILINE)]
        tall = max(apply(laid.placement, laid.mesh.vertices)[:, 2].max() for laid in plate)
        assert max(heights) == pytest.approx(tall, abs=1.2)


def test_a_mesh_that_needs_repair_would_be_noticed(tmp_path):
    mesh = part_meshes(read_design("globoid-printed"), ["worm"])["worm"]
    mesh.triangles[100] = mesh.triangles[100, ::-1].copy()
    write_stl(mesh, tmp_path / "flipped.stl")
    assert REPAIRS.search(slicer(tmp_path, "--info", tmp_path / "flipped.stl"))

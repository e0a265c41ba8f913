"""Every template's STEP files, as other programs read them."""

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool

from geomgen.building.solids import Solids, assembly_name
from geomgen.cad.step import part_step
from geomgen.families.registry import read_design
from geomgen.spec.templates import template_files


@pytest.mark.parametrize("template", template_files())
def test_two_kernels_read_each_part_without_pcurves(template, tmp_path):
    pykentron = pytest.importorskip("pykentron", reason="it has wheels for x86-64 Linux only")
    design = read_design(template)
    solids = Solids(design)
    for name in design.parts:
        path = tmp_path / f"{name}.step"
        path.write_bytes(part_step(solids.product(name), "ap214"))
        assert b"PCURVE" not in path.read_bytes()
        volume = pytest.approx(solids.solid(name).Volume(), rel=1e-4)
        shape = cq.importers.importStep(str(path)).val()
        assert len(shape.Solids()) == 1 and shape.isValid() and shape.Volume() == volume, name
        assert max(BRep_Tool.Tolerance_s(v.wrapped) for v in shape.Vertices()) <= 1e-4, name
        other = pykentron.importers.importStep(str(path)).val()
        assert len(other.Solids()) == 1 and other.Volume() == volume, name


def test_the_assembly_holds_each_instance_in_place_and_each_part_once(built):
    design, path = read_design("screw-only"), built("screw-only").folder / "assembly.step"
    assert path.read_bytes().count(b"MANIFOLD_SOLID_BREP") == len(set(design.instances.values()))
    children = cq.Assembly.load(str(path)).children
    assert [child.name for child in children] == list(design.instances)
    for child in children:
        placement = child.loc.wrapped.Transformation()
        rows = [[placement.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)]
        assert np.allclose(rows, design.pose()[child.name][:3], atol=1e-9)
        colour = design.parts[design.instances[child.name]].colour
        assert child.color.toTuple()[:3] == pytest.approx(colour, abs=1e-3)


def test_a_design_named_after_a_part_keeps_its_parts():
    assert assembly_name(read_design("globoid", {"name": "worm"})) == "worm assembly"

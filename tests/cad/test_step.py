"""STEP files and CadQuery assemblies, with blocks whose measures are known."""

import re

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Builder

from geomgen.cad.assembly import cadquery_assembly
from geomgen.cad.step import Product, assembly_step, part_step
from geomgen.geometry.transforms import rotation_z, translation

BLOCK = Product("block", cq.Solid.makeBox(1, 2, 3).wrapped, (0.8, 0.4, 0.2))
PIN = Product("pin", cq.Solid.makeCylinder(1, 4).wrapped, (0.1, 0.3, 0.9))
INSTANCES = {
    "block_1": (BLOCK, np.eye(4)),
    "block_2": (BLOCK, translation(10, 0, 5) @ rotation_z(np.pi / 2)),
    "pin": (PIN, np.eye(4)),
}
CENTRES = {"block_1": (0.5, 1, 1.5), "block_2": (9, 0.5, 6.5), "pin": (0, 0, 2)}


def assert_as_placed(assembly):
    assert [child.name for child in assembly.children] == list(INSTANCES)
    for child in assembly.children:
        assert child.obj.moved(child.loc).Center().toTuple() == pytest.approx(CENTRES[child.name])
        assert child.color.toTuple()[:3] == pytest.approx(INSTANCES[child.name][0].colour, abs=1e-4)


def test_names_colours_places_and_instances_are_read_back(tmp_path, capfd):
    name = "vis d'Émile \\ ねじ 𠮷 @0@" + " long" * 20
    content = assembly_step(name, INSTANCES, "ap214")
    assert capfd.readouterr() == ("", "")
    assert content.isascii()
    assert rb"'vis d''\X2\00C9\X0\mile \\ \X2\306D3058\X0\ \X4\00020BB7\X0\ @0@ long" in content
    assert content.count(b"MANIFOLD_SOLID_BREP") == 2
    (tmp_path / "a.step").write_bytes(content)
    assembly = cq.Assembly.load(str(tmp_path / "a.step"))
    assert assembly.name == name
    assert_as_placed(assembly)


def test_solids_copied_from_the_parts_files_give_the_same_assembly(tmp_path):
    written = {product.name: part_step(product, "ap214") for product in (PIN, BLOCK)}
    content = assembly_step("rig #7", INSTANCES, "ap214", written)
    (tmp_path / "a.step").write_bytes(content)
    assert_as_placed(cq.Assembly.load(str(tmp_path / "a.step")))
    defined = re.findall(rb"\n(#\d+) =", content)
    assert len(set(defined)) == len(defined) == assembly_step("", INSTANCES, "ap214").count(b" = ")
    assert set(re.findall(rb"#\d+", content)) == set(defined)


def test_the_declared_uncertainty_covers_the_widest_gap():
    block = cq.Solid.makeBox(1, 2, 3)
    BRep_Builder().UpdateVertex(block.Vertices()[0].wrapped, 3.21e-5)
    assert b"LENGTH_MEASURE(3.3E-05)" in part_step(BLOCK._replace(solid=block.wrapped), "ap214")


def test_the_cadquery_assembly_is_the_same_and_shares_its_solids():
    assembly = cadquery_assembly("rig", INSTANCES)
    assert_as_placed(assembly)
    assert assembly.children[0].obj is assembly.children[1].obj


@pytest.mark.parametrize(("schema", "title"), [("ap242", b"AP242"), ("ap214", b"AUTOMOTIVE")])
def test_a_part_in_either_schema(tmp_path, schema, title):
    content = part_step(BLOCK, schema)
    assert title in content.partition(b"ENDSEC")[0]
    assert b"PRODUCT('block'" in content and b".MILLI.,.METRE." in content
    (tmp_path / "a.step").write_bytes(content)
    assert cq.importers.importStep(str(tmp_path / "a.step")).val().Volume() == pytest.approx(6)

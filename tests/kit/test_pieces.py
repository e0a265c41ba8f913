"""What is printed is the part that was checked, less run-outs and joints."""

import itertools
import math
from collections import Counter

import numpy as np
import pytest
from kit_measures import overhang_area, unsupported_area
from manifold3d import Manifold, OpType

from geomgen.check.meshes import part_meshes
from geomgen.export.print_plates import plates_of
from geomgen.families.registry import read_design
from geomgen.families.roller_screw.kit.coupon import threaded_rod
from geomgen.geometry.transforms import apply
from geomgen.kit.trimming import DOWEL, GLUE


def together(kit, meshes, part):
    pieces = [piece.make(meshes).manifold() for piece in kit.pieces if piece.part == part]
    return pieces, Manifold.batch_boolean(pieces, OpType.Add)


def shell(inner, outer, half):
    outside, inside = (Manifold.cylinder(2 * half, r, r, 128, center=True) for r in (outer, inner))
    return outside - inside


def test_plates_hold_every_made_part_inside_the_bed_apart_and_without_overhangs(any_kit):
    kit, meshes = any_kit
    plates, printed = plates_of(kit, meshes), Counter()
    assert {"print.3mf", "print_coupon.3mf"} <= set(plates)
    for plate in plates.values():
        boxes = []
        for piece, mesh, placement in plate:
            points = apply(placement, mesh.vertices)
            boxes.append((points.min(axis=0), points.max(axis=0)))
            assert np.linalg.det(placement) == pytest.approx(1)
            assert boxes[-1][0][2] == pytest.approx(0, abs=1e-9) and boxes[-1][0][:2].min() > 0
            assert (boxes[-1][1] <= kit.spec.print.bed).all()
            assert overhang_area(mesh, placement) < 0.004 * mesh.area, piece.name
            if piece.part:
                printed[piece.part] += mesh.volume / meshes[piece.part].volume
        for (low, high), (other_low, other_high) in itertools.combinations(boxes, 2):
            assert max(*(low - other_high), *(other_low - high)) > 5.99
    wanted = Counter(part for part in kit.instances.values() if kit.parts[part].role == "made")
    assert printed == pytest.approx(wanted, rel=0.05)


def test_the_whole_parts_would_overhang(made):
    kit, meshes = made("planetary")
    for part in ("roller", "nut"):
        assert overhang_area(meshes[part], np.eye(4)) > 0.006 * meshes[part].area


def test_no_piece_has_more_material_than_its_part(any_kit):
    kit, meshes = any_kit
    for part in {piece.part for piece in kit.additions.pieces} - {""}:
        added = together(kit, meshes, part)[1] - meshes[part].manifold()
        assert added.volume() < 2e-4 * meshes[part].area, part


def test_a_split_screw_put_together_has_its_whole_thread(made):
    kit, meshes = made("planetary")
    thread, (pieces, whole) = kit.threads["screw"], together(kit, meshes, "screw")
    ridges = shell(thread.root_radius, 2 * thread.tip_radius, kit.screw.thread_length / 2 - 2)
    wanted = meshes["screw"].manifold() ^ ridges
    glue = 2 * GLUE * wanted.slice(0.0).area()
    assert len(pieces) == 2 and (wanted - whole).volume() == pytest.approx(glue, abs=0.3)
    # Two dowels fit the joint as it is, and after no other turn that would match the starts.
    lost = (meshes["screw"].manifold() - whole).slice(1.0).decompose()
    holes = [each for each in lost if each.area() > 1]
    dowels = [
        Manifold.cylinder(7.5, DOWEL / 2, center=True).translate(
            (*np.mean(h.to_polygons()[0], 0), 0)
        )
        for h in holes
    ]
    both = dowels[0] + dowels[1]
    assert len(dowels) == 2 and (both ^ whole).is_empty()
    assert all((both.rotate((0, 0, turn)) ^ pieces[1]).volume() > 4 for turn in (90, 180, 270))


def test_a_screw_too_thin_for_dowels_is_joined_on_its_rod():
    keys = {"screw.diameter": 12, "screw.starts": 3, "screw.length": 92, "roller.length": 36}
    keys |= {"thread.pitch": 4, "thread.addendum": 0.6, "output.mesh_tolerance": 0.06}
    keys |= {"fit.process": "filament", "print.bed": [180] * 3}
    kit = read_design({"kind": "roller-screw"}, keys)
    meshes = part_meshes(kit, ["screw"])
    pieces, whole = together(kit, meshes, "screw")
    assert len(pieces) == 2 and "screw_rod" in kit.parts
    assert (meshes["screw"].manifold() - whole).slice(1.0).area() < 1e-3
    assert any("a roller pressed across the joint" in step for step in kit.assembly_steps())


@pytest.mark.parametrize("name", ["globoid", "worm"])
def test_a_worms_halves_put_together_have_its_whole_thread(made, name):
    kit, meshes = made(name)
    pieces, whole = together(kit, meshes, "worm")
    ridges = shell(kit.size.root_diameter / 2 - 0.3, 100, kit.size.thread_length / 2)
    wanted = meshes["worm"].manifold() ^ ridges
    glue = 2 * GLUE * wanted.rotate((0, 0, 45)).rotate((90, 0, 0)).slice(0.0).area()
    assert len(pieces) == 2 and (wanted - whole).volume() == pytest.approx(glue, abs=0.3)


@pytest.mark.parametrize("part", ["roller", "nut"])
def test_run_outs_leave_the_thread_above_them_alone(made, part):
    kit, meshes = made("planetary")
    lost = meshes[part].manifold() - together(kit, meshes, part)[1]
    middle = shell(5, 100, kit.cage.gear_start - kit.members.pitch)
    assert lost.volume() > 5 and (lost ^ middle).volume() < 0.3


def test_a_run_out_leaves_no_crest_hanging(made):
    kit, meshes = made("planetary")
    heights = np.arange(-0.5, kit.members.pitch, 0.2) - kit.cage.gear_start
    # What is left is a bridge of 2 mm over the lug's slot. The hanging crests measured 4 mm².
    assert unsupported_area(together(kit, meshes, "nut")[1], heights) < 0.5


def test_the_jig_takes_a_roller_only_at_its_spin(made):
    kit, meshes = made("planetary")
    jig = next(piece for piece in kit.pieces if piece.name == "timing_jig").make(meshes).manifold()
    jig, roller = jig.transform(kit.additions.aids["timing_jig"][:3]), meshes["roller"].manifold()
    for name in ("roller_1", "roller_2", "roller_3"):
        for teeth in (0, 1, -1):
            turned = roller.rotate((0, 0, 360 * teeth / kit.core.gears.roller.teeth))
            shared = (turned.transform(kit.pose()[name][:3]) ^ jig).volume()
            assert shared > 1 if teeth else shared < 1e-3


def test_the_coupons_nuts_have_their_play_on_the_real_roller(made):
    kit, meshes = made("planetary")
    thread, play = kit.threads["roller"], 0.4
    nut = Manifold.cylinder(4, 2 * thread.tip_radius) - threaded_rod(thread, play, 4)
    for shift, bites in ((0.3, False), (-0.3, False), (0.7, True), (-0.7, True)):
        moved = meshes["roller"].manifold().translate((0, 0, 2 + shift * play))
        assert ((moved ^ nut).volume() > 0.3) == bites
    assert math.isclose(kit.report()["print"]["coupon"][2]["thread_backlash"], 0.6)

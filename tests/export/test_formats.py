"""Each export is read by another library than wrote it, and its points must lie on the solid."""

import csv
import itertools
import math

import cadquery as cq
import dxfgrabber
import lib3mf
import numpy as np
import pygltflib
import pytest
import trimesh
from browsing import assert_same_poses
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

from geomgen import SpecError
from geomgen.building.solids import Solids
from geomgen.check.meshes import part_meshes
from geomgen.export.formats import write_exports
from geomgen.families.registry import read_design, read_spec
from geomgen.geometry.transforms import apply
from geomgen.model.key_frames import sample_motion
from geomgen.spec.output import FORMATS, Output, chosen_formats
from geomgen.spec.sampling import sampling_of

SPECS = {
    "screw": {
        "kind": "roller-screw",
        "thread": {"pitch": 3, "root_radius": 0},  # Point grids leave out fillets.
        "screw": {"diameter": 24, "starts": 4, "length": 50, "end": "plain"},
        "roller": {"count": 3, "length": 27},
        "output": {"mesh_tolerance": 0.04},
    },
    "pair": {
        "kind": "globoid",
        "center_distance": 40,
        "worm": {"starts": 2, "hand": "left", "key": "none", "root_fillet": 0},
        "wheel": {"teeth": 24, "key": "none"},
        "output": {"mesh_tolerance": 0.04},
    },
}


class Exported:
    def __init__(self, spec, folder):
        self.design, self.folder = read_design(spec), folder
        self.meshes = part_meshes(self.design, self.design.parts)
        self.files = write_exports(self.design, self.meshes, folder, FORMATS)
        self.solids = Solids(self.design)

    def distance(self, part, points, count=3):
        """The furthest that some of the points lie from the faces of the kernel's solid."""
        shell = self.solids.solid(part).Shells()[0]
        chosen = np.random.default_rng(7).permutation(np.reshape(points, (-1, 3)))[:count]
        return max(shell.distance(cq.Vertex.makeVertex(*point)) for point in chosen)

    def assert_teeth_seen_along_the_axis(self, part, outline):
        """A roller's thread runs through its teeth, so no one section shows all their outline:
        a line along the teeth touches them on the outline, and is free just outside it."""
        solid, spec = self.solids.solid(part), self.design.spec
        top = spec.roller.length / 2 if part == "roller" else solid.BoundingBox().zmax
        along = np.roll(outline, -1, 0) - np.roll(outline, 1, 0)
        outward = along[:, ::-1] * (1, -1) / np.linalg.norm(along, axis=1, keepdims=True)
        outward *= 1 if part == "roller" else -1
        for index in np.random.default_rng(7).permutation(len(outline))[:3]:
            on, off = (
                cq.Edge.makeLine((*point, top), (*point, top - 0.9 * spec.gear.width))
                for point in (outline[index], outline[index] + 0.02 * outward[index])
            )
            assert solid.distance(on) < 2e-3 and solid.distance(off) > 0.01, part

    def part_of(self, path):
        return max((part for part in self.design.parts if path.stem.startswith(part)), key=len)


@pytest.fixture(scope="module", params=SPECS)
def exported(request, tmp_path_factory):
    return Exported(SPECS[request.param], tmp_path_factory.mktemp("exports"))


def read_csv(path):
    with path.open(newline="") as file:
        lines = list(csv.DictReader(file))
    grid = np.full((int(lines[-1]["row"]), int(lines[-1]["column"]), 3), np.nan)
    for line in lines:
        grid[int(line["row"]) - 1, int(line["column"]) - 1] = [float(line[a]) for a in "xyz"]
    return grid


def test_the_returned_files_are_those_written(exported):
    assert set(exported.files) == {path for path in exported.folder.rglob("*") if path.is_file()}


def test_3mf_has_every_part_in_its_quantity_standing_apart_on_the_plate(exported):
    model = lib3mf.get_wrapper().CreateModel()
    reader = model.QueryReader("3mf")
    reader.SetStrictModeActive(True)
    reader.ReadFromFile(str(exported.folder / "print.3mf"))
    assert reader.GetWarningCount() == 0 and model.GetUnit() == lib3mf.ModelUnit.MilliMeter

    items, names, shadows = model.GetBuildItems(), [], []
    while items.MoveNext():
        item = items.GetCurrent()
        mesh = model.GetMeshObjectByID(item.GetObjectResource().GetResourceID())
        points = np.array([list(vertex.Coordinates) for vertex in mesh.GetVertices()])
        if mesh.GetName() not in names:
            assert mesh.IsManifoldAndOriented()
            np.testing.assert_array_equal(points, exported.meshes[mesh.GetName()].vertices)
            assert exported.distance(mesh.GetName(), points) < 0.04
        matrix = np.array([list(row) for row in item.GetObjectTransform().Fields])
        np.testing.assert_array_equal(matrix[:3], np.eye(3))
        placed = points @ matrix[:3] + matrix[3]
        assert placed[:, 2].min() == pytest.approx(0, abs=1e-5) and placed[:, :2].min() > 0
        names.append(mesh.GetName())
        shadows.append((placed[:, :2].min(axis=0), placed[:, :2].max(axis=0)))
    assert sorted(names) == sorted(exported.design.instances.values())
    for (low, high), (other_low, other_high) in itertools.combinations(shadows, 2):
        assert max(*(low - other_high), *(other_low - high)) > 5.99


def test_glb_is_the_assembly_in_metres_with_y_up(exported):
    design, scene = exported.design, trimesh.load(exported.folder / "assembly.glb")
    assert set(scene.graph.nodes_geometry) == set(design.instances)
    to_glb = np.array([[1, 0, 0], [0, 0, 1], [0, -1, 0]]) / 1000
    for name, pose in design.pose(0.0).items():
        matrix, part = scene.graph[name]
        mesh = scene.geometry[part]
        assert part == design.instances[name]
        assert mesh.volume == pytest.approx(exported.meshes[part].volume, rel=1e-4)
        wanted = apply(pose, mesh.vertices) @ to_glb.T
        np.testing.assert_allclose(apply(matrix, mesh.vertices), wanted, atol=1e-8)
    for part, mesh in scene.geometry.items():
        assert exported.distance(part, mesh.vertices) < 0.04
        corners = mesh.vertex_normals[mesh.faces]
        assert np.median((corners * mesh.face_normals[:, None]).sum(-1)) > 0.98


def test_glb_holds_the_motion(exported):
    file = pygltflib.GLTF2().load(exported.folder / "assembly.glb")
    frames, animation = sample_motion(exported.design), file.animations[0]

    def values(accessor):
        view = file.bufferViews[file.accessors[accessor].bufferView]
        numbers = np.frombuffer(file.binary_blob(), "<f4", view.byteLength // 4, view.byteOffset)
        return numbers.reshape(file.accessors[accessor].count, -1)

    for frame in (1, len(frames.turns) // 3, -2):
        poses = {name: pose.copy() for name, pose in exported.design.pose(0.0).items()}
        for channel in animation.channels:
            sampler = animation.samplers[channel.sampler]
            assert (np.diff(values(sampler.input)[:, 0]) > 0).all()
            pose, value = poses[file.nodes[channel.target.node].name], values(sampler.output)[frame]
            if channel.target.path == "translation":
                pose[:3, 3] = value
            else:
                pose[:3, :3] = Rotation.from_quat(value).as_matrix()
        assert_same_poses(poses, exported.design.pose(frames.turns[frame]))


def test_dxf_profiles_lie_on_the_solids(exported):
    files = sorted(exported.folder.glob("dxf/*.dxf"))
    assert {path.stem.rpartition("_")[2] for path in files} == {"axial", "gear"}
    for path in files:
        drawing, part = dxfgrabber.readfile(path), exported.part_of(path)
        (polyline,) = drawing.entities
        assert drawing.header["$INSUNITS"] == 4
        points = np.array(polyline.points)[:, :2]
        if path.stem == "wheel_gear":
            on_solid = np.column_stack([points, np.zeros(len(points))])
        elif path.stem.endswith("gear"):
            exported.assert_teeth_seen_along_the_axis(part, points)
            continue
        elif part == "wheel":
            # The blank's outline: each of its circles touches the wheel, and a wider one is free.
            shell = exported.solids.solid(part).Shells()[0]
            for z, radius in points[np.argsort(np.abs(points[:, 0]))[[0, 5]]]:
                on, off = (cq.Edge.makeCircle(radius + more, (0, 0, z)) for more in (0, 0.05))
                assert shell.distance(on) < 2e-3 and shell.distance(off) > 0.02
            continue
        else:
            z, radius = points[points[:, 1] > 0].T
            x, y = (0 * z, -radius) if part in ("worm", "hob") else (radius, 0 * z)
            on_solid = np.column_stack([x, y, z])
        assert exported.distance(part, on_solid, 5) < 2e-3, path.name


def test_the_grids_lie_on_the_solids_and_agree_in_all_three_formats(exported):
    files = sorted(exported.folder.glob("csv/*.csv"))
    assert len(files) >= 8
    for path in files:
        grid = read_csv(path)
        assert exported.distance(exported.part_of(path), grid) < 2e-4, path.name

        head, *sections = (
            (exported.folder / "creo" / f"{path.stem}.ibl").read_text().split("begin s")
        )
        assert head.split() == ["open", "arclength"] and len(sections) == grid.shape[1]
        for column, section in enumerate(sections):
            numbered = np.loadtxt(section.splitlines()[2:])
            np.testing.assert_array_equal(numbered[:, 0], np.arange(len(grid)) + 1)
            np.testing.assert_array_equal(numbered[:, 1:], grid[:, column])
            curve = exported.folder / "solidworks" / f"{path.stem}_{column + 1}.sldcrv"
            lines = curve.read_text().replace("mm", "").splitlines()
            np.testing.assert_array_equal(np.loadtxt(lines), grid[:, column])


def test_the_sampling_of_the_paper_gives_its_closed_form(tmp_path):
    """Połowniak and Sobolak take φ1 = −5.1π : 0.1π : 5.1π and u = 0, 1 on a left-handed hob."""
    rows = {"grid_start": "-5.1pi", "grid_step": "0.1pi", "grid_stop": "5.1π"}
    spec = {"kind": "globoid", "center_distance": 100, "worm": {"diameter": 38, "hand": "left"}}
    design = read_design(spec | {"output": rows | {"grid_across": [0, 1]}})
    write_exports(design, {}, tmp_path, ["csv"])
    grid = read_csv(tmp_path / "csv" / "hob_upper_flank.csv")
    assert grid.shape == (103, 2, 3)

    worm = design.spec.worm
    half, slope = 0.45 * math.pi * 162 / 40 / 2, math.tan(math.radians(20))
    # The straight flank ends on the arcs of tip and root about the wheel's centre.
    height = np.array(
        [
            brentq(lambda h, arc: math.hypot(81 - h, half - h * slope) - arc, -9, 9, (arc,))
            for arc in (81 - worm.addendum - design.spec.clearance, 81 + worm.dedendum)
        ]
    )
    y, z = -(19 + height), half - height * slope
    turn = np.arange(-51, 52)[:, None] * math.pi / 10
    cosine, sine = np.cos(turn / 40), np.sin(turn / 40)
    q = (100 + y) * cosine - z * sine - 100
    wanted = np.stack([q * np.sin(turn), q * np.cos(turn), (100 + y) * sine + z * cosine], -1)
    np.testing.assert_allclose(grid, wanted, atol=1e-6)


@pytest.mark.parametrize(
    ("keys", "culprit"),
    [
        ({"grid_start": 0}, "grid_stop"),
        ({"grid_step": 5}, "grid_start"),
        ({"grid_start": 10, "grid_stop": 10}, "grid_stop"),
        ({"grid_start": 0, "grid_stop": 10, "grid_step": 11}, "grid_step"),
        ({"grid_start": 0, "grid_stop": 3600, "grid_step": 1e-320}, "grid_step"),
    ],
)
def test_a_bad_range_of_rows_names_its_key(keys, culprit):
    with pytest.raises(SpecError) as caught:
        sampling_of(Output(**keys))
    assert caught.value.key == f"output.{culprit}"


def test_printed_fits_add_a_3mf_unless_formats_are_given():
    assert chosen_formats(read_spec("globoid")) == ("step", "stl")
    assert chosen_formats(read_spec("planetary-printed")) == ("step", "stl", "3mf")
    assert chosen_formats(read_spec("globoid-printed", {"output.formats": ["GLB"]})) == ("glb",)

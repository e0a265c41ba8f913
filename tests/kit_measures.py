"""What the tests of both families' kits measure on the meshes."""

import numpy as np

from geomgen.check.meshed_parts import thickest
from geomgen.geometry.transforms import apply
from geomgen.kit.trimming import overhanging
from geomgen.mesh.triangles import Mesh


def overhang_area(mesh, turn):
    """In mm², of faces that lean more than 58° over the bed; bridges count too."""
    laid = Mesh(apply(turn, mesh.vertices), mesh.triangles)
    return Mesh(laid.vertices, laid.triangles[overhanging(laid)]).area


def unsupported_area(solid, heights):
    """In mm², of layers 0.2 mm thick that reach more than 0.33 mm past the layer below."""
    return sum((solid.slice(z) - solid.slice(z - 0.2).offset(0.33)).area() for z in heights)


def collisions(kit, meshes, steps=None, count=6):
    """Moves each part out along its way, among those that are in by then. Yields what it hits."""
    solids = {part: meshes[part].manifold() for part in set(kit.instances.values())}
    placed = {n: solids[kit.instances[n]].transform(at[:3]) for n, at in kit.pose(0.0).items()}
    for piece in kit.pieces:
        if piece.name in kit.additions.aids:
            at = kit.additions.aids[piece.name]
            placed[piece.name] = piece.make(meshes).manifold().transform(at[:3])
    present = set()
    for move in (move for step in steps or kit.additions.steps for move in step.moves):
        others = (set(move.into) or present) - {*move.names, move.sprung_past}
        for motion in [np.eye(4), *move.motions(count)]:
            for name in move.names:
                moved = placed[name].transform(motion[:3])
                for other in sorted(others):
                    if thickest(moved ^ placed[other]) > kit.spec.output.mesh_tolerance:
                        yield name, other
        if not move.into:
            present = present - set(move.names) if move.leaves else present | set(move.names)
    yield from ((name, "left out") for name in present ^ set(kit.instances))

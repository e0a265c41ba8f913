"""Time geomgen beside two other generators, and compare what they make. For Linux.

python benchmarks/peers.py --python python3.12
"""

import argparse
import json
import math
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import jobs
import numpy as np
import trimesh
from manifold3d import Manifold, Mesh64
from speed import REPEATS, job, row

PEERS = {"bd_warehouse": "0.4.0", "wormgear": "0.2.0"}
NEEDS = {"wormgear": ["build123d==0.11.1"]}
"""wormgear fails on the OpenCascade 8 that later releases of build123d bring."""
JOBS = (
    ("Tr30×3 rod of 100 mm", "rod", "bd_warehouse", ()),
    ("Globoid pair", "pair", "wormgear", ("globoid",)),
    ("Cylindrical pair", "pair", "wormgear", ("worm",)),
)


def peer_python(base: str, name: str, folder: Path) -> str:
    """Each peer brings its own OpenCascade, so each gets an environment."""
    environment = folder / name
    python = str(environment / "bin" / "python")
    if not environment.exists():
        subprocess.run([base, "-m", "venv", environment], check=True)
        packages = [f"{name}=={PEERS[name]}", *NEEDS.get(name, [])]
        subprocess.run([python, "-m", "pip", "install", "-q", *packages], check=True)
    return python


def overlap(folder: str) -> str:
    """The least volume that worm and wheel share at their centre distance, in any turn of the
    wheel. Both generators give each part about Z, with the middle of its teeth on z = 0."""
    solids = []
    for number in range(2):
        mesh = trimesh.Trimesh(*json.loads(Path(folder, f"{number}.json").read_text()))
        mesh.merge_vertices(digits_vertex=4)
        mesh.update_faces(mesh.nondegenerate_faces(0))
        solids.append(Manifold(Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64))))
    if any(solid.is_empty() for solid in solids):
        return "no closed mesh"
    distance = (jobs.MODULE * jobs.TEETH + jobs.WORM_DIAMETER) / 2
    worm, wheel = solids[0].rotate((0, 90, 0)).translate((0, distance, 0)), solids[1]
    best, reach, least = 0.0, 180 / jobs.TEETH, math.inf
    for _ in range(4):
        turns = best + np.linspace(-reach, reach, 13)
        least, best = min(((wheel.rotate((0, 0, turn)) ^ worm).volume(), turn) for turn in turns)
        reach /= 6
    return f"{least:.2g} mm³" if least > 1e-6 else "none"


def measured(name: str, arguments: tuple[str, ...], **options: str) -> tuple[float, str]:
    with tempfile.TemporaryDirectory() as folder:
        result = job(name, *arguments, meshes=folder if arguments else None, **options)
        made = " and ".join(f"{volume:,.0f}" for volume in result["volumes"]) + " mm³"
        return result["seconds"], f"{made}; overlap: {overlap(folder)}" if arguments else made


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--python", required=True, help="Python 3.12 or later, for the peers")
    parser.add_argument("--peers", type=Path, default=Path("out/peers"), help="their environments")
    options = parser.parse_args()
    row("Job", "geomgen", "Peer", "Ratio", "geomgen made", "The peer made")
    print("|---|--:|--:|--:|---|---|")
    for title, ours, peer, arguments in JOBS:
        python = peer_python(options.python, peer, options.peers)
        theirs, their_solids = measured(peer, arguments, python=python)
        own = median(job(ours, *arguments)["seconds"] for _ in range(REPEATS))
        times = f"{own:.2f} s", f"{peer} {PEERS[peer]}: {theirs:.1f} s", f"{theirs / own:.0f} ×"
        row(title, *times, measured(ours, arguments)[1], their_solids)


if __name__ == "__main__":
    main()

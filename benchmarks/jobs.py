"""One timed job, in a process and an environment of its own: python jobs.py NAME [ARGUMENT...].

A job does its imports and returns the work to be timed, which returns the solids that it made.
With MESHES set to a folder, their meshes are saved there afterwards.
"""

import json
import math
import os
import resource
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

Work = Callable[[], list[Any]]

MODULE, TEETH, WORM_LENGTH, FACE_WIDTH, BACKLASH = 2, 40, 40, 12, 0.1
WORM_DIAMETER = MODULE / math.tan(math.radians(7))
"""What wormgear's default lead angle gives."""


def _geomgen(kind: str, keys: dict[str, Any], *parts: str) -> Work:
    # numpy imports this one on the first call of `unique` or `median`.
    import numpy.ma  # noqa: F401

    import geomgen

    families = ("families.roller_screw.design", "families.worm.design")
    for module in ("api", "cad.assembly", "cad.solid", "mesh.body", *families):
        import_module(f"geomgen.{module}")
    return lambda: list(map(geomgen.load({"kind": kind}, keys).solid, parts))


def rod() -> Work:
    keys = {"layout": "screw-only", "thread.designation": "Tr30x3", "screw.length": 100}
    return _geomgen("roller-screw", keys, "screw")


def pair(kind: str) -> Work:
    """As wormgear makes it: without shaft, hub or bore."""
    keys = {"module": MODULE, "ratio": TEETH, "backlash": BACKLASH}
    keys |= {"worm.diameter": WORM_DIAMETER, "worm.length": WORM_LENGTH, "worm.shaft_length": 0}
    keys |= {"wheel.face_width": FACE_WIDTH, "wheel.bore": 0, "wheel.hub_length": 0}
    return _geomgen(kind, keys, "worm", "wheel")


def solids(kind: str, parts: str, *settings: str) -> Work:
    from geomgen.spec.reading import parse_settings

    return _geomgen(kind, parse_settings(settings), *parts.split(","))


def bd_warehouse() -> Work:
    from bd_warehouse.thread import MetricTrapezoidalThread
    from build123d import Axis, Solid

    def work() -> list[Any]:
        thread = MetricTrapezoidalThread("30x3", 100)
        # With its seam on the thread's start, the core vanishes in the fuse.
        core = Solid.make_cylinder(thread.root_radius, 100).rotate(Axis.Z, 37)
        return (core + thread).solids()

    return work


def wormgear(kind: str) -> Work:
    from wormgear import make_pair

    options = {"backlash": BACKLASH, "throated": True, "globoid": kind == "globoid"}
    return lambda: list(make_pair(MODULE, TEETH, WORM_LENGTH, FACE_WIDTH, **options))


def _peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def _save_mesh(solid: Any, path: Path) -> None:
    points, triangles = solid.tessellate(0.005, 0.15)
    coordinates = [each.toTuple() if hasattr(each, "toTuple") else tuple(each) for each in points]
    path.write_text(json.dumps([coordinates, triangles]))


if __name__ == "__main__":
    work = globals()[sys.argv[1]](*sys.argv[2:])
    memory, began = _peak_megabytes(), time.perf_counter()
    made = work()
    seconds, memory = time.perf_counter() - began, _peak_megabytes() - memory
    volumes = [solid.Volume() if hasattr(solid, "Volume") else solid.volume for solid in made]
    for number, solid in enumerate(made if "MESHES" in os.environ else ()):
        _save_mesh(solid, Path(os.environ["MESHES"], f"{number}.json"))
    print(json.dumps({"seconds": seconds, "megabytes": memory, "volumes": volumes}))

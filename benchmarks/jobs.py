"""One timed job, in a process and an environment of its own: python jobs.py NAME [ARGUMENT...].

A job does its imports and returns the work to be timed, which returns the solids that it made.
"""

import json
import sys
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

Work = Callable[[], list[Any]]


def _geomgen(spec: dict[str, Any], *parts: str) -> Work:
    import geomgen

    mechanisms = ("families.roller_screw.design", "families.worm.design")
    for module in ("api", "cad.assembly", "cad.solid", *mechanisms):
        import_module(f"geomgen.{module}")
    return lambda: list(map(geomgen.load(spec).solid, parts))


def rod() -> Work:
    tables = {"thread": {"designation": "Tr30x3"}, "screw": {"length": 100}}
    return _geomgen({"kind": "roller-screw", "layout": "screw-only", **tables}, "screw")


def screw(length: str) -> Work:
    tables = {"thread": {"pitch": 2}, "screw": {"diameter": 19.5, "length": float(length)}}
    return _geomgen({"kind": "roller-screw", "roller": {"length": 24}, **tables}, "screw")


def pair() -> Work:
    return _geomgen({"kind": "globoid", "module": 2, "ratio": 40}, "worm", "wheel")


def large_pair() -> Work:
    return _geomgen({"kind": "globoid", "center_distance": 100, "ratio": 40}, "worm", "wheel")


def bd_warehouse() -> Work:
    from bd_warehouse.thread import MetricTrapezoidalThread
    from build123d import Axis, Solid

    def work() -> list[Any]:
        thread = MetricTrapezoidalThread("30x3", 100)
        # With its seam on the thread's start, the core vanishes in the fuse.
        core = Solid.make_cylinder(thread.root_radius, 100).rotate(Axis.Z, 37)
        return (core + thread).solids()

    return work


def wormgear() -> Work:
    from wormgear import make_pair

    return lambda: list(make_pair(module=2, ratio=40, length=40, globoid=True, throated=True))


if __name__ == "__main__":
    work = globals()[sys.argv[1]](*sys.argv[2:])
    began = time.perf_counter()
    solids = work()
    seconds = time.perf_counter() - began
    volumes = [solid.Volume() if hasattr(solid, "Volume") else solid.volume for solid in solids]
    print(json.dumps({"seconds": seconds, "volumes": [round(volume) for volume in volumes]}))

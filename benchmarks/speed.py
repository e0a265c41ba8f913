"""Time builds and their growth with size, for docs/benchmarks.md. For Linux."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from threading import Event, Thread
from typing import Any

import psutil

JOBS = Path(__file__).with_name("jobs.py")
GEOMGEN = [sys.executable, "-m", "geomgen"]
REPEATS = 5
BUILDS = ("planetary", "globoid", "worm", "planetary-printed", "globoid-printed")
SCREW = ("roller-screw", "screw", "thread.pitch=2", "roller.length=24", "screw.diameter=30")
GEARED = ("screw.diameter=120", "thread.pitch=4", "roller.length=120")
GROWTH = {
    "Screw of 200 mm and of 2 m": (SCREW, "screw.length", 200),
    "Screw with 2 and with 20 starts": (
        (*SCREW, "layout=screw-only", "screw.length=200", "screw.diameter=120"),
        "screw.starts",
        2,
    ),
    "Roller with 12 and with 120 teeth": (("roller-screw", "roller", *GEARED), "gear.teeth", 12),
    "Its ring gear, with 60 and 600": (("roller-screw", "ring_gear", *GEARED), "gear.teeth", 12),
    "Globoid pair with 20 and with 200 teeth": (
        ("globoid", "worm,wheel", "module=2"),
        "wheel.teeth",
        20,
    ),
    "Cylindrical pair, likewise": (("worm", "worm,wheel", "module=2"), "wheel.teeth", 20),
}


def job(*arguments: str, python: str = sys.executable, meshes: str | None = None) -> dict[str, Any]:
    environment = (
        os.environ | {"OPENBLAS_NUM_THREADS": "1"} | ({"MESHES": meshes} if meshes else {})
    )
    command = [python, JOBS, *arguments]
    done = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=environment)
    return json.loads(done.stdout.splitlines()[-1])


def wall_time(*command: str) -> float:
    began = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - began


def medians(*measures: Callable[[], float]) -> list[float]:
    """Taken in turns, so that a slow spell of the machine hits all alike."""
    rounds = [[measure() for measure in measures] for _ in range(REPEATS)]
    return [median(column) for column in zip(*rounds, strict=True)]


def peak_memory(*command: str) -> tuple[float, float]:
    """Seconds, and the most gigabytes that a command's processes held together."""
    peak, done = 0, Event()

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.02):
            children = psutil.Process().children(recursive=True)
            sizes = (each.as_dict(["memory_info"])["memory_info"] for each in children)
            try:
                peak = max(peak, sum(size.rss for size in sizes if size))
            except psutil.NoSuchProcess:
                continue

    Thread(target=watch, daemon=True).start()
    seconds = wall_time(*command)
    done.set()
    return seconds, peak / 1e9


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def commands(folder: str) -> None:
    def build(template: str, *settings: str) -> list[str]:
        return [*GEOMGEN, "build", template, "-o", f"{folder}/{template}", *settings]

    row("Command", "Time", "Over `import cadquery`")
    print("|---|--:|--:|")
    timed = {"python -c 'import cadquery'": [sys.executable, "-c", "import cadquery"]}
    timed |= {f"geomgen build {template}": build(template) for template in BUILDS}
    timed |= {f"geomgen report {name}": [*GEOMGEN, "report", name] for name in BUILDS[:3]}
    times = medians(*(partial(wall_time, *command) for command in timed.values()))
    for title, seconds in zip(timed, times, strict=True):
        row(f"`{title}`", f"{seconds:.2f} s", f"{seconds / times[0]:.2f}")
    sweep = [*GEOMGEN, "sweep", "planetary", "-o", folder, "--set", "roller.count=default"]
    varied = ("screw.diameter=16:40", "thread.pitch=1:2.8:0.2", "screw.starts=4:7")
    seconds = wall_time(*sweep, *(f"--vary={values}" for values in varied))
    row("`geomgen sweep` of 1,000 roller screws", f"{seconds:.1f} s", "")
    seconds, gigabytes = peak_memory(*build("planetary", "--set", "screw.length=2000"))
    row("`geomgen build planetary` with a 2 m screw", f"{seconds:.1f} s, {gigabytes:.2f} GB", "")


def growth() -> None:
    print()
    row("Solids", "Time", "Ratio", "Memory", "Ratio")
    print("|---|--:|--:|--:|--:|")
    for title, (spec, key, value) in GROWTH.items():
        small, large = (job("solids", *spec, f"{key}={each}") for each in (value, 10 * value))
        cells = []
        for name, form in (
            ("seconds", "{:.2f} and {:.2f} s"),
            ("megabytes", "{:.0f} and {:.0f} MB"),
        ):
            cells += [form.format(small[name], large[name]), f"{large[name] / small[name]:.1f}"]
        row(title, *cells)


def main() -> None:
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}\n")
    with tempfile.TemporaryDirectory() as folder:
        commands(folder)
    growth()


if __name__ == "__main__":
    main()

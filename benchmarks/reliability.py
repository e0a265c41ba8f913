"""Build and check seeded random designs: python benchmarks/reliability.py [--seeds 0:500]."""

import argparse
import multiprocessing
import os
import statistics
import tempfile
import time
import traceback
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from random_globoids import random_globoid
from random_kits import random_kit
from random_roller_screws import random_roller_screw

from geomgen.building.build import build_folder
from geomgen.building.worker import Worker
from geomgen.check.measure import check_design
from geomgen.check.meshes import quiet
from geomgen.check.slivers import SLIVER
from geomgen.errors import SpecError
from geomgen.families.registry import read_design

PRELOADED = ["__main__", "geomgen.cad.solid", "geomgen.cad.step", "geomgen.report.page"]
VERDICTS = ("clean", "slivers", "refused", "fault")


class Outcome(NamedTuple):
    verdict: str
    """One of VERDICTS; a design that is clean or has slivers was built and passed the check."""
    detail: str = ""


class InlineWorker(Worker):
    """Each design has a process of its own already."""

    def _launch(self) -> None:
        pass


def random_spec(seed: int) -> dict[str, Any]:
    """One in four is a worm pair, and one in eight a printed kit with its stand."""
    if seed % 8 == 6:
        return random_kit(Random(seed))
    return (random_globoid if seed % 4 == 3 else random_roller_screw)(Random(seed))


def try_design(spec: dict[str, Any]) -> Outcome:
    """A whole build and the motion check; or a refusal whose advice leads to a design."""
    try:
        design = read_design(spec)
    except SpecError as refusal:
        return Outcome("refused" if _advice_works(spec, refusal) else "fault", str(refusal))
    with tempfile.TemporaryDirectory() as folder:
        build = build_folder(design, Path(folder) / "build", InlineWorker(), quiet)
    if faults := check_design(design).faults:
        return Outcome("fault", "; ".join(faults))
    slivers = [warning for warning in build.report["warnings"] if warning.startswith(SLIVER)]
    return Outcome("slivers" if slivers else "clean", " ".join(slivers))


def _advice_works(spec: dict[str, Any], refusal: SpecError) -> bool:
    if refusal.cure is None:
        return False
    read_design(spec, refusal.cure)
    return True


def _serve(seed: int, answer: Connection) -> None:
    try:
        answer.send(try_design(random_spec(seed)))
    except Exception:
        answer.send(Outcome("fault", traceback.format_exc(limit=-3)))


def try_seed(seed: int, time_limit: float) -> tuple[Outcome, float]:
    context, began = multiprocessing.get_context("forkserver"), time.perf_counter()
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(seed, sender))
    process.start()
    sender.close()
    try:
        outcome = receiver.recv() if receiver.poll(time_limit) else Outcome("fault", "too slow")
    except EOFError:
        outcome = Outcome("fault", "the process died")
    process.kill()
    process.join()
    return outcome, time.perf_counter() - began


def _sort_of(spec: dict[str, Any]) -> str:
    if "print" in spec:
        return "printed kit"
    if spec["kind"] == "roller-screw":
        return spec.get("layout", "standard")
    return f"{spec['kind']}, {spec.get('worm', {}).get('form', 'default form')}"


def _seeds(text: str) -> list[int]:
    if ":" in text:
        return list(range(*map(int, text.split(":"))))
    return [int(seed) for seed in text.split(",")]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=_seeds, default="0:500", help="as 0:500 or 3,17")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--time-limit", type=float, default=120, help="seconds for each design")
    options = parser.parse_args()
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    multiprocessing.set_forkserver_preload(PRELOADED)
    counts: Counter[tuple[str, str]] = Counter()
    times = []
    with ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda seed: try_seed(seed, options.time_limit), options.seeds)
        for seed, (outcome, seconds) in zip(options.seeds, results, strict=True):
            layout = _sort_of(random_spec(seed))
            print(f"{seed} {layout} {outcome.verdict} {seconds:.1f} s {outcome.detail}", flush=True)
            counts[layout, outcome.verdict] += 1
            times += [seconds] * (outcome.verdict in VERDICTS[:2])
    print("\n| Design | Passed, clean | Passed, with a sliver | Refused | Faults |")
    print("|---|--:|--:|--:|--:|")
    for layout in sorted({layout for layout, _ in counts}):
        row = (counts[layout, verdict] for verdict in VERDICTS)
        print(f"| {layout} | {' | '.join(map(str, row))} |")
    if times:
        print(
            f"\nBuild and check: median {statistics.median(times):.1f} s, most {max(times):.1f} s"
        )
    return int(any(verdict == "fault" for _, verdict in counts))


if __name__ == "__main__":
    raise SystemExit(main())

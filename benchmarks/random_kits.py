"""Random kits for a filament printer with a bed of 180 mm.

`python benchmarks/random_kits.py FOLDER [COUNT [SEED]]` writes their specs, to be built and sliced.
"""

import sys
from pathlib import Path
from random import Random
from typing import Any

import tomli_w

MECHANISMS = (
    *("standard", "standard", "inverted", "inverted", "general", "screw-only", "nut-only"),
    *("globoid", "globoid", "worm", "worm"),
)


def random_kit(rng: Random) -> dict[str, Any]:
    """A spec as nested tables, in the sizes that a nozzle of 0.4 mm can make."""
    mechanism = rng.choice(MECHANISMS)
    draw = _worm_pair if mechanism in ("globoid", "worm") else _roller_screw
    return draw(rng, mechanism) | {
        "fit": {"process": "filament"},
        "print": {"bed": [180, 180, 180]},
        "stand": {"drive": rng.choice(["crank", "crank", "nema17", "nema23"])},
    }


def _worm_pair(rng: Random, kind: str) -> dict[str, Any]:
    module, teeth = rng.choice([1.5, 1.75, 2, 2.5]), rng.randint(20, 48)
    worm = {
        "starts": rng.choice([1, 1, 2, 3, 4]),
        "hand": rng.choice(["right", "left"]),
        "diameter": round(module * rng.uniform(9, 13), 1),
    }
    if kind == "worm":
        worm["form"] = rng.choice(["ZA", "ZN", "ZI", "ZK"])
    elif teeth >= 10 * worm["starts"] and rng.random() < 0.3:
        worm["form"] = "plane"
    return {"kind": kind, "module": module, "worm": worm, "wheel": {"teeth": teeth}}


def _roller_screw(rng: Random, layout: str) -> dict[str, Any]:
    """The rollers' size comes first, since it bounds the pitch."""
    size = rng.randint(12, 20)
    pitch = rng.choice([each for each in (4, 4.5, 5, 6) if each <= size / 3])
    first = {"hand": rng.choice(["right", "left"])}
    roller: dict[str, Any] = {"length": round(pitch * rng.uniform(9, 12))}
    nut: dict[str, Any] = {"style": rng.choice(["plain", "plain", "keyed", "flanged"])}
    long = round(roller["length"] * rng.uniform(1.8, 4.5))
    tables = {"screw": first, "roller": roller, "nut": nut}
    if layout == "standard":
        starts = rng.choice([3, 4, 4, 5] if size < 15 else [3, 4])
        first |= {"starts": starts, "diameter": size * (starts - 2), "length": long}
    elif layout == "inverted":
        starts = rng.choice([1, 2, 2, 3] if size < 15 else [1, 2])
        first |= {"starts": starts, "diameter": size * starts}
        nut["length"] = min(long, 170)
    elif layout == "general":
        first |= {"starts": 4, "diameter": 2 * size, "length": long}
        roller |= {"starts": 1, "hand": first["hand"], "diameter": size}
    else:
        # Ring rollers, since with threaded ones the lead would rest on friction.
        roller |= {"starts": 0, "diameter": size}
        first["starts"] = rng.choice([1, 2])
        if layout == "screw-only":
            first |= {"diameter": rng.randint(20, 36), "length": long}
            del tables["nut"]
        else:
            nut |= first | {"diameter": round(size * rng.uniform(3.6, 4.6))}
            nut["length"] = min(long, 170)
            del tables["screw"]
    thread = {"pitch": pitch, "addendum": round(0.15 * pitch, 2)}
    return {"kind": "roller-screw", "layout": layout, "thread": thread, **tables}


def main(folder: str, count: str = "20", seed: str = "1") -> None:
    Path(folder).mkdir(parents=True, exist_ok=True)
    for number in range(int(count)):
        spec = random_kit(Random(f"{seed} {number}"))
        Path(folder, f"kit-{number + 1}.toml").write_text(tomli_w.dumps(spec))


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 4:
        raise SystemExit(__doc__)
    main(*sys.argv[1:])

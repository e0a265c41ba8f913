"""Compare geomgen's ratings with two catalogues, and print the table of docs/ratings.md.

python benchmarks/rollvis.py [--rows]

data/rollvis.csv has rows of Rollvis SA's RV product tables (2024), and data/helix.csv those of
Helix Linear's SRS tables, second-hand. Both are for a single nut, in millimetres and kilonewtons.
"""

import csv
import sys
from functools import cache
from pathlib import Path
from statistics import median

from geomgen.families.registry import read_design
from geomgen.families.roller_screw.rating.report import analyse

MAKERS = ("Rollvis", "Helix")
END_PARTS = 14
"""Millimetres of a listed nut that its rollers are taken not to fill."""
FIGURES = {
    "rating.catalogue_static": "static",
    "rating.catalogue_dynamic": "dynamic",
    "rating.static": "static",
    "rating.dynamic": "dynamic",
    "rating.usable_static": "static",
    "rating.usable_dynamic": "dynamic",
    "efficiency.forward": "efficiency",
    "efficiency.catalogue": "efficiency",
}
"""By key of the report, the column that it is compared with."""


def listed(maker: str) -> list[dict[str, float]]:
    with (Path(__file__).parent / "data" / f"{maker.lower()}.csv").open(encoding="utf-8") as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def errors_of(row: dict[str, float]) -> dict[str, float]:
    """Of the listed screw with geomgen's own count of rollers."""
    tables = {
        "kind": "roller-screw",
        "thread": {"pitch": row["lead"] / row["starts"], "backlash": 0},
        "screw": {"diameter": row["diameter"], "starts": row["starts"]},
        "roller": {"length": row["nut_length"] - END_PARTS},
    }
    figures, errors = analyse(read_design(tables)), {}  # type: ignore[arg-type]
    for key, column in FIGURES.items():
        section, name = key.split(".")
        scale = 1000 if section == "rating" else 1
        errors[key] = figures[section][name] / (scale * row[column]) - 1
    return errors


@cache
def errors(maker: str) -> list[dict[str, float]]:
    return [errors_of(row) for row in listed(maker)]


def table() -> str:
    heads = (f"{maker}, {len(errors(maker))} rows: median | Range" for maker in MAKERS)
    lines = [f"| Error of | {' | '.join(heads)} |", "|---" + "|--:" * 2 * len(MAKERS) + "|"]
    for key in FIGURES:
        cells = [f"`{key}`"]
        for maker in MAKERS:
            found = [row[key] for row in errors(maker)]
            spread = f"{min(found):+z.0%} to {max(found):+z.0%}"
            cells += [f"{median(map(abs, found)):.0%}", spread]
        lines.append(f"| {' | '.join(cells)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
    for maker in MAKERS if "--rows" in sys.argv else ():
        print(f"\n{maker}: {', '.join(FIGURES)}")
        for row, found in zip(listed(maker), errors(maker), strict=True):
            name = f"{row['diameter']:g} × {row['lead']:g}"
            print(f"{name:>10}" + "".join(f"{error:+8.0%}" for error in found.values()))

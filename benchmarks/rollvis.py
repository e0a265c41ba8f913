"""Compare geomgen's ratings with a catalogue, and print the tables of docs/ratings.md.

python benchmarks/rollvis.py
"""

from statistics import median
from typing import Any, NamedTuple

from geomgen.families.registry import read_spec
from geomgen.families.roller_screw.layouts import design_roller_screw
from geomgen.families.roller_screw.mechanism import RollerScrew
from geomgen.families.roller_screw.rating.report import analyse


class Listed(NamedTuple):
    diameter: float
    lead: float
    starts: int
    nut_diameter: float
    nut_length: float
    static: float
    dynamic: float
    efficiency: float


CATALOGUE = [
    Listed(7, 2, 4, 19, 31, 16.4, 8.3, 0.89),
    Listed(8, 4, 4, 21, 31, 18.0, 10.7, 0.88),
    Listed(12, 4, 5, 26, 31, 27.2, 17.2, 0.89),
    Listed(15, 2, 5, 34, 40, 55.4, 24.6, 0.84),
    Listed(18, 5, 5, 40, 48, 68.1, 36.6, 0.89),
    Listed(19.5, 10, 5, 42, 55, 88.1, 51.2, 0.88),
    Listed(24, 6, 6, 48, 48, 81.8, 49.0, 0.88),
    Listed(24, 10, 5, 53, 64, 148.1, 89.6, 0.89),
    Listed(30, 10, 5, 62, 71, 226.5, 126.3, 0.89),
    Listed(30, 25, 5, 62, 71, 238.7, 166.2, 0.81),
    Listed(36, 10, 5, 74, 82, 299.6, 159.6, 0.89),
    Listed(39, 25, 5, 80, 90, 367.8, 241.3, 0.86),
    Listed(48, 12, 6, 86, 87, 457.6, 211.2, 0.88),
    Listed(51, 10, 5, 102, 125, 717.3, 308.0, 0.87),
]
"""Rollvis SA, RV product tables (2024), single nut; millimetres and kilonewtons."""


def design_for(row: Listed) -> RollerScrew:
    """The listed screw and nut, filled with geomgen's own count and length of rollers."""
    tables = {
        "kind": "roller-screw",
        "thread": {"pitch": row.lead / row.starts, "backlash": 0},
        "screw": {"diameter": row.diameter, "starts": row.starts},
        "nut": {"length": row.nut_length, "outer_diameter": row.nut_diameter},
    }
    return design_roller_screw(read_spec(tables))  # type: ignore[arg-type]


def compare(row: Listed) -> dict[str, Any]:
    design = design_for(row)
    figures = analyse(design)
    rating, pitch = figures["rating"], design.members.pitch
    return {
        "rollers": design.roller_count,
        "length": design.cage.roller_length,
        "threads": figures["stress"]["screw"]["threads"],
        "coarseness": pitch / design.members.roller.diameter,
        "static": rating["static"] / 1000,
        "dynamic": rating["dynamic"] / 1000,
        "modified_static": rating["modified_static"] / 1000,
        "modified_dynamic": rating["modified_dynamic"] / 1000,
        "efficiency": figures["efficiency"]["forward"],
    }


def tables() -> str:
    rows = sorted(((row, compare(row)) for row in CATALOGUE), key=lambda r: r[1]["coarseness"])
    lines = [
        "| Screw × lead | Pitch ÷ roller | Rollers × length | Threads "
        "| Static, kN | Listed | Error | Dynamic, kN | Listed | Error | Efficiency | Listed |",
        "|---" + "|--:" * 11 + "|",
    ]
    for row, ours in rows:
        cells = [f"{row.diameter:g} × {row.lead:g}", f"{ours['coarseness']:.2f}"]
        cells += [f"{ours['rollers']} × {ours['length']:g}", str(ours["threads"])]
        for name in ("static", "dynamic"):
            listed = getattr(row, name)
            cells += [f"{ours[name]:.1f}", f"{listed:.1f}", f"{ours[name] / listed - 1:+.0%}"]
        cells += [f"{ours['efficiency']:.2f}", f"{row.efficiency:.2f}"]
        lines.append(f"| {' | '.join(cells)} |")

    lines += ["", "| Figure | Median size of the error | Range |", "|---|--:|--:|"]
    for name in ("static", "dynamic", "modified_static", "modified_dynamic", "efficiency"):
        errors = [ours[name] / getattr(row, name.split("_")[-1]) - 1 for row, ours in rows]
        key = "efficiency.forward" if name == "efficiency" else f"rating.{name}"
        spread = f"{min(errors):+.0%} to {max(errors):+.0%}"
        lines.append(f"| `{key}` | {median(map(abs, errors)):.0%} | {spread} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(tables())

"""The content of report.json."""

import json
from collections import Counter
from typing import Any

from geomgen.families.registry import warnings_of
from geomgen.model.design import Design
from geomgen.model.figure import Section, plain
from geomgen.model.mass import mass_section

REPORT_FORMAT = 1


def make_report(design: Design) -> dict[str, Any]:
    """Plain JSON values, without times or paths: the same spec gives the same report."""
    return {
        "format": REPORT_FORMAT,
        "name": design.spec.name,
        "kind": design.spec.kind,
        **plain(all_figures(design)),
        "bill_of_materials": bill_of_materials(design),
        "assembly_steps": design.assembly_steps(),
        "warnings": warnings_of(design),
    }


def all_figures(design: Design) -> Section:
    return design.figures | {"mass": mass_section(design)}


def bill_of_materials(design: Design) -> list[dict[str, Any]]:
    quantities = Counter(design.instances.values())
    rows = [(n, quantities[n], part.description, part.role) for n, part in design.parts.items()]
    rows += [(*supply, "bought") for supply in design.supplies]
    keys = ("part", "quantity", "description", "role")
    return [dict(zip(keys, row, strict=True)) for row in rows if row[1]]


def to_json(report: dict[str, Any]) -> str:
    return json.dumps(report, indent=2, allow_nan=False) + "\n"

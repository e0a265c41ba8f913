"""The content of report.json."""

import json
from collections import Counter
from typing import Any

from geomgen.families.registry import warnings_of
from geomgen.model.design import Design

REPORT_FORMAT = 1


def make_report(design: Design) -> dict[str, Any]:
    """Plain JSON values, without times or paths: the same spec gives the same report."""
    quantities = Counter(design.instances.values())
    return {
        "format": REPORT_FORMAT,
        "name": design.spec.name,
        "kind": design.spec.kind,
        **design.report(),
        "bill_of_materials": [
            {"part": name, "quantity": quantities[name], "description": part.description}
            for name, part in design.parts.items()
            if quantities[name]
        ],
        "assembly_steps": design.assembly_steps(),
        "warnings": warnings_of(design),
    }


def to_json(report: dict[str, Any]) -> str:
    return json.dumps(report, indent=2, allow_nan=False) + "\n"

"""The few figures that stand at the top of the page."""

from geomgen.model.design import Design
from geomgen.model.figure import described
from geomgen.report.tables import Row, written


def headline(design: Design) -> list[Row]:
    """A figure that the design lacks, such as a safety factor without a load, is left out."""
    rows, figures = [], dict(described(design.figures))
    for key, label in design.headline.items():
        section, name = key.split(".")
        if (section, name) not in figures:
            continue
        value, unit = figures[section, name].value, figures[section, name].unit
        if section != "geometry" and not isinstance(value, bool):
            if section == "efficiency":
                value, unit = round(100 * value), "%"
            elif unit == "N" and value >= 1000:
                value, unit = value / 1000, "kN"
            value = float(f"{value:.3g}")  # an estimate has no more digits than these
        rows.append(Row(label, [written(value)], unit))
    return rows

"""A plot as SVG. With matplotlib, a few lines and ticks took a third of a build's time."""

import math
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from geomgen.export.colours import hex_colour
from geomgen.geometry.transforms import Array, stack
from geomgen.model.plot import INK, Panel, Plot, Range, Rule, Series

WIDTH, FONT = 560, 12
LEFT, RIGHT, ABOVE, BELOW = 62, 12, 22, 40
"""Around each panel, for its ticks, labels and title."""
_USUAL_HEIGHT, _LEGEND_ROW = 190, 18
_DASHES = {"solid": "none", "dashed": "6 3", "dotted": "1.5 2.5", "dash-dot": "8 3 1.5 3"}


class _Frame(NamedTuple):
    """A panel's place in the picture, and the values at its edges."""

    left: float
    top: float
    width: float
    height: float
    x_range: Range
    y_range: Range

    def place(self, x: Any, y: Any) -> Array:
        (left, right), (low, high) = self.x_range, self.y_range
        across = (np.asarray(x, float) - left) / (right - left)
        down = (high - np.asarray(y, float)) / (high - low)
        return stack(self.left + self.width * across, self.top + self.height * down).reshape(-1, 2)


def plot_svg(plot: Plot) -> bytes:
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg"})
    root.set("style", f"font: {FONT}px system-ui, sans-serif; fill: {INK}")
    columns = 1 if plot.stacked else len(plot.panels)
    width, bottom = WIDTH / columns - LEFT - RIGHT, 0.0
    for number, panel in enumerate(plot.panels):
        x_range, y_range = _range(panel, "x"), _range(panel, "y")
        height = float(_USUAL_HEIGHT)
        if panel.to_scale:
            if columns == 1:
                height = min(max(width * np.ptp(y_range) / np.ptp(x_range), 70), 1.3 * height)
            x_range, y_range = _at_equal_scales(x_range, y_range, width / height)
        left, top = number % columns * WIDTH / columns + LEFT, bottom * plot.stacked + ABOVE
        frame = _Frame(left, top, width, height, x_range, y_range)
        _draw_axes(root, panel, frame)
        _draw_marks(root, panel, frame)
        bottom = top + height + BELOW
    bottom = _draw_legend(root, plot, bottom + 8)
    if plot.note:
        _text(root, WIDTH / 2, bottom + FONT, plot.note)
        bottom += _LEGEND_ROW
    size = {"width": str(WIDTH), "height": f"{bottom:.0f}", "viewBox": f"0 0 {WIDTH} {bottom:.0f}"}
    root.attrib.update(size)
    return tostring(root)


def ticks(span: Range, most: float, whole: bool = False) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, with about `most` gaps at most."""
    least = (span[1] - span[0]) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = max(next(m * power for m in (1, 2, 5, 10) if m * power >= least), 1.0 * whole)
    return [n * step for n in range(math.ceil(span[0] / step), math.floor(span[1] / step) + 1)]


def _range(panel: Panel, axis: str) -> Range:
    if given := getattr(panel, f"{axis}_range"):
        return given
    values = np.concatenate(
        [np.ravel(getattr(m, axis)) for m in panel.marks if isinstance(m, Series)]
        + [np.array([m.at]) for m in panel.marks if isinstance(m, Rule) and m.axis == axis]
    )
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    margin = max(0.04 * (high - low), 1e-4 * abs(high), 1e-3)
    return low - margin, high + margin


def _at_equal_scales(x_range: Range, y_range: Range, shape: float) -> tuple[Range, Range]:
    half = max(x_range[1] - x_range[0], (y_range[1] - y_range[0]) * shape) / 2
    x, y = sum(x_range) / 2, sum(y_range) / 2
    return (x - half, x + half), (y - half / shape, y + half / shape)


def _add(parent: Element, tag: str, **attributes: Any) -> Element:
    texts = {
        name.replace("_", "-"): f"{value:.6g}" if isinstance(value, float) else str(value)
        for name, value in attributes.items()
    }
    return SubElement(parent, tag, texts)


def _text(parent: Element, x: float, y: float, text: str, anchor: str = "middle") -> Element:
    element = _add(parent, "text", x=x, y=y, text_anchor=anchor)
    element.text = text
    return element


def _draw_axes(root: Element, panel: Panel, frame: _Frame) -> None:
    left, top, width, height, x_range, y_range = frame
    bottom, grid, marks = top + height, "", f"M{left} {top}h{width}v{height}h{-width}z"
    for value in ticks(x_range, width / 42, panel.counted):
        x = frame.place(value, 0.0)[0, 0]
        _text(root, x, bottom + 16, f"{value:,.10g}".replace("-", "−"))
        grid, marks = f"{grid}M{x:.1f} {top}v{height}", f"{marks}M{x:.1f} {bottom}v4"
    for value in ticks(y_range, max(height / 28, 4)):
        y = frame.place(0.0, value)[0, 1]
        _text(root, left - 6, y + 4, f"{value:,.10g}".replace("-", "−"), "end")
        grid, marks = f"{grid}M{left} {y:.1f}h{width}", f"{marks}M{left} {y:.1f}h-4"
    if not panel.to_scale:
        _add(root, "path", d=grid, stroke="#e3e6ea")
    _add(root, "path", d=marks, stroke=INK, fill="none")
    _text(root, left + width / 2, top - 8, panel.title)
    _text(root, left + width / 2, bottom + 33, panel.x_label)
    upright = _text(root, -top - height / 2, left - LEFT + FONT, panel.y_label)
    upright.set("transform", "rotate(-90)")


def _draw_marks(root: Element, panel: Panel, frame: _Frame) -> None:
    # An inner picture cuts off what lies outside it.
    window = _add(root, "svg", x=frame.left, y=frame.top, width=frame.width, height=frame.height)
    frame = frame._replace(left=0.0, top=0.0)
    for mark in panel.marks:
        if isinstance(mark, Series):
            _draw(window, mark, frame.place(mark.x, mark.y))
        else:
            ends = (mark.at, frame.y_range) if mark.axis == "x" else (frame.x_range, mark.at)
            _draw(window, mark, frame.place(*ends))


def _draw(parent: Element, mark: Series | Rule, points: Array) -> None:
    colour = mark.colour if isinstance(mark.colour, str) else hex_colour(mark.colour)
    shape = mark.shape if isinstance(mark, Series) else "line"
    if shape in ("dots", "rings"):
        radius, fill = (2 * mark.width, colour) if shape == "dots" else (5.5, "none")
        for x, y in points.tolist():
            _add(parent, "circle", cx=x, cy=y, r=radius, fill=fill, stroke=colour)
        return
    pieces = np.split(points, np.flatnonzero(np.isnan(points).any(axis=1)))
    strokes = (piece[~np.isnan(piece).any(axis=1)].round(1).ravel().tolist() for piece in pieces)
    closing = "z" * (shape == "area")
    path = "".join(f"M{' '.join(map(str, stroke))}{closing}" for stroke in strokes if stroke)
    style = {"fill": "none", "stroke": colour, "stroke_dasharray": _DASHES[mark.dash]}
    if isinstance(mark, Series) and shape == "area":
        style = {"fill": colour, "fill_rule": "evenodd", "stroke": INK}
        style["fill_opacity"] = str(mark.opacity)
    _add(parent, "path", d=path, stroke_width=mark.width, stroke_linejoin="round", **style)


def _draw_legend(root: Element, plot: Plot, top: float) -> float:
    """In rows under the panels; returns where they end."""
    entries = {mark.label: mark for panel in plot.panels for mark in panel.marks if mark.label}
    if not entries:
        return top
    # Wide enough for the usual fonts, whose mean letter is about half as wide as it is high.
    cell = 42 + 0.55 * FONT * max(map(len, entries))
    rows = math.ceil(len(entries) / max(int(WIDTH / cell), 1))
    columns = math.ceil(len(entries) / rows)
    for number, (label, mark) in enumerate(entries.items()):
        column, row = divmod(number, rows)
        x, y = (WIDTH - columns * cell) / 2 + column * cell + 6, top + (row + 0.5) * _LEGEND_ROW
        samples = {
            "area": [(0, -5), (22, -5), (22, 5), (0, 5)],
            "line": [(0, 0), (22, 0)],
        }.get(getattr(mark, "shape", "line"), [(11, 0)])
        _draw(root, mark, np.array(samples, float) + (x, y))
        _text(root, x + 28, y + 4, label, "start")
    return top + rows * _LEGEND_ROW

"""What the plots of all families share."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure


BLUE, ORANGE = "#1f6fb2", "#d9730d"


def shared_legend(figure: "Figure", columns: int, font_size: float | None = None) -> None:
    """A label that several panels use is listed once."""
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    figure.legend(
        list(entries.values()),
        list(entries),
        loc="lower center",
        ncols=columns,
        frameon=False,
        fontsize=font_size,
    )

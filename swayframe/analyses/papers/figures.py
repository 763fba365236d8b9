"""Charts of the effective length factor against a stiffness ratio."""

from collections.abc import Iterable
from typing import Any

from matplotlib.ticker import FuncFormatter

from swayframe.arrays import Floats
from swayframe.report.style import BLACK


def log_ratio_axis(axes: Any, label: str) -> None:
    axes.set(xscale="log", xlabel=label, ylabel="effective length factor K")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.grid(which="minor", color="#f3f3f3")


def draw_chart(axes: Any, beams: Floats, curves: Floats, labels: Iterable[str]) -> None:
    for curve, label in zip(curves, labels, strict=True):
        axes.plot(beams, curve, label=label)
    log_ratio_axis(axes, "beam stiffness over column stiffness")


def mark_frame(axes: Any, ratio: float, k: float) -> None:
    """The user's own frame. A ratio of zero has no place on the axis."""
    if ratio > 0:
        axes.plot(ratio, k, "o", color=BLACK, label="this frame, exact")

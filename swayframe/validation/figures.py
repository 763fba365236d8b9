"""The charts of the published sources."""

import json
import math
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.report.style import COLOURS, new_figure

_LINES = {"line": "-", "dashed": "--", "dotted": ":"}
_ACROSS = 4  # panels


def _draw(axes: Any, series: list[Any]) -> None:
    for label, x, y, style, colour in series:
        look = {"color": COLOURS[colour % len(COLOURS)], "mfc": "none", "ms": 5.5, "lw": 1.3}
        axes.plot(np.array(x, float), np.array(y, float), _LINES.get(style, style), label=label, **look)


def _panels(title: str, x_label: str, y_label: str, panels: list[Any]) -> Figure:
    rows = math.ceil(len(panels) / _ACROSS)
    figure, grid = new_figure(title, rows=rows, columns=_ACROSS, size=(10.0, 2.0 * rows))
    for axes, (heading, series) in zip(grid.flat, panels, strict=False):
        _draw(axes, series)
        axes.set_title(heading, fontsize=8)
        axes.tick_params(labelsize=7)
    for axes in grid.flat[len(panels) :]:
        axes.set_axis_off()
    grid.flat[0].legend(fontsize=7)
    figure.supxlabel(x_label, fontsize=10)
    figure.supylabel(y_label, fontsize=10)
    return figure


def _chart(
    title: str, x_label: str, y_label: str, series: list[Any], logarithmic: bool = False, panels: Any = ()
) -> Figure:
    """The fields of a `Chart`. One that release 0.1.0 stored lacks the last two."""
    if panels:
        return _panels(title, x_label, y_label, panels)
    figure, axes = new_figure(title, size=(7.4, 4.2))
    _draw(axes, series)
    scale = "log" if logarithmic else "linear"
    axes.set(xlabel=x_label, ylabel=y_label, xscale=scale, yscale=scale)
    if any(label for label, *_ in series):
        axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return {name: _chart(*fields) for name, *fields in json.loads(result.attrs["charts"])}

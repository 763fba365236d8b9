"""The charts of the published sources."""

import json

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.report.style import COLOURS, new_figure

_LINES = {"line": "-", "dashed": "--", "dotted": ":"}


def figures(result: xr.Dataset) -> dict[str, Figure]:
    drawn = {}
    for name, title, x_label, y_label, series in json.loads(result.attrs["charts"]):
        figure, axes = new_figure(title, size=(7.4, 4.2))
        for label, x, y, style, colour in series:
            look = {"color": COLOURS[colour % len(COLOURS)], "mfc": "none", "ms": 5.5, "lw": 1.3}
            axes.plot(np.array(x, float), np.array(y, float), _LINES.get(style, style), label=label, **look)
        axes.set(xlabel=x_label, ylabel=y_label)
        if any(label for label, *_ in series):
            axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
        drawn[name] = figure
    return drawn

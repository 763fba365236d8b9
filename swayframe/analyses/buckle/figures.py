"""The figures of `buckle`: the modes, and the columns' K by every method."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from swayframe.analyses.buckle.summary import METHOD_LABELS, flagged, whole_columns
from swayframe.analyses.frames import full_frame
from swayframe.report.member_curves import draw_displaced, frame_panels
from swayframe.report.results import model_of
from swayframe.report.style import COLOURS, new_figure
from swayframe.report.summary import show
from swayframe.structure.frame import Frame, flat_frame

_MODES_A_FIGURE, _MOST_NAMED = 6, 24


def _modes(result: xr.Dataset, frame: Frame) -> Figure:
    figure, panels = frame_panels("Buckling modes", frame, result.sizes["mode"])
    for at, axes in enumerate(panels):
        mode = result.isel(mode=at)
        draw_displaced(axes, frame, result["station"].values, mode["mode_ux"].values, mode["mode_uy"].values)
        axes.set_title(f"Mode {int(mode['mode'])}: factor {show(mode['load_factors'])}", fontsize=9.5)
    return figure


def _effective_lengths(columns: list[dict]) -> Figure:
    named, k = len(columns) <= _MOST_NAMED, np.array([column["k"] for column in columns])
    height = 2.0 + 0.3 * len(columns) if named else 6.0
    figure, axes = new_figure("Effective length factor K on each column's height", size=(6.4, height))
    rows = np.arange(len(columns)) if named else np.array([column["storey"] for column in columns])
    for at, (label, colour, marker) in enumerate(
        zip(METHOD_LABELS.values(), COLOURS, "o><sD+x", strict=True)
    ):
        if np.isfinite(k[:, at]).any():
            style = {"color": colour, "mfc": "none" if at else colour, "ms": 6 if named else 2.5}
            axes.plot(k[:, at], rows + 0.05 * (3 - at), marker, label=label, **style)
    if np.nanmax(k) > 6:
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter("{x:g}")
        axes.xaxis.set_minor_formatter("")
    else:
        axes.set_xlim(0, 1.08 * np.nanmax(k))
    if named:
        axes.set_yticks(rows, [flagged(column) for column in columns])
        axes.set_ylim(-0.6, len(columns) - 0.4)
    else:
        axes.set_ylabel("storey")
    light = named and any(column["lightly_loaded"] for column in columns)
    axes.set_xlabel("K" + "      (* lightly loaded)" * light)
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    frame, found = flat_frame(full_frame(model_of(result))), {}
    for first in range(0, result.sizes["mode"], _MODES_A_FIGURE):
        some = result.isel(mode=slice(first, first + _MODES_A_FIGURE))
        found[f"modes_from_{first + 1}" if first else "modes"] = _modes(some, frame)
    if columns := [column for column in whole_columns(result) if np.isfinite(column["k"]).any()]:
        found["effective_lengths"] = _effective_lengths(columns)
    return found

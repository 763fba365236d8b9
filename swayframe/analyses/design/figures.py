"""The members' utilisation on the frame, the load factors by combination, and how the frame fails."""

import numpy as np
import xarray as xr
from matplotlib import colormaps
from matplotlib.collections import LineCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator

from swayframe.analyses.strength import frame_figures
from swayframe.arrays import Floats
from swayframe.model.model import Model
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.member_curves import frame_panels, line_width
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, BLUE, GREEN, GREY, RED, new_figure
from swayframe.report.summary import show
from swayframe.structure.frame import flat_frame

_MOST_VALUES = 30
_CLEAR = (0.09, 0.035)  # of the frame's size: the room that a label needs in x and y
_FACTORS = {"first_yield": ("o", GREEN), "critical": ("^", BLACK), "buckling": ("D", BLUE)}


def _on_frame(model: Model, title: str, places: Floats, along: Floats, peaks: Floats) -> Figure:
    """The colour is that at each place, and the number each member's largest."""
    frame = flat_frame(model)
    figure, (axes,) = frame_panels(title, frame)
    points = frame.xy[frame.ends[:, :1]] + places[:, :, None] * frame.chords[:, None]
    bands = LineCollection(
        list(np.stack([points[:, :-1], points[:, 1:]], axis=2).reshape(-1, 2, 2)),
        array=np.minimum(np.maximum(along[:, :-1], along[:, 1:]), 2).ravel(),
        cmap=colormaps["YlGnBu"].with_extremes(over=RED, bad=GREY),
        norm=Normalize(0, 1),
        linewidths=4.5 * line_width(frame),
        capstyle="projecting",
        zorder=0.5,
    )
    axes.add_collection(bands)
    figure.colorbar(bands, ax=axes, extend="max", shrink=0.8, label="(|N|/A + |M|/W)/fy")
    # Crossed braces share their middles.
    shares = np.where(frame.chords.all(axis=1), 0.4, 0.5)[:, None]
    middles = frame.xy[frame.ends[:, 0]] + shares * frame.chords
    written: list[Floats] = []
    for member in np.argsort(-peaks, kind="stable")[:_MOST_VALUES]:
        is_clear = all((np.abs(middles[member] - other) / frame.extent > _CLEAR).any() for other in written)
        if is_clear and np.isfinite(peaks[member]):
            colour = RED if peaks[member] > 1 else BLACK
            box = {"facecolor": "white", "edgecolor": colour, "linewidth": 0.5, "pad": 1.8}
            axes.text(
                *middles[member],
                f"{peaks[member]:.2f}",
                color=colour,
                fontsize=8.5,
                ha="center",
                va="center",
                bbox=box,
                zorder=7,
            )
            written.append(middles[member])
    if np.isinf(peaks).any():
        axes.set_title("The frame is loaded past its elastic stability", color=RED)
    draw_frame(axes, frame, colour=GREY)
    return figure


def _load_factors(result: xr.Dataset) -> Figure:
    names = result["combination"].values
    figure, axes = new_figure("Load factors by combination", size=(6.4, 1.7 + 0.3 * len(names)))
    for key, (marker, colour) in _FACTORS.items():
        axes.plot(
            result[key].where(result[key] > 0),
            range(len(names)),
            marker,
            color=colour,
            label=key.replace("_", " "),
        )
    axes.axvline(1, color=RED, lw=1, label="the factored loads")
    axes.set_xscale("log")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(lambda value, _: show(value))
    axes.xaxis.set_minor_formatter("")
    axes.set_yticks(range(len(names)), names)
    axes.set(xlabel="Load factor", ylim=(len(names) - 0.5, -0.5))
    figure.legend(loc="outside lower center", ncols=4)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    given = (result[key].values for key in ("place_fraction", "utilisation_along", "utilisation"))
    return {"utilisation": _on_frame(model_of(result), "Utilisation", *given)} | frame_figures.figures(result)


def envelope_figures(result: xr.Dataset) -> dict[str, Figure]:
    model = model_of(result).with_combination(result["governing"].item())
    places = result["place_fraction"].values[0]
    largest = (result[key].values.max(axis=0) for key in ("utilisation_along", "utilisation"))
    return {
        "utilisation": _on_frame(model, "Utilisation, the largest of all combinations", places, *largest),
        "load_factors": _load_factors(result),
    }

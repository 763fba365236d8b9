"""The plastic-hinge path, and the hinges on the deflected frame."""

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from swayframe.analyses.frames import full_frame
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.structure.frame import flat_frame

_MOST_NUMBERS = 60


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return {"path": _path(result), "hinges": _hinges(result)}


def _path(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Second-order plastic-hinge analysis")
    moved, factors, steps = (result[name].values for name in ("displacement", "load_factor", "hinge_step"))
    axes.plot(moved, factors, color=BLUE)
    axes.plot(moved[steps], factors[steps], "o", color=RED, ms=4, label="a hinge forms")
    if np.isfinite(result["ultimate"]):
        peak = int(result["peak_step"])
        axes.plot(
            moved[peak],
            factors[peak],
            "o",
            mfc="none",
            ms=10,
            color=BLACK,
            label=f"peak, {show(factors[peak])}",
        )
    # Number a hinge only where it has room.
    points = np.column_stack([moved / (np.ptp(moved) or 1), factors / (np.ptp(factors) or 1)])
    labelled = list[int]()
    for number, step in enumerate(steps, 1):
        if all(np.hypot(*(points[step] - points[other])) > 0.04 for other in labelled):
            labelled.append(step)
            at = moved[step], factors[step]
            axes.annotate(
                str(number), at, (-5, 7), textcoords="offset points", ha="center", color=RED, fontsize=8
            )
    axes.set(
        xlabel=heading(result["displacement"].attrs["long_name"], result["displacement"]),
        ylabel="load factor",
    )
    axes.set_ylim(0, 1.12 * factors.max() or 1)
    axes.legend(loc="lower center")
    return figure


def _hinges(result: xr.Dataset) -> Figure:
    frame, places = flat_frame(full_frame(model_of(result))), result["place"].values
    moved = np.stack([result["ux"].values, result["uy"].values], axis=-1)
    size = min(0.06 * np.ptp(frame.xy, axis=0).max(), 0.3 * np.median(frame.lengths))
    scale = float(f"{size / (np.abs(moved).max() or size):.1g}")
    lines = frame.xy[frame.ends[:, 0], None] + frame.chords[:, None] * places[:, None] + scale * moved
    figure, axes = new_figure(f"Hinges in order, at the peak (displacements × {scale:g})", size=(6.4, 5.6))
    axes.add_collection(LineCollection(list(lines), colors=BLUE, linewidths=1.4, zorder=3))
    draw_frame(axes, frame, colour="#bbbbbb")
    formed = result.isel(hinge=(result["hinge_step"] <= result["peak_step"]).values)
    few, legend = formed.sizes["hinge"] <= _MOST_NUMBERS, {}
    columns = (formed[name].values for name in ("hinge", "hinge_member", "hinge_place", "hinge_open"))
    for number, name, place, is_open in zip(*columns, strict=True):
        member, axial = frame.member_names.index(name), np.isnan(place)
        # Just inside the member, so that hinges on both sides of a node can be told apart.
        inset = min(0.3, 0.55 * size / frame.lengths[member])
        share = 0.35 if axial else inset if place == 0 else 1 - inset if place == 1 else place
        at = [np.interp(share, places, line) for line in lines[member].T]
        style = {"marker": "s" if axial else "o", "color": RED if is_open else GREY, "ms": 11 if few else 3}
        label = "closed again" if not is_open else "axial yield" if axial else "open hinge"
        (legend[label],) = axes.plot(*at, ls="", zorder=6, **style)
        if few:
            axes.annotate(
                str(number), at, color="white", fontsize=7, ha="center", va="center_baseline", zorder=7
            )
    if legend:
        figure.legend(legend.values(), legend.keys(), loc="outside lower center", ncols=3)
    return figure

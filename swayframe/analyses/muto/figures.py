"""Muto's storey stiffnesses, drifts and column moments, beside the exact ones."""

import numpy as np
import xarray as xr
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from swayframe.analyses.frames import full_frame
from swayframe.report.frame_drawing import draw_frame
from swayframe.report.results import model_of
from swayframe.report.style import BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.restoring_force.muto_grid import find_grid
from swayframe.structure.frame import flat_frame


def figures(result: xr.Dataset) -> dict[str, Figure]:
    found, case = {"storeys": _storeys(result)}, result.sel(axial_load="with")
    if np.nan_to_num(case["moment_bottom"].values).any() or np.nan_to_num(case["moment_top"].values).any():
        found["moments"] = _moments(case)
    return found


def _storeys(result: xr.Dataset) -> Figure:
    panels = {"storey_stiffness": "storey stiffness", "drift": "drift"}
    if result["drift"].isnull().all():
        del panels["drift"]
    size, storeys = (3 + 2.6 * len(panels), 4.6), result["storey"].values
    figure, row = new_figure(
        "Muto's method and the exact solution", 1, len(panels), size, sharey=True, squeeze=False
    )
    edges = np.append(storeys, storeys[-1] + 1) - 0.5
    for axes, (name, label) in zip(row[0], panels.items(), strict=True):
        for axial, colour in (("without", GREY), ("with", BLUE)):
            case = result.sel(axial_load=axial)
            style = {"color": colour, "label": f"Muto, {axial} axial load", "baseline": None, "lw": 1.5}
            axes.stairs(case[name].values, edges, orientation="horizontal", **style)
            style = {
                "color": colour,
                "label": f"solve, {axial} axial load",
                "ms": 4 if len(storeys) < 30 else 2,
            }
            axes.plot(case[f"{name}_solve"], storeys, "o", **style)
        for count, storey in enumerate(storeys[~result["stable"].values]):
            axes.axhspan(
                storey - 0.5, storey + 0.5, color=RED, alpha=0.15, lw=0, label="_" * count + "unstable"
            )
        axes.axvline(0, color=GREY, lw=0.6)
        axes.set_xlabel(heading(label, result[name]))
        axes.xaxis.set_major_locator(MaxNLocator(5))
    row[0, 0].set_ylabel("storey")
    row[0, 0].yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    figure.legend(*row[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    return figure


def _moments(case: xr.Dataset) -> Figure:
    frame = flat_frame(full_frame(model_of(case)))
    grid = find_grid(frame)
    ends = frame.xy[frame.ends[grid.members, grid.sides]]
    # On the side in tension: to the left at the bottom and to the right at the top.
    ours, exact = (
        np.column_stack([-case[f"moment_bottom{by}"], case[f"moment_top{by}"]]) for by in ("", "_solve")
    )
    largest = np.nanmax(np.abs(ours))
    room = np.diff(np.unique(ends[:, 0, 0])).min(initial=1.5 * grid.heights.max())
    ours, exact = (ends + each[..., None] * (0.35 * room / largest, 0) for each in (ours, exact))
    title = f"Column moments from side load, up to {show(largest)} {case['moment_top'].attrs['units']}"
    figure, axes = new_figure(title, size=(6.4, 6.4))
    shapes = np.concatenate([ends[:, :1], ours, ends[:, 1:]], axis=1)
    axes.add_collection(PolyCollection(list(shapes), facecolors=BLUE, alpha=0.35, label="Muto"))
    axes.add_collection(LineCollection(list(exact), colors=RED, linewidths=0.9, label="solve"))
    draw_frame(axes, frame)
    figure.legend(loc="outside lower center", ncols=2)
    return figure

"""Numabe's design charts, and the approximation's error by the number of storeys."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.papers.figures import draw_chart, log_ratio_axis, mark_frame
from swayframe.analyses.papers.sketch import MOST_STOREYS, SPAN, Bar, Place, part_shown, sketch
from swayframe.elastic.papers.numabe import CHART_STOREYS, CHART_WALLS, approximate_z, design_chart, exact_z
from swayframe.report.style import GREY, new_figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    return {"chart": _chart(result), "storeys": _storeys(result), "frame": _frame(result)}


def _frame(result: xr.Dataset) -> Figure:
    given = result.attrs
    count, part = part_shown(given["storeys"], MOST_STOREYS, "storeys")
    bars: list[Bar] = []
    for y in range(count):
        bars += [
            ((0, y), (0, y + 1), None, "column, 1" * (y == 0)),
            ((SPAN, y), (SPAN, y + 1), None, f"wall, n = {given['wall']:g}" * (y == 0)),
            ((0, y + 1), (SPAN, y + 1), ("rigid", given["joint"]), f"beam, k = {given['beam']:g}" * (y == 0)),
        ]
    held: dict[Place, Any] = {(SPAN, y + 1): {"x": "fixed"} for y in range(count) if given["frame"] == "C"}
    title = ", ".join([f"Frame {given['frame']}", *part]) + ", with each EI/l over the column's"
    return sketch(title, bars, held | {(0, 0): "fixed", (SPAN, 0): "fixed"}, [(0, count)])


def _chart(result: xr.Dataset) -> Figure:
    title = "Design charts for a frame tied to a core wall, at 30 storeys (Numabe et al., Fig. 7)"
    figure, both = new_figure(title, 1, 2, (9.0, 4.2))
    for axes, joint in zip(both, ("pinned", "rigid"), strict=True):
        draw_chart(axes, *design_chart(joint), (f"wall {wall:g}" for wall in CHART_WALLS))
        if joint == result.attrs["joint"]:
            mark_frame(axes, result.attrs["beam"], float(result["k_exact"]))
        axes.set_title(f"beams {joint} at the wall")
        axes.legend()
    return figure


def _storeys(result: xr.Dataset) -> Figure:
    beam, wall, storeys, joint = (result.attrs[name] for name in ("beam", "wall", "storeys", "joint"))
    counts = np.unique(np.geomspace(1, max(100, storeys), 25).round().astype(int))
    figure, axes = new_figure(f"K by the number of storeys: beam {beam:g}, wall {wall:g}, {joint}")
    curves = (
        ("frame A, exact", "-", [exact_z(beam, wall, count, joint) for count in counts]),
        ("2 × 2 approximation", "--", [approximate_z(beam, wall, count, joint) for count in counts]),
        ("frame C (sway held), exact", "-", [exact_z(beam, wall, m, joint, sway=False) for m in counts]),
    )
    for label, style, z in curves:
        axes.plot(counts, np.pi / np.array(z), style, label=label)
    axes.axvline(CHART_STOREYS, color=GREY, linestyle=":", label="least for the approximation")
    mark_frame(axes, storeys, float(result["k_exact"]))
    log_ratio_axis(axes, "storeys")
    figure.legend(loc="outside lower center", ncols=3)
    return figure

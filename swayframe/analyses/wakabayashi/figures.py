"""Wakabayashi's charts of the buckling length."""

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.papers.figures import draw_chart, mark_frame
from swayframe.elastic.papers.wakabayashi import CHART_BAYS, CHART_STOREYS, design_charts
from swayframe.report.style import new_figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    beams, by_storeys, by_bays = design_charts()
    title = "Buckling length of fixed-base frames (Wakabayashi, Figs. 1 and 2)"
    figure, both = new_figure(title, 1, 2, (9.0, 4.2), sharey=True)
    panels = (
        ("one bay", "storeys", CHART_STOREYS, by_storeys),
        ("four storeys", "bays", CHART_BAYS, by_bays),
    )
    for axes, (name, varied, counts, curves) in zip(both, panels, strict=True):
        draw_chart(axes, beams, curves, (f"{count:g}".replace("inf", "∞") for count in counts))
        mark_frame(axes, result.attrs["beam"], float(result["k_exact"]))
        axes.set_title(name)
        axes.legend(title=varied)
    return {"charts": figure}

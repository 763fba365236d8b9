"""Wakabayashi's charts of the buckling length."""

from itertools import pairwise

import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.papers.figures import draw_chart, mark_frame
from swayframe.analyses.papers.sketch import MOST_BAYS, MOST_STOREYS, SPAN, Bar, part_shown, sketch
from swayframe.elastic.papers.wakabayashi import CHART_BAYS, CHART_STOREYS, design_charts
from swayframe.report.style import new_figure


def _frame(result: xr.Dataset) -> Figure:
    storeys, lower = part_shown(result.attrs["storeys"], MOST_STOREYS, "storeys")
    bays, some = part_shown(result.attrs["bays"], MOST_BAYS, "bays")
    lines = [SPAN * at for at in range(bays + 1)]
    bars: list[Bar] = []
    for y, column in enumerate(result["columns"].values[:storeys]):
        bars += [((x, y), (x, y + 1), None, f"kc = {column:g}" * (x == 0)) for x in lines]
        beam = f"kb = {result.attrs['beam']:g}"
        bars += [((x, y + 1), (far, y + 1), None, beam * (x == 0)) for x, far in pairwise(lines)]
    title = ", ".join(["The frame", *lower, *some]) + " (kb is over the mean kc at its joint)"
    return sketch(title, bars, {(x, 0): "fixed" for x in lines}, [(x, storeys) for x in lines])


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
    return {"charts": figure, "frame": _frame(result)}

"""The boxes that a sizing tried."""

import xarray as xr
from matplotlib.figure import Figure

from swayframe.report.style import BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading


def figures(result: xr.Dataset) -> dict[str, Figure]:
    figure, axes = new_figure("Strength against area of the boxes tried")
    area, capacity, load = result["candidate_area"], result["candidate_capacity"], float(result["required"])
    for kept, colour, label in (
        (capacity < load, GREY, "Too weak"),
        (capacity >= load, BLUE, "Carries the load"),
    ):
        axes.plot(area[kept], capacity[kept], ".", ms=3, color=colour, label=label, rasterized=True)
    axes.axhline(load, color=RED, lw=1, label="Load")
    axes.plot(result["area"], result["capacity"], "o", ms=9, mfc="none", mew=1.8, color=RED, label="Lightest")
    axes.set(xlabel=heading("Area", area), ylabel=heading("Critical strength", capacity))
    figure.legend(loc="outside lower center", ncols=4)
    return {"search": figure}

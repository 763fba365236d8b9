"""The figure of a response spectrum."""

import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from swayframe.analyses.spectrum.summary import NAMES
from swayframe.report.style import BLUE, new_figure
from swayframe.report.summary import heading, show


def figures(result: xr.Dataset) -> dict[str, Figure]:
    title = f"Response spectra with {show(100 * result.attrs['damping'])}% damping"
    figure, grid = new_figure(title, len(NAMES), 1, (6.4, 6.0), sharex=True)
    for axes, (name, symbol) in zip(grid, NAMES.items(), strict=True):
        axes.semilogx(result["period"], result[name], ".-", color=BLUE, lw=1.2, ms=2.5)
        axes.set(ylabel=heading(symbol, result[name]), ylim=(0, None))
    axes.set_xlabel("Period [s]")
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
    figure.align_ylabels()
    return {"spectra": figure}

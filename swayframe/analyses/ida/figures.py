"""The figures of an incremental dynamic analysis."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.ida.summary import SYMBOLS
from swayframe.report.style import BLACK, BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.studies.fragility import CONFIDENCE


def _intensity(result: xr.Dataset) -> str:
    return heading(SYMBOLS[result.attrs["measure"]], result["median"])


def _curves(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Peak drift as each record is raised")
    angles = 100 * result["drift_angle"].values
    for at in range(result.sizes["record"]):
        one = result.isel(record=at)
        stood = one["peak_drift_angle"].notnull().values
        x = np.append(0, 100 * one["peak_drift_angle"].values[stood])
        y = np.append(0, one["intensity"].values[stood])
        axes.plot(x, y, ".-", color=GREY, lw=0.6, ms=2.5, label="Each record" * (not at))
        collapse = float(one["collapse_intensity"])
        axes.plot([x[-1], angles[-1]], [y[-1], collapse], color=GREY, lw=0.6)
        axes.plot(angles[-1], collapse, "x", color=RED, ms=5, clip_on=False, label="Collapse" * (not at))
    labels = "16% and 84%", "Median", ""
    for row, style, label in zip(result["fractile_intensity"], ("--", "-", "--"), labels, strict=True):
        axes.plot(np.append(0, angles), np.append(0, row), style, color=BLUE, lw=1.7, label=label)
    axes.set(xlabel="Largest drift of any storey [% of its height]", ylabel=_intensity(result))
    axes.set(xlim=(0, angles[-1]), ylim=(0, None))
    axes.legend(loc="upper left")
    return figure


def _fragility(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Fragility of collapse")
    levels = np.append(0, result["level"])
    value, low, high = np.vstack([np.zeros(3), result["fragility"].values]).T
    median = result["median"]
    dispersion = float(result["dispersion"][0])
    label = f"Lognormal: median {show(median[0])} {median.attrs['units']}, β = {dispersion:.2f}"
    axes.plot(levels, value, color=BLUE, lw=1.7, label=label)
    axes.fill_between(levels, low, high, color=BLUE, alpha=0.15, lw=0, label=f"{CONFIDENCE:.0%} interval")
    collapses = np.sort(result["collapse_intensity"].dropna("record").values)
    shares = np.arange(len(collapses) + 1) / result.sizes["record"]
    steps = np.r_[0, collapses, levels[-1]], np.append(shares, shares[-1])
    axes.step(*steps, where="post", color=BLACK, lw=0.9, label="Share of the records")
    axes.set(
        xlabel=_intensity(result), ylabel="Probability of collapse", xlim=(0, levels[-1]), ylim=(0, 1.01)
    )
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    drawn = {"fragility": _fragility(result)} if result["median"].notnull().all() else {}
    return drawn | {"curves": _curves(result)}

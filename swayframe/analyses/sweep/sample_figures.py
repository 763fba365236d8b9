"""What a sample says: its distribution, its tail and its causes."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from scipy.special import ndtri

from swayframe.analyses.sweep.curve_figure import curve
from swayframe.analyses.sweep.labels import gaps_in_words, place_in_words, sentence
from swayframe.analyses.sweep.response import design_share
from swayframe.analyses.sweep.sample_summary import reliability_in_words
from swayframe.report.style import BLACK, BLUE, COLOURS, RED, SKY, new_figure
from swayframe.report.summary import show
from swayframe.studies.sensitivity import scatters

_CURVES = 6  # most strength curves drawn, one for each combination of the other keys


def _label(result: xr.Dataset) -> str:
    return sentence(result["response"].attrs["long_name"], result["response"])


def _where(point: xr.Dataset, dims: list[Any]) -> str:
    return "".join(f", {place_in_words(point, dim)}" for dim in dims)


def _mark_load(axes: Any, point: xr.Dataset) -> None:
    if "stated_load" in point:
        probability, index = (
            each if each[0] in "<>" else f"= {each}" for each in reliability_in_words(point)
        )
        axes.axvline(float(point["stated_load"]), color=RED, label=f"Load: Pf {probability}, β {index}")


def _distribution(point: xr.Dataset, where: str, ordered: Any) -> Figure:
    figure, axes = new_figure(f"Distribution of {len(ordered)} cases{where}")
    axes.set_title(gaps_in_words(point["response"].values), color=RED)
    if scatters(ordered):
        axes.hist(ordered, bins=int(np.clip(np.sqrt(len(ordered)), 5, 80)), color=SKY)
    else:
        axes.plot([ordered[0]] * 2, [0, len(ordered)], lw=10, color=SKY, solid_capstyle="butt")
    share, mean = design_share(point), float(point["response_mean"])
    value, low, high = point["fractile"].sel(probability=share).values
    if np.isfinite(mean):
        axes.axvline(mean, color=BLACK, label=f"Mean, {show(mean)}")
    if np.isfinite(value):
        axes.axvline(
            value, color=BLUE, ls="--", label=f"{share:.0%} fractile, {show(value)}, with its interval"
        )
        axes.axvspan(max(low, ordered[0]), min(high, ordered[-1]), color=BLUE, alpha=0.2, lw=0)
    _mark_load(axes, point)
    axes.set(xlabel=_label(point), ylabel="Cases", ylim=(0, None))
    if axes.get_legend_handles_labels()[0]:
        figure.legend(loc="outside lower center", ncols=2)
    return figure


def _tail(point: xr.Dataset, where: str, ordered: Any) -> Figure:
    figure, axes = new_figure(f"Probability of a lower value{where}")
    scores = ndtri((np.arange(len(ordered)) + 0.5) / int(point["solved"]))
    some = np.unique(
        np.searchsorted(scores, np.linspace(scores[0], scores[-1], 400)).clip(max=len(scores) - 1)
    )
    axes.plot(ordered[some], scores[some], color=BLUE, label="Sample")
    value, low, high = point["fractile"].where(np.isfinite(point["fractile"])).values.T
    spread = np.maximum([value - low, high - value], 0)
    axes.errorbar(
        value,
        ndtri(point["probability"].values),
        xerr=spread,
        fmt="o",
        ms=3,
        capsize=3,
        color=BLACK,
        label="Fractiles, with 95% intervals",
    )
    _mark_load(axes, point)
    shares = [
        share
        for share in (1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.05, 0.2, 0.5, 0.8, 0.95, 0.99, 0.999)
        if abs(ndtri(share)) < max(scores[-1], 2.4)
    ]
    axes.set_yticks(ndtri(shares), [f"{share:g}" for share in shares])
    axes.set(xlabel=_label(point), ylabel="Probability, on a normal scale")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _sensitivity(point: xr.Dataset, where: str) -> Figure:
    count = point.sizes["input"]
    figure, axes = new_figure(f"Shares of the variance{where}", size=(6.8, 1.9 + 0.45 * count))
    order = np.argsort(point["first_order_index"].values)
    bars = {"first_order_index": "Alone", "total_index": "In total"}
    names = [name for name in bars if name in point]
    for at, name in enumerate(names):
        places = np.arange(count) - 0.36 * (at - (len(names) - 1) / 2)
        axes.bar_label(
            axes.barh(places, point[name].values[order], 0.36, color=COLOURS[at], label=bars[name]),
            fmt=" %.2f",
            fontsize=8,
        )
    axes.set_yticks(range(count), point["input"].values[order])
    axes.set(xlabel="Sobol index", xlim=(0, 1.1))
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def sample_figures(result: xr.Dataset) -> dict[str, Figure]:
    solved, drawn = result["solved"], {}
    dims = list(map(str, solved.dims))
    if long := [dim for dim in dims if result.sizes[dim] > 1]:
        along = max(
            long, key=lambda dim: (dim.casefold().endswith(("slenderness", "height")), result.sizes[dim])
        )
        others = [dim for dim in dims if dim != along]
        for at, place in enumerate(np.argwhere(solved.any(along).values)[:_CURVES]):
            line = result.isel(dict(zip(others, place, strict=True)))
            drawn["curve" + f"_{at + 1}" * bool(others)] = curve(line, along, _where(line, others))
    # With a grid, the solved point nearest its middle stands for the rest; the data holds them all.
    places, middle = np.argwhere(solved.values == solved.values.max()), np.array(solved.shape) // 2
    point = result.isel(dict(zip(dims, places[np.abs(places - middle).sum(axis=1).argmin()], strict=True)))
    response, where = point["response"].values, _where(point, dims)
    ordered = np.sort(response[np.isfinite(response)])
    if len(ordered) and not scatters(ordered):
        drawn["distribution"] = _distribution(point, where, ordered)
    elif len(ordered):
        drawn |= {
            "distribution": _distribution(point, where, ordered),
            "probability": _tail(point, where, ordered),
        }
    if point["first_order_index"].notnull().any():
        drawn["sensitivity"] = _sensitivity(point, where)
    return drawn

"""What a sample says: its distribution, its tail, its causes, and the user's own strength curve."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from scipy.special import ndtri

from swayframe.analyses.results import model_of
from swayframe.report.style import BLACK, BLUE, COLOURS, GREEN, GREY, ORANGE, PURPLE, RED, SKY, new_figure
from swayframe.report.summary import heading, show
from swayframe.strength_curves.columns import COLUMN_CURVES, CURVE_LABELS
from swayframe.transfer_matrix.portal import half_wave

_CODES = {"jshb": RED, "aij": GREEN, "aisc": PURPLE, "en_b": ORANGE, "en_c": SKY}
_CURVES = 6  # most strength curves drawn, one for each combination of the other keys


def _label(result: xr.Dataset) -> str:
    name = result["response"].attrs["long_name"]
    return heading(name[0].upper() + name[1:], result["response"])


def _where(point: xr.Dataset, dims: list[Any]) -> str:
    return "".join(f", {dim} = {show(point[dim])}" for dim in dims)


def _mark_load(axes: Any, point: xr.Dataset) -> None:
    if "stated_load" in point:
        probability, index = point["failure_probability"][0], point["reliability_index"][0]
        axes.axvline(
            float(point["stated_load"]), color=RED, label=f"Load: Pf = {show(probability)}, β = {show(index)}"
        )


def _distribution(point: xr.Dataset, where: str, ordered: Any) -> Figure:
    lost = point.sizes["sample"] - len(ordered)
    figure, axes = new_figure(
        f"Distribution of {len(ordered)} cases{where}" + f"; {lost} more give no value" * bool(lost)
    )
    axes.hist(
        ordered,
        bins=int(np.clip(np.sqrt(len(ordered)), 5, 80)) if np.ptp(ordered) > 1e-9 * abs(ordered[0]) else 1,
        color=SKY,
    )
    value, low, high = point["fractile"].sel(probability=0.05).values
    axes.axvline(float(point["response_mean"]), color=BLACK, label=f"Mean, {show(point['response_mean'])}")
    axes.axvline(value, color=BLUE, ls="--", label=f"5% fractile, {show(value)}, with its interval")
    axes.axvspan(max(low, ordered[0]), min(high, ordered[-1]), color=BLUE, alpha=0.2, lw=0)
    _mark_load(axes, point)
    axes.set(xlabel=_label(point), ylabel="Cases")
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _tail(point: xr.Dataset, where: str, ordered: Any) -> Figure:
    figure, axes = new_figure(f"Probability of a lower value{where}")
    scores = ndtri((np.arange(len(ordered)) + 0.5) / len(ordered))
    some = np.unique(
        np.searchsorted(scores, np.linspace(scores[0], scores[-1], 400)).clip(max=len(scores) - 1)
    )
    axes.plot(ordered[some], scores[some], color=BLUE, label="Sample")
    value, low, high = point["fractile"].values.T
    spread = np.where(np.isfinite(low + high), np.maximum([value - low, high - value], 0), np.nan)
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
    axes.legend(loc="lower right")
    return figure


def _sensitivity(point: xr.Dataset, where: str) -> Figure:
    count = point.sizes["input"]
    figure, axes = new_figure(f"Shares of the variance{where}", size=(6.8, 1.7 + 0.45 * count))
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
    axes.legend(loc="lower right")
    return figure


def _code_curves(axes: Any, line: xr.Dataset, slenderness: Any) -> None:
    """Each code at the elastic effective length, which is how its column curve is applied to a frame."""
    portal = model_of(line).portal
    if portal is None or portal.lateral_ratio or "stiffness_ratio" not in line:
        return
    effective = slenderness * np.pi / half_wave(line["stiffness_ratio"].median("sample").values)
    for name, colour in _CODES.items():
        axes.plot(slenderness, COLUMN_CURVES[name](effective), color=colour, lw=0.9, label=CURVE_LABELS[name])
    axes.set_title(
        "Code curves at the elastic effective length, without local buckling", fontsize=8.5, color=GREY
    )


def _curve(line: xr.Dataset, dim: Any, where: str) -> Figure:
    slender = "nominal_slenderness" in line and line["nominal_slenderness"].std() > 1e-9
    x = line["nominal_slenderness" if slender else dim]
    line, x = line.isel({dim: np.argsort(x.values)}), x.sortby(x)
    figure, axes = new_figure(f"Mean and 5% fractile{where}", size=(7.6, 4.4))
    if slender:
        _code_curves(axes, line, x.values)
    value, low, high = line["fractile"].sel(probability=0.05).values.T
    axes.plot(x, line["response_mean"], "o-", ms=3.5, lw=2, color=BLACK, label="Mean")
    axes.plot(x, value, "s--", ms=3.5, lw=2, color=BLUE, label="5% fractile")
    axes.fill_between(x, low, high, color=BLUE, alpha=0.2, lw=0)
    axes.set(xlabel="Nominal slenderness λ0" if slender else heading(str(dim), x), ylabel=_label(line))
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
    return figure


def sample_figures(result: xr.Dataset) -> dict[str, Figure]:
    dims, drawn = list(result["solved"].dims), {}
    if dims:
        along = max(
            dims, key=lambda dim: (str(dim).casefold().endswith(("slenderness", "height")), result.sizes[dim])
        )
        others = [dim for dim in dims if dim != along]
        for at, place in zip(
            range(_CURVES), np.ndindex(*(result.sizes[dim] for dim in others)), strict=False
        ):
            line = result.isel(dict(zip(others, place, strict=True)))
            drawn["curve" + f"_{at + 1}" * bool(others)] = _curve(line, along, _where(line, others))
    # With a grid, the point in its middle stands for the rest; the data holds them all.
    point = result.isel({dim: result.sizes[dim] // 2 for dim in dims})
    ordered, where = np.sort(point["response"].dropna("sample").values), _where(point, dims)
    if len(ordered):
        drawn |= {
            "distribution": _distribution(point, where, ordered),
            "probability": _tail(point, where, ordered),
        }
    if point["first_order_index"].notnull().any():
        drawn["sensitivity"] = _sensitivity(point, where)
    return drawn

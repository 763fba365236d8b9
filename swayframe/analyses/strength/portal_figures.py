"""A portal's curves, the spread of yield over its column, and its path in the M-N plane."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.section.figures import draw_interaction
from swayframe.analyses.section.run import section
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, BLUE, GREEN, GREY, PURPLE, RED, new_figure
from swayframe.report.summary import heading

_MARKS = {
    "sway_buckling": ("Sway buckling", "^", GREEN),
    "local_buckling": ("Local buckling", "s", RED),
    "ultimate": ("Ultimate", "o", BLACK),
}


def _steps(result: xr.Dataset) -> dict[str, int]:
    """The step of each strength that applies."""
    loads = result["load_factor"].values
    return {name: int(np.argmax(loads >= float(result[name]))) for name in _MARKS if result[name].notnull()}


def _mark(axes: Any, result: xr.Dataset, x: Any) -> None:
    for size, (name, step) in zip((10, 8, 6), _steps(result).items(), strict=False):
        label, marker, colour = _MARKS[name]
        load = float(result[name])
        axes.plot(
            x[step], load, marker, color=colour, mfc="white", ms=size, mew=1.5, label=f"{label}, {load:.3f}"
        )


def _curve(result: xr.Dataset, title: str, x: Any, x_label: str, reach: float) -> Figure:
    figure, axes = new_figure(title)
    axes.plot(x, result["load_factor"], color=BLUE)
    _mark(axes, result, x)
    for name, label, style in (("design_formula", "Eq. 16", "--"), ("jshb", "JSHB", ":")):
        if result[name].notnull():
            axes.axhline(
                float(result[name]), color=GREY, ls=style, lw=1, label=f"{label}, {float(result[name]):.3f}"
            )
    if steps := _steps(result):
        axes.set_xlim(0, min(reach * x[steps["ultimate"]], x.max()) * 1.03)
        axes.legend(loc="lower right")
    axes.set(xlabel=x_label, ylabel="P/Py", ylim=(0, None))
    return figure


def _spread(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Spread of yield over the column, up to the peak", size=(6.8, 4.4))
    steps = _steps(result)
    rising = result.isel(step=slice(0, max(steps.get("ultimate", result.sizes["step"]), 1) + 1))
    if rising.sizes["step"] > 1:
        shares = rising["yielded_share"].values.T.clip(0, 1)
        levels = [0.005, *np.linspace(0.1, 1, 10)]
        filled = axes.contourf(rising["load_factor"], rising["station"], shares, levels, cmap="Blues")
        figure.colorbar(filled, label="Share of the section that is yielding", format="%.1f")
    for name in steps:
        label, _, colour = _MARKS[name]
        axes.axvline(float(result[name]), color=colour, lw=1.3, label=f"{label}, {float(result[name]):.3f}")
    axes.set(xlabel="P/Py", ylabel="Height x/h", ylim=(0, 1))
    if steps:
        axes.set_xlim(0, 1.03 * float(result["ultimate"]))
        figure.legend(loc="outside lower center", ncols=3)
    return figure


def _interaction(result: xr.Dataset) -> Figure:
    model = model_of(result)
    assert model.portal is not None
    column = section(model, model.portal.column).isel(section=0)
    figure, axes = new_figure("M-N path of the column's ends", size=(6.8, 4.4))
    draw_interaction(axes, column)
    moments = np.abs(result["moment"].values) / float(column["plastic_moment"])
    axes.plot(moments[:, -1], result["load_factor"], color=PURPLE, label="Top")
    axes.plot(moments[:, 0], result["load_factor"], color=BLUE, label="Base")
    _mark(axes, result, moments[:, 0])
    axes.set(xlim=(0, max(1.02, moments.max())), ylim=(0, 1.03 * max(1, float(result["load_factor"].max()))))
    figure.legend(loc="outside right center")
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    sway = np.abs(result["displacement"].values)
    squared = (sway / float(result["height"])) ** 2
    return {
        "p_delta": _curve(
            result, "Load against sway", sway, heading("Added sway δ", result["displacement"]), 5.0
        ),
        "p_delta_squared": _curve(
            result, "Load against the square of the sway", squared * 1e4, "(δ/h)² × 10⁴", 2.5
        ),
        "yield": _spread(result),
        "interaction": _interaction(result),
    }

"""The figures of an earthquake response."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from swayframe.report.style import BLACK, BLUE, COLOURS, GREEN, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.restoring_force.springs import Springs

_MOST_PANELS = 6


def _worst(result: xr.Dataset) -> int:
    if result["collapsed"]:
        return int(result["collapse_storey"])
    return int((result["peak_drift"] / result["height"].fillna(1)).idxmax("storey"))


def _shown(result: xr.Dataset) -> list[int]:
    """Every storey of a low building; of a tall one, some through its height, with the worst."""
    count = result.sizes["storey"]
    spread = np.linspace(1, count, min(count, _MOST_PANELS)).round().astype(int)
    spread[np.argmin(np.abs(spread - _worst(result)))] = _worst(result)
    return sorted(set(spread.tolist()))


def _history(result: xr.Dataset) -> Figure:
    figure, (ground, drift, energy) = new_figure("Time history", 3, 1, (7.2, 6.2), sharex=True)
    time, storey = result["time"], _worst(result)
    ground.plot(time, result["ground_acceleration"], color=GREY, lw=0.6)
    ground.set_ylabel(heading("Ground", result["ground_acceleration"]))
    drift.plot(time, result["drift"].sel(storey=storey), color=BLUE, lw=0.9)
    drift.set_ylabel(heading(f"Drift of storey {storey}", result["drift"]))
    for axes in (ground, drift, energy):
        if (calm := time.values[result.attrs["record_points"] - 1 :]).size > 1:
            axes.axvspan(
                calm[0], calm[-1], color=GREY, alpha=0.12, lw=0, label="After the record" * (axes is ground)
            )
    if ground.patches:
        ground.legend(loc="upper right")
    if result["collapsed"]:
        drift.plot(time[-1], result["drift"].sel(storey=storey)[-1], "X", color=RED, ms=8, label="Collapse")
        drift.legend()
    for name, label, colour in (
        ("input", "Put in", BLACK),
        ("yielded", "Yielding", RED),
        ("damped", "Damping", GREEN),
    ):
        energy.plot(time, result[f"{name}_energy"], color=colour, lw=1, label=label)
    energy.set(xlabel="Time [s]", ylabel=heading("Energy", result["input_energy"]))
    energy.legend(loc="upper left")
    figure.align_ylabels()
    return figure


def _profile(result: xr.Dataset) -> Figure:
    figure, (left, right) = new_figure("Peaks by storey", 1, 2, (7.2, 3.8), sharey=True)
    storeys = result["storey"]
    left.plot(result["peak_drift"], storeys, "o-", color=BLUE, ms=4, label="Peak")
    left.plot(abs(result["residual_drift"]), storeys, "s--", color=RED, ms=4, label="Residual")
    left.set(xlabel=heading("Drift", result["drift"]), ylabel="Storey", xlim=(0, None))
    left.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    left.legend()
    name, label = (
        ("ductility", "Ductility") if result["ductility"].notnull().any() else ("peak_shear", "Shear")
    )
    right.plot(result[name], storeys, "o-", color=BLUE, ms=4)
    right.update_datalim([(0, 1)])
    right.set(xlabel=heading(label, result[name]), xlim=(0, None))
    return figure


def _panels(result: xr.Dataset, title: str) -> tuple[Figure, dict[int, Any]]:
    shown = _shown(result)
    columns = 2 if len(shown) == 4 else min(len(shown), 3)
    rows = -(-len(shown) // columns)
    figure, grid = new_figure(title, rows, columns, (max(2.7 * columns, 5), 1.2 + 2.3 * rows), squeeze=False)
    for axes in grid.flat[len(shown) :]:
        axes.remove()
    for storey, axes in zip(shown, grid.flat, strict=False):
        axes.set(title=f"Storey {storey}", xlabel=heading("Drift", result["drift"]))
    for axes in grid[:, 0]:
        axes.set_ylabel(heading("Shear", result["shear"]))
    return figure, dict(zip(shown, grid.flat, strict=False))


def _loops(result: xr.Dataset) -> Figure:
    figure, panels = _panels(result, "Shear against drift")
    for storey, axes in panels.items():
        axes.plot(result["drift"].sel(storey=storey), result["shear"].sel(storey=storey), color=BLUE, lw=0.7)
    return figure


def _springs(result: xr.Dataset) -> Figure:
    figure, panels = _panels(result, "Storey springs and the frame's pushover, with P-Δ")
    names = ("stiffness", "first_yield", "second_slope", "strength", "hardening", "geometric_stiffness")
    springs = Springs(*(result[name].values for name in names))
    drifts = np.linspace(0, result["pushover_drift"].max("step").values, 400)
    shears = springs.backbone(drifts)
    for storey, axes in panels.items():
        one = result.sel(storey=storey)
        axes.plot(one["pushover_drift"], one["pushover_shear"], color=GREY, lw=2.5, label="Pushover")
        axes.plot(drifts[:, storey - 1], shears[:, storey - 1], color=RED, lw=1, label="Spring")
        axes.set_title(f"Storey {storey}{', pushed alone' * bool(one['pushed_alone'])}")
    next(iter(panels.values())).legend(loc="lower right")
    return figure


def _scales(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Peak drift as the record is scaled up")
    scales, drifts = np.r_[0, abs(result["scale"])], result["scaled_peak_drift"]
    largest = int(drifts.max("scale").fillna(0).idxmax("storey"))
    for storey, colour in zip(sorted({*_shown(result), largest}), COLOURS, strict=False):
        axes.plot(
            np.r_[0, drifts.sel(storey=storey)],
            scales,
            ".-",
            color=colour,
            lw=1,
            ms=4,
            label=f"Storey {storey}",
        )
    if result["collapse_scale"].notnull():
        axes.axhline(
            scales[-1], color=GREY, ls="--", lw=1, label=f"Collapse, {show(result['collapse_scale'])}"
        )
    axes.set(xlabel=heading("Peak drift", drifts), ylabel="Scale", xlim=(0, None), ylim=(0, None))
    axes.legend(loc="lower right")
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    drawn = {"history": _history(result), "loops": _loops(result)}
    if not result["collapsed"]:
        drawn["peaks"] = _profile(result)
    if "pushover_drift" in result:
        drawn["springs"] = _springs(result)
    if "scale" in result.dims:
        drawn["scales"] = _scales(result)
    return drawn

"""The figures that a frame's response shares with that of storey springs."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.report.style import BLACK, BLUE, COLOURS, GREEN, GREY, ORANGE, PURPLE, RED, new_figure
from swayframe.report.summary import heading, show

_MOST_PANELS = 6
_ENERGIES = (
    ("input", "Put in", BLACK),
    ("gravity", "Gravity", PURPLE),
    ("yielded", "Yielding", RED),
    ("damped", "Damping", GREEN),
    ("released", "Snaps", ORANGE),
)
_VISIBLE = 0.005  # of the input


def _worst(result: xr.Dataset) -> int:
    if result["collapsed"]:
        return int(result["collapse_storey"])
    peaks = result["peak_drift"].fillna(abs(result["drift"]).max("time"))
    return int((peaks / result["height"].fillna(1)).idxmax("storey"))


def _shown(result: xr.Dataset) -> list[int]:
    """Every storey of a low building; of a tall one, some through its height, with the worst."""
    count = result.sizes["storey"]
    spread = np.linspace(1, count, min(count, _MOST_PANELS)).round().astype(int)
    spread[np.argmin(np.abs(spread - _worst(result)))] = _worst(result)
    return sorted(set(spread.tolist()))


def history(result: xr.Dataset) -> Figure:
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
    for name, label, colour in _ENERGIES:
        spent = result.get(f"{name}_energy")
        if spent is not None and abs(spent).max() >= _VISIBLE * result["input_energy"].max():
            energy.plot(time, spent, color=colour, lw=1, label=label)
    energy.set(xlabel="Time [s]", ylabel=heading("Energy", result["input_energy"]))
    energy.legend(loc="upper left")
    figure.align_ylabels()
    return figure


def storey_panels(result: xr.Dataset, title: str) -> tuple[Figure, dict[int, Any]]:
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


def loops(result: xr.Dataset) -> Figure:
    figure, panels = storey_panels(result, "Shear against drift")
    for storey, axes in panels.items():
        axes.plot(result["drift"].sel(storey=storey), result["shear"].sel(storey=storey), color=BLUE, lw=0.7)
    return figure


def scales(result: xr.Dataset) -> Figure:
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

"""The figures of a reduced record."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from swayframe.arrays import Floats
from swayframe.report.style import BLACK, BLUE, GREEN, GREY, RED, new_figure
from swayframe.report.summary import heading, show
from swayframe.restoring_force.buckling_test import rising_branch, southwell

_DRAWN = 20_000


def _thinned(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Few enough points to draw, with the extremes of each stretch among them."""
    if len(x) <= _DRAWN:
        return x, y
    size = 4 * len(x) // _DRAWN + 1
    starts = np.arange(len(x) // size) * size
    blocks = [values[: len(starts) * size].reshape(-1, size) for values in (x, y)]
    kept = np.unique([starts + pick(block, axis=1) for block in blocks for pick in (np.argmin, np.argmax)])
    return x[np.r_[kept, -1]], y[np.r_[kept, -1]]


def _label(result: xr.Dataset, name: str) -> str:
    words = result.attrs[f"{name}_name"] or name
    return heading(words.capitalize() if words.isascii() and len(words) > 3 else words, result[name])


def _loops(result: xr.Dataset) -> Figure:
    figure, axes = new_figure("Force against displacement", size=(6.4, 4.8))
    axes.plot(
        *_thinned(result["displacement"].values, result["force"].values), color=BLUE, lw=0.8, label="Record"
    )
    if "model_force" in result:
        axes.plot(
            result["model_displacement"], result["model_force"], color=RED, lw=1, ls="--", label="Analysis"
        )
    elif result.sizes["cycle"]:
        skeleton = _thinned(result["skeleton_displacement"].values, result["skeleton_force"].values)
        axes.plot(*skeleton, color=BLACK, lw=1.5, label="Skeleton")
    if result["yield_force"].notnull().any():
        axes.plot(result["yield_displacement"], result["yield_force"], "o", color=GREEN, label="Yield point")
        for tip in zip(result["yield_displacement"].values, result["yield_force"].values, strict=True):
            axes.plot(*np.outer(tip, (0, 1)), color=GREEN, lw=1, ls=":")
    axes.axhline(0, color=GREY, lw=0.6)
    axes.axvline(0, color=GREY, lw=0.6)
    axes.set(xlabel=_label(result, "displacement"), ylabel=_label(result, "force"))
    figure.legend(loc="outside lower center", ncols=3)
    return figure


def _cycles(result: xr.Dataset) -> Figure:
    figure, (left, right) = new_figure("Energy and damping of each cycle", 1, 2, (8, 3.8))
    amplitude = (result["max_displacement"] - result["min_displacement"]) / 2
    for prefix, colour, marker, label in (("", BLUE, "o", "Record"), ("model_", RED, "x", "Analysis")):
        if f"{prefix}energy" in result:
            left.plot(
                result["cycle"],
                result[f"{prefix}energy"],
                marker,
                ls="-",
                lw=0.6,
                ms=4,
                color=colour,
                label=label,
            )
            right.plot(amplitude, result[f"{prefix}damping"], marker, ms=4, color=colour)
    left.set(xlabel="Cycle", ylabel=heading("Energy", result["energy"]))
    left.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    right.set(xlabel=heading("Amplitude", result["displacement"]), ylabel="Equivalent viscous damping ratio")
    right.update_datalim([(0, 0)])
    left.update_datalim([(1, 0)])
    if "model_energy" in result:
        left.legend()
    return figure


def _buckling(result: xr.Dataset) -> Figure:
    figure, (left, right) = new_figure("Buckling loads", 1, 2, (8, 3.8))
    sway, load = rising_branch(result["displacement"].values, result["force"].values)
    left.plot(*_thinned(sway**2, load), ".-", color=BLUE, lw=0.8, ms=3, label="Record")
    if "model_force" in result:
        ours = rising_branch(result["model_displacement"].values, result["model_force"].values)
        left.plot(ours[0] ** 2, ours[1], color=RED, lw=1, ls="--", label="Analysis")
    knee = result["knee_load"]
    left.plot(
        result["knee_displacement"] ** 2,
        knee,
        "o",
        mfc="none",
        ms=9,
        color=BLACK,
        label=f"Knee, {show(knee)}",
    )
    unit = result["displacement"].attrs.get("units")
    left.set(
        title="P-δ² curve", xlabel=f"δ² [{unit}²]" if unit else "δ²", ylabel=heading("P", result["force"])
    )
    left.legend(loc="lower right")
    line, loaded = southwell(sway, load), load > 0.05 * load[-1]
    for points, colour, label in ((loaded & ~line.used, GREY, "Not fitted"), (line.used, BLUE, "Fitted")):
        right.plot(*_thinned(sway[points], sway[points] / load[points]), ".", ms=4, color=colour, label=label)
    if np.isfinite(line.load):
        ends = np.array([0, sway.max()])
        right.plot(
            ends, (ends + line.imperfection) / line.load, color=BLACK, lw=1, label=f"Pcr = {show(line.load)}"
        )
    right.set(title="Southwell's plot", xlabel=heading("δ", result["displacement"]), ylabel="δ/P")
    right.legend(loc="lower right")
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    drawn = {"curve": _loops(result)}
    if result.sizes["cycle"]:
        drawn["cycles"] = _cycles(result)
    if "knee_load" in result:
        drawn["buckling"] = _buckling(result)
    return drawn

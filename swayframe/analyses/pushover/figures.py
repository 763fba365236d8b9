"""A pushover: its curve or loops, and the frame at the end."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.fibre_path.figures import (
    draw_deformed,
    draw_estimate,
    draw_moments,
    draw_path,
    first_reaching,
    mark,
)
from swayframe.analyses.fibre_path.storeys import draw_storeys
from swayframe.analyses.pushover.capacity import LIMIT_STATES
from swayframe.report.style import BLACK, GREEN, ORANGE, PURPLE, RED
from swayframe.report.summary import show


def _draw_capacity(axes: Any, result: xr.Dataset) -> None:
    """The yield point on its elastic line, and the displacement of the limit state."""
    if not np.isfinite(result.get("ductility", np.nan)):
        return
    moved = result["displacement"].values
    load = result["load_factor"].values
    yields = float(result["yield_displacement"])
    first = np.flatnonzero(load)[0]
    sign = np.sign(load[first] * (moved[first] - moved[0]) * (yields - moved[0]))
    corner = sign * float(result["yield_load"])
    label = f"yield point, {show(corner)}"
    axes.plot([moved[0], yields], [0, corner], ":x", color=ORANGE, markevery=[1], mew=1.6, label=label)
    label = f"ductility {show(result['ductility'])}, to {LIMIT_STATES[result['limit_state'].item()]}"
    axes.axvline(float(result["limit_displacement"]), color=ORANGE, lw=1, label=label)


def figures(result: xr.Dataset) -> dict[str, Figure]:
    complete = bool(np.isfinite(result["peak"]))
    moves = np.diff(result["target_displacement"].values, prepend=result["displacement"].values[0])
    cyclic = moves.min() < 0 < moves.max()
    title = "Hysteresis loops" if cyclic else "Load against displacement"
    figure, axes = draw_path(result, title if complete else "The path so far: a target was not reached")
    buckled = float(result["local_buckling_step"])
    if np.isfinite(buckled):
        line = axes.lines[-1]
        path, steps = line.get_xydata().T, np.arange(result.sizes["step"])
        before, after = np.append(steps[steps < buckled], buckled), np.append(buckled, steps[steps > buckled])
        line.set_data(*(np.interp(before, steps, values) for values in path))
        style = {
            "color": line.get_color(),
            "ls": "--",
            "lw": 1.1,
            "label": "the same, ignoring local buckling",
        }
        axes.plot(*(np.interp(after, steps, values) for values in path), **style)
    if complete and not cyclic:
        draw_estimate(axes, result)
    if np.isfinite(result["at_targets"]).any():
        axes.plot(result["target_displacement"], result["at_targets"], ".", color=BLACK, label="targets")
    for key, marker, colour in (("first_yield", "o", GREEN), ("bifurcation", "D", PURPLE)):
        mark(axes, result, first_reaching(result, float(result[key])), key.replace("_", " "), marker, colour)
    mark(axes, result, buckled, "local buckling", "s", RED)
    if result.sizes.get("buckle"):
        points = result["buckled_displacement"], result["buckled_load_factor"]
        axes.plot(*points, "v", color=RED, label="a plate buckles")
    _draw_capacity(axes, result)
    figure.legend(loc="outside lower center", ncols=2)
    return {
        "path": figure,
        "deformed": draw_deformed(result, "at the last step"),
        **draw_moments(result, "at the last step"),
        **draw_storeys(result),
    }

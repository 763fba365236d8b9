"""The strength of a frame: its path, and its shape at the ultimate load."""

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
from swayframe.report.style import BLACK, GREEN, PURPLE, RED


def figures(result: xr.Dataset) -> dict[str, Figure]:
    answered = bool(np.isfinite(result["ultimate"]))
    # After a snap the load may climb a thousandfold, which would flatten the peak out of sight.
    if (beyond := np.flatnonzero(result["load_factor"].values > 2 * float(result["ultimate"]))).size:
        result = result.isel(step=slice(beyond[0] + 1))
    figure, axes = draw_path(
        result, "Load against displacement" if answered else "The path so far: no strength was found"
    )
    if answered:
        draw_estimate(axes, result)
    events = [("first_yield", "o", GREEN), ("bifurcation", "D", PURPLE), ("ultimate", "^", BLACK)]
    if result["governs"] == "local_buckling":
        events.insert(2, ("local_buckling", "s", RED))
    for key, marker, colour in events:
        mark(axes, result, first_reaching(result, float(result[key])), key.replace("_", " "), marker, colour)
    if result["displacement"][-1] < result["displacement"][0]:
        axes.invert_xaxis()
    axes.legend()
    when = "at the ultimate load" if answered else "at the highest load"
    return {
        "path": figure,
        "deformed": draw_deformed(result, when),
        **draw_moments(result, when),
        **draw_storeys(result),
    }

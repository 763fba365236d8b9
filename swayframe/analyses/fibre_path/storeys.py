"""Each storey's shear against its drift."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.report.style import new_figure
from swayframe.report.summary import heading

_MOST_IN_LEGEND = 7
_SWAYS = 1e-6  # of the largest reaction: a smaller shear is round-off


def draw_storeys(result: xr.Dataset) -> dict[str, Figure]:
    """Nothing for a frame with no floors, or with no side load."""
    if "storey_shear" not in result or abs(result["storey_shear"]).max() <= _SWAYS * abs(result["fy"]).max():
        return {}
    from matplotlib import cm, colors

    figure, axes = new_figure("Each storey's shear against its drift")
    count = result.sizes["storey"]
    scale = cm.ScalarMappable(colors.Normalize(1, count), "viridis")
    for storey in result["storey"].values:
        one = result.sel(storey=storey)
        style: dict[str, Any] = {"label": f"Storey {storey}"}
        if count > _MOST_IN_LEGEND:
            style = {"color": scale.to_rgba(np.array(storey))}
        axes.plot(100 * one["storey_drift"] / one["storey_height"], one["storey_shear"], lw=1.2, **style)
    axes.set(xlabel="Drift over height [%]", ylabel=heading("Storey shear", result["storey_shear"]))
    if count > _MOST_IN_LEGEND:
        figure.colorbar(scale, ax=axes, label="Storey")
    elif count > 1:
        axes.legend()
    return {"storeys": figure}

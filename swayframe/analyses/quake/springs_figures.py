"""The figures of the response of storey springs."""

import numpy as np
import xarray as xr
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from swayframe.analyses.quake import panels
from swayframe.report.style import BLUE, GREY, RED, new_figure
from swayframe.report.summary import heading
from swayframe.restoring_force.springs import Springs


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


def _springs(result: xr.Dataset) -> Figure:
    figure, shown = panels.storey_panels(result, "Storey springs and the frame's pushover, with P-Δ")
    names = ("stiffness", "first_yield", "second_slope", "strength", "hardening", "geometric_stiffness")
    springs = Springs(*(result[name].values for name in names))
    drifts = np.linspace(0, result["pushover_drift"].max("step").values, 400)
    shears = springs.backbone(drifts)
    for storey, axes in shown.items():
        one = result.sel(storey=storey)
        axes.plot(one["pushover_drift"], one["pushover_shear"], color=GREY, lw=2.5, label="Pushover")
        axes.plot(drifts[:, storey - 1], shears[:, storey - 1], color=RED, lw=1, label="Spring")
        axes.set_title(f"Storey {storey}{', pushed alone' * bool(one['pushed_alone'])}")
    next(iter(shown.values())).legend(loc="lower right")
    return figure


def figures(result: xr.Dataset) -> dict[str, Figure]:
    drawn = {"history": panels.history(result), "loops": panels.loops(result)}
    if not result["collapsed"]:
        drawn["peaks"] = _profile(result)
    if "pushover_drift" in result:
        drawn["springs"] = _springs(result)
    if "scale" in result.dims:
        drawn["scales"] = panels.scales(result)
    return drawn

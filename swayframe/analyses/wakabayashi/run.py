"""The buckling length of a regular frame by storeys and bays, after Wakabayashi (1965)."""

import math
from collections.abc import Sequence
from typing import Any

import xarray as xr

from swayframe.analyses.papers.parameters import MOST_STOREYS, ratio, ratios, warn_of_range, whole
from swayframe.elastic.papers.wakabayashi import (
    CHART_BAYS,
    CHART_STOREYS,
    chart_estimate,
    design_charts,
    length_factor,
)
from swayframe.report.results import Variable, make_result

_MOST_BAYS = 50
_FIG_3_SPREAD = 0.02  # the most by which a taper changes K in the paper


def wakabayashi(
    *, beam: float, storeys: int, bays: float = 1, columns: float | Sequence[float] = 1.0, chart: bool = False
) -> xr.Dataset:
    """K of a fixed-base sway frame whose columns all have the same Z, exactly and from the paper's charts.

    `beam` (kb) is the beams' EI/l over the mean of the columns' above and below. `columns` is each
    storey's stiffness, lowest first. `bays` may be `math.inf`. `chart` adds the paper's Figs. 1 and 2.
    """
    beam, storeys = ratio("beam", beam, zero=True), whole("storeys", storeys, MOST_STOREYS)
    bays = bays if bays == math.inf else whole("bays (unless inf)", bays, _MOST_BAYS)
    stiffness = ratios("columns", columns, storeys, "storey")
    exact, estimate = length_factor(beam, stiffness, bays), chart_estimate(beam, storeys, bays)
    error = exact / estimate - 1
    variables: dict[str, Variable] = {
        "z_exact": ((), math.pi / exact, "1", "h √(N/EI) at buckling"),
        "z_approximate": ((), math.pi / estimate, "1", "Z from the charts"),
        "k_exact": ((), exact, "1", "effective length factor"),
        "k_approximate": ((), estimate, "1", "K of Fig. 1, corrected for the bays by Fig. 2"),
        "error": ((), error, "1", "approximate Z over exact Z, less 1: positive is unsafe"),
        "columns": ("storey", stiffness, "1", "column stiffness"),
    }
    coords: dict[str, Any] = {"storey": range(1, storeys + 1)}
    if chart:
        beams, by_storeys, by_bays = design_charts()
        coords |= {"chart_beam": beams, "chart_storeys": CHART_STOREYS, "chart_bays": CHART_BAYS}
        variables["chart_k_by_storeys"] = (("chart_storeys", "chart_beam"), by_storeys, "1", "K of one bay")
        variables["chart_k_by_bays"] = (("chart_bays", "chart_beam"), by_bays, "1", "K of four storeys")
    cautions = []
    if storeys > max(CHART_STOREYS):
        cautions.append(f"Wakabayashi's charts go up to {max(CHART_STOREYS)} storeys, not {storeys}.")
    taper = stiffness[0] / stiffness[-1]
    steady = (stiffness[1:] <= stiffness[:-1]).all()
    if stiffness.min() < stiffness.max() and not (steady and taper <= 5 and 0.5 <= beam <= 1.5):
        cautions.append(
            "Wakabayashi tried the charts on unequal storeys only for beam from 0.5 to 1.5, "
            "with columns that fall steadily to no less than a fifth."
        )
    if abs(error) > _FIG_3_SPREAD:
        side = "unsafe" if error > 0 else "safe"
        cautions.append(f"The charts' Z errs by {abs(error):.1%} on the {side} side: use the exact value.")
    axes = {name: list(values) for name, values in coords.items()}
    warn_of_range(cautions)
    return make_result("wakabayashi", None, variables, axes, cautions, beam=beam, storeys=storeys, bays=bays)

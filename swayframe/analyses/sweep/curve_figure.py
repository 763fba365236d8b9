"""The user's own strength curve: a sample's mean and fractile along the grid, over the code curves."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.sweep.labels import gaps_in_words, is_named, mark_names, sentence
from swayframe.analyses.sweep.response import design_share
from swayframe.arrays import Floats
from swayframe.report.results import model_of
from swayframe.report.style import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, RED, SKY, new_figure
from swayframe.report.summary import heading
from swayframe.strength_curves.columns import COLUMN_CURVES, CURVE_LABELS
from swayframe.studies.plan import CASE, SAMPLE
from swayframe.transfer_matrix.portal import half_wave

_CODES = {"jshb": RED, "aij": GREEN, "aisc": PURPLE, "en_b": ORANGE, "en_c": SKY}
_NAMED_ROWS = 20


def _codes_apply(line: xr.Dataset) -> bool:
    """They are for vertical load alone, and `half_wave` is for fixed bases."""
    portal, varied = model_of(line).portal, {str(key).casefold(): line[key] for key in line.coords}
    side = next(
        (values for key, values in varied.items() if key.endswith("ratio") and "lateral" in key), None
    )
    if portal is None or portal.base != "fixed" or "portal.base" in varied:
        return False
    return not np.any(portal.lateral_ratio if side is None else side)


def _code_curves(axes: Any, line: xr.Dataset, slenderness: Floats) -> None:
    """Each code at the elastic effective length, which is how its column curve is applied to a frame."""
    x = np.linspace(slenderness[0], slenderness[-1], 100)
    ratio = np.interp(x, slenderness, line["stiffness_ratio"].median(SAMPLE).values)
    for name, colour in _CODES.items():
        strength = COLUMN_CURVES[name](x * np.pi / half_wave(ratio))
        axes.plot(x, strength, color=colour, lw=0.9, label=CURVE_LABELS[name])
    axes.set_title(
        "Code curves at the elastic effective length, without local buckling", fontsize=8.5, color=GREY
    )


def curve(line: xr.Dataset, dim: str, where: str) -> Figure:
    share, gaps = design_share(line), gaps_in_words(line["response"].values)
    figure, axes = new_figure(
        f"Mean and {share:.0%} fractile{where}" + f"\n{gaps}" * bool(gaps), size=(7.6, 4.4)
    )
    line = line.isel({dim: line["solved"].values > 0})
    names = line[dim] if is_named(line[dim]) else None
    if names is not None:
        line = line.assign_coords({dim: np.arange(names.size)})
    joined = dim != CASE and names is None  # names, and the rows of a table, lie on no curve
    slender = joined and "nominal_slenderness" in line and line["nominal_slenderness"].std() > 1e-9
    along = "nominal_slenderness" if slender else dim
    line = line.isel({dim: np.argsort(line[along].values)})
    x, (value, low, high) = line[along].values, line["fractile"].sel(probability=share).values.T
    if slender and _codes_apply(line):
        _code_curves(axes, line, x)
    axes.plot(x, line["response_mean"], "o" + "-" * joined, ms=3.5, lw=2, color=BLACK, label="Mean")
    axes.plot(x, value, "s" + "--" * joined, ms=3.5, lw=2, color=BLUE, label=f"{share:.0%} fractile")
    (axes.fill_between if joined else axes.vlines)(x, low, high, color=BLUE, alpha=0.2, lw=0 if joined else 6)
    if names is not None:
        mark_names(axes, names)
    elif not joined and len(x) <= _NAMED_ROWS:
        axes.set_xticks(x, line["label"].values if "label" in line.coords else x)
    axes.set(
        xlabel="Nominal slenderness λ0" if slender else heading(dim, line[dim]),
        ylabel=sentence(line["response"].attrs["long_name"], line["response"]),
    )
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
    return figure

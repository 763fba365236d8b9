"""A sweep's response against what it varies; for a portal, strength against slenderness."""

from functools import partial
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from swayframe.analyses.sweep.labels import gaps_in_words, is_named, mark_names, place_in_words, sentence
from swayframe.analyses.sweep.response import axes_of, one_a_case
from swayframe.analyses.sweep.sample_figures import sample_figures
from swayframe.analyses.sweep.sweepable import COMMANDS
from swayframe.report.results import model_of
from swayframe.report.style import COLOURS, GREY, new_figure
from swayframe.report.summary import heading
from swayframe.studies.inputs import COMBINATION
from swayframe.studies.plan import CASE

_DOTS = 20_000


def _fitness(result: xr.Dataset, axis: str) -> tuple[int, ...]:
    """To be drawn along: numbers before names, and names before combinations; then the longer."""
    return result.sizes[axis] > 1, not is_named(result[axis]), axis != COMBINATION, result.sizes[axis]


def _along(result: xr.Dataset) -> tuple[str, xr.DataArray]:
    """The axis to draw along, and its values: a portal's slenderness where the sweep changes it."""
    axes = axes_of(result)
    lengths = [axis for axis in axes if axis.casefold().endswith(("slenderness", "portal.height", CASE))]
    axis, longest = (max(some, key=partial(_fitness, result)) for some in (lengths or axes, axes))
    lines = {each: result["status"].size // result.sizes[each] for each in axes}
    if result.sizes[axis] == 1 or lines[longest] <= len(COLOURS) < lines[axis]:
        axis = longest  # lines that can be told apart, where the slenderness would give only dots
    if is_named(result[axis]):
        places = xr.DataArray(np.arange(result.sizes[axis]), dims=axis, name=axis)
        return axis, places.broadcast_like(result["status"])
    if axis in lengths and "slenderness" in result and result["slenderness"].std() > 1e-9:
        return axis, result["slenderness"].rename("Slenderness λ0")
    keys = [
        name for name, values in result.coords.items() if values.dims == (axis,) and "units" in values.attrs
    ]
    return axis, result[keys[0] if len(keys) == 1 else axis].broadcast_like(result["status"])


def _lines(result: xr.Dataset, axis: str, values: xr.DataArray) -> Any:
    return values.transpose(*(each for each in axes_of(result) if each != axis), axis).values.reshape(
        -1, result.sizes[axis]
    )


def figures(result: xr.Dataset) -> dict[str, Figure]:
    if "response" in result:
        return sample_figures(result)
    name, (axis, x) = COMMANDS[result.attrs["command"]].response, _along(result)
    if name == "critical" and result[name].isnull().all():
        name = "ultimate"  # all that is known of boxes beyond Eq. 7
    response = one_a_case(result, name)
    portal = model_of(result).portal is not None and result.attrs["command"] == "strength"
    label = f"{name.capitalize()} strength P/Py" if portal else sentence(str(response.name), response)
    figure, axes = new_figure(f"Sweep of {result.attrs['command']}", size=(7.6, 4.4))
    xs, ys = _lines(result, axis, x), _lines(result, axis, response)
    others = [each for each in axes_of(result) if each != axis]
    if axis == CASE or len(xs) > len(COLOURS):
        some = np.random.default_rng(0).permutation(xs.size)[:_DOTS]
        shown = f"{len(some)} of the cases" if xs.size > _DOTS else "Cases"
        axes.plot(
            xs.ravel()[some],
            ys.ravel()[some],
            ".",
            ms=6 if xs.size < 300 else 2,
            label=shown,
            rasterized=True,
        )
    else:
        formula = _lines(result, axis, result["design_formula"]) if portal else ys * np.nan
        for at, place in enumerate(np.ndindex(*(result.sizes[each] for each in others))):
            words = "\n".join(
                place_in_words(result.isel({each: i}), each) for each, i in zip(others, place, strict=True)
            )
            order, marker = np.argsort(xs[at]), "o" if result.sizes[axis] <= 30 else ""
            axes.plot(
                xs[at][order],
                ys[at][order],
                marker=marker,
                ms=3.5,
                color=COLOURS[at],
                label=words or "Analysis",
            )
            axes.plot(
                xs[at][order], formula[at][order], "--" if len(order) > 1 else "x", lw=0.9, color=COLOURS[at]
            )
        if np.isfinite(formula).any():
            axes.plot([], [], "--" if xs.shape[1] > 1 else "x", lw=0.9, color=GREY, label="Eq. 16")
    if is_named(result[axis]):
        mark_names(axes, result[axis])
    axes.set_title(gaps_in_words(ys), color=COLOURS[1])
    axes.set(xlabel=heading(str(x.name), x), ylabel=label)
    axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5))
    return {"chart": figure}

"""How far an answer moves on a finer mesh."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from swayframe.catalogue import part
from swayframe.errors import SwayframeError
from swayframe.report.inputs import Exact
from swayframe.report.results import model_of
from swayframe.report.summary import Table, heading

Finer = Callable[[], xr.Dataset]

_ANSWERS = {
    "strength": ("ultimate", "local_buckling", "sway_buckling", "critical"),
    "pushover": ("peak", "local_buckling", "at_targets"),
    "quake": ("peak_drift", "peak_shear", "collapse_time", "collapse_scale"),
    "reduce": ("computed",),
}
_EXACT = (
    "There is no mesh to refine: each member's stiffness is the exact solution of its differential equation."
)
_NOT_REPEATED = {
    "buckle": _EXACT,
    "solve": _EXACT,
    "plastic_hinges": "There is no mesh to refine: the members are exact beam-columns between their hinges.",
    "section": "The properties are in closed form. The curves use the default fibres, and were not repeated.",
    "sweep": "The cases were not repeated on a finer mesh. To see the effect, report on one of them alone.",
    "size": "The strength of the chosen section is already that of a finer mesh (refine = 2).",
    "quake": "The run was not repeated with a shorter time step: give write_report a `finer` run.",
    "validate": "Each check was computed once, and is not repeated on a finer mesh here.",
    "check": "Nothing was analysed, so there is no mesh.",
}
_NOTABLE = 0.01


def _rows(result: xr.Dataset, fine: xr.Dataset) -> Iterator[tuple[str, float, float]]:
    scalars = [
        str(name) for name, each in result.data_vars.items() if not each.dims and each.dtype.kind == "f"
    ]
    for name in _ANSWERS.get(result.attrs["analysis"], scalars):
        if name in result and name in fine and result[name].shape == fine[name].shape:
            label, dims = (
                heading(name.replace("_", " "), result[name]).replace("at targets", "load"),
                result[name].dims,
            )
            places = [""]
            if dims:
                named = dims[0] in result.coords
                marks = result[dims[0]].values if named else np.arange(1, result[name].size + 1)
                places = [f", {dims[0]} {mark}".replace("quantity ", "") for mark in marks]
            pairs = zip(places, result[name].values.flat, fine[name].values.flat, strict=True)
            yield from ((label + place, a, b) for place, a, b in pairs if np.isfinite([a, b]).any())


def _compared(result: xr.Dataset, fine: xr.Dataset) -> tuple[str, Table]:
    rows: list[Any] = []
    largest, unmatched = 0.0, False
    for label, first, second in _rows(result, fine):
        found = bool(np.isfinite([first, second]).all())
        change = (second - first) / (abs(first) or abs(second) or 1.0) if found else 0.0
        largest, unmatched = max(largest, abs(change)), unmatched or not found
        values = (Exact(f"{value:.5g}") if np.isfinite(value) else None for value in (first, second))
        rows.append((label[0].upper() + label[1:], *values, Exact(f"{change:+.3%}") if found else None))
    finer = (
        "half the time step"
        if result.attrs["analysis"] == "quake"
        else "twice the stations, fibres and steps"
    )
    said = f"The analysis was repeated with {finer}. The largest change below is {largest:.3%}."
    if unmatched:
        said += " A dash marks a value that only one of the two runs found."
    if largest > _NOTABLE or unmatched:
        said += " Allow for this before relying on the values that move."
    return said, Table("", ("", "Reported", "Finer", "Change"), rows)


def convergence(result: xr.Dataset, finer: Finer | None) -> tuple[str, Table | None]:
    """A sentence, and the answers side by side if there is a finer run."""
    analysis = result.attrs["analysis"]
    if finer is None and analysis in ("strength", "pushover"):
        analyse = getattr(part(analysis, "run"), analysis)
        finer = partial(analyse, model_of(result), refine=2)
    if finer is None:
        if analysis == "reduce" and "computed" in result:
            return (
                "The model's analysis was not repeated on a finer mesh: give write_report a `finer` run.",
                None,
            )
        return _NOT_REPEATED.get(analysis, "This method has no mesh to refine."), None
    try:
        return _compared(result, finer())
    except (SwayframeError, MemoryError) as error:
        return (
            f"The run on a finer mesh gave no answer, so this result is not confirmed by one: {error}",
            None,
        )

"""How far an answer moves on a finer mesh."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np
import xarray as xr

from swayframe.catalogue import about, part
from swayframe.errors import SwayframeError
from swayframe.model.units import Units
from swayframe.report.customary import customary_unit
from swayframe.report.inputs import Exact
from swayframe.report.reading_units import for_reading
from swayframe.report.results import model_of
from swayframe.report.summary import Table, heading

Finer = Callable[[], xr.Dataset]

_NOTABLE = 0.01


def _in_one_unit(result: xr.Dataset, fine: xr.Dataset, name: str) -> tuple[xr.DataArray, xr.DataArray]:
    """A variable of both runs, in its customary unit."""
    first, second = result[name], fine[name]
    if "units" not in result.attrs or "units" not in first.attrs:
        return first, second
    largest = float(abs(first).fillna(0).values.max(initial=0))
    factor, unit = customary_unit(first.attrs["units"], largest, Units.named(result.attrs["units"]))
    return (factor * first).assign_attrs(units=unit), factor * second


def _rows(result: xr.Dataset, fine: xr.Dataset) -> Iterator[tuple[str, float, float]]:
    scalars = [
        str(name) for name, each in result.data_vars.items() if not each.dims and each.dtype.kind == "f"
    ]
    for name in about(result.attrs["analysis"]).answers or scalars:
        if name in result and name in fine and result[name].shape == fine[name].shape:
            first, second = _in_one_unit(result, fine, name)
            label = heading(name.replace("_", " "), first).replace("at targets", "load")
            dims = first.dims
            marks = [
                result[dim].values if dim in result.coords else 1 + np.arange(result.sizes[dim])
                for dim in dims
            ]
            places = [
                "".join(
                    f", {dim} {mark}".replace("quantity ", "") for dim, mark in zip(dims, each, strict=True)
                )
                for each in product(*marks)
            ]
            pairs = zip(places, first.values.flat, second.values.flat, strict=True)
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
    finer = about(result.attrs["analysis"]).finer
    said = f"The analysis was repeated with {finer}. The largest change below is {largest:.3%}."
    if unmatched:
        said += " A dash marks a value that only one of the two runs found."
    if largest > _NOTABLE or unmatched:
        said += " Allow for this before relying on the values that move."
    return said, Table("", ("", "Reported", "Finer", "Change"), rows)


def convergence(result: xr.Dataset, finer: Finer | None) -> tuple[str, Table | None]:
    """A sentence, and the answers side by side if there is a finer run."""
    analysis = result.attrs["analysis"]
    if finer is None and about(analysis).repeats_itself:
        analyse = getattr(part(analysis, "run"), analysis)
        finer = partial(analyse, model_of(result), refine=2)
    if finer is None:
        if analysis == "reduce" and "computed" in result:
            return (
                "The model's analysis was not repeated on a finer mesh: give write_report a `finer` run.",
                None,
            )
        return about(analysis).not_repeated, None
    try:
        return _compared(for_reading(result), for_reading(finer()))
    except (SwayframeError, MemoryError) as error:
        return (
            f"The run on a finer mesh gave no answer, so this result is not confirmed by one: {error}",
            None,
        )
